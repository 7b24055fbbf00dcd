//! Two games that run at once on one data folder.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::{Profile, SyncedFile};

/// More than the time between two looks at the file.
const A_WHILE: u32 = 130;

impl Game {
    /// Another game on this one's data.
    pub(super) fn beside(&mut self) -> Self {
        Self::new(&format!("--data-dir {}", self.saved().folder.path().display()))
    }

    /// The test's clock runs far ahead of the disk, so this waits for the save that is under way.
    pub(super) fn saved(&mut self) -> &mut Self {
        self.frames(1).until(|game| game.get::<SyncedFile<Profile>>().is_at_rest(game.get()))
    }

    /// Lets another game save, and this one take that in.
    fn hears_from(&mut self, other: &mut Self) -> &mut Self {
        other.saved();
        self.saved().frames(A_WHILE).saved()
    }
}

#[test]
fn a_game_that_is_paused_in_a_dungeon_leaves_the_other_s_coins_alone() {
    let mut paused = Game::with_gold_found(100);
    let (purse, mut other) = (paused.journey().coins, paused.beside());
    other.choose("Continue").reach(Screen::Journey).tap(KeyCode::Escape).choose("Shop").choose("Stardust");
    assert_eq!(paused.hears_from(&mut other).journey().coins, purse - 50);
    paused.choose("Resume").frames(30).tap(KeyCode::Escape);
    assert_eq!(other.hears_from(&mut paused).journey().coins, purse - 50);
}

#[test]
fn a_win_is_filed_in_its_own_journey_though_the_slot_has_since_been_given_another() {
    let stop = Stop::new(0, Place::LowRoad);
    let mut playing = Game::journey_at(stop, |_| {});
    let mut other = playing.go_in().tap(KeyCode::Escape).beside();
    other.drop_file(sample("slot-1.upbeat")).choose("Put it in slot 1").choose("Replace it");
    assert!(playing.hears_from(&mut other).shows("What you win still goes to it"));
    playing.choose("Resume").win().choose("Onward").frames(2);
    assert!(playing.screen() == Screen::Slots && playing.shows("Another game has set this journey aside"));
    let newcomer = other.hears_from(&mut playing).journey();
    assert_eq!((newcomer.seed, newcomer.coins, newcomer.is_won(stop)), (4711, 31, false));
    assert!(other.choose("Bring something back").choose("Journey").choose("Put it in slot 2").journey().is_won(stop));
}

#[test]
fn playing_on_in_a_dungeon_sets_aside_the_run_that_the_other_game_has_taken_further() {
    let mut behind = Game::new("--method quest --seed 3 --m 2 --rooms 12");
    behind.reach(Screen::Playing).leave_the_first_room().tap(KeyCode::Escape);
    let mut ahead = behind.beside();
    let further = ahead.choose("Quick dungeon").reach(Screen::Playing).fetch_the_tool().tap(KeyCode::Escape).progress();
    behind.hears_from(&mut ahead).choose("Resume").frames(5).tap(KeyCode::Escape).choose("Bring something back");
    behind.tap(KeyCode::Enter).choose("Bring this one back").reach(Screen::Playing);
    assert_eq!(behind.progress(), further);
}

#[test]
fn a_second_game_that_finds_the_profile_deleted_costs_the_first_nothing() {
    let mut first = Game::journey_at(Stop::new(1, Place::First), |_| {});
    let path = first.saved().folder.path().to_owned();
    std::fs::remove_file(path.join("profile.ron")).unwrap();
    let mut second = Game::new(&format!("--data-dir {}", path.display()));
    second.choose("Workshop").focus("Seed").type_in("5").tap(KeyCode::Escape).begin_journey();
    first.hears_from(&mut second);
    assert_eq!(second.hears_from(&mut first).slot_seeds().into_iter().flatten().sum::<u64>(), 7 + 5);
}

//! A dungeon in progress survives quitting, and a crash.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_files::file;

use super::Game;
use super::plans::Row;
use crate::states::Screen;
use crate::store::Profile;

impl Game {
    /// Presses the keys of the proof until the hero has the tool, and has left its room.
    pub(super) fn fetch_the_tool(&mut self) -> &mut Self {
        self.explore_until(|game| game.delve().tool().is_some() && game.delve().clock == 0)
    }

    /// The proof is timed from the first tick, which has gone by when a dungeon is first seen.
    pub(super) fn explore_until(&mut self, is_far_enough: impl Fn(&Self) -> bool) -> &mut Self {
        crate::session::start_over(self.app.world_mut());
        self.replay_until(is_far_enough)
    }

    pub(super) fn progress(&self) -> impl PartialEq + std::fmt::Debug + use<> {
        (self.delve().bookmark(), self.session().fingerprint, self.session().run.loot, self.session().run.ticks / 60)
    }
}

#[test]
fn a_journey_s_dungeon_is_taken_up_where_it_was_left_though_the_difficulty_has_changed() {
    let mut game = Game::journey_at(Stop::new(0, Place::Dungeon), |journey| journey.coins = 3);
    let left = game.go_in().fetch_the_tool().tap(KeyCode::Escape).progress();
    assert_eq!(game.journey().coins, game.delve().gold);
    game.focus("Difficulty").tap(KeyCode::ArrowRight);
    let mut game = game.restart("");
    assert!(game.choose("Continue").reach(Screen::Journey).shows("Half done"));
    assert_eq!(game.go_in().progress(), left);
    assert!(game.delve().room != 0 && game.delve().tool().is_some() && game.shows("Welcome back"));
    assert!(game.win().journey().underway.is_empty());
}

#[test]
fn a_heart_that_is_bought_half_way_through_a_dungeon_counts_there_once() {
    let mut game = Game::journey_at(Stop::new(0, Place::Dungeon), |journey| journey.coins = 500);
    let hearts = game.go_in().fetch_the_tool().delve().hero.most_hearts;
    game.tap(KeyCode::Escape).choose("Back to the map").tap(KeyCode::Escape).choose("Shop").choose("Stout heart");
    let purse = game.tap(KeyCode::Escape).journey().coins;
    for _ in 0..2 {
        let state = game.go_in().delve();
        assert_eq!((state.hero.most_hearts, state.gold), (hearts + 1, purse));
        game.tap(KeyCode::Escape).choose("Back to the map");
    }
}

#[test]
fn a_quick_dungeon_outlasts_a_game_that_never_quits() {
    let mut game = Game::new("--method quest --seed 3 --m 2 --rooms 12");
    let left = game.reach(Screen::Playing).fetch_the_tool().tap(KeyCode::Escape).progress();
    let path = game.folder.path().join("profile.ron");
    game.until(|game| file::load::<Profile>(&path).is_ok_and(|saved| saved == *game.get::<Profile>()));
    let mut game = Game::in_folder(game.folder, "");
    assert!(game.shows("go on with mine"));
    assert_eq!(game.choose("Quick dungeon").reach(Screen::Playing).progress(), left);
    game.tap(KeyCode::Escape).choose("Start over").choose("Give it up");
    assert!(game.delve().tool().is_none() && game.get::<Profile>().underway.is_empty());
}

#[test]
fn a_bookmark_that_does_not_fit_is_reported_and_the_dungeon_begins_afresh() {
    let mut game = Row::of(3, 9, 7).play();
    game.walk_into(1).arrive();
    let folder = game.quit();
    let path = folder.path().join("profile.ron");
    let text = file::read_text(&path).unwrap();
    assert!(text.contains("room: 0"), "{text}");
    std::fs::write(&path, text.replace("room: 0", "room: 9")).unwrap();
    let mut game = Game::in_folder(folder, "@/level.ron");
    assert!(game.reach(Screen::Playing).shows("does not fit") && !game.delve().has_visited(1));
}

#[test]
fn a_dungeon_keeps_its_easing_when_it_is_taken_up_and_help_goes_on_from_there() {
    let mut game = Game::journey_at(Stop::new(0, Place::Dungeon), |_| {});
    let original = game.go_in().session().document.clone();
    (0..3).for_each(|_| _ = game.lose_a_fight());
    let eased = game.read("slower now").tap(KeyCode::Escape).session().document.clone();
    let mut game = game.restart("");
    game.choose("Continue").reach(Screen::Journey).go_in();
    assert!(game.session().document == eased && game.session().run.is_aided && game.shows("so is the help"));
    (0..2).for_each(|_| _ = game.lose_a_fight());
    game.read("slower still").lose_a_fight().lose_a_fight().read("Press H to").tap(KeyCode::Escape);
    let mut game = game.restart("");
    game.choose("Continue").reach(Screen::Journey).go_in().read("Press H to");
    assert!(game.tap(KeyCode::Escape).shows("Watch a ghost do it"));
    game.choose("Play the original").reach(Screen::Playing).frames(2);
    let mut game = game.restart("");
    assert_eq!(game.choose("Continue").reach(Screen::Journey).go_in().session().document, original);
}

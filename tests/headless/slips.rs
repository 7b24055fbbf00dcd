//! No slip of the hand destroys progress, and what is given up on purpose can be brought back.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};

use super::Game;
use super::formats::sample;
use super::plans::Row;
use crate::bindings::Action;
use crate::states::Screen;
use crate::store::{Journey, Profile, Settings};
use crate::theme::{Painter, SMALLEST_VIEW, TIGHTEST_VIEW};

/// Frames from one click to the next: as in a double click, and as by somebody who thinks the first was missed.
const GAPS: [u32; 2] = [4, 45];
const QUEST: &str = "--method quest --seed 3 --m 2 --rooms 12";

impl Game {
    /// The middle of the painted line of text that begins so.
    #[track_caller]
    pub(super) fn place_of_words(&self, words: &str) -> IVec2 {
        let painter = self.get::<Painter>();
        let found = painter.texts().zip(painter.text_places()).find(|(text, _)| text.starts_with(words));
        found.unwrap_or_else(|| panic!("{words:?} is not in {:?}", self.texts())).1.center()
    }

    fn click_again_and_again(&mut self, words: &str, gap: u32) -> &mut Self {
        let at = self.place_of_words(words);
        (0..5).fold(self, |game, _| game.click_at(at).frames(gap))
    }

    fn with_three_journeys() -> Self {
        let mut game = Self::new("");
        for slot in [3, 2, 1] {
            game.profile_mut().use_slot(slot);
            game.profile_mut().journey = Some(Journey::new(slot.into()));
        }
        game
    }

    pub(super) fn slot_seeds(&self) -> [Option<u64>; 3] {
        [1, 2, 3].map(|slot| self.get::<Profile>().journey_in(slot).map(|journey| journey.seed))
    }

    pub(super) fn leave_the_first_room(&mut self) -> &mut Self {
        self.explore_until(|game| game.delve().room != 0).arrive()
    }

    /// On the map at the first dungeon, with this purse, and then in it until gold has been found.
    pub(super) fn with_gold_found(coins: u32) -> Self {
        let mut game = Self::journey_at(Stop::new(0, Place::Dungeon), |journey| journey.coins = coins);
        game.go_in().explore_until(|game| game.delve().gold > coins).tap(KeyCode::Escape);
        game
    }
}

#[test]
fn no_number_of_clicks_in_one_place_erases_or_replaces_a_journey() {
    let mut game = Game::with_three_journeys();
    for (size, gap) in [TIGHTEST_VIEW, SMALLEST_VIEW].into_iter().flat_map(|size| GAPS.map(|gap| (size, gap))) {
        game.app.world_mut().resource_mut::<Painter>().size = size;
        game.jump_to(Screen::Title).jump_to(Screen::Slots).frames(40).click_again_and_again("Erase a journey", gap);
        for slot in 1..=3 {
            game.jump_to(Screen::Title).jump_to(Screen::Slots).choose("Erase a journey").frames(40);
            game.click_again_and_again(&format!("Slot {slot}"), gap);
            game.jump_to(Screen::Title).drop_file(sample("slot-1.upbeat")).frames(40);
            game.click_again_and_again(&format!("Put it in slot {slot}"), gap);
        }
        assert_eq!(game.slot_seeds(), [Some(1), Some(2), Some(3)]);
    }
}

#[test]
fn the_second_half_of_a_double_click_presses_no_row_of_the_next_menu() {
    let mut game = Game::journey_at(Stop::new(0, Place::Second), |journey| journey.coins = 5000);
    let at = game.tap(KeyCode::Escape).place_of_words("Shop");
    game.click_at(at).frames(4).click_at(at).frames(4);
    assert!(game.screen() == Screen::Shop && game.journey().goods.is_empty());
    let at = game.jump_to(Screen::Title).frames(40).place_of_words("Save slots");
    assert_eq!(game.click_at(at).frames(4).click_at(at).frames(4).screen(), Screen::Slots);
}

#[test]
fn a_journey_that_was_erased_or_replaced_comes_back_whole_after_a_restart() {
    let mut game = Game::journey_at(Stop::new(1, Place::Second), |journey| journey.coins = 77);
    let journey = game.journey().clone();
    game.jump_to(Screen::Slots).choose("Erase a journey").choose("Slot 1");
    let at = game.frames(40).place_of_words("Erase it");
    assert_eq!(game.click_at(at).frames(2).tap(KeyCode::Enter).slot_seeds(), [None; 3]);

    let mut game = game.restart("");
    game.choose("Save slots").choose("Bring something back").choose("Journey").choose("Put it in slot 2");
    game.tap(KeyCode::Enter);
    assert_eq!((game.get::<Profile>().slot(), game.journey()), (2, &journey), "a doubled press begins no other");
    game.drop_file(sample("slot-1.upbeat")).choose("Put it in slot 2").choose("Replace it");
    game.choose("Bring something back").choose("Journey").choose("Put it in slot 3");
    assert_eq!((game.slot_seeds(), game.journey()), ([None, Some(4711), Some(7)], &journey));
}

#[test]
fn start_over_and_remake_ask_first_and_the_run_can_be_brought_back() {
    for row in ["Start over", "Remake it"] {
        let mut game = Game::new(QUEST);
        let left = game.reach(Screen::Playing).fetch_the_tool().tap(KeyCode::Escape).progress();
        game.focus("Difficulty").tap(KeyCode::ArrowRight).focus(row);
        assert_eq!(game.tap(KeyCode::Enter).tap(KeyCode::Enter).screen(), Screen::Paused);
        for gap in GAPS {
            game.jump_to(Screen::Paused).frames(40).click_again_and_again(row, gap);
            assert!(game.get::<Profile>().runs_aside().is_empty() && game.delve().tool().is_some());
        }
        game.jump_to(Screen::Paused).choose(row).choose("Give it up").reach(Screen::Playing);
        assert!(game.delve().tool().is_none() && game.get::<Profile>().underway.is_empty());
        game.tap(KeyCode::Escape).choose("Bring something back").tap(KeyCode::Enter).reach(Screen::Playing);
        assert_eq!(game.progress(), left);
    }
}

#[test]
fn starting_over_takes_the_run_s_gold_out_of_the_purse_so_none_can_be_farmed() {
    let mut game = Game::with_gold_found(10);
    let purse = game.journey().coins;
    assert!(purse > 10);
    for _ in 0..2 {
        assert!(game.choose("Start over").shows(&format!("Its {} gold leaves your purse", purse - 10)));
        assert_eq!((game.choose("Give it up").journey().coins, game.delve().gold), (10, 10));
        assert_eq!(game.explore_until(|game| game.delve().gold > 10).tap(KeyCode::Escape).journey().coins, purse);
    }
    game.choose("Bring something back").choose("Dungeon 1-4").choose("Bring this one back").reach(Screen::Playing);
    assert_eq!((game.journey().coins, game.delve().gold), (purse, purse));
    let found = game.win().session().run.loot;
    assert_eq!(game.journey().coins, game.delve().gold);
    assert!(game.journey().coins <= 10 + found);
}

#[test]
fn every_half_done_dungeon_is_listed_and_goes_on_though_its_file_is_gone() {
    let mut game = Game::new("");
    let mut levels = Vec::new();
    for number in 0..11 {
        let path = game.folder.path().join(format!("cellar {number}.ron"));
        std::fs::write(&path, Row::of(3, 9 + number, 7).ron()).unwrap();
        levels.push(game.drop_file(path.clone()).reach(Screen::Playing).walk_into(1).arrive().session().fingerprint);
        game.tap(KeyCode::Escape).choose("Quit to title");
        std::fs::remove_file(path).unwrap();
    }
    game.choose("Daily").choose("Today's dungeon").reach(Screen::Playing).leave_the_first_room();
    let mut game = game.restart("");
    game.app.world_mut().resource_mut::<Painter>().size = TIGHTEST_VIEW;
    game.choose("Half-done dungeons").choose("Page").choose("cellar 0").reach(Screen::Playing);
    assert!(game.session().fingerprint == levels[0] && game.delve().has_visited(1));
    game.tap(KeyCode::Escape).choose("Quit to title").choose("Half-done dungeons").choose("The daily dungeon");
    assert!(game.reach(Screen::Playing).shows("Welcome back") && game.tap(KeyCode::Escape).shows("Back to the daily"));
    assert_eq!(game.get::<Profile>().underway.len(), 12);
}

#[test]
fn a_new_dungeon_strands_no_other_and_a_click_on_go_on_with_mine_goes_on() {
    let mut game = Game::new(QUEST);
    let (first, name) =
        (game.reach(Screen::Playing).leave_the_first_room().session().fingerprint, game.session().name());
    let at = game.tap(KeyCode::Escape).choose("Quit to title").place_of_words("go on with mine");
    assert_eq!(game.click_at(at).reach(Screen::Playing).session().fingerprint, first);
    game.tap(KeyCode::Escape)
        .choose("Quit to title")
        .focus("Quick dungeon")
        .tap(KeyCode::ArrowRight)
        .tap(KeyCode::Enter);
    assert_ne!(game.reach(Screen::Playing).leave_the_first_room().session().fingerprint, first);
    game.tap(KeyCode::Escape).choose("Quit to title").choose("Half-done dungeons").choose(&name);
    assert!(game.reach(Screen::Playing).session().fingerprint == first && game.shows("Welcome back"));
}

#[test]
fn a_win_counts_from_the_moment_of_the_goal() {
    for place in [Place::First, Place::Dungeon] {
        let stop = Stop::new(0, place);
        let mut game = Game::journey_at(stop, |_| {});
        game.go_in().explore_until(|game| game.session().run.is_won);
        assert_eq!(game.screen(), Screen::Playing);
        let mut game = game.restart("");
        assert!(game.journey().is_won(stop) && game.journey().coins > 0 && game.journey().underway.is_empty());
        game.choose("Continue").reach(Screen::Journey).go_in().explore_until(|game| game.session().run.is_won);
        assert!(game.tap(KeyCode::Escape).shows("clear!"), "a pause cuts the cheering short");
    }
}

#[test]
fn a_slot_file_dropped_on_the_map_puts_the_hero_in_its_own_world() {
    let mut game = Game::journey_at(Stop::new(2, Place::Second), |_| {});
    game.drop_file(sample("slot-1.upbeat")).choose("Put it in slot 2").choose("Slot 2").reach(Screen::Journey);
    assert_eq!(game.go_in().session().name(), "World 1-2");
}

#[test]
fn restoring_the_default_controls_asks_first_and_can_be_taken_back() {
    let mut game = Game::new("");
    let jump_keys = |game: &Game| game.get::<Settings>().bindings.keys(Action::Jump);
    game.choose("Settings").choose("Controls").choose("Jump").tap(KeyCode::KeyB);
    assert_eq!(jump_keys(game.choose("Restore defaults").tap(KeyCode::Enter)), [KeyCode::KeyB]);
    assert_eq!(jump_keys(game.choose("Restore defaults").choose("Use the defaults"))[0], KeyCode::Space);
    let mut game = game.restart("");
    assert_eq!(jump_keys(game.choose("Settings").choose("Controls").choose("Bring back my own")), [KeyCode::KeyB]);
}

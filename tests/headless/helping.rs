//! What a struggling player is told and shown, and where the easier version puts them.

use std::time::Duration;

use bevy::prelude::*;
use tempfile::TempDir;

use super::Game;
use super::adapting::HARD;
use crate::adaptation::Adaptation;
use crate::states::Screen;
use crate::store::{Policy, Settings};
use crate::theme::{Painter, Pane};

/// Frames of trying that are a stall, and a few more.
const STALL: u32 = 2450;
/// The key lies west of the start, and the locked door east.
const LOCKED_IN: &str = r##########"(format: "upbeat-level", version: 1, data: (content: Dungeon(level: (
  theme: Crypt,
  doors: [(ends: ((0, (x: 8, y: 2)), (1, (x: 0, y: 2))), lock: Key), (ends: ((0, (x: 0, y: 2)), (2, (x: 8, y: 2))))],
  rooms: [
    (purpose: Start, origin: (x: 9, y: 0), tiles: ["#########", "#.......#", ".........", "#.......#", "#########"]),
    (purpose: End, origin: (x: 18, y: 0), tiles: ["#########", "#.......#", "........#", "#.......#", "#########"],
     things: [(at: (x: 6, y: 2), kind: Exit)]),
    (purpose: Treasure, origin: (x: 0, y: 0), tiles: ["#########", "#.......#", "#........", "#.......#", "#########"],
     things: [(at: (x: 3, y: 2), kind: Key)]),
  ],
))))"##########;

impl Game {
    pub(super) fn with_easing(mut self, policy: Policy) -> Self {
        self.app.world_mut().resource_mut::<Settings>().easing = policy;
        self
    }

    fn at_a_wall(policy: Policy) -> Self {
        let rows = "------------ ".repeat(3) + &"------X----- ".repeat(3) + "M-----X----F XXXXXXXXXXXX";
        Self::drawn(&rows).with_easing(policy)
    }

    fn locked_in(policy: Policy) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("level.ron"), LOCKED_IN).unwrap();
        let mut game = Self::in_folder(folder, "@/level.ron").with_easing(policy);
        game.reach(Screen::Playing).set(KeyCode::ArrowRight, true).frames(STALL).set(KeyCode::ArrowRight, false);
        game
    }

    /// Runs frames until some words are on screen, at a pace that leaves background work its time.
    #[track_caller]
    pub(super) fn read(&mut self, words: &str) -> &mut Self {
        self.until(|game| {
            std::thread::sleep(Duration::from_millis(1));
            game.shows(words)
        })
    }

    fn quads(&self) -> usize {
        self.get::<Painter>().quads(Pane::World).count()
    }
}

#[test]
fn pushing_at_a_wall_brings_a_foothold_there_and_then_but_standing_idle_does_not() {
    let mut game = Game::at_a_wall(Policy::Auto);
    assert!(!game.frames(STALL).get::<Adaptation>().coach.is_struggling());
    let x = game.set(KeyCode::ArrowRight, true).frames(200).hero().at.x;
    game.frames(STALL - 100).read("There is a foothold there now.");
    assert_eq!(game.hero().at.x, x);
    assert!(game.session().document.platformer().unwrap().to_text().contains('%'));
    assert!(!std::fs::read_to_string(game.folder.path().join("level.txt")).unwrap().contains('%'));
}

#[test]
fn an_easier_version_begins_where_a_safe_player_stands() {
    let mut game = Game::at_a_wall(Policy::Ask);
    game.set(KeyCode::ArrowRight, true).frames(STALL + 100).read("An easier version is ready in the pause menu.");
    let place = game.set(KeyCode::ArrowRight, false).frames(10).hero().at;
    assert!(!game.is_eased());
    game.tap(KeyCode::Escape).read("from here").choose("Play an easier version").reach(Screen::Playing);
    assert!(game.is_eased() && game.hero().at == place);
}

#[test]
fn a_falling_player_is_told_that_the_easier_version_goes_back() {
    let rows = "-------------------- ".repeat(9) + "-M-----------------F " + &"XXXXXX-----XXXXXXXXX ".repeat(6);
    let mut game = Game::drawn(&rows).with_easing(Policy::Ask);
    let start = game.frames(10).hero().at;
    game.struggle().reach(Screen::Offer).choose("No, keep").reach(Screen::Playing);
    game.set(KeyCode::ArrowRight, true).until(|game| game.hero().at.y > start.y + 20);
    game.set(KeyCode::ArrowRight, false).tap(KeyCode::Escape).read("from the start");
    assert!(game.focus("Play an easier version").shows("you go back to the start"));
    assert!(game.tap(KeyCode::Enter).reach(Screen::Playing).shows("That gap is narrower now."));
    assert_eq!(game.frames(10).hero().at, start);
}

#[test]
fn the_question_is_alone_on_screen_and_a_mashed_jump_key_does_not_answer_it() {
    let mut game = Game::struggling(HARD, Policy::Ask);
    game.struggle().reach(Screen::Offer);
    for _ in 0..40 {
        game.tap(KeyCode::Space).tap(KeyCode::ArrowDown).tap(KeyCode::KeyZ);
        assert!(game.screen() == Screen::Offer && !game.shows("pause menu"));
    }
    assert!(game.frames(70).focus("Yes, make").tap(KeyCode::Space).reach(Screen::Playing).is_eased());
}

#[test]
fn the_pause_screen_has_one_m_and_says_that_the_level_is_eased() {
    let mut game = Game::struggling(HARD, Policy::Auto);
    game.struggle().frames(400).tap(KeyCode::Escape);
    let with_an_m: Vec<_> = game.texts().into_iter().filter(|text| text.contains("M ")).collect();
    assert!(matches!(with_an_m[..], [only] if only.contains("M 10")), "{with_an_m:?}");
    assert!(game.shows("This level has been eased"));
}

#[test]
fn a_far_change_shimmers_and_is_told_again_when_it_comes_into_view_and_then_no_more() {
    let ground = format!("{}-----{} ", "X".repeat(24), "X".repeat(31));
    let mut game = Game::drawn(&format!("{}-M{}F {}", "- ".repeat(12), "-".repeat(57), ground.repeat(2)));
    game.struggle().read("That gap is narrower now.").frames(900);
    assert!(!game.shows("That gap"));
    game.set(KeyCode::ArrowRight, true).until(|game| game.hero().at.x > 20 * 16);
    assert!(game.set(KeyCode::ArrowRight, false).frames(1).shows("That gap is narrower now."));
    // Pausing ends the words.
    assert!(!game.tap(KeyCode::Escape).reach(Screen::Paused).shows("That gap"));
    let shimmering = game.tap(KeyCode::Escape).reach(Screen::Playing).frames(50).quads();
    assert!(shimmering >= game.frames(240).quads() + 6);
}

#[test]
fn a_lost_player_is_led_to_the_key_and_then_left_alone() {
    let mut game = Game::locked_in(Policy::Auto);
    game.read("The next key is through this door").set(KeyCode::ArrowLeft, true).read("The next key is here");
    game.until(|game| game.get::<crate::dungeon::Play>().state.keys == 1).set(KeyCode::ArrowLeft, false);
    game.until(|game| game.get::<crate::dungeon::Play>().hint.is_none());
    assert!(!game.frames(60).shows("key is") && !game.is_eased());
}

#[test]
fn a_hint_waits_to_be_asked_for_unless_easing_is_automatic() {
    for (policy, is_announced) in [(Policy::Ask, true), (Policy::Off, false)] {
        let mut game = Game::locked_in(policy);
        assert_eq!((game.shows("A hint is ready"), game.shows("The next key")), (is_announced, false));
        game.tap(KeyCode::Escape).choose("Show a hint").read("The next key is through this door");
    }
}

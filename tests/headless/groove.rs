//! Playing on the beat: what it builds and earns, and its settings.

use bevy::prelude::KeyCode::{ArrowRight, Escape, KeyZ, Space};
use upbeat_evolve::Groove;
use upbeat_platformer::{Cell, Level, Tile};

use super::Game;
use crate::progress::Tally;
use crate::sound::Sound;
use crate::states::Screen;
use crate::store::{Medal, Settings};
use crate::theme::Effects;

const BEAT: u32 = 25;

/// A long, flat way, under a row of coins that no hop reaches.
fn road() -> Level {
    let mut level = Level::empty(120, 15);
    level.fill(0..120, 13..15, Tile::Ground);
    level.fill(70..110, 9..10, Tile::Coin);
    (level.start, level.goal) = (Cell::new(1, 12), Cell::new(118, 12));
    level
}

impl Game {
    /// Walks on until the level is won, and taps jump on the ticks that pass a test. Returns the most layers of music.
    fn hop_along(&mut self, taps: impl Fn(u32) -> bool) -> usize {
        let mut most_layers = 0;
        while self.screen() == Screen::Playing {
            let tick = self.platformer().state.tick + 1;
            self.play_tick(&[(ArrowRight, true), (KeyZ, taps(tick))]);
            most_layers = most_layers.max(self.get::<Sound>().0.desk().layers);
        }
        self.let_go(&[(ArrowRight, true), (KeyZ, true)]).frames(120);
        most_layers
    }

    fn has_the_groove_s_medal(&self) -> bool {
        self.get::<Tally>().run.medals().any(|medal| medal == (Medal::Groove, true))
    }
}

#[test]
fn a_string_on_the_beat_fills_the_band_draws_coins_and_earns_a_medal() {
    let mut game = Game::playing_level(road());
    assert_eq!(game.hop_along(|tick| tick % (2 * BEAT) == 2), 4);
    let string = game.get::<Tally>().run.string.unwrap();
    assert!(string > Groove::MEDAL && game.has_the_groove_s_medal() && game.shows(&format!("{string} in a row")));
    assert!(game.session().run.loot > 0 && game.has_sounded(Effects::TUNE_CUE) && !game.has_sounded("coin"));
}

#[test]
fn neither_mashing_nor_hopping_off_the_beat_earns_anything() {
    for taps in [|tick| tick % 4 == 0, |tick| tick % (2 * BEAT) == 7] as [fn(u32) -> bool; 2] {
        let mut game = Game::playing_level(road());
        assert_eq!((game.hop_along(taps), game.session().run.loot), (1, 0));
        assert!(game.get::<Tally>().run.string <= Some(1) && !game.has_the_groove_s_medal());
    }
}

#[test]
fn the_wide_window_takes_a_later_jump() {
    let mut game = Game::playing_level(road());
    game.tap(Escape)
        .choose("Settings")
        .choose("The beat")
        .choose("Window")
        .choose("Back")
        .choose("Back")
        .choose("Resume");
    game.hop_along(|tick| tick % (2 * BEAT) == 7);
    assert!(game.has_the_groove_s_medal());
}

/// Takes the tap test, with each tap so many frames after its tick.
fn lag_after_taps(lateness: impl Fn(u32) -> u32) -> (i16, Game) {
    let mut game = Game::new("");
    game.choose("Settings").choose("The beat").choose("Tap test");
    for tap in 0..12 {
        game.get::<Sound>().0.desk().voices.clear();
        game.until(|game| game.has_sounded("tap.beat") || game.has_sounded("tap.bar")).frames(lateness(tap)).tap(Space);
    }
    // One tap too many leaves the result as it is.
    game.frames(30).tap(Space);
    (game.frames(2).get::<Settings>().sound_lag, game)
}

#[test]
fn the_tap_test_measures_steady_taps_and_refuses_uneven_ones() {
    let (lag, game) = lag_after_taps(|tap| 8 + tap % 2);
    assert!((140..=170).contains(&lag) && game.shows(&format!("{lag} ms")), "{lag}");
    let (lag, game) = lag_after_taps(|tap| 2 * tap);
    assert!(lag == 0 && game.shows("too uneven"));
}

#[test]
fn lag_moves_the_music_ahead_and_leaves_the_rules_alone() {
    let music_s_beat = |lag: i16| {
        let mut game = Game::playing_level(road());
        game.app.world_mut().resource_mut::<Settings>().sound_lag = lag;
        game.until(|game| game.platformer().state.tick == 110);
        game.get::<Sound>().0.desk().reading.unwrap().beat
    };
    // A beat is 25 ticks, and 250 ms are 15.
    assert!((music_s_beat(250) - music_s_beat(0) - 0.6).abs() < 0.02);
}

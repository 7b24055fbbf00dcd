//! What a win is worth: figures, medals, bests, and the daily streak.

use bevy::prelude::*;
use upbeat_levels::Mode;

use super::Game;
use crate::progress::{Calendar, Tally};
use crate::states::Screen;
use crate::store::{Best, Policy, Profile};

/// Noon on Monday 1 March 2027, UTC.
pub(super) const MONDAY: u64 = 1_803_902_400;
pub(super) const DAY: u64 = 86_400;

impl Game {
    fn best(&self) -> Best {
        self.get::<Profile>().bests[&self.session().fingerprint]
    }

    /// Holds right to the goal after a wait, and lets the figures count up.
    pub(super) fn stroll(&mut self, wait: u32) -> &mut Self {
        self.frames(wait).set(KeyCode::ArrowRight, true).reach(Screen::Result).set(KeyCode::ArrowRight, false);
        self.until(|game| game.get::<Tally>().run.par.is_some()).frames(60)
    }

    pub(super) fn on(&mut self, clock: fn() -> u64) -> &mut Self {
        self.app.insert_resource(Calendar(clock));
        self.frames(1)
    }
}

#[test]
fn a_slow_win_misses_par_and_a_faster_one_is_a_new_best() {
    let mut game = Game::drawn("----o--- -------- -------- M-o-o--F XXXXXXXX");
    assert!(game.stroll(300).shows("2 of 3") && game.shows("par 0:0") && !game.shows("New best"));
    let slow = game.best();
    assert!(!slow.has_beaten_par && slow.has_been_flawless);
    assert!(game.choose("Play again").reach(Screen::Playing).win().frames(60).shows("New best, by"));
    assert!(game.best().ticks < slow.ticks && game.best().has_beaten_par);
    let best = game.best();
    assert!(!game.choose("Play again").reach(Screen::Playing).stroll(60).shows("New best"));
    assert_eq!(game.restart("@/level.txt").reach(Screen::Playing).best(), best);
}

#[test]
fn a_rise_of_difficulty_is_told() {
    let mut game = Game::new("--method rhythm --seed 3 --m 4");
    assert!(game.reach(Screen::Playing).win().shows("That went well, so difficulty rises to Steady (M 4.3)"));
    assert!(!game.choose("Play again").reach(Screen::Playing).win().shows("difficulty rises"));
}

#[test]
fn an_eased_win_counts_and_leaves_no_ghost() {
    let mut game = Game::struggling(super::adapting::HARD, Policy::Auto);
    game.struggle().until(Game::is_eased).struggle().win();
    assert!(game.shows("it counts in full") && game.best().is_aided);
    assert!(!game.shows("difficulty") && !game.shows("dipped"), "a fall is left to the Difficulty row");
    assert!(game.focus("Difficulty").shows("It has dipped a little"));
    assert!(game.choose("Share").focus("Save this run").shows("not eased"));
}

#[test]
fn a_shelved_level_shows_its_best() {
    let mut game = Game::new("");
    let name = crate::generation::SHIPPED[0].0;
    assert!(game.choose("Levels and codes").until(|game| game.shows("Not won yet")).shows(name));
    let time = crate::session::clock::exact(game.choose(name).reach(Screen::Playing).win().best().ticks);
    game.tap(KeyCode::Escape).choose("Levels and codes").until(|game| game.shows(&format!("Best {time}")));
}

#[test]
fn the_daily_levels_are_the_same_for_everyone_and_wins_make_a_streak() {
    let mut expert = Game::new("");
    Mode::ALL.into_iter().for_each(|mode| expert.profile_mut().choose(mode, upbeat_evolve::Difficulty::MAX));
    let theirs = expert.on(|| MONDAY + 3600).choose("Daily").choose("Today's level").reach(Screen::Playing);

    let mut game = Game::new("");
    assert!(game.on(|| MONDAY).choose("Daily").shows("Monday 2027-03-01") && game.shows("in 12 h 0 min"));
    game.choose("Today's level").reach(Screen::Playing);
    assert_eq!(game.session().fingerprint, theirs.session().fingerprint);
    assert!(game.win().shows("Day 1 of a streak"));
    assert_eq!(game.get::<Profile>().m(Mode::Platformer).get(), 4.0);

    let mut game = game.restart("");
    assert!(game.on(|| MONDAY + DAY).choose("Daily").shows("make it 2 days"));
    game.choose("Today's dungeon").reach(Screen::Playing).win().choose("Copy my result");
    assert!(game.shows("Upbeat daily dungeon 2027-03-02: ") && game.shows("secrets, streak 2"), "{:?}", game.texts());
    assert!(game.restart("").on(|| MONDAY + 3 * DAY).choose("Daily").shows("begin a streak"));
}

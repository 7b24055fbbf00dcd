//! Easing, and the estimate of skill.

use std::sync::mpsc::channel;
use std::time::Duration;

use bevy::prelude::*;
use upbeat_evolve::{Dice, Skill};
use upbeat_levels::Mode;

use super::Game;
use crate::adaptation::Adaptation;
use crate::background::Job;
use crate::states::Screen;
use crate::store::{Policy, Profile, Settings};

impl Game {
    pub(super) fn struggling(arguments: &str, policy: Policy) -> Self {
        let mut game = Self::new(arguments);
        game.app.world_mut().resource_mut::<Settings>().easing = policy;
        game.reach(Screen::Playing);
        game
    }

    fn has_offer(&mut self) -> bool {
        self.app.world_mut().resource_mut::<Adaptation>().offer().is_some()
    }

    /// Walks into the first hazard, and stops at the moment of death. Frames here take no time, so it then waits
    /// for any easing that is due, as the death's animation would.
    pub(super) fn die(&mut self) -> &mut Self {
        let deaths = self.session().run.deaths.len();
        self.set(KeyCode::ArrowRight, true);
        while self.session().run.deaths.len() == deaths {
            let before = self.hero().at;
            let is_blocked = self.frames(1).hero().at.x == before.x;
            self.set(KeyCode::KeyZ, is_blocked && self.session().run.ticks % 40 < 30);
            assert!(self.session().run.ticks < 100_000 && self.screen() == Screen::Playing);
        }
        self.set(KeyCode::ArrowRight, false).set(KeyCode::KeyZ, false).await_easing()
    }

    /// Dies until a step of help is due, and stops at that death.
    pub(super) fn struggle(&mut self) -> &mut Self {
        while !self.die().get::<Adaptation>().coach.is_struggling() {
            self.frames(60);
        }
        self
    }

    pub(super) fn await_easing(&mut self) -> &mut Self {
        let is_due =
            |game: &Self| game.get::<Adaptation>().is_pending() && game.get::<Adaptation>().coach.is_struggling();
        assert!((0..30_000).any(|_| !is_due(self) || self.has_offer() || {
            std::thread::sleep(Duration::from_millis(1));
            false
        }));
        self
    }

    /// A simulated player walks to the first fight, and then stands still in it until it is back from its death.
    pub(super) fn lose_a_fight(&mut self) -> &mut Self {
        let (dungeon, deaths) = (self.get::<crate::dungeon::Play>().dungeon.clone(), self.session().run.deaths.len());
        let mut player = upbeat_dungeon::Player::new(&dungeon, Skill::Expert, Dice::new(1, "test"));
        while self.session().run.deaths.len() == deaths {
            let input = if self.delve().monsters().is_empty() { player.input(self.delve()) } else { default() };
            super::dungeon_keys(input).into_iter().for_each(|(key, down)| _ = self.set(key, down));
            assert!(self.frames(1).session().run.ticks < 50_000);
        }
        self.await_easing().frames(60)
    }

    pub(super) fn is_eased(&self) -> bool {
        self.session().document.eased_to.is_some()
    }

    fn challenge(&self) -> f64 {
        self.session().pacing.groups.iter().map(|group| group.challenge).sum()
    }
}

pub(super) const HARD: &str = "--method rhythm --seed 2 --m 10";

#[test]
fn deaths_lead_to_a_swap_on_respawn_and_the_original_stays_on_offer() {
    let mut game = Game::struggling(HARD, Policy::Auto);
    let original = game.session().document.clone();
    assert!(game.die().get::<Adaptation>().is_pending(), "the task starts at the first sign");
    assert!(!game.frames(60).die().frames(60).is_eased(), "two deaths are no struggle");
    assert!(!game.die().frames(20).is_eased(), "not while the hero is still falling");
    assert!(game.frames(40).is_eased() && game.shows("undoes it."));
    game.tap(KeyCode::Escape).choose("Play the original").reach(Screen::Playing);
    assert_eq!(game.session().document, original);
    assert!(game.shows("The original level is back.") && !game.shows("now."));
    assert!(game.die().frames(60).tap(KeyCode::Escape).shows("Play an easier version"));
    assert!(!game.tap(KeyCode::Escape).struggle().frames(60).is_eased());
}

#[test]
fn off_never_swaps() {
    let mut game = Game::struggling(HARD, Policy::Off);
    (0..5).for_each(|_| _ = game.die().frames(60));
    assert!(!game.is_eased() && !game.get::<Adaptation>().is_pending());
}

#[test]
fn ask_waits_for_an_answer() {
    let mut game = Game::struggling(HARD, Policy::Ask);
    assert!(!game.struggle().reach(Screen::Offer).frames(100).is_eased());
    assert!(!game.choose("No, keep").reach(Screen::Playing).die().frames(60).is_eased());
    assert!(game.die().frames(60).die().reach(Screen::Offer).choose("Yes, make").reach(Screen::Playing).is_eased());
    assert!(game.win().choose("Share").shows("before it was eased"));
}

#[test]
fn a_result_is_dropped_when_m_changes_or_the_player_quits() {
    let mut game = Game::struggling(HARD, Policy::Auto);
    game.struggle().tap(KeyCode::Escape).focus("Difficulty").tap(KeyCode::ArrowLeft);
    assert!(!game.get::<Adaptation>().is_pending() && !game.tap(KeyCode::Escape).frames(60).is_eased());
    game.die().tap(KeyCode::Escape).choose("Quit to title");
    assert!(!game.app.world().contains_resource::<Adaptation>());
}

#[test]
fn frames_keep_coming_while_a_task_runs_and_a_dropped_task_stops() {
    let (mut game, (sender, heard)) = (Game::struggling(HARD, Policy::Auto), channel());
    let job = Job::start(move |progress| {
        sender.send("started").unwrap();
        while progress.check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        sender.send("stopped").map_err(|error| error.to_string())
    });
    assert_eq!(heard.recv(), Ok("started"));
    let ticks = game.session().run.ticks;
    assert_eq!((game.frames(30).session().run.ticks, heard.try_recv().ok()), (ticks + 30, None));
    drop(job);
    assert_eq!(heard.recv_timeout(Duration::from_secs(60)), Ok("stopped"));
}

#[test]
fn a_dungeon_eases_and_keeps_what_was_done() {
    let mut game = Game::struggling("--method mission --seed 3 --m 9", Policy::Auto);
    let play = |game: &Game| {
        (game.get::<crate::dungeon::Play>().dungeon.clone(), game.get::<crate::dungeon::Play>().state.clone())
    };
    let ((dungeon, _), challenge) = (play(&game), game.challenge());
    (0..3).for_each(|_| _ = game.lose_a_fight());
    let (eased, state) = play(&game);
    assert!(game.is_eased() && game.challenge() < challenge && eased.doors() == dungeon.doors());
    assert!(
        (0..dungeon.rooms().len())
            .filter(|&room| state.has_solved(room))
            .all(|room| eased.rooms()[room] == dungeon.rooms()[room])
    );
    assert!(state.has_solved(0) && state.hero.hearts == state.hero.most_hearts);
}

#[test]
fn m_rises_after_clean_runs_falls_after_a_struggle_and_can_be_locked() {
    let mut game = Game::struggling(HARD, Policy::Off);
    let m = |game: &Game| game.get::<Profile>().m(Mode::Platformer).get();
    (0..8).for_each(|_| _ = game.die().frames(60));
    assert_eq!(m(game.win()), 9.5);
    assert_eq!(m(game.choose("Next level").reach(Screen::Playing).win()), 9.8);
    assert_eq!(m(game.choose("Difficulty").choose("Next level").reach(Screen::Playing).win()), 9.8);
    assert!(
        game.choose("Quit to title").focus("Difficulty").shows("M 9.8") && game.shows("Dungeons are at Steady (M 4)")
    );
}

//! Ghosts: racing them, saving them, and opening a friend's.

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_files::file;
use upbeat_runs::Ghost;

use super::Game;
use super::formats::sample;
use crate::ghosts::Recorder;
use crate::platformer::Rival;
use crate::session::{Session, clock};
use crate::states::Screen;
use crate::store::{Policy, Profile};

const TRACK: &str = "M--------------F XXXXXXXXXXXXXXXX";

impl Game {
    fn rival_time(&self) -> Option<u32> {
        self.get::<crate::session::Race>().time_to_beat()
    }

    /// Saves the run that has just been won, and returns the file's text.
    fn save_run(&mut self) -> String {
        self.until(|game| game.get::<Recorder>().latest.is_some()).choose("Share").choose("Save this run");
        self.until(|game| game.shows("Saved as"));
        file::read_text(&self.folder.path().join("runs").read_dir().unwrap().next().unwrap().unwrap().path()).unwrap()
    }

    /// Another player's game, opened on a run.
    fn sent(run: &str, flags: &str) -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("run.ron"), run).unwrap();
        Self::in_folder(folder, &format!("@/run.ron {flags}"))
    }
}

#[test]
fn the_best_run_comes_back_as_a_ghost_and_the_solver_can_be_raced() {
    let mut game = Game::drawn(TRACK);
    assert_eq!(game.frames(5).count::<Rival>(), 0);
    let best = game.stroll(40).session().run.ticks;
    assert!(!game.until(|game| game.shows("race your best")).frames(2).shows("the ghost"), "there was no race");
    game.choose("Play again").until(|game| game.rival_time() == Some(best));
    assert!(game.stroll(100).shows("The ghost was"));

    let mut game = game.restart("@/level.txt");
    game.reach(Screen::Playing).until(|game| game.rival_time().is_some());
    assert_eq!((game.rival_time(), game.frames(1).count::<Rival>()), (Some(best), 1));
    assert_eq!(game.frames(best).count::<Rival>(), 0, "it has finished");
    assert!(game.tap(KeyCode::Escape).focus("Start over").tap(KeyCode::ArrowRight).shows("race the solver"));
    game.tap(KeyCode::Enter);
    assert!(game.rival_time().is_some_and(|solver| solver < best) && game.session().run.ticks < 5);
}

#[test]
fn a_run_with_a_death_is_sent_to_a_friend_who_watches_it_and_beats_it() {
    let mut game = Game::struggling("--method adventure --seed 5 --m 6", Policy::Off);
    game.die().until(|game| game.hero().pose != "hurt");
    assert!(!game.get::<crate::platformer::Play>().state.passed_checkpoint());
    let (ticks, run) = (game.replay_proof().session().run.ticks, game.save_run());
    assert!(run.len() < 20_000, "{} bytes", run.len());

    let mut friend = Game::sent(&run, "");
    assert!(friend.reach(Screen::Guest).shows(&clock::exact(ticks)) && friend.shows("1 death"));
    friend.choose("Watch it").until(|game| game.hero().pose == "win");
    assert_eq!((friend.session().run.ticks, friend.session().run.deaths.len()), (ticks, 1));
    assert!(friend.reach(Screen::Guest).get::<Profile>().bests.is_empty());
    // The file's own proof is the slow one that takes every note.
    friend.choose("Race it").reach(Screen::Playing);
    friend.app.world_mut().resource_mut::<Session>().proven = game.session().proven.clone();
    assert!(friend.win().shows("You beat the ghost by"), "{:?}", friend.texts());
}

#[test]
fn a_dungeon_run_replays_with_its_gear_and_its_gold() {
    let rich = |journey: &mut crate::store::Journey| {
        journey.coins = 40;
        journey.goods.insert(crate::store::Good::Heart);
    };
    let mut game = Game::journey_at(upbeat_campaign::Stop::new(0, upbeat_campaign::Place::Dungeon), rich);
    let (ticks, run) = (game.go_in().win().session().run.ticks, game.save_run());
    let ghost = Ghost::parse(&run).unwrap();
    assert_eq!((ghost.ticks(), ghost.kit().gold, ghost.kit().hearts), (ticks, 40, 1));
    assert!(ghost.dungeon_inputs().iter().any(|input| input.pickups > 0));
    let mut friend = Game::sent(&run, "--autoplay");
    assert_eq!(friend.until(|game| game.app.should_exit().is_some()).app.should_exit(), Some(AppExit::Success));
}

#[test]
fn a_hostile_or_cut_off_run_gets_a_clear_message() {
    let run = file::read_text(&sample("ghost-1.ron")).unwrap();
    let changed = |old: &str, new: &str| Some(run.replace(old, new)).filter(|text| *text != run).unwrap();
    for (text, message) in [
        (run[..run.len() / 2].to_owned(), "cut off"),
        (changed("200R", "20R"), "do not win its level"),
        (changed("200R", "4000000000R"), "longer than the limit"),
        (changed("Ran(", "Explored("), "not those of its level"),
        (changed("hearts: 0", "hearts: 200"), "the most is 2"),
        (changed("pickups: []", "pickups: [(3, 99)]"), "never let loose"),
        (include_str!("ghost-false-pickup.ron").to_owned(), "after it has ended"),
        (changed("pickups: []", "pickups: [], ticks: 1"), "ticks"),
        (changed("version: 1", "version: 9"), "update Upbeat"),
    ] {
        let mut game = Game::sent(&text, "");
        game.until(|game| game.screen() == Screen::Title && game.shows("this saved run cannot be played"));
        assert!(game.shows(message), "{:?}", game.texts());
    }
}

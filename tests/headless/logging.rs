//! The play log: off unless asked for, and true to what was played.

use bevy::prelude::*;
use upbeat_files::file;
use upbeat_levels::Content;
use upbeat_platformer::{Stage, Status, step};
use upbeat_runs::{LogEntry, PlayLog};

use super::Game;
use super::adapting::HARD;
use crate::states::Screen;

impl Game {
    /// Turns the log on in the settings screen, and starts again with these arguments.
    fn logging(arguments: &str) -> Self {
        let mut game = Self::new("");
        game.choose("Settings").focus("Play log").tap(KeyCode::ArrowRight);
        let mut game = game.restart(arguments);
        game.reach(Screen::Playing);
        game
    }

    /// Quits, and reads every log.
    fn logs(self) -> Vec<PlayLog> {
        let game = self.restart("");
        let files = game.folder.path().join("logs").read_dir().into_iter().flatten();
        files.map(|entry| file::load(&entry.unwrap().path()).unwrap()).collect()
    }
}

#[test]
fn nothing_is_logged_unless_it_is_asked_for() {
    let mut game = Game::new(HARD);
    game.reach(Screen::Playing).die();
    assert_eq!(game.logs(), []);
}

#[test]
fn a_log_has_the_code_and_the_easing_and_inputs_that_replay_to_the_death() {
    let mut game = Game::logging(HARD);
    let code = game.session().document.code();
    game.struggle().until(|game| game.is_eased());
    let [log] = &game.logs()[..] else { panic!("one level has one log") };
    assert!(code.is_some() && log.code == code);
    assert!(log.entries.iter().any(|entry| matches!(entry, LogEntry::Eased { account, .. } if !account.is_empty())));
    let (Content::Platformer { level, .. }, [LogEntry::Ran(inputs), LogEntry::Died { x, .. }, ..]) =
        (&log.level.content, &log.entries[..])
    else {
        panic!("{:?}", log.entries)
    };
    let stage = Stage::new(level.clone());
    let mut state = stage.start();
    inputs.inputs().for_each(|input| drop(step(&stage, &mut state, input)));
    assert_eq!((state.status, state.hero.body.feet().cell().x), (Status::Dead, *x));
}

#[test]
fn a_won_dungeon_is_logged_as_a_clear_and_the_title_s_own_play_is_not_logged() {
    let mut game = Game::logging("--method mission --seed 3 --m 2");
    game.win();
    let [log] = &game.logs()[..] else { panic!("one level has one log") };
    assert!(matches!(log.entries[..], [LogEntry::Explored(_), LogEntry::Won]), "{:?}", log.entries);
}

#[test]
fn a_log_says_what_the_hero_brought_from_its_journey() {
    let first = upbeat_campaign::Stop::new(0, upbeat_campaign::Place::First);
    let mut game = Game::journey_at(first, |journey| _ = journey.goods.insert(crate::store::Good::Drum));
    game.app.world_mut().resource_mut::<crate::store::Settings>().play_log = true;
    let kit = game.go_in().session().run.kit;
    assert!(kit.has_gear() && game.logs()[0].entries[0] == LogEntry::Equipped(kit));
}

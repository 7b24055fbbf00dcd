//! Both forms of storage behave alike, and the game keeps nothing except through the one that it is given.

use std::path::Path;

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_files::file;
use upbeat_runs::{LogEntry, PlayLog};

use super::Game;
use crate::states::Screen;
use crate::store::{Disk, Memory, Profile, Settings, Storage};

impl Game {
    fn in_memory(memory: &Memory, arguments: &str) -> Self {
        Self::with_storage(memory.clone(), TempDir::new().unwrap(), arguments)
    }

    fn restart_in(self, memory: &Memory, arguments: &str) -> Self {
        Self::with_storage(memory.clone(), self.quit(), arguments)
    }
}

fn on_each_form(check: fn(&dyn Storage, &Path)) {
    let folder = TempDir::new().unwrap();
    check(&Memory::default(), &folder.path().join("kept"));
    check(&Disk, &folder.path().join("kept"));
}

#[test]
fn a_text_is_written_listed_renamed_and_removed() {
    on_each_form(|storage, folder| {
        let [first, second] = ["first.ron", "second.ron"].map(|name| folder.join(name));
        assert!(!storage.exists(&first) && storage.list(folder).is_empty());
        assert_eq!(storage.read(&first).unwrap_err().path, first);
        storage.write(&first, "old").unwrap();
        storage.write(&first, "new").unwrap();
        assert_eq!((storage.read(&first).unwrap().as_str(), storage.list(folder)), ("new", vec![first.clone()]));
        storage.rename(&first, &second).unwrap();
        assert!(!storage.exists(&first) && storage.rename(&first, &second).is_err());
        assert_eq!(storage.read(&second).unwrap(), "new");
        storage.remove(&second);
        assert!(storage.list(folder).is_empty());
    });
}

#[test]
fn a_lock_has_one_holder_and_its_note_outlasts_it() {
    on_each_form(|storage, folder| {
        let path = folder.join("copy.lock");
        assert!(!storage.is_locked(&path));
        let lock = storage.lock(&path, "the first note").unwrap();
        assert!(storage.is_locked(&path) && storage.lock(&path, "refused").is_none());
        drop(lock);
        assert!(!storage.is_locked(&path));
        assert_eq!(storage.read(&path).unwrap(), "the first note");
        drop(storage.lock(&path, "shorter").unwrap());
        assert_eq!(storage.read(&path).unwrap(), "shorter");
    });
}

#[test]
fn settings_journey_levels_and_logs_outlast_a_restart_with_no_file() {
    let memory = Memory::default();
    let mut game = Game::in_memory(&memory, "");
    game.begin_journey().tap(KeyCode::Escape).choose("Quit to title").reach(Screen::Title);
    game.choose("Settings").focus("Play log").tap(KeyCode::ArrowRight);
    let journey = game.journey().clone();

    let mut game = game.restart_in(&memory, "--method mission --seed 3 --m 2");
    assert!(game.get::<Settings>().play_log && game.get::<Profile>().journey == Some(journey));
    let level = game.reach(Screen::Playing).session().document.clone();
    game.tap(KeyCode::Escape).choose("Share").choose("Keep this level").until(|game| game.shows("Kept as"));

    let mut game = game.restart_in(&memory, "");
    game.open_levels().choose(&level.name().unwrap()).reach(Screen::Playing);
    assert_eq!(game.session().document, level);
    game.win();

    let folder = game.quit();
    let newest_log = memory.read(&memory.list(&folder.path().join("logs"))[0]).unwrap();
    assert_eq!(file::from_ron::<PlayLog>(&newest_log).unwrap().entries.last(), Some(&LogEntry::Won));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

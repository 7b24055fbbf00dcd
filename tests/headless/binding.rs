//! The actions Tool and Map, and the settings that are older than they are.

use bevy::prelude::*;
use tempfile::TempDir;
use upbeat_files::file::Stored;

use super::Game;
use crate::bindings::{Action, Bindings};
use crate::input::Controls;
use crate::states::Screen;
use crate::store::Settings;

#[test]
fn no_default_key_or_button_does_two_things_in_play_and_the_tool_s_work_no_menu() {
    let bindings = Bindings::default();
    assert_eq!(bindings.keys(Action::Tool), [KeyCode::KeyV, KeyCode::Semicolon]);
    let in_play = Action::REBINDABLE.map(|named| named.0);
    let pairs = in_play.into_iter().flat_map(|one| in_play.map(|other| (one, other)));
    for (one, other) in pairs.chain(Action::ALL.map(|other| (Action::Tool, other))).filter(|pair| pair.0 != pair.1) {
        assert!(bindings.keys(one).iter().all(|key| !bindings.keys(other).contains(key)), "{one:?}, {other:?}");
        assert!(bindings.buttons(one).iter().all(|it| !bindings.buttons(other).contains(it)), "{one:?}, {other:?}");
    }
}

#[test]
fn keys_chosen_in_older_settings_keep_their_one_meaning() {
    let folder = TempDir::new().unwrap();
    let bindings = "(keys: {Jump: [KeyM], Card: [KeyV]}, buttons: {Run: [RightTrigger]})";
    let older = format!(r#"(format: "upbeat-settings", version: 1, data: (bindings: {bindings}))"#);
    std::fs::write(folder.path().join("settings.ron"), older).unwrap();
    let mut game = Game::in_folder(folder, "--method mission --seed 3 --m 2");
    game.reach(Screen::Playing).tap(KeyCode::KeyM);
    assert_eq!((game.screen(), game.hero().pose), (Screen::Playing, "strike"));
    let settings = game.get::<Settings>();
    assert_eq!(settings.bindings.keys(Action::Tool), [KeyCode::Semicolon]);
    assert!(settings.bindings.buttons(Action::Tool).is_empty() && settings.version() == 1);
    assert!(game.tap(KeyCode::Escape).choose("Settings").choose("Controls").shows("none Map"));
}

#[test]
fn settings_are_version_3_only_once_they_name_a_new_action() {
    let mut game = Game::new("");
    game.choose("Settings").choose("Controls").choose("Jump").tap(KeyCode::KeyB);
    assert_eq!(game.get::<Settings>().version(), 1);
    game.choose("Tool, instrument").tap(KeyCode::KeyN);
    let game = game.restart("");
    assert!(std::fs::read_to_string(game.folder.path().join("settings.ron")).unwrap().contains("version: 3"));
    assert_eq!(game.get::<Settings>().bindings.keys(Action::Tool), [KeyCode::KeyN]);
}

#[test]
fn the_key_that_leaves_a_menu_does_not_use_the_tool() {
    let mut game = Game::new("--method mission --seed 3 --m 2");
    game.app.world_mut().resource_mut::<Settings>().bindings.bind_key(Action::Tool, KeyCode::Enter);
    game.reach(Screen::Playing).tap(KeyCode::Escape).set(KeyCode::Enter, true).reach(Screen::Playing);
    assert!(!game.app.world_mut().resource_mut::<Controls>().take_tick()(Action::Tool));
}

//! Codes, kept levels, and the files that hold settings and profile.

use bevy::prelude::*;
use tempfile::TempDir;

use super::Game;
use crate::states::Screen;

#[test]
fn a_code_from_the_pause_menu_gives_the_same_level_typed_or_as_a_flag() {
    let mut game = Game::new("--method rhythm --seed 77 --m 5.5");
    let level = game.reach(Screen::Playing).session().document.clone();
    let code = level.order().unwrap().code().unwrap();
    assert!(game.tap(KeyCode::Escape).choose("Share").shows(&code));
    game.tap(KeyCode::Escape)
        .choose("Quit to title")
        .choose("Levels and codes")
        .choose("Enter a code")
        .type_in(&code.to_lowercase()[..10])
        .type_in("z");
    assert!(game.choose("Play").shows("typo"));
    game.choose("Erase").type_in(&code[10..]).choose("Play").reach(Screen::Playing);
    assert_eq!(game.session().document, level);
    assert_eq!(game.restart(&format!("--code {code}")).reach(Screen::Playing).session().document, level);
}

#[test]
fn a_kept_level_is_listed_and_plays() {
    let mut game = Game::new("--method mission --seed 5 --m 3");
    let level = game.reach(Screen::Playing).session().document.clone();
    let name = level.name().unwrap();
    game.tap(KeyCode::Escape)
        .choose("Share")
        .choose("Keep this level")
        .until(|game| game.shows(&format!("Kept as \"{name}\"")));
    let mut game = game.restart("");
    assert_eq!(game.open_levels().choose(&name).reach(Screen::Playing).session().document, level);
}

#[test]
fn a_damaged_file_is_set_aside_and_reported() {
    let (folder, damaged) = (TempDir::new().unwrap(), "(format: \"upbeat-profile\", version: 1, data: (lock");
    std::fs::write(folder.path().join("profile.ron"), damaged).unwrap();
    let mut game = Game::in_folder(folder, "");
    assert!(game.shows("was renamed profile.damaged-1.ron"));
    game.focus("Difficulty").tap(KeyCode::ArrowRight);
    let game = game.restart("");
    assert!(
        game.shows("M 5")
            && std::fs::read_to_string(game.folder.path().join("profile.damaged-1.ron")).unwrap() == damaged
    );
}

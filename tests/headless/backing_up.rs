//! A backup takes everything from a browser to a desktop, and is offered where a browser may forget.

use std::sync::atomic::Ordering::Relaxed;

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_files::file;

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::vault::database::Database;
use crate::store::{Backup, Profile, Settings, Store};

#[test]
fn a_backup_is_offered_after_a_world_only_where_storage_may_be_cleared_and_holds_everything() {
    let journey = Game::journey_at(Stop::new(0, Place::Fortress), |_| {}).journey().clone();
    let (mut browser, page) = Game::in_a_page(&Vault::new(String::new()), &[]);
    browser.choose("Settings").choose("Flashes").tap(KeyCode::Escape).profile_mut().journey = Some(journey);
    browser.frames(1).choose("Continue").reach(Screen::Journey).go_in().win();
    browser.choose("Share").choose("Keep this level").until(|game| !game.get::<Store>().kept_levels().is_empty());
    let level = browser.session().fingerprint;
    browser.until(|game| game.get::<Store>().best_run(level).is_some());
    page.is_persistent.store(true, Relaxed);
    browser.tap(KeyCode::Escape).choose("Onward").reach(Screen::Story).tap(KeyCode::Escape).frames(200);
    assert_eq!(browser.screen(), Screen::Journey);
    page.is_persistent.store(false, Relaxed);
    browser.reach(Screen::Backup).choose("Download a backup").until(|game| game.shows("Sent to your downloads"));
    assert_eq!(browser.frames(30).screen(), Screen::Journey, "it is offered once");

    let (name, text) = page.saved.lock().unwrap().remove(0);
    let mut desktop = Game::new("");
    let path = desktop.folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    for news in ["It added a journey in slot 1, and 1 kept level", "were here already"] {
        desktop.drop_file(path.clone()).until(|game| game.shows(news));
    }
    let desktop = desktop.restart("");
    assert_eq!(desktop.get::<Profile>(), browser.get::<Profile>());
    assert!(!desktop.get::<Settings>().flashes && desktop.get::<Store>().best_run(level).is_some());
    assert_eq!(desktop.get::<Store>().kept_levels().len(), 1);
}

#[test]
fn a_desktop_writes_a_backup_and_one_that_comes_in_replaces_nothing() {
    let mut game = Game::journey_at(Stop::new(0, Place::Second), |_| {});
    let own = game.folder.path().join("levels/Stroll.txt");
    file::write(&own, b"M-F\nXXX").unwrap();
    game.drop_file(sample("backup-1.upbeat-backup")).until(|game| game.shows("Nothing was replaced"));
    assert_eq!((game.slot_seeds(), game.get::<Store>().kept_levels().len()), ([Some(7), Some(4711), None], 2));
    assert_eq!(file::read_text(&own).unwrap(), "M-F\nXXX");
    game.jump_to(Screen::Slots)
        .choose("To or from a file")
        .choose("Make a backup")
        .until(|game| game.shows("Saved as"));
    let backup: Backup = file::load(&game.get::<Store>().files_to_bring_in()[0]).unwrap();
    assert_eq!((&backup.profile, backup.files.len()), (game.get::<Profile>(), 2));

    game.tap(KeyCode::Escape).choose("Erase a journey").choose("Slot 1").choose("Erase it").choose("To or from");
    game.until(|game| game.shows("Bring in Backup")).choose("Bring in Backup");
    assert_eq!(game.until(|game| game.shows("It added a journey in slot 1")).slot_seeds(), [Some(7), Some(4711), None]);
}

#[test]
fn a_backup_is_said_to_be_in_only_once_a_reload_would_find_it() {
    let mut database = Database::default();
    let vault = database.open_tab();
    let (mut game, _) = Game::in_a_page(&vault, &[]);
    let text = r#"(format: "upbeat-backup", version: 1, data: (made_on: 1, profile: (journey: (seed: 5)), settings: (), files: {}))"#;
    game.drop_file(vault.receive("bare.upbeat-backup", text.as_bytes())).until(|game| game.shows("Continue"));
    assert!(!game.saved().frames(10).shows("is in"));
    game.with_the_database(&mut database, "is in");
    assert_eq!(Game::in_a_page(&database.open_tab(), &[]).0.journey().seed, 5);
}

#[test]
fn a_backup_that_is_named_as_a_slot_file_still_comes_in() {
    let mut game = Game::new("");
    let path = game.folder.path().join("renamed.upbeat");
    std::fs::copy(sample("backup-1.upbeat-backup"), &path).unwrap();
    game.drop_file(path).until(|game| game.shows("It added a journey in slot 1"));
}

#[test]
fn a_backup_can_put_no_file_outside_the_data_s_own_folders() {
    let (mut game, text) = (Game::new(""), file::read_text(&sample("backup-1.upbeat-backup")).unwrap());
    for name in [
        "../out.txt",
        "levels/../../out.txt",
        "levels/..",
        "/tmp/out.txt",
        "profile.ron",
        "levels/C:out",
        "levels/nul.txt",
    ] {
        let path = game.folder.path().join("sent.upbeat-backup");
        std::fs::write(&path, text.replace("levels/Stroll.txt", name)).unwrap();
        game.drop_file(path).until(|game| game.shows(&format!("{name:?}")));
        assert!(game.shows("not one of Upbeat's files") && game.slot_seeds() == [None; 3]);
    }
}

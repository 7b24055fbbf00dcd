//! A save slot goes between a desktop and a browser as a file.

use bevy::prelude::*;
use upbeat_files::file;
use upbeat_levels::Mode;

use super::Game;
use super::formats::sample;
use crate::states::Screen;
use crate::store::vault::Vault;
use crate::store::{Journey, Profile, SlotFile, Store};

fn carried() -> SlotFile {
    file::load(&sample("slot-1.upbeat")).unwrap()
}

#[test]
fn a_journey_goes_from_a_browser_to_a_desktop_and_back_whole() {
    let vault = Vault::new(String::new());
    let (mut browser, page) = Game::in_a_page(&vault, &[]);
    let bytes = std::fs::read(sample("slot-1.upbeat")).unwrap();
    browser.drop_file(vault.receive("mine (1).upbeat", &bytes)).choose("Put it in slot 2");
    let profile = browser.get::<Profile>();
    assert_eq!((profile.slot(), profile.m(Mode::Platformer).get(), profile.taught.len()), (2, 6.5, 2));
    assert_eq!(profile.journey.as_ref().unwrap().frontier().to_string(), "1-2");
    browser.choose("To or from a file").choose("Save slot 2").until(|_| !page.saved.lock().unwrap().is_empty());
    let (name, text) = page.saved.lock().unwrap().remove(0);
    assert_eq!(name, "Journey 4711 at 1-2.upbeat");

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sent.upbeat"), text).unwrap();
    let mut desktop = Game::in_folder(folder, "@/sent.upbeat");
    desktop.reach(Screen::Carry).choose("Put it in slot 1");
    let mut desktop = desktop.restart("");
    desktop.choose("Save slots").choose("To or from a file").choose("Save slot 1").until(|game| game.shows("Saved as"));
    assert_eq!(file::load(&desktop.get::<Store>().files_to_bring_in()[0]), Ok(carried()));

    desktop.tap(KeyCode::Escape).choose("To or from a file").until(|game| game.shows("Bring in Journey"));
    desktop.choose("Bring in Journey").choose("Put it in slot 3");
    assert_eq!(desktop.get::<Profile>().slot_file(3), Some(carried()));
}

#[test]
fn a_slot_in_use_is_replaced_only_after_a_question_and_never_by_a_bad_file() {
    let mut game = Game::new("");
    game.app.world_mut().resource_mut::<Profile>().journey = Some(Journey::new(9));
    let seed = |game: &Game| game.get::<Profile>().journey_in(1).unwrap().seed;
    game.drop_file(sample("slot-1.upbeat")).choose("Put it in slot 1").choose("Keep it").choose("Cancel");
    assert_eq!((game.screen(), seed(&game)), (Screen::Slots, 9));

    game.choose("To or from a file").drop_file(sample("level-1.ron"));
    game.until(|game| game.shows("where a \"upbeat-slot\" file is needed"));
    game.drop_file(sample("slot-1.upbeat")).choose("Put it in slot 1").choose("Replace it");
    assert_eq!(seed(&game), 4711);
}

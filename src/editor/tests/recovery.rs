//! The work of an editor that stopped.

use bevy_egui::egui::{Key, Modifiers};
use upbeat_campaign::Day;
use upbeat_levels::Mode;
use upbeat_platformer::Tile;

use super::{EditorTest, store};
use crate::store::Store;
use crate::wall_clock;

const OFFER: Option<&str> = Some("Recover your work?");
const LEVEL: &str = include_str!("../../../tests/formats/level-1.ron");
const STAMP: &str = include_str!("../../../tests/formats/autosave-stamp-1.ron");

/// An editor has stopped with a tile painted that `a.ron` lacks.
fn after_a_crash() -> Store {
    let store = store();
    EditorTest::with(&store, None).save_as("a").click_cell(5, 5);
    store
}

#[test]
fn locks_and_pins_are_in_the_copy_that_is_left_when_the_game_ends_unasked() {
    for mode in Mode::ALL {
        let mut test = EditorTest::new(mode, 1280.0, 720.0);
        test.tap(Modifiers::NONE, Key::S).drag_cells((4, 4), (6, 6)).tap(Modifiers::NONE, Key::L);
        let (locks, store) = (test.editor.mode_editor.locks(), test.editor.store.clone());
        assert!(test.editor.is_unsaved() && !locks.is_empty());
        drop(test);
        let mut next = EditorTest::with(&store, None);
        assert_eq!((next.enter().editor.mode_editor.mode(), next.editor.mode_editor.locks()), (mode, locks));
    }
}

#[test]
fn work_is_offered_once_with_its_date_and_waits_in_the_file_menu() {
    let today = || format!("a.ron: {}", Day::at(wall_clock::now().as_secs()));
    let (before, mut test) = (today(), EditorTest::with(&after_a_crash(), None));
    assert!(test.dialog() == OFFER && (test.shows(&before) || test.shows(&today())));
    test.answer("Later").tap(Modifiers::NONE, Key::F5);
    assert!(test.editor.handover.take().is_some());
    // The trial ends.
    test.editor.offer_recovery();
    assert_eq!(test.dialog(), None);
    assert_eq!(test.menu("File", "Recover work").answer("Recover").level().tile(5, 5), Tile::Ground);
    assert!(test.command(Key::S).shows("Saved a.ron."), "a file that has not changed is saved over");
    assert!(test.menu("File", "Recover work").shows("There is no work to recover."));
}

#[test]
fn a_copy_that_is_older_than_its_file_is_not_saved_over_it_unasked() {
    let store = after_a_crash();
    let mut between = EditorTest::with(&store, None);
    let path = between.kept("a.ron");
    let newer = between.answer("Later").drop_file(&path).click_cell(9, 9).command(Key::S).level();
    drop(between);
    let mut test = EditorTest::with(&store, None);
    assert!(test.shows("The file has changed since"));
    assert_eq!(test.enter().command(Key::S).dialog(), Some("The file has changed"));
    test.enter().enter();
    assert_eq!(test.stored("a.ron").document.platformer(), Some(&newer));
    assert_eq!(test.stored("a (2).ron").document.platformer().unwrap().tile(5, 5), Tile::Ground);
}

#[test]
fn recovering_asks_about_the_work_that_is_open() {
    let mut test = EditorTest::with(&after_a_crash(), None);
    test.answer("Later").click_cell(9, 9).menu("File", "Recover work").enter();
    assert_eq!(test.dialog(), Some("Unsaved work"));
    assert_eq!(test.answer("Discard").level().tile(5, 5), Tile::Ground);
    assert_eq!(test.editor.store.removed_levels().len(), 1);
}

#[test]
fn every_copy_is_listed_and_a_double_click_discards_only_one_which_can_be_brought_back() {
    let store = after_a_crash();
    EditorTest::with(&store, None).answer("Later").click_cell(9, 9);
    let mut test = EditorTest::with(&store, None);
    assert!(test.shows("A new level: ") && test.shows("a.ron: "));
    test.click("row 1").answer("Discard").click("Discard");
    assert!(test.shows("A new level: ") && !test.shows("a.ron: "));
    assert_eq!(test.answer("Later").menu("File", "Removed levels").enter().level().tile(5, 5), Tile::Ground);
}

#[test]
fn a_copy_opens_with_a_stamp_of_version_1_and_with_none() {
    for (stamp, date) in [(Some(STAMP), "a.ron: 2026-12-22 09:05 UTC"), (None, "a.ron: begun 2026-12-22 08:00 UTC")] {
        let store = store();
        let (copy, file) = (store.autosaves().join("1797926400000-7.ron"), store.levels_folder().join("a.ron"));
        let beside = [("ron", Some(LEVEL)), ("lock", file.to_str()), ("stamp", stamp)];
        for (ending, text) in beside.into_iter().filter_map(|(ending, text)| Some((ending, text?))) {
            store.storage.write(&copy.with_extension(ending), text).unwrap();
        }
        store.files.write(&file, LEVEL).unwrap();
        let mut test = EditorTest::with(&store, None);
        assert!(test.shows(date), "{:?}", test.editor.trace());
        assert_eq!(test.enter().level().width(), 16);
        assert_eq!(test.command(Key::S).dialog(), Some("The file has changed"));
    }
}

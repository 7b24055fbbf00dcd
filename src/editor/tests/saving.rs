//! Saving on a desktop: other formats, files that have changed, and the questions that guard work.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Event, Key, Modifiers};
use upbeat_editor::Draft;
use upbeat_evolve::{Curve, Difficulty};
use upbeat_levels::{Locks, Mode};
use upbeat_platformer::Tile;

use super::{EditorTest, store};
use crate::editor::aim::Aim;
use crate::store::{Disk, Store};

/// With a text level open.
fn editing_text() -> (EditorTest, PathBuf) {
    let mut test = EditorTest::with(&store(), None);
    let path = test.kept("old.txt");
    test.editor.store.files.write(&path, &Draft::blank(40).level().to_text()).unwrap();
    test.drop_file(&path);
    (test, path)
}

fn has_a_copy(test: &mut EditorTest) -> bool {
    test.editor.autosave_now();
    !test.editor.store.storage.list(&test.editor.store.autosaves()).is_empty()
}

#[test]
fn a_lift_in_a_text_level_is_saved_as_ron_before_the_editor_closes() {
    let (mut test, path) = editing_text();
    let text = test.editor.store.files.read(&path).unwrap();
    test.take("lift").click_cell(10, 10).close().answer("Save");
    assert!(test.shows("old.txt cannot hold the devices: lift (1)") && !test.has_quit());
    assert!(test.answer("Save as .ron").has_quit());
    assert_eq!(test.stored("old.ron").document.platformer().unwrap().devices().len(), 1);
    assert_eq!(test.editor.store.files.read(&path).unwrap(), text);
}

#[test]
fn a_text_that_is_written_anyway_leaves_the_work_unsaved() {
    let (mut test, _) = editing_text();
    test.click_cell(5, 5).take("lift").click_cell(10, 10).close().answer("Save").answer("Write it anyway");
    assert_eq!(test.stored("old.txt").document.platformer().unwrap().tile(5, 5), Tile::Ground);
    assert_eq!((test.dialog(), test.has_quit()), (Some("Unsaved work"), false));
    assert!(has_a_copy(&mut test));
    test.answer("Cancel").command(Key::Z).command(Key::Z);
    assert!(test.editor.is_unsaved(), "the file no longer holds the level as it was opened");
}

#[test]
fn a_text_that_holds_everything_is_a_save_and_one_without_the_locks_or_the_m_is_not() {
    let (mut test, _) = editing_text();
    assert!(test.click_cell(5, 5).command(Key::S).shows("Saved old.txt."));
    assert!(!test.editor.is_unsaved() && !has_a_copy(&mut test));
    test.click("peak")
        .tap(Modifiers::NONE, Key::S)
        .drag_cells((4, 4), (6, 6))
        .tap(Modifiers::NONE, Key::L)
        .command(Key::S);
    assert!(test.shows("cannot hold the locks, the M that you chose") && test.editor.is_unsaved());
}

#[test]
fn a_graph_is_only_a_copy() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    assert!(test.tap(Modifiers::NONE, Key::L).save_as("plan.dot").shows("so it is only a copy"));
    assert!(test.editor.store.files.exists(&test.kept("plan.dot")) && test.editor.is_unsaved());
    assert!(!test.close().enter().write("plan.dot").enter().has_quit());
    assert!(test.enter().has_quit());
    assert_eq!(test.stored("plan.ron").locks.rooms.len(), 1);
}

#[test]
fn a_file_that_has_changed_is_replaced_only_on_request_and_can_be_brought_back() {
    let (mut test, path) = editing_text();
    let theirs = Draft::blank(55).level().clone();
    test.editor.store.files.write(&path, &theirs.to_text()).unwrap();
    assert_eq!(test.click_cell(5, 5).command(Key::S).dialog(), Some("The file has changed"));
    assert_eq!(test.stored("old.txt").document.platformer(), Some(&theirs));
    assert!(test.answer("Replace").shows("Saved old.txt."));
    assert_eq!(test.click_cell(6, 5).command(Key::S).dialog(), None, "its own save is no change");
    assert_eq!(test.menu("File", "Removed levels").enter().level(), theirs);
}

#[test]
fn a_doubled_or_held_enter_replaces_nothing() {
    let (mut test, _) = editing_text();
    let first = test.save_as("a").level();
    test.command(Key::N).click_cell(5, 5).save_as("a");
    assert_eq!(test.dialog(), Some("Replace the file?"));
    let (key, modifiers) = (Key::Enter, Modifiers::NONE);
    let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    (0..10).for_each(|_| _ = test.frame(vec![event(true)]));
    assert_eq!(test.frame(vec![event(false)]).dialog(), Some("Save as"));
    assert!(test.enter().shows("Saved a (2).ron."));
    assert_eq!(test.stored("a.ron").document.platformer(), Some(&first));
}

#[test]
fn repeated_clicks_discard_nothing_and_what_is_discarded_can_be_brought_back() {
    for mode in Mode::ALL {
        let mut test = EditorTest::new(mode, 854.0, 480.0);
        test.command(Key::T).write("mine").enter().click_cell(5, 5);
        let work = test.editor.document();
        test.command(Key::W);
        (0..12).for_each(|_| _ = test.click("Discard"));
        assert_eq!(test.dialog(), Some("Unsaved work"));
        assert!(!test.answer("Discard").editor.is_unsaved() && !has_a_copy(&mut test));
        assert!(test.menu("File", "Removed levels").shows("mine discarded.ron"));
        assert_eq!(test.answer("Bring back").editor.document(), work);
    }
}

#[test]
fn work_of_which_no_copy_can_be_kept_is_discarded_only_after_another_question() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::on_this_machine(Disk, Some(folder.path().to_owned()));
    // A file is where the folder should be.
    store.storage.write(&store.removed_folder(), "").unwrap();
    let mut test = EditorTest::with(&store, None);
    assert_eq!(test.click_cell(5, 5).close().answer("Discard").dialog(), Some("No copy could be kept"));
    assert!(test.enter().editor.is_unsaved() && has_a_copy(&mut test));
    assert!(test.close().answer("Discard").answer("Discard for good").has_quit());
}

#[test]
fn a_click_beside_a_question_that_has_just_come_does_not_close_it() {
    let mut test = EditorTest::with(&store(), None);
    let leave = test.click_cell(5, 5).click("File").place("Leave");
    assert_eq!(test.drag(leave, leave).drag(leave, leave).dialog(), Some("Unsaved work"));
    assert_eq!(test.pause().drag(leave, leave).dialog(), None);
}

#[test]
fn the_newest_file_s_error_shows_and_goes_when_a_file_opens() {
    let (mut test, good) = editing_text();
    test.drop_file(Path::new("first.ron")).drop_file(Path::new("second.ron"));
    assert!(test.shows("second.ron") && !test.shows("first.ron"));
    assert_eq!(test.drop_file(&good).dialog(), None);
    assert!(test.shows("Opened old.txt") && !test.shows("second.ron"));
}

#[test]
fn ctrl_s_saves_from_the_search_field_whose_letters_are_no_commands() {
    let mut test = EditorTest::with(&store(), None);
    test.click_cell(5, 5).command(Key::F).write("p").command(Key::A).write("lift");
    assert!(test.editor.workspace.search == "lift" && test.editor.handover.is_none());
    assert!(test.command(Key::S).write("bridge").enter().shows("Saved bridge.ron."));
    assert!(!test.click_cell(6, 5).click("search").command(Key::S).editor.is_unsaved());
}

#[test]
fn the_aim_is_saved_with_a_level_and_does_not_pass_to_the_next() {
    for mode in Mode::ALL {
        let mut test = EditorTest::new(mode, 1280.0, 720.0);
        let (aim, path) = (Aim { m: Difficulty::nearest(9.5), curve: Curve::Peak }, test.kept("a.ron"));
        test.editor.workspace.aim = aim.clone();
        assert!(test.editor.is_unsaved());
        assert!(!test.save_as("a").editor.is_unsaved());
        let editor = &test.command(Key::N).editor;
        assert_eq!((&editor.workspace.aim, editor.locks()), (&Aim::default(), Locks::default()));
        assert_eq!(test.drop_file(&path).editor.workspace.aim, aim);
    }
}

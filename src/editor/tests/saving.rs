//! Saving on a desktop: other formats, files that have changed, and the questions that guard work.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Event, Key, Modifiers};
use upbeat_editor::Draft;
use upbeat_evolve::{Curve, Difficulty};
use upbeat_levels::{Locks, Mode};
use upbeat_platformer::Tile;

use super::{Sitting, store};
use crate::editor::alternatives::Aim;
use crate::store::{Disk, Store};

/// With a text level open.
fn editing_text() -> (Sitting, PathBuf) {
    let mut sitting = Sitting::with(&store(), None);
    let path = sitting.kept("old.txt");
    sitting.editor.store.files.write(&path, &Draft::blank(40).level().to_text()).unwrap();
    sitting.drop_file(&path);
    (sitting, path)
}

fn has_a_copy(sitting: &mut Sitting) -> bool {
    sitting.editor.autosave_now();
    !sitting.editor.store.storage.list(&sitting.editor.store.autosaves()).is_empty()
}

#[test]
fn a_lift_in_a_text_level_is_saved_as_ron_before_the_editor_closes() {
    let (mut sitting, path) = editing_text();
    let text = sitting.editor.store.files.read(&path).unwrap();
    sitting.take("lift").click_cell(10, 10).close().answer("Save");
    assert!(sitting.shows("old.txt cannot hold the devices: lift (1)") && !sitting.has_quit());
    assert!(sitting.answer("Save as .ron").has_quit());
    assert_eq!(sitting.stored("old.ron").document.platformer().unwrap().devices().len(), 1);
    assert_eq!(sitting.editor.store.files.read(&path).unwrap(), text);
}

#[test]
fn a_text_that_is_written_anyway_leaves_the_work_unsaved() {
    let (mut sitting, _) = editing_text();
    sitting.click_cell(5, 5).take("lift").click_cell(10, 10).close().answer("Save").answer("Write it anyway");
    assert_eq!(sitting.stored("old.txt").document.platformer().unwrap().tile(5, 5), Tile::Ground);
    assert_eq!((sitting.dialog(), sitting.has_quit()), (Some("Unsaved work"), false));
    assert!(has_a_copy(&mut sitting));
    sitting.answer("Cancel").command(Key::Z).command(Key::Z);
    assert!(sitting.editor.is_unsaved(), "the file no longer holds the level as it was opened");
}

#[test]
fn a_text_that_holds_everything_is_a_save_and_one_without_the_locks_or_the_m_is_not() {
    let (mut sitting, _) = editing_text();
    assert!(sitting.click_cell(5, 5).command(Key::S).shows("Saved old.txt."));
    assert!(!sitting.editor.is_unsaved() && !has_a_copy(&mut sitting));
    sitting
        .click("peak")
        .tap(Modifiers::NONE, Key::S)
        .drag_cells((4, 4), (6, 6))
        .tap(Modifiers::NONE, Key::L)
        .command(Key::S);
    assert!(sitting.shows("cannot hold the locks, the M that you chose") && sitting.editor.is_unsaved());
}

#[test]
fn a_graph_is_only_a_copy() {
    let mut sitting = Sitting::new(Mode::Dungeon, 1280.0, 720.0);
    assert!(sitting.tap(Modifiers::NONE, Key::L).save_as("plan.dot").shows("so it is only a copy"));
    assert!(sitting.editor.store.files.exists(&sitting.kept("plan.dot")) && sitting.editor.is_unsaved());
    assert!(!sitting.close().enter().write("plan.dot").enter().has_quit());
    assert!(sitting.enter().has_quit());
    assert_eq!(sitting.stored("plan.ron").locks.rooms.len(), 1);
}

#[test]
fn a_file_that_has_changed_is_replaced_only_on_request_and_can_be_brought_back() {
    let (mut sitting, path) = editing_text();
    let theirs = Draft::blank(55).level().clone();
    sitting.editor.store.files.write(&path, &theirs.to_text()).unwrap();
    assert_eq!(sitting.click_cell(5, 5).command(Key::S).dialog(), Some("The file has changed"));
    assert_eq!(sitting.stored("old.txt").document.platformer(), Some(&theirs));
    assert!(sitting.answer("Replace").shows("Saved old.txt."));
    assert_eq!(sitting.click_cell(6, 5).command(Key::S).dialog(), None, "its own save is no change");
    assert_eq!(sitting.menu("File", "Removed levels").enter().level(), theirs);
}

#[test]
fn a_doubled_or_held_enter_replaces_nothing() {
    let (mut sitting, _) = editing_text();
    let first = sitting.save_as("a").level();
    sitting.command(Key::N).click_cell(5, 5).save_as("a");
    assert_eq!(sitting.dialog(), Some("Replace the file?"));
    let (key, modifiers) = (Key::Enter, Modifiers::NONE);
    let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
    (0..10).for_each(|_| _ = sitting.frame(vec![event(true)]));
    assert_eq!(sitting.frame(vec![event(false)]).dialog(), Some("Save as"));
    assert!(sitting.enter().shows("Saved a (2).ron."));
    assert_eq!(sitting.stored("a.ron").document.platformer(), Some(&first));
}

#[test]
fn repeated_clicks_discard_nothing_and_what_is_discarded_can_be_brought_back() {
    for mode in Mode::ALL {
        let mut sitting = Sitting::new(mode, 854.0, 480.0);
        sitting.command(Key::T).write("mine").enter().click_cell(5, 5);
        let work = sitting.editor.document();
        sitting.command(Key::W);
        (0..12).for_each(|_| _ = sitting.click("Discard"));
        assert_eq!(sitting.dialog(), Some("Unsaved work"));
        assert!(!sitting.answer("Discard").editor.is_unsaved() && !has_a_copy(&mut sitting));
        assert!(sitting.menu("File", "Removed levels").shows("mine discarded.ron"));
        assert_eq!(sitting.answer("Bring back").editor.document(), work);
    }
}

#[test]
fn work_of_which_no_copy_can_be_kept_is_discarded_only_after_another_question() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::on_this_machine(Disk, Some(folder.path().to_owned()));
    // A file is where the folder should be.
    store.storage.write(&store.removed_folder(), "").unwrap();
    let mut sitting = Sitting::with(&store, None);
    assert_eq!(sitting.click_cell(5, 5).close().answer("Discard").dialog(), Some("No copy could be kept"));
    assert!(sitting.enter().editor.is_unsaved() && has_a_copy(&mut sitting));
    assert!(sitting.close().answer("Discard").answer("Discard for good").has_quit());
}

#[test]
fn a_click_beside_a_question_that_has_just_come_does_not_close_it() {
    let mut sitting = Sitting::with(&store(), None);
    let leave = sitting.click_cell(5, 5).click("File").place("Leave");
    assert_eq!(sitting.drag(leave, leave).drag(leave, leave).dialog(), Some("Unsaved work"));
    assert_eq!(sitting.pause().drag(leave, leave).dialog(), None);
}

#[test]
fn the_newest_file_s_error_shows_and_goes_when_a_file_opens() {
    let (mut sitting, good) = editing_text();
    sitting.drop_file(Path::new("first.ron")).drop_file(Path::new("second.ron"));
    assert!(sitting.shows("second.ron") && !sitting.shows("first.ron"));
    assert_eq!(sitting.drop_file(&good).dialog(), None);
    assert!(sitting.shows("Opened old.txt") && !sitting.shows("second.ron"));
}

#[test]
fn ctrl_s_saves_from_the_search_field_whose_letters_are_no_commands() {
    let mut sitting = Sitting::with(&store(), None);
    sitting.click_cell(5, 5).command(Key::F).write("p").command(Key::A).write("lift");
    assert!(sitting.editor.desk.search == "lift" && sitting.editor.errand.is_none());
    assert!(sitting.command(Key::S).write("bridge").enter().shows("Saved bridge.ron."));
    assert!(!sitting.click_cell(6, 5).click("search").command(Key::S).editor.is_unsaved());
}

#[test]
fn the_aim_is_saved_with_a_level_and_does_not_pass_to_the_next() {
    for mode in Mode::ALL {
        let mut sitting = Sitting::new(mode, 1280.0, 720.0);
        let (aim, path) = (Aim { m: Difficulty::nearest(9.5), curve: Curve::Peak }, sitting.kept("a.ron"));
        sitting.editor.desk.aim = aim.clone();
        assert!(sitting.editor.is_unsaved());
        assert!(!sitting.save_as("a").editor.is_unsaved());
        let editor = &sitting.command(Key::N).editor;
        assert_eq!((&editor.desk.aim, editor.locks()), (&Aim::default(), Locks::default()));
        assert_eq!(sitting.drop_file(&path).editor.desk.aim, aim);
    }
}

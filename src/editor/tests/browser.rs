//! The editor in a web browser, whose storage answers late and may refuse.

use std::sync::{Arc, Mutex};

use bevy_egui::egui::{Key, Modifiers};
use upbeat_platformer::Tile;

use super::EditorTest;
use crate::page::{Host, Page};
use crate::store::Store;
use crate::store::vault::database::Database;

const FULL: &str = "The browser's storage is full.";

/// A page that keeps the name and the text of each download, and does nothing else.
#[derive(Default)]
struct Downloads(Mutex<Vec<(String, String)>>);

impl Host for Downloads {
    fn link(&self, query: &str) -> String {
        query.to_owned()
    }

    fn copy(&self, _: &str) {}

    fn take_copy_outcome(&self) -> Option<bool> {
        Some(false)
    }

    fn ask_for_paste(&self) {}

    fn is_storage_persistent(&self) -> bool {
        true
    }

    fn pick_file(&self) {}

    fn save_file(&self, name: &str, text: &str) {
        self.0.lock().unwrap().push((name.to_owned(), text.to_owned()));
    }
}

impl Downloads {
    fn names(&self) -> Vec<String> {
        self.0.lock().unwrap().iter().map(|file| file.0.clone()).collect()
    }
}

fn open_tab(database: &mut Database) -> (EditorTest, Arc<Downloads>) {
    let downloads = Arc::new(Downloads::default());
    (EditorTest::with(&Store::in_a_browser(&database.open_tab()), Some(Page(downloads.clone()))), downloads)
}

/// With `bridge.ron` saved and open.
fn with_a_kept_level(database: &mut Database) -> (EditorTest, Arc<Downloads>) {
    let (mut test, downloads) = open_tab(database);
    test.click_cell(5, 5).command(Key::S).write("bridge").enter();
    database.settle();
    test.frames(1);
    (test, downloads)
}

fn copies(database: &Database) -> usize {
    database.records.keys().filter(|path| path.starts_with("data/autosave")).count()
}

#[test]
fn a_typed_name_takes_the_place_of_the_one_that_is_offered() {
    let (test, _) = with_a_kept_level(&mut Database::default());
    assert_eq!(test.editor.store.kept_levels(), [test.kept("bridge.ron")]);
    assert!(test.shows("Saved bridge.ron in this browser"));
}

#[test]
fn nothing_is_called_saved_and_the_editor_stays_until_the_browser_has_stored_it() {
    let mut database = Database::default();
    let (mut test, _) = with_a_kept_level(&mut database);
    test.click_cell(6, 5).close().answer("Save");
    assert!(test.shows("Saving…") && test.editor.is_unsaved() && !test.has_quit());
    database.settle();
    assert!(test.frames(1).has_quit());
    database.settle();
    assert_eq!(copies(&database), 0);
}

#[test]
fn a_refused_save_says_so_and_keeps_the_copy_until_it_goes_through() {
    let mut database = Database::default();
    let (mut test, downloads) = with_a_kept_level(&mut database);
    test.click_cell(6, 5).editor.autosave_now();
    database.settle();
    database.refusal = Some(FULL);
    test.close().answer("Save");
    database.settle();
    assert_eq!(test.frames(1).dialog(), Some("Not saved"));
    assert!(test.shows(FULL) && !test.shows("Saved") && test.editor.is_unsaved());
    assert!(!test.editor.store.storage.list(&test.editor.store.autosaves()).is_empty());
    assert!(test.answer("Download").editor.is_unsaved());
    assert_eq!(downloads.names(), ["bridge.ron"]);
    database.refusal = None;
    database.settle();
    assert!(test.frames(1).shows("Saved bridge.ron") && !test.editor.is_unsaved() && !test.has_quit());
}

#[test]
fn an_edit_made_while_a_save_is_on_its_way_is_not_left_behind() {
    let mut database = Database::default();
    let (mut test, _) = with_a_kept_level(&mut database);
    test.click_cell(6, 5).close().answer("Save").click_cell(7, 5);
    database.settle();
    assert_eq!((test.frames(1).dialog(), test.has_quit()), (Some("Unsaved work"), false));
}

#[test]
fn of_two_tabs_that_save_one_level_at_once_only_one_says_saved() {
    let mut database = Database::default();
    let (mut first, _) = with_a_kept_level(&mut database);
    let (mut second, _) = open_tab(&mut database);
    second.command(Key::O).click("bridge.ron").enter().click_cell(7, 5).command(Key::S);
    first.click_cell(6, 5).command(Key::S);
    database.settle();
    assert!(first.frames(1).shows("Saved bridge.ron"));
    assert!(second.frames(1).shows("Another tab has just changed bridge.ron") && second.editor.is_unsaved());
}

#[test]
fn a_graph_and_a_text_are_downloaded_and_the_work_stays_unsaved() {
    let (mut test, downloads) = open_tab(&mut Database::default());
    test.take("lift").click_cell(10, 10).menu("File", "Download as text");
    assert!(test.shows("cannot hold the devices") && test.editor.is_unsaved());
    test.menu("File", "New dungeon").answer("Discard").tap(Modifiers::NONE, Key::L);
    test.menu("File", "Download the graph").save_as("plan.dot").command(Key::D);
    assert_eq!(downloads.names(), ["level.txt", "level.dot", "plan.dot", "level.ron"]);
    assert!(downloads.0.lock().unwrap()[1].1.starts_with("graph mission") && test.editor.is_unsaved());
}

#[test]
fn a_kept_level_is_renamed_downloaded_removed_and_brought_back() {
    let mut database = Database::default();
    let (mut test, downloads) = with_a_kept_level(&mut database);
    test.command(Key::O).click("bridge.ron").click("Rename…").frames(2).write("ford").enter();
    assert_eq!(test.editor.store.kept_levels(), [test.kept("ford.ron")]);
    assert!(test.editor.title() == "ford" && !test.editor.is_unsaved(), "the open level follows its file");
    test.click("Download");
    assert_eq!(downloads.names(), ["ford.ron"]);
    test.command(Key::O).click("ford.ron").click("Remove…").click("Remove").enter();
    assert_eq!(test.editor.store.kept_levels().len(), 1, "repeated presses remove nothing");
    test.click("Remove…").answer("Remove");
    assert!(test.editor.store.kept_levels().is_empty() && test.editor.is_unsaved());
    test.answer("Cancel").close().answer("Discard");
    database.settle();

    let (mut next, _) = open_tab(&mut database);
    next.command(Key::O).click("Removed levels…").answer("Erase…").answer("Erase");
    assert!(!next.shows("discarded.ron"));
    assert_eq!(next.answer("Bring back").level().tile(5, 5), Tile::Ground);
    assert_eq!(next.editor.store.kept_levels(), [next.kept("ford.ron")]);
}

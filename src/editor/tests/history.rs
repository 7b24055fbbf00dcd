//! What undo takes back, and what outlasts it.

use bevy_egui::egui::{Key, Modifiers};
use upbeat_evolve::Curve;
use upbeat_levels::Mode;
use upbeat_platformer::Library;

use super::{EditorTest, store};

#[test]
fn a_title_and_an_aim_are_undone_in_their_turn() {
    for mode in Mode::ALL {
        let mut test = EditorTest::new(mode, 1280.0, 720.0);
        test.command(Key::T).write("first").enter().click_cell(5, 5);
        let painted = test.editor.document();
        test.click("peak").command(Key::T).write("second").enter();
        assert_eq!(test.editor.title(), "second");
        assert!(test.command(Key::Z).shows("Undo: Title"));
        assert_eq!((test.editor.document(), &test.editor.workspace.aim.curve), (painted, &Curve::Peak));
        assert_eq!(test.command(Key::Z).editor.workspace.aim.curve, Curve::Flat);
        assert!(!test.command(Key::Z).command(Key::Z).editor.is_unsaved());
        (0..4).for_each(|_| _ = test.command(Key::Y));
        assert_eq!((test.editor.title(), &test.editor.workspace.aim.curve), ("second", &Curve::Peak));
    }
}

#[test]
fn the_alternatives_outlast_an_undo_and_come_back_after_a_stray_edit() {
    let mut test = EditorTest::with(&store(), None);
    let original = test.click_cell(5, 2).level();
    test.click("rhythm").tap(Modifiers::NONE, Key::S).drag_cells((8, 0), (30, 15));
    let first = test.command(Key::R).until("Proven alternatives").level();
    assert_eq!(test.command(Key::Z).level(), original);
    assert_eq!(test.click("use A").level(), first);
    assert!(!test.tap(Modifiers::NONE, Key::B).click_cell(6, 2).shows("use A"));
    assert_eq!(test.command(Key::Z).click("use A").level(), first);
    assert_eq!(test.command(Key::Z).level(), original, "trying them is one step");
}

#[test]
fn a_double_click_deletes_one_chunk_which_can_be_put_back_in_a_later_run() {
    let store = store();
    // They are of one height, so each one's button comes to where the last one's was.
    let chunks = vec![Library::built_in().chunks[0].clone(); 4];
    store.storage.write(&store.chunks(), &Library { chunks }.to_string()).unwrap();
    let count = || store.load_with(&store.chunks(), Library::parse).unwrap().unwrap().chunks.len();
    let mut test = EditorTest::with(&store, None);
    let button = test.click("Chunks").pause().click("delete the chunk").place("delete the chunk");
    assert_eq!(count(), 3);
    assert_eq!(test.pause().drag(button, button).drag(button, button).place("delete the chunk"), button);
    assert_eq!(count(), 2);
    EditorTest::with(&store, None).click("Chunks").click("put back").click("put back");
    assert_eq!(count(), 4);
}

//! What undo takes back, and what outlasts it.

use bevy_egui::egui::{Key, Modifiers};
use upbeat_evolve::Curve;
use upbeat_levels::Mode;
use upbeat_platformer::Library;

use super::{Sitting, store};

#[test]
fn a_title_and_an_aim_are_undone_in_their_turn() {
    for mode in Mode::ALL {
        let mut sitting = Sitting::new(mode, 1280.0, 720.0);
        sitting.command(Key::T).write("first").enter().click_cell(5, 5);
        let painted = sitting.editor.document();
        sitting.click("peak").command(Key::T).write("second").enter();
        assert_eq!(sitting.editor.title(), "second");
        assert!(sitting.command(Key::Z).shows("Undo: Title"));
        assert_eq!((sitting.editor.document(), &sitting.editor.desk.aim.curve), (painted, &Curve::Peak));
        assert_eq!(sitting.command(Key::Z).editor.desk.aim.curve, Curve::Flat);
        assert!(!sitting.command(Key::Z).command(Key::Z).editor.is_unsaved());
        (0..4).for_each(|_| _ = sitting.command(Key::Y));
        assert_eq!((sitting.editor.title(), &sitting.editor.desk.aim.curve), ("second", &Curve::Peak));
    }
}

#[test]
fn the_alternatives_outlast_an_undo_and_come_back_after_a_stray_edit() {
    let mut sitting = Sitting::with(&store(), None);
    let original = sitting.click_cell(5, 2).level();
    sitting.click("rhythm").tap(Modifiers::NONE, Key::S).drag_cells((8, 0), (30, 15));
    let first = sitting.command(Key::R).until("Proven alternatives").level();
    assert_eq!(sitting.command(Key::Z).level(), original);
    assert_eq!(sitting.click("use A").level(), first);
    assert!(!sitting.tap(Modifiers::NONE, Key::B).click_cell(6, 2).shows("use A"));
    assert_eq!(sitting.command(Key::Z).click("use A").level(), first);
    assert_eq!(sitting.command(Key::Z).level(), original, "trying them is one step");
}

#[test]
fn a_double_click_deletes_one_chunk_which_can_be_put_back_in_a_later_run() {
    let store = store();
    // They are of one height, so each one's button comes to where the last one's was.
    let chunks = vec![Library::built_in().chunks[0].clone(); 4];
    store.storage.write(&store.chunks(), &Library { chunks }.to_string()).unwrap();
    let count = || store.load_with(&store.chunks(), Library::parse).unwrap().unwrap().chunks.len();
    let mut sitting = Sitting::with(&store, None);
    let button = sitting.click("Chunks").pause().click("delete the chunk").place("delete the chunk");
    assert_eq!(count(), 3);
    assert_eq!(sitting.pause().drag(button, button).drag(button, button).place("delete the chunk"), button);
    assert_eq!(count(), 2);
    Sitting::with(&store, None).click("Chunks").click("put back").click("put back");
    assert_eq!(count(), 4);
}

//! Locks follow what is moved, and pins keep the generator out.

use std::collections::BTreeSet;

use bevy_egui::egui::{Key, Modifiers};
use upbeat_editor::Area;
use upbeat_levels::Mode;
use upbeat_platformer::{Cell, Tile};

use super::{EditorTest, store};

fn cells(area: Area) -> BTreeSet<Cell> {
    area.columns().flat_map(|x| area.rows().map(move |y| Cell::new(x, y))).collect()
}

fn row(first: i32, last: i32, y: i32) -> BTreeSet<Cell> {
    cells(Area::between(Cell::new(first, y), Cell::new(last, y)))
}

/// With three tiles painted, selected and locked.
fn with_a_locked_ledge() -> EditorTest {
    let mut test = EditorTest::with(&store(), None);
    test.drag_cells((8, 11), (10, 11)).tap(Modifiers::NONE, Key::S).drag_cells((8, 11), (10, 11));
    test.tap(Modifiers::NONE, Key::L);
    test
}

#[test]
fn a_locked_part_that_is_dragged_takes_its_lock_along_and_the_generator_spares_it() {
    let mut test = with_a_locked_ledge();
    assert_eq!(test.drag_cells((9, 11), (19, 11)).editor.locks().cells, row(18, 20, 11));
    assert_eq!(test.command(Key::Z).editor.locks().cells, row(8, 10, 11));
    let moved = test.command(Key::Y).level();
    test.click("rhythm").drag_cells((6, 0), (30, 15)).command(Key::R).until("Proven alternatives");
    assert!((18..=20).all(|x| test.level().column(x) == moved.column(x)));
}

#[test]
fn a_cut_takes_its_locks_along_and_a_copy_does_not() {
    let mut test = with_a_locked_ledge();
    assert_eq!(test.command(Key::C).command(Key::V).click_cell(14, 5).editor.locks().cells, row(8, 10, 11));
    assert_eq!(test.command(Key::X).command(Key::V).click_cell(20, 8).editor.locks().cells, row(20, 22, 8));
    assert!(test.level().tile(20, 8) == Tile::Ground && !test.shows("That changed locked cells"));
}

#[test]
fn a_locked_device_stays_locked_when_it_is_dragged_or_cut() {
    let mut test = EditorTest::with(&store(), None);
    let is_locked_alone = |test: &mut EditorTest, at: Cell| {
        let lift = test.level().device(at).unwrap();
        test.editor.locks().cells == cells(Area::of_device(&lift))
    };
    test.take("lift").click_cell(6, 10).tap(Modifiers::NONE, Key::L);
    assert!(is_locked_alone(&mut test, Cell::new(6, 10)));
    assert!(is_locked_alone(test.drag_cells((6, 10), (12, 8)), Cell::new(12, 8)));
    assert!(is_locked_alone(test.command(Key::Z), Cell::new(6, 10)));
    test.click_cell(6, 10).command(Key::X).command(Key::V).click_cell(15, 6);
    assert!(is_locked_alone(&mut test, Cell::new(15, 6)));
}

#[test]
fn a_pinned_room_is_neither_redrawn_nor_retyped() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    test.click("add North").click("type").click("type fight").tap(Modifiers::NONE, Key::L);
    let pinned = test.editor.document();
    assert!(test.command(Key::R).shows("Room 2 is pinned"));
    assert_eq!(test.click("type").click("type shop").editor.document(), pinned);
    assert_ne!(test.tap(Modifiers::SHIFT, Key::L).click("type").click("type shop").editor.document(), pinned);
}

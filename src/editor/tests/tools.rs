//! The panels, and what the mouse and the keys do to a level.

use bevy_egui::egui::{Event, Key, Modifiers, PointerButton, pos2, vec2};
use upbeat_levels::Mode;

use super::EditorTest;
use crate::editor::Handover;

#[test]
fn the_level_keeps_most_of_a_small_window_and_nearly_all_with_the_panels_hidden() {
    let mut test = EditorTest::new(Mode::Platformer, 854.0, 480.0);
    let share = |test: &mut EditorTest| test.editor.workspace.view.rect.area() / test.window.area();
    assert!(share(&mut test) > 0.55);
    assert!(share(test.tap(Modifiers::NONE, Key::H)) > 0.85);
}

#[test]
fn a_device_s_handles_set_its_path_and_its_timing_in_one_step_each() {
    let mut test = EditorTest::new(Mode::Platformer, 1280.0, 720.0);
    let (at, side) = (test.take("lift").cell(10, 10), test.editor.workspace.view.placing().side);
    let end = test.drag(at, at).place("handle 0");
    let lag = test.drag(end, end + vec2(4.0, -2.0) * side).place("lag handle");
    let middle = pos2(test.place("beats").x, lag.y);
    test.drag(lag, middle);
    let numbers = |test: &mut EditorTest| -> Vec<_> {
        test.editor.document().platformer().unwrap().devices()[0].dials().iter().map(|dial| dial.value).collect()
    };
    assert_eq!(numbers(&mut test), [3, 10, 2, 16, 8], "width, across, up, beats and lag");
    assert_eq!(numbers(test.tap(Modifiers::COMMAND, Key::Z)), [3, 10, 2, 16, 0]);
    assert_eq!(numbers(test.tap(Modifiers::COMMAND, Key::Z)), [3, 6, 0, 8, 0]);
    let above = test.place("beats") - vec2(0.0, 7.0);
    assert!(test.drag(above, above).frames(5).shows("beat=8.00"));
}

#[test]
fn a_trial_from_over_a_pit_begins_beside_it_and_simulated_players_die_in_it() {
    let mut test = EditorTest::new(Mode::Platformer, 1280.0, 720.0);
    let (from, to) = (test.cell(10, 14), test.cell(18, 15));
    test.tap(Modifiers::NONE, Key::R).drag_with(PointerButton::Secondary, from, to);
    test.frame(vec![Event::PointerMoved(test.cell(12, 5))]).tap(Modifiers::NONE, Key::F6);
    let Some(Handover::Try(trial)) = test.editor.handover.take() else { panic!("there is no trial") };
    assert_eq!(trial.document.platformer().unwrap().start, upbeat_platformer::Cell::new(9, 13));
    let deaths = test.tap(Modifiers::NONE, Key::D).until("Simulated players won").editor.workspace.deaths.tiles();
    assert!(!deaths.is_empty() && deaths.keys().all(|at| (9..=19).contains(&at.0)), "{deaths:?}");
}

#[test]
fn the_graph_s_edge_is_dragged_and_outlasts_a_small_window() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    let (window, wider) = (test.window, test.place("edge") + vec2(80.0, 0.0));
    test.drag(test.place("edge"), wider).window = window * 0.3;
    test.frames(2).window = window;
    assert!((test.frames(3).editor.workspace.view.rect.min.x - wider.x).abs() <= 2.0);
    assert!(!test.editor.is_unsaved());
}

#[test]
fn any_window_is_drawn_however_small() {
    for mode in Mode::ALL {
        for (width, height) in [(1.0, 1.0), (230.0, 400.0), (300.0, 240.0), (426.0, 100.0), (900.0, 30.0)] {
            let mut test = EditorTest::new(mode, width, height);
            assert!(test.tap(Modifiers::SHIFT, Key::H).until("Winnable").editor.workspace.shows_graphs());
        }
    }
}

#[test]
fn paint_or_a_thing_that_takes_another_away_says_so() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    let at = test.take("key").cell(4, 3);
    assert!(!test.drag(at, at).drag(at, at).shows("That took away"));
    assert!(test.take("exit").drag(at, at).shows("That took away the key."));
    assert!(test.take("wall").drag(at, at).shows("That took away the exit."));
}

#[test]
fn delete_takes_a_room_only_if_it_was_selected_in_the_graph() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    let (first, at) = (test.editor.document(), test.click("room 1").cell(23, 3));
    test.drag(at, at).tap(Modifiers::NONE, Key::S).drag(at, at);
    assert_ne!(test.editor.document(), first);
    assert_eq!(test.tap(Modifiers::NONE, Key::Delete).editor.document(), first);
    assert!(test.tap(Modifiers::NONE, Key::Delete).shows("Select something first"));
    assert!(test.click("room 1").tap(Modifiers::NONE, Key::Delete).shows("The room is gone."));
    assert!(test.tap(Modifiers::COMMAND, Key::Z).click("room 1").click("delete the room").shows("The room is gone."));
}

#[test]
fn the_map_shows_a_neighbour_of_a_room_that_is_deleted() {
    let mut test = EditorTest::new(Mode::Dungeon, 1280.0, 720.0);
    let home = test.click("room 0").editor.workspace.view.middle;
    assert_ne!(test.click("room 1").editor.workspace.view.middle, home);
    assert_eq!(test.tap(Modifiers::NONE, Key::Delete).editor.workspace.view.middle, home);
}

#[test]
fn the_status_goes_at_the_next_edit() {
    let mut test = EditorTest::new(Mode::Platformer, 1280.0, 720.0);
    let at = test.cell(10, 10);
    assert!(test.drag(at, at).tap(Modifiers::COMMAND, Key::Z).frames(5).shows("Undo: Stroke"));
    assert!(!test.drag(at, at).shows("Undo: Stroke"));
}

#[test]
fn a_stamp_that_takes_a_device_away_says_so() {
    let mut test = EditorTest::new(Mode::Platformer, 1280.0, 720.0);
    let (at, top, bottom) = (test.take("spring").cell(10, 13), test.cell(20, 0), test.cell(24, 15));
    test.drag(at, at).tap(Modifiers::NONE, Key::S).drag(top, bottom);
    test.tap(Modifiers::COMMAND, Key::C).tap(Modifiers::COMMAND, Key::V);
    assert!(test.drag(at, at).shows("That took away the spring."));
}

#[test]
fn rooms_are_added_retyped_linked_and_locked_on_the_graph() {
    let mut test = EditorTest::new(Mode::Dungeon, 854.0, 480.0);
    test.click("add North").click("type").click("type fight").click("add East");
    test.drag(test.place("room 3"), test.place("room 1")).click("lock").click("lock key").click("door 0");
    let dungeon = test.click("lock").click("lock great key").editor.document().dungeon().unwrap().clone();
    let locks = [0, 3].map(|door| dungeon.door_lock(door).0.name());
    assert_eq!((dungeon.rooms()[2].room_type().name(), dungeon.is_stairs(3)), ("fight", false));
    assert_eq!(locks, ["great key", "key"]);
    test.until("No exit can be reached").click("Critic").click("fix").until("Winnable");
}

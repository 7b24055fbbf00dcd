//! Dungeons built by hand, in which a tool, a one-way door or a switch can strand the hero; and each of them mended.

use upbeat_dungeon::*;
use upbeat_evolve::{Dice, Progress, Skill};

use crate::{dungeon, fitted};

const OPEN: Lock = Lock::None;
/// Doorways are taken in reading order: west at (0, 2), east at (6, 2), south at (3, 4).
const WEST: (i32, i32) = (0, 2);
const EAST: (i32, i32) = (6, 2);
const CORNER: (i32, i32) = (5, 1);

fn cell(doors: usize, thing: char) -> String {
    let [west, east, south] = [0, 1, 2].map(|door| if door < doors { '.' } else { '#' });
    format!("####### #....{thing}# {west}.....{east} #.....# ###{south}###")
}

fn verdict(rooms: &[String], doors: &[(usize, usize, Lock)], devices: &[(usize, (i32, i32), &str)]) -> String {
    let rooms: Vec<_> = rooms.iter().map(String::as_str).collect();
    match check(&fitted(&dungeon(&rooms, doors), devices).unwrap(), None, &Progress::default()).unwrap() {
        Verdict::Winnable(_) => "winnable".to_owned(),
        Verdict::DeadEnd(_, how) => how,
        Verdict::Unwinnable(_) => "unwinnable".to_owned(),
        Verdict::Unknown(why) => format!("unknown: {why}"),
    }
}

fn stuck_in(room: usize) -> String {
    format!("the hero can come into room {room} and have no way on or back")
}

#[test]
fn a_one_way_door_into_a_room_with_no_way_out_is_caught() {
    let valve = [(1, WEST, "Valve(())")];
    assert_eq!(
        verdict(&[cell(2, '.'), cell(1, '.'), cell(1, 'E')], &[(0, 1, OPEN), (0, 2, OPEN)], &valve),
        stuck_in(1)
    );
    let round = [(0, 1, OPEN), (0, 2, OPEN), (1, 2, OPEN)];
    assert_eq!(verdict(&[cell(2, '.'), cell(2, '.'), cell(2, 'E')], &round, &valve), "winnable");
}

#[test]
fn a_key_that_can_be_left_behind_a_one_way_door_is_caught() {
    let (doors, valve) = ([(0, 1, OPEN), (1, 2, Lock::Key)], [(1, WEST, "Valve(())")]);
    assert_eq!(verdict(&[cell(1, 'K'), cell(2, '.'), cell(1, 'E')], &doors, &valve), stuck_in(1));
    assert_eq!(verdict(&[cell(1, '.'), cell(2, 'K'), cell(1, 'E')], &doors, &valve), "winnable");
}

#[test]
fn a_tool_behind_its_own_seal_or_left_behind_is_caught() {
    let (rooms, doors) = ([cell(1, '.'), cell(2, '.'), cell(1, 'E')], [(0, 1, OPEN), (1, 2, OPEN)]);
    for (tool, seal) in [("Relic((tool: Bombs))", "Crack(())"), ("Relic((tool: Grapple))", "Ring(())")] {
        let with =
            |room, more: &[_]| verdict(&rooms, &doors, &[&[(room, (1, 3), tool), (1, EAST, seal)], more].concat());
        assert_eq!([with(0, &[]), with(2, &[])], ["winnable", "unwinnable"]);
        assert_eq!(with(0, &[(1, WEST, "Valve(())")]), stuck_in(1));
    }
    assert_eq!(verdict(&rooms, &doors, &[(0, (1, 3), "Relic((tool: Bombs))"), (1, EAST, "Ring(())")]), "unwinnable");
}

#[test]
fn a_chasm_that_the_grapple_crosses_only_one_way_is_caught() {
    let rooms = |near| [cell(2, '.'), format!("######### #{near}.~~~.O# ...~~~..# #..~~~..# #########"), cell(1, 'E')];
    let (doors, tool, far) =
        ([(0, 1, OPEN), (0, 2, OPEN)], (0, CORNER, "Relic((tool: Grapple))"), (1, (7, 1), "Post(())"));
    assert_eq!(verdict(&rooms('.'), &doors, &[tool, far]), stuck_in(1));
    assert_eq!(verdict(&rooms('O'), &doors, &[tool, far, (1, (1, 1), "Post(())")]), "winnable");
}

#[test]
fn a_crystal_that_can_be_left_the_wrong_way_round_is_caught() {
    let (rooms, doors) = ([cell(1, 'O'), cell(2, '.'), cell(1, 'E')], [(0, 1, OPEN), (1, 2, OPEN)]);
    let devices = [(0, CORNER, "Crystal(())"), (1, EAST, "Shutter((moon: true))"), (1, WEST, "Valve(())")];
    assert_eq!(verdict(&rooms, &doors, &devices), stuck_in(1));
    assert_eq!(verdict(&rooms, &doors, &devices[..2]), "winnable");
    assert_eq!(verdict(&rooms, &doors, &devices[1..2]), "unwinnable");
}

#[test]
fn a_switch_that_can_be_left_behind_a_one_way_door_is_caught() {
    let doors = [(0, 1, OPEN), (1, 2, Lock::Gate(0))];
    assert_eq!(verdict(&[cell(1, 'W'), cell(2, '.'), cell(1, 'E')], &doors, &[(1, WEST, "Valve(())")]), stuck_in(1));
}

#[test]
fn a_puzzle_that_cannot_be_left_for_what_it_needs_is_caught() {
    let doors = [(0, 1, OPEN), (1, 2, OPEN)];
    let through = |puzzle: &str, first: &str, devices: &[_]| {
        verdict(&[first.to_owned(), puzzle.to_owned(), cell(1, 'E')], &doors, devices)
    };
    let (bells, start) = (
        "############## #............# ..O..O..O..O.. #............# ##############",
        "####### #.OO..# ......# #.....# #######",
    );
    let devices = [(0, (2, 1), "Tablet((order: 7))"), (1, (2, 2), "Bells((order: 7))"), (1, WEST, "Valve(())")];
    assert_eq!(
        [through(bells, start, &devices[..2]), through(bells, start, &devices)],
        ["winnable".to_owned(), stuck_in(1)]
    );
    let blocks = "######## #......# #.B::..# ...:x... #......# ########";
    assert!(through(blocks, &cell(1, '.'), &[(1, (0, 3), "Valve(())")]).contains("no way out to reset them"));
}

#[test]
fn a_player_and_a_hint_leave_a_lamp_beyond_a_chasm_to_fetch_the_grapple() {
    let islands = "######### #O.~~~.O# ...~~~..# #..~~~.O# #########";
    let plain = dungeon(&[&cell(2, '.'), islands, &cell(1, 'E')], &[(0, 1, OPEN), (0, 2, OPEN)]);
    let lamp = (1, (7, 3), "Lamps((columns: 1, rows: 1, dark: 1))");
    let devices = [(1, (1, 1), "Post(())"), (1, (7, 1), "Post(())"), lamp, (2, (1, 1), "Relic((tool: Grapple))")];
    let dungeon = fitted(&plain, &devices).unwrap();
    let (mut state, mut player) = (dungeon.start(), Player::new(&dungeon, Skill::Expert, Dice::new(1, "test")));
    for _ in 0..1200 {
        assert!(state.room != 1 || dungeon.hint(&state).is_some_and(|hint| hint.goal != HintGoal::Puzzle));
        let input = player.input(&state);
        step(&dungeon, &mut state, input);
    }
    assert!(state.has_visited(1) && state.status == Status::Won);
}

#[test]
fn a_latch_on_the_far_side_is_no_way_on() {
    let (rooms, doors) = ([cell(1, '.'), cell(1, 'E')], [(0, 1, OPEN)]);
    assert_eq!([0, 1].map(|room| verdict(&rooms, &doors, &[(room, WEST, "Latch(())")])), ["winnable", "unwinnable"]);
}

#[test]
fn devices_that_contradict_each_other_are_refused_with_the_cause() {
    let plain = dungeon(&[&cell(1, '.'), &cell(1, 'E')], &[(0, 1, Lock::Key)]);
    for (devices, cause) in [
        (vec![(0, WEST, "Latch(())")], "both a lock and a device"),
        (vec![(0, CORNER, "Latch(())")], "must be in a doorway"),
        (vec![(0, CORNER, "Post(())")], "needs a pillar"),
        (vec![(0, CORNER, "Relic((tool: Bombs))"), (1, (1, 1), "Relic((tool: Grapple))")], "only one kind of tool"),
        (vec![(0, CORNER, "Kiln((might: 13))")], "its might is 13"),
    ] {
        let error = fitted(&plain, &devices).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

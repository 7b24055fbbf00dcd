//! Dungeons built by hand, with each kind of fault.

use upbeat_dungeon::*;
use upbeat_evolve::Progress;

use crate::dungeon;

/// A room with one, two or three doors, and one thing in it.
fn cell(doors: usize, thing: char) -> String {
    let [west, east, south] = [0, 1, 2].map(|door| if door < doors { '.' } else { '#' });
    format!("####### #.{thing}...# {west}.....{east} #.....# ###{south}###")
}

fn verdict(rooms: &[String], doors: &[(usize, usize, Lock)]) -> String {
    let rooms: Vec<_> = rooms.iter().map(String::as_str).collect();
    match check(&dungeon(&rooms, doors), None, &Progress::default()).unwrap() {
        Verdict::Winnable(_) => "winnable".to_owned(),
        Verdict::DeadEnd(_, how) => format!("dead end: {how}"),
        Verdict::Unwinnable(_) => "unwinnable".to_owned(),
        Verdict::Unknown(why) => format!("unknown: {why}"),
    }
}

/// A puzzle room between the start and the exit.
fn through(puzzle: &str) -> String {
    verdict(&[cell(1, '.'), puzzle.to_owned(), cell(1, 'E')], &[(0, 1, Lock::None), (1, 2, Lock::None)])
}

#[test]
fn a_key_or_a_switch_down_a_side_branch_is_fetched() {
    for (opener, lock) in [('K', Lock::Key), ('W', Lock::Gate(0))] {
        assert_eq!(
            verdict(&[cell(2, '.'), cell(1, opener), cell(1, 'E')], &[(0, 1, Lock::None), (0, 2, lock)]),
            "winnable"
        );
    }
}

#[test]
fn a_key_or_a_switch_behind_its_own_door_is_caught() {
    for (opener, lock) in [('K', Lock::Key), ('W', Lock::Gate(0))] {
        assert_eq!(
            verdict(&[cell(1, '.'), cell(2, opener), cell(1, 'E')], &[(0, 1, lock), (1, 2, Lock::None)]),
            "unwinnable"
        );
    }
}

#[test]
fn a_key_that_can_be_wasted_is_caught() {
    let doors = [(0, 1, Lock::Key), (0, 2, Lock::Key)];
    assert_eq!(
        verdict(&[cell(2, 'K'), cell(1, 'P'), cell(1, 'E')], &doors),
        "dead end: spending keys on doors [0] leaves no way on"
    );
    assert_eq!(verdict(&[cell(2, 'K'), cell(1, 'K'), cell(1, 'E')], &doors), "winnable");
}

#[test]
fn block_puzzles_are_solved_by_search() {
    assert_eq!(through("######## #......# #.B::..# ...:x... #......# ########"), "winnable");
    assert_eq!(
        through("######## #B:::..# #.:::..# ...:x... #......# ########"),
        "unknown: room 1 has a block puzzle with no solution"
    );
}

#[test]
fn bridges_are_solved_by_search() {
    assert_eq!(through("######### #t.~~~.a# ...mmm... #..~~~..# #########"), "winnable");
    assert_eq!(
        through("######### #..~~~ta# ...mmm... #..~~~..# #########"),
        "unknown: room 1 has a chime that cannot be reached"
    );
}

#[test]
fn the_bot_beats_each_monster_and_the_boss() {
    for symbol in ['C', 'S', 'R', 'F', 'G', 'M'] {
        assert_eq!(
            through(&format!(
                "########### #.........# #......{symbol}..# ........... #.........# #.........# ###########"
            )),
            "winnable"
        );
    }
}

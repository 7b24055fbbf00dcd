//! The far end of a way there and back. The key lies beyond the turn, over a course that is then crossed the other way.

use super::super::landscape::{Cover, Landscape, Surroundings};
use super::super::room::Sketch;
use super::fork::in_a_row;
use super::{Brief, figure, trail};
use crate::{Cell, Level, Sight, Tile};

/// The columns of the key's place, and its rows of air and of ground.
const SHRINE: (i32, i32, i32) = (7, 7, 2);

/// Steps up to the key, with a wall behind.
fn shrine() -> Sketch {
    let (width, floor, ground) = SHRINE;
    let mut level = Level::empty(width, floor + ground);
    level.fill(0..width, floor..floor + ground, Tile::Ground);
    level.fill(2..width, floor - 1..floor, Tile::Hard);
    level.fill(3..width, floor - 2..floor - 1, Tile::Hard);
    level.set(width - 3, floor - 3, Tile::Key);
    (level.start, level.goal) = (Cell::new(0, floor - 1), Cell::new(width - 1, floor - 3));
    level.into()
}

/// A shaft that turns, with the way to the key going on from the floor that it is entered by.
pub(super) fn beyond(mut shaft: Sketch, brief: &mut Brief) -> Sketch {
    let (entry, exit) = (shaft.level.start, shaft.level.goal);
    shaft.level.goal = Cell::new(shaft.level.width() - 1, entry.y);
    shaft.level.scenery.sights.push((entry.shifted(Cell::new(1, 0)), Sight::SignRight));
    let kinds: Vec<_> = brief.plan.kinds.iter().copied().filter(|&kind| !figure::is_one_sided(kind)).collect();
    let (stage, width) = (brief.dice.range(1..=2), brief.dice.range(18..=26));
    let course = match kinds.get(brief.dice.index(kinds.len())) {
        Some(&kind) => figure::of_a_device(brief, kind, stage, 0),
        None => trail::sketch(brief, width, 0, 2),
    };
    let plots = in_a_row(vec![shaft, course, shrine()], Cell::new(0, entry.y), Cover::Open);
    let land = Landscape::round(&plots, Surroundings::None, true, &mut brief.dice);
    let Some(Landscape { mut level, shift }) = land else { return Level::empty(0, 0).into() };
    (level.start, level.goal) = (entry.shifted(shift), exit.shifted(shift));
    level.into()
}

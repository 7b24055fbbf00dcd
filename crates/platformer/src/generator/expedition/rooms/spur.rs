//! The far end of a way there and back. The key lies beyond the turn, in a shrine that is then left the way it was entered.

use super::super::landscape::{Cover, Landscape, Surroundings};
use super::super::pieces::{Piece, PieceRole};
use super::super::room::Sketch;
use super::fork::in_a_row;
use super::{Brief, piece, trail};
use crate::{Cell, Level, Sight, Tile};

/// The columns of the trail that stands in for a shrine, where a request bans them all.
const PLAIN_SPUR: i32 = 20;

/// A shaft that turns, with the way to the key going on from the floor that it is entered by.
pub(super) fn beyond(mut shaft: Sketch, brief: &mut Brief) -> Sketch {
    let (entry, exit, topics) = (shaft.level.start, shaft.level.goal, shaft.topics);
    shaft.level.goal = Cell::new(shaft.level.width() - 1, entry.y);
    shaft.level.scenery.sights.push((entry.shifted(Cell::new(1, 0)), Sight::SignRight));
    let shrines: Vec<_> = brief.plan.offered(&[PieceRole::Shrine]).collect();
    let mut shrine = match shrines.get(brief.dice.index(shrines.len())) {
        Some(&number) => Piece::all()[number].level.clone(),
        None => trail::sketch(brief, PLAIN_SPUR, 0, 0).level,
    };
    piece::temper(&mut shrine, brief.space.heat);
    shrine.set(shrine.goal.x, shrine.goal.y, Tile::Key);
    let plots = in_a_row(vec![shaft, shrine.into()], Cell::new(0, entry.y), Cover::Open);
    let land = Landscape::round(&plots, Surroundings::None, true, &mut brief.dice);
    let Some(Landscape { mut level, shift }) = land else { return Level::empty(0, 0).into() };
    (level.start, level.goal) = (entry.shifted(shift), exit.shifted(shift));
    Sketch { topics, ..level.into() }
}

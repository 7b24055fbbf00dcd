//! What the level's moves and ground add to the flood's hero. It takes the moves' word for it, and names none.

use crate::movement::Movement;
use crate::rules::moves::{AirStart, MoveReach};
use crate::rules::tuning::{JUMP, MAX_FALL, PIXEL, RUN, SLOPE_TOP_SPEED};
use crate::{Cell, Level, Move, Tile};

pub(super) struct Abilities {
    /// Pixels a tick, across.
    pub speed: i32,
    /// A slower fall gets everywhere that a faster one does, so the flood's hero always falls its slowest.
    pub fall: i32,
    pub air_starts: Vec<AirStart>,
    pub throw_gain: i32,
    off_walls: Option<i32>,
}

impl Abilities {
    /// None if a move does not say what it allows.
    pub(super) fn of(level: &Level) -> Option<Self> {
        Self::with(level, level.rules.moves.iter().map(Move::reach))
    }

    pub(super) fn with(level: &Level, reaches: impl Iterator<Item = Option<MoveReach>>) -> Option<Self> {
        let reaches: Vec<_> = reaches.collect::<Option<_>>()?;
        let has_slopes = !level.is_classic() && level.has_tile(|tile| tile.downhill().is_some());
        Some(Self {
            speed: (if has_slopes { SLOPE_TOP_SPEED } else { RUN } + PIXEL - 1) / PIXEL,
            fall: reaches.iter().map(|reach| reach.fall).fold(MAX_FALL, i32::min),
            air_starts: reaches.iter().filter_map(|reach| reach.air_start).collect(),
            throw_gain: reaches.iter().map(|reach| reach.throw_gain).sum(),
            off_walls: reaches.iter().filter_map(|reach| reach.off_walls).max(),
        })
    }

    /// The cells that the hero can jump from with no floor, and how fast: holds, and those beside a wall.
    pub(super) fn pads(&self, level: &Level) -> Vec<(Cell, i32)> {
        let pad = |(at, tile): (Cell, Tile)| {
            let is_by_a_wall = || [-1, 1].into_iter().any(|side| level.tile(at.x + side, at.y).is_safe_floor());
            Some((at, if tile.is_a_hold() { JUMP } else { self.off_walls.filter(|_| is_by_a_wall())? }))
        };
        if level.is_classic() { Vec::new() } else { level.cells().filter_map(pad).collect() }
    }
}

/// Whether the hero could ever get a tile out of its way, other than by striking it from below.
pub(super) fn may_clear(movement: &Movement, tile: Tile) -> bool {
    movement.passes_across(tile) || movement.passes_down(tile)
}

//! Ledges that lead past a hard place. The generator and easing both add them.

use crate::movement::{CLIMB, COMFORTABLE_GAP};
use crate::{Cell, Level, Tile};

/// The most rows between two footholds: a climb with a row to spare.
pub(crate) const RUNG: i32 = CLIMB - 1;

/// Ledges between two standing places, each an easy jump from the last.
pub(crate) fn footholds(from: Cell, to: Cell) -> Vec<Cell> {
    let (across, up) = (to.x - from.x, from.y - to.y);
    let steps = ((up + RUNG - 1) / RUNG).max((across.abs() + COMFORTABLE_GAP - 1) / COMFORTABLE_GAP).max(2);
    (1..steps).map(|step| Cell::new(from.x + across * step / steps, from.y + 1 - up * step / steps)).collect()
}

/// Says whether there was room for it.
pub(crate) fn add_ledge(level: &mut Level, at: Cell) -> bool {
    let is_free = matches!(level.tile(at.x, at.y), Tile::Air | Tile::Stem | Tile::Coin) && level.enemy(at).is_none();
    if is_free {
        level.set(at.x, at.y, Tile::Ledge);
    }
    is_free && level.contains(at.x, at.y)
}

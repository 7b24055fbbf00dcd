//! Ledges that lead past a hard place. The generator and easing both add them.

use crate::{Cell, Level, Tile};

/// Ledges between two standing places, no more than three rows or four columns apart.
pub(crate) fn footholds(from: Cell, to: Cell) -> Vec<Cell> {
    let (across, up) = (to.x - from.x, from.y - to.y);
    let steps = ((up + 2) / 3).max((across.abs() + 3) / 4).max(2);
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

//! New ground: made of what its bank is made of, and never where it would bury something.

use crate::ledges::add_ledge;
use crate::{Cell, Device, Level, Tile};

/// Rows that stay open under ground that floats, for whoever walks below it.
const HEADROOM: i32 = 3;

/// What new floor is made of. Ground looks best; ledges can be passed from below, so they shut no way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FloorMaterial {
    Ground,
    Ledges,
}

/// Whether a solid tile may go in a cell.
pub(super) fn is_free(level: &Level, at: Cell) -> bool {
    matches!(level.tile(at.x, at.y), Tile::Air | Tile::Stem)
        && level.enemy(at).is_none()
        && level.landmarks().all(|landmark| landmark != at)
        && !level.devices_near(at.x..=at.x).any(|device| device.room().contains(at))
}

/// Lays floor in a cell, to go on from the floor in `bank`: of the same tile, and down to the same row.
pub(super) fn extend_bank(level: &mut Level, bank: Cell, at: Cell, footing: FloorMaterial) {
    let tile = level.tile(bank.x, bank.y);
    let bottom = (bank.y..level.height()).find(|&y| !level.tile(bank.x, y).is_solid()).unwrap_or(level.height());
    let has_room = (at.y..bottom).all(|y| is_free(level, Cell::new(at.x, y)))
        && (bottom..bottom + HEADROOM).all(|y| !level.tile(at.x, y).is_floor());
    if level.tile(at.x, at.y) == Tile::Spikes {
        level.set(at.x, at.y, if tile == Tile::Ground { tile } else { Tile::Hard });
    } else if footing == FloorMaterial::Ground && matches!(tile, Tile::Ground | Tile::Hard) && at.y < bottom && has_room
    {
        level.fill(at.x..at.x + 1, at.y..bottom, tile);
    } else if !level.tile(at.x, at.y).is_floor() && !level.tile(at.x, at.y).is_a_hold() {
        level.set(at.x, at.y, Tile::Ledge);
    }
}

/// Lays ground whose top is in these cells, each column down to the floor below it or to the bottom of the level. It is
/// laid whole or not at all, and this says which.
pub(super) fn lay_ground(level: &mut Level, tops: &[Cell]) -> bool {
    let under = |top: &Cell| {
        let x = top.x;
        (top.y..level.height()).map(move |y| Cell::new(x, y)).take_while(|at| !level.tile(at.x, at.y).is_solid())
    };
    let cells: Vec<_> = tops.iter().flat_map(under).collect();
    let is_coin = |at: &Cell| level.tile(at.x, at.y) == Tile::Coin;
    if !cells.iter().all(|at| is_free(level, *at) || is_coin(at)) {
        return false;
    }
    let coins: Vec<_> = cells.iter().copied().filter(is_coin).collect();
    cells.into_iter().for_each(|at| level.set(at.x, at.y, Tile::Ground));
    // The coins come up with the ground.
    for coin in coins {
        let is_open = |&y: &i32| level.tile(coin.x, y) == Tile::Air;
        if let Some(y) = (0..coin.y).rev().find(is_open) {
            level.set(coin.x, y, Tile::Coin);
        }
    }
    true
}

/// Ground if the cells lie on ground or between two banks of it, and otherwise ledges.
pub(super) fn lay_platform(level: &mut Level, cells: &[Cell], footing: FloorMaterial) {
    let is_ground = |x: i32, y: i32| level.tile(x, y) == Tile::Ground;
    let is_between_banks = cells
        .first()
        .zip(cells.last())
        .is_some_and(|(first, last)| is_ground(first.x - 1, first.y) && is_ground(last.x + 1, last.y));
    let suits_ground = is_between_banks || cells.iter().all(|at| is_ground(at.x, at.y + 1));
    if !(footing == FloorMaterial::Ground && suits_ground && lay_ground(level, cells)) {
        cells.iter().for_each(|&at| _ = add_ledge(level, at));
    }
}

/// Whether a change has put a solid tile in a device's way, or touched a pipe that can be entered.
pub(super) fn spoils_a_device(old: &Level, new: &Level) -> bool {
    let is_newly_solid = |at: Cell| new.tile(at.x, at.y).is_solid() && !old.tile(at.x, at.y).is_solid();
    let is_spoiled = |device: &Device| {
        let is_dug = |at: Cell| old.tile(at.x, at.y).is_pipe() && !new.tile(at.x, at.y).is_pipe();
        device.room().cells().any(is_newly_solid) || device.room().shifted(Cell::new(0, 1)).cells().any(is_dug)
    };
    new.devices().iter().any(is_spoiled)
}

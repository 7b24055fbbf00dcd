//! Where a big monster is drawn. The rules let any body as near to a wall as the hero's, so a larger sprite is moved
//! clear of it.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Room, Tile};

use super::{CELL, bounds};

/// A sprite with a side longer than this, in pixels, is big.
const BIG: f32 = 24.0;
/// Pixels of its top that may rise in front of the wall behind it, as anybody's head does.
const HEADROOM: f32 = 8.0;
/// Where a sprite has no room, it is taken to be smaller by these pixels, until it has.
const SQUEEZE: f32 = 4.0;

pub fn is_big(size: Vec2) -> bool {
    size.max_element() > BIG
}

/// How far from its `feet` to draw a sprite of this size. Round a corner the shortest way out of a wall changes all at
/// once, so it goes there from the `last` shift by a `step` of so many pixels.
pub fn shift(room: &Room, feet: Vec2, size: Vec2, last: Option<Vec2>, step: f32) -> Vec2 {
    let feet = feet - bounds(room).min.as_vec2();
    let squeezed = (0..).map(|times| size - SQUEEZE * times as f32);
    let mut shifts = squeezed.take_while(|size| size.min_element() >= CELL).filter_map(|size| {
        let reach = size.max_element() / 2.0 + HEADROOM;
        let shortest = way_out(room, feet, size, reach)?;
        let glided = last.unwrap_or(shortest).move_towards(shortest, step);
        let glided = way_out(room, feet + glided, size, reach).map(|rest| glided + rest);
        Some(glided.filter(|glided| glided.length() <= reach).unwrap_or(shortest))
    });
    shifts.next().unwrap_or_default()
}

/// The shortest move, within `reach`, that leaves a sprite standing on no wall. `feet` is from the room's corner.
fn way_out(room: &Room, feet: Vec2, size: Vec2, reach: f32) -> Option<Vec2> {
    let base = Rect { min: feet - Vec2::new(size.x / 2.0, size.y - HEADROOM), max: feet + Vec2::X * size.x / 2.0 };
    moves_along(base.min.x, base.max.x)
        .flat_map(|x| moves_along(base.min.y, base.max.y).map(move |y| Vec2::new(x, y)))
        .filter(|&way| way.length() <= reach && is_clear(room, Rect { min: base.min + way, max: base.max + way }))
        .min_by(|a, b| a.length().total_cmp(&b.length()))
}

/// No move, and those that bring either end of a span inwards to the edge of a cell.
fn moves_along(start: f32, end: f32) -> impl Iterator<Item = f32> {
    let (forth, back) = ((-start).rem_euclid(CELL), -end.rem_euclid(CELL));
    [0.0, forth, back, forth + CELL, back - CELL].into_iter()
}

/// A doorway is part of its wall.
fn is_clear(room: &Room, base: Rect) -> bool {
    /// Pixels of overlap that are only rounding.
    const GRAZE: f32 = 0.01;
    let [first, last] = [base.min + GRAZE, base.max - GRAZE].map(|corner| (corner / CELL).floor().as_ivec2());
    let mut cells = (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| Cell::new(x, y)));
    cells.all(|cell| room.tile(cell) != Tile::Wall && room.side_of(cell).is_none())
}

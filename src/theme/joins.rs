//! Ground and walls that join up: each tile is put together from quarters, to suit its eight neighbours.

use upbeat_pixels::Canvas;
use upbeat_pixels::palette::CLEAR;

const AROUND: [(i32, i32); 8] = [(0, -1), (1, -1), (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1)];

/// Which neighbours a tile joins: bits clockwise from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Joins(u8);

impl Joins {
    /// Enclosed on every side.
    pub const ALL: Self = Self(u8::MAX);

    /// Asks of each neighbour, by the step to it, whether it is joined.
    pub fn of(joined: impl Fn(i32, i32) -> bool) -> Self {
        Self(shape(
            (0..).zip(AROUND).fold(0, |mask, (bit, (across, down))| mask | u8::from(joined(across, down)) << bit),
        ))
    }

    /// Every shape, from a picture of an island three tiles square and one of a tile with four inner corners.
    pub fn pictures(island: &Canvas, inner: &Canvas) -> Vec<(Self, Canvas)> {
        (0..=u8::MAX)
            .filter(|&mask| shape(mask) == mask)
            .map(|mask| (Self(mask), ground(island, inner, mask)))
            .collect()
    }
}

/// The same number for the same place, for scattering variety without a pattern.
pub fn scatter(x: i32, y: i32) -> u32 {
    let mixed = (x as u32).wrapping_mul(0x9e37_79b1) ^ (y as u32).wrapping_mul(0x85eb_ca6b);
    (mixed ^ mixed >> 15).wrapping_mul(0xc2b2_ae35) >> 12
}

/// A corner neighbour matters only if both its sides are there, which leaves 47 shapes.
fn shape(mask: u8) -> u8 {
    mask & (0b0101_0101 | (mask.rotate_left(1) & mask.rotate_right(1)))
}

/// Each quarter of a tile comes from the part of the island that has the same neighbours.
fn ground(island: &Canvas, inner: &Canvas, mask: u8) -> Canvas {
    let joins = |way: (i32, i32)| AROUND.iter().position(|&other| other == way).is_some_and(|bit| mask >> bit & 1 == 1);
    let mut tile = Canvas::filled(16, 16, CLEAR);
    for (across, down) in [(-1, -1), (1, -1), (-1, 1), (1, 1)] {
        let (x, y) = (4 + 4 * across, 4 + 4 * down);
        let third = |joined: bool, side: i32| if joined { 16 } else { 16 + 16 * side };
        let quarter = match (joins((across, 0)), joins((0, down))) {
            (true, true) if !joins((across, down)) => inner.part(x, y, 8, 8),
            (beside, above) => island.part(third(beside, across) + x, third(above, down) + y, 8, 8),
        };
        tile.draw(x, y, &quarter);
    }
    tile
}

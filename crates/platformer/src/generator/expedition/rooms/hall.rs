//! A hall in three storeys. The route passes its locked trapdoor, drops back in from above with the key, and leaves below.

use super::super::room::Sketch;
use super::Fit;
use crate::{Cell, Level, Sight, Tile};

pub(in super::super) const HALL_WIDTH: i32 = 13;
const HEADROOM: i32 = 5;
const GROUND: i32 = 2;
/// The trapdoor's first column, and its columns.
const TRAPDOOR: (i32, i32) = (5, 3);
/// The rows of a doorway, and the columns of the balcony that the way back ends on.
const DOORWAY: i32 = 4;
const BALCONY: i32 = 3;

/// `fit` has the rows up to the way back in, which is on the right, and down to the way out. That is on the left if the
/// route goes on as it came back, and on the right if it `turns`.
pub(super) fn sketch(Fit { up, down }: Fit, turns: bool) -> Sketch {
    let (balcony, floor, cellar, last) = (HEADROOM, HEADROOM + up, HEADROOM + up + down, HALL_WIDTH - 1);
    let mut level = Level::empty(HALL_WIDTH, cellar + GROUND);
    level.fill(0..HALL_WIDTH, 0..level.height(), Tile::Ground);
    for y in 1..floor {
        // Its walls bow out, and are too far apart to be kicked up.
        let inset = 1 + i32::from(y < balcony - 2 || (y + up) % 7 < 2);
        level.fill(inset..HALL_WIDTH - inset, y..y + 1, Tile::Air);
    }
    level.fill(0..HALL_WIDTH, floor - DOORWAY..floor, Tile::Air);
    level.fill(last - BALCONY..HALL_WIDTH, balcony - DOORWAY..balcony, Tile::Air);
    level.fill(HALL_WIDTH - BALCONY..HALL_WIDTH, balcony..balcony + 2, Tile::Ground);
    let (first, end) = (TRAPDOOR.0, TRAPDOOR.0 + TRAPDOOR.1);
    level.fill(first..end, floor..cellar, Tile::Air);
    level.fill(first..end, floor..floor + 1, Tile::Lock);
    (balcony + 1..cellar - 1).step_by(3).filter(|y| !(floor - DOORWAY..=floor).contains(y)).for_each(|y| {
        level.set(first + 1, y, Tile::Coin);
    });
    level.fill(if turns { first..HALL_WIDTH } else { 0..end }, cellar - DOORWAY..cellar, Tile::Air);
    level.scenery.sights.push((Cell::new(end + 1, floor - 1), Sight::SignRight));
    (level.start, level.goal) = (Cell::new(0, floor - 1), Cell::new(last, floor - 1));
    level.into()
}

//! A ceiling that follows a level's ups and downs, and is never in the way of a jump.

use upbeat_evolve::Dice;

use crate::devices::HEADROOM;
use crate::{Level, Tile};

/// It keeps clear of all that is within this many columns.
const REACH: i32 = 5;
/// The columns of one slab of it.
const SLAB: std::ops::RangeInclusive<i32> = 2..=6;

pub(super) fn add_roof(level: &mut Level, is_ours: impl Fn(i32) -> bool, dice: &mut Dice) {
    let highest = |x: i32| {
        let tile = level.column(x).iter().position(|&tile| tile.is_floor()).map(|row| row as i32 - HEADROOM - 1);
        level.devices_near(x..=x).map(|device| device.room().first.y - HEADROOM / 2).chain(tile).min()
    };
    let (free, mut x): (Vec<_>, _) = ((0..level.width()).map(highest).collect(), 0);
    while x < level.width() {
        let end = x + dice.range(SLAB);
        let near = (x - REACH..end + REACH).filter_map(|x| *free.get(x as usize)?);
        let depth = (near.min().unwrap_or(0) - dice.range(0..=1)).max(1);
        (x..end).filter(|&x| is_ours(x)).for_each(|x| level.fill(x..x + 1, 0..depth, Tile::Ground));
        x = end;
    }
}

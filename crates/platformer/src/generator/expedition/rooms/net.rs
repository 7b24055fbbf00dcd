//! A gentle room keeps all that it has, and forgives a fall: its pits get water or a floor, and a way back up.

use upbeat_evolve::Dice;

use crate::{Cell, Level, Tile};

/// The rows that a net adds under a room: one to land in, and ground.
const ROWS: i32 = 2;
/// A higher bank gets something to climb.
const EASY_BANK: i32 = 2;
const CHANCE_OF_WATER: f64 = 0.65;

pub(super) fn spread(level: &mut Level, dice: &mut Dice) {
    for lava in level.devices().to_vec() {
        let Some(pool) = lava.pit() else { continue };
        level.remove_device(lava.at());
        let open: Vec<_> = pool.cells().filter(|at| level.tile(at.x, at.y) == Tile::Air).collect();
        open.into_iter().for_each(|at| level.set(at.x, at.y, Tile::Water));
    }
    let is_a_bed = |at: &Cell| level.tile(at.x, at.y) == Tile::Spikes && level.tile(at.x, at.y - 1) == Tile::Air;
    let beds: Vec<_> = level.cells().map(|cell| cell.0).filter(is_a_bed).collect();
    beds.into_iter().for_each(|at| level.set(at.x, at.y, Tile::Ground));
    let (width, bottom) = (level.width(), level.height() - 1);
    let is_a_pit = |level: &Level, x: i32| level.contains(x, 0) && !level.tile(x, bottom).is_solid();
    if !(0..width).any(|x| is_a_pit(level, x)) {
        return;
    }
    let mut netted = Level::empty(width, level.height() + ROWS);
    netted.fill(0..width, bottom..bottom + 1 + ROWS, Tile::Ground);
    netted.stamp(Cell::default(), level);
    (netted.start, netted.goal) = (level.start, level.goal);
    let (is_wet, hold) = (dice.chance(CHANCE_OF_WATER), dice.pick(&[Tile::Vine, Tile::Ladder, Tile::Rope]));
    for x in (0..width).filter(|&x| is_a_pit(level, x)) {
        let surface = if is_wet { bottom } else { bottom + ROWS };
        netted.fill(x..x + 1, bottom + 1..bottom + ROWS, level.tile(x, bottom));
        netted.fill(x..x + 1, surface..bottom + ROWS, Tile::Water);
        let is_by_the_bank = |y: &i32| netted.tile(x - 1, *y).is_solid() && netted.tile(x, *y) == Tile::Air;
        let bank = (0..surface).rev().take_while(is_by_the_bank).count() as i32;
        if !is_a_pit(level, x - 1) && bank > EASY_BANK {
            netted.fill(x..x + 1, surface - bank..surface, hold);
        }
    }
    *level = netted;
}

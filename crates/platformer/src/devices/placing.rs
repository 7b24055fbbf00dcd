//! Draws a segment into a level.

use super::device::Device;
use super::segment::Segment;
use crate::cell::Area;
use crate::{Cell, Level, MAX_HEIGHT, Tile};

impl Segment {
    /// Sets it down with its cell (0, 0) in a cell of a level.
    pub fn draw(&self, level: &mut Level, at: Cell) {
        for &(area, tile) in &self.strokes {
            let Area { first, last } = area.shifted(at);
            level.fill(first.x..last.x + 1, first.y..last.y + 1, tile);
        }
        self.enemies.iter().for_each(|enemy| level.set_enemy(enemy.at.shifted(at), Some(enemy.foe)));
        for &(cell, mechanism) in &self.devices {
            level.add_device(Device::placed(cell.shifted(at), mechanism));
        }
    }

    /// A level of its own, between two banks of so many columns. Its cell (0, 0) is in the row that is returned.
    pub fn between_banks(&self, bank: i32) -> (Level, i32) {
        let (floor, far) = (-self.top, bank + self.width);
        let mut level = Level::empty(far + bank, floor + self.bottom + 2);
        level.fill(0..bank, floor..MAX_HEIGHT, Tile::Ground);
        level.fill(far..far + bank, floor - self.rise..MAX_HEIGHT, Tile::Ground);
        (level.start, level.goal) = (Cell::new(0, floor - 1), Cell::new(far + bank - 1, floor - self.rise - 1));
        self.draw(&mut level, Cell::new(bank, floor));
        (level, floor)
    }
}

//! A piece of level that is drawn from left to right, and can be set down at any height.
//!
//! Cell (0, 0) of a segment is just past the floor that the hero sets out from, and level with that floor. Its helpers
//! speak of places from where the drawing has got to: `on` columns further, and `up` rows above the floor there.

use super::Mechanism;
use crate::cell::Area;
use crate::movement::CLIMB;
use crate::{Cell, Enemy, MAX_HEIGHT, Tile};

/// A stroke that ends in this row goes down to the bottom of any level.
pub(crate) const BOTTOMLESS: i32 = MAX_HEIGHT;
/// Rows above a floor that a grown hero needs for a full jump.
pub(crate) const HEADROOM: i32 = CLIMB + 2;
/// A net lies at least so many rows under all that it catches a fall from.
const NET: i32 = 2;

/// What the landings in a void are made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Landing {
    #[default]
    Pillar,
    Canopy,
    Slab,
    Plank,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Segment {
    /// Its columns so far.
    pub width: i32,
    /// By how many rows the floor is higher there.
    pub rise: i32,
    /// The highest row that it needs, and the lowest.
    pub top: i32,
    pub bottom: i32,
    pub landing: Landing,
    /// Later strokes cover earlier ones.
    pub strokes: Vec<(Area, Tile)>,
    pub devices: Vec<(Cell, Mechanism)>,
    pub enemies: Vec<Enemy>,
}

impl Segment {
    pub fn new(landing: Landing) -> Self {
        Self { landing, top: -HEADROOM, ..Self::default() }
    }

    pub fn cell(&self, on: i32, up: i32) -> Cell {
        Cell::new(self.width + on, -self.rise - up)
    }

    pub fn gap(&mut self, width: i32) -> &mut Self {
        self.width += width;
        self
    }

    /// What follows is so many rows higher.
    pub fn climb(&mut self, rows: i32) -> &mut Self {
        self.rise += rows;
        self.claim(-self.rise - HEADROOM, -self.rise)
    }

    pub fn ground(&mut self, width: i32) -> &mut Self {
        self.pillar(0, 0, width, Tile::Ground).gap(width)
    }

    /// A floor in a void.
    pub fn landing(&mut self, width: i32) -> &mut Self {
        let overhang = (width - 1) / 3;
        match self.landing {
            Landing::Pillar => self.pillar(0, 0, width, Tile::Ground),
            Landing::Canopy => self.pillar(overhang, 0, width - 2 * overhang, Tile::Stem).ledge(0, 0, width),
            Landing::Slab => self.block(0, 0, [width, 1], Tile::Hard),
            Landing::Plank => self.ledge(0, 0, width),
        };
        self.gap(width)
    }

    /// Tiles from a row down to the bottom of the level.
    pub fn pillar(&mut self, on: i32, up: i32, width: i32, tile: Tile) -> &mut Self {
        let first = self.cell(on, up);
        self.stroke(Area::new(first.x..=first.x + width - 1, first.y..=BOTTOMLESS), tile)
    }

    /// A rectangle of tiles, by its bottom left cell.
    pub fn block(&mut self, on: i32, up: i32, [width, height]: [i32; 2], tile: Tile) -> &mut Self {
        let Cell { x, y } = self.cell(on, up);
        self.stroke(Area::new(x..=x + width - 1, y - height + 1..=y), tile)
    }

    pub fn ledge(&mut self, on: i32, up: i32, width: i32) -> &mut Self {
        let row = self.cell(on, up).y;
        self.block(on, up, [width, 1], Tile::Ledge).claim(row - HEADROOM, row)
    }

    pub fn coins(&mut self, on: i32, up: i32, count: i32) -> &mut Self {
        self.block(on, up, [count, 1], Tile::Coin)
    }

    pub fn put(&mut self, on: i32, up: i32, device: impl Into<Mechanism>) -> &mut Self {
        let (at, mechanism) = (self.cell(on, up), device.into());
        let room = mechanism.behaviour().room().shifted(at);
        self.devices.push((at, mechanism));
        self.claim(room.first.y - 1, room.last.y)
    }

    pub fn stroke(&mut self, area: Area, tile: Tile) -> &mut Self {
        if area.first.x > area.last.x || area.first.y > area.last.y {
            return self;
        }
        self.strokes.push((area, tile));
        // What is hollowed out needs a floor.
        let lowest = if area.last.y == BOTTOMLESS { area.first.y } else { area.last.y + i32::from(tile == Tile::Air) };
        self.claim(area.first.y - 1, lowest)
    }

    fn claim(&mut self, top: i32, bottom: i32) -> &mut Self {
        (self.top, self.bottom) = (self.top.min(top), self.bottom.max(bottom));
        self
    }

    /// Draws another segment with its cell (0, 0) in a cell of this one, without moving on.
    pub fn overlay(&mut self, at: Cell, other: &Self) -> &mut Self {
        self.strokes.extend(other.strokes.iter().map(|&(area, tile)| (lowered(area, at), tile)));
        self.devices.extend(other.devices.iter().map(|&(cell, mechanism)| (cell.shifted(at), mechanism)));
        self.enemies.extend(other.enemies.iter().map(|enemy| Enemy { at: enemy.at.shifted(at), ..*enemy }));
        self.claim(other.top + at.y, other.bottom + at.y)
    }

    pub fn append(&mut self, other: &Self) -> &mut Self {
        self.overlay(self.cell(0, 0), other).gap(other.width).climb(other.rise)
    }

    /// The same over a dry ditch, so that a fall costs only the climb back.
    pub fn netted(mut self) -> Self {
        let mut net = Self::new(self.landing);
        let depth = NET.max(self.bottom + 1).max(NET - self.rise);
        net.pillar(0, -depth, self.width, Tile::Ground);
        self.claim(0, depth).strokes.retain(|&(_, tile)| tile != Tile::Stem);
        for rung in (CLIMB - 1..depth).step_by(CLIMB as usize - 1) {
            net.ledge(0, rung - depth, 1);
        }
        self.strokes.splice(0..0, net.strokes);
        self
    }
}

fn lowered(area: Area, by: Cell) -> Area {
    let Area { first, last } = area.shifted(by);
    Area { first, last: if area.last.y == BOTTOMLESS { Cell::new(last.x, BOTTOMLESS) } else { last } }
}

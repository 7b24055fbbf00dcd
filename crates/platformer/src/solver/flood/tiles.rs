//! The tiles as a flood has left them: what stops a body, and what may bear one.

use rustc_hash::FxHashSet;

use crate::{Cell, Level, MAX_HEIGHT, Prize, Tile};

#[derive(Clone)]
pub(super) struct FloodTiles {
    /// For each column, a bit for each row: the solid tiles that nothing has broken, and all that can ever be a floor.
    walls: Vec<u64>,
    floors: Vec<u64>,
    /// The cells that a device can make a floor of. They may lie off the grid.
    decks: FxHashSet<Cell>,
    /// Whether a power-up has been let out, so that the hero may break bricks.
    is_grown: bool,
    /// The bricks that were struck before that.
    dented: Vec<Cell>,
    broken: usize,
}

fn has(columns: &[u64], x: i32, y: i32) -> Option<bool> {
    columns.get(x as usize).map(|column| (0..MAX_HEIGHT).contains(&y) && column >> y & 1 == 1)
}

impl FloodTiles {
    pub(super) fn new(level: &Level, decks: FxHashSet<Cell>, is_grown: bool) -> Self {
        let masks = |test: fn(Tile) -> bool| {
            let mask = |x| level.column(x).iter().rev().fold(0, |mask, &tile| mask << 1 | u64::from(test(tile)));
            (0..level.width()).map(mask).collect()
        };
        let (walls, floors) = (masks(Tile::is_solid), masks(|tile| tile.is_floor() || tile.is_hidden()));
        Self { walls, floors, decks, is_grown, dented: Vec::new(), broken: 0 }
    }

    /// The level's sides are walls.
    pub(super) fn is_wall(&self, x: i32, y: i32) -> bool {
        has(&self.walls, x, y).unwrap_or(true)
    }

    pub(super) fn may_bear(&self, x: i32, y: i32) -> bool {
        has(&self.floors, x, y) == Some(true) || (!self.decks.is_empty() && self.decks.contains(&Cell::new(x, y)))
    }

    pub(super) fn decks(&self) -> impl Iterator<Item = Cell> {
        self.decks.iter().copied()
    }

    /// A number that grows whenever a way opens.
    pub(super) fn changes(&self) -> usize {
        self.broken
    }

    /// A small hero's head enters a cell from below. A grown one's is then in the cell above.
    pub(super) fn strike(&mut self, level: &Level, at: Cell) {
        self.release(level, at);
        for y in [at.y, at.y - 1] {
            if level.tile(at.x, y) == Tile::Brick && self.is_grown {
                self.shatter(Cell::new(at.x, y));
            } else if level.tile(at.x, y) == Tile::Brick && self.dented.last() != Some(&Cell::new(at.x, y)) {
                self.dented.push(Cell::new(at.x, y));
            }
            if self.is_wall(at.x, y) && level.tile(at.x, y) != Tile::Brick {
                break;
            }
        }
    }

    /// A shell runs into a cell, in the community's engine.
    pub(super) fn ram(&mut self, level: &Level, at: Cell) {
        self.release(level, at);
        if level.tile(at.x, at.y) == Tile::Brick {
            self.shatter(at);
        }
    }

    fn release(&mut self, level: &Level, at: Cell) {
        if level.tile(at.x, at.y).prize() == Some(Prize::Power) {
            self.is_grown = true;
            std::mem::take(&mut self.dented).into_iter().for_each(|brick| self.shatter(brick));
        }
    }

    fn shatter(&mut self, brick: Cell) {
        self.broken += usize::from(self.is_wall(brick.x, brick.y));
        self.walls[brick.x as usize] &= !(1 << brick.y);
    }
}

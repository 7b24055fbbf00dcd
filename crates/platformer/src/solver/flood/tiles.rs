//! The tiles as a flood has left them: what stops a body, and what may bear one.

use rustc_hash::FxHashSet;

use super::abilities::may_clear;
use crate::movement::Movement;
use crate::{Cell, Level, Prize, Tile};

#[derive(Clone)]
pub(super) struct FloodTiles {
    /// The solid tiles that nothing has broken, and all that can ever be a floor.
    walls: Bits,
    floors: Bits,
    /// The cells that a device can make a floor of, and those that the hero can hold on in. They may lie off the grid.
    decks: FxHashSet<Cell>,
    /// Whether a power-up has been let out, so that the hero may break bricks.
    is_grown: bool,
    /// The bricks that were struck before that.
    dented: Vec<Cell>,
    broken: usize,
}

/// A bit for each cell, column after column.
#[derive(Clone)]
struct Bits {
    words_in_a_column: usize,
    words: Vec<u64>,
}

const WORD: usize = u64::BITS as usize;

impl Bits {
    fn of(level: &Level, test: impl Fn(Tile) -> bool) -> Self {
        let word = |tiles: &[Tile]| tiles.iter().rev().fold(0, |word, &tile| word << 1 | u64::from(test(tile)));
        let words = (0..level.width()).flat_map(|x| level.column(x).chunks(WORD)).map(word).collect();
        Self { words_in_a_column: (level.height() as usize).div_ceil(WORD), words }
    }

    /// None beyond the level's sides.
    #[inline]
    fn has(&self, x: i32, y: i32) -> Option<bool> {
        let (first, y) = (usize::try_from(x).ok()? * self.words_in_a_column, y as usize);
        let column = self.words.get(first..first + self.words_in_a_column)?;
        Some(column.get(y / WORD).is_some_and(|word| word >> (y % WORD) & 1 == 1))
    }

    fn clear(&mut self, Cell { x, y }: Cell) {
        self.words[x as usize * self.words_in_a_column + y as usize / WORD] &= !(1 << (y as usize % WORD));
    }
}

impl FloodTiles {
    /// A move or a thrown thing can let a power-up out from any side.
    pub(super) fn new(level: &Level, mut decks: FxHashSet<Cell>, mut is_grown: bool) -> Self {
        let movement = Movement::of(level);
        if !level.is_classic() {
            decks.extend(level.cells().filter(|cell| cell.1.is_a_hold()).map(|cell| cell.0));
            is_grown |= level.has_a_power_up();
        }
        let walls = Bits::of(level, |tile| !may_clear(&movement, tile));
        let floors = Bits::of(level, |tile| tile.is_safe_floor() || tile.is_hidden());
        Self { walls, floors, decks, is_grown, dented: Vec::new(), broken: 0 }
    }

    /// The level's sides are walls.
    pub(super) fn is_wall(&self, x: i32, y: i32) -> bool {
        self.walls.has(x, y).unwrap_or(true)
    }

    pub(super) fn may_bear(&self, x: i32, y: i32) -> bool {
        self.floors.has(x, y) == Some(true) || self.is_deck(x, y)
    }

    pub(super) fn is_deck(&self, x: i32, y: i32) -> bool {
        !self.decks.is_empty() && self.decks.contains(&Cell::new(x, y))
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
        self.walls.clear(brick);
    }
}

impl Level {
    /// Whether anything in it can make the hero big.
    pub(super) fn has_a_power_up(&self) -> bool {
        self.has_tile(|tile| tile.prize() == Some(Prize::Power)) || self.devices().iter().any(crate::Device::can_feed)
    }
}

//! A rectangle of cells.

use std::ops::Range;

use upbeat_platformer::{Cell, Level};

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// The top left cell.
    pub first: Cell,
    /// The bottom right cell.
    pub last: Cell,
}

impl Area {
    /// The rectangle with these two corners.
    pub fn between(a: Cell, b: Cell) -> Self {
        Self { first: Cell::new(a.x.min(b.x), a.y.min(b.y)), last: Cell::new(a.x.max(b.x), a.y.max(b.y)) }
    }

    /// All of a level.
    pub fn whole(level: &Level) -> Self {
        Self::between(Cell::new(0, 0), Cell::new(level.width() - 1, level.height() - 1))
    }

    /// Its columns.
    pub fn columns(self) -> Range<i32> {
        self.first.x..self.last.x + 1
    }

    /// Its rows.
    pub fn rows(self) -> Range<i32> {
        self.first.y..self.last.y + 1
    }

    /// Whether it holds a cell.
    pub fn contains(self, at: Cell) -> bool {
        self.columns().contains(&at.x) && self.rows().contains(&at.y)
    }

    /// The same rectangle, moved.
    pub fn shifted(self, across: i32, down: i32) -> Self {
        let [first, last] = [self.first, self.last].map(|at| Cell::new(at.x + across, at.y + down));
        Self { first, last }
    }

    pub(crate) fn cells(self) -> impl Iterator<Item = Cell> {
        self.columns().flat_map(move |x| self.rows().map(move |y| Cell::new(x, y)))
    }
}

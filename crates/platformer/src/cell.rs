//! Places on the grid.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// A column and a row, counted from 0 at the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cell {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

impl Cell {
    /// The cell at a column and a row.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub(crate) fn shifted(self, by: Self) -> Self {
        Self::new(self.x + by.x, self.y + by.y)
    }

    /// The cell so many rows lower.
    pub(crate) fn down(self, rows: i32) -> Self {
        Self::new(self.x, self.y + rows)
    }

    /// The columns and rows to another.
    pub fn steps_to(self, other: Self) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }

    /// The cells on the straight line to another, with both ends.
    pub(crate) fn line_to(self, to: Self) -> impl Iterator<Item = Self> {
        let steps = (to.x - self.x).abs().max((to.y - self.y).abs()).max(1);
        (0..=steps).map(move |step| {
            Self::new(self.x + (to.x - self.x) * step / steps, self.y + (to.y - self.y) * step / steps)
        })
    }

    /// The four cells beside, above and below it.
    pub fn neighbours(self) -> [Self; 4] {
        [(-1, 0), (1, 0), (0, -1), (0, 1)].map(|(x, y)| self.shifted(Self::new(x, y)))
    }
}

/// A rectangle of cells, with both corners included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Area {
    pub first: Cell,
    pub last: Cell,
}

impl Area {
    pub fn new(columns: RangeInclusive<i32>, rows: RangeInclusive<i32>) -> Self {
        Self { first: Cell::new(*columns.start(), *rows.start()), last: Cell::new(*columns.end(), *rows.end()) }
    }

    /// Some cells of a row, from one on.
    pub fn row(first: Cell, width: i32) -> Self {
        Self { first, last: Cell::new(first.x + width - 1, first.y) }
    }

    pub fn columns(self) -> RangeInclusive<i32> {
        self.first.x..=self.last.x
    }

    pub fn contains(self, cell: Cell) -> bool {
        self.columns().contains(&cell.x) && (self.first.y..=self.last.y).contains(&cell.y)
    }

    /// The columns and rows from a cell to the nearest of its own.
    pub fn distance_from(self, cell: Cell) -> i32 {
        cell.steps_to(Cell::new(cell.x.clamp(self.first.x, self.last.x), cell.y.clamp(self.first.y, self.last.y)))
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first.x <= other.last.x
            && other.first.x <= self.last.x
            && self.first.y <= other.last.y
            && other.first.y <= self.last.y
    }

    /// The least that holds both.
    pub fn joined(self, other: Self) -> Self {
        let (first, last) = ((self.first, other.first), (self.last, other.last));
        Self::new(first.0.x.min(first.1.x)..=last.0.x.max(last.1.x), first.0.y.min(first.1.y)..=last.0.y.max(last.1.y))
    }

    /// Larger by so many cells on each side.
    pub fn grown(self, cells: i32) -> Self {
        Self { first: self.first.shifted(Cell::new(-cells, -cells)), last: self.last.shifted(Cell::new(cells, cells)) }
    }

    pub fn middle(self) -> Cell {
        Cell::new((self.first.x + self.last.x).div_euclid(2), (self.first.y + self.last.y).div_euclid(2))
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        self.columns().flat_map(move |x| (self.first.y..=self.last.y).map(move |y| Cell::new(x, y)))
    }

    pub fn shifted(self, by: Cell) -> Self {
        Self { first: self.first.shifted(by), last: self.last.shifted(by) }
    }
}

//! The cells and rooms that regeneration must not change. They are saved in a level's file, but are no part of the level.

use std::collections::BTreeSet;

use upbeat_evolve::{Curve, Difficulty};
use upbeat_platformer::Cell;

/// A platformer level's locked cells, or a dungeon's pinned rooms; and the difficulty to keep to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Locks {
    /// In a platformer level.
    pub cells: BTreeSet<Cell>,
    /// In a dungeon.
    pub rooms: BTreeSet<usize>,
    /// M, and how it changes along the level, if the designer has chosen them.
    pub aim: Option<(Difficulty, Curve)>,
}

impl Locks {
    /// These cells of a platformer level.
    pub fn of_cells(cells: BTreeSet<Cell>) -> Self {
        Self { cells, ..Self::default() }
    }

    /// These rooms of a dungeon.
    pub fn of_rooms(rooms: BTreeSet<usize>) -> Self {
        Self { rooms, ..Self::default() }
    }

    /// Whether the generator may change everything.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.rooms.is_empty()
    }

    /// Each run down a column, joined with the same run in the columns beside it.
    pub(crate) fn rectangles(&self) -> Vec<(Cell, Cell)> {
        let (cells, mut rectangles) = (Vec::from_iter(self.cells.iter().copied()), Vec::<(Cell, Cell)>::new());
        // For each row, the last rectangle whose top is in it.
        let mut latest = std::collections::BTreeMap::<i32, usize>::new();
        for run in cells.chunk_by(|above, below| *below == Cell::new(above.x, above.y + 1)) {
            let (top, bottom) = (run[0], run[run.len() - 1]);
            match latest.get(&top.y).filter(|&&index| rectangles[index].1 == Cell::new(bottom.x - 1, bottom.y)) {
                Some(&index) => rectangles[index].1 = bottom,
                None => {
                    latest.insert(top.y, rectangles.len());
                    rectangles.push((top, bottom));
                }
            }
        }
        rectangles
    }
}

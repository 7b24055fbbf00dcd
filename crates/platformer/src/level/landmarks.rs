//! A level's checkpoints, and its other landmarks.

use super::Level;
use crate::Cell;

impl Level {
    /// Every checkpoint, from left to right, except that a file may put any one first.
    pub fn checkpoints(&self) -> impl Iterator<Item = Cell> + Clone {
        self.checkpoints.iter().copied()
    }

    /// Replaces every checkpoint. A column keeps only its highest.
    pub fn set_checkpoints(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        cells.dedup_by_key(|cell| cell.x);
        (self.checkpoints, self.omits_first_checkpoint) = (cells, false);
    }

    pub(crate) fn checkpoint_in(&self, x: i32) -> Option<Cell> {
        let (first, sorted) = self.stored_checkpoints();
        let other = || sorted.binary_search_by_key(&x, |cell| cell.x).ok();
        first.filter(|cell| cell.x == x).or_else(|| other().map(|index| sorted[index]))
    }

    /// The checkpoints as a file divides them: its `checkpoint`, and its `more_checkpoints`, which are sorted.
    pub fn stored_checkpoints(&self) -> (Option<Cell>, &[Cell]) {
        match self.checkpoints.split_first() {
            Some((&first, others)) if !self.omits_first_checkpoint => (Some(first), others),
            _ => (None, &self.checkpoints),
        }
    }

    /// Where a hero who dies in a column comes back, if it has come from the start.
    pub(crate) fn checkpoint_before(&self, column: i32) -> Option<Cell> {
        let behind = |cell: &Cell| (column - cell.x) * self.onward();
        self.checkpoints().filter(|cell| behind(cell) >= 0).min_by_key(behind)
    }

    pub(crate) fn landmarks(&self) -> impl Iterator<Item = Cell> {
        [self.start, self.goal].into_iter().chain(self.checkpoints())
    }
}

//! A level's checkpoints, and its other landmarks.

use super::Level;
use crate::Cell;

impl Level {
    /// Every checkpoint: [`Level::checkpoint`], and then any others from left to right.
    pub fn checkpoints(&self) -> impl Iterator<Item = Cell> + Clone {
        self.checkpoint.into_iter().chain(self.more_checkpoints.iter().copied())
    }

    /// Replaces every checkpoint. The leftmost becomes [`Level::checkpoint`].
    pub fn set_checkpoints(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        cells.dedup_by_key(|cell| cell.x);
        self.checkpoint = (!cells.is_empty()).then(|| cells.remove(0));
        self.more_checkpoints = cells;
    }

    pub(crate) fn checkpoint_in(&self, x: i32) -> Option<Cell> {
        let other = || self.more_checkpoints.binary_search_by_key(&x, |cell| cell.x).ok();
        self.checkpoint.filter(|cell| cell.x == x).or_else(|| other().map(|index| self.more_checkpoints[index]))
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

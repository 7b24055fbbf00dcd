//! A level's checkpoints, and its other landmarks.

use super::{Level, MAX_HEIGHT};
use crate::Cell;
use crate::cell::Area;

/// A landmark that must be touched stands so many rows tall, where there is room.
const LANDMARK_ROWS: i32 = 4;

impl Level {
    /// Every checkpoint, from left to right, except that a file may put any one first.
    pub fn checkpoints(&self) -> impl Iterator<Item = Cell> + Clone {
        self.checkpoints.iter().copied()
    }

    /// Replaces every checkpoint. Unless they must be touched, a column keeps only its highest.
    pub fn set_checkpoints(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        cells.dedup_by(|one, other| one == other || (one.x == other.x && !self.rules.touch_goal));
        (self.checkpoints, self.omits_first_checkpoint) = (cells, false);
    }

    /// The cells in which the hero's feet are at a landmark: the goal, or a checkpoint.
    pub(crate) fn area_of(&self, landmark: Cell) -> Area {
        let Cell { x, y } = landmark;
        if !self.rules.touch_goal {
            return Area::new(x..=x, -MAX_HEIGHT..=2 * MAX_HEIGHT);
        }
        let open_rows = (1..LANDMARK_ROWS).take_while(|up| !self.tile(x, y - up).is_floor()).count() as i32;
        Area::new(x..=x, y - open_rows..=y)
    }

    /// Whether a hero can be in a cell without having won.
    pub fn is_short_of_the_goal(&self, at: Cell) -> bool {
        if self.rules.touch_goal {
            !self.area_of(self.goal).contains(at)
        } else {
            (self.goal.x - at.x) * self.onward() > 0
        }
    }

    /// The checkpoints in a column.
    pub(crate) fn checkpoints_in(&self, x: i32) -> impl Iterator<Item = Cell> {
        let (first, sorted) = self.stored_checkpoints();
        let others = sorted[sorted.partition_point(|cell| cell.x < x)..].iter().take_while(move |cell| cell.x == x);
        first.filter(|cell| cell.x == x).into_iter().chain(others.copied())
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

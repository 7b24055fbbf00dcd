//! The cells of each row in which a flight may meet something. A wide span crosses a row without looking at the rest.

use std::ops::RangeInclusive;

use super::creatures::MARGIN;
use crate::{Cell, Level};

const BITS: i32 = u64::BITS as i32;

#[derive(Clone)]
pub(super) struct Features {
    width: i32,
    /// For each row, from the margin above the level to the one below, a bit for each column.
    rows: Vec<Vec<u64>>,
}

impl Features {
    pub(super) fn new(level: &Level, cells: impl Iterator<Item = Cell>) -> Self {
        let row = vec![0; (level.width() / BITS + 1) as usize];
        let mut features = Self { width: level.width(), rows: vec![row; (level.height() + 2 * MARGIN) as usize] };
        cells.for_each(|at| features.set(at, true));
        features
    }

    pub(super) fn set(&mut self, at: Cell, is_one: bool) {
        if let Some(row) = self.rows.get_mut((at.y + MARGIN) as usize).filter(|_| (0..self.width).contains(&at.x)) {
            let (word, bit) = (&mut row[(at.x / BITS) as usize], 1 << (at.x % BITS));
            *word = if is_one { *word | bit } else { *word & !bit };
        }
    }

    /// The first in some columns of a row.
    pub(super) fn first(&self, y: i32, columns: RangeInclusive<i32>) -> Option<i32> {
        let (row, mut x) = (self.rows.get((y + MARGIN) as usize)?, (*columns.start()).max(0));
        while x <= (*columns.end()).min(self.width - 1) {
            match row[(x / BITS) as usize] >> (x % BITS) {
                0 => x += BITS - x % BITS,
                rest => return Some(x + rest.trailing_zeros() as i32).filter(|x| columns.contains(x)),
            }
        }
        None
    }
}

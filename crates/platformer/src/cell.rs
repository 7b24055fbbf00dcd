//! A place on the grid.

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
}

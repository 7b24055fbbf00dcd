//! Places and ways inside a room, in integers.

use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

use super::tuning::*;
use crate::Cell;

/// One over the root of two.
const DIAGONAL: (i32, i32) = (181, 256);

/// A place in a room, or a way from one place to another, in 256ths of a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    /// Rightwards.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

impl Point {
    /// The middle of a cell.
    pub fn middle_of(cell: Cell) -> Self {
        Self { x: cell.x * TILE + TILE / 2, y: cell.y * TILE + TILE / 2 }
    }

    /// The place in pixels.
    pub fn pixels(self) -> (f32, f32) {
        (self.x as f32 / PIXEL as f32, self.y as f32 / PIXEL as f32)
    }

    /// The cell that holds it.
    pub fn cell(self) -> Cell {
        Cell::new(self.x.div_euclid(TILE), self.y.div_euclid(TILE))
    }

    pub(crate) fn length(self) -> i32 {
        // A square root is correctly rounded on every machine, so this is as portable as an integer one.
        (f64::from(self.x).powi(2) + f64::from(self.y).powi(2)).sqrt() as i32
    }

    /// The same way, this long.
    pub(crate) fn scaled(self, length: i32) -> Self {
        let own = i64::from(self.length().max(1));
        let scale = |part: i32| (i64::from(part) * i64::from(length) / own) as i32;
        Self { x: scale(self.x), y: scale(self.y) }
    }

    /// A way of this length in one of the eight directions.
    pub(crate) fn along(direction: Cell, length: i32) -> Self {
        let each = if direction.x != 0 && direction.y != 0 { length * DIAGONAL.0 / DIAGONAL.1 } else { length };
        Self { x: direction.x * each, y: direction.y * each }
    }

    /// Turned clockwise by this many 24ths of a circle.
    pub(crate) fn turned(self, steps: i32) -> Self {
        const SINE: [i64; 7] = [0, 265, 512, 724, 887, 989, 1024];
        const ONE: i64 = SINE[QUARTER_TURN as usize];
        let sine = |steps: i32| {
            let half = steps.rem_euclid(HALF_TURN);
            SINE[half.min(HALF_TURN - half) as usize] * if steps.rem_euclid(TURN) < HALF_TURN { 1 } else { -1 }
        };
        let (x, y, sin, cos) = (i64::from(self.x), i64::from(self.y), sine(steps), sine(steps + QUARTER_TURN));
        Self { x: ((x * cos - y * sin) / ONE) as i32, y: ((x * sin + y * cos) / ONE) as i32 }
    }

    /// The nearest of the eight directions.
    pub(crate) fn compass(self) -> Cell {
        let part = |along: i32, across: i32| if along.abs() * 5 > across.abs() * 2 { along.signum() } else { 0 };
        Cell::new(part(self.x, self.y), part(self.y, self.x))
    }

    /// Whether another place is less than `reach` away along both axes.
    pub(crate) fn within(self, other: Self, reach: i32) -> bool {
        (self.x - other.x).abs() < reach && (self.y - other.y).abs() < reach
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

//! The hill or valley that a level's floor is drawn towards.

use std::ops::RangeInclusive;

use upbeat_evolve::Dice;

use crate::generator::frame::BASE;

/// The shapes that a level's floor is drawn towards, as shares of its relief at even steps along it.
const CONTOURS: [[f64; 5]; 6] = [
    [0.0, 0.25, 0.5, 0.75, 1.0],
    [1.0, 0.75, 0.5, 0.25, 0.0],
    [0.0, 0.5, 1.0, 0.6, 0.1],
    [1.0, 0.4, 0.0, 0.4, 1.0],
    [0.0, 0.8, 0.2, 1.0, 0.4],
    [0.0, 0.1, 0.0, 0.2, 0.1],
];
/// The rows between the lowest and the highest point that a shape can have.
pub(super) const RELIEF: RangeInclusive<i32> = 8..=18;

pub(super) struct Contour {
    /// Rows of ground, at even steps along the level.
    heights: [f64; 5],
    width: i32,
}

impl Contour {
    pub(super) fn random(width: i32, relief: f64, dice: &mut Dice) -> Self {
        Self { heights: dice.pick(&CONTOURS).map(|share| f64::from(BASE + 1) + share * relief), width }
    }

    /// The rows of ground that it asks for at a column.
    pub(super) fn at(&self, x: i32) -> f64 {
        let along = f64::from(x.clamp(0, self.width - 1) * (self.heights.len() as i32 - 1)) / f64::from(self.width);
        let (before, after) = (self.heights[along as usize], self.heights[along as usize + 1]);
        before + (after - before) * along.fract()
    }
}

//! Boxes, circles and arcs in whole numbers, so that they are the same on every machine.

use crate::Point;
use crate::rules::tuning::TILE;

/// The middle of the bottom of a device's own cell, and the middle of that cell.
pub(super) const FOOT: Point = Point { x: TILE / 2, y: TILE };
pub(super) const CENTRE: Point = Point { x: TILE / 2, y: TILE / 2 };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bounds {
    pub left: i32,
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
}

impl Bounds {
    pub const fn standing(feet: Point, half_width: i32, height: i32) -> Self {
        Self { left: feet.x - half_width, right: feet.x + half_width, top: feet.y - height, bottom: feet.y }
    }

    pub fn around(centre: Point, radius: i32) -> Self {
        Self::standing(centre.plus(0, radius), radius, 2 * radius)
    }

    pub fn touches(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn shifted(self, Point { x, y }: Point) -> Self {
        Self { left: self.left + x, right: self.right + x, top: self.top + y, bottom: self.bottom + y }
    }

    /// Larger by so much on each side, and by so much above and below.
    pub fn grown(self, across: i32, down: i32) -> Self {
        Self { left: self.left - across, right: self.right + across, top: self.top - down, bottom: self.bottom + down }
    }

    pub fn feet(self) -> Point {
        Point { x: (self.left + self.right) / 2, y: self.bottom }
    }
}

/// A point that goes clockwise round the origin from its left, `part` of a `whole` turn on.
pub(super) fn on_a_circle(part: i32, whole: i32, radius: i32) -> Point {
    Point { x: -sine(4 * part + whole, 4 * whole, radius), y: -sine(part, whole, radius) }
}

/// Bhaskara's approximation, which is within 0.2% of the radius.
fn sine(part: i32, whole: i32, radius: i32) -> i32 {
    let (twice, whole) = (i64::from(2 * part.rem_euclid(whole)), i64::from(whole));
    let product = twice % whole * (whole - twice % whole);
    let size = (i64::from(radius) * 16 * product / (5 * whole * whole - 4 * product)) as i32;
    if twice < whole { size } else { -size }
}

/// A point `part` of the `whole` way along a throw, which rises `bow` above the straight line in its middle.
pub(super) fn on_an_arc(from: Point, to: Point, bow: i32, part: i32, whole: i32) -> Point {
    let (part, whole) = (i64::from(part), i64::from(whole));
    let along = |from: i32, to: i32| from + (i64::from(to - from) * part / whole) as i32;
    let lift = (4 * i64::from(bow) * part * (whole - part) / (whole * whole)) as i32;
    Point { x: along(from.x, to.x), y: along(from.y, to.y) - lift }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_circle_goes_left_top_right_bottom() {
        let places = [0, 25, 50, 75, 100].map(|part| on_a_circle(part, 100, 1000)).map(|at| (at.x, at.y));
        assert_eq!(places, [(-1000, 0), (0, -1000), (1000, 0), (0, 1000), (-1000, 0)]);
        assert_eq!(on_a_circle(1, 8, 1000), Point { x: -705, y: -705 });
    }

    #[test]
    fn an_arc_is_highest_in_its_middle() {
        let places = [0, 5, 10].map(|part| on_an_arc(Point::default(), Point { x: 100, y: 20 }, 50, part, 10));
        assert_eq!(places.map(|at| (at.x, at.y)), [(0, 0), (50, -40), (100, 20)]);
    }
}

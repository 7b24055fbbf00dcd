//! The sprites that a device shows.

use crate::Point;
use crate::rules::tuning::{PIXEL, TILE};

/// A warning flickers, and a thing that is about to move trembles, in spells of so many ticks.
const FLICKER: u32 = 4;
/// The dots that show the path of an attack, and their size.
const DOTS: i32 = 9;
const DOT: i32 = 6 * PIXEL;

/// One sprite of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeviceSprite {
    /// Its name in the art.
    pub sprite: &'static str,
    /// Which of its frames.
    pub frame: u32,
    /// The middle of its bottom edge.
    pub feet: Point,
    /// It is shown this many pixels to the right of there, to make it tremble.
    pub shake: i32,
    /// Whether left and right are swapped.
    pub is_mirrored: bool,
}

/// Scenery that holds a device up, by the point where the two meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Support {
    /// It stands on the floor below.
    Post(Point),
    /// It hangs from the ceiling above.
    Hanger(Point),
}

impl Support {
    /// Under each end of a row of so many tiles, from so far down it.
    pub(super) fn posts(width: i32, down: i32) -> Vec<Self> {
        let ends = [0, width - 1].into_iter().take(width as usize);
        ends.map(|column| Self::Post(Point { x: column * TILE + TILE / 2, y: down })).collect()
    }
}

/// 0 and 1 by turns.
pub(super) fn flicker(tick: u32) -> u32 {
    tick / FLICKER % 2
}

impl DeviceSprite {
    pub(crate) fn new(sprite: &'static str, frame: u32, feet: Point) -> Self {
        Self { sprite, frame, feet, shake: 0, is_mirrored: false }
    }

    /// A sprite of this height, by its middle.
    pub(super) fn centred(sprite: &'static str, frame: u32, centre: Point, height: i32) -> Self {
        Self::new(sprite, frame, centre.plus(0, height / 2))
    }

    /// A sprite of one tile for each column of a row, from the row's top left corner.
    pub(super) fn row(sprite: &'static str, frame: u32, corner: Point, width: i32) -> impl Iterator<Item = Self> {
        (0..width).map(move |column| Self::new(sprite, frame, corner.plus(column * TILE + TILE / 2, TILE)))
    }

    /// The same, with a left end, a middle and a right end.
    pub(super) fn deck([left, middle, right]: [&'static str; 3], frame: u32, corner: Point, width: i32) -> Vec<Self> {
        let mut deck: Vec<_> = Self::row(middle, frame, corner, width).collect();
        (deck[0].sprite, deck[width as usize - 1].sprite) = (left, right);
        deck
    }

    /// Dots along the path of a coming attack, which `path` gives for each part of a whole.
    pub(super) fn warning(path: impl Fn(i32, i32) -> Point) -> impl Iterator<Item = Self> {
        (1..=DOTS).map(move |dot| Self::centred("warning.dot", 0, path(dot, DOTS), DOT))
    }

    pub(super) fn mirrored(self, is_mirrored: bool) -> Self {
        Self { is_mirrored, ..self }
    }

    pub(super) fn trembling(self, trembles: bool, tick: u32) -> Self {
        Self { shake: if trembles { flicker(tick) as i32 } else { 0 }, ..self }
    }
}

//! All that a device tells the rest of the crate. It speaks of places as seen from its own cell, which is (0, 0).

use upbeat_evolve::{Facts, Parameter, Tempo};

use crate::cell::Area;
use crate::rules::tuning::TILE;
use crate::{Cell, Point};

pub(crate) trait Behaviour {
    /// Its name, and those of its sprites and sounds.
    fn facts(&self) -> &'static Facts;

    /// Its numbers, with their limits.
    fn parameters(&mut self) -> Vec<Parameter<'_>>;

    /// What is wrong with it, although each number is within its limits.
    fn fault(&self) -> Option<String> {
        None
    }

    /// Every cell that it, or a hero who uses it, can be in. The generator keeps them clear.
    fn room(&self) -> Area;

    /// What of it can be stood on now.
    fn deck(&self, _now: Now) -> Option<Deck> {
        None
    }

    /// One tick, after the hero has moved. It is called while the hero is near, or its memory is not 0.
    fn tick(&self, now: Now, hero: Contact) -> Reaction;

    /// What tells this moment from another, in ticks. The solver merges only states in which this is about the same.
    fn likeness(&self, now: Now) -> i32;

    /// The rows of floor that it gives, where it is at rest.
    fn stops(&self) -> Vec<Area>;

    /// Where it takes the hero from its first stop.
    fn passage(&self) -> Option<Passage> {
        None
    }

    /// The most that it could do for a hero. If it does not say, no level that has it is ever called unwinnable.
    fn reach(&self) -> Option<Reach> {
        None
    }

    /// Its challenge over a pit, besides that of the jumps onto it and off it. One plain enemy is 1.
    fn challenge(&self) -> f64;

    /// Makes it gentler by one step, of three at most. None if it is as gentle as it gets.
    fn ease(&mut self) -> Option<Easement>;

    /// How it looks now, from back to front. It has as many pieces at every moment.
    fn pieces(&self, now: Now) -> Vec<Piece>;
}

/// A moment, as one device knows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Now {
    pub tempo: Tempo,
    pub tick: u32,
    /// All that it remembers of play. It is 0 at first, and after a respawn.
    pub memory: u16,
}

/// A floor that bears from above, and is passed from below and from the sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Deck {
    pub left: i32,
    pub right: i32,
    pub top: i32,
}

/// The hero, as one device knows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub feet: Point,
    pub is_rising: bool,
    /// Whether it stands on this device's deck.
    pub is_aboard: bool,
}

/// What a device does in a tick.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reaction {
    pub memory: u16,
    /// It throws the hero up at this speed.
    pub throw: Option<i32>,
    pub sound: Option<&'static str>,
}

/// A way that only a device opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passage {
    /// To its last stop, and back.
    Ride,
    /// Up, at this speed.
    Throw(i32),
}

/// What a device lets a hero do at best. It must not understate.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    /// Stand on top of any of these cells.
    Floors(Area),
    /// Be thrown up from any of these cells, at this speed.
    Throws(Area, i32),
}

/// One step of easing.
#[derive(Clone, Debug)]
pub(crate) struct Easement {
    /// What the player is told.
    pub words: &'static str,
    /// Cells that become ledges.
    pub ledges: Vec<Cell>,
    /// Whether the ledges take the device's place.
    pub is_replaced: bool,
}

/// One sprite of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its name in the art.
    pub sprite: &'static str,
    /// Which of its frames.
    pub frame: u32,
    /// The middle of its bottom edge.
    pub feet: Point,
    /// It is shown this many pixels to the right of there, to make it tremble.
    pub shake: i32,
}

impl Deck {
    /// So many tiles wide, from its top left corner.
    pub fn new(corner: Point, width: i32) -> Self {
        Self { left: corner.x, right: corner.x + width * TILE, top: corner.y }
    }
}

impl Easement {
    /// The device's own numbers have changed.
    pub fn gentler(words: &'static str) -> Self {
        Self { words, ledges: Vec::new(), is_replaced: false }
    }

    pub fn replaced(words: &'static str, ledges: impl Iterator<Item = Cell>) -> Self {
        Self { words, ledges: ledges.collect(), is_replaced: true }
    }
}

impl Piece {
    /// A sprite of one tile for each column of a row, from the row's top left corner.
    pub(crate) fn row(sprite: &'static str, frame: u32, corner: Point, width: i32) -> impl Iterator<Item = Self> {
        let feet = move |column: i32| Point { x: corner.x + column * TILE + TILE / 2, y: corner.y + TILE };
        (0..width).map(move |column| Self { sprite, frame, feet: feet(column), shake: 0 })
    }
}

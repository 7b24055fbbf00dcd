//! All that a device tells the rest of the crate. It speaks of places as seen from its own cell, which is (0, 0).
//!
//! The bot and the simulated players need no word from it: they look ahead through `step`, and never merge two states.

use upbeat_evolve::{Facts, Parameter, Tempo};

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

    /// Every cell that it can be in. They must be plain floor, and none may be where the hero comes in.
    fn cells(&self) -> Vec<Cell>;

    /// One tick, after the hero has moved, while the hero is in its room.
    fn tick(&self, now: Now, hero: Contact) -> Reaction;

    /// Whether it opens no way between rooms, and gives no key. Unless it says so, no dungeon that has it is ever called
    /// unwinnable.
    fn opens_no_way(&self) -> bool {
        false
    }

    /// One plain chaser is 1. A room with any challenge from a device is no place to come back to after a death.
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
    /// All that it remembers of play. It is 0 whenever the hero comes in.
    pub memory: u16,
}

/// The hero, as one device knows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    /// The middle of the body.
    pub at: Point,
    /// The middle of the sword's cut, in the tick in which a swing begins.
    pub blade: Option<Point>,
}

/// What a device does in a tick.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reaction {
    pub memory: u16,
    /// It hurts the hero, who is thrown away from this place.
    pub blow: Option<Point>,
    pub sound: Option<&'static str>,
}

/// One step of easing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Easement {
    /// What the player is told.
    pub words: &'static str,
    /// Whether the device leaves the room.
    pub is_removed: bool,
}

/// One sprite of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its name in the art.
    pub sprite: &'static str,
    /// Which of its frames.
    pub frame: u32,
    /// Its middle.
    pub at: Point,
    /// Whether it lies in the floor, under all that stands.
    pub is_flat: bool,
}

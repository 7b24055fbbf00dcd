//! What comes out of a tick.

use super::{Monster, Point};
use crate::{Card, Cell, Kind};

/// Something that the game may want to show or sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Swung,
    Dodged,
    /// The hero went through this door.
    Entered(usize),
    /// A monster was wounded here.
    Hit(Point),
    /// A blow met a shield, or a bolt.
    Parried(Point),
    Beaten(Monster),
    /// A monster announces an attack.
    WindsUp,
    Shot,
    /// A charge met a wall.
    Crashed(Point),
    /// The boss entered its next phase.
    Enraged(Point),
    /// A pot broke.
    Smashed(Cell),
    /// This much gold burst out as loose things.
    Spilled(Point, u8),
    PickedUp,
    /// The hero took or used the thing that was here.
    Took(Cell, Kind),
    Played(Card),
    /// A block moved to here.
    Pushed(Cell),
    Toggled,
    /// A chime of this order was struck, rightly or not.
    Rang(u8, bool),
    /// The device in this cell, or a tool or a monster there, made the sound of this name.
    Sounded(Cell, &'static str),
    Unlocked,
    /// The room's fight is won, or its puzzle solved.
    Solved,
    Hurt,
    Died,
    Won,
}

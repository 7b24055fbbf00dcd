//! What comes out of a tick.

use super::{Actor, Load, Move, Point, Stance};
use crate::{Cell, Prize};

/// Something that the game may want to show or sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The hero jumped.
    Jumped,
    /// The hero landed.
    Landed,
    /// A coin tile was taken.
    Coin(Cell),
    /// Loose coins were picked up.
    PickedUp,
    /// A block was struck from below, and paid this.
    Struck(Cell, Option<Prize>),
    /// A brick or a cracked block was broken.
    Broke(Cell),
    /// The hero made a move.
    Moved(Move),
    /// A move is heard or seen.
    Effect(&'static Effect, Point),
    /// The hero began to get about in another way.
    Stance {
        /// The way before.
        was: Stance,
        /// The way now.
        is: Stance,
    },
    /// The hero swam a stroke.
    Stroke,
    /// The hero picked something up: a crate from this cell, or else a shell.
    Lifted(Option<Cell>),
    /// The hero threw what it carried.
    Tossed,
    /// A thrown thing broke.
    Shattered(Load, Point),
    /// A crate is back in its cell.
    Restored(Cell),
    /// This many coins burst out as loose things.
    Spilled(Point, u32),
    /// The hero took a power-up.
    Grew,
    /// The hero bounced off something.
    Stomped(Point),
    /// The hero kicked a shell.
    Kicked(Point),
    /// An enemy is out of play; `true` if it was flattened rather than knocked away.
    Beaten(Actor, bool),
    /// The hero threw fire.
    Threw,
    /// A fireball went out.
    Fizzled(Point),
    /// A cannon fired.
    Fired(Point),
    /// The hero lost a form.
    Hurt,
    /// The checkpoint was passed.
    Checkpoint,
    /// The key in this cell was taken.
    Unlocked(Cell),
    /// The hero died.
    Died,
    /// The goal was reached.
    Won,
    /// A device within earshot did something.
    Device {
        /// The device's cell.
        at: Cell,
        /// The name of its sound.
        sound: &'static str,
        /// Whether it threw the hero.
        has_thrown: bool,
        /// Whether it took the hero somewhere else.
        has_warped: bool,
        /// Where it was, if it has just been beaten or taken.
        vanished: Option<Point>,
    },
}

/// How one moment of a move sounds and looks.
#[derive(Debug, PartialEq, Eq)]
pub struct Effect {
    /// The name of a sound.
    pub sound: Option<&'static str>,
    /// The name of a sprite that plays once.
    pub particle: &'static str,
    /// Pixels by which the view shakes.
    pub shake: u8,
}

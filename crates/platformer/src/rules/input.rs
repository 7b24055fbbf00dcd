//! What goes into a tick.

use serde::{Deserialize, Serialize};

/// The buttons held during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Input {
    /// Move left.
    pub left: bool,
    /// Move right.
    pub right: bool,
    /// Climb, or swim up.
    pub up: bool,
    /// Duck; climb or swim down; slide on a slope.
    pub down: bool,
    /// Jump, and go on rising.
    pub jump: bool,
    /// Run.
    pub run: bool,
    /// Throw, in the fire form. While it is held, the hero picks up and carries what it can.
    pub fire: bool,
    /// Play an instrument, for the moves that have no other button.
    pub play: bool,
    /// Whether coins nearby come to the hero. The groove holds it down, from outside the rules, so no proof needs it.
    pub draws_coins: bool,
    /// Loose coins picked up. They are moved outside the rules, so no proof holds any.
    pub pickups: u8,
}

impl Input {
    /// Whether it has only the buttons of a hero who runs and jumps.
    pub fn is_classic(self) -> bool {
        !(self.up || self.play || self.draws_coins)
    }

    /// Left, neither or right: -1, 0 or 1.
    pub fn across(self) -> i32 {
        i32::from(self.right) - i32::from(self.left)
    }

    /// Up, neither or down: -1, 0 or 1.
    pub fn downwards(self) -> i32 {
        i32::from(self.down) - i32::from(self.up)
    }
}

//! The cause of a wound.

use serde::{Deserialize, Serialize};

use crate::Cell;

/// What hurt the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Harm {
    /// The monster with this id, or a bolt of its.
    Monster(u8),
    Trap,
    /// The device that the room has in this cell.
    Device(Cell),
}

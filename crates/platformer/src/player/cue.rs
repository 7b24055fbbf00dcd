//! What a thing on screen tells a player, beyond what imagining the next second would show.
//!
//! A cue changes where the player heads and whether it waits. It still imagines each manoeuvre through `step`, so a
//! wrong cue costs time, and cannot make it do what the rules forbid.

use crate::{Cell, State};

/// One thing's advice, good for this moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(test), expect(dead_code, reason = "nothing carries or throws the hero yet"))]
pub(crate) enum Cue {
    /// Whoever stands in `from`, where the carrier is now, is carried to `to`.
    Ride { from: Cell, to: Cell },
    /// Whoever comes down in `from` is thrown up, and can steer to `to`.
    Launch { from: Cell, to: Cell },
    /// This cell is dangerous now, and will soon be safe.
    Wait(Cell),
}

impl Cue {
    /// Where it takes the hero from and to.
    pub(super) fn link(self) -> Option<(Cell, Cell)> {
        match self {
            Self::Ride { from, to } | Self::Launch { from, to } => Some((from, to)),
            Self::Wait(_) => None,
        }
    }
}

/// The cues of all that is in a state.
pub(super) fn cues(state: &State) -> impl Iterator<Item = Cue> {
    state.actors().iter().filter_map(|actor| actor.cue())
}

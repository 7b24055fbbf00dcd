//! The hero's moves. Each belongs to an instrument of the band, is one file, and has one line in the list below. A level
//! says which its hero has.
//!
//! # Adding a move
//!
//! 1. Write `NAME.rs`, with the trait `Technique`. `glide.rs` is a small one. Its `MoveReach` is all that the flood, the
//!    search's distances, the survey and easing know of it, and its `buttons` all that the searches and the simulated
//!    players do.
//! 2. Add its `mod` line, and its line to the list.
//! 3. Draw `hero.FORM.NAME`, its particles and `icon.INSTRUMENT` in `assets/art/hero_moves.txt`, and add its sounds to
//!    `assets/sound/effects.txt`.
//! 4. Draw a small level that needs it in `tests/platformer/lessons`, and run `scripts/test`. `move_contract.rs` proves,
//!    measures, eases and plays that, and holds the flood against the move. The game's `tests/headless/moves.rs` looks
//!    for its art.
//! 5. Describe it in `docs/playing.md`, and give it a level in `levels/`.

mod dash;
mod glide;
mod kick;
mod list;
mod making;
mod pound;
mod ring;
mod set;
mod technique;

pub use set::Moves;
pub use technique::MoveFacts;
pub(crate) use technique::{AirStart, Mark, MoveReach};

list::moves! {
    /// The drum's plunge to the ground.
    Pound: pound::Pound,
    /// The flute's slow fall.
    Glide: glide::Glide,
    /// The fiddle's jump off a wall.
    Kick: kick::Kick,
    /// The horn's burst of speed.
    Dash: dash::Dash,
    /// The bell's note to stand on.
    Ring: ring::Ring,
}

/// What nearly every move needs.
mod prelude {
    pub(super) use super::Move;
    pub(super) use super::technique::*;
    pub(super) use crate::rules::tuning::*;
    pub(super) use crate::rules::{Blow, Effect, Force, Hero, Input, Stance, TickContext};
}

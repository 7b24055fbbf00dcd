//! Devices: a second layer over the grid, for all that moves, carries, hurts or is collected. Each kind is one file in
//! `kinds`, and one line in the list below. `behaviour.rs` and `repertoire.rs` say what such a file must tell.
//!
//! A periodic device is a pure function of the tick, and its period is 1, 2, 4, 8 or 16 beats. `Shuttle` is the
//! timetable for one that goes to and fro. Anything else that a device must remember has to fit in one `u32`.
//!
//! # Adding a device
//!
//! 1. Write `kinds/NAME.rs`: a struct of its numbers, an `EXAMPLE` of it, and the traits `Behaviour` and `Repertoire`.
//!    `blinker.rs` is a small one. A boss builds on `arena.rs`, and an enemy that goes to and fro on `patrol.rs`.
//! 2. Add its `mod` line to `kinds/mod.rs`, and its line to the end of the list below.
//! 3. Draw its sprites in `assets/art/devices.txt` or `rivals.txt`, and add its sounds to `assets/sound/effects.txt`.
//! 4. Run `scripts/test`. `contract.rs` saves it, eases it, proves its segments and checks that the flood agrees with
//!    the solver. The game's `tests/headless/devices.rs` looks for its art. Test its particular behaviour in its own
//!    file, with the help of `kinds/trial.rs`.
//! 5. Scale its challenge until `upbeat-lab experiment weights` gives about 1, which means that a unit of it is as
//!    deadly as at gaps and enemies.
//! 6. Describe it in `docs/playing.md`, `docs/adaptation.md` and `docs/samples/platformer.ron`.
//!
//! The adventure method is a fixed method, so it chooses only among the kinds as far as the note, unless a request names
//! another. The journey meets only what its syllabus lists.

mod arena;
mod behaviour;
#[cfg(test)]
mod contract;
mod device;
mod editing;
mod geometry;
mod kinds;
mod list;
mod patrol;
mod placing;
mod repertoire;
mod segment;
mod sprite;

pub(crate) use behaviour::{BossFight, Contact, Deck, Harm, Now, Passage, Reach};
pub(crate) use device::{AHEAD, BEHIND};
pub use device::{Device, DeviceKind};
pub(crate) use geometry::Bounds;
pub(crate) use repertoire::{DeviceRole, SegmentGenes, Site};
pub(crate) use segment::{BOTTOMLESS, HEADROOM, Landing, Segment};
pub use sprite::{DeviceSprite, Support};

list::devices! {
    Lift: kinds::lift::Lift,
    Wheel: kinds::wheel::Wheel,
    Spring: kinds::spring::Spring,
    Updraft: kinds::updraft::Updraft,
    Crumble: kinds::crumble::Crumble,
    Blinker: kinds::blinker::Blinker,
    Belt: kinds::belt::Belt,
    Switch: kinds::switch::Switch,
    Firebar: kinds::firebar::Firebar,
    Crusher: kinds::crusher::Crusher,
    Jet: kinds::jet::Jet,
    Lava: kinds::lava::Lava,
    Lobber: kinds::lobber::Lobber,
    Dropper: kinds::dropper::Dropper,
    Leaper: kinds::leaper::Leaper,
    Chaser: kinds::chaser::Chaser,
    Drummer: kinds::drummer::Drummer,
    Piper: kinds::piper::Piper,
    Warp: kinds::warp::Warp,
    Note: kinds::note::Note,
    Crab: kinds::crab::Crab,
    Usher: kinds::usher::Usher,
    Rattler: kinds::rattler::Rattler,
    Limpet: kinds::limpet::Limpet,
    Snapper: kinds::snapper::Snapper,
    Shade: kinds::shade::Shade,
    Raft: kinds::raft::Raft,
    Pursuer: kinds::pursuer::Pursuer,
    Bush: kinds::bush::Bush,
}

//! Devices: a second layer over the grid, for all that moves, carries, hurts or is collected. Each kind is one file in
//! `kinds`, and one line in the list below. `behaviour.rs` and `repertoire.rs` say what such a file must tell; see
//! "Adding a device" in ARCHITECTURE.md.

mod arena;
mod behaviour;
#[cfg(test)]
mod contract;
mod device;
mod editing;
mod geometry;
mod kinds;
mod list;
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
pub use sprite::DeviceSprite;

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
}

//! Devices: a second layer over the grid, for all that moves, carries or throws. Each kind is one file here, and one
//! line in the list below. `behaviour.rs` says what such a file must tell; see "Adding a device" in ARCHITECTURE.md.

mod behaviour;
#[cfg(test)]
mod contract;
mod crumble;
mod device;
mod figure;
mod lift;
mod list;
mod spring;

pub use behaviour::Piece;
pub(crate) use behaviour::{Contact, Deck, Now, Passage, Reach};
pub(crate) use device::WIDEST;
pub use device::{Device, DeviceKind};
pub(crate) use figure::{Figure, Wish};

list::devices! {
    Lift: lift::Lift,
    Spring: spring::Spring,
    Crumble: crumble::Crumble,
}

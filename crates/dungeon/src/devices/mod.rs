//! Devices: a second layer over a room's grid, for all that moves or hurts besides its monsters and spikes. Each kind
//! is one file here, and one line in the list below. `behaviour.rs` says what such a file must tell.

mod behaviour;
#[cfg(test)]
mod contract;
mod device;
mod list;
mod roller;

pub use behaviour::Piece;
pub(crate) use behaviour::{Contact, Now};
pub use device::Device;

list::devices! {
    Roller: roller::Roller,
}

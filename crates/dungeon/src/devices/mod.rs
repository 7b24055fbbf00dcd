//! Devices: a second layer over a room's grid, for all that is not a released tile or thing. Each kind is one file in
//! `kinds/`, and one line in the list below. `behaviour.rs` says what such a file must tell.

mod bearing;
mod behaviour;
#[cfg(test)]
mod contract;
mod device;
mod editing;
pub(crate) mod kinds;
mod list;
mod piece;

pub(crate) use bearing::{Bearing, Prize, Sealing};
pub use bearing::{Seal, Sight};
pub(crate) use behaviour::{Contact, Effect, Ground, Now, Task};
pub use device::Device;
pub use piece::{Piece, Stance};

list::devices! {
    Beacons, Beetle, Bells, BossDoor, BossKey, Crack, Crystal, Fountain, Gloom, Hoard, Ivy, Kiln, Lamps, Latch, Mirrors,
    Monument, Mortar, Pool, Post, Relic, Ring, Roller, Shrine, Shutter, Slime, Tablet, Toad, Turret, Valve, Vane, Warden,
    Wisp, Wraith,
}

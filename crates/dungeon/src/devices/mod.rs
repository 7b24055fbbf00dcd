//! Devices: a second layer over a room's grid, for all that is not a tile or a thing. Each kind is one file in
//! `kinds/`, and one line in the list below. `behaviour.rs` says what such a file must tell.

mod behaviour;
#[cfg(test)]
mod contract;
mod device;
mod editing;
pub(crate) mod kinds;
mod list;
mod route_effect;
mod sprite;

pub(crate) use behaviour::{Contact, DeviceMoment, Effect, RequiredTile, Task};
pub use device::Device;
pub use route_effect::{MapSymbol, Seal};
pub(crate) use route_effect::{Prize, RouteEffect, Sealing};
pub use sprite::{RoomSprite, SpriteLayer};

list::devices! {
    Beacons, Beetle, Bells, BossDoor, BossKey, Crack, Crystal, Fountain, Gloom, Hoard, Ivy, Kiln, Lamps, Latch, Mirrors,
    Monument, Mortar, Pool, Post, Relic, Ring, Roller, Shrine, Shutter, Slime, Tablet, Toad, Turret, Valve, Vane, Warden,
    Wisp, Wraith,
}

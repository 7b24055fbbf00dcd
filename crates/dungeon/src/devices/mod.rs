//! Devices: a second layer over a room's grid, for all that is not a tile or a thing. Each kind is one file in
//! `kinds/`, and one line in the list below. `behaviour.rs` says what such a file must tell.
//!
//! A device has one `u16` of memory, which is cleared whenever the hero enters its room. All that lasts longer is
//! whether it is spent: opened or taken. The rules and the solver name no kind of device, and change only for
//! a new variant of `RouteEffect` or `Effect`.
//!
//! # Adding a device
//!
//! 1. Write `kinds/NAME.rs`: a struct of its numbers, an `EXAMPLE` of it, and the trait `Behaviour`. `latch.rs` is a
//!    small one. A monster is a `Breed` and the macro `foe!`, as in `mortar.rs`. A boss uses `champion!`.
//! 2. Name it in `kinds/mod.rs`, and in the list below.
//! 3. Draw its sprites under `assets/art`, and add its sounds to `assets/sound/effects.txt`.
//! 4. Run `scripts/test`, which puts it through the tests in `contract.rs`.
//! 5. Describe it in `docs/playing.md` and `docs/samples/dungeon-devices.ron`.
//!
//! The editor then offers it. A generator must place it by name, and no fixed method may, since that would change the
//! level that a code gives.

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

//! One file for each kind of device; and `flips`, `foe` and `champion`, which hold what several have in common.

mod beacons;
mod beetle;
mod bells;
mod boss_door;
mod boss_key;
mod champion;
mod crack;
mod crystal;
mod flips;
mod foe;
mod fountain;
mod gloom;
mod hoard;
mod ivy;
mod kiln;
mod lamps;
mod latch;
mod mirrors;
mod monument;
mod mortar;
mod pool;
mod post;
mod relic;
mod ring;
mod roller;
mod shrine;
mod shutter;
mod slime;
mod tablet;
mod toad;
mod turret;
mod valve;
mod vane;
mod warden;
mod wisp;
mod wraith;

pub(crate) use self::beacons::Beacons;
pub(crate) use self::beetle::Beetle;
pub(crate) use self::bells::Bells;
pub(crate) use self::boss_door::BossDoor;
pub(crate) use self::boss_key::BossKey;
pub(crate) use self::crack::Crack;
pub(crate) use self::crystal::Crystal;
pub(crate) use self::fountain::Fountain;
pub(crate) use self::gloom::Gloom;
pub(crate) use self::hoard::Hoard;
pub(crate) use self::ivy::Ivy;
pub(crate) use self::kiln::Kiln;
pub(crate) use self::lamps::Lamps;
pub(crate) use self::latch::Latch;
pub(crate) use self::mirrors::Mirrors;
pub(crate) use self::monument::Monument;
pub(crate) use self::mortar::Mortar;
pub(crate) use self::pool::Pool;
pub(crate) use self::post::Post;
pub(crate) use self::relic::Relic;
pub(crate) use self::ring::Ring;
pub(crate) use self::roller::Roller;
pub(crate) use self::shrine::Shrine;
pub(crate) use self::shutter::Shutter;
pub(crate) use self::slime::Slime;
pub(crate) use self::tablet::Tablet;
pub(crate) use self::toad::Toad;
pub(crate) use self::turret::Turret;
pub(crate) use self::valve::Valve;
pub(crate) use self::vane::Vane;
pub(crate) use self::warden::Warden;
pub(crate) use self::wisp::Wisp;
pub(crate) use self::wraith::Wraith;

/// What nearly every kind's file needs.
mod prelude {
    pub(super) use serde::{Deserialize, Serialize};
    pub(super) use upbeat_evolve::{Facts, Handle, Parameter};

    pub(super) use crate::devices::behaviour::*;
    pub(super) use crate::devices::{MapSymbol, Mechanism, Prize, RoomSprite, RouteEffect, Seal, Sealing};
    pub(super) use crate::rules::Attacker;
    pub(super) use crate::rules::breed::{Armour, Attack, Breed, Spawn};
    pub(super) use crate::rules::tuning::*;
    pub(super) use crate::{Cell, Point, Side, Species, Tool};
}

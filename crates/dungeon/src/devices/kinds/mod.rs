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

pub(crate) use self::{
    beacons::Beacons, beetle::Beetle, bells::Bells, boss_door::BossDoor, boss_key::BossKey, crack::Crack,
    crystal::Crystal, fountain::Fountain, gloom::Gloom, hoard::Hoard, ivy::Ivy, kiln::Kiln, lamps::Lamps, latch::Latch,
    mirrors::Mirrors, monument::Monument, mortar::Mortar, pool::Pool, post::Post, relic::Relic, ring::Ring,
    roller::Roller, shrine::Shrine, shutter::Shutter, slime::Slime, tablet::Tablet, toad::Toad, turret::Turret,
    valve::Valve, vane::Vane, warden::Warden, wisp::Wisp, wraith::Wraith,
};

/// What nearly every kind's file needs.
mod prelude {
    pub(super) use crate::devices::Mechanism;
    pub(super) use serde::{Deserialize, Serialize};
    pub(super) use upbeat_evolve::{Facts, Handle, Parameter};

    pub(super) use crate::devices::behaviour::*;
    pub(super) use crate::devices::{MapSymbol, Prize, RoomSprite, RouteEffect, Seal, Sealing};
    pub(super) use crate::rules::Attacker;
    pub(super) use crate::rules::breed::{Armour, Attack, Breed, Spawn};
    pub(super) use crate::rules::tuning::*;
    pub(super) use crate::{Cell, Point, Side, Species, Tool};
}

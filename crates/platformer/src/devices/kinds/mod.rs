//! One file for each kind of device.

pub(super) mod belt;
pub(super) mod blinker;
pub(super) mod bush;
pub(super) mod chaser;
pub(super) mod crab;
pub(super) mod crumble;
pub(super) mod crusher;
pub(super) mod dropper;
pub(super) mod drummer;
pub(super) mod firebar;
pub(super) mod jet;
pub(super) mod lava;
pub(super) mod leaper;
pub(super) mod lift;
pub(super) mod limpet;
pub(super) mod lobber;
pub(super) mod note;
pub(super) mod piper;
pub(super) mod pursuer;
pub(super) mod raft;
pub(super) mod rattler;
pub(super) mod shade;
pub(super) mod snapper;
pub(super) mod spring;
pub(super) mod switch;
#[cfg(test)]
mod trial;
pub(super) mod updraft;
pub(super) mod usher;
pub(super) mod warp;
pub(super) mod wheel;

/// What nearly every kind needs.
mod prelude {
    pub(super) use serde::{Deserialize, Serialize};
    pub(super) use upbeat_evolve::{Dice, Facts, Handle, Parameter, Shuttle};

    pub(super) use crate::cell::Area;
    pub(super) use crate::devices::Mechanism;
    pub(super) use crate::devices::behaviour::*;
    pub(super) use crate::devices::geometry::*;
    pub(super) use crate::devices::patrol::Patrol;
    pub(super) use crate::devices::repertoire::*;
    pub(super) use crate::devices::segment::Segment;
    pub(super) use crate::devices::sprite::{DeviceSprite, Support, flicker};
    pub(super) use crate::rules::tuning::{BOUNCE, HALF_WIDTH, PIXEL, TILE};
    pub(super) use crate::{Cell, Move, Point, Theme, Tile};
}

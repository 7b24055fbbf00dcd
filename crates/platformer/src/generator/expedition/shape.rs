//! The shapes of a route. Each asks for a different kind of play.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{UnknownName, by_name};

use super::pieces::PieceRole;
use crate::DeviceKind;

/// What an expedition's route must be like. Within that, its course is evolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RouteShape {
    /// Over hill and dale.
    CrossCountry,
    /// Up.
    Tower,
    /// Down.
    Descent,
    /// Past a locked door, and round a loop for its key.
    Cavern,
    /// Much of it is under water.
    Flooded,
    /// Something follows.
    Chase,
    /// On a raft, through whatever comes.
    Ride,
    /// Out for a key, and home by a way that it opens.
    ThereAndBack,
    /// At full speed, every jump falls on a beat.
    Music,
}

/// One of the ways in which a shape can be laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FloorPlan {
    /// Its shape leaves all to evolution.
    Free,
    /// A cavern whose route loops back into a hall, or one with a vault: a set piece that has its own key and lock.
    Hall,
    Vault,
    /// The way home floats over the way out, up latent ledges; or it tunnels under it, through a lock.
    HomeAbove,
    HomeBelow,
    /// One long swim that winds down, one that winds up, or two with dry ground between.
    Plunge,
    Upwelling,
    Sumps,
    /// Open waters, one after another.
    Lakes,
    /// A tower or a descent of storeys that turn by turns, one that never turns, or one that is mostly tall set pieces.
    Switchbacks,
    Mountainside,
    Sheer,
    /// Rafts with only a dock between them, or with scenes.
    LongRide,
    Crossings,
}

impl RouteShape {
    /// Every shape, with its name.
    pub const ALL: [(Self, &'static str); 9] = [
        (Self::CrossCountry, "cross-country"),
        (Self::Tower, "tower"),
        (Self::Descent, "descent"),
        (Self::Cavern, "cavern"),
        (Self::Flooded, "flooded"),
        (Self::Chase, "chase"),
        (Self::Ride, "ride"),
        (Self::ThereAndBack, "there-and-back"),
        (Self::Music, "music"),
    ];

    /// As in `--shape`.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// What a player is told as the level begins, where it is not simply to go on.
    pub fn prompt(self) -> Option<&'static str> {
        Some(match self {
            Self::CrossCountry | Self::Flooded | Self::Chase | Self::Ride => return None,
            Self::Tower => "The goal is high above.",
            Self::Descent => "The goal is far below.",
            Self::Cavern => "A locked door lies ahead. Find its key.",
            Self::ThereAndBack => "Find the key. It opens another way home.",
            Self::Music => "Set off on a beat, and run. Jump at each lamp.",
        })
    }

    /// The least width that a request for it can have.
    pub(in crate::generator) fn least_width(self) -> i32 {
        const ROOM_TO_WIND: i32 = 180;
        if self.winds() || self == Self::Ride { ROOM_TO_WIND } else { 0 }
    }

    /// Whether it would not be this shape without a kind of device.
    pub(in crate::generator) fn needs(self, kind: DeviceKind) -> bool {
        matches!((self, kind.facts().name), (Self::Ride, "raft") | (Self::Chase, "pursuer"))
    }

    pub(super) fn floor_plans(self) -> &'static [FloorPlan] {
        match self {
            Self::Cavern => &[FloorPlan::Hall, FloorPlan::Vault, FloorPlan::Vault],
            Self::ThereAndBack => &[FloorPlan::HomeAbove, FloorPlan::HomeBelow],
            Self::Flooded => &[FloorPlan::Plunge, FloorPlan::Upwelling, FloorPlan::Sumps, FloorPlan::Lakes],
            Self::Tower | Self::Descent => &[FloorPlan::Switchbacks, FloorPlan::Mountainside, FloorPlan::Sheer],
            Self::Ride => &[FloorPlan::LongRide, FloorPlan::Crossings],
            _ => &[FloorPlan::Free],
        }
    }

    /// The role of the large pieces that a level of usual length is built round, and how many it has.
    pub(super) fn centrepieces(self, floor_plan: FloorPlan) -> Option<(PieceRole, usize)> {
        let tall = if self == Self::Tower { PieceRole::Spire } else { PieceRole::Chasm };
        match floor_plan {
            FloorPlan::Vault => Some((PieceRole::Vault, 1)),
            FloorPlan::Lakes => Some((PieceRole::Lake, 3)),
            FloorPlan::LongRide | FloorPlan::Crossings => Some((PieceRole::Raft, 2)),
            FloorPlan::Mountainside => Some((tall, 1)),
            FloorPlan::Sheer => Some((tall, 2)),
            _ => None,
        }
    }

    /// Whether its route must climb or drop far, or double back for a good part of its way.
    pub(super) fn winds(self) -> bool {
        matches!(self, Self::Tower | Self::Descent | Self::Cavern | Self::Flooded | Self::ThereAndBack)
    }
}

impl FromStr for RouteShape {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.into_iter())
    }
}

impl fmt::Display for RouteShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

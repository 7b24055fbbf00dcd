//! The stops of a world, and the roads between them. Every world has the same ones.

use std::fmt;

use serde::{Deserialize, Serialize};
use upbeat_levels::Mode;

/// A level's place in its world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Place {
    /// Where the world begins.
    First,
    /// Where the road forks.
    Second,
    /// The gentler way to the dungeon.
    LowRoad,
    /// The harder way.
    HighRoad,
    /// The world's dungeon.
    Dungeon,
    /// The way up to the fortress.
    Approach,
    /// The world's last level, which has its boss.
    Fortress,
    /// Off the road, and opened by notes.
    Bonus,
}

/// One level of a campaign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stop {
    /// Counted from 0.
    pub world: u32,
    /// Where in that world.
    pub place: Place,
}

impl Place {
    /// Every place.
    pub const ALL: &[Self] = {
        use Place::*;
        &[First, Second, LowRoad, HighRoad, Dungeon, Approach, Fortress, Bonus]
    };
    /// The way through a world by the low road.
    pub const ROUTE: &[Self] = {
        use Place::*;
        &[First, Second, LowRoad, Dungeon, Approach, Fortress]
    };

    /// Which game is played there.
    pub fn mode(self) -> Mode {
        if self == Self::Dungeon { Mode::Dungeon } else { Mode::Platformer }
    }

    /// The places from which a road leads here. A win at any one of them opens it.
    pub fn follows(self) -> &'static [Self] {
        match self {
            Self::First => &[],
            Self::Second => &[Self::First],
            Self::LowRoad | Self::HighRoad => &[Self::Second],
            Self::Dungeon => &[Self::LowRoad, Self::HighRoad],
            Self::Approach => &[Self::Dungeon],
            Self::Fortress | Self::Bonus => &[Self::Approach],
        }
    }
}

impl Stop {
    /// A place in a world, which is counted from 0.
    pub const fn new(world: u32, place: Place) -> Self {
        Self { world, place }
    }

    /// Whether a win here says anything of a player's skill. The welcome and the treats are easy at any M.
    pub fn tests_skill(self) -> bool {
        self != Self::new(0, Place::First) && self.place != Place::Bonus
    }
}

impl fmt::Display for Stop {
    /// Such as "2-3a".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match self.place {
            Place::First => "1",
            Place::Second => "2",
            Place::LowRoad => "3a",
            Place::HighRoad => "3b",
            Place::Dungeon => "4",
            Place::Approach => "5",
            Place::Fortress => "6",
            Place::Bonus => "Bonus",
        };
        f.pad(&format!("{}-{place}", u64::from(self.world) + 1))
    }
}

//! The estimate of a player's skill that sets the next level's M.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;

use crate::{Mode, Pacing};

/// The deaths that are usual in one stretch of a level: at any M, and for each unit of M.
const USUAL_DEATHS: f64 = 0.25;
const USUAL_DEATHS_FOR_M: f64 = 0.05;
/// A stretch, which is some 20 seconds of play: in columns, and in rooms along the route.
const COLUMNS: f64 = 100.0;
const ROOMS: f64 = 8.0;
/// M moves by this much, or by twice as much.
const STEP: f64 = 0.25;
/// How far deaths must be from the usual to move M, in the standard deviations of a count with that mean: below it for
/// a step up, and above it for one step down and for two.
const FEW: f64 = 0.6;
const MANY: f64 = 0.8;
const VERY_MANY: f64 = 2.0;

/// An estimate of a player's skill in one mode, as the M that suits them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Estimate {
    /// The M of the next level.
    pub m: Difficulty,
    /// Whether the last level was a clean run.
    #[serde(default)]
    pub on_a_roll: bool,
}

/// How a level went, for the estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Performance {
    /// With the [coach's adjustment](crate::Coach::adjustment).
    pub deaths: f64,
    /// From [`Pacing::usual_deaths`].
    pub usual_deaths: f64,
    /// Whether help was due, given or not.
    pub has_struggled: bool,
}

impl Pacing {
    /// The deaths that a level of this length and M usually costs a player whom it suits.
    pub fn usual_deaths(&self, mode: Mode) -> f64 {
        let stretch = if mode == Mode::Dungeon { ROOMS } else { COLUMNS };
        (USUAL_DEATHS + USUAL_DEATHS_FOR_M * self.m.get()) * self.length / stretch
    }
}

impl Estimate {
    /// An estimate with no history.
    pub fn new(m: Difficulty) -> Self {
        Self { m, on_a_roll: false }
    }

    /// Learns from one level. About the usual deaths are just right, and change nothing.
    pub fn after(self, Performance { deaths, usual_deaths, has_struggled }: Performance) -> Self {
        let (excess, is_clean) = ((deaths - usual_deaths) / usual_deaths.sqrt(), deaths <= 0.0 && !has_struggled);
        let steps = match excess {
            _ if is_clean && self.on_a_roll => 2.0,
            _ if is_clean => 1.0,
            VERY_MANY.. => -2.0,
            MANY.. => -1.0,
            _ if excess <= -FEW && !has_struggled => 1.0,
            _ => 0.0,
        };
        Self { m: Difficulty::nearest(self.m.get() + steps * STEP), on_a_roll: is_clean }
    }
}

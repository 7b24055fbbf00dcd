//! The estimate of a player's skill that sets the next level's M.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Pacing};

/// The deaths that are usual in one stretch of a level: at any M, and for each unit of M.
const USUAL_DEATHS: f64 = 0.2;
const USUAL_DEATHS_FOR_M: f64 = 0.02;
/// A stretch, which is some 20 seconds of play: in columns, and in rooms along the route.
const COLUMNS: f64 = 100.0;
const ROOMS: f64 = 8.0;
/// What M gains from a clean run, and from one that follows another.
const A_CLEAN_RUN: f64 = 0.3;
const A_ROLL: f64 = 0.6;
/// Otherwise: how far deaths are from the usual, in the standard deviations of a count with that mean, and what that does.
const FEW: (f64, f64) = (-0.6, 0.2);
const MANY: (f64, f64) = (0.8, -0.3);
const VERY_MANY: (f64, f64) = (1.6, -0.5);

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
    /// From [`usual_deaths`].
    pub usual_deaths: f64,
    /// Whether help was due, given or not.
    pub has_struggled: bool,
}

impl Estimate {
    /// An estimate with no history.
    pub fn new(m: Difficulty) -> Self {
        Self { m, on_a_roll: false }
    }

    /// Learns from one level. About the usual deaths are just right, and change nothing.
    pub fn after(self, Performance { deaths, usual_deaths, has_struggled }: Performance) -> Self {
        let (excess, is_clean) = ((deaths - usual_deaths) / usual_deaths.sqrt(), deaths <= 0.0 && !has_struggled);
        let change = match is_clean {
            true if self.on_a_roll => A_ROLL,
            true => A_CLEAN_RUN,
            false if excess >= VERY_MANY.0 => VERY_MANY.1,
            false if excess >= MANY.0 => MANY.1,
            false if excess <= FEW.0 && !has_struggled => FEW.1,
            false => 0.0,
        };
        Self { m: Difficulty::nearest(self.m.get() + change), on_a_roll: is_clean }
    }
}

/// The deaths that a level of this length and M usually costs a player whom it suits.
pub fn usual_deaths(pacing: &Pacing, mode: Mode) -> f64 {
    let stretch = if mode == Mode::Dungeon { ROOMS } else { COLUMNS };
    (USUAL_DEATHS + USUAL_DEATHS_FOR_M * pacing.m.get()) * pacing.length / stretch
}

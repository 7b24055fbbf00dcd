//! When a player is struggling and what to ask of easing; and the estimate of skill that sets the next level's M.
//! The game and the lab's simulated players follow the same coach.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, Plea};

use crate::{Document, Easing};

/// Deaths that are a struggle: in a level, or in one rhythm group.
const DEATHS_IN_A_LEVEL: usize = 3;
const DEATHS_IN_A_GROUP: usize = 2;
/// Ticks of trying without getting anywhere that are a struggle: 40 seconds.
const STALL: u32 = 2400;
/// What each easing leaves of M.
const STEP: f64 = 0.8;

/// Watches one player in one level. A place is a column, or a room.
#[derive(Clone, Debug)]
pub struct Coach {
    m: Difficulty,
    /// The place of each failure since the last easing and, if it was a death, its group.
    failures: Vec<(usize, Option<usize>)>,
    passed: Vec<bool>,
    has_eased: bool,
    stalled_for: u32,
    has_stalled: bool,
}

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

impl Coach {
    /// A level from a file has no M of its own, so its hardest group stands for one.
    pub fn new(document: &Document) -> Self {
        let hardest = || {
            Difficulty::nearest(document.pacing(None).groups.iter().map(|group| group.challenge).fold(1.0, f64::max))
        };
        Self {
            m: document.m().unwrap_or_else(hardest),
            failures: Vec::new(),
            passed: Vec::new(),
            has_eased: false,
            stalled_for: 0,
            has_stalled: false,
        }
    }

    /// One tick of play at a place. `passes` says that the place is now behind the player; `trying`, that a button is
    /// down. Returns true at the first sign of a stall, halfway to a struggle.
    pub fn tick(&mut self, place: usize, passes: bool, trying: bool) -> bool {
        self.passed.resize(self.passed.len().max(place + 1), false);
        if passes && !std::mem::replace(&mut self.passed[place], true) {
            self.stalled_for = 0;
        } else if trying {
            self.stalled_for += 1;
            self.has_stalled |= self.stalled_for == STALL;
            if self.stalled_for == STALL / 2 {
                self.failures.push((place, None));
                return true;
            }
        }
        false
    }

    /// Records a death.
    pub fn died(&mut self, place: usize, easing: &Easing) {
        self.failures.push((place, Some(easing.group_of(place).unwrap_or(usize::MAX))));
        self.stalled_for = 0;
    }

    /// Whether an easier version is due. Once a level has been eased, each further death eases it further.
    pub fn is_struggling(&self) -> bool {
        let deaths: Vec<_> = self.failures.iter().filter_map(|failure| failure.1).collect();
        let in_one_group =
            deaths.iter().map(|group| deaths.iter().filter(|&other| other == group).count()).max().unwrap_or(0);
        self.has_stalled
            || deaths.len() >= if self.has_eased { 1 } else { DEATHS_IN_A_LEVEL }
            || in_one_group >= DEATHS_IN_A_GROUP
    }

    /// What to ask of easing now.
    pub fn plea(&self) -> Plea {
        Plea {
            m: Difficulty::nearest(self.m.get() * STEP),
            failures: self.failures.iter().map(|failure| failure.0).collect(),
            passed: self.passed.clone(),
        }
    }

    /// Records that the level has been swapped for the answer to a plea.
    pub fn eased(&mut self, plea: &Plea) {
        *self = Self {
            m: plea.m,
            failures: Vec::new(),
            has_eased: true,
            stalled_for: 0,
            has_stalled: false,
            passed: std::mem::take(&mut self.passed),
        };
    }

    /// Whether the player has struggled at any time in this level.
    pub fn has_struggled(&self) -> bool {
        self.has_eased || self.is_struggling()
    }
}

impl Estimate {
    /// An estimate with no history.
    pub fn new(m: Difficulty) -> Self {
        Self { m, on_a_roll: false }
    }

    /// Learns from one level, by at most 1. A death or two is just right, and changes nothing.
    pub fn after(self, deaths: usize, struggled: bool) -> Self {
        let change = match (deaths, struggled) {
            (0, false) => {
                if self.on_a_roll {
                    1.0
                } else {
                    0.5
                }
            }
            (_, false) => 0.0,
            (deaths, true) => -(0.25 * deaths as f64).clamp(0.5, 1.0),
        };
        Self { m: Difficulty::nearest(self.m.get() + change), on_a_roll: change > 0.0 }
    }
}

//! When a player is struggling and what to ask of easing; and the estimate of skill that sets the next level's M.
//! The game and the lab's simulated players follow the same coach.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, Plea};

use crate::{Document, Easing, Setback};

/// Deaths that are a struggle: in a level, or in one rhythm group.
const DEATHS_IN_A_LEVEL: usize = 3;
const DEATHS_IN_A_GROUP: usize = 2;
/// Ticks of trying without getting anywhere that are a struggle: 40 seconds.
const STALL: u32 = 2400;

/// Watches one player in one level. A place is a column, or a room.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Coach {
    m: Difficulty,
    /// Since the last easing.
    failures: Vec<Failure>,
    passed: Vec<bool>,
    /// The same, since the last death. Making up lost ground is getting somewhere too.
    passed_in_this_life: Vec<bool>,
    has_struggled: bool,
    has_eased: bool,
    stalled_for: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Failure {
    place: usize,
    /// If it was a death, its group; otherwise it was a stall.
    group: Option<usize>,
    setback: Option<Setback>,
    /// Whether the player has since got past it unaided. It still counts, but needs no help.
    is_overcome: bool,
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
            passed_in_this_life: Vec::new(),
            has_struggled: false,
            has_eased: false,
            stalled_for: 0,
        }
    }

    /// The M that it takes the level to have now.
    pub fn m(&self) -> Difficulty {
        self.m
    }

    /// One tick of play at a place. `passes` says that the place is now behind the player; `trying`, that a button is
    /// down. Returns true at the first sign of a stall, halfway to a struggle, and as often again while it lasts.
    pub fn tick(&mut self, place: usize, passes: bool, trying: bool) -> bool {
        if passes && mark(&mut self.passed, place) {
            for failure in self.failures.iter_mut().filter(|failure| failure.place == place) {
                failure.is_overcome = true;
            }
        }
        if passes && mark(&mut self.passed_in_this_life, place) {
            self.end_stall();
        } else if trying {
            self.stalled_for = self.stalled_for.saturating_add(1);
            self.has_struggled |= self.is_stuck();
            if self.stalled_for.is_multiple_of(STALL / 2) {
                self.failures.pop_if(|failure| failure.group.is_none());
                self.failures.push(Failure { place, group: None, setback: None, is_overcome: false });
                return true;
            }
        }
        false
    }

    /// Records a death.
    pub fn died(&mut self, place: usize, easing: &Easing) {
        if !self.is_stuck() {
            self.end_stall();
        }
        let group = Some(easing.group_of(place).unwrap_or(usize::MAX));
        self.failures.push(Failure { place, group, setback: None, is_overcome: false });
        self.has_struggled |= self.is_struggling();
        self.stalled_for = 0;
        self.passed_in_this_life.clear();
    }

    /// Says how the latest death or stall came about, so that easing need not guess from its place.
    pub fn explain(&mut self, setback: Setback) {
        if let Some(failure) = self.failures.last_mut() {
            failure.setback = Some(setback);
        }
    }

    /// Whether the player has been trying for a long time, and is still getting nowhere.
    pub fn is_stuck(&self) -> bool {
        self.stalled_for >= STALL
    }

    /// Whether an easier version is due. Once a level has been eased, each further death eases it further.
    pub fn is_struggling(&self) -> bool {
        let deaths: Vec<_> = self.failures.iter().filter_map(|failure| failure.group).collect();
        let in_one_group =
            deaths.iter().map(|group| deaths.iter().filter(|&other| other == group).count()).max().unwrap_or(0);
        // A stall that is on record before a death was a whole one.
        let died_stuck = self.failures.windows(2).any(|pair| pair[0].group.is_none() && pair[1].group.is_some());
        self.is_stuck()
            || died_stuck
            || deaths.len() >= if self.has_eased { 1 } else { DEATHS_IN_A_LEVEL }
            || in_one_group >= DEATHS_IN_A_GROUP
    }

    /// What to ask of easing now.
    pub fn plea(&self) -> Plea {
        Plea {
            m: Difficulty::nearest(self.m.get() * Plea::STEP),
            failures: self.standing().map(|failure| failure.place).collect(),
            passed: self.passed.clone(),
        }
    }

    /// What is known of each of the plea's failures.
    pub(crate) fn setbacks(&self) -> Vec<Option<Setback>> {
        self.standing().map(|failure| failure.setback).collect()
    }

    /// Records that the level has been swapped for the answer to a plea.
    pub fn eased(&mut self, plea: &Plea) {
        self.failures.clear();
        (self.m, self.has_eased, self.has_struggled, self.stalled_for) = (plea.m, true, true, 0);
    }

    /// Whether the player has struggled at any time in this level.
    pub fn has_struggled(&self) -> bool {
        self.has_struggled
    }

    fn standing(&self) -> impl Iterator<Item = &Failure> {
        self.failures.iter().filter(|failure| !failure.is_overcome)
    }

    /// Forgets the stall under way: the place where it began needs no help.
    fn end_stall(&mut self) {
        self.failures.pop_if(|failure| failure.group.is_none());
        self.stalled_for = 0;
    }
}

/// Marks a place. Says whether that is news.
fn mark(places: &mut Vec<bool>, place: usize) -> bool {
    places.resize(places.len().max(place + 1), false);
    !std::mem::replace(&mut places[place], true)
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

//! The saved run of each half-done dungeon: in its journey, or else in the profile's own list.

use serde::{Deserialize, Serialize};
use upbeat_campaign::Stop;
use upbeat_evolve::Difficulty;
use upbeat_levels::Fingerprint;

use super::Profile;
use crate::store::{HalfDoneRun, JourneyId};

/// Where a dungeon's run is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Home {
    /// At a stop, which has room for one run. `m` is the player's difficulty, for which its dungeon was made.
    Journey { id: JourneyId, stop: Stop, m: Difficulty },
    /// In the list, which has room for one run of every dungeon.
    List,
}

impl Profile {
    /// The run that a save of this dungeon would replace. At a stop, it may be of a dungeon that was made at another M.
    pub fn saved_run(&self, home: Home, level: Fingerprint) -> Option<&HalfDoneRun> {
        match home {
            Home::Journey { id, stop, .. } => self.journey_by(id)?.underway.get(&stop).map(|(_, run)| run),
            Home::List => self.underway.iter().find(|run| run.level == level),
        }
    }

    /// Saves a run over the one that was there.
    pub fn save_run(&mut self, home: Home, run: HalfDoneRun) {
        self.take_run(home, run.level);
        match home {
            Home::Journey { id, stop, m } if let Some(journey) = self.journey_by_mut(id) => {
                journey.replace_run(stop, Some((m, run)));
            }
            _ => self.underway.insert(0, run),
        }
    }

    /// Removes the saved run, and takes its gold out of the purse. Returns it with its own home.
    pub fn take_run(&mut self, home: Home, level: Fingerprint) -> Option<(Home, HalfDoneRun)> {
        match home {
            Home::Journey { id, stop, .. } => {
                let (m, run) = self.journey_by_mut(id)?.replace_run(stop, None)?;
                Some((Home::Journey { id, stop, m }, run))
            }
            Home::List => {
                let index = self.underway.iter().position(|run| run.level == level)?;
                Some((home, self.underway.remove(index)))
            }
        }
    }

    /// Every half-done run: in the list, in a journey, or set aside.
    pub fn all_runs(&self) -> impl Iterator<Item = &HalfDoneRun> {
        let in_journeys = self.all_journeys().flat_map(|journey| journey.underway.values().map(|(_, run)| run));
        self.underway.iter().chain(in_journeys).chain(self.runs_aside.iter().map(|aside| &aside.run))
    }
}

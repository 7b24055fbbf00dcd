//! A short search, for a simulated player who has come to something that running and jumping will not get it past.

use upbeat_evolve::Progress;

use super::Proof;
use super::search::{Search, SearchOptions};
use super::state_key::KeyDetail;
use super::task::SearchTask;
use crate::{Level, Stage, State};

/// A plan gets at least so far, in sixteenths of a step.
const LEAST_GAIN: u32 = 5 * 16;
/// The ticks that it may imagine.
const THOUGHT: u64 = 60_000;

pub(crate) struct Planner(SearchTask);

impl Planner {
    pub(crate) fn new(level: &Level) -> Self {
        Self(SearchTask::to_the_goal(level))
    }

    /// How far a state is from the goal.
    pub(crate) fn distance(&self, stage: &Stage, state: &State) -> u32 {
        self.0.distance(stage, state)
    }

    /// Inputs that lead unharmed to a footing that is nearer to the goal than a distance.
    pub(crate) fn plan(&self, stage: &Stage, from: &State, distance: u32) -> Option<Proof> {
        let options = SearchOptions {
            hold: 6,
            takes_hits: false,
            detail: KeyDetail::Coarse,
            budget: THOUGHT,
            patience: THOUGHT,
            is_hasty: false,
        };
        let search =
            Search::new(stage, &self.0, options).surcharged().ending_within(distance.saturating_sub(LEAST_GAIN));
        search.run(from.clone(), &Progress::default()).ok()?.ok()
    }
}

//! Wins that keep clear of the cells where an imported file had a hazard that Upbeat has no tile for.

use upbeat_evolve::{Cancelled, Progress};

use super::avoided_cells::AvoidedCells;
use super::search::{Search, SearchOptions};
use super::task::SearchTask;
use super::{ProvenLevel, like_a_person};
use crate::Cell;
use crate::rules::step_silently;

/// The ticks between changes of input in each search, and its patience.
const SEARCHES: [(u32, u64); 2] = [(6, 250_000), (3, 250_000)];

impl ProvenLevel {
    /// This win or another, if one is found that touches none of the cells. Otherwise the first that this one touches.
    pub fn clear_of(self, avoided: AvoidedCells, progress: &Progress) -> Result<Result<Self, Cell>, Cancelled> {
        let (stage, mut state) = (self.stage(), self.stage().start());
        let touched = self.proof().inputs().find_map(|input| {
            step_silently(stage, &mut state, input);
            avoided.touched_by(&state.hero)
        });
        let Some(touched) = touched else { return Ok(Ok(self)) };
        let task = SearchTask::to_the_goal(stage.level()).avoiding(avoided);
        for (hold, patience) in SEARCHES {
            let usual = like_a_person(stage);
            let options = SearchOptions { hold, takes_hits: true, patience, budget: usual.budget + patience, ..usual };
            if let Ok(proof) = Search::new(stage, &task, options).run(stage.start(), progress)? {
                return Ok(Self::new(stage.clone(), proof).ok_or(touched));
            }
        }
        Ok(Err(touched))
    }
}

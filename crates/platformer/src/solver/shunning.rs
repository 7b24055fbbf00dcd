//! Wins that keep clear of some cells: those that hold what a file said, and a level could not.

use rustc_hash::FxHashSet;
use upbeat_evolve::{Cancelled, Progress};

use super::errand::Errand;
use super::search::{Manner, Search};
use super::{ProvenLevel, like_a_person};
use crate::rules::cell_of;
use crate::rules::step_silently;
use crate::rules::tuning::HALF_WIDTH;
use crate::{Cell, Hero};

/// The ticks between changes of input in each search, and its patience.
const SEARCHES: [(u32, u64); 2] = [(6, 250_000), (3, 250_000)];

/// Cells that the hero may neither be in, stand on nor lean against.
#[derive(Clone, Debug, Default)]
pub struct Shunned(FxHashSet<Cell>);

impl FromIterator<Cell> for Shunned {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        Self(cells.into_iter().collect())
    }
}

impl Shunned {
    pub(super) fn touched_by(&self, hero: &Hero) -> Option<Cell> {
        if self.0.is_empty() {
            return None;
        }
        let columns = cell_of(hero.body.x - HALF_WIDTH - 1)..=cell_of(hero.body.x + HALF_WIDTH);
        let rows = cell_of(hero.body.y - hero.height() - 1)..=cell_of(hero.body.y);
        columns.flat_map(|x| rows.clone().map(move |y| Cell::new(x, y))).find(|at| self.0.contains(at))
    }
}

impl ProvenLevel {
    /// This win or another, if one is found that touches none of the cells. Otherwise the first that this one touches.
    pub fn clear_of(self, shunned: Shunned, progress: &Progress) -> Result<Result<Self, Cell>, Cancelled> {
        let (stage, mut state) = (self.stage(), self.stage().start());
        let touched = self.proof().inputs().find_map(|input| {
            step_silently(stage, &mut state, input);
            shunned.touched_by(&state.hero)
        });
        let Some(touched) = touched else { return Ok(Ok(self)) };
        let errand = Errand::to_the_goal(stage.level()).shunning(shunned);
        for (hold, patience) in SEARCHES {
            let usual = like_a_person(stage);
            let manner = Manner { hold, takes_hits: true, patience, budget: usual.budget + patience, ..usual };
            if let Ok(proof) = Search::new(stage, &errand, manner).run(stage.start(), progress)? {
                return Ok(Self::new(stage.clone(), proof).ok_or(touched));
            }
        }
        Ok(Err(touched))
    }
}

//! Cells that a search must keep the hero away from.

use rustc_hash::FxHashSet;

use crate::rules::cell_of;
use crate::rules::tuning::HALF_WIDTH;
use crate::{Cell, Hero};

/// Cells that the hero may neither be in, stand on nor lean against.
#[derive(Clone, Debug, Default)]
pub struct AvoidedCells(FxHashSet<Cell>);

impl FromIterator<Cell> for AvoidedCells {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        Self(cells.into_iter().collect())
    }
}

impl AvoidedCells {
    pub(super) fn touched_by(&self, hero: &Hero) -> Option<Cell> {
        if self.0.is_empty() {
            return None;
        }
        let columns = cell_of(hero.body.x - HALF_WIDTH - 1)..=cell_of(hero.body.x + HALF_WIDTH);
        let rows = cell_of(hero.body.y - hero.height() - 1)..=cell_of(hero.body.y);
        columns.flat_map(|x| rows.clone().map(move |y| Cell::new(x, y))).find(|at| self.0.contains(at))
    }
}

//! Solid spikes kill a hero who stands on them, or runs or jumps into them. A graze is forgiven.

use super::stage::columns;
use super::state::Killer;
use super::tuning::*;
use super::{Point, TickContext, cell_of};
use crate::{Cell, Tile};

impl TickContext<'_> {
    #[inline]
    pub(super) fn touch_spikes(&mut self) {
        if !self.stage.is_classic
            && let Some(spikes) = self.spikes_underfoot().or_else(|| self.spikes_against_body())
        {
            self.kill(Killer::Fixture(spikes));
        }
    }

    /// A toe on any other floor keeps the hero safe.
    fn spikes_underfoot(&self) -> Option<Cell> {
        let hero = self.state.hero;
        let is_on_a_tile =
            hero.grounded && hero.aboard.is_none() && hero.stands_on.is_none() && hero.body.y % TILE == 0;
        let under = columns(hero.body.x, HALF_WIDTH).map(|x| Cell::new(x, cell_of(hero.body.y)));
        let tile = |at: &Cell| self.stage.tile(self.state, at.x, at.y);
        let is_safe = |at: Cell| tile(&at).is_safe_floor() || tile(&at).is_a_hold();
        under.clone().find(|at| is_on_a_tile && tile(at) == Tile::Spikes).filter(|_| !under.clone().any(is_safe))
    }

    /// Those that touch the middle of its head, or of either side.
    fn spikes_against_body(&self) -> Option<Cell> {
        let (feet, height) = (self.state.hero.body.feet(), self.state.hero.height());
        let touched = [feet.plus(0, -height - 1), feet.plus(-HALF_WIDTH - 1, -GRIP), feet.plus(HALF_WIDTH, -GRIP)];
        let is_spiked = |point: &Point| self.stage.tile_at(self.state, *point) == Tile::Spikes;
        touched.into_iter().find(is_spiked).map(|point| Cell::new(cell_of(point.x), cell_of(point.y)))
    }
}

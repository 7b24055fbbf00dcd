//! Where a designer's trial can begin.

use crate::generator::is_calm;
use crate::{Cell, Form, Level, Stage};

/// Places to stand that are tried, nearest first, before giving up.
const MOST_TRIED: usize = 200;
/// A floor above the cell counts as this many times further than one below it, where a hero would land.
const UPWARD_COST: i32 = 2;
/// A column counts as this many rows.
const SIDEWAYS_COST: i32 = 8;

impl Level {
    /// The nearest place to a cell where a hero can stand, short of the goal, and come to no harm for a while.
    pub fn safe_place_near(&self, wanted: Cell) -> Option<Cell> {
        let stands = |at: &Cell| {
            !self.tile(at.x, at.y).is_solid()
                && self.tile(at.x, at.y + 1).is_safe_floor()
                && self.contains(at.x, at.y + 1)
        };
        let is_short_of_the_goal = |at: &Cell| self.is_short_of_the_goal(*at);
        let mut places: Vec<_> = self.cells().map(|cell| cell.0).filter(stands).filter(is_short_of_the_goal).collect();
        places.sort_by_key(|at| {
            SIDEWAYS_COST * (at.x - wanted.x).abs() + (at.y - wanted.y).max(UPWARD_COST * (wanted.y - at.y))
        });
        let stage = Stage::new(self.clone());
        places.into_iter().take(MOST_TRIED).find(|&at| is_calm(&stage, stage.start_at(at, Form::Small)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trial_begins_on_the_floor_below_and_never_over_a_pit_or_beside_an_enemy() {
        let rows = ["--------------------------", "-M---------------------y-F", "XXXXXX-----XXXXXXXXXXXXXXX"];
        let level = Level::from_text(&rows.join("\n")).unwrap().level;
        let place = |x| level.safe_place_near(Cell::new(x, 0)).unwrap();
        assert_eq!([place(3), place(7), place(10)], [3, 5, 11].map(|x| Cell::new(x, 1)));
        assert!(place(22).x != 22 && place(25).x < 25);
        assert_eq!(Level::empty(20, 10).safe_place_near(Cell::new(5, 5)), None);
    }
}

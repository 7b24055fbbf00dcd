//! What went wrong in a life, for easing to act on.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use upbeat_evolve::Fight;

use super::state::Killer;
use super::{Point, Role, Stage, State, Status};
use crate::Cell;

/// A pit counts as one spot for this many columns each way.
const WIDEST_PIT: i32 = 16;

/// How a player failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setback {
    /// Fell out of the level. This is the first cell of the fall that had no floor below it.
    Fell(Cell),
    /// Was killed by an enemy, a plant, a cannon, a device or spikes.
    Struck {
        /// Where the hero was.
        at: Cell,
        /// Where the level has the killer, wherever it had got to.
        by: Cell,
    },
    /// Is alive in this cell, and not getting on.
    Stuck(Cell),
    /// Failed at this place along the route, and nothing more is known.
    Somehow(usize),
}

impl Setback {
    /// The column where it happened, in a level that runs to the right.
    pub fn column(self) -> usize {
        match self {
            Self::Fell(at) | Self::Struck { at, .. } | Self::Stuck(at) => at.x.max(0) as usize,
            Self::Somehow(column) => column,
        }
    }
}

impl Stage {
    /// What killed the hero; or, of a living one, where it is stuck.
    pub fn setback(&self, state: &State) -> Setback {
        let at = state.hero.body.feet().cell();
        let sleeper = match state.killer {
            Some(Killer::Fixture(by)) => return Setback::Struck { at, by },
            Some(Killer::Actor(source)) => self.sleepers.get(source as usize),
            None => None,
        };
        match sleeper {
            // A plant stands on its pipe's mouth, between the two columns.
            Some(plant) if plant.role == Role::Plant => {
                Setback::Struck { at, by: Point { x: plant.body.x - 1, y: plant.body.y + 1 }.cell() }
            }
            Some(killer) => Setback::Struck { at, by: killer.body.feet().cell() },
            None if state.status == Status::Dead => Setback::Fell(state.brink.unwrap_or(at)),
            None => Setback::Stuck(at),
        }
    }

    /// The columns that have no floor below a cell's row, from that cell's outwards.
    pub(crate) fn pit_round(&self, void: Cell) -> RangeInclusive<i32> {
        let is_open = |x: i32| self.level().contains(x, 0) && self.is_bottomless(Cell::new(x, void.y));
        let reach = |way: i32| (1..=WIDEST_PIT).take_while(|on| is_open(void.x + way * on)).count() as i32;
        void.x - reach(-1)..=void.x + reach(1)
    }

    /// How the fight with a boss stands, while the hero is in its arena.
    pub fn fight(&self, state: &State) -> Option<Fight> {
        self.boss_fight(state).map(|(_, boss_fight)| Fight { left: boss_fight.hits_left, has_a_boss: true })
    }
}

impl State {
    /// Whether the hero is in the air over a pit, with no device to bear it.
    pub fn is_over_a_pit(&self) -> bool {
        self.brink.is_some()
    }
}

//! What went wrong in a life, for easing to act on.

use serde::{Deserialize, Serialize};

use super::state::Killer;
use super::{Point, Role, Stage, State, Status};
use crate::Cell;

/// How a player failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Setback {
    /// Fell out of the level. This is the first cell of the fall that had no floor below it.
    Fell(Cell),
    /// Was killed by an enemy, a plant, a cannon or a device.
    Struck {
        /// Where the hero was.
        at: Cell,
        /// Where the level has the killer, wherever it had got to.
        by: Cell,
    },
    /// Is alive in this cell, and not getting on.
    Stuck(Cell),
    /// Failed in this column, and nothing more is known.
    Somehow(usize),
}

impl Setback {
    /// The column where it happened.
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
            Some(Killer::Device(by)) => return Setback::Struck { at, by },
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
}

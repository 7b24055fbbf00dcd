//! What went wrong in a life, for easing to act on.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Fight, Spot};

use super::state::Killer;
use super::{Point, Role, Stage, State, Status};
use crate::{Cell, Device};

/// A spot takes up this many columns on each side of a pit or a device, and this many on each side of anything else.
const ROUND_A_PIT: i32 = 2;
const ROUND_THE_HERO: i32 = 4;
/// A pit counts as one spot for this many columns each way.
const WIDEST_PIT: i32 = 16;

/// How a player failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

    /// The obstacle that a setback was at: a boss's arena, a pit with all that leads over it, a device, or else the
    /// columns round the hero.
    pub fn spot(&self, setback: Setback) -> Spot {
        let level = self.level();
        let column = setback.column().min(level.width() as usize - 1) as i32;
        let boss = level.devices_near(column..=column).find(|device| device.is_a_boss());
        let (first, last) = match (boss, setback) {
            (Some(boss), _) => boss.columns().into_inner(),
            (_, Setback::Fell(void)) => {
                let (first, last) = self.pit_round(void).into_inner();
                (first - ROUND_A_PIT, last + ROUND_A_PIT)
            }
            (_, Setback::Struck { by, .. }) if let Some(device) = level.device(by) => {
                (device.columns().start() - ROUND_A_PIT, device.columns().end() + ROUND_A_PIT)
            }
            _ => (column - ROUND_THE_HERO, column + ROUND_THE_HERO),
        };
        let place = |x: i32| x.clamp(0, level.width() - 1) as usize;
        let devices = level.devices_near(first..=last).filter(|device| device.challenge() > 0.0);
        Spot {
            places: place(first)..=place(last),
            beyond: Some(place(if level.onward() > 0 { last + 1 } else { first - 1 })),
            has_a_boss: boss.is_some(),
            kinds: devices.map(|device: &Device| device.facts().name).collect(),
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

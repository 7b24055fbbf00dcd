//! The journey: endless worlds of three platformer levels and a dungeon, which bring in the enemies a few at a time.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Order};

/// Levels in a world; the last is its dungeon.
pub const WORLD: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Journey {
    pub seed: u64,
    /// Levels won so far.
    pub won: u32,
}

impl Journey {
    pub fn new(seed: u64) -> Self {
        // Each run of six seeds has every theme once, and each third has a boss.
        Self { seed: seed / 6 * 6, won: 0 }
    }

    /// The mode of a level of the journey.
    pub fn mode(level: u32) -> Mode {
        if level % WORLD == WORLD - 1 { Mode::Dungeon } else { Mode::Platformer }
    }

    pub fn order(&self, level: u32, m: Difficulty) -> Order {
        let (mode, worlds) = (Self::mode(level), level / WORLD);
        let seed = self.seed.wrapping_add(if mode == Mode::Dungeon { worlds } else { level - worlds }.into());
        Order::new(mode, seed, m).featured().having_met(level.min(Order::ALL_MET.into()) as u8)
    }

    /// Such as "2-3".
    pub fn name(level: u32) -> String {
        format!("{}-{}", level / WORLD + 1, level % WORLD + 1)
    }
}

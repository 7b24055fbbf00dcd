//! The campaign: six worlds of levels, all from one seed, and then more without end.

mod stop;

use upbeat_evolve::Difficulty;
use upbeat_platformer::Theme;

pub use stop::{Place, Stop};

use crate::Order;

/// The levels of one journey.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Campaign {
    seed: u64,
}

impl Campaign {
    /// The worlds of the story. Those after them go on without end.
    pub const WORLDS: u32 = 6;

    /// The campaign of a seed.
    pub fn new(seed: u64) -> Self {
        Self { seed }
    }

    /// The look of a world, which is counted from 0.
    pub fn theme(world: u32) -> Theme {
        use Theme::*;
        [Meadow, Treetops, Cave, Bridges, Pipeworks, Fortress][(world % Self::WORLDS) as usize]
    }

    /// The level at a stop, for a player whose difficulty is `m`.
    pub fn order(self, stop: Stop, m: Difficulty) -> Order {
        let number = u64::from(stop.world) * Place::ALL.len() as u64 + stop.place as u64;
        Order::new(stop.place.mode(), self.seed.wrapping_add(number), m).featured()
    }
}

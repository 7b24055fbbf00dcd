//! A built dungeon's route, and the challenge along it.

use upbeat_evolve::Impulse;

use crate::Dungeon;
use crate::challenge::{backtracking, impulses};
use crate::generator::furnished_ways;

/// A dungeon, measured.
pub struct Survey {
    rooms: Vec<usize>,
    impulses: Vec<Impulse>,
}

impl Survey {
    /// Finds the route, fetching keys included. In a dungeon that cannot be won, it goes as far as it can.
    pub fn new(dungeon: &Dungeon) -> Self {
        let rooms = furnished_ways(dungeon).rooms(dungeon);
        Self { impulses: impulses(&rooms, |room| dungeon.rooms()[room].challenge()), rooms }
    }

    /// The rooms of the route, in order; some come more than once.
    pub fn route(&self) -> &[usize] {
        &self.rooms
    }

    /// The share of its steps that lead into a room that it has been in.
    pub fn backtracking(&self) -> f64 {
        backtracking(&self.rooms)
    }

    /// The challenge met along it.
    pub fn impulses(&self) -> &[Impulse] {
        &self.impulses
    }
}

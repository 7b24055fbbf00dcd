//! What the game has learned of the player, and how far they have come.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;
use upbeat_levels::file::Stored;

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Profile {
    m: Difficulty,
}

impl Stored for Profile {
    const FORMAT: &'static str = "upbeat-profile";
    const VERSION: u32 = 1;
}

impl Default for Profile {
    fn default() -> Self {
        Self { m: Difficulty::nearest(4.0) }
    }
}

impl Profile {
    /// The M of the mode's next level.
    pub fn m(&self, _: Mode) -> Difficulty {
        self.m
    }

    /// The player's own choice of M.
    pub fn choose(&mut self, _: Mode, m: Difficulty) {
        self.m = m;
    }
}

//! What the game has learned of the player, and how far they have come.

use std::collections::BTreeSet;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_levels::file::Stored;
use upbeat_levels::{Estimate, Mode};

use super::Journey;

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Profile {
    platformer: Estimate,
    dungeon: Estimate,
    /// Whether M stays where the player put it.
    pub locked: bool,
    pub journey: Option<Journey>,
    pub taught: BTreeSet<Lesson>,
    /// The names of the devices whose prompts have been shown.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub met: BTreeSet<String>,
    /// The files last edited, newest first.
    pub recent: Vec<std::path::PathBuf>,
}

/// A prompt that is shown until the player has got it, and then never again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Lesson {
    Walk,
    Jump,
    Stomp,
    Spikes,
    Run,
    Duck,
    Throw,
    Explore,
    Strike,
    Dodge,
    Guard,
    Card,
    Lock,
    Gate,
    Chimes,
    Bridges,
    Blocks,
    Traps,
    Altar,
}

impl Stored for Profile {
    const FORMAT: &'static str = "upbeat-profile";
    const VERSION: u32 = 2;

    /// Version 2 adds the devices met.
    fn version(&self) -> u32 {
        if self.met.is_empty() { 1 } else { 2 }
    }
}

impl Default for Profile {
    fn default() -> Self {
        let newcomer = Estimate::new(Difficulty::nearest(4.0));
        Self {
            platformer: newcomer,
            dungeon: newcomer,
            locked: false,
            journey: None,
            taught: BTreeSet::new(),
            met: BTreeSet::new(),
            recent: Vec::new(),
        }
    }
}

impl Profile {
    pub fn estimate(&self, mode: Mode) -> Estimate {
        match mode {
            Mode::Platformer => self.platformer,
            Mode::Dungeon => self.dungeon,
        }
    }

    /// The M of the mode's next level.
    pub fn m(&self, mode: Mode) -> Difficulty {
        self.estimate(mode).m
    }

    /// The player's own choice of M.
    pub fn choose(&mut self, mode: Mode, m: Difficulty) {
        self.learn(mode, Estimate::new(m));
    }

    pub fn learn(&mut self, mode: Mode, estimate: Estimate) {
        match mode {
            Mode::Platformer => self.platformer = estimate,
            Mode::Dungeon => self.dungeon = estimate,
        }
    }
}

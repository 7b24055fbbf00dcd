//! What the game has learned of the player, and how far they have come.

mod merging;

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_levels::file::Stored;
use upbeat_levels::{Estimate, Fingerprint, Mode};

use super::{Best, Dailies, Journey, SlotFile, Underway};

/// The save slots, by the numbers that the player sees.
pub const SLOTS: [u8; 3] = [1, 2, 3];

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Profile {
    platformer: Estimate,
    dungeon: Estimate,
    /// Whether M stays where the player put it.
    pub locked: bool,
    /// The slot in use, and its journey.
    slot: u8,
    pub journey: Option<Journey>,
    other_slots: BTreeMap<u8, Journey>,
    pub dailies: Dailies,
    pub bests: BTreeMap<Fingerprint, Best>,
    /// The dungeons outside the journey that are half done, latest first.
    pub underway: Vec<Underway>,
    pub taught: BTreeSet<Lesson>,
    /// The names of the devices whose prompts have been followed.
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
    /// Version 2 adds the devices met. Version 3 adds slots, results, and all of a journey but its `seed` and `won`.
    const VERSION: u32 = 3;
}

impl Default for Profile {
    fn default() -> Self {
        let newcomer = Estimate::new(Difficulty::nearest(4.0));
        Self {
            platformer: newcomer,
            dungeon: newcomer,
            locked: false,
            slot: SLOTS[0],
            journey: None,
            other_slots: BTreeMap::new(),
            dailies: Dailies::default(),
            bests: BTreeMap::new(),
            underway: Vec::new(),
            taught: BTreeSet::new(),
            met: BTreeSet::new(),
            recent: Vec::new(),
        }
    }
}

impl Profile {
    /// All that takes a slot's journey elsewhere.
    pub fn slot_file(&self, slot: u8) -> Option<SlotFile> {
        let mut journey = self.journey_in(slot)?.clone();
        if slot == self.slot {
            journey.skill = Some((self.platformer, self.dungeon));
        }
        Some(SlotFile { journey, taught: self.taught.clone(), met: self.met.clone() })
    }

    /// Puts a journey from elsewhere in a slot, in place of any other, and goes over to it.
    pub fn fill_slot(&mut self, slot: u8, file: SlotFile) {
        self.erase_slot(slot);
        self.other_slots.insert(slot, file.journey);
        self.use_slot(slot);
        self.taught.extend(file.taught);
        self.met.extend(file.met);
    }

    pub fn slot(&self) -> u8 {
        self.slot
    }

    pub fn journey_in(&self, slot: u8) -> Option<&Journey> {
        if slot == self.slot { self.journey.as_ref() } else { self.other_slots.get(&slot) }
    }

    /// Goes over to another slot. Each journey keeps its own player's difficulty.
    pub fn use_slot(&mut self, slot: u8) {
        if let Some(mut journey) = self.journey.take() {
            journey.skill = Some((self.platformer, self.dungeon));
            self.other_slots.insert(self.slot, journey);
        }
        (self.slot, self.journey) = (slot, self.other_slots.remove(&slot));
        if let Some(skill) = self.journey.as_mut().and_then(|journey| journey.skill.take()) {
            (self.platformer, self.dungeon) = skill;
        }
    }

    pub fn erase_slot(&mut self, slot: u8) {
        self.journey.take_if(|_| slot == self.slot);
        self.other_slots.remove(&slot);
    }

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

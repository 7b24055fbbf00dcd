//! What the game has learned of the player, and how far they have come.

mod merging;
mod runs;
mod set_aside;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use upbeat_campaign::Day;
use upbeat_coach::Estimate;
use upbeat_evolve::Difficulty;
use upbeat_files::file::Stored;
use upbeat_levels::{Fingerprint, Mode};

pub use self::runs::Home;
pub use self::set_aside::{JourneyAside, Reason, RunAside};
use super::{Best, Dailies, HalfDoneRun, Journey, JourneyId};

/// The save slots, by the numbers that the player sees.
pub const SLOTS: [u8; 3] = [1, 2, 3];

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", default, deny_unknown_fields)]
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
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) daily_levels: BTreeMap<(Day, Mode), Fingerprint>,
    pub bests: BTreeMap<Fingerprint, Best>,
    /// The dungeons outside the journey that are half done, latest first.
    pub underway: Vec<HalfDoneRun>,
    /// What has been erased, replaced or given up, and can be brought back; latest first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    journeys_aside: Vec<JourneyAside>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    runs_aside: Vec<RunAside>,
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
    /// Version 4 adds what has been set aside, a journey's serial number and debt, and the way back to every dungeon.
    /// Version 5 adds a half-done dungeon's easing. Version 6 names the levels that have been entered.
    const VERSION: u32 = 7;
}

impl Serialize for Profile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Profile {
    /// Before version 4 a journey had no serial number. It takes its slot's, so that every game gives it the same.
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let mut profile = Self::deserialize(source)?;
        let others = profile.other_slots.iter_mut().map(|(&slot, journey)| (slot, journey));
        for (slot, journey) in others.chain(profile.journey.as_mut().map(|journey| (profile.slot, journey))) {
            if journey.serial == 0 {
                journey.serial = slot.into();
            }
        }
        Ok(profile)
    }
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
            daily_levels: BTreeMap::new(),
            bests: BTreeMap::new(),
            underway: Vec::new(),
            journeys_aside: Vec::new(),
            runs_aside: Vec::new(),
            taught: BTreeSet::new(),
            met: BTreeSet::new(),
            recent: Vec::new(),
        }
    }
}

impl Profile {
    /// A slot's journey, holding its player's difficulty whether or not the slot is in use.
    pub(super) fn with_its_skill(&self, slot: u8) -> Option<Journey> {
        let mut journey = self.journey_in(slot)?.clone();
        if slot == self.slot {
            journey.skill = Some((self.platformer, self.dungeon));
        }
        Some(journey)
    }

    /// Fills an empty slot. If that is the one in use, the journey's difficulty becomes the player's.
    pub(super) fn put_in_slot(&mut self, slot: u8, journey: Journey) {
        self.other_slots.insert(slot, journey);
        if slot == self.slot {
            self.use_slot(slot);
        }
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

    pub fn free_slot(&self) -> Option<u8> {
        SLOTS.into_iter().find(|&slot| self.journey_in(slot).is_none())
    }

    /// The slot that a journey is in, unless it has been set aside.
    pub fn slot_of(&self, id: JourneyId) -> Option<u8> {
        self.slots_in_use().find(|&slot| self.journey_in(slot).is_some_and(|journey| journey.id() == id))
    }

    fn slots_in_use(&self) -> impl Iterator<Item = u8> {
        self.journey.iter().map(|_| self.slot).chain(self.other_slots.keys().copied())
    }

    /// Every journey, in a slot or set aside.
    pub fn all_journeys(&self) -> impl Iterator<Item = &Journey> {
        self.journey.iter().chain(self.other_slots.values()).chain(self.journeys_aside.iter().map(|it| &it.journey))
    }

    /// A journey, wherever it is now. Another running game may have moved it since one of its levels was begun.
    pub fn journey_by(&self, id: JourneyId) -> Option<&Journey> {
        self.all_journeys().find(|journey| journey.id() == id)
    }

    pub fn journey_by_mut(&mut self, id: JourneyId) -> Option<&mut Journey> {
        let aside = self.journeys_aside.iter_mut().map(|it| &mut it.journey);
        self.journey.iter_mut().chain(self.other_slots.values_mut()).chain(aside).find(|journey| journey.id() == id)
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

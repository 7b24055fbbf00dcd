//! A save slot as a file, which takes a journey between a browser and a desktop, or to another computer.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use upbeat_files::file::{self, Stored};
use upbeat_files::{FileError, packing};
use upbeat_levels::Fingerprint;

use super::{Backup, Journey, JourneyId, Lesson, Profile, Reason, Store};

const ENDING: &str = "upbeat";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SlotFile {
    /// With its player's difficulty.
    pub journey: Journey,
    /// The prompts that its player needs no more, as in the profile.
    #[serde(default)]
    pub taught: BTreeSet<Lesson>,
    #[serde(default)]
    pub met: BTreeSet<String>,
    /// The file of each level that the journey names, packed as a link's is.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub levels: BTreeMap<Fingerprint, String>,
}

impl Stored for SlotFile {
    const FORMAT: &'static str = "upbeat-slot";
    const VERSION: u32 = 5;

    /// Version 2 adds a journey's debt, and the gold that a half-done dungeon has cost. Version 3 adds its easing.
    /// Version 4 adds the levels, and version 5 the longest strings on the beat.
    fn version(&self) -> u32 {
        let has_spent = self.journey.underway.values().any(|(_, run)| run.net_gold.is_some());
        let names_a_level = self.journey.records.values().any(|record| record.level.is_some());
        if self.journey.records.values().any(|record| record.best.string.is_some()) {
            5
        } else if names_a_level || !self.journey.entered.is_empty() || !self.levels.is_empty() {
            4
        } else if self.journey.underway.values().any(|(_, run)| run.easing.is_some()) {
            3
        } else if has_spent || self.journey.owed > 0 {
            2
        } else {
            1
        }
    }
}

impl SlotFile {
    pub fn is_named_by(path: &Path) -> bool {
        file::ending(path) == ENDING
    }

    /// What its file is called, unless that name is taken.
    pub fn name(&self) -> String {
        format!("{}.{ENDING}", self.title())
    }

    fn title(&self) -> String {
        format!("Journey {} at {}", self.journey.seed, self.journey.frontier())
    }
}

impl Store {
    pub fn journeys_folder(&self) -> PathBuf {
        self.data.join("journeys")
    }

    /// The slot files and backups in that folder, newest first.
    pub fn files_to_bring_in(&self) -> Vec<PathBuf> {
        let is_listed = |path: &PathBuf| SlotFile::is_named_by(path) || Backup::is_named_by(path);
        self.storage.list(&self.journeys_folder()).into_iter().filter(is_listed).collect()
    }

    /// A level that has not been stored yet is made from the journey's seed wherever the file is brought in.
    pub fn with_its_levels(&self, slot: SlotFile) -> SlotFile {
        let packed = |level| Some((level, packing::pack(&self.storage.read(&self.entered_level(level)).ok()?)));
        SlotFile { levels: slot.journey.levels().filter_map(packed).collect(), ..slot }
    }

    /// Reads one that the user has named. Its levels must unpack, and to no more in all than a backup may hold.
    pub fn open_slot_file(&self, path: &Path) -> Result<SlotFile, FileError> {
        let (slot, mut bytes) = (self.load_named::<SlotFile>(path)?, 0);
        for (level, packed) in &slot.levels {
            bytes += packing::unpack(packed)
                .map_err(|cause| FileError::new(path, format!("its level {level} {cause}")))?
                .len();
            if bytes as u64 > Backup::MOST_BYTES {
                let limit = Backup::MOST_BYTES >> 20;
                return Err(FileError::new(path, format!("its levels unpack to more than the limit of {limit} MiB")));
            }
        }
        Ok(slot)
    }

    /// Stores those of its levels that are not stored yet.
    pub fn take_levels_of(&self, slot: &SlotFile) -> Result<(), FileError> {
        let mut carried =
            slot.journey.levels().filter_map(|level| Some((self.entered_level(level), slot.levels.get(&level)?)));
        let store = |(path, packed): (PathBuf, &String)| {
            let text = packing::unpack(packed).map_err(|cause| FileError::new(&path, format!("this level {cause}")))?;
            self.take_in_level(&path, &text)
        };
        carried.try_for_each(store)
    }

    /// Saves one there, and never over another. Returns its path.
    pub fn save_slot_file(&self, slot: &SlotFile) -> Result<PathBuf, FileError> {
        let text = file::to_ron(slot);
        let (path, _) = self.place_for(&self.journeys_folder(), &slot.title(), ENDING, |there| there == text);
        self.storage.write(&path, &text).map(|()| path)
    }
}

impl Profile {
    /// All that takes a slot's journey elsewhere, but for its levels, which `Store::with_its_levels` adds.
    pub fn slot_file(&self, slot: u8) -> Option<SlotFile> {
        let journey = self.with_its_skill(slot)?.portable();
        Some(SlotFile { journey, taught: self.taught.clone(), met: self.met.clone(), levels: BTreeMap::new() })
    }

    /// Puts a journey from elsewhere in a slot, and goes over to it. Any that was there is set aside.
    pub fn fill_slot(&mut self, slot: u8, file: SlotFile) -> JourneyId {
        self.empty_slot(slot, Reason::Replaced);
        let journey = Journey { backup_offered_at: file.journey.furthest_world(), ..file.journey.as_a_new_copy() };
        let id = journey.id();
        self.put_in_slot(slot, journey);
        self.use_slot(slot);
        self.taught.extend(file.taught);
        self.met.extend(file.met);
        id
    }
}

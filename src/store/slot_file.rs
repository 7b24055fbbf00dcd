//! A save slot as a file, which takes a journey between a browser and a desktop, or to another computer.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use upbeat_levels::FileError;
use upbeat_levels::file::{self, Stored};

use super::{Backup, Journey, Lesson, Store};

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
}

impl Stored for SlotFile {
    const FORMAT: &'static str = "upbeat-slot";
    const VERSION: u32 = 3;

    /// Version 2 adds a journey's debt, and the gold that a half-done dungeon has cost. Version 3 adds its easing.
    fn version(&self) -> u32 {
        let has_spent = self.journey.underway.values().any(|(_, run)| run.net_gold.is_some());
        if self.journey.underway.values().any(|(_, run)| run.easing.is_some()) {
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

    /// Saves one there, and never over another. Returns its path.
    pub fn save_slot_file(&self, slot: &SlotFile) -> Result<PathBuf, FileError> {
        let text = file::to_ron(slot);
        let (path, _) = self.place_for(&self.journeys_folder(), &slot.title(), ENDING, |there| there == text);
        self.storage.write(&path, &text).map(|()| path)
    }
}

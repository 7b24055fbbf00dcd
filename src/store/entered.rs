//! The levels that the player has entered, each stored whole under its fingerprint, so that no change to a generator
//! can move a level that has been won or begun. The profile names those that are needed, and only those are kept.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use upbeat_campaign::{Day, Stop};
use upbeat_evolve::Difficulty;
use upbeat_files::FileError;
use upbeat_levels::{Document, Fingerprint, Mode};

use super::journey::Entered;
use super::{Journey, Profile, Store};

pub(super) const ENTERED_FOLDER: &str = "entered";

impl Store {
    /// Whether every stored level can be read now. Those that cannot are sent for.
    pub fn has_levels_at_hand(&self) -> bool {
        let levels = self.storage.list(&self.data.join(ENTERED_FOLDER));
        levels.iter().filter(|path| !self.storage.is_at_hand(path)).count() == 0
    }

    /// Stores a level that has come in a slot file or a backup, unless a sound copy is stored.
    pub(super) fn take_in_level(&self, path: &Path, text: &str) -> Result<(), FileError> {
        let is_that_level = |(document, _): (Document, _)| self.entered_level(document.fingerprint()) == path;
        let is_sound = |there: String| there == text || Document::from_ron(&there).is_ok_and(is_that_level);
        if !self.storage.is_at_hand(path) || self.storage.read(path).is_ok_and(is_sound) {
            return Ok(());
        }
        self.storage.write(path, text)
    }

    pub fn entered_level(&self, level: Fingerprint) -> PathBuf {
        self.data.join(ENTERED_FOLDER).join(format!("{level}.ron"))
    }
}

impl Journey {
    /// The level that has been won, half done or entered at a stop, if it was made for this M.
    pub fn level_at(&self, stop: Stop, m: Difficulty) -> Option<Fingerprint> {
        let won = self.records.get(&stop).and_then(|record| Some((record.m, record.level?)));
        let half_done = self.underway.get(&stop).map(|(m, run)| (*m, run.level));
        let entered = self.entered.get(&stop).map(|entered| (entered.m, entered.level));
        [won, half_done, entered].into_iter().flatten().find(|&(own, _)| own == m).map(|(_, level)| level)
    }

    /// A record from before levels were stored learns its level here.
    pub fn note_entered(&mut self, stop: Stop, m: Difficulty, level: Fingerprint) {
        match self.records.get_mut(&stop) {
            Some(record) if record.m == m => record.level = record.level.or(Some(level)),
            _ => _ = self.entered.insert(stop, Entered { m, level }),
        }
    }

    /// Every level that it names.
    pub fn levels(&self) -> impl Iterator<Item = Fingerprint> {
        let won = self.records.values().filter_map(|record| record.level);
        let half_done = self.underway.values().map(|(_, run)| run.level);
        won.chain(half_done).chain(self.entered.values().map(|entered| entered.level))
    }
}

impl Profile {
    pub fn daily_level(&self, day: Day, mode: Mode) -> Option<Fingerprint> {
        self.daily_levels.get(&(day, mode)).copied()
    }

    /// No earlier day's level can be entered again, so those are forgotten.
    pub fn note_daily_level(&mut self, day: Day, mode: Mode, level: Fingerprint) {
        self.daily_levels.retain(|&(other, _), _| other >= day);
        self.daily_levels.insert((day, mode), level);
    }

    /// Every level that must stay stored.
    pub fn levels(&self) -> BTreeSet<Fingerprint> {
        let of_journeys = self.all_journeys().flat_map(Journey::levels);
        of_journeys.chain(self.all_runs().map(|run| run.level)).chain(self.daily_levels.values().copied()).collect()
    }
}

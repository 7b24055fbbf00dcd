//! Offering back the copies of unsaved work that editors left when they stopped.

use std::path::{Path, PathBuf};

use upbeat_campaign::Day;
use upbeat_files::FileError;

use super::Editor;
use super::autosave::{self, Stamp, lock_of, stamp_of};
use super::dialog::Dialog;
use super::files::FileLink;
use super::list::List;
use super::words::{counted, name_of};
use crate::wall_clock;

/// In seconds.
const MINUTE: u64 = 60;
const HOUR: u64 = 60 * MINUTE;
const DAY: u64 = 24 * HOUR;

/// A moment, such as "2026-12-24 09:05 UTC, 3 hours ago". Both are in seconds of Unix time. The game knows no time zone.
fn date(moment: u64, now: u64) -> String {
    let ago = match now.saturating_sub(moment) {
        0..MINUTE => "moments".to_owned(),
        age @ MINUTE..HOUR => counted((age / MINUTE) as usize, "minute", "minutes"),
        age @ HOUR..DAY => counted((age / HOUR) as usize, "hour", "hours"),
        age => counted((age / DAY) as usize, "day", "days"),
    };
    format!("{} {:02}:{:02} UTC, {ago} ago", Day::at(moment), moment % DAY / HOUR, moment % HOUR / MINUTE)
}

/// When the editor that wrote a copy was started: its name begins with that, in milliseconds.
fn start_of_its_editor(copy: &Path) -> Option<u64> {
    let milliseconds: u64 = copy.file_stem()?.to_str()?.split('-').next()?.parse().ok()?;
    Some(milliseconds / 1000)
}

impl Editor {
    /// Asks about each copy only once in a run. After that it is in the File menu.
    pub(super) fn offer_recovery(&mut self) {
        let is_new = |copy: &PathBuf| !self.offered.contains(copy);
        if self.dialog.is_none() && !self.is_unsaved() && self.autosave.orphans().iter().any(is_new) {
            self.list_orphans();
        }
    }

    pub(super) fn list_orphans(&mut self) {
        self.offered = self.autosave.orphans();
        self.dialog = Some(Dialog::Recover(List::new(self.offered.clone(), |copy| self.describe(copy))));
    }

    /// Takes over a dead editor's copy.
    pub(super) fn recover(&mut self, copy: &Path) -> Result<(), FileError> {
        self.expect_orphan(copy)?;
        let opened = self.store.open_level(copy)?;
        self.load(opened.document, opened.locks, self.link_of(copy));
        self.file.saved = None;
        self.adopt_copy(copy);
        self.workspace.say("Recovered. It is not saved yet.");
        Ok(())
    }

    pub(super) fn discard_orphan(&mut self, copy: &Path) {
        let (original, title) = (self.link_of(copy).path, self.title_of(copy).unwrap_or_default());
        let moved = self.expect_orphan(copy);
        match moved.and_then(|()| autosave::move_to_removed(&self.store, copy, original.as_deref(), &title)) {
            Ok(()) if !self.autosave.orphans().is_empty() => self.list_orphans(),
            Ok(()) => self.workspace.say("Discarded. File > Removed levels can bring it back."),
            Err(error) => self.fail(error.to_string()),
        }
    }

    /// Another window may have been offered the same copy.
    fn expect_orphan(&self, copy: &Path) -> Result<(), FileError> {
        let is_orphan = self.autosave.orphans().iter().any(|orphan| orphan == copy);
        if is_orphan { Ok(()) } else { Err(FileError::new(copy, "another editor has taken this work")) }
    }

    fn stamp(&self, copy: &Path) -> Option<Stamp> {
        self.store.load(&stamp_of(copy)).ok().flatten()
    }

    /// The file that a copy's level came from, if it had one.
    fn link_of(&self, copy: &Path) -> FileLink {
        let path = self.store.storage.read(&lock_of(copy)).ok().filter(|path| !path.is_empty()).map(PathBuf::from);
        FileLink { path, digest: self.stamp(copy).and_then(|stamp| stamp.digest) }
    }

    fn title_of(&self, copy: &Path) -> Option<String> {
        self.store.open_level(copy).ok()?.document.name()
    }

    /// Its level's name and its date, and whether its file has moved on.
    fn describe(&self, copy: &Path) -> String {
        let (link, now) = (self.link_of(copy), wall_clock::now().as_secs());
        let name = link.path.as_deref().map(name_of).or_else(|| self.title_of(copy));
        let when = match (self.stamp(copy), start_of_its_editor(copy)) {
            (Some(stamp), _) => date(stamp.written, now),
            (None, Some(start)) => format!("begun {}", date(start, now)),
            (None, None) => "of unknown date".to_owned(),
        };
        let text = link.path.as_deref().and_then(|path| self.store.files.read(path).ok());
        let has_changed = link.digest.is_some() && text.is_some_and(|text| !link.matches(&text));
        let warning = if has_changed { ". The file has changed since" } else { "" };
        format!("{}: {when}{warning}", name.as_deref().unwrap_or("A new level"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_says_when_and_how_long_ago() {
        let moment = 1_835_395_200 + 9 * HOUR + 5 * MINUTE;
        assert_eq!(date(moment, moment + 3 * HOUR + 1), "2028-02-29 09:05 UTC, 3 hours ago");
        assert_eq!(date(moment, moment + DAY), "2028-02-29 09:05 UTC, 1 day ago");
        assert_eq!(date(moment, 0), "2028-02-29 09:05 UTC, moments ago");
    }
}

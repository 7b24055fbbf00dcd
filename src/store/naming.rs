//! Names for the files that the player keeps.

use std::path::{Path, PathBuf};

use super::Store;

/// Characters of a title that go into a file's name.
const LONGEST: usize = 40;

impl Store {
    /// Where in a folder to keep something with this title, and whether it is there already. `is_same` says so of a
    /// file's text. A name that something else has gets a number.
    pub(super) fn place_for(&self, folder: &Path, title: &str, is_same: impl Fn(&str) -> bool) -> (PathBuf, bool) {
        // A title is anybody's text, and must not choose the folder.
        let plain = |letter: char| if letter.is_alphanumeric() || " -".contains(letter) { letter } else { '_' };
        let stem: String = title.chars().take(LONGEST).map(plain).collect();
        let stem = if stem.trim().is_empty() { "level" } else { stem.trim() };
        for number in 1.. {
            let path = folder.join(if number == 1 { format!("{stem}.ron") } else { format!("{stem} ({number}).ron") });
            if !self.storage.exists(&path) {
                return (path, false);
            } else if self.storage.read(&path).is_ok_and(|text| is_same(&text)) {
                return (path, true);
            }
        }
        unreachable!("a folder does not hold every number")
    }
}

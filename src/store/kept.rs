//! The player's list of kept levels: a folder of level files.

use std::path::PathBuf;

use upbeat_levels::{Document, FileError, Format};

use super::Store;

impl Store {
    /// Every level file in the folder, newest first.
    pub fn kept_levels(&self) -> Vec<PathBuf> {
        self.storage.list(&self.levels_folder()).into_iter().filter(|path| Format::of(path).is_some()).collect()
    }

    /// Saves a level in a file named after it, and never over another. Returns that file's name.
    pub fn keep(&self, document: &Document) -> Result<String, FileError> {
        // A title is anybody's text, and must not choose the folder.
        let plain =
            |character: char| if character.is_alphanumeric() || " -".contains(character) { character } else { '_' };
        let stem: String = document.name().unwrap_or_default().chars().take(40).map(plain).collect();
        let stem = if stem.trim().is_empty() { "level" } else { stem.trim() };
        for number in 1.. {
            let name = if number == 1 { stem.to_owned() } else { format!("{stem} ({number})") };
            let path = self.levels_folder().join(format!("{name}.ron"));
            if !self.storage.exists(&path) {
                return self.save_level(&path, document).map(|()| name);
            } else if self.open_level(&path).is_ok_and(|there| there.document == *document) {
                return Ok(name);
            }
        }
        unreachable!("a folder does not hold every number")
    }
}

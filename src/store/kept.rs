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
        let is_same = |text: &str| Document::parse(text, None).is_ok_and(|there| there.document == *document);
        let (path, is_there) =
            self.place_for(&self.levels_folder(), &document.name().unwrap_or_default(), "ron", is_same);
        if !is_there {
            self.save_level(&path, document)?;
        }
        Ok(path.file_stem().unwrap_or_default().to_string_lossy().into_owned())
    }
}

//! The player's list of kept levels: a folder of level files.

use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use upbeat_levels::{Document, FileError, Format, Mode};

use super::Store;

impl Store {
    pub fn model(&self) -> PathBuf {
        self.data.join("model.ron")
    }

    pub fn chunks(&self) -> PathBuf {
        self.data.join("chunks").join("library.txt")
    }

    pub fn autosaves(&self) -> PathBuf {
        self.data.join("autosave")
    }

    /// A name for a play log: the time, so that logs sort in order, and a random part, so that none replaces another.
    pub fn new_log(&self, mode: Mode) -> PathBuf {
        let seconds = UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        self.data.join("logs").join(format!("{seconds}-{:05x}-{mode}.ron", crate::generation::fresh_seed()))
    }

    pub fn levels_folder(&self) -> PathBuf {
        self.data.join("levels")
    }

    /// Every level file in the folder, newest first.
    pub fn kept_levels(&self) -> Vec<PathBuf> {
        let files = std::fs::read_dir(self.levels_folder()).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut levels: Vec<_> = files.filter(|path| Format::of(path).is_some()).collect();
        levels.sort_by_cached_key(|path| {
            (std::cmp::Reverse(path.metadata().and_then(|file| file.modified()).ok()), path.clone())
        });
        levels
    }

    /// Saves a level under a name made from its title, and never over another. Returns that name.
    pub fn keep(&self, document: &Document) -> Result<String, FileError> {
        let about = document.title.clone().or_else(|| {
            document
                .order()
                .map(|order| format!("{} {} at M {}", order.mode(), order.seed(), document.m().unwrap_or(order.m())))
        });
        // A title is anybody's text, and must not choose the folder.
        let plain =
            |character: char| if character.is_alphanumeric() || " -".contains(character) { character } else { '_' };
        let stem: String = about.unwrap_or_default().chars().take(40).map(plain).collect();
        let stem = if stem.trim().is_empty() { "level" } else { stem.trim() };
        for number in 1.. {
            let name = if number == 1 { stem.to_owned() } else { format!("{stem} ({number})") };
            let path = self.levels_folder().join(format!("{name}.ron"));
            if !path.exists() {
                return document.save(&path).map(|_| name);
            } else if Document::open(&path).is_ok_and(|there| there.document == *document) {
                return Ok(name);
            }
        }
        unreachable!("a folder does not hold every number")
    }
}

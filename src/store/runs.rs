//! Ghosts in the store: each level's best run, and the runs that the player has saved or been sent.

use std::path::PathBuf;

use upbeat_files::FileError;
use upbeat_levels::{Fingerprint, Format};
use upbeat_runs::Ghost;

use super::Store;

impl Store {
    pub fn runs_folder(&self) -> PathBuf {
        self.data.join("runs")
    }

    /// Every saved run, newest first.
    pub fn runs(&self) -> Vec<PathBuf> {
        let paths = self.storage.list(&self.runs_folder());
        paths.into_iter().filter(|path| Format::of(path) == Some(Format::Ron)).collect()
    }

    /// Saves a run under a name, and never over another. Returns its path.
    pub fn save_run(&self, name: &str, ghost: &Ghost) -> Result<PathBuf, FileError> {
        let text = ghost.written();
        let (path, is_there) = self.place_for(&self.runs_folder(), name, "ron", |there| there == text);
        if !is_there {
            self.storage.write(&path, &text)?;
        }
        Ok(path)
    }

    /// The fastest run of a level. A file that no longer wins that level is as good as none.
    pub fn best_run(&self, level: Fingerprint) -> Option<Ghost> {
        let ghost = Ghost::parse(&self.storage.read(&self.best_run_path(level)).ok()?).ok()?;
        (ghost.level().fingerprint() == level).then_some(ghost)
    }

    /// Keeps a run as its level's best, unless a faster one is kept.
    pub fn offer_best_run(&self, ghost: &Ghost) -> Result<(), FileError> {
        let level = ghost.level().fingerprint();
        match self.best_run(level) {
            Some(best) if best.ticks() <= ghost.ticks() => Ok(()),
            _ => self.storage.write(&self.best_run_path(level), &ghost.written()),
        }
    }

    fn best_run_path(&self, level: Fingerprint) -> PathBuf {
        self.data.join("ghosts").join(format!("{level}.ron"))
    }
}

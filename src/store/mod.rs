//! What is kept between runs, and where it lives. All of it goes through one [`Storage`].
//!
//! Two games may run at once. So `synced_file.rs` reads the settings or the profile before it writes them, and takes in
//! the other game's changes through `Merge`. A merge matches journeys by `JourneyId`, never by slot, and a session
//! files its results under that id too.
//!
//! To keep the player's work safe, each of these is done in one way:
//!
//! - To erase, replace or give up progress, ask with `screens/question.rs`, and keep what was there with
//!   `profile/set_aside.rs`.
//! - To change a journey's purse from a dungeon, call `Journey::replace_run`.
//! - To say that something is saved, call `Store::save_and_tell`, which waits for the storage's `Durability`. For the
//!   profile, ask `SyncedFile::is_saving`.

mod backup;
mod best;
mod dailies;
#[cfg(not(target_family = "wasm"))]
mod disk;
mod entered;
mod goods;
mod half_done_run;
mod journey;
mod kept;
#[cfg(test)]
mod memory;
mod merge;
mod naming;
mod profile;
mod receipt;
mod runs;
mod settings;
mod slot_file;
mod storage;
mod synced_file;
#[cfg(any(test, target_family = "wasm"))]
pub mod vault;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use backup::Backup;
pub use best::{Best, Medal};
use bevy::prelude::*;
pub use dailies::Dailies;
#[cfg(not(target_family = "wasm"))]
pub use disk::Disk;
pub use goods::Good;
pub use half_done_run::HalfDoneRun;
pub use journey::{Journey, JourneyId, Record, Refusal};
#[cfg(test)]
pub use memory::Memory;
pub use naming::stem_for;
pub use profile::{Home, JourneyAside, Lesson, Profile, Reason, RunAside, SLOTS};
pub use receipt::SaveReceipt;
pub use settings::{ButtonSize, Policy, Settings};
pub use slot_file::SlotFile;
pub use storage::{Durability, Lock, Storage};
pub use synced_file::SyncedFile;
use upbeat_files::FileError;
use upbeat_files::file::{self, Stored};
use upbeat_import::Reading;
use upbeat_levels::{Document, Format, Mode};

use crate::wall_clock;

const SETTINGS: &str = "settings.ron";
const PROFILE: &str = "profile.ron";

/// A storage, with its folders for settings and for everything else. Background work takes a clone.
#[derive(Resource, Clone)]
pub struct Store {
    pub storage: Arc<dyn Storage>,
    /// The files that the user names: by a path on a desktop, and by picking or dropping them in a browser.
    pub files: Arc<dyn Storage>,
    config: PathBuf,
    data: PathBuf,
}

/// Where the settings and the profile are saved, in `Last`.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Saving;

pub fn plugin(app: &mut App) {
    let store = app.world().resource::<Store>().clone();
    synced_file::add::<Settings>(app, &store, store.config.join(SETTINGS));
    synced_file::add::<Profile>(app, &store, store.data.join(PROFILE));
}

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

    pub fn levels_folder(&self) -> PathBuf {
        self.data.join("levels")
    }

    pub fn logs_folder(&self) -> PathBuf {
        self.data.join("logs")
    }

    /// A name for a play log: the time, so that logs sort in order, and a random part, so that none replaces another.
    pub fn new_log(&self, mode: Mode) -> PathBuf {
        let seconds = wall_clock::now().as_secs();
        self.logs_folder().join(format!("{seconds}-{:05x}-{mode}.ron", crate::seeds::fresh_seed()))
    }

    /// None if nothing has been saved there.
    pub fn load<T: Stored>(&self, path: &Path) -> Result<Option<T>, FileError> {
        self.load_with(path, file::from_ron)
    }

    /// The same, for a text that is not RON.
    pub fn load_with<T>(&self, path: &Path, parse: fn(&str) -> Result<T, String>) -> Result<Option<T>, FileError> {
        if !self.storage.exists(path) {
            return Ok(None);
        }
        parse(&self.storage.read(path)?).map(Some).map_err(|cause| FileError::new(path, cause))
    }

    pub fn save<T: Stored>(&self, path: &Path, data: &T) -> Result<(), FileError> {
        self.storage.write(path, &file::to_ron(data))
    }

    /// Reads a RON file that the user has named.
    pub fn load_named<T: Stored>(&self, path: &Path) -> Result<T, FileError> {
        file::from_ron(&self.files.read(path)?).map_err(|cause| FileError::new(path, cause))
    }

    /// Reads a level of any format.
    pub fn open_level(&self, path: &Path) -> Result<Reading, FileError> {
        open_level(&*self.storage, path)
    }

    /// The same, from a file that the user has named.
    pub fn open_named_level(&self, path: &Path) -> Result<Reading, FileError> {
        open_level(&*self.files, path)
    }

    /// Writes a level as RON, unless it is too large to be read back.
    pub fn save_level(&self, path: &Path, document: &Document) -> Result<(), FileError> {
        let (text, _) = document.written(Format::Ron).map_err(|cause| FileError::new(path, cause))?;
        self.storage.write(path, &text)
    }
}

/// The most bytes that are read of a file of this name.
fn most_bytes(path: &Path) -> u64 {
    if Backup::is_named_by(path) { Backup::MOST_BYTES } else { file::MAX_BYTES }
}

fn open_level(storage: &dyn Storage, path: &Path) -> Result<Reading, FileError> {
    Reading::first(&storage.read(path)?, Format::of(path)).map_err(|cause| FileError::new(path, cause))
}

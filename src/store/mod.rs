//! What is kept between runs, and where it lives. All of it goes through one [`Storage`].

mod best;
mod dailies;
mod disk;
mod goods;
mod journey;
mod kept;
#[cfg(test)]
mod memory;
mod mirror;
mod naming;
mod profile;
mod runs;
mod settings;
mod storage;
mod underway;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::UNIX_EPOCH;

use bevy::prelude::*;
use directories::ProjectDirs;
use upbeat_levels::file::{self, Stored};
use upbeat_levels::{Document, FileError, Format, Mode, Opened};

pub use best::{Best, Medal};
pub use dailies::Dailies;
pub use disk::Disk;
pub use goods::Good;
pub use journey::{Journey, Record, Refusal};
#[cfg(test)]
pub use memory::Memory;
pub use profile::{Lesson, Profile, SLOTS};
pub use settings::{Policy, Settings};
pub use storage::{Lock, Storage};
pub use underway::Underway;

use crate::theme::Notices;

/// A storage, with its folders for settings and for everything else. Background work takes a clone.
#[derive(Resource, Clone)]
pub struct Store {
    pub storage: Arc<dyn Storage>,
    config: PathBuf,
    data: PathBuf,
}

pub fn plugin(app: &mut App) {
    let store = app.init_resource::<Notices>().world().resource::<Store>().clone();
    mirror::add::<Settings>(app, &store, store.config.join("settings.ron"));
    mirror::add::<Profile>(app, &store, store.data.join("profile.ron"));
}

impl Store {
    pub fn new(storage: impl Storage + 'static, folder: Option<PathBuf>) -> Self {
        let (config, data) = match (folder, ProjectDirs::from("", "", "Upbeat")) {
            (None, Some(usual)) => (usual.config_dir().to_owned(), usual.data_dir().to_owned()),
            (folder, _) => {
                let folder = folder.unwrap_or_else(|| "upbeat-data".into());
                (folder.clone(), folder)
            }
        };
        Self { storage: Arc::new(storage), config, data }
    }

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

    /// A name for a play log: the time, so that logs sort in order, and a random part, so that none replaces another.
    pub fn new_log(&self, mode: Mode) -> PathBuf {
        let seconds = UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        self.data.join("logs").join(format!("{seconds}-{:05x}-{mode}.ron", crate::generation::fresh_seed()))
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

    /// Reads a level of any format.
    pub fn open_level(&self, path: &Path) -> Result<Opened, FileError> {
        Document::parse(&self.storage.read(path)?, Format::of(path)).map_err(|cause| FileError::new(path, cause))
    }

    /// Writes a level as RON, unless it is too large to be read back.
    pub fn save_level(&self, path: &Path, document: &Document) -> Result<(), FileError> {
        let (text, _) = document.written(Format::Ron).map_err(|cause| FileError::new(path, cause))?;
        self.storage.write(path, &text)
    }
}

//! All that is stored, as one file. Bringing it in adds to what is there, and replaces nothing.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use upbeat_campaign::Day;
use upbeat_files::FileError;
use upbeat_files::file::{self, Stored};
use upbeat_platformer::Library;
use upbeat_runs::Ghost;

use super::entered::ENTERED_FOLDER;
use super::merge::Merge;
use super::naming::is_a_plain_name;
use super::{Profile, Settings, Store};

const ENDING: &str = "upbeat-backup";
/// The folders of the data folder. `journeys` is where backups are put, and those are left out.
const FOLDERS: [&str; 10] =
    ["levels", "removed", "removed/chunks", "runs", "ghosts", ENTERED_FOLDER, "journeys", "chunks", "autosave", "logs"];
const MODEL: &str = "model.ron";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Backup {
    pub made_on: Day,
    pub profile: Profile,
    pub settings: Settings,
    /// Every other text, by its path within the data folder, with `/` after a folder's name.
    pub files: BTreeMap<String, String>,
}

impl Stored for Backup {
    const FORMAT: &'static str = "upbeat-backup";
    /// Version 2 holds a profile of version 5, and settings of version 5. Version 3 holds a profile of version 6, and
    /// the levels that it names. Version 4 holds a profile of version 7, and settings of version 6.
    const VERSION: u32 = 4;
}

impl Backup {
    /// It holds many files, each of which may be as large as any other file can.
    pub const MOST_BYTES: u64 = 256 << 20;

    pub fn is_named_by(path: &Path) -> bool {
        file::ending(path) == ENDING
    }

    /// Whether a text claims to be one, whatever its file is called.
    pub fn is_in(text: &str) -> bool {
        file::format_of(text).as_deref() == Some(Self::FORMAT)
    }

    /// What its file is called, unless that name is taken.
    pub fn name(&self) -> String {
        format!("{}.{ENDING}", self.title())
    }

    fn title(&self) -> String {
        format!("Backup of {}", self.made_on)
    }

    /// Its file's text, unless that would be too large to be read back.
    pub fn written(&self) -> Result<String, String> {
        let text = file::to_ron(self);
        if text.len() as u64 > Self::MOST_BYTES {
            return Err(format!(
                "There is more stored than the {} MiB that a backup can hold.",
                Self::MOST_BYTES >> 20
            ));
        }
        Ok(text)
    }

    /// Each of its settings, wherever the present one is still the default.
    pub fn settings_under(&self, present: &Settings) -> Settings {
        Settings::merged(&Settings::default(), present, &self.settings)
    }
}

/// A backup is anybody's text, and may name nothing but a file in one of our folders.
fn is_ours(name: &str) -> bool {
    name == MODEL
        || name.rsplit_once('/').is_some_and(|(folder, name)| FOLDERS.contains(&folder) && is_a_plain_name(name))
}

impl Store {
    /// What cannot be read as text, such as a picture that was put among the levels, is not Upbeat's and is left out.
    pub fn backup(&self, made_on: Day, profile: Profile, settings: Settings) -> Backup {
        let in_folder = |folder| {
            let paths =
                self.storage.list(&self.data.join(folder)).into_iter().filter(|path| !Backup::is_named_by(path));
            paths.filter_map(move |path| Some(format!("{folder}/{}", path.file_name()?.to_str()?)))
        };
        let names = FOLDERS.into_iter().flat_map(in_folder).chain([MODEL.to_owned()]).filter(|name| is_ours(name));
        let files = names.filter_map(|name| self.storage.read(&self.data.join(&name)).ok().map(|text| (name, text)));
        Backup { made_on, profile, settings, files: files.collect() }
    }

    /// Saves one beside the slot files, and never over another. Returns its path.
    pub fn save_backup(&self, backup: &Backup) -> Result<PathBuf, String> {
        let text = backup.written()?;
        let (path, _) = self.place_for(&self.journeys_folder(), &backup.title(), ENDING, |there| there == text);
        self.storage.write(&path, &text).map(|()| path).map_err(|error| error.to_string())
    }

    /// Reads one that the user has named.
    pub fn open_backup(&self, path: &Path) -> Result<Backup, FileError> {
        let backup: Backup = self.load_named(path)?;
        match backup.files.keys().find(|name| !is_ours(name)) {
            Some(name) => Err(FileError::new(path, format!("it holds {name:?}, which is not one of Upbeat's files"))),
            None => Ok(backup),
        }
    }

    /// Stores a backup's files. Returns where each now is.
    pub fn restore_files(&self, backup: &Backup) -> Result<Vec<PathBuf>, FileError> {
        backup.files.iter().map(|(name, text)| self.restore_file(self.data.join(name), text)).collect()
    }

    fn restore_file(&self, path: PathBuf, text: &str) -> Result<PathBuf, FileError> {
        let folder = path.parent().unwrap_or(&self.data);
        if folder.ends_with(ENTERED_FOLDER) {
            self.take_in_level(&path, text)?;
        } else if !self.storage.exists(&path) {
            self.storage.write(&path, text)?;
        } else if self.storage.read(&path).is_ok_and(|there| there == text) {
            // It is there already.
        } else if let Some(Ok(ghost)) = folder.ends_with("ghosts").then(|| Ghost::parse(text)) {
            self.offer_best_run(&ghost)?;
        } else if let Some(joined) = (path == self.chunks()).then(|| self.chunks_with(text)).flatten() {
            self.storage.write(&path, &joined)?;
        } else {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let (beside, _) = self.place_for(folder, &stem, &file::ending(&path), |there| there == text);
            return self.storage.write(&beside, text).map(|()| beside);
        }
        Ok(path)
    }

    /// The text of the stored library of chunks with another's added, if they make one that can be read.
    fn chunks_with(&self, other: &str) -> Option<String> {
        let mut library = self.load_with(&self.chunks(), Library::parse).ok()??;
        let mut others = Library::parse(other).ok()?.chunks;
        others.retain(|chunk| !library.chunks.contains(chunk));
        library.chunks.append(&mut others);
        Some(library.to_string()).filter(|text| Library::parse(text).is_ok())
    }
}

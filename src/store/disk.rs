//! The desktop's storage: files.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use directories::ProjectDirs;
use upbeat_files::{FileError, file};

use super::{Lock, Storage, Store, most_bytes};

pub struct Disk;

impl Store {
    /// In a folder, or else in this system's usual ones. The files that the user names are on the disk in any case.
    pub fn on_this_machine(storage: impl Storage + 'static, folder: Option<PathBuf>) -> Self {
        let (config, data) = match (folder, ProjectDirs::from("", "", "Upbeat")) {
            (None, Some(usual)) => (usual.config_dir().to_owned(), usual.data_dir().to_owned()),
            (folder, _) => {
                let folder = folder.unwrap_or_else(|| "upbeat-data".into());
                (folder.clone(), folder)
            }
        };
        Self { storage: Arc::new(storage), files: Arc::new(Disk), config, data }
    }
}

impl Storage for Disk {
    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        std::path::absolute(path).ok()
    }

    fn exists(&self, path: &Path) -> bool {
        path.exists()
    }

    fn read(&self, path: &Path) -> Result<String, FileError> {
        file::read_text_within(path, most_bytes(path))
    }

    fn write(&self, path: &Path, text: &str) -> Result<(), FileError> {
        file::write(path, text.as_bytes())
    }

    fn spare_of(&self, path: &Path) -> Option<PathBuf> {
        Some(path.with_extension("spare.ron"))
    }

    fn sweep(&self, folder: &Path) {
        file::sweep(folder);
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut paths: Vec<_> =
            fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.sort_by_cached_key(|path| (Reverse(path.metadata().and_then(|file| file.modified()).ok()), path.clone()));
        paths
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<(), FileError> {
        fs::rename(from, to).map_err(|error| FileError::new(from, error))
    }

    fn remove(&self, path: &Path) {
        let _ = fs::remove_file(path);
    }

    fn lock(&self, path: &Path, note: &str) -> Option<Lock> {
        // It is written only once it is ours, and cut only after that, so that neither another game nor a kill loses a note.
        let mut file = open_to_lock(path)?;
        file.try_lock().ok()?;
        file.write_all(note.as_bytes()).and_then(|()| file.set_len(note.len() as u64)).ok()?;
        Some(Box::new(file))
    }

    fn take_turn(&self, path: &Path) -> Option<Lock> {
        // The file itself is replaced by each save, and a lock on it would go with it.
        let file = open_to_lock(&path.with_extension("lock"))?;
        file.lock().ok()?;
        Some(Box::new(file))
    }

    fn is_locked(&self, path: &Path) -> bool {
        File::open(path).is_ok_and(|file| file.try_lock().is_err())
    }
}

fn open_to_lock(path: &Path) -> Option<File> {
    fs::create_dir_all(path.parent()?).ok()?;
    File::options().write(true).create(true).truncate(false).open(path).ok()
}

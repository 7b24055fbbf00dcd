//! A storage with no files, for tests.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, Weak};

use upbeat_files::FileError;

use super::{Lock, Storage};

/// Its clones share their contents, as games share a disk.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Vec<Entry>>>);

struct Entry {
    path: PathBuf,
    text: String,
    /// It lives for as long as a [`Lock`] does.
    holder: Weak<()>,
}

impl Memory {
    /// Last written first.
    fn entries(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.0.lock().unwrap()
    }

    fn put(&self, path: &Path, text: &str, holder: Weak<()>) {
        let mut entries = self.entries();
        entries.retain(|entry| entry.path != path);
        entries.insert(0, Entry { path: path.to_owned(), text: text.to_owned(), holder });
    }
}

impl Storage for Memory {
    fn exists(&self, path: &Path) -> bool {
        self.read(path).is_ok()
    }

    fn read(&self, path: &Path) -> Result<String, FileError> {
        let text = self.entries().iter().find(|entry| entry.path == path).map(|entry| entry.text.clone());
        text.ok_or_else(|| FileError::new(path, "there is nothing of that name"))
    }

    fn write(&self, path: &Path, text: &str) -> Result<(), FileError> {
        self.put(path, text, Weak::new());
        Ok(())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.entries().iter().map(|entry| entry.path.clone()).filter(|path| path.parent() == Some(folder)).collect()
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<(), FileError> {
        let text = self.read(from)?;
        self.remove(from);
        self.write(to, &text)
    }

    fn remove(&self, path: &Path) {
        self.entries().retain(|entry| entry.path != path);
    }

    fn lock(&self, path: &Path, note: &str) -> Option<Lock> {
        if self.is_locked(path) {
            return None;
        }
        let lock = Arc::new(());
        self.put(path, note, Arc::downgrade(&lock));
        Some(Box::new(lock))
    }

    fn is_locked(&self, path: &Path) -> bool {
        self.entries().iter().any(|entry| entry.path == path && entry.holder.strong_count() > 0)
    }
}

//! The player's list of kept levels: a folder of level files. A level that is removed, replaced or discarded goes to
//! another folder, from which it can be brought back.

use std::path::{Path, PathBuf};

use upbeat_files::{FileError, file};
use upbeat_import::Reading;
use upbeat_levels::{Document, Format};

use super::Store;

impl Store {
    /// Every level file in the folder, newest first.
    pub fn kept_levels(&self) -> Vec<PathBuf> {
        self.levels_in(&self.levels_folder())
    }

    pub fn removed_folder(&self) -> PathBuf {
        self.data.join("removed")
    }

    /// The levels that can be brought back, last written first.
    pub fn removed_levels(&self) -> Vec<PathBuf> {
        self.levels_in(&self.removed_folder())
    }

    /// Saves a level in a file named after it, and never over another. Returns that file's name.
    pub fn keep(&self, document: &Document) -> Result<String, FileError> {
        let is_same = |text: &str| Reading::first(text, None).is_ok_and(|there| there.document == *document);
        let (path, is_there) =
            self.place_for(&self.levels_folder(), &document.name().unwrap_or_default(), "ron", is_same);
        if !is_there {
            self.save_level(&path, document)?;
        }
        Ok(path.file_stem().unwrap_or_default().to_string_lossy().into_owned())
    }

    /// Names a kept level's file after a title, never over another, and gives a `.ron` level that title. Returns its path.
    pub fn rename_kept(&self, path: &Path, title: &str) -> Result<PathBuf, FileError> {
        let (folder, ending, title) = (self.levels_folder(), file::ending(path), title.trim());
        self.expect_in(&folder, path)?;
        if title.is_empty() {
            return Err(FileError::new(path, "it needs a name"));
        }
        let text = self.storage.read(path)?;
        // Where the case of a name does not count, the level's own name may look like another's.
        let lower = |path: &Path| path.to_string_lossy().to_lowercase();
        let to = match self.place_for(&folder, title, &ending, |there| there == text) {
            (own, true) if lower(&own) == lower(path) => own,
            _ => self.place_for(&folder, title, &ending, |_| false).0,
        };
        if let Some(retitled) = retitled(path, &text, title) {
            self.storage.write(path, &retitled)?;
        }
        if to != path {
            self.storage.rename(path, &to)?;
        }
        Ok(to)
    }

    /// Moves a kept level among the removed ones, and never over another. Returns its path there.
    pub fn remove_kept(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.expect_in(&self.levels_folder(), path)?;
        self.move_into(&self.removed_folder(), path, path)
    }

    /// Moves a removed level among the kept ones, and never over another. Returns its path there.
    pub fn restore_kept(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.expect_in(&self.removed_folder(), path)?;
        self.move_into(&self.levels_folder(), path, path)
    }

    /// Moves a level that is stored elsewhere among the removed ones, under a file's name. Returns its path there.
    pub fn move_to_removed(&self, path: &Path, name: &Path) -> Result<PathBuf, FileError> {
        self.move_into(&self.removed_folder(), path, name)
    }

    /// The same, for the text of a file that is about to be written over.
    pub fn copy_to_removed(&self, text: &str, name: &Path) -> Result<PathBuf, FileError> {
        let to = self.free_place(&self.removed_folder(), name);
        self.storage.write(&to, text).map(|()| to)
    }

    fn levels_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.storage.list(folder).into_iter().filter(|path| Format::of(path).is_some()).collect()
    }

    fn expect_in(&self, folder: &Path, path: &Path) -> Result<(), FileError> {
        let is_there = path.parent() == Some(folder) && self.storage.exists(path);
        if is_there { Ok(()) } else { Err(FileError::new(path, "it is no longer in the list")) }
    }

    /// A file's own name in a folder, or else that with a number.
    fn free_place(&self, folder: &Path, name: &Path) -> PathBuf {
        let own = folder.join(name.file_name().unwrap_or_default());
        if !self.storage.exists(&own) {
            return own;
        }
        let stem = name.file_stem().unwrap_or_default().to_string_lossy();
        self.place_for(folder, &stem, &file::ending(name), |_| false).0
    }

    fn move_into(&self, folder: &Path, path: &Path, name: &Path) -> Result<PathBuf, FileError> {
        let to = self.free_place(folder, name);
        // A write makes the folder, and a renaming does not. The renaming then keeps even what cannot be read.
        self.storage.write(&to, &self.storage.read(path).unwrap_or_default())?;
        self.storage.rename(path, &to).inspect_err(|_| self.storage.remove(&to))?;
        Ok(to)
    }
}

/// A `.ron` level's text with another title, and with its locks. Any other file is known by its name alone.
fn retitled(path: &Path, text: &str, title: &str) -> Option<String> {
    Format::of(path).filter(|&format| format == Format::Ron)?;
    let Reading { document, locks, .. } = Reading::first(text, Some(Format::Ron)).ok()?;
    let document = Document { title: Some(title.to_owned()), ..document };
    Some(document.written_with(&locks, Format::Ron).ok()?.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Disk;

    const LOCKED: &str = include_str!("../../tests/formats/locked-4.ron");

    /// On a disk, where a folder has to be made.
    fn store_with(names: &[&str]) -> (tempfile::TempDir, Store, Vec<PathBuf>) {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::on_this_machine(Disk, Some(folder.path().to_owned()));
        let paths: Vec<_> = names.iter().map(|name| store.levels_folder().join(name)).collect();
        paths.iter().for_each(|path| store.storage.write(path, LOCKED).unwrap());
        (folder, store, paths)
    }

    #[test]
    fn a_renamed_level_has_the_title_and_its_locks_and_replaces_no_other() {
        let (_folder, store, paths) = store_with(&["a.ron", "bridge.ron"]);
        let renamed = store.rename_kept(&paths[0], " bridge ").unwrap();
        let reading = store.open_level(&renamed).unwrap();
        assert_eq!(renamed, store.levels_folder().join("bridge (2).ron"));
        assert_eq!((reading.document.title.as_deref(), reading.locks.cells.len()), (Some("bridge"), 17));
        assert_eq!(store.storage.read(&paths[1]).unwrap(), LOCKED);
        assert_eq!(store.rename_kept(&renamed, "bridge").unwrap(), renamed);
        assert_eq!(store.rename_kept(&renamed, " ").unwrap_err().cause, "it needs a name");
        assert_eq!(store.kept_levels().len(), 2);
    }

    #[test]
    fn levels_of_one_name_are_all_removed_and_all_come_back() {
        let (_folder, store, paths) = store_with(&["a.ron"]);
        let first = store.remove_kept(&paths[0]).unwrap();
        assert!(store.remove_kept(&paths[0]).is_err(), "a second press finds nothing");
        store.storage.write(&paths[0], "not\u{1} a level").unwrap();
        let second = store.remove_kept(&paths[0]).unwrap();
        assert_eq!((store.kept_levels().len(), store.removed_levels().len()), (0, 2));
        assert_eq!(store.restore_kept(&first).unwrap(), paths[0]);
        let refusal = store.storage.read(&store.restore_kept(&second).unwrap()).unwrap_err();
        assert_eq!(refusal.cause, "this is a binary file, or text that must be saved as UTF-8");
        assert_eq!((store.storage.read(&paths[0]).unwrap().as_str(), store.removed_levels().len()), (LOCKED, 0));
    }
}

//! The file that a save is written to before it takes its name, and the clearing away of those that a kill has left.
//!
//! A draft is locked for as long as it is written. The system frees the lock however the process ends, so a draft that
//! can be locked is dead.

use std::collections::BTreeMap;
use std::fs::{self, DirEntry, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use tempfile::NamedTempFile;

/// A draft's name is this, and so many random letters and digits.
const PREFIX: &str = ".saving-upbeat-";
const RANDOM_LETTERS: usize = 6;
/// Where no lock can tell, a draft is dead once it has not been written to for this long.
const LONGEST_SAVE: Duration = Duration::from_secs(60 * 60);
/// How many levels of folders below the given one [`sweep`] looks in.
const DEEPEST: u32 = 3;
/// A folder goes unswept for one save for each so many entries, or filling it would take quadratic time.
const ENTRIES_TO_A_SAVE: usize = 256;

/// For each large folder, how many more saves go by before it is swept again.
static RESPITES: Mutex<BTreeMap<PathBuf, usize>> = Mutex::new(BTreeMap::new());

/// A new, locked draft. It is removed if it is dropped.
pub(super) fn begin(folder: &Path) -> io::Result<NamedTempFile> {
    sweep_before_saving(folder);
    loop {
        let mut names = tempfile::Builder::new();
        let draft = names.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).make_in(folder, |path| File::create_new(path))?;
        // A file system with no locks can still be saved to. A sweep may have come between the making and the locking.
        if draft.as_file().lock().is_err() || draft.path().try_exists()? {
            return Ok(draft);
        }
    }
}

/// Removes what killed saves have left in a folder, and in the three levels of folders below it. A save under way, in
/// any process, is left alone. Links and hidden folders are not entered.
pub fn sweep(folder: &Path) {
    sweep_down(folder, DEEPEST);
}

fn sweep_before_saving(folder: &Path) {
    let mut respites = RESPITES.lock().unwrap_or_else(PoisonError::into_inner);
    let respite = match respites.remove(folder) {
        Some(saves) => saves - 1,
        None => sweep_down(folder, 0) / ENTRIES_TO_A_SAVE,
    };
    if respite > 0 {
        respites.insert(folder.to_owned(), respite);
    }
}

/// Returns how many entries the folder has.
fn sweep_down(folder: &Path, depth: u32) -> usize {
    let mut count = 0;
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        count += 1;
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        match entry.file_type() {
            // What cannot be removed now is tried again at the next sweep.
            Ok(kind) if kind.is_file() && is_hidden => _ = remove_if_dead(&entry),
            Ok(kind) if kind.is_dir() && !is_hidden && depth > 0 => _ = sweep_down(&entry.path(), depth - 1),
            _ => {}
        }
    }
    count
}

fn remove_if_dead(entry: &DirEntry) -> io::Result<()> {
    let name = entry.file_name();
    let random = name.as_encoded_bytes().strip_prefix(PREFIX.as_bytes());
    if !random.is_some_and(|random| random.len() == RANDOM_LETTERS && random.iter().all(u8::is_ascii_alphanumeric)) {
        return Ok(());
    }
    let file = File::open(entry.path())?;
    let is_dead = match file.try_lock_shared() {
        Ok(()) => true,
        Err(TryLockError::WouldBlock) => false,
        Err(TryLockError::Error(_)) => file.metadata()?.modified()?.elapsed().is_ok_and(|age| age > LONGEST_SAVE),
    };
    // The lock is held until the draft is gone.
    if is_dead { fs::remove_file(entry.path()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn a_draft_stays_for_as_long_as_it_is_held() {
        let folder = tempfile::tempdir().unwrap();
        let (file, path) = begin(&folder.path().join(".")).unwrap().keep().unwrap();
        file.set_modified(SystemTime::now() - 2 * LONGEST_SAVE).unwrap();
        sweep(folder.path());
        assert!(path.exists());
        drop(file);
        sweep(folder.path());
        assert!(!path.exists());
    }

    #[test]
    fn nobodys_own_file_is_taken_for_a_draft() {
        let folder = tempfile::tempdir().unwrap();
        let paths = [".savingsplans", ".saving-upbeat-notes.txt"].map(|name| folder.path().join(name));
        paths.iter().for_each(|path| fs::write(path, "").unwrap());
        sweep(folder.path());
        assert!(paths.iter().all(|path| path.exists()));
    }

    #[test]
    fn a_large_folder_is_swept_within_a_few_saves() {
        let folder = tempfile::tempdir().unwrap();
        (0..2 * ENTRIES_TO_A_SAVE).for_each(|number| fs::write(folder.path().join(number.to_string()), "").unwrap());
        let (_, dead) = begin(folder.path()).unwrap().keep().unwrap();
        let is_left = [(); 3].map(|()| begin(folder.path()).map(|_| dead.exists()).unwrap());
        assert_eq!(is_left, [true, true, false]);
    }
}

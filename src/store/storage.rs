//! What the game needs of the place where it keeps things. `disk.rs` is the desktop's form, and `vault/` a browser's.

use std::path::{Path, PathBuf};

use upbeat_files::FileError;

/// Texts by name. A name is written as a path, but need not be that of a file.
pub trait Storage: Send + Sync {
    /// The name by which a later run can find this, if it can.
    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        Some(path.to_owned())
    }

    /// Whether the name is taken, even by something that cannot be read.
    fn exists(&self, path: &Path) -> bool;

    /// Whether [`read`](Self::read) can answer now. If not, the text is sent for, and this is to be asked again.
    fn is_at_hand(&self, _path: &Path) -> bool {
        true
    }

    fn read(&self, path: &Path) -> Result<String, FileError>;

    /// All or nothing: after a failure or a crash, the old text is still there.
    fn write(&self, path: &Path, text: &str) -> Result<(), FileError>;

    /// Whether what was last written under a name will outlast this run. Nothing is called saved before it will.
    fn durability(&self, _path: &Path) -> Durability {
        Durability::Stored
    }

    /// Where a second copy of a text is kept, in a storage whose texts others can damage.
    fn spare_of(&self, _path: &Path) -> Option<PathBuf> {
        None
    }

    /// Clears away what killed writes have left in and below a folder, if this storage's writes can leave anything.
    fn sweep(&self, _folder: &Path) {}

    /// What is directly in a folder, last written first.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// Moves something whole, whether or not it can be read.
    fn rename(&self, from: &Path, to: &Path) -> Result<(), FileError>;

    /// What is not there, or cannot be removed, is left alone.
    fn remove(&self, path: &Path);

    /// Writes a note and locks it, unless it is locked already.
    fn lock(&self, path: &Path, note: &str) -> Option<Lock>;

    /// Waits until no other running game is between reading a text and writing it, and keeps them out while the result
    /// is held. A storage that checks each write against what it replaces needs none.
    fn take_turn(&self, _path: &Path) -> Option<Lock> {
        None
    }

    /// Whether any running game holds the lock.
    fn is_locked(&self, path: &Path) -> bool;
}

/// What has become of a write that returned without an error. On a disk it is stored by then; a browser answers later.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(any(test, target_family = "wasm")), expect(dead_code, reason = "only a browser answers later"))]
pub enum Durability {
    Stored,
    Pending,
    /// It is held in memory and tried again. The cause is a whole sentence.
    Refused(String),
}

/// Holds a lock until it is dropped, or the game ends in any way. The note outlasts it.
pub type Lock = Box<dyn Send + Sync>;

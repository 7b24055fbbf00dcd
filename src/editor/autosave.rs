//! A copy of unsaved work, for after a crash. Each editor writes a file of its own, and holds a lock beside it
//! while it runs: so a copy whose lock is free was left by an editor that died.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::platform::time::Instant;
use upbeat_levels::file::printable;
use upbeat_levels::{FileError, Format};

use super::Editor;
use super::alternatives::Aim;
use super::dialogs::Dialog;
use crate::background::{Queue, Task};
use crate::generation::fresh_seed;
use crate::store::{Lock, Store};
use crate::wall_clock;

const INTERVAL: Duration = Duration::from_secs(1);

pub struct Autosave {
    store: Store,
    path: PathBuf,
    /// It holds the path of the level's own file, if there is one.
    lock: Option<Lock>,
    writing: Option<Task<Result<(), FileError>>>,
    /// The revision, title and aim last copied.
    copied: Option<(u64, String, Aim)>,
    at: Instant,
}

fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

/// An editor that is killed before its first copy, or while it discards one, leaves a lock with nothing beside it.
fn remove_lone_locks(store: &Store) {
    let storage = &store.storage;
    for path in storage.list(&store.autosaves()) {
        if path == lock_of(&path) && !storage.exists(&path.with_extension("ron")) && !storage.is_locked(&path) {
            storage.remove(&path);
        }
    }
}

impl Autosave {
    pub fn new(store: Store) -> Self {
        remove_lone_locks(&store);
        let path = store.autosaves().join(format!("{}-{}.ron", wall_clock::now().as_millis(), fresh_seed()));
        Self { store, path, lock: None, writing: None, copied: None, at: Instant::now() }
    }

    /// The newest copy that no running editor owns.
    pub fn orphan(&self) -> Option<PathBuf> {
        let storage = &self.store.storage;
        storage.list(&self.store.autosaves()).into_iter().find(|path| {
            *path != self.path
                && path.extension().is_some_and(|ending| ending == "ron")
                && !storage.is_locked(&lock_of(path))
        })
    }

    /// The file that a copy's level came from, if it had one.
    fn original_of(&self, copy: &Path) -> Option<PathBuf> {
        self.store.storage.read(&lock_of(copy)).ok().filter(|path| !path.is_empty()).map(PathBuf::from)
    }

    pub fn name_of(&self, copy: &Path) -> String {
        let name = self.original_of(copy).and_then(|path| Some(printable(&path.file_name()?.to_string_lossy())));
        name.unwrap_or("a new level".to_owned())
    }

    pub fn discard(&self, copy: &Path) {
        self.store.storage.remove(copy);
        self.store.storage.remove(&lock_of(copy));
    }

    pub fn clear(&mut self) {
        if let Some(mut writing) = self.writing.take() {
            writing.finish();
        }
        self.lock = None;
        if self.copied.take().is_some() {
            self.discard(&self.path);
        }
    }

    fn claim(&self, original: Option<&Path>) -> Option<Lock> {
        let original = original.and_then(|path| self.store.files.absolute(path));
        self.store.storage.lock(&lock_of(&self.path), original.as_deref().and_then(Path::to_str).unwrap_or_default())
    }
}

impl Editor {
    pub(super) fn autosave_if_due(&mut self) {
        if let Some(written) = self.autosave.writing.as_mut().and_then(Task::take) {
            self.autosave.writing = None;
            self.desk.report(written.map_err(|error| format!("autosave failed. {error}")));
        }
        let is_due = self.autosave.at.elapsed() > INTERVAL || self.errand.is_some();
        if !self.is_unsaved() {
            self.autosave.clear();
        } else if is_due && self.autosave.writing.is_none() {
            self.autosave.writing = self.copying().map(|write| Task::start(Queue::Storage, write));
        }
    }

    /// Brings the copy up to date before it returns, for when the game may end at any moment.
    pub(super) fn autosave_now(&mut self) {
        self.autosave.writing.take().and_then(|mut writing| writing.finish());
        if !self.is_unsaved() {
            self.autosave.clear();
        } else if let Some(write) = self.copying() {
            self.desk.report(write().map_err(|error| format!("autosave failed. {error}")));
        }
    }

    fn state(&self) -> (u64, String, Aim) {
        (self.bench.revision(), self.file.title.clone(), self.desk.aim.clone())
    }

    /// What writes the copy, unless it is up to date.
    fn copying(&mut self) -> Option<impl FnOnce() -> Result<(), FileError> + Send + use<>> {
        let state = Some(self.state());
        if self.autosave.copied == state {
            return None;
        }
        let (document, locks, autosave) = (self.document(), self.locks(), &mut self.autosave);
        autosave.lock = autosave.lock.take().or_else(|| autosave.claim(self.file.path.as_deref()));
        (autosave.copied, autosave.at) = (state, Instant::now());
        let (store, path) = (autosave.store.clone(), autosave.path.clone());
        Some(move || {
            let (text, _) = document.written_with(&locks, Format::Ron).map_err(|cause| FileError::new(&path, cause))?;
            store.storage.write(&path, &text)
        })
    }

    /// Takes over a dead editor's copy, which becomes this one's own.
    pub(super) fn recover(&mut self, copy: &Path) {
        match self.autosave.store.open_level(copy) {
            Ok(opened) => {
                self.load(opened.document, opened.locks, self.autosave.original_of(copy));
                (self.file.saved, self.autosave.path) = (None, copy.to_owned());
                self.autosave.lock = self.autosave.claim(self.file.path.as_deref());
                self.autosave.copied = Some(self.state());
                self.desk.say("Recovered. It is not saved yet.");
            }
            Err(error) => self.dialog = Some(Dialog::Fault(error.to_string())),
        }
    }
}

/// However the game ends, short of being killed, its world is dropped.
impl Drop for Editor {
    fn drop(&mut self) {
        self.autosave_now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Memory;

    #[test]
    fn a_lock_goes_only_if_it_has_no_copy_and_no_editor() {
        let store = Store::on_this_machine(Memory::default(), Some("data".into()));
        let paths = ["lone.lock", "dead.lock", "dead.ron", "living.lock"].map(|name| store.autosaves().join(name));
        paths.iter().for_each(|path| store.storage.write(path, "").unwrap());
        let _held = store.storage.lock(&paths[3], "");
        Autosave::new(store.clone());
        assert_eq!(paths.map(|path| store.storage.exists(&path)), [false, true, true, true]);
    }
}

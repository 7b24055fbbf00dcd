//! A copy of unsaved work, for after a crash. Each editor writes a file of its own, and holds a lock beside it
//! while it runs: so a copy whose lock is free was left by an editor that died. `recovery.rs` offers those back.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::platform::time::Instant;
use serde::{Deserialize, Serialize};
use upbeat_editor::Properties;
use upbeat_files::FileError;
use upbeat_files::file::Stored;
use upbeat_levels::Format;

use super::Editor;
use super::files::FileLink;
use crate::background::{Queue, Task};
use crate::seeds::fresh_seed;
use crate::store::{Lock, Store, stem_for};
use crate::wall_clock;

const INTERVAL: Duration = Duration::from_secs(1);

pub struct Autosave {
    store: Store,
    path: PathBuf,
    /// It holds the path of the level's own file, if there is one.
    lock: Option<Lock>,
    writing: Option<Task<Result<(), FileError>>>,
    /// What was last copied.
    copied: Option<State>,
    at: Instant,
}

#[derive(PartialEq)]
struct State {
    revision: u64,
    properties: Properties,
    link: FileLink,
}

/// What is known of a copy, in a file beside it. A copy by an earlier Upbeat has none.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stamp {
    /// When it was written, in seconds of Unix time.
    pub written: u64,
    /// Of the level's own file, as it was before the changes in the copy.
    pub digest: Option<u64>,
}

impl Stored for Stamp {
    const FORMAT: &'static str = "upbeat-autosave-stamp";
    const VERSION: u32 = 1;
}

pub fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

pub fn stamp_of(copy: &Path) -> PathBuf {
    copy.with_extension("stamp")
}

/// Removes a copy, and the files beside it.
fn remove(store: &Store, copy: &Path) {
    for path in [copy.to_owned(), stamp_of(copy), lock_of(copy)] {
        if store.storage.exists(&path) {
            store.storage.remove(&path);
        }
    }
}

/// Moves a copy among the removed levels. It is named after the level's own file, or else after its title.
pub fn move_to_removed(store: &Store, copy: &Path, original: Option<&Path>, title: &str) -> Result<(), FileError> {
    let stem = original.and_then(Path::file_stem).map(|stem| stem.to_string_lossy());
    let name = format!("{} discarded.ron", stem_for(stem.as_deref().unwrap_or(title)));
    store.move_to_removed(copy, Path::new(&name)).map(|_| remove(store, copy))
}

/// An editor that is killed before its first copy, or while it discards one, leaves files with no copy beside them.
fn remove_leftovers(store: &Store) {
    let storage = &store.storage;
    for copy in storage.list(&store.autosaves()).iter().map(|path| path.with_extension("ron")) {
        if !storage.exists(&copy) && !storage.is_locked(&lock_of(&copy)) {
            remove(store, &copy);
        }
    }
}

impl Autosave {
    pub fn new(store: Store) -> Self {
        remove_leftovers(&store);
        let path = store.autosaves().join(format!("{}-{}.ron", wall_clock::now().as_millis(), fresh_seed()));
        Self { store, path, lock: None, writing: None, copied: None, at: Instant::now() }
    }

    /// The copies that no running editor owns, newest first.
    pub fn orphans(&self) -> Vec<PathBuf> {
        let storage = &self.store.storage;
        let mut copies = storage.list(&self.store.autosaves());
        copies.retain(|path| {
            *path != self.path
                && path.extension().is_some_and(|ending| ending == "ron")
                && !storage.is_locked(&lock_of(path))
        });
        copies
    }

    fn finish_writing(&mut self) {
        self.writing.take().and_then(|mut writing| writing.finish());
    }

    pub fn clear(&mut self) {
        self.finish_writing();
        self.lock = None;
        if self.copied.take().is_some() {
            remove(&self.store, &self.path);
        }
    }

    /// Takes the lock anew, with the path of the level's own file in it.
    fn claim(&mut self, link: &FileLink) {
        let original = link.path.as_deref().and_then(|path| self.store.files.absolute(path));
        let note = original.as_deref().and_then(Path::to_str).unwrap_or_default();
        self.lock = None;
        self.lock = self.store.storage.lock(&lock_of(&self.path), note);
    }
}

impl Editor {
    pub(super) fn autosave_if_due(&mut self) {
        if let Some(written) = self.autosave.writing.as_mut().and_then(Task::take) {
            self.autosave.writing = None;
            self.workspace.report(written.map_err(|error| format!("autosave failed. {error}")));
        }
        let is_due = self.autosave.at.elapsed() > INTERVAL || self.handover.is_some();
        if !self.is_unsaved() {
            self.autosave.clear();
        } else if is_due && self.autosave.writing.is_none() && !self.is_copied() {
            self.autosave.writing = Some(Task::start(Queue::Storage, self.copying()));
        }
    }

    /// Brings the copy up to date before it returns, for when the game may end at any moment.
    pub(super) fn autosave_now(&mut self) {
        self.autosave.finish_writing();
        if !self.is_unsaved() {
            self.autosave.clear();
        } else if !self.is_copied() {
            let written = self.copying()();
            self.workspace.report(written.map_err(|error| format!("autosave failed. {error}")));
        }
    }

    /// Puts the unsaved work among the removed levels. The copy is moved, so the work is in one place or the other
    /// whenever the game ends.
    pub(super) fn move_work_to_removed(&mut self) -> Result<(), FileError> {
        self.autosave.finish_writing();
        self.copying()()?;
        move_to_removed(&self.store, &self.autosave.path, self.file.link.path.as_deref(), self.title())?;
        self.autosave.clear();
        // A browser may still be moving the copy, so the next one gets another name.
        self.autosave = Autosave::new(self.store.clone());
        Ok(())
    }

    /// Makes a dead editor's copy, which has just been loaded, this one's own.
    pub(super) fn adopt_copy(&mut self, copy: &Path) {
        self.autosave.path = copy.to_owned();
        self.autosave.claim(&self.file.link);
        self.autosave.copied = Some(self.state());
    }

    fn state(&self) -> State {
        let properties = Properties { title: self.title().to_owned(), aim: Some(self.workspace.aim.parts()) };
        State { revision: self.mode_editor.revision(), properties, link: self.file.link.clone() }
    }

    fn is_copied(&self) -> bool {
        self.autosave.copied.as_ref().is_some_and(|copied| *copied == self.state())
    }

    /// What writes the copy.
    fn copying(&mut self) -> impl FnOnce() -> Result<(), FileError> + Send + use<> {
        let (state, document, locks, autosave) = (self.state(), self.document(), self.locks(), &mut self.autosave);
        if autosave.lock.is_none() || autosave.copied.as_ref().is_none_or(|copied| copied.link != state.link) {
            autosave.claim(&state.link);
        }
        let stamp = Stamp { written: wall_clock::now().as_secs(), digest: state.link.digest };
        (autosave.copied, autosave.at) = (Some(state), Instant::now());
        let (store, path) = (autosave.store.clone(), autosave.path.clone());
        move || {
            let (text, _) = document.written_with(&locks, Format::Ron).map_err(|cause| FileError::new(&path, cause))?;
            store.storage.write(&path, &text)?;
            store.save(&stamp_of(&path), &stamp)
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

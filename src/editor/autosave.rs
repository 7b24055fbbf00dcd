//! A copy of unsaved work, for after a crash. Each editor writes a file of its own, and holds a lock beside it
//! while it runs: so a copy whose lock is free was left by an editor that died.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use upbeat_levels::{Document, FileError};

use super::Editor;
use super::dialogs::Dialog;
use crate::background::{Queue, Task};
use crate::generation::fresh_seed;

const INTERVAL: Duration = Duration::from_secs(1);

pub struct Autosave {
    path: PathBuf,
    /// It holds the path of the level's own file, if there is one.
    lock: Option<fs::File>,
    writing: Option<Task<Result<Vec<String>, FileError>>>,
    /// The revision and title last copied.
    copied: Option<(u64, String)>,
    at: Instant,
}

fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

pub fn discard(copy: &Path) {
    let _ = (fs::remove_file(copy), fs::remove_file(lock_of(copy)));
}

impl Autosave {
    pub fn new(folder: PathBuf) -> Self {
        let path = folder.join(format!("{}-{}.ron", std::process::id(), fresh_seed()));
        Self { path, lock: None, writing: None, copied: None, at: Instant::now() }
    }

    /// The newest copy that no running editor owns.
    pub fn orphan(&self) -> Option<PathBuf> {
        let files = fs::read_dir(self.path.parent()?).ok()?.flatten().map(|entry| entry.path());
        let is_free = |copy: &Path| fs::File::open(lock_of(copy)).ok().is_none_or(|lock| lock.try_lock().is_ok());
        let orphans = files.filter(|path| {
            *path != self.path && path.extension().is_some_and(|ending| ending == "ron") && is_free(path)
        });
        orphans.max_by_key(|path| path.metadata().and_then(|file| file.modified()).ok())
    }

    pub fn clear(&mut self) {
        if let Some(mut writing) = self.writing.take() {
            writing.finish();
        }
        self.lock = None;
        if self.copied.take().is_some() {
            discard(&self.path);
        }
    }

    fn claim(&self, original: Option<&Path>) -> std::io::Result<fs::File> {
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut lock = fs::File::create(lock_of(&self.path))?;
        lock.try_lock()?;
        let original = original.map(std::path::absolute).transpose()?;
        lock.write_all(original.as_deref().and_then(Path::to_str).unwrap_or_default().as_bytes()).map(|()| lock)
    }
}

impl Editor {
    pub(super) fn autosave_if_due(&mut self) {
        if let Some(written) = self.autosave.writing.as_mut().and_then(Task::take) {
            self.autosave.writing = None;
            if let Err(error) = written {
                self.status = format!("Autosave failed. {error}");
            }
        }
        let state = Some((self.history.revision(), self.file.title.clone()));
        let is_due = self.autosave.at.elapsed() > INTERVAL || self.errand.is_some();
        if !self.is_unsaved() {
            self.autosave.clear();
        } else if self.autosave.copied != state && self.autosave.writing.is_none() && is_due {
            let (document, autosave) = (self.document(), &mut self.autosave);
            autosave.lock = autosave.lock.take().or_else(|| autosave.claim(self.file.path.as_deref()).ok());
            let path = autosave.path.clone();
            (autosave.writing, autosave.copied, autosave.at) =
                (Some(Task::start(Queue::Storage, move || document.save(&path))), state, Instant::now());
        }
    }

    /// Takes over a dead editor's copy, which becomes this one's own.
    pub(super) fn recover(&mut self, copy: &Path) {
        match Document::open(copy) {
            Ok(opened) => {
                let original = fs::read_to_string(lock_of(copy)).ok().filter(|path| !path.is_empty());
                self.load(opened.document, original.map(PathBuf::from));
                (self.file.saved, self.autosave.path) = (None, copy.to_owned());
                self.autosave.lock = self.autosave.claim(self.file.path.as_deref()).ok();
                self.autosave.copied = Some((self.history.revision(), self.file.title.clone()));
                self.status = "Recovered. It is not saved yet.".to_owned();
            }
            Err(error) => self.dialog = Some(Dialog::Fault(error.to_string())),
        }
    }
}

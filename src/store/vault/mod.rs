//! A browser's storage. Its database cannot be waited for, so its texts are held in memory, and changes follow behind.
//! The levels that the player has entered are the exception: each stays in the database until it is wanted.
//!
//! The vault touches no database itself: it gives out [`Write`]s, and is told [`News`]. A write names the revision that it
//! replaces, and is not made if another tab has got there first. What cannot be kept is held, and tried again.

#[cfg(test)]
pub mod database;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use upbeat_files::FileError;
use upbeat_files::file::{self, Stored};

use super::merge::Merge;
use super::{Durability, Lock, PROFILE, Profile, SETTINGS, Settings, Storage, Store, most_bytes};
use crate::wall_clock;

const FOLDER: &str = "data";
/// The wait before a write that was refused is tried again.
const PATIENCE: Duration = Duration::from_secs(3);

/// The revision of a record whose text has not been read. Such a record is named by its level's fingerprint, so a write
/// that expects this revision replaces whatever is there.
pub const UNREAD: u64 = 0;

/// What the database holds under a name.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub text: String,
    /// When it was written, in milliseconds, but later than any revision that its tab had seen.
    pub revision: u64,
    /// The tab that has locked it.
    pub holder: Option<String>,
}

/// A change for the database to make, if it still has the expected revision. None stands for nothing under that name.
#[derive(Clone, Debug)]
pub struct Write {
    pub path: PathBuf,
    pub expected: Option<u64>,
    pub record: Option<Record>,
}

/// What the database says, in the order in which it happened.
#[derive(Clone, Debug)]
pub enum News {
    /// What it holds: at the start, or after another tab has changed that.
    Found(PathBuf, Option<Record>),
    /// A write has been made.
    Kept(PathBuf),
    /// A write has not been made, since it now holds this.
    Overtaken(PathBuf, Option<Record>),
    /// A write has not been made, for this cause.
    Refused(PathBuf, String),
    /// A text that was sent for could not be read, for this cause.
    Unreadable(PathBuf, String),
    /// These are the other tabs that are open.
    Tabs(Vec<String>),
}

/// Its clones share their contents.
#[derive(Clone)]
pub struct Vault(Arc<Mutex<Contents>>);

#[derive(Default)]
struct Contents {
    tab: String,
    other_tabs: Vec<String>,
    entries: BTreeMap<PathBuf, Entry>,
    /// The files that have been picked or dropped, by their bare names, or why they cannot be read.
    guests: BTreeMap<PathBuf, Result<String, String>>,
    latest_revision: u64,
}

#[derive(Default)]
struct Entry {
    /// As the game has it, and as the database does.
    current: Option<Record>,
    kept: Option<Record>,
    sent: Option<Write>,
    /// The cause of the last refusal, and when to try again.
    refusal: Option<(String, Duration)>,
    /// After a renaming, the old text stays in the database until it is kept under this name.
    moves_to: Option<PathBuf>,
    lock: Weak<()>,
    fetching: Option<Fetching>,
}

/// How far the reading of an unread record has come.
#[derive(PartialEq)]
enum Fetching {
    Wanted,
    SentFor,
    Failed(String),
}

fn revision(record: &Option<Record>) -> Option<u64> {
    record.as_ref().map(|record| record.revision)
}

impl Entry {
    fn is_unread(&self) -> bool {
        revision(&self.current) == Some(UNREAD)
    }

    fn is_kept(&self) -> bool {
        revision(&self.current) == revision(&self.kept)
    }
}

impl Store {
    pub fn in_a_browser(vault: &Vault) -> Self {
        let vault = Arc::new(vault.clone());
        Self { storage: vault.clone(), files: vault, config: FOLDER.into(), data: FOLDER.into() }
    }
}

impl Vault {
    /// An empty one, for the tab of this name.
    pub fn new(tab: String) -> Self {
        Self(Arc::new(Mutex::new(Contents { tab, ..Contents::default() })))
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes in a file that has been picked or dropped. Returns the path by which it can be read until the tab closes.
    pub fn receive(&self, name: &str, bytes: &[u8]) -> PathBuf {
        let path = PathBuf::from(name.replace('/', "_"));
        self.contents().guests.insert(path.clone(), file::decode_within(bytes, most_bytes(&path)));
        path
    }

    /// The changes that are due.
    pub fn writes(&self, now: Duration) -> Vec<Write> {
        let entries = &mut self.contents().entries;
        let is_due = |entry: &Entry| {
            let has_moved = entry.moves_to.as_ref().is_none_or(|to| entries.get(to).is_none_or(Entry::is_kept));
            let has_waited = entry.refusal.as_ref().is_none_or(|refusal| now >= refusal.1);
            !entry.is_kept() && entry.sent.is_none() && has_moved && has_waited
        };
        let write = |(path, entry): (&PathBuf, &Entry)| Write {
            path: path.clone(),
            expected: revision(&entry.kept),
            record: entry.current.clone(),
        };
        let writes: Vec<_> = entries.iter().filter(|(_, entry)| is_due(entry)).map(write).collect();
        for write in &writes {
            entries.entry(write.path.clone()).or_default().sent = Some(write.clone());
        }
        writes
    }

    /// The unread records that have come to be wanted.
    pub fn fetches(&self) -> Vec<PathBuf> {
        let entries = &mut self.contents().entries;
        let wanted = entries.iter_mut().filter(|(_, entry)| entry.fetching == Some(Fetching::Wanted));
        let send_for = |(path, entry): (&PathBuf, &mut Entry)| {
            entry.fetching = Some(Fetching::SentFor);
            path.clone()
        };
        wanted.map(send_for).collect()
    }

    pub fn hear(&self, news: News, now: Duration) {
        let mut contents = self.contents();
        match news {
            // A write that is on its way will be overtaken, and learn it then.
            News::Found(path, _) if contents.entry(&path).sent.is_some() => {}
            News::Found(path, theirs) | News::Overtaken(path, theirs) => contents.take_in(&path, theirs),
            News::Kept(path) => {
                let entry = contents.entry(&path);
                if let Some(write) = entry.sent.take() {
                    (entry.kept, entry.refusal, entry.moves_to) = (write.record, None, None);
                }
            }
            News::Refused(path, cause) => {
                let entry = contents.entry(&path);
                (entry.sent, entry.refusal) = (None, Some((cause, now + PATIENCE)));
            }
            News::Unreadable(path, cause) => contents.entry(&path).fetching = Some(Fetching::Failed(cause)),
            News::Tabs(tabs) => contents.other_tabs = tabs,
        }
    }

    /// Why something is held in memory alone, if anything is.
    pub fn trouble(&self) -> Option<String> {
        let contents = self.contents();
        let unkept = contents.entries.values().filter(|entry| !entry.is_kept());
        unkept.filter_map(|entry| entry.refusal.as_ref()).map(|refusal| refusal.0.clone()).next()
    }

    /// Whether the database has all that has been written.
    pub fn is_all_kept(&self) -> bool {
        self.contents().entries.values().all(Entry::is_kept)
    }

    pub fn has_company(&self) -> bool {
        !self.contents().other_tabs.is_empty()
    }
}

impl Contents {
    fn entry(&mut self, path: &Path) -> &mut Entry {
        self.entries.entry(path.to_owned()).or_default()
    }

    fn record(&self, path: &Path) -> Option<&Record> {
        self.entries.get(path)?.current.as_ref()
    }

    fn put(&mut self, path: &Path, text: String, holder: Option<String>) {
        self.latest_revision = (self.latest_revision + 1).max(wall_clock::now().as_millis() as u64);
        self.entry(path).current = Some(Record { text, revision: self.latest_revision, holder });
    }

    /// Where both tabs have changed a text, it is merged; or else this tab's version gets a number.
    fn take_in(&mut self, path: &Path, theirs: Option<Record>) {
        self.latest_revision = self.latest_revision.max(revision(&theirs).unwrap_or_default());
        let entry = self.entry(path);
        (entry.sent, entry.fetching) = (None, None);
        if entry.kept == theirs {
            return;
        }
        let ours = entry.current.clone().filter(|_| !entry.is_kept());
        let base = std::mem::replace(&mut entry.kept, theirs.clone());
        entry.current.clone_from(&theirs);
        let Some(ours) = ours else { return };
        match theirs {
            None => self.put(path, ours.text, ours.holder),
            Some(theirs) if theirs.text == ours.text || theirs.revision == UNREAD => {}
            Some(theirs) => match merged(path, base.map(|base| base.text), &ours.text, &theirs.text) {
                Some(text) => self.put(path, text, None),
                None => self.put(&self.free_name(path), ours.text, None),
            },
        }
    }

    fn free_name(&self, path: &Path) -> PathBuf {
        let (stem, ending) = (path.file_stem().unwrap_or_default().to_string_lossy(), file::ending(path));
        let mut names = (2..).map(|number| path.with_file_name(format!("{stem} ({number}).{ending}")));
        names.find(|name| self.record(name).is_none()).expect("a folder does not hold every number")
    }

    fn is_locked(&self, path: &Path) -> bool {
        let holder = self.record(path).and_then(|record| record.holder.as_ref());
        self.entries.get(path).is_some_and(|entry| entry.lock.strong_count() > 0)
            || holder.is_some_and(|tab| self.other_tabs.contains(tab))
    }
}

fn merged(path: &Path, base: Option<String>, ours: &str, theirs: &str) -> Option<String> {
    fn as_kind<T: Stored + Merge + Default>(base: Option<String>, ours: &str, theirs: &str) -> Option<String> {
        let base = base.and_then(|text| file::from_ron(&text).ok()).unwrap_or_default();
        Some(file::to_ron(&T::merged(&base, &file::from_ron(ours).ok()?, &file::from_ron(theirs).ok()?)))
    }
    match path.strip_prefix(FOLDER).ok()?.to_str()? {
        SETTINGS => as_kind::<Settings>(base, ours, theirs),
        PROFILE => as_kind::<Profile>(base, ours, theirs),
        _ => None,
    }
}

impl Storage for Vault {
    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        path.starts_with(FOLDER).then(|| path.to_owned())
    }

    fn exists(&self, path: &Path) -> bool {
        self.contents().record(path).is_some()
    }

    fn is_at_hand(&self, path: &Path) -> bool {
        let mut contents = self.contents();
        let unread = contents.entries.get_mut(path).filter(|entry| entry.is_unread());
        unread.is_none_or(|entry| matches!(entry.fetching.get_or_insert(Fetching::Wanted), Fetching::Failed(_)))
    }

    /// A failure to fetch a text is told once, and then the text can be sent for again.
    fn read(&self, path: &Path) -> Result<String, FileError> {
        let mut contents = self.contents();
        if let Some(entry) = contents.entries.get_mut(path).filter(|entry| entry.is_unread()) {
            return Err(match entry.fetching.take_if(|fetching| matches!(fetching, Fetching::Failed(_))) {
                Some(Fetching::Failed(cause)) => FileError::new(path, cause),
                _ => FileError::new(path, "this browser has not handed it over yet"),
            });
        }
        let own = contents.record(path).map(|record| Ok(record.text.clone()));
        let text = own.or_else(|| contents.guests.get(path).cloned());
        text.unwrap_or_else(|| Err("this browser has nothing of that name".to_owned()))
            .map_err(|cause| FileError::new(path, cause))
    }

    /// It is held at once. [`Storage::durability`] tells what becomes of it.
    fn write(&self, path: &Path, text: &str) -> Result<(), FileError> {
        self.contents().put(path, text.to_owned(), None);
        Ok(())
    }

    fn durability(&self, path: &Path) -> Durability {
        match self.contents().entries.get(path).filter(|entry| !entry.is_kept()) {
            None => Durability::Stored,
            Some(Entry { refusal: Some((cause, _)), .. }) => Durability::Refused(cause.clone()),
            Some(_) => Durability::Pending,
        }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let contents = self.contents();
        let within = contents.entries.iter().filter(|(path, _)| path.parent() == Some(folder));
        let mut listed: Vec<_> = within.filter_map(|(path, entry)| Some((revision(&entry.current)?, path))).collect();
        listed.sort_by_key(|&(revision, _)| Reverse(revision));
        listed.into_iter().map(|(_, path)| path.clone()).collect()
    }

    fn rename(&self, from: &Path, to: &Path) -> Result<(), FileError> {
        self.write(to, &self.read(from)?)?;
        self.remove(from);
        self.contents().entry(from).moves_to = Some(to.to_owned());
        Ok(())
    }

    fn remove(&self, path: &Path) {
        self.contents().entry(path).current = None;
    }

    fn lock(&self, path: &Path, note: &str) -> Option<Lock> {
        let mut contents = self.contents();
        let (lock, tab) = ((!contents.is_locked(path)).then(|| Arc::new(()))?, contents.tab.clone());
        contents.put(path, note.to_owned(), Some(tab));
        contents.entry(path).lock = Arc::downgrade(&lock);
        Some(Box::new(lock))
    }

    fn is_locked(&self, path: &Path) -> bool {
        self.contents().is_locked(path)
    }
}

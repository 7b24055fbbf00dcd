//! The level that is open and its file, and never leaving unsaved work without asking.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use upbeat_dungeon::Dungeon;
use upbeat_editor::{Draft, Properties};
use upbeat_files::FileError;
use upbeat_files::file::printable;
use upbeat_import::Reading;
use upbeat_levels::{Document, Format, Locks, Mode};

use super::alternatives::Aim;
use super::bench::{self, Bench};
use super::desk::{Desk, sentence};
use super::dialogs::Dialog;
use super::view::View;
use super::{Editor, Errand};

const NEW_WIDTH: i32 = 120;
const MOST_RECENT: usize = 8;

/// The file that the draft came from.
#[derive(Default)]
pub struct File {
    pub link: Link,
    /// What was opened or last saved; none if no file holds it whole, as with recovered work.
    pub saved: Option<(Document, Locks)>,
}

/// Where a level's own file is, and what it held when this editor last read or wrote it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Link {
    pub path: Option<PathBuf>,
    pub digest: Option<u64>,
}

/// Something that would lose unsaved work.
#[derive(Clone)]
pub enum Departure {
    New(Mode),
    Open(PathBuf),
    /// To the copy that an editor left when it stopped.
    Recover(PathBuf),
    Title,
    Quit,
}

impl Link {
    pub fn new(path: &Path, text: &str) -> Self {
        Self { path: Some(path.to_owned()), digest: Some(digest(text)) }
    }

    /// Whether the file's text is still what it was.
    pub fn matches(&self, text: &str) -> bool {
        self.digest == Some(digest(text))
    }
}

/// Another build may give other digests. That only makes it ask before it saves recovered work over a file.
fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    hasher.finish()
}

/// A file's name, fit to be shown.
pub fn name_of(path: &Path) -> String {
    printable(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// The bench for a level, with the desk set to its aim.
pub fn bench_for(document: &Document, locks: &Locks, desk: &mut Desk) -> Box<dyn Bench> {
    desk.aim = Aim::of(document, locks);
    let properties = Properties { title: document.title.clone().unwrap_or_default(), aim: Some(desk.aim.parts()) };
    bench::for_level(&document.content, locks, properties, desk)
}

/// What a new level of a mode begins as.
pub fn blank(mode: Mode) -> Document {
    match mode {
        Mode::Platformer => Draft::blank(NEW_WIDTH).level().clone().into(),
        Mode::Dungeon => Dungeon::blank().into(),
    }
}

impl Editor {
    /// What was last saved, if its level is the draft's.
    fn unchanged(&self) -> Option<&Document> {
        self.file.saved.as_ref().map(|saved| &saved.0).filter(|saved| self.bench.has_level(&saved.content))
    }

    pub(super) fn title(&self) -> &str {
        &self.bench.properties().title
    }

    pub(super) fn set_title(&mut self, title: String) {
        self.bench.set_properties("Title", Properties { title, ..self.bench.properties().clone() });
    }

    /// Makes a step of the history of any change to the desk's aim.
    pub(super) fn record_aim(&mut self) {
        let aim = Some(self.desk.aim.parts());
        self.bench.set_properties("Difficulty", Properties { aim, ..self.bench.properties().clone() });
    }

    /// Gives the desk the history's aim, after an undo or a redo.
    pub(super) fn restore_aim(&mut self) {
        if let Some((m, curve)) = self.bench.properties().aim.clone() {
            self.desk.aim = Aim { m, curve };
        }
    }

    pub(super) fn name(&self) -> String {
        let unnamed = if self.bench.mode() == Mode::Dungeon { "New dungeon" } else { "New level" };
        let own = self.file.link.path.as_deref().and_then(Path::file_name).map(|name| name.to_string_lossy());
        printable(own.as_deref().or(Some(self.title()).filter(|title| !title.is_empty())).unwrap_or(unnamed))
    }

    pub fn is_unsaved(&self) -> bool {
        self.unchanged().is_none_or(|saved| saved.title.as_deref().unwrap_or_default() != self.title())
            || self.file.saved.as_ref().is_some_and(|(document, locks)| {
                !self.bench.has_locks(locks) || Aim::of(document, locks) != self.desk.aim
            })
    }

    /// The aim is among them only if the level would otherwise open with another.
    pub(super) fn locks(&self) -> Locks {
        let (mut locks, Aim { m, curve }) = (self.bench.locks(), self.desk.aim.clone());
        let usual = self.unchanged().map_or_else(Aim::default, |document| Aim::of(document, &locks));
        locks.aim = (self.desk.aim != usual).then_some((m, curve));
        locks
    }

    /// A level that is as it was opened keeps its origin and its proof.
    pub(super) fn document(&self) -> Document {
        let title = Some(self.title().to_owned()).filter(|title| !title.is_empty());
        Document { title, ..self.unchanged().cloned().unwrap_or_else(|| self.bench.document()) }
    }

    pub(super) fn depart(&mut self, departure: Departure) {
        if self.is_unsaved() { self.dialog = Some(Dialog::Unsaved(departure)) } else { self.go(departure) }
    }

    /// Departs, once the unsaved work is among the removed levels.
    pub(super) fn discard(&mut self, departure: Departure) {
        match self.move_work_to_removed() {
            Ok(()) => self.go(departure),
            Err(error) => self.dialog = Some(Dialog::NoCopy(departure, error.to_string())),
        }
    }

    /// Departs, whatever is unsaved. A file that will not open leaves everything as it was.
    pub(super) fn go(&mut self, departure: Departure) {
        let mode;
        (mode, self.errand) = match departure {
            Departure::Open(path) => return self.open(&path).unwrap_or_else(|error| self.fail(error.to_string())),
            Departure::Recover(copy) => {
                return self.recover(&copy).unwrap_or_else(|error| self.fail(error.to_string()));
            }
            Departure::New(mode) => (mode, None),
            Departure::Title => (Mode::Platformer, Some(Errand::Title)),
            Departure::Quit => (Mode::Platformer, Some(Errand::Quit)),
        };
        self.load(blank(mode), Locks::default(), Link::default());
    }

    /// Shows an error in place of any other. It stays in the status line, in case a repeated press closes it unread.
    pub(super) fn fail(&mut self, words: String) {
        self.desk.say_quietly(words.clone());
        self.dialog = Some(Dialog::Fault(words));
    }

    fn open(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.store.files.read(path)?;
        let opened = Reading::first(&text, Format::of(path)).map_err(|cause| FileError::new(path, cause))?;
        // Saving over a file of several levels would lose the others, and a graph cannot hold rooms.
        let is_ours = opened.is_whole_file
            && (opened.document.mode() == Mode::Platformer || Format::of(path) == Some(Format::Ron));
        self.load(opened.document, opened.locks, if is_ours { Link::new(path, &text) } else { Link::default() });
        let notes: Vec<_> = opened.notes.iter().map(|note| sentence(note)).collect();
        self.desk.say(format!("Opened {}. {}", name_of(path), notes.join(" ")));
        self.remember(path);
        Ok(())
    }

    /// Whatever was being asked or said was about the level before, and goes with it.
    pub(super) fn load(&mut self, document: Document, locks: Locks, link: Link) {
        let desk = &mut self.desk;
        desk.view = View::default();
        desk.deaths.forget();
        desk.search.clear();
        desk.say("");
        self.bench = bench_for(&document, &locks, desk);
        self.file = File { link, saved: Some((document, locks)) };
        (self.dialog, self.pending_save) = (None, None);
        self.autosave.clear();
    }

    /// Whether a path names the level's own file.
    pub(super) fn is_own_file(&self, path: &Path) -> bool {
        let files = &self.store.files;
        let whole = |path: &Path| files.absolute(path).unwrap_or_else(|| path.to_owned());
        self.file.link.path.as_deref().is_some_and(|own| whole(own) == whole(path))
    }

    pub(super) fn remember(&mut self, path: &Path) {
        // The profile is text, so it cannot hold a path that is not.
        let Some(path) = self.store.files.absolute(path).filter(|path| path.to_str().is_some()) else { return };
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }
}

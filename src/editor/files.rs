//! Opening and saving, and never leaving unsaved work without asking.

use std::path::{Path, PathBuf};

use upbeat_dungeon::Dungeon;
use upbeat_editor::Draft;
use upbeat_levels::file::printable;
use upbeat_levels::{Document, FileError, Format, Locks, Mode};

use super::alternatives::Aim;
use super::desk::sentence;
use super::dialogs::Dialog;
use super::view::View;
use super::{Editor, Errand, bench};

const NEW_WIDTH: i32 = 120;
const MOST_RECENT: usize = 8;

/// The file that the draft came from.
pub struct File {
    pub path: Option<PathBuf>,
    pub title: String,
    /// What was opened or last saved; none for recovered work.
    pub saved: Option<(Document, Locks)>,
}

/// Something that would lose unsaved work.
#[derive(Clone)]
pub enum Departure {
    New(Mode),
    Open(PathBuf),
    Title,
    Quit,
}

impl File {
    pub fn new(document: Document, locks: Locks, path: Option<PathBuf>) -> Self {
        Self { path, title: document.title.clone().unwrap_or_default(), saved: Some((document, locks)) }
    }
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

    pub(super) fn name(&self) -> String {
        let unnamed = if self.bench.mode() == Mode::Dungeon { "New dungeon" } else { "New level" };
        let own = self.file.path.as_deref().and_then(Path::file_name).map(|name| name.to_string_lossy());
        printable(own.as_deref().or(Some(&*self.file.title).filter(|title| !title.is_empty())).unwrap_or(unnamed))
    }

    pub fn is_unsaved(&self) -> bool {
        self.unchanged().is_none_or(|saved| saved.title.as_deref().unwrap_or_default() != self.file.title)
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
        let title = Some(self.file.title.clone()).filter(|title| !title.is_empty());
        Document { title, ..self.unchanged().cloned().unwrap_or_else(|| self.bench.document()) }
    }

    pub(super) fn depart(&mut self, departure: Departure) {
        if self.is_unsaved() { self.dialog = Some(Dialog::Unsaved(departure)) } else { self.go(departure) }
    }

    /// Departs, whatever is unsaved. A file that will not open leaves everything as it was.
    pub(super) fn go(&mut self, departure: Departure) {
        let mode;
        (mode, self.errand) = match departure {
            Departure::Open(path) => return self.open(&path),
            Departure::New(mode) => (mode, None),
            Departure::Title => (Mode::Platformer, Some(Errand::Title)),
            Departure::Quit => (Mode::Platformer, Some(Errand::Quit)),
        };
        self.load(blank(mode), Locks::default(), None);
    }

    fn open(&mut self, path: &Path) {
        match self.store.open_named_level(path) {
            Ok(opened) => {
                // Saving over a file of several levels would lose the others, and a graph cannot hold rooms.
                let is_ours = opened.is_whole_file
                    && (opened.document.mode() == Mode::Platformer || Format::of(path) == Some(Format::Ron));
                self.load(opened.document, opened.locks, is_ours.then(|| path.to_owned()));
                let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
                let notes: Vec<_> = opened.notes.iter().map(|note| sentence(note)).collect();
                self.desk.say(format!("Opened {name}. {}", notes.join(" ")));
                self.remember(path);
            }
            Err(error) => self.dialog = Some(Dialog::Fault(error.to_string())),
        }
    }

    pub(super) fn load(&mut self, document: Document, locks: Locks, path: Option<PathBuf>) {
        let desk = &mut self.desk;
        (desk.view, desk.aim) = (View::default(), Aim::of(&document, &locks));
        desk.deaths.forget();
        desk.search.clear();
        desk.say("");
        self.bench = bench::for_level(&document.content, &locks, desk);
        self.file = File::new(document, locks, path);
        self.autosave.clear();
    }

    /// Saves, asking for a name if there is none, and then departs if that is what the save was for.
    pub(super) fn save_then(&mut self, departure: Option<Departure>) {
        // A file that was picked in a browser cannot be written to.
        match self.file.path.clone().filter(|path| self.page.is_none() || path.starts_with(&self.folder)) {
            Some(path) => self.save_as(path, departure),
            None => self.browse(departure, true),
        }
    }

    pub(super) fn save_as(&mut self, path: PathBuf, departure: Option<Departure>) {
        let document = self.document();
        let written = self.written(&document, &path);
        match written.and_then(|(text, lost)| self.store.files.write(&path, &text).map(|()| lost)) {
            Ok(lost) => {
                self.remember(&path);
                // A graph holds so little of a dungeon that it is a copy for others, and the work is still to be saved.
                if Format::of(&path) == Some(Format::Dot) {
                    return self.desk.say(format!("Wrote the graph.{lost}"));
                }
                self.file = File::new(document, self.locks(), Some(path));
                self.autosave.clear();
                let place =
                    if self.page.is_some() { " in this browser; File > Download gives it as a file" } else { "" };
                self.desk.say(format!("Saved {}{place}.{lost}", self.name()));
                if let Some(departure) = departure {
                    self.go(departure);
                }
            }
            Err(error) => self.dialog = Some(Dialog::Fault(format!("The level was not saved. {error}"))),
        }
    }

    /// The name of the level's own file, or else a free one after its title.
    pub(super) fn likely_name(&self) -> String {
        let own = self.file.path.clone().filter(|path| Format::of(path).is_some());
        let path = own.unwrap_or_else(|| self.store.place_for(&self.folder, &self.file.title, "ron", |_| false).0);
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(super) fn download(&mut self) {
        let Some(page) = &self.page else { return };
        let name = self.likely_name();
        let document = self.document();
        match self.written(&document, Path::new(&name)) {
            Ok((text, lost)) => self.desk.say(format!("{}{lost}", page.download(&name, &text))),
            Err(error) => self.dialog = Some(Dialog::Fault(format!("The level was not downloaded. {error}"))),
        }
    }

    /// The text for a file of this name, and a sentence on what its format cannot hold.
    fn written(&self, document: &Document, path: &Path) -> Result<(String, String), FileError> {
        let (text, lost) = document
            .written_with(&self.locks(), Format::for_saving(path)?)
            .map_err(|cause| FileError::new(path, cause))?;
        let words = format!(" That format cannot hold {}; .ron can.", lost.join(", "));
        Ok((text, if lost.is_empty() { String::new() } else { words }))
    }

    fn remember(&mut self, path: &Path) {
        // The profile is text, so it cannot hold a path that is not.
        let Some(path) = self.store.files.absolute(path).filter(|path| path.to_str().is_some()) else { return };
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }
}

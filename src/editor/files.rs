//! Opening and saving, and never leaving unsaved work without asking.

use std::path::{Path, PathBuf};

use upbeat_editor::{Draft, History};
use upbeat_levels::file::printable;
use upbeat_levels::{Content, Document, FileError, Format};

use super::dialogs::Dialog;
use super::{Editor, Errand};

pub const NEW_WIDTH: i32 = 120;
const MOST_RECENT: usize = 8;

/// The file that the draft came from.
pub struct File {
    pub path: Option<PathBuf>,
    pub title: String,
    /// What was opened or last saved; none for recovered work.
    pub saved: Option<Document>,
}

/// Something that would lose unsaved work.
#[derive(Clone)]
pub enum Departure {
    New,
    Open(PathBuf),
    Title,
    Quit,
}

impl File {
    pub fn new(document: Document, path: Option<PathBuf>) -> Self {
        Self { path, title: document.title.clone().unwrap_or_default(), saved: Some(document) }
    }

    pub fn name(&self) -> String {
        self.path
            .as_deref()
            .and_then(Path::file_name)
            .map_or("New level".to_owned(), |name| printable(&name.to_string_lossy()))
    }
}

impl Editor {
    /// What was last saved, if its level is the draft's.
    fn unchanged(&self) -> Option<&Document> {
        self.file
            .saved
            .as_ref()
            .filter(|saved| matches!(&saved.content, Content::Platformer { level, .. } if level == self.level()))
    }

    pub fn is_unsaved(&self) -> bool {
        self.unchanged().is_none_or(|saved| saved.title.as_deref().unwrap_or_default() != self.file.title)
    }

    /// A level that is as it was opened keeps its origin and its proof.
    pub(super) fn document(&self) -> Document {
        let title = Some(self.file.title.clone()).filter(|title| !title.is_empty());
        Document { title, ..self.unchanged().cloned().unwrap_or_else(|| self.level().clone().into()) }
    }

    pub(super) fn depart(&mut self, departure: Departure) {
        if self.is_unsaved() { self.dialog = Some(Dialog::Unsaved(departure)) } else { self.go(departure) }
    }

    /// Departs, whatever is unsaved. A file that will not open leaves everything as it was.
    pub(super) fn go(&mut self, departure: Departure) {
        self.errand = match departure {
            Departure::Open(path) => return self.open(&path),
            Departure::New => None,
            Departure::Title => Some(Errand::Title),
            Departure::Quit => Some(Errand::Quit),
        };
        self.load(Draft::blank(NEW_WIDTH).level().clone().into(), None);
    }

    fn open(&mut self, path: &Path) {
        match self.store.open_named_level(path) {
            Ok(opened) if matches!(opened.document.content, Content::Platformer { .. }) => {
                // Saving over a file of several levels would lose the others.
                self.load(opened.document, opened.is_whole_file.then(|| path.to_owned()));
                let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
                self.status = format!("Opened {name}. {}", opened.notes.join("; "));
                self.remember(path);
            }
            Ok(_) => {
                self.dialog = Some(Dialog::Fault(format!(
                    "{}: this is a dungeon, and the editor is for platformer levels",
                    printable(&path.to_string_lossy())
                )))
            }
            Err(error) => self.dialog = Some(Dialog::Fault(error.to_string())),
        }
    }

    pub(super) fn load(&mut self, document: Document, path: Option<PathBuf>) {
        let Content::Platformer { level, .. } = &document.content else { return };
        self.history = History::new(level.clone().into());
        (self.view, self.critic, self.generator, self.hand.selection) = Default::default();
        self.view.look_at(level.start.x);
        self.generator.m = document.m().unwrap_or(self.generator.m);
        self.file = File::new(document, path);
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
        let written = Self::written(&document, &path);
        match written.and_then(|(text, lost)| self.store.files.write(&path, &text).map(|()| lost)) {
            Ok(lost) => {
                self.remember(&path);
                self.file = File::new(document, Some(path));
                self.autosave.clear();
                let place =
                    if self.page.is_some() { " in this browser; File > Download gives it as a file" } else { "" };
                self.status = format!("Saved {}{place}.{lost}", self.file.name());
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
        match Self::written(&document, Path::new(&name)) {
            Ok((text, lost)) => self.status = format!("{}{lost}", page.download(&name, &text)),
            Err(error) => self.dialog = Some(Dialog::Fault(format!("The level was not downloaded. {error}"))),
        }
    }

    /// The text for a file of this name, and a sentence on what its format cannot hold.
    fn written(document: &Document, path: &Path) -> Result<(String, String), FileError> {
        let (text, lost) = document.written(Format::for_saving(path)?).map_err(|cause| FileError::new(path, cause))?;
        let words = format!(" Text cannot hold {}; .ron can.", lost.join(", "));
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

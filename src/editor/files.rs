//! Opening and saving, and never leaving unsaved work without asking.

use std::path::{Path, PathBuf};

use upbeat_editor::{Draft, History};
use upbeat_levels::file::printable;
use upbeat_levels::{Content, Document};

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

    pub(super) fn is_unsaved(&self) -> bool {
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
        match Document::open(path) {
            Ok(opened) if matches!(opened.document.content, Content::Platformer { .. }) => {
                self.load(opened.document, Some(path.to_owned()));
                self.status = format!("Opened {}. {}", self.file.name(), opened.notes.join(" "));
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
        match self.file.path.clone() {
            Some(path) => self.save_as(path, departure),
            None => self.browse(departure, true),
        }
    }

    pub(super) fn save_as(&mut self, path: PathBuf, departure: Option<Departure>) {
        let document = self.document();
        match document.save(&path) {
            Ok(lost) => {
                self.remember(&path);
                self.file = File::new(document, Some(path));
                self.autosave.clear();
                let lost = if lost.is_empty() {
                    String::new()
                } else {
                    format!(" Text cannot hold {}; .ron can.", lost.join(", "))
                };
                self.status = format!("Saved {}.{lost}", self.file.name());
                if let Some(departure) = departure {
                    self.go(departure);
                }
            }
            Err(error) => self.dialog = Some(Dialog::Fault(format!("The level was not saved. {error}"))),
        }
    }

    fn remember(&mut self, path: &Path) {
        // The profile is text, so it cannot hold a path that is not.
        let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) else { return };
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }
}

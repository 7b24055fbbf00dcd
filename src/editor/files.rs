//! The level that is open and its file, and never leaving unsaved work without asking.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use upbeat_dungeon::Dungeon;
use upbeat_editor::{Draft, Properties};
use upbeat_files::FileError;
use upbeat_files::file::printable;
use upbeat_import::Reading;
use upbeat_levels::{Content, Document, Format, Link, Locks, Mode};

use super::aim::Aim;
use super::dialog::Dialog;
use super::leaving::Leaving;
use super::mode_editor::ModeEditor;
use super::view::View;
use super::words::{name_of, sentence};
use super::workspace::Workspace;
use super::{Editor, Handover, dungeon, platformer};

const NEW_WIDTH: i32 = 120;
const MOST_RECENT: usize = 8;

/// The file that the draft came from.
#[derive(Default)]
pub struct File {
    pub link: FileLink,
    /// What was opened or last saved; none if no file holds it whole, as with recovered work.
    pub saved: Option<(Document, Locks)>,
}

/// Where a level's own file is, and what it held when this editor last read or wrote it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct FileLink {
    pub path: Option<PathBuf>,
    pub digest: Option<u64>,
}

impl FileLink {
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

/// The mode's editor for a level, with the workspace set to its aim.
pub fn mode_editor_for(document: &Document, locks: &Locks, workspace: &mut Workspace) -> Box<dyn ModeEditor> {
    workspace.aim = Aim::of(document, locks);
    let properties = Properties { title: document.title.clone().unwrap_or_default(), aim: Some(workspace.aim.parts()) };
    match &document.content {
        Content::Platformer { level, .. } => {
            Box::new(platformer::PlatformerEditor::new(level, locks, properties, workspace))
        }
        Content::Dungeon { level, .. } => Box::new(dungeon::DungeonEditor::new(level, locks, properties, workspace)),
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
    pub(super) fn unchanged(&self) -> Option<&Document> {
        self.file.saved.as_ref().map(|saved| &saved.0).filter(|saved| self.mode_editor.has_level(&saved.content))
    }

    pub(super) fn title(&self) -> &str {
        &self.mode_editor.properties().title
    }

    pub(super) fn set_title(&mut self, title: String) {
        self.mode_editor.set_properties("Title", Properties { title, ..self.mode_editor.properties().clone() });
    }

    /// Makes a step of the history of any change to the workspace's aim.
    pub(super) fn record_aim(&mut self) {
        let aim = Some(self.workspace.aim.parts());
        self.mode_editor.set_properties("Difficulty", Properties { aim, ..self.mode_editor.properties().clone() });
    }

    /// Gives the workspace the history's aim, after an undo or a redo.
    pub(super) fn restore_aim(&mut self) {
        if let Some((m, curve)) = self.mode_editor.properties().aim.clone() {
            self.workspace.aim = Aim { m, curve };
        }
    }

    pub(super) fn name(&self) -> String {
        let unnamed = if self.mode_editor.mode() == Mode::Dungeon { "New dungeon" } else { "New level" };
        let own = self.file.link.path.as_deref().and_then(Path::file_name).map(|name| name.to_string_lossy());
        let name_before = self.file.saved.as_ref().and_then(|(saved, _)| saved.order().and(saved.name()));
        let title = Some(self.title()).filter(|title| !title.is_empty()).or(name_before.as_deref());
        printable(own.as_deref().or(title).unwrap_or(unnamed))
    }

    pub fn is_unsaved(&self) -> bool {
        self.unchanged().is_none_or(|saved| saved.title.as_deref().unwrap_or_default() != self.title())
            || self.file.saved.as_ref().is_some_and(|(document, locks)| {
                !self.mode_editor.has_locks(locks) || Aim::of(document, locks) != self.workspace.aim
            })
    }

    /// The aim is among them only if the level would otherwise open with another.
    pub(super) fn locks(&self) -> Locks {
        let (mut locks, Aim { m, curve }) = (self.mode_editor.locks(), self.workspace.aim.clone());
        let usual = self.unchanged().map_or_else(Aim::default, |document| Aim::of(document, &locks));
        locks.aim = (self.workspace.aim != usual).then_some((m, curve));
        locks
    }

    /// A level that is as it was opened keeps its origin and its proof.
    pub(super) fn document(&self) -> Document {
        let title = Some(self.title().to_owned()).filter(|title| !title.is_empty());
        Document { title, ..self.unchanged().cloned().unwrap_or_else(|| self.mode_editor.document()) }
    }

    pub(super) fn ask_to_leave(&mut self, leaving: Leaving) {
        if self.is_unsaved() { self.dialog = Some(Dialog::Unsaved(leaving)) } else { self.go(leaving) }
    }

    /// Leaves, once the unsaved work is among the removed levels.
    pub(super) fn discard(&mut self, leaving: Leaving) {
        match self.move_work_to_removed() {
            Ok(()) => self.go(leaving),
            Err(error) => self.dialog = Some(Dialog::NoCopy(leaving, error.to_string())),
        }
    }

    /// Leaves, whatever is unsaved. A file that will not open leaves everything as it was.
    pub(super) fn go(&mut self, leaving: Leaving) {
        let mode;
        (mode, self.handover) = match leaving {
            Leaving::Open(path) => return self.open(&path).unwrap_or_else(|error| self.fail(error.to_string())),
            Leaving::Recover(copy) => {
                return self.recover(&copy).unwrap_or_else(|error| self.fail(error.to_string()));
            }
            Leaving::New(mode) => (mode, None),
            Leaving::Title => (Mode::Platformer, Some(Handover::Title)),
            Leaving::Quit => (Mode::Platformer, Some(Handover::Quit)),
        };
        self.load(blank(mode), Locks::default(), FileLink::default());
    }

    /// Shows an error in place of any other. It stays in the status line, in case a repeated press closes it unread.
    pub(super) fn fail(&mut self, words: String) {
        self.workspace.say_quietly(words.clone());
        self.dialog = Some(Dialog::Fault(words));
    }

    /// The command line may give a link in place of a path.
    fn open(&mut self, path: &Path) -> Result<(), FileError> {
        if let Some(link) = path.to_str().and_then(Link::found_in) {
            let opened =
                Reading::first(&link.to_string(), None).map_err(|cause| FileError::new(Path::new("link"), cause))?;
            self.load(opened.document, opened.locks, FileLink::default());
            self.workspace.say("Opened the link's level.");
            return Ok(());
        }
        let text = self.store.files.read(path)?;
        let opened = Reading::first(&text, Format::of(path)).map_err(|cause| FileError::new(path, cause))?;
        // Saving over a file of several levels would lose the others, and a graph cannot hold rooms.
        let is_ours = opened.is_whole_file
            && (opened.document.mode() == Mode::Platformer || Format::of(path) == Some(Format::Ron));
        self.load(
            opened.document,
            opened.locks,
            if is_ours { FileLink::new(path, &text) } else { FileLink::default() },
        );
        let notes: Vec<_> = opened.notes.iter().map(|note| sentence(note)).collect();
        self.workspace.say(format!("Opened {}. {}", name_of(path), notes.join(" ")));
        self.remember(path);
        Ok(())
    }

    /// Whatever was being asked or said was about the level before, and goes with it.
    pub(super) fn load(&mut self, document: Document, locks: Locks, link: FileLink) {
        let workspace = &mut self.workspace;
        workspace.view = View::default();
        workspace.deaths.forget();
        workspace.search.clear();
        workspace.say("");
        self.mode_editor = mode_editor_for(&document, &locks, workspace);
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

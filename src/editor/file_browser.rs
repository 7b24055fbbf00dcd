//! Choosing a file: in the system's dialog where there is one, and otherwise in the editor's own list.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Button, ScrollArea, Ui};
use upbeat_files::file::printable;
use upbeat_import::LevelFile;
use upbeat_levels::Format;

use super::answers::Answer;
use super::desk::Desk;
use super::dialogs::Dialog;
use super::files::{Departure, name_of};
use super::saving::SaveRequest;
use super::system_dialog::SystemDialog;
use super::{Editor, field, list};
use crate::store::Store;

pub struct Browser {
    folder: PathBuf,
    /// Its folders, and then its levels.
    entries: Vec<(bool, PathBuf)>,
    /// A name in the folder, or a whole path.
    name: String,
    pub saves: bool,
    /// In a web browser there is one folder, in its storage.
    pub is_confined: bool,
    /// Whether the folder is that of the kept levels.
    is_among_kept: bool,
    store: Store,
    then: Option<Departure>,
}

fn canonical(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn label((is_file, path): &(bool, PathBuf)) -> String {
    name_of(path) + if *is_file { "" } else { "/" }
}

impl Browser {
    fn enter(&mut self, folder: &Path) {
        let paths = self.store.files.list(folder).into_iter();
        self.entries = paths
            .map(|path| (!path.is_dir(), path))
            .filter(|(is_file, path)| !is_file || LevelFile::is_named(path))
            .collect();
        self.entries.sort();
        self.folder = canonical(folder);
        self.is_among_kept = self.folder == canonical(&self.store.levels_folder());
    }

    /// The names of its folders and levels.
    pub fn rows(&self) -> Vec<String> {
        self.entries.iter().map(label).collect()
    }

    /// The kept level that is named in the field, if one is.
    pub fn kept_level(&self) -> Option<PathBuf> {
        let path = self.store.levels_folder().join(&self.name);
        let is_listed = self.entries.iter().any(|(is_file, entry)| *is_file && entry.file_name() == path.file_name());
        (self.is_among_kept && is_listed).then_some(path)
    }

    /// Returns the button that was clicked, of those for a kept level.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) -> Option<Answer> {
        let mut next = None;
        ui.horizontal_wrapped(|ui| {
            if self.is_confined {
                ui.label("The levels that are kept in this browser");
                return;
            }
            next = self.folder.parent().filter(|_| ui.button("Up").clicked()).map(Path::to_owned);
            ui.label(printable(&self.folder.to_string_lossy()));
        });
        let scroll = ScrollArea::vertical().max_height(list::height(ui)).auto_shrink(false);
        scroll.show_rows(ui, list::ROW, self.entries.len(), |ui, rows| {
            for entry @ (is_file, path) in &self.entries[rows] {
                let (name, label) = (path.file_name().unwrap_or_default().to_string_lossy(), label(entry));
                match (desk.mark(&label, &ui.selectable_label(self.name == name, &label)), is_file) {
                    (true, true) => self.name = name.into_owned(),
                    (true, false) => next = Some(path.clone()),
                    _ => {}
                }
            }
        });
        if let Some(folder) = next {
            self.enter(&folder);
        }
        let hint = format!("a name{}; with no ending, it gets .ron", if self.is_confined { "" } else { " or a path" });
        field::show(ui, &mut self.name, &hint, usize::MAX);
        if self.saves || !self.is_among_kept {
            return None;
        }
        let is_chosen = self.kept_level().is_some();
        let mut buttons = vec![(Answer::Rename, is_chosen), (Answer::AskToRemove, is_chosen)];
        buttons.extend(self.is_confined.then_some((Answer::Download, is_chosen)));
        buttons.push((Answer::ListRemoved, true));
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            for (answer, is_enabled) in buttons {
                if desk.mark(answer.label(), &ui.add_enabled(is_enabled, Button::new(answer.label()))) {
                    clicked = Some(answer);
                }
            }
        });
        clicked
    }
}

impl Editor {
    /// Asks for a file to open, or for a name to save under.
    pub(super) fn browse(&mut self, then: Option<Departure>, saves: bool) {
        let own = self.file.link.path.as_deref().filter(|_| self.page.is_none());
        let beside = own.and_then(|path| Some(self.store.files.absolute(path)?.parent()?.to_owned()));
        let name = saves.then(|| self.likely_name());
        self.browse_in(&beside.unwrap_or(self.folder.clone()), name, then);
    }

    /// The same in a folder. With a name to begin from, it is for saving.
    pub(super) fn browse_in(&mut self, folder: &Path, name: Option<String>, then: Option<Departure>) {
        let browser = self.browser(folder, name.clone(), then);
        self.dialog = Some(
            match self.has_system_dialogs.then(|| SystemDialog::open(&browser.folder, name.as_deref())).flatten() {
                Some(system) => Dialog::Waiting(system, browser),
                None => Dialog::Browse(browser),
            },
        );
    }

    /// Shows the kept levels in the editor's own list, with one of them chosen.
    pub(super) fn list_kept(&mut self, chosen: Option<&Path>) {
        let name = chosen.and_then(Path::file_name).unwrap_or_default().to_string_lossy().into_owned();
        self.dialog = Some(Dialog::Browse(Browser { name, ..self.browser(&self.folder, None, None) }));
    }

    fn browser(&self, folder: &Path, name: Option<String>, then: Option<Departure>) -> Browser {
        let mut browser = Browser {
            folder: PathBuf::new(),
            entries: Vec::new(),
            saves: name.is_some(),
            name: name.unwrap_or_default(),
            is_confined: self.page.is_some(),
            is_among_kept: false,
            store: self.store.clone(),
            then,
        };
        browser.enter(folder);
        browser
    }

    /// Goes into the folder that is named, or else uses the file.
    pub(super) fn choose_file(&mut self, mut browser: Browser) {
        if browser.is_confined {
            browser.name = browser.name.replace('/', "_");
        }
        let path = browser.folder.join(browser.name.trim());
        if browser.name.trim().is_empty() || path.is_dir() {
            browser.enter(&path);
            browser.name.clear();
            return self.dialog = Some(Dialog::Browse(browser));
        }
        self.use_file(path, browser, false);
    }

    /// The system's dialog `has_asked` before it names a file that exists.
    pub(super) fn use_file(&mut self, mut path: PathBuf, browser: Browser, mut has_asked: bool) {
        if Format::of(&path).is_none() && (browser.saves || !self.store.files.exists(&path)) {
            path.as_mut_os_string().push(".ron");
            has_asked = false;
        }
        if browser.saves {
            // Whoever names a new file of another format wants a copy for other tools, unless it is to be the only one.
            let may_lose = browser.then.is_none() && !self.is_own_file(&path);
            self.save(SaveRequest { path, then: browser.then, may_lose, may_replace: has_asked });
        } else {
            self.depart(Departure::Open(path));
        }
    }
}

//! The editor's own list of files, for where the system has no dialog.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Button, ScrollArea, Ui};
use upbeat_files::file::printable;
use upbeat_import::LevelFile;

use super::answers::Answer;
use super::leaving::Leaving;
use super::words::name_of;
use super::workspace::Workspace;
use super::{Editor, field, list};
use crate::store::Store;

pub struct Browser {
    pub folder: PathBuf,
    /// Its folders, and then its levels.
    entries: Vec<(bool, PathBuf)>,
    /// A name in the folder, or a whole path.
    pub name: String,
    pub saves: bool,
    /// In a web browser there is one folder, in its storage.
    pub is_confined: bool,
    /// Whether the folder is that of the kept levels.
    is_among_kept: bool,
    store: Store,
    pub then: Option<Leaving>,
}

fn canonical(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn label((is_file, path): &(bool, PathBuf)) -> String {
    name_of(path) + if *is_file { "" } else { "/" }
}

impl Browser {
    pub fn enter(&mut self, folder: &Path) {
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
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Option<Answer> {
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
                match (workspace.mark(&label, &ui.selectable_label(self.name == name, &label)), is_file) {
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
                if workspace.mark(answer.label(), &ui.add_enabled(is_enabled, Button::new(answer.label()))) {
                    clicked = Some(answer);
                }
            }
        });
        clicked
    }
}

impl Editor {
    pub(super) fn browser(&self, folder: &Path, name: Option<String>, then: Option<Leaving>) -> Browser {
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
}

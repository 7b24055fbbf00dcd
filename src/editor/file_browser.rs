//! Choosing a file: in the system's dialog where there is one, and otherwise in the editor's own list.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{ScrollArea, TextEdit, Ui};
use upbeat_levels::file::printable;
use upbeat_levels::{Format, LevelFile};

use super::Editor;
use super::dialogs::Dialog;
use super::files::Departure;
use super::system_dialog::SystemDialog;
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
    store: Store,
    then: Option<Departure>,
}

impl Browser {
    fn enter(&mut self, folder: &Path) {
        let paths = self.store.files.list(folder).into_iter();
        self.entries = paths
            .map(|path| (!path.is_dir(), path))
            .filter(|(is_file, path)| !is_file || LevelFile::is_named(path))
            .collect();
        self.entries.sort();
        self.folder = dunce::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let mut next = None;
        ui.horizontal_wrapped(|ui| {
            if self.is_confined {
                ui.label("The levels that are kept in this browser");
                return;
            }
            next = self.folder.parent().filter(|_| ui.button("Up").clicked()).map(Path::to_owned);
            ui.label(printable(&self.folder.to_string_lossy()));
        });
        ScrollArea::vertical().max_height(220.0).auto_shrink(false).show_rows(
            ui,
            18.0,
            self.entries.len(),
            |ui, rows| {
                for (is_file, path) in &self.entries[rows] {
                    let name = path.file_name().unwrap_or_default().to_string_lossy();
                    let is_clicked = ui
                        .selectable_label(self.name == name, printable(&name) + if *is_file { "" } else { "/" })
                        .clicked();
                    match (is_clicked, is_file) {
                        (true, true) => self.name = name.into_owned(),
                        (true, false) => next = Some(path.clone()),
                        _ => {}
                    }
                }
            },
        );
        if let Some(folder) = next {
            self.enter(&folder);
        }
        ui.add(
            TextEdit::singleline(&mut self.name)
                .hint_text(format!(
                    "a name{}; with no ending, it gets .ron",
                    if self.is_confined { "" } else { " or a path" }
                ))
                .desired_width(f32::INFINITY),
        )
        .request_focus();
    }
}

impl Editor {
    pub(super) fn browse(&mut self, then: Option<Departure>, saves: bool) {
        let (store, is_confined) = (self.store.clone(), self.page.is_some());
        let own = self.file.path.as_deref();
        let beside =
            own.filter(|_| !is_confined).and_then(|path| Some(store.files.absolute(path)?.parent()?.to_owned()));
        // A phone has no keyboard for it.
        let name = if is_confined && saves { self.likely_name() } else { String::new() };
        let mut browser =
            Browser { folder: PathBuf::new(), entries: Vec::new(), name, saves, is_confined, store, then };
        browser.enter(&beside.unwrap_or(self.folder.clone()));
        let name = saves.then(|| self.likely_name());
        self.dialog = Some(
            match self.has_system_dialogs.then(|| SystemDialog::open(&browser.folder, name.as_deref())).flatten() {
                Some(system) => Dialog::Waiting(system, browser),
                None => Dialog::Browse(browser),
            },
        );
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
        match browser.saves {
            true if !has_asked && self.store.files.exists(&path) => {
                self.dialog = Some(Dialog::Replace(path, browser.then))
            }
            true => self.save_as(path, browser.then),
            false => self.depart(Departure::Open(path)),
        }
    }
}

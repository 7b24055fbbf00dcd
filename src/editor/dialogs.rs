//! The questions that the editor asks, one at a time. Enter gives the first answer, and Escape none.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Context, DragValue, Key, Modal, ScrollArea, TextEdit, Ui};
use upbeat_levels::file::printable;
use upbeat_levels::{Format, LevelFile};
use upbeat_platformer::{MAX_HEIGHT, MAX_WIDTH};

use super::files::Departure;
use super::style::heading;
use super::{Editor, commands};
use crate::store::Store;

const PICK: &str = "Choose a file…";

pub enum Dialog {
    Help,
    Fault(String),
    Size(i32, i32),
    Unsaved(Departure),
    Recover(PathBuf),
    Browse(Browser),
    Replace(PathBuf, Option<Departure>),
}

/// Choosing a file.
pub struct Browser {
    folder: PathBuf,
    /// Its folders, and then its levels.
    entries: Vec<(bool, PathBuf)>,
    /// A name in the folder, or a whole path.
    name: String,
    saves: bool,
    /// In a web browser there is one folder, in its storage.
    is_confined: bool,
    store: Store,
    then: Option<Departure>,
}

impl Dialog {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Help => "Commands",
            Self::Fault(_) => "That did not work",
            Self::Size(..) => "Title and size",
            Self::Unsaved(_) => "Unsaved work",
            Self::Recover(_) => "Recover your work?",
            Self::Browse(Browser { saves: true, .. }) => "Save as",
            Self::Browse(_) => "Open",
            Self::Replace(..) => "Replace the file?",
        }
    }

    /// The last of them does nothing.
    fn answers(&self) -> &'static [&'static str] {
        match self {
            Self::Help | Self::Fault(_) => &["Close"],
            Self::Size(..) => &["Apply", "Close"],
            Self::Unsaved(_) => &["Save", "Discard", "Cancel"],
            Self::Recover(_) => &["Recover", "Discard", "Later"],
            Self::Browse(Browser { saves: true, .. }) => &["Save", "Cancel"],
            Self::Browse(Browser { is_confined: true, .. }) => &["Open", PICK, "Cancel"],
            Self::Browse(_) => &["Open", "Cancel"],
            Self::Replace(..) => &["Replace", "Cancel"],
        }
    }
}

impl Browser {
    fn enter(&mut self, folder: &Path) {
        let paths = self.store.files.list(folder).into_iter();
        let is_level = |path: &Path| LevelFile::is_named(path) && Format::of(path) != Some(Format::Dot);
        self.entries =
            paths.map(|path| (!path.is_dir(), path)).filter(|(is_file, path)| !is_file || is_level(path)).collect();
        self.entries.sort();
        self.folder = dunce::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
    }

    fn show(&mut self, ui: &mut Ui) {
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
                    "a name{}, ending in .ron or .txt",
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
        self.dialog = Some(Dialog::Browse(browser));
    }

    pub(super) fn show_dialog(&mut self, context: &Context) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let modal = Modal::new(dialog.title().into()).show(context, |ui| {
            ui.set_width(
                if matches!(dialog, Dialog::Help) { 640.0_f32 } else { 420.0 }
                    .min(context.viewport_rect().width() - 30.0),
            );
            heading(ui, dialog.title());
            self.body(ui, &mut dialog);
            ui.separator();
            let clicked = ui.horizontal(|ui| {
                dialog
                    .answers()
                    .iter()
                    .fold(None, |clicked, &answer| ui.button(answer).clicked().then_some(answer).or(clicked))
            });
            clicked.inner.or(ui.input(|input| input.key_pressed(Key::Enter)).then_some(dialog.answers()[0]))
        });
        match modal.inner {
            Some(answer) => self.conclude(dialog, answer),
            None if modal.should_close() => {}
            None => self.dialog = Some(dialog),
        }
    }

    fn body(&mut self, ui: &mut Ui, dialog: &mut Dialog) {
        match dialog {
            Dialog::Help => {
                _ = ScrollArea::both()
                    .max_height(ui.ctx().viewport_rect().height() - 120.0)
                    .min_scrolled_height(ui.ctx().viewport_rect().height() - 120.0)
                    .show(ui, |ui| commands::help(ui, self.commands()))
            }
            Dialog::Fault(words) => _ = ui.label(words.as_str()),
            Dialog::Unsaved(_) => _ = ui.label(format!("{} has changes that are not saved.", self.file.name())),
            Dialog::Recover(_) => {
                _ = ui.label("The editor stopped while a level had unsaved changes. A copy was kept.")
            }
            Dialog::Replace(path, _) => _ = ui.label(format!("{} exists.", printable(&path.to_string_lossy()))),
            Dialog::Browse(browser) => browser.show(ui),
            Dialog::Size(width, height) => {
                ui.add(TextEdit::singleline(&mut self.file.title).hint_text("title").char_limit(80));
                ui.add(DragValue::new(width).range(10..=MAX_WIDTH).suffix(" columns, changed on the right"));
                ui.add(DragValue::new(height).range(6..=MAX_HEIGHT).suffix(" rows, changed at the top"));
            }
        }
    }

    fn conclude(&mut self, dialog: Dialog, answer: &str) {
        match (dialog, answer) {
            (Dialog::Size(width, height), "Apply")
                if (width, height) != (self.level().width(), self.level().height()) =>
            {
                self.history.edit("Resize", |draft| draft.resize(width, height));
                self.hand.selection = None;
            }
            (Dialog::Unsaved(departure), "Save") => self.save_then(Some(departure)),
            (Dialog::Unsaved(departure), "Discard") => self.go(departure),
            (Dialog::Recover(copy), "Recover") => self.recover(&copy),
            (Dialog::Recover(copy), "Discard") => self.autosave.discard(&copy),
            (Dialog::Replace(path, then), "Replace") => self.save_as(path, then),
            (Dialog::Browse(browser), "Open" | "Save") => self.choose_file(browser),
            (Dialog::Browse(_), PICK) => self.page.iter().for_each(|page| page.pick_file()),
            _ => {}
        }
    }

    fn choose_file(&mut self, mut browser: Browser) {
        if browser.is_confined {
            browser.name = browser.name.replace('/', "_");
        }
        let mut path = browser.folder.join(browser.name.trim());
        if browser.name.trim().is_empty() || path.is_dir() {
            browser.enter(&path);
            browser.name.clear();
            return self.dialog = Some(Dialog::Browse(browser));
        }
        if Format::of(&path).is_none() && (browser.saves || !self.store.files.exists(&path)) {
            path.as_mut_os_string().push(".ron");
        }
        match browser.saves {
            true if self.store.files.exists(&path) => self.dialog = Some(Dialog::Replace(path, browser.then)),
            true => self.save_as(path, browser.then),
            false => self.depart(Departure::Open(path)),
        }
    }
}

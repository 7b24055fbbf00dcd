//! The questions that the editor asks, one at a time. Enter gives the first answer, and Escape none.

use std::path::PathBuf;

use bevy_egui::egui::{Context, DragValue, Grid, Key, Modal, ScrollArea, TextEdit, Ui};
use upbeat_editor::{Draft, Margins};
use upbeat_levels::file::printable;
use upbeat_platformer::{MAX_HEIGHT, MAX_WIDTH};

use super::bench::Action;
use super::file_browser::Browser;
use super::files::Departure;
use super::style::heading;
use super::system_dialog::{Answer, SystemDialog};
use super::{Editor, commands};

const PICK: &str = "Choose a file…";
const OWN: &str = "Use the editor's own list";

pub enum Dialog {
    Help,
    Fault(String),
    /// A new title, and for a platformer level what to add on each side.
    Title(String, Option<Margins>),
    Unsaved(Departure),
    /// A copy, and what to call its level.
    Recover(PathBuf, String),
    Browse(Browser),
    /// The system's dialog is open. The editor's own stands by.
    Waiting(SystemDialog, Browser),
    Replace(PathBuf, Option<Departure>),
}

impl Dialog {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Help => "Commands",
            Self::Fault(_) => "That did not work",
            Self::Title(_, Some(_)) => "Title and size",
            Self::Title(_, None) => "Title",
            Self::Unsaved(_) => "Unsaved work",
            Self::Recover(..) => "Recover your work?",
            Self::Browse(Browser { saves: true, .. }) => "Save as",
            Self::Browse(_) => "Open",
            Self::Waiting(..) => "Choose a file",
            Self::Replace(..) => "Replace the file?",
        }
    }

    /// The last of them does nothing.
    fn answers(&self) -> &'static [&'static str] {
        match self {
            Self::Help | Self::Fault(_) => &["Close"],
            Self::Title(..) => &["Apply", "Cancel"],
            Self::Unsaved(_) => &["Save", "Discard", "Cancel"],
            Self::Recover(..) => &["Recover", "Discard", "Later"],
            Self::Browse(Browser { saves: true, .. }) => &["Save", "Cancel"],
            Self::Browse(Browser { is_confined: true, .. }) => &["Open", PICK, "Cancel"],
            Self::Browse(_) => &["Open", "Cancel"],
            Self::Waiting(..) => &[OWN, "Cancel"],
            Self::Replace(..) => &["Replace", "Cancel"],
        }
    }
}

impl Editor {
    pub(super) fn ask_for_title(&mut self) {
        self.dialog = Some(Dialog::Title(self.file.title.clone(), self.bench.size().map(|_| Margins::default())));
    }

    pub(super) fn show_dialog(&mut self, context: &Context) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let answer = if let Dialog::Waiting(system, _) = &mut dialog { system.answer() } else { None };
        let mut dialog = match (dialog, answer) {
            (Dialog::Waiting(_, browser), Some(Answer::Chosen(path))) => return self.use_file(path, browser, true),
            (Dialog::Waiting(_, browser), Some(Answer::Failed)) => Dialog::Browse(browser),
            (_, Some(Answer::Cancelled)) => return,
            (dialog, _) => dialog,
        };
        let modal = Modal::new(dialog.title().into()).show(context, |ui| {
            let wanted: f32 = if matches!(dialog, Dialog::Help) { 680.0 } else { 420.0 };
            ui.set_width(wanted.min(context.viewport_rect().width() - 30.0));
            heading(ui, dialog.title());
            self.body(ui, &mut dialog);
            ui.separator();
            let clicked = ui.horizontal(|ui| {
                let mut click = |answer: &'static str| self.desk.mark(answer, &ui.button(answer)).then_some(answer);
                dialog.answers().iter().fold(None, |clicked, answer| click(answer).or(clicked))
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
                let height = (ui.ctx().viewport_rect().height() - 120.0).max(40.0);
                let scroll = ScrollArea::both().max_height(height).min_scrolled_height(height);
                scroll.show(ui, |ui| commands::help(ui, self.commands()));
            }
            Dialog::Fault(words) => _ = ui.label(words.as_str()),
            Dialog::Unsaved(_) => _ = ui.label(format!("{} has changes that are not saved.", self.name())),
            Dialog::Recover(_, name) => {
                _ = ui.label(format!("The editor stopped while {name} had unsaved changes. A copy was kept."))
            }
            Dialog::Replace(path, _) => _ = ui.label(format!("{} exists.", printable(&path.to_string_lossy()))),
            Dialog::Browse(browser) => browser.show(ui),
            Dialog::Waiting(..) => _ = ui.label("The system's file dialog is open. It may be behind this window."),
            Dialog::Title(title, margins) => {
                let field = ui.add(TextEdit::singleline(title).hint_text("title").char_limit(80));
                if ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.pointer.any_down()) {
                    field.request_focus();
                }
                if let Some((margins, size)) = margins.as_mut().zip(self.bench.size()) {
                    show_margins(ui, margins, size);
                }
            }
        }
    }

    fn conclude(&mut self, dialog: Dialog, answer: &str) {
        match (dialog, answer) {
            (Dialog::Title(title, margins), "Apply") => {
                self.file.title = title;
                margins.into_iter().filter(|&it| it != Margins::default()).for_each(|it| self.act(Action::Grow(it)));
            }
            (Dialog::Unsaved(departure), "Save") => self.save_then(Some(departure)),
            (Dialog::Unsaved(departure), "Discard") => self.go(departure),
            (Dialog::Recover(copy, _), "Recover") => self.recover(&copy),
            (Dialog::Recover(copy, _), "Discard") => self.autosave.discard(&copy),
            (Dialog::Replace(path, then), "Replace") => self.save_as(path, then),
            (Dialog::Browse(browser), "Open" | "Save") => self.choose_file(browser),
            (Dialog::Browse(_), PICK) => self.page.iter().for_each(|page| page.pick_file()),
            (Dialog::Waiting(_, browser), OWN) => self.dialog = Some(Dialog::Browse(browser)),
            _ => {}
        }
    }
}

fn show_margins(ui: &mut Ui, margins: &mut Margins, (width, height): (i32, i32)) {
    ui.label("Add on each side, or take away with a number below 0:");
    Grid::new("margins").show(ui, |ui| {
        let Margins { left, right, top, bottom } = margins;
        let rows = [
            ("Columns", ["left ", "right "], [left, right], Draft::SMALLEST.x - width..=MAX_WIDTH - width),
            ("Rows", ["top ", "bottom "], [top, bottom], Draft::SMALLEST.y - height..=MAX_HEIGHT - height),
        ];
        for (name, sides, counts, in_all) in rows {
            ui.label(name);
            for (side, other) in [(0, 1), (1, 0)] {
                let range = in_all.start() - *counts[other]..=in_all.end() - *counts[other];
                ui.add(
                    DragValue::new(&mut *counts[side]).range(range).clamp_existing_to_range(false).prefix(sides[side]),
                );
            }
            ui.end_row();
        }
    });
    let (columns, rows) = (width + margins.left + margins.right, height + margins.top + margins.bottom);
    ui.label(format!("It is {width} by {height}, and will be {columns} by {rows}."));
}

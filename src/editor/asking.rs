//! Shows one dialog at a time, and acts on its answer. Enter gives the first answer, which never destroys anything, and
//! Escape gives none.

use bevy_egui::egui::{Context, DragValue, Grid, Modal, ScrollArea, Ui};
use upbeat_editor::{Draft, Margins};
use upbeat_levels::Format;
use upbeat_platformer::{MAX_HEIGHT, MAX_WIDTH};

use super::answers::{self, Answer};
use super::dialog::Dialog;
use super::leaving::{Leaving, SaveRequest};
use super::mode_editor::Action;
use super::style::heading;
use super::system_dialog::Outcome;
use super::words::name_of;
use super::{Editor, commands, field};

const LONGEST_TITLE: usize = 80;
const WHERE_IT_GOES: &str = "File > Removed levels can bring it back.";

impl Editor {
    pub(super) fn ask_for_title(&mut self) {
        self.dialog = Some(Dialog::Title(self.title().to_owned(), self.mode_editor.size().map(|_| Margins::default())));
    }

    pub(super) fn show_dialog(&mut self, context: &Context) {
        self.repeat_guard.follow(context, self.dialog.as_ref().map(Dialog::title));
        let Some(mut dialog) = self.dialog.take() else { return };
        let outcome = if let Dialog::Waiting(system, _) = &mut dialog { system.outcome() } else { None };
        let mut dialog = match (dialog, outcome) {
            (Dialog::Waiting(_, browser), Some(Outcome::Chosen(path))) => return self.use_file(path, browser, true),
            (Dialog::Waiting(_, browser), Some(Outcome::Failed)) => Dialog::Browse(browser),
            (_, Some(Outcome::Cancelled)) => return,
            (dialog, _) => dialog,
        };
        let modal = Modal::new(dialog.title().into()).show(context, |ui| {
            let wanted: f32 = if matches!(dialog, Dialog::Help) { 680.0 } else { 420.0 };
            ui.set_width(wanted.min(context.viewport_rect().width() - 30.0));
            heading(ui, dialog.title());
            if let Some(question) = self.question(&dialog) {
                ui.label(question);
            }
            let clicked = self.body(ui, &mut dialog);
            ui.separator();
            let answered = answers::show(ui, &mut self.workspace, dialog.answers(), &self.repeat_guard);
            clicked.or(answered)
        });
        // The second click of a double click may land beside the dialog that the first has opened.
        let is_a_repeat = modal.backdrop_response.clicked() && !self.repeat_guard.has_paused();
        match modal.inner {
            Some(answer) => {
                self.repeat_guard = answers::RepeatGuard::default();
                self.conclude(dialog, answer);
            }
            None if modal.should_close() && !is_a_repeat => {}
            None => self.dialog = Some(dialog),
        }
    }

    /// The words at the top of a dialog.
    pub(super) fn question(&self, dialog: &Dialog) -> Option<String> {
        Some(match dialog {
            Dialog::Help | Dialog::Title(..) | Dialog::Browse(_) => return None,
            Dialog::Fault(words) => words.clone(),
            Dialog::Unsaved(_) => {
                format!("{} has changes that are not saved. If you discard the work, {WHERE_IT_GOES}", self.name())
            }
            Dialog::NoCopy(_, cause) => format!("Work that you discard now cannot be brought back. {cause}"),
            Dialog::Recover(list) if list.chosen().is_none() => "There is no work to recover.".to_owned(),
            Dialog::Recover(_) => {
                "The editor stopped with this work unsaved. It waits under File > Recover work.".to_owned()
            }
            Dialog::Waiting(..) => "The system's file dialog is open. It may be behind this window.".to_owned(),
            Dialog::Lossy(request, lost) => format!(
                "{} cannot hold {lost}. A .ron file holds everything. If you write this one, the work stays unsaved.",
                name_of(&request.path)
            ),
            Dialog::Replace(request, can_be_copied) => {
                format!("{} exists. {}", name_of(&request.path), if_replaced(*can_be_copied))
            }
            Dialog::Changed(request, can_be_copied) => format!(
                "{} may hold changes that this work lacks. {}",
                name_of(&request.path),
                if_replaced(*can_be_copied)
            ),
            Dialog::NotStored(cause) => format!("{cause} The editor goes on trying. A download keeps the level too."),
            Dialog::Rename(path, _) => format!("A new name for {}:", name_of(path)),
            Dialog::Remove(path) => format!("{} will leave the kept levels. {WHERE_IT_GOES}", name_of(path)),
            Dialog::Removed(list) if list.chosen().is_none() => "Nothing has been removed.".to_owned(),
            Dialog::Removed(_) => "What you bring back joins the kept levels, and opens.".to_owned(),
            Dialog::Erase(path) => format!("{} cannot be brought back after this.", name_of(path)),
        })
    }

    /// What is between the question and the answers. It may hold more buttons.
    fn body(&mut self, ui: &mut Ui, dialog: &mut Dialog) -> Option<Answer> {
        match dialog {
            Dialog::Help => {
                let height = (ui.ctx().viewport_rect().height() - 120.0).max(40.0);
                let scroll = ScrollArea::both().max_height(height).min_scrolled_height(height);
                scroll.show(ui, |ui| commands::help(ui, self.commands()));
            }
            Dialog::Browse(browser) => return browser.show(ui, &mut self.workspace),
            Dialog::Recover(list) | Dialog::Removed(list) => list.show(ui, &mut self.workspace),
            Dialog::Rename(_, name) => field::show(ui, name, "name", LONGEST_TITLE),
            Dialog::Title(title, margins) => {
                field::show(ui, title, "title", LONGEST_TITLE);
                if let Some((margins, size)) = margins.as_mut().zip(self.mode_editor.size()) {
                    show_margins(ui, margins, size);
                }
            }
            _ => {}
        }
        None
    }

    fn conclude(&mut self, dialog: Dialog, answer: Answer) {
        match (dialog, answer) {
            (Dialog::Title(title, margins), Answer::Apply) => {
                self.set_title(title);
                margins.into_iter().filter(|&it| it != Margins::default()).for_each(|it| self.act(Action::Grow(it)));
            }
            (Dialog::Unsaved(leaving), Answer::Save) => self.save_then(Some(leaving)),
            (Dialog::Unsaved(leaving), Answer::Discard) => self.discard(leaving),
            (Dialog::NoCopy(leaving, _), Answer::DiscardForGood) => self.go(leaving),
            (Dialog::Recover(ref list), _) if let Some(copy) = list.chosen() => match answer {
                Answer::Recover => self.ask_to_leave(Leaving::Recover(copy.to_owned())),
                Answer::Discard => self.discard_orphan(copy),
                _ => {}
            },
            (Dialog::Lossy(request, _), Answer::SaveAsRon) => self.save_as_ron(request),
            (Dialog::Lossy(request, _), Answer::WriteAnyway) => self.save(SaveRequest { may_lose: true, ..request }),
            (Dialog::Replace(request, _) | Dialog::Changed(request, _), Answer::Replace) => {
                self.save(SaveRequest { may_replace: true, ..request });
            }
            (Dialog::Replace(request, _) | Dialog::Changed(request, _), Answer::UseAnotherName) => {
                self.ask_for_another_name(request);
            }
            (Dialog::NotStored(_), Answer::Download) => self.download(Format::Ron),
            (Dialog::Browse(browser), Answer::Open | Answer::Save) => self.choose_file(browser),
            (Dialog::Browse(_), Answer::Pick) => self.page.iter().for_each(|page| page.pick_file()),
            (Dialog::Waiting(_, browser), Answer::UseOwnList) => self.dialog = Some(Dialog::Browse(browser)),
            (dialog, answer) => self.conclude_about_kept(dialog, answer),
        }
    }
}

fn if_replaced(can_be_copied: bool) -> String {
    if can_be_copied {
        format!("If you replace it, {WHERE_IT_GOES}")
    } else {
        "It cannot be read, so no copy of it is kept if you replace it.".to_owned()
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

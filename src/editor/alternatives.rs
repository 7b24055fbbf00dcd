//! The generator in the editor, for either mode: its work in the background, and its alternatives.

use bevy_egui::egui::{self, Button, ProgressBar, Rect, RichText, Sense, StrokeKind, Ui, vec2};
use upbeat_editor::{Editable, History};
use upbeat_pixels::palette::*;

use super::style::{line, shade};
use super::workspace::Workspace;
use crate::background::Job;

/// The label of the step that puts an alternative in place.
const REGENERATE: &str = "Regenerate";

/// Versions of a draft `D`, from a job that gives them as `V`.
pub struct Alternatives<V, D> {
    job: Option<Job<Vec<V>>>,
    /// Each with a few words on what it holds.
    drafts: Vec<(String, D)>,
    /// The draft that they were made from.
    original: Option<D>,
    current: Current,
    /// The revision of the history that the job began at, and that `current` is true of.
    revision: u64,
}

/// Which version the history's draft is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Current {
    Original,
    Alternative(usize),
    /// An alternative would take the later edits away, so none is offered until they are undone.
    Edited,
}

impl<V, D> Default for Alternatives<V, D> {
    fn default() -> Self {
        Self { job: None, drafts: Vec::new(), original: None, current: Current::Original, revision: 0 }
    }
}

impl<V: Send + 'static, D: Editable> Alternatives<V, D> {
    pub fn start(&mut self, job: Job<Vec<V>>, history: &History<D>, workspace: &mut Workspace) {
        *self = Self { job: Some(job), revision: history.revision(), ..Self::default() };
        workspace.say("Generating…");
        if workspace.is_cramped {
            workspace.tab = super::workspace::Section::Generator;
        }
    }

    /// Puts the first in place once they have come. `describe` makes each of the draft that is there.
    pub fn collect(
        &mut self,
        history: &mut History<D>,
        workspace: &mut Workspace,
        describe: impl Fn(V, &D) -> (String, D),
    ) {
        self.follow(history, workspace);
        let Some(result) = self.job.as_mut().and_then(Job::take) else { return };
        self.job = None;
        match result {
            Ok(versions) => {
                workspace.say(format!("Proven alternatives: {}. Click one to use it.", versions.len()));
                self.drafts = versions.into_iter().map(|version| describe(version, history.draft())).collect();
                self.original = Some(history.draft().clone());
                self.adopt(0, history);
            }
            Err(fault) => workspace.refuse(&fault),
        }
    }

    pub fn drafts(&self) -> impl Iterator<Item = &D> {
        self.drafts.iter().map(|named| &named.1)
    }

    fn adopt(&mut self, index: usize, history: &mut History<D>) {
        history.edit(REGENERATE, |draft| draft.clone_from(&self.drafts[index].1));
        (self.current, self.revision) = (Current::Alternative(index), history.revision());
    }

    /// Takes note of an edit, an undo or a redo.
    fn follow(&mut self, history: &History<D>, workspace: &mut Workspace) {
        if std::mem::replace(&mut self.revision, history.revision()) == history.revision() {
            return;
        }
        if self.job.take().is_some() {
            workspace.say("The level changed, so the generator stopped.");
        }
        let draft = history.draft();
        let in_place = self.drafts().position(|alternative| alternative == draft);
        self.current = match in_place {
            Some(index) => Current::Alternative(index),
            None if self.original.as_ref() == Some(draft) => Current::Original,
            None => Current::Edited,
        };
    }

    /// `draw` fills a rectangle of the `height` that it asks for with one of them.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        (history, workspace): (&mut History<D>, &mut Workspace),
        height: f32,
        mut draw: impl FnMut(&egui::Painter, Rect, &D),
    ) {
        self.follow(history, workspace);
        if let Some(job) = &self.job {
            ui.add(ProgressBar::new(job.share_done()).animate(true));
            if ui.button("Cancel").clicked() {
                self.job = None;
                workspace.say("Cancelled.");
            }
        }
        if self.current == Current::Edited && !self.drafts.is_empty() {
            ui.weak("The alternatives come back when the level is as they left it.");
            return;
        }
        let (lettered, mut clicked) = ((0..self.drafts.len()).zip('A'..), None);
        // The pictures of a long level may not all be in view.
        ui.horizontal(|ui| {
            for (index, letter) in lettered.clone() {
                let button =
                    ui.add(Button::new(format!("Use {letter}")).selected(self.current == Current::Alternative(index)));
                clicked = clicked.or(workspace.mark(&format!("use {letter}"), &button).then_some(index));
            }
        });
        for (index, letter) in lettered {
            let ((words, draft), is_chosen) = (&self.drafts[index], self.current == Current::Alternative(index));
            ui.label(RichText::new(format!("{letter}: {words}")).color(shade(if is_chosen { MINT } else { CLOUD })));
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
            if clicked == Some(index) {
                response.scroll_to_me(None);
            }
            if ui.is_rect_visible(rect) {
                draw(&ui.painter_at(rect), rect, draft);
            }
            let plain = if response.hovered() { WHITE } else { DUSK };
            ui.painter().rect_stroke(rect, 0.0, line(2.0, if is_chosen { MINT } else { plain }), StrokeKind::Inside);
            clicked = clicked.or(workspace.mark(&format!("alternative {letter}"), &response).then_some(index));
        }
        if let Some(index) = clicked {
            // Trying each in turn is one step, not several.
            if self.original.as_ref() != Some(history.draft()) && history.last_label() == Some(REGENERATE) {
                history.undo();
            }
            self.adopt(index, history);
        }
    }
}

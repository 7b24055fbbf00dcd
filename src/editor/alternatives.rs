//! The generator in the editor, for either mode: what it aims at, its work in the background, and its alternatives.

use bevy_egui::egui::{self, Button, Pos2, ProgressBar, Rect, RichText, Sense, Slider, StrokeKind, Ui, vec2};
use upbeat_editor::{Editable, History};
use upbeat_evolve::{Curve, Difficulty, Target};
use upbeat_levels::{Document, Locks};
use upbeat_pixels::palette::*;

use super::desk::Desk;
use super::style::{line, shade};
use crate::background::Job;

/// A drawn curve has a value for about this many columns.
const CURVE_STEP: i32 = 10;
/// The label of the step that puts an alternative in place.
const REGENERATE: &str = "Regenerate";

/// The challenge that the generator and the critic aim at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aim {
    pub m: Difficulty,
    pub curve: Curve,
}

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

impl Default for Aim {
    fn default() -> Self {
        Self { m: Difficulty::nearest(5.0), curve: Curve::default() }
    }
}

impl Aim {
    /// The one that was saved with a level, or else the M that it was made at.
    pub fn of(document: &Document, locks: &Locks) -> Self {
        match (locks.aim.clone(), document.m()) {
            (Some((m, curve)), _) => Self { m, curve },
            (None, Some(m)) => Self { m, ..Self::default() },
            (None, None) => Self::default(),
        }
    }

    pub fn parts(&self) -> (Difficulty, Curve) {
        (self.m, self.curve.clone())
    }

    pub fn target(&self) -> Target {
        self.curve.target(self.m)
    }

    /// Bends the curve of M, along a line between two points given as (share of the level, M).
    pub fn draw_curve(&mut self, width: i32, from: (f64, f64), to: (f64, f64)) {
        let (steps, before) = (f64::from((width / CURVE_STEP).clamp(4, 200)), self.target());
        let (first, last) = ((from.0 * steps).round(), (to.0 * steps).round());
        let value = |step: f64| match (step - first) / (last - first) {
            _ if step == last => to.1,
            along @ 0.0..=1.0 => from.1 + along * (to.1 - from.1),
            _ => before.at(step / steps),
        };
        self.curve = Curve::Values((0..=steps as i32).map(|step| Difficulty::nearest(value(step.into()))).collect());
    }

    pub fn show(&mut self, ui: &mut Ui, marks: &mut Vec<(String, Pos2)>) {
        let mut m = self.m.get();
        let slider = ui.add(Slider::new(&mut m, 1.0..=12.0).step_by(0.5).text("M"));
        if slider.on_hover_text("The difficulty: how much challenge comes between two rests").changed() {
            self.m = Difficulty::nearest(m);
            self.curve = if matches!(self.curve, Curve::Values(_)) { Curve::Flat } else { self.curve.clone() };
        }
        ui.horizontal_wrapped(|ui| {
            for (curve, name) in [(Curve::Flat, "flat"), (Curve::Rising, "rising"), (Curve::Peak, "peak")] {
                let button = ui.selectable_value(&mut self.curve, curve, name);
                marks.push((
                    name.to_owned(),
                    button.on_hover_text("How M goes, from the start to the end").rect.center(),
                ));
            }
        });
    }
}

impl<V, D> Default for Alternatives<V, D> {
    fn default() -> Self {
        Self { job: None, drafts: Vec::new(), original: None, current: Current::Original, revision: 0 }
    }
}

impl<V: Send + 'static, D: Editable> Alternatives<V, D> {
    pub fn start(&mut self, job: Job<Vec<V>>, history: &History<D>, desk: &mut Desk) {
        *self = Self { job: Some(job), revision: history.revision(), ..Self::default() };
        desk.say("Generating…");
        if desk.is_cramped {
            desk.tab = super::bench::Section::Generator;
        }
    }

    /// Puts the first in place once they have come. `describe` makes each of the draft that is there.
    pub fn collect(&mut self, history: &mut History<D>, desk: &mut Desk, describe: impl Fn(V, &D) -> (String, D)) {
        self.follow(history, desk);
        let Some(result) = self.job.as_mut().and_then(Job::take) else { return };
        self.job = None;
        match result {
            Ok(versions) => {
                desk.say(format!("Proven alternatives: {}. Click one to use it.", versions.len()));
                self.drafts = versions.into_iter().map(|version| describe(version, history.draft())).collect();
                self.original = Some(history.draft().clone());
                self.adopt(0, history);
            }
            Err(fault) => desk.refuse(&fault),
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
    fn follow(&mut self, history: &History<D>, desk: &mut Desk) {
        if std::mem::replace(&mut self.revision, history.revision()) == history.revision() {
            return;
        }
        if self.job.take().is_some() {
            desk.say("The level changed, so the generator stopped.");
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
        (history, desk): (&mut History<D>, &mut Desk),
        height: f32,
        mut draw: impl FnMut(&egui::Painter, Rect, &D),
    ) {
        self.follow(history, desk);
        if let Some(job) = &self.job {
            ui.add(ProgressBar::new(job.share_done()).animate(true));
            if ui.button("Cancel").clicked() {
                self.job = None;
                desk.say("Cancelled.");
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
                clicked = clicked.or(desk.mark(&format!("use {letter}"), &button).then_some(index));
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
            clicked = clicked.or(desk.mark(&format!("alternative {letter}"), &response).then_some(index));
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

//! The generator in the editor: what it is asked for, its work in the background, and its alternatives.

use std::ops::Range;

use bevy_egui::egui::{ProgressBar, Sense, Slider, StrokeKind, Ui, vec2};
use upbeat_editor::Area;
use upbeat_evolve::{Curve, Difficulty, Target};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Method, ProvenLevel, Request};
use upbeat_work::Revise;

use super::Editor;
use super::pictures::miniature;
use super::style::{heading, line};
use crate::background::Job;
use crate::generation::fresh_seed;

/// A drawn curve has a value for about this many columns.
const CURVE_STEP: i32 = 10;

pub struct Generator {
    pub m: Difficulty,
    pub curve: Curve,
    method: Method,
    job: Option<Job<Vec<ProvenLevel>>>,
    alternatives: Vec<ProvenLevel>,
    chosen: usize,
    /// The columns being made.
    columns: Range<i32>,
    /// The job and the alternatives hold only while the draft is at this revision.
    revision: u64,
}

impl Default for Generator {
    fn default() -> Self {
        let (curve, method, job, alternatives, chosen, columns, revision) = Default::default();
        Self { m: Difficulty::nearest(5.0), curve, method, job, alternatives, chosen, columns, revision }
    }
}

impl Generator {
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
}

impl Editor {
    pub(super) fn regenerate(&mut self, area: Area) {
        let (draft, generator) = (self.history.draft(), &mut self.generator);
        let mut request = Request::new(fresh_seed(), generator.m);
        (request.method, request.curve) = (generator.method, generator.curve.clone());
        request.library = (generator.method == Method::Chunks).then(|| self.shelf.library.clone());
        let free = draft.level().cells().map(|(at, _)| at).filter(|&at| area.contains(at) && !draft.is_locked(at));
        generator.job = Some(Job::compute(Revise(draft.level().clone(), free.collect(), request)));
        (generator.alternatives, generator.columns, generator.revision) =
            (Vec::new(), area.columns(), self.history.revision());
        self.status = "Generating…".to_owned();
    }

    pub(super) fn collect_alternatives(&mut self) {
        let generator = &mut self.generator;
        if generator.revision != self.history.revision() {
            generator.alternatives.clear();
            if generator.job.take().is_some() {
                self.status = "The level changed, so the generator stopped.".to_owned();
            }
        }
        let Some(result) = generator.job.as_mut().and_then(Job::take) else { return };
        generator.job = None;
        match result {
            Ok(alternatives) => {
                self.status = format!("Proven alternatives: {}. Click one to use it.", alternatives.len());
                generator.alternatives = alternatives;
                self.adopt(0);
            }
            Err(fault) => self.status = fault,
        }
    }

    fn adopt(&mut self, index: usize) {
        let level = self.generator.alternatives[index].level().clone();
        self.history.edit("Regenerate", |draft| draft.replace(level));
        (self.generator.chosen, self.generator.revision) = (index, self.history.revision());
    }

    pub(super) fn generator_panel(&mut self, ui: &mut Ui) {
        heading(ui, "Generator");
        let (mut m, generator) = (self.generator.m.get(), &mut self.generator);
        ui.horizontal_wrapped(|ui| {
            ui.selectable_value(&mut generator.method, Method::Rhythm, "evolution");
            ui.selectable_value(&mut generator.method, Method::Chunks, "chunks");
        });
        if ui.add(Slider::new(&mut m, 1.0..=12.0).step_by(0.5).text("M")).changed() {
            generator.m = Difficulty::nearest(m);
            generator.curve =
                if matches!(generator.curve, Curve::Values(_)) { Curve::Flat } else { generator.curve.clone() };
        }
        ui.horizontal_wrapped(|ui| {
            for (curve, name) in [(Curve::Flat, "flat"), (Curve::Rising, "rising"), (Curve::Peak, "peak")] {
                ui.selectable_value(&mut generator.curve, curve, name);
            }
            ui.label("or drawn").on_hover_text("Drag on the graph of rhythm groups to draw the curve of M");
        });
        ui.horizontal_wrapped(|ui| {
            ["Regenerate selection", "Lock", "Unlock", "Fill in the unlocked"].map(|name| self.button(ui, name, false))
        });
        if let Some(job) = &self.generator.job {
            ui.add(ProgressBar::new(job.share_done()).animate(true));
            if ui.button("Cancel").clicked() {
                (self.generator.job, self.status) = (None, "Cancelled.".to_owned());
            }
        }
        for index in 0..self.generator.alternatives.len() {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 48.0), Sense::click());
            miniature(ui.painter(), rect, self.generator.alternatives[index].level(), self.generator.columns.clone());
            let edge = if index == self.generator.chosen {
                MINT
            } else if response.hovered() {
                WHITE
            } else {
                DUSK
            };
            ui.painter().rect_stroke(rect, 0.0, line(2.0, edge), StrokeKind::Inside);
            // Trying each in turn is one step, not several.
            if response.clicked() && self.generator.revision == self.history.revision() {
                self.history.undo();
                self.adopt(index);
            }
        }
    }
}

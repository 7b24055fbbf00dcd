//! The difficulty that the designer has chosen for a level.

use bevy_egui::egui::{Pos2, Slider, Ui};
use upbeat_evolve::{Curve, Difficulty, Target};
use upbeat_levels::{Document, Locks};

/// A drawn curve has a value for about this many columns.
const CURVE_STEP: i32 = 10;

/// The challenge that the generator and the critic aim at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Aim {
    pub m: Difficulty,
    pub curve: Curve,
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

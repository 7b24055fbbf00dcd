//! How the critic speaks, in either mode: the verdict first, and then numbered advice.

use bevy_egui::egui::{self, Align2, FontId, Pos2, RichText, Ui};
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use super::desk::Desk;
use super::style::{line, shade};
use crate::background::Job;
use crate::states::TICKS_A_SECOND;

/// The verdict, as it is shown.
pub struct Headline {
    pub words: String,
    pub colour: Rgba,
}

/// What can be asked of a piece of advice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wish {
    Fix,
    Show,
}

/// A job, and then its result.
pub struct Finding<T> {
    job: Option<Job<T>>,
    pub found: Option<T>,
}

impl<T> Default for Finding<T> {
    fn default() -> Self {
        Self { job: None, found: None }
    }
}

impl<T: Send + 'static> Finding<T> {
    pub fn by(job: Job<T>) -> Self {
        Self { job: Some(job), found: None }
    }

    /// The result, in the one frame in which it arrives.
    pub fn arrival(&mut self) -> Option<&T> {
        self.found = self.job.as_mut()?.take()?.ok();
        self.job = None;
        self.found.as_ref()
    }

    pub fn is_looking(&self) -> bool {
        self.job.is_some()
    }
}

impl Headline {
    pub fn new(words: impl Into<String>, colour: Rgba) -> Self {
        Self { words: words.into(), colour }
    }

    /// Before there is a verdict.
    pub fn pending(is_looking: bool) -> Self {
        if is_looking { Self::new("Still looking…", MIST) } else { Self::new("Could not tell", GOLD) }
    }

    pub fn winnable(ticks: usize) -> Self {
        Self::new(format!("Winnable, in {:.1} s", ticks as f64 / TICKS_A_SECOND), LIME)
    }

    pub fn text(&self) -> RichText {
        RichText::new(&self.words).color(shade(self.colour))
    }
}

/// `fix` is the label of the button for its fix, if it has one. `more` adds to it, above the buttons.
pub fn advice(
    ui: &mut Ui,
    desk: &mut Desk,
    (number, words): (usize, &str),
    fix: Option<&str>,
    more: impl FnOnce(&mut Ui),
) -> Option<Wish> {
    ui.separator();
    ui.label(format!("{number}. {words}"));
    more(ui);
    let buttons = ui.horizontal_wrapped(|ui| {
        let is_fixed = fix.is_some_and(|label| desk.mark("fix", &ui.add(egui::Button::new(label).wrap())));
        let is_shown = desk.mark("show", &ui.button("Show"));
        is_fixed.then_some(Wish::Fix).or(is_shown.then_some(Wish::Show))
    });
    buttons.inner
}

/// The number of a piece of advice, at its place.
pub fn badge(onto: &egui::Painter, middle: Pos2, number: usize) {
    onto.circle(middle, 9.0, shade(GOLD), line(1.5, INK));
    onto.text(middle, Align2::CENTER_CENTER, number, FontId::proportional(13.0), shade(INK));
}

//! How the critic speaks, in either mode: the verdict first, and then numbered advice.

use bevy_egui::egui::{self, Align2, FontId, Pos2, RichText, Ui};
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use super::style::{line, shade};
use super::workspace::Workspace;
use crate::states::TICKS_A_SECOND;

/// The verdict, as it is shown.
pub struct Headline {
    pub words: String,
    pub colour: Rgba,
}

/// What can be asked of a piece of advice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AdviceAction {
    Fix,
    Show,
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
    workspace: &mut Workspace,
    (number, words): (usize, &str),
    fix: Option<&str>,
    more: impl FnOnce(&mut Ui),
) -> Option<AdviceAction> {
    ui.separator();
    ui.label(format!("{number}. {words}"));
    more(ui);
    let buttons = ui.horizontal_wrapped(|ui| {
        let is_fixed = fix.is_some_and(|label| workspace.mark("fix", &ui.add(egui::Button::new(label).wrap())));
        let is_shown = workspace.mark("show", &ui.button("Show"));
        is_fixed.then_some(AdviceAction::Fix).or(is_shown.then_some(AdviceAction::Show))
    });
    buttons.inner
}

/// The number of a piece of advice, at its place.
pub fn badge(onto: &egui::Painter, middle: Pos2, number: usize) {
    onto.circle(middle, 9.0, shade(GOLD), line(1.5, INK));
    onto.text(middle, Align2::CENTER_CENTER, number, FontId::proportional(13.0), shade(INK));
}

//! The critic's work in the background, and what it shows: the verdict first, and then advice.

use bevy_egui::egui::{self, Align2, FontId, Pos2, RichText, Ui, vec2};
use upbeat_editor::{Advice, History, Review};
use upbeat_evolve::{FunModel, RhythmGroup, Target};
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Point, Survey, Verdict};
use upbeat_work::{Advise, Judge};

use super::Editor;
use super::pictures::Placing;
use super::style::{heading, line, shade};
use crate::background::Job;

/// All of it is about one revision and one target; a change of either drops it, and cancels its jobs.
#[derive(Default)]
pub struct Critic {
    subject: Option<(u64, Target)>,
    reviewing: Option<Job<Review>>,
    advising: Option<Job<Vec<Advice>>>,
    pub review: Option<Review>,
    pub groups: Vec<RhythmGroup>,
    advice: Vec<Advice>,
    /// Where the first "Fix" button is.
    first_fix: Option<Pos2>,
}

impl Critic {
    pub fn follow(&mut self, history: &History, target: Target) {
        let (level, subject) = (history.draft().level(), Some((history.revision(), target.clone())));
        if self.subject != subject {
            let groups = Survey::new(level).groups(&FunModel::default(), &target);
            let job = Job::compute(Judge(level.clone()));
            *self = Self { subject, reviewing: Some(job), groups, ..Self::default() };
        }
        if let Some(result) = self.reviewing.as_mut().and_then(Job::take) {
            (self.reviewing, self.review) = (None, result.ok());
            self.advising = self.review.clone().map(|review| Job::compute(Advise(level.clone(), target, review)));
        }
        if let Some(result) = self.advising.as_mut().and_then(Job::take) {
            (self.advising, self.advice) = (None, result.unwrap_or_default());
        }
    }

    /// The places that advice is about.
    pub fn places(&self) -> impl Iterator<Item = Cell> {
        self.advice.iter().map(|advice| advice.at)
    }

    fn furthest(&self) -> Option<Point> {
        match self.review.as_ref()?.verdict {
            Verdict::Unwinnable(point) | Verdict::Unknown(point) => Some(point),
            Verdict::Winnable(_) => None,
        }
    }

    fn verdict(&self) -> (String, Rgba) {
        let column = self.furthest().map_or(0, |point| point.cell().x + 1);
        match self.review.as_ref().map(|review| (&review.verdict, review.route.len())) {
            None if self.reviewing.is_some() => ("Still looking…".to_owned(), MIST),
            None => ("Could not tell".to_owned(), GOLD),
            Some((Verdict::Winnable(_), ticks)) => (format!("Winnable, in {:.1} s", ticks as f32 / 60.0), LIME),
            Some((Verdict::Unwinnable(_), _)) => (format!("Unwinnable: no way past column {column}"), RED),
            Some((Verdict::Unknown(_), _)) => (format!("Could not tell: got to column {column}"), GOLD),
        }
    }

    pub fn draw(&self, onto: &egui::Painter, placing: Placing, shows_route: bool) {
        let place = |point: Point| placing.at(point.pixels().0 / 16.0, point.pixels().1 / 16.0 - 0.4);
        let route = self.review.iter().filter(|_| shows_route).flat_map(|review| review.route.iter().step_by(3));
        for point in route.map(|step| place(step.0)).filter(|&point| onto.clip_rect().contains(point)) {
            onto.circle(point, (placing.side / 12.0).max(1.0), shade(WHITE), line(1.0, faded(INK, 0.6)));
        }
        for point in self.furthest().map(place).into_iter() {
            onto.vline(point.x, onto.clip_rect().y_range(), line(2.0, self.verdict().1));
            onto.circle(point, 6.0, shade(self.verdict().1), line(1.0, INK));
        }
        for (number, at) in (1..).zip(self.places()) {
            let middle = placing.cell(at).center_top() - vec2(0.0, 14.0);
            onto.circle(middle, 10.0, shade(GOLD), line(1.5, INK));
            onto.text(middle, Align2::CENTER_CENTER, number, FontId::proportional(14.0), shade(INK));
        }
    }

    pub fn trace(&self) -> Vec<String> {
        let words = [self.verdict().0].into_iter().chain(self.advice.iter().map(|advice| advice.words.clone()));
        let fix = self.first_fix.into_iter().flat_map(|at| [format!("fix_x={}", at.x), format!("fix_y={}", at.y)]);
        words.map(|words| format!("text={words}")).chain(fix).collect()
    }
}

impl Editor {
    pub(super) fn critic_panel(&mut self, ui: &mut Ui) {
        heading(ui, "Critic");
        let (critic, mut chosen) = (&mut self.critic, None);
        let (words, colour) = critic.verdict();
        ui.label(RichText::new(words).color(shade(colour)).size(14.0));
        if let Some(point) = critic.furthest().filter(|_| ui.small_button("Show the furthest point").clicked()) {
            self.view.look_at(point.cell().x);
        }
        critic.first_fix = None;
        for (number, advice) in (1..).zip(&critic.advice) {
            ui.separator();
            ui.label(format!("{number}. {}", advice.words));
            ui.horizontal(|ui| {
                if let Some(fix) = &advice.fix {
                    let button = ui.button("Fix");
                    critic.first_fix.get_or_insert(button.rect.center());
                    chosen = chosen.take().or(button.clicked().then(|| fix.clone()));
                }
                if ui.button("Show").clicked() {
                    self.view.look_at(advice.at.x);
                }
            });
        }
        if critic.advising.is_some() {
            ui.spinner();
        }
        if let Some(level) = chosen {
            self.history.edit("Fix", |draft| draft.replace(level));
        }
    }
}

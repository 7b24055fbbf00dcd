//! The critic's work on a platformer level, and what it marks there.

use bevy_egui::egui::{self, Ui, vec2};
use upbeat_editor::{Advice, History, Review};
use upbeat_evolve::{FunModel, RhythmGroup, Target};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Point, Survey, Verdict};
use upbeat_work::{Advise, Judge};

use super::{PlatformerEditor, fixes};
use crate::background::Job;
use crate::editor::critic::{self, AdviceAction, Headline};
use crate::editor::finding::BackgroundResult;
use crate::editor::pictures::TILE;
use crate::editor::style::{line, shade};
use crate::editor::view::Placing;
use crate::editor::workspace::Workspace;

/// All of it is about one revision and one target; a change of either drops it, and cancels its jobs.
#[derive(Default)]
pub struct Critic {
    subject: Option<(u64, Target)>,
    review: BackgroundResult<Review>,
    advice: BackgroundResult<Vec<Advice>>,
    /// For each piece of advice that has a fix, the words on its button.
    fix_labels: Vec<Option<String>>,
    pub groups: Vec<RhythmGroup>,
    /// The survey of a level whose route winds.
    pub winding: Option<Survey>,
}

impl Critic {
    pub fn follow(&mut self, history: &History, target: Target) {
        let (level, subject) = (history.draft().level(), Some((history.revision(), target.clone())));
        if self.subject != subject {
            let survey = Survey::new(level);
            let groups = survey.groups(&FunModel::default(), &target);
            *self = Self {
                subject,
                review: BackgroundResult::by(Job::compute(Judge(level.clone()))),
                groups,
                winding: (!level.runs_rightwards()).then_some(survey),
                ..Self::default()
            };
        }
        if let Some(review) = self.review.arrival() {
            self.advice = BackgroundResult::by(Job::compute(Advise(level.clone(), target, review.clone())));
        }
        if let Some(advice) = self.advice.arrival() {
            let label = |fix| fixes::label(history.draft(), fix);
            self.fix_labels = advice.iter().map(|advice| advice.fix.as_ref().map(label)).collect();
        }
    }

    pub fn review(&self) -> Option<&Review> {
        self.review.found.as_ref()
    }

    pub fn advice(&self) -> &[Advice] {
        self.advice.found.as_deref().unwrap_or_default()
    }

    fn furthest(&self) -> Option<Point> {
        match self.review()?.verdict {
            Verdict::Unwinnable(point) | Verdict::Unknown(point) => Some(point),
            Verdict::Winnable(_) => None,
        }
    }

    pub fn headline(&self) -> Headline {
        let Some(review) = self.review() else { return Headline::pending(self.review.is_looking()) };
        let place = |Cell { x, y }: Cell| match self.winding {
            Some(_) => format!("column {}, row {}", x + 1, y + 1),
            None => format!("column {}", x + 1),
        };
        match review.verdict {
            Verdict::Winnable(_) => Headline::winnable(review.route.len()),
            Verdict::Unwinnable(at) => Headline::new(format!("Unwinnable: no way past {}", place(at.cell())), RED),
            Verdict::Unknown(at) => Headline::new(format!("Could not tell: got to {}", place(at.cell())), GOLD),
        }
    }

    pub fn draw(&self, onto: &egui::Painter, placing: Placing, shows_route: bool) {
        let place = |point: Point| placing.at(point.pixels().0 / TILE, point.pixels().1 / TILE - 0.4);
        let route = self.review().into_iter().filter(|_| shows_route).flat_map(|review| review.route.iter().step_by(3));
        for point in route.map(|step| place(step.0)).filter(|&point| onto.clip_rect().contains(point)) {
            onto.circle(point, (placing.side / 12.0).max(1.0), shade(WHITE), line(1.0, faded(INK, 0.6)));
        }
        if let Some(point) = self.furthest().map(place) {
            if self.winding.is_none() {
                onto.vline(point.x, onto.clip_rect().y_range(), line(2.0, self.headline().colour));
            }
            onto.circle(point, 6.0, shade(self.headline().colour), line(1.0, INK));
        }
        for (number, advice) in (1..).zip(self.advice()) {
            critic::badge(onto, placing.cell(advice.at).center_top() - vec2(0.0, 14.0), number);
        }
    }
}

impl PlatformerEditor {
    pub(super) fn critic_panel(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        ui.label(self.critic.headline().text().size(14.0));
        if let Some(point) = self.critic.furthest().filter(|_| ui.small_button("Show the furthest point").clicked()) {
            workspace.view.look_at(point.cell().x, point.cell().y);
        }
        for (number, advice) in (1..).zip(self.critic.advice()) {
            let fix = self.critic.fix_labels[number - 1].as_deref();
            match critic::advice(ui, workspace, (number, &advice.words), fix, |_| {}) {
                Some(AdviceAction::Fix) => {
                    self.history.edit("Fix", |draft| advice.fix.iter().for_each(|fix| draft.replace(fix.clone())));
                    workspace.say(format!("Changed the level at column {}. Undo takes it back.", advice.at.x + 1));
                }
                Some(AdviceAction::Show) => workspace.view.look_at(advice.at.x, advice.at.y),
                None => {}
            }
        }
        if self.critic.advice.is_looking() {
            ui.spinner();
        }
    }
}

//! The critic's work on a dungeon: the verdict, the flaws with their orders of play, and challenge along the route.

use bevy_egui::egui::{Align2, FontId, Rect, RichText, Sense, Ui, pos2, vec2};
use upbeat_dungeon::Flaw;
use upbeat_editor::{DungeonDraft, DungeonReview, History, Standing};
use upbeat_evolve::Target;
use upbeat_pixels::palette::*;
use upbeat_work::{Critique, JudgeDungeon};

use super::DungeonEditor;
use crate::background::Job;
use crate::editor::critic::{self, AdviceAction, Headline};
use crate::editor::finding::BackgroundResult;
use crate::editor::style::{line, shade};
use crate::editor::words::sentence;
use crate::editor::workspace::Workspace;

/// The graph of challenge: its height in points, the challenge at its top, and the widest that a room's bar is.
const HEIGHT: f32 = 84.0;
const MOST: f64 = 14.0;
const WIDEST_BAR: f32 = 60.0;
/// The height of its caption, and of the room numbers under its bars.
const LINE: f32 = 12.0;
/// A story longer than this shows only its end, until it is opened.
const LAST_DEEDS: usize = 6;

/// All of it is about one revision and one target; a change of either drops it, and cancels its jobs.
#[derive(Default)]
pub struct Critic {
    subject: Option<(u64, Target)>,
    review: BackgroundResult<DungeonReview>,
    flaws: BackgroundResult<Vec<Flaw>>,
    /// The flaw whose order of play is drawn, if the designer has asked for one.
    shown: Option<usize>,
}

impl Critic {
    pub fn follow(&mut self, history: &History<DungeonDraft>, target: Target) {
        let (dungeon, subject) = (history.draft().dungeon(), Some((history.revision(), target.clone())));
        if self.subject != subject {
            // The flaws do not wait for the verdict, which is slow where the bot gets stuck.
            let review = BackgroundResult::by(Job::compute(JudgeDungeon(dungeon.clone())));
            *self = Self {
                subject,
                review,
                flaws: BackgroundResult::by(Job::compute(Critique(dungeon.clone(), target))),
                shown: None,
            };
        }
        self.review.arrival();
        self.flaws.arrival();
    }

    pub fn review(&self) -> Option<&DungeonReview> {
        self.review.found.as_ref()
    }

    pub fn flaws(&self) -> &[Flaw] {
        self.flaws.found.as_deref().unwrap_or_default()
    }

    pub fn shown(&self) -> Option<&Flaw> {
        self.shown.and_then(|index| self.flaws().get(index)).or(self.flaws().iter().find(|flaw| !flaw.story.is_empty()))
    }

    pub fn headline(&self) -> Headline {
        let Some(review) = self.review() else { return Headline::pending(self.review.is_looking()) };
        match review.standing {
            Standing::Winnable => Headline::winnable(review.ticks),
            Standing::DeadEnd => Headline::new("A player can get stuck", ORANGE),
            Standing::Unwinnable => Headline::new("Unwinnable", RED),
            Standing::Unknown => Headline::new("No win was found", GOLD),
        }
    }
}

fn tell(ui: &mut Ui, story: &[String]) {
    let deed = |ui: &mut Ui, words: &String| _ = ui.label(RichText::new(format!("• {words}")).color(shade(BLUSH)));
    let (earlier, last) = story.split_at(story.len().saturating_sub(LAST_DEEDS));
    if !earlier.is_empty() {
        ui.collapsing("Earlier steps", |ui| earlier.iter().for_each(|words| deed(ui, words)));
    }
    last.iter().for_each(|words| deed(ui, words));
}

impl DungeonEditor {
    pub(super) fn critic_panel(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        ui.label(self.critic.headline().text().size(14.0));
        let is_unexplained = self.critic.flaws.found.as_ref().is_some_and(|flaws| flaws.iter().all(|it| it.is_a_spike));
        if let Some(review) = self.critic.review().filter(|review| is_unexplained && !review.reason.is_empty()) {
            ui.label(sentence(&review.reason));
        }
        let mut asked = None;
        for (index, flaw) in self.critic.flaws().iter().enumerate() {
            let fix = flaw.fix.as_ref().map(|(action, fixed)| {
                let is_pinned = self.history.draft().is_altered_under_a_pin(fixed);
                format!("Fix{}: {action}", if is_pinned { ", changing a pinned room" } else { "" })
            });
            let action = ui.push_id(index, |ui| {
                critic::advice(ui, workspace, (index + 1, &flaw.words), fix.as_deref(), |ui| tell(ui, &flaw.story))
            });
            asked = asked.or(action.inner.map(|action| (action, index, flaw.clone())));
        }
        if self.critic.flaws.is_looking() {
            ui.spinner();
        }
        let Some((action, index, flaw)) = asked else { return };
        self.critic.shown = Some(index);
        if let Some((action, fixed)) = flaw.fix.filter(|_| action == AdviceAction::Fix) {
            self.history.edit("Fix", |draft| *draft = DungeonDraft::new(fixed, draft.pinned().clone()));
            workspace.say(format!("Fixed: {action}."));
        }
        self.go_to(flaw.room, workspace);
    }

    /// A bar for each room of the route, against the line of M. A room's challenge counts on the first visit.
    pub(super) fn challenge_graph(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let (response, onto) = ui.allocate_painter(vec2(ui.available_width(), HEIGHT), Sense::CLICK);
        let (rect, rooms, target) = (response.rect, self.dungeon().rooms(), workspace.aim.target());
        let route = self.critic.review().map_or(&[][..], |review| &review.route);
        let width = (rect.width() / route.len().max(1) as f32).min(WIDEST_BAR);
        let place = |time: usize, m: f64| {
            pos2(
                rect.min.x + time as f32 * width,
                rect.max.y - LINE - (HEIGHT - 2.0 * LINE) * (m / MOST).min(1.0) as f32,
            )
        };
        onto.rect_filled(rect, 0.0, shade(INK));
        for (time, &room) in route.iter().enumerate() {
            let challenge =
                rooms.get(room).filter(|_| !route[..time].contains(&room)).map_or(0.0, |room| room.challenge());
            let bar = Rect::from_min_max(place(time, challenge), place(time + 1, 0.0)).shrink2(vec2(1.0, 0.0));
            let is_in_a_spike = self.critic.flaws().iter().any(|flaw| flaw.is_a_spike && flaw.order.contains(&room));
            onto.rect_filled(bar, 0.0, shade(if is_in_a_spike { RED } else { TEAL }));
            onto.text(
                bar.center_bottom(),
                Align2::CENTER_TOP,
                room,
                FontId::proportional(10.0),
                shade(if room == self.room { MINT } else { CLOUD }),
            );
        }
        let along = |time: usize| place(time, target.at(time as f64 / route.len().max(1) as f64));
        onto.line((0..=route.len()).map(along).collect(), line(2.0, GOLD));
        onto.text(
            rect.min + vec2(4.0, 0.0),
            Align2::LEFT_TOP,
            "challenge of each room on the route, against M",
            FontId::proportional(10.0),
            shade(CLOUD),
        );
        let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
        if let Some(&room) = clicked.and_then(|mouse| route.get(((mouse.x - rect.min.x) / width) as usize)) {
            self.go_to(room, workspace);
        }
    }
}

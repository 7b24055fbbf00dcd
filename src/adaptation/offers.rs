//! The lines at the foot of the picture that offer help, and the presses that accept them.

use bevy::prelude::*;
use upbeat_pixels::palette::{ICE, LEMON};
use upbeat_pixels::{Rgba, font};

use super::demonstration::READING;
use super::{Adaptation, ask_for_ghost, can_ask_for_ghost};
use crate::bindings::{Action, Device};
use crate::dungeon;
use crate::input::Controls;
use crate::notices::Notices;
use crate::session::{HeroStatus, Session};
use crate::store::{Policy, Settings};
use crate::theme::{Align, Layer, Painter};

/// Seconds for which the lines are shown after a respawn. They are also shown while the hero stands still or is stuck.
pub const OFFER_SECONDS: f32 = 8.0;
/// Seconds for which they stay after that.
const LINGERING: f32 = 1.5;
/// In a fight, a shorter stillness than this many seconds is only waiting for an opening.
const IDLE_IN_A_FIGHT: f32 = 3.0;
/// Pixels: of a line's panel, round its words, and under it.
const HEIGHT: i32 = 15;
const PADDING: IVec2 = IVec2::new(6, 4);
const MARGIN: i32 = 2;
/// A finger may miss a line by this many pixels above or below.
const FINGER: i32 = 6;

/// Lays lines out from the foot upwards.
struct Lines<'a> {
    painter: &'a mut Painter,
    controls: &'a Controls,
    settings: &'a Settings,
    /// The middle of the next line's lower edge.
    foot: IVec2,
}

pub fn show(
    mut adaptation: ResMut<Adaptation>,
    (session, hero): (Res<Session>, Res<HeroStatus>),
    (settings, controls): (Res<Settings>, Res<Controls>),
    (above, time, notices): (Option<Res<dungeon::Play>>, Res<Time>, Res<Notices>),
    mut painter: ResMut<Painter>,
) {
    if session.run.is_won {
        return;
    }
    let is_idle = matches!(hero.pose, "idle" | "hurt");
    adaptation.idle_for = if is_idle { adaptation.idle_for + time.delta_secs() } else { 0.0 };
    let is_in_danger = above.as_ref().is_some_and(|play| play.is_dangerous());
    let is_waiting = if is_in_danger { adaptation.idle_for > IDLE_IN_A_FIGHT } else { hero.pose == "idle" };
    let least = if is_waiting || adaptation.coach.is_stuck() { LINGERING } else { 0.0 };
    adaptation.offering_for = (adaptation.offering_for - time.delta_secs()).max(least);
    let is_shown = adaptation.offering_for > 0.0 && settings.easing != Policy::Off && !adaptation.is_declined();
    let foot =
        above.as_ref().map_or(IVec2::new(painter.size.x / 2, painter.size.y), |play| play.foot_of_view(&painter));
    let foot = foot - IVec2::Y * MARGIN;
    let mut lines = Lines { painter: &mut painter, controls: &controls, settings: &settings, foot };
    adaptation.is_offering = is_shown && adaptation.removal().is_some();
    if let Some(removal) = adaptation.removal()
        && lines.offer(Action::Help, removal, is_shown.then_some(LEMON))
        && let Some(pending) = &mut adaptation.pending
    {
        pending.is_accepted = true;
    }
    // It waits for its turn, and keeps out of a fight.
    let is_fighting = is_in_danger && !adaptation.coach.is_stuck();
    let is_news = adaptation.coach.suggests_a_ghost() || adaptation.ghost.mentioned_for < READING;
    let can_ask = can_ask_for_ghost(&adaptation, above.as_deref());
    let is_mentioned =
        can_ask && is_shown && is_news && !adaptation.ghost.is_hushed && notices.is_silent() && !is_fighting;
    if is_mentioned {
        adaptation.ghost.mentioned_for += time.delta_secs();
    }
    if can_ask && lines.offer(Action::Ghost, "watch a ghost do it", is_mentioned.then_some(ICE)) {
        ask_for_ghost(&mut adaptation);
    }
}

impl Lines<'_> {
    /// Paints a line, if it has a colour. Says whether its key was pressed, or the line itself was.
    fn offer(&mut self, action: Action, deed: &str, colour: Option<Rgba>) -> bool {
        let is_pressed = self.controls.pressed(action);
        let Some(colour) = colour else { return is_pressed };
        let is_touch = self.controls.device == Device::Touch;
        let words = match self.settings.bindings.names(action, self.controls.device).first() {
            _ if is_touch => format!("Tap here to {deed}"),
            Some(key) => format!("Press {key} to {deed}"),
            None => format!("Pause to {deed}"),
        };
        let (half, reach) = (font::width(&words) / 2 + PADDING.x, if is_touch { FINGER } else { 0 });
        let panel = IRect::new(self.foot.x - half, self.foot.y - HEIGHT, self.foot.x + half, self.foot.y);
        self.painter.cover(panel);
        self.painter.on(Layer::Hud).panel(panel.min.x, panel.min.y, panel.width(), panel.height());
        self.painter.text(&words, self.foot.x, panel.min.y + PADDING.y, Align::Centre, colour);
        self.foot.y -= HEIGHT + MARGIN + 2 * reach;
        let is_under_pointer = self.controls.pointer.is_some_and(|at| panel.inflate(reach).contains(at));
        is_pressed || (self.controls.clicked && is_under_pointer)
    }
}

//! The camera: it looks ahead of the hero, and moves up and down only when it must.

use bevy::prelude::*;
use upbeat_platformer::PIXEL;

use super::Play;
use super::tiles::APRON;
use crate::session::{Purpose, Session};
use crate::theme::{Effects, Painter};

/// Pixels that the view leads by at a walk. A run leads by half as much again.
const LEAD: f32 = 44.0;

#[derive(Resource, Default)]
pub struct View {
    /// How far the middle of the view is ahead of the hero, and the row at its top; none until first aimed.
    aim: Option<Vec2>,
    lead_wanted: f32,
}

pub fn aim(
    (play, session): (Res<Play>, Res<Session>),
    mut view: ResMut<View>,
    mut painter: ResMut<Painter>,
    mut effects: ResMut<Effects>,
    time: Res<Time>,
    fixed: Res<Time<Fixed>>,
) {
    let (hero, size) = (play.hero_at(fixed.overstep_fraction()), painter.size.as_vec2());
    let level = IVec2::new(play.stage.level().width(), play.stage.level().height()).as_vec2() * 16.0;
    let speed = play.state.hero.body.vx as f32 / PIXEL as f32;
    if play.state.tick == 0 {
        *view = View { aim: None, lead_wanted: LEAD };
    } else if speed.abs() > 1.0 {
        // Turning back for a moment should not swing the view all the way round.
        view.lead_wanted = LEAD * (0.5 + speed.abs() / 3.0) * if speed > 0.0 { 1.0 } else { -0.4 };
    }
    // Behind the title, the hero keeps to the left of the menu.
    if session.purpose == Purpose::Backdrop {
        view.lead_wanted = size.x * 0.38;
    }
    let lowest = (level.y - size.y).max((level.y - size.y + 16.0 * APRON as f32).min(0.0));
    let top = view.aim.map_or(hero.y - size.y * 0.6, |aim| aim.y);
    let top = top.max(hero.y + 112.0 - size.y).min(hero.y - 64.0).max(lowest.min(0.0)).min(lowest);
    let wanted = Vec2::new(view.lead_wanted, top);
    let ease = 1.0 - (Vec2::new(-1.8, -7.0) * time.delta_secs()).exp();
    let aim = view.aim.map_or(wanted, |aim| aim + (wanted - aim) * ease);
    view.aim = Some(aim);
    // The hero and the lead are rounded apart, or the hero would jitter against the view.
    let left = hero.x.round() + (aim.x - size.x / 2.0).round();
    let left = if level.x < size.x { (level.x - size.x) / 2.0 } else { left.clamp(0.0, level.x - size.x) };
    painter.origin = Vec2::new(left, aim.y).round().as_ivec2() + effects.jolt();
}

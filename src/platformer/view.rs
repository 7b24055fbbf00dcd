//! The camera: it looks ahead of the hero, keeps to the floor that it last stood on, and shows a drop before it comes.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level, PIXEL};

use super::{APRON, Play};
use crate::session::{Purpose, Session};
use crate::theme::{Effects, Painter};

/// Pixels that the view leads by at a walk. A run leads by half as much again.
const LEAD: f32 = 44.0;
/// The floor that the hero stands on is this share of the way down the view.
const HORIZON: f32 = 0.6;
/// The hero's feet keep these many pixels from the view's top, and from its bottom.
const ABOVE: f32 = 60.0;
const BELOW: f32 = 80.0;
/// Floors are looked for this many columns ahead and rows down, and are shown this far above the view's bottom.
const AHEAD: i32 = 9;
const DEEPEST: i32 = 9;
const UNDER_A_LANDING: f32 = 20.0;
/// How fast the lead, the row, and a move to or from an arena settle, in e-foldings a second.
const SETTLING: Vec2 = Vec2::new(1.8, 6.0);
const FRAMING: f32 = 3.0;

#[derive(Resource, Default)]
pub struct View {
    /// How far the middle of the view is ahead of the hero, and the row at its top; none until first aimed.
    aim: Option<Vec2>,
    lead_wanted: f32,
    /// The top that suits the floor where the hero last stood.
    resting: Option<f32>,
    /// The middle of the last arena, and how far the view has gone over to it, from 0 to 1.
    arena: (f32, f32),
    /// The tick on which the hero last appeared.
    arrived: u32,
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
    if play.state.tick == 0 || play.arrived != view.arrived {
        *view = View { lead_wanted: LEAD, arrived: play.arrived, ..default() };
    } else if speed.abs() > 1.0 {
        // Turning back for a moment should not swing the view all the way round.
        view.lead_wanted = LEAD * (0.5 + speed.abs() / 3.0) * if speed > 0.0 { 1.0 } else { -0.4 };
    }
    // Behind the title, the hero keeps to the left of the menu.
    if session.purpose == Purpose::Backdrop {
        view.lead_wanted = size.x * 0.38;
    }
    let lowest = (level.y - size.y).max((level.y - size.y + 16.0 * APRON as f32).min(0.0));
    if play.state.hero.grounded || view.resting.is_none() {
        let way = if view.lead_wanted < 0.0 { -1 } else { 1 };
        let landing = lowest_landing(play.stage.level(), play.state.hero.body.feet().cell(), way);
        view.resting = Some((hero.y - size.y * HORIZON).max(16.0 * landing as f32 + UNDER_A_LANDING - size.y));
    }
    let top = view.resting.unwrap_or_default().max(hero.y + BELOW - size.y).min(hero.y - ABOVE);
    let wanted = Vec2::new(view.lead_wanted, top.max(lowest.min(0.0)).min(lowest));
    let ease = 1.0 - (-SETTLING * time.delta_secs()).exp();
    let aim = view.aim.map_or(wanted, |aim| aim + (wanted - aim) * ease);
    view.aim = Some(aim);
    // The hero and the lead are rounded apart, or the hero would jitter against the view.
    let left = hero.x.round() + (aim.x - size.x / 2.0).round();
    let arena = play.stage.arena(&play.state).map(|columns| 8.0 * (columns.start() + columns.end() + 1) as f32);
    let framed =
        view.arena.1 + (f32::from(arena.is_some()) - view.arena.1) * (1.0 - (-FRAMING * time.delta_secs()).exp());
    view.arena = (arena.unwrap_or(view.arena.0), framed);
    let left = left + ((view.arena.0 - size.x / 2.0 - left) * framed).round();
    let left = if level.x < size.x { (level.x - size.x) / 2.0 } else { left.clamp(0.0, level.x - size.x) };
    painter.origin = Vec2::new(left, aim.y).round().as_ivec2() + effects.jolt();
}

/// The lowest row in which the hero could land in the next few columns: on a tile, or on a device.
fn lowest_landing(level: &Level, hero: Cell, way: i32) -> i32 {
    let (far, rows) = (hero.x + way * AHEAD, hero.y + 1..=hero.y + 1 + DEEPEST);
    let columns = hero.x.min(far)..=hero.x.max(far);
    let tiles = columns.clone().filter_map(|x| rows.clone().find(|&y| level.tile(x, y).is_floor()));
    let decks = level.devices_near(columns).flat_map(|device| device.outline()).map(|(first, _)| first.y);
    tiles.chain(decks.filter(|y| rows.contains(y))).max().unwrap_or(hero.y)
}

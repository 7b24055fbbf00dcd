//! The camera. It keeps the hero's floor low in the view, leads the way that the route goes, and shows a landing before
//! the hero is on its way there.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level, PIXEL, Stance};

use super::backdrop::has_a_ceiling;
use super::{APRON, Play, TILE, foot_of};
use crate::session::{Purpose, Session};
use crate::theme::{Effects, Painter};

/// Pixels that the view leads by at a walk. A run leads by half as much again.
const LEAD: f32 = 44.0;
/// Turning back for a moment should not swing the view all the way round, so against the route it leads by this share.
const LEAD_BACK: f32 = 0.4;
/// The hero's floor is this share of the way down the view. A swimmer or a climber is nearer the middle.
const HORIZON: f32 = 0.79;
const AFLOAT: f32 = 0.6;
/// The view moves to keep the hero's feet these many pixels from its top, and from its bottom.
const ABOVE: f32 = 92.0;
const BELOW: f32 = 44.0;
/// Where the route ahead rises by more rows than these, they are kept this share of the way down.
const STEEP: i32 = 4;
const ON_A_CLIMB: f32 = 0.68;
/// However fast the hero goes they are never nearer than this, so the hero is never under the gauges.
const LEAST_ABOVE: f32 = 68.0;
const LEAST_BELOW: f32 = 36.0;
/// In a long fall the view looks down to where the hero will be in so many ticks.
const FALL_AHEAD: f32 = 22.0;
/// Landings are looked for this many places ahead and rows down, and are shown this far above the view's bottom.
const AHEAD: i32 = 10;
const DEEPEST: i32 = 9;
const UNDER_A_LANDING: f32 = 40.0;
/// A hero who is more rows than these from the route has gone its own way.
const ASTRAY: i32 = 3;
/// Pixels of dark that may show over a ceiling, for the gauges to lie on.
const OVER_A_CEILING: f32 = 20.0;
/// How fast the lead, the row, and a move to or from an arena settle, in e-foldings a second.
const SETTLING: Vec2 = Vec2::new(1.8, 5.0);
const FRAMING: f32 = 3.0;

#[derive(Resource, Default)]
pub struct View {
    /// How far the middle of the view is ahead of the hero, and the row at its top; none until first aimed.
    aim: Option<Vec2>,
    lead_wanted: f32,
    /// The height of the hero's last footing, and the top that suits it.
    resting: Option<(f32, f32)>,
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
    let (hero, size, level) = (play.hero_at(fixed.overstep_fraction()), painter.size.as_vec2(), play.stage.level());
    let (speed, onward) = (play.state.hero.body.vx as f32 / PIXEL as f32, play.onward() as f32);
    if play.state.tick == 0 || play.arrived != view.arrived {
        *view = View { lead_wanted: LEAD * onward, arrived: play.arrived, ..default() };
    } else if speed.abs() > 1.0 {
        let share = if speed * onward > 0.0 { 1.0 } else { LEAD_BACK };
        view.lead_wanted = (LEAD * (0.5 + speed.abs().min(4.0) / 3.0) * share).copysign(speed);
    }
    // Behind the title, the hero keeps to the left of the menu.
    if session.purpose == Purpose::Backdrop {
        view.lead_wanted = size.x * 0.38;
    }
    let wanted = Vec2::new(view.lead_wanted, within(level, size.y, view.top_wanted(&play, hero.y, size.y)));
    let ease = 1.0 - (-SETTLING * time.delta_secs()).exp();
    let mut aim = view.aim.map_or(wanted, |aim| aim + (wanted - aim) * ease);
    aim.y = within(level, size.y, aim.y.max(hero.y + LEAST_BELOW - size.y).min(hero.y - LEAST_ABOVE));
    view.aim = Some(aim);
    // The hero and the lead are rounded apart, or the hero would jitter against the view.
    let left = hero.x.round() + (aim.x - size.x / 2.0).round();
    let arena = play.stage.arena(&play.state).map(|columns| 8.0 * (columns.start() + columns.end() + 1) as f32);
    let framed =
        view.arena.1 + (f32::from(arena.is_some()) - view.arena.1) * (1.0 - (-FRAMING * time.delta_secs()).exp());
    view.arena = (arena.unwrap_or(view.arena.0), framed);
    let (left, width) = (left + ((view.arena.0 - size.x / 2.0 - left) * framed).round(), (level.width() * TILE) as f32);
    let left = if width < size.x { (width - size.x) / 2.0 } else { left.clamp(0.0, width - size.x) };
    painter.origin = Vec2::new(left, aim.y).round().as_ivec2() + effects.jolt();
}

impl View {
    /// The top of a view of this height, for a hero with its feet at that one.
    fn top_wanted(&mut self, play: &Play, feet: f32, height: f32) -> f32 {
        let (hero, level) = (play.state.hero, play.stage.level());
        let showing = |landing: Cell| foot_of(landing).y + UNDER_A_LANDING - height;
        if hero.has_a_footing() || self.resting.is_none() {
            let horizon = if matches!(hero.stance, Stance::Climbing | Stance::Swimming) { AFLOAT } else { HORIZON };
            let landing = lowest_landing(play, if self.lead_wanted < 0.0 { -1 } else { 1 });
            self.resting = Some((feet, (feet - height * horizon).max(showing(landing))));
        }
        let (footing, resting) = self.resting.unwrap_or_default();
        let fall = (hero.body.vy / PIXEL).max(0) as f32 * FALL_AHEAD;
        let looking_down = match floor_below(level, hero.body.feet().cell()) {
            _ if feet <= footing => resting,
            Some(floor) => showing(floor),
            None => feet + fall + BELOW - height,
        };
        let is_on_a_climb = play.route.cell(play.place() + AHEAD).y < hero.body.feet().cell().y - STEEP;
        let above = if is_on_a_climb { height * ON_A_CLIMB } else { ABOVE };
        resting.max(looking_down).max(feet + BELOW - height).min(feet - above)
    }
}

/// The nearest top that shows nothing under the level's foot, and little over its ceiling. An open sky has no limit.
fn within(level: &Level, height: f32, top: f32) -> f32 {
    let spare = (level.height() * TILE) as f32 - height;
    let lowest = spare.max((spare + (TILE * APRON) as f32).min(0.0));
    if has_a_ceiling(level) { top.max(-OVER_A_CEILING) } else { top }.min(lowest)
}

/// Where something let go in a cell would stand, if that is near.
fn floor_below(level: &Level, at: Cell) -> Option<Cell> {
    (at.y..=at.y + DEEPEST).find(|&y| level.tile(at.x, y + 1).is_floor()).map(|y| Cell::new(at.x, y))
}

/// The lowest cell that the hero is soon to stand in, going one way: on the route if it is on that, and else on any
/// tile or device.
fn lowest_landing(play: &Play, way: i32) -> Cell {
    let (level, here, place) = (play.stage.level(), play.state.hero.body.feet().cell(), play.place());
    let is_near = |at: &Cell| (here.y..=here.y + DEEPEST).contains(&at.y);
    let lowest = if (play.route.cell(place).y - here.y).abs() <= ASTRAY {
        let places = if way * play.onward() < 0 { place - AHEAD..=place } else { place..=place + AHEAD };
        places.map(|place| play.route.cell(place)).filter(is_near).max_by_key(|at| at.y)
    } else {
        let columns = here.x.min(here.x + way * AHEAD)..=here.x.max(here.x + way * AHEAD);
        let tiles = columns.clone().filter_map(|x| floor_below(level, Cell::new(x, here.y)));
        let decks = level.devices_near(columns).flat_map(|device| device.outline());
        tiles.chain(decks.map(|(first, _)| Cell::new(first.x, first.y - 1))).filter(is_near).max_by_key(|at| at.y)
    };
    lowest.unwrap_or(here)
}

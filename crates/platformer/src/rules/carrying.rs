//! A crate or a shell is carried while the throw button is held, and thrown when that is let go.
//!
//! A thrown thing passes through the hero, so it is never a step. It breaks on the first wall. A crate then comes back
//! in its cell, so that a wasted one shuts no way.

use super::tuning::*;
use super::{Actor, Body, Event, Input, Load, Point, Role, TickContext, cell_of};
use crate::devices::Bounds;
use crate::{Cell, Tile};

/// A crate can be lifted from this far beside the hero, or further with a fresh press.
const PUSHING: i32 = PIXEL;
const REACHING: i32 = 8 * PIXEL;
/// The speeds of a throw: across and up; and straight up.
const TOSS: (i32, i32) = (1200, 300);
const UPWARD_TOSS: i32 = 1800;
/// Ticks after which a thing that has met no wall breaks all the same.
const LONGEST_FLIGHT: u16 = 110;

impl TickContext<'_> {
    pub(super) fn is_ready_for_a_shell(&self) -> bool {
        self.stage.level().rules.shared_world && self.state.hero.fire_held && self.state.hero.load.is_none()
    }

    pub(super) fn lift_or_toss(&mut self, input: Input) {
        match (self.state.hero.load, input.fire) {
            (None, true) => self.lift_crate(),
            (Some(load), false) => self.toss(load, input.up),
            _ => {}
        }
        self.return_crates();
    }

    /// Of a stack, it takes the upper one.
    fn lift_crate(&mut self) {
        let hero = self.state.hero;
        let reach = HALF_WIDTH + if hero.fire_held { PUSHING } else { REACHING };
        let beside = hero.body.feet().plus(hero.facing() * reach, -GRIP);
        let is_a_crate = |point: &Point| self.stage.tile_at(self.state, *point) == Tile::Crate;
        let Some(point) = [beside.plus(0, -TILE), beside].into_iter().find(is_a_crate) else { return };
        let cell = Cell::new(cell_of(point.x), cell_of(point.y));
        self.stage.change(self.state, cell);
        self.state.lifted.push(cell);
        (self.state.hero.load, self.state.hero.fire_held) = (Some(Load::Crate), true);
        self.events.push(Event::Lifted(Some(cell)));
    }

    fn toss(&mut self, load: Load, is_upwards: bool) {
        let hero = self.state.hero;
        let (vx, vy) = if is_upwards { (0, -UPWARD_TOSS) } else { (hero.facing() * TOSS.0, -TOSS.1) };
        // It is a little wider than the hero, so it leaves from where it is in no wall.
        let middle = Point::foot_of(hero.body.feet().cell()).x;
        let is_clear = !self.stage.blocked(self.state, hero.body.feet(), ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        let x = if is_clear { hero.body.x } else { middle };
        self.state.spawn(Role::Thrown(load), Body { x, y: hero.body.y, vx, vy });
        self.state.hero.load = None;
        self.events.push(Event::Tossed);
    }

    /// Those that are clear of the hero come back once none is carried or in flight.
    fn return_crates(&mut self) {
        let is_in_flight = |actor: &Actor| actor.role == Role::Thrown(Load::Crate);
        let hero = self.state.hero;
        if self.state.lifted.is_empty() || hero.load == Some(Load::Crate) || self.state.actors.iter().any(is_in_flight)
        {
            return;
        }
        let room = hero.bounds().grown(TILE, TILE);
        let is_clear = |cell: &mut Cell| !room.touches(Bounds::standing(Point::foot_of(*cell), TILE / 2, TILE));
        for cell in self.state.lifted.extract_if(.., is_clear).collect::<Vec<_>>() {
            self.stage.restore(self.state, cell);
            self.events.push(Event::Restored(cell));
        }
    }

    pub(super) fn move_thrown(&mut self, thing: &mut Actor, load: Load) {
        let body = &mut thing.body;
        let is_at_a_wall = self.stage.slide(self.state, body, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        body.vy = (body.vy + GRAVITY_FALLING).min(MAX_FALL);
        let rising = -body.vy;
        let has_landed = self.lift_or_sink(body, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        let ahead = body.feet().plus(body.vx.signum() * (ACTOR_HALF_WIDTH + PIXEL), 0);
        let struck = match () {
            () if is_at_a_wall => vec![ahead.plus(0, -1), ahead.plus(0, -ACTOR_HEIGHT)],
            () if rising > 0 && body.vy == 0 && body.vx == 0 => vec![ahead.plus(0, -ACTOR_HEIGHT - rising)],
            () if has_landed && body.vx == 0 => vec![ahead],
            () => Vec::new(),
        };
        for cell in struck.iter().map(|point| Cell::new(cell_of(point.x), cell_of(point.y))) {
            self.break_cracked(cell);
            self.knock(cell);
        }
        thing.timer += 1;
        if !struck.is_empty() || thing.timer > LONGEST_FLIGHT {
            thing.gone = true;
            self.events.push(Event::Shattered(load, thing.body.feet()));
        }
    }
}

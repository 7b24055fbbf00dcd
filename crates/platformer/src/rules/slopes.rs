//! Slopes of 45 degrees, and the hero's slide down them.
//!
//! A body rests on a slope by its uphill corner, so it never overlaps the ground beside the slope's top.

use super::hero::approach;
use super::stage::columns;
use super::tuning::*;
use super::{Blow, Body, Force, Input, Point, Stage, Stance, State, TickContext, cell_of};

/// A slide beats what is this far before the hero.
const SLIDE_REACH: i32 = 4 * PIXEL;

impl Stage {
    /// The highest slope under a body whose middle is at `x`, between two heights: its height there, and its way down.
    #[inline(always)]
    fn slope_between(&self, x: i32, half_width: i32, top: i32, bottom: i32) -> Option<(i32, i32)> {
        let has_one = |x: i32| self.sloped_columns.get(cell_of(x) as usize) == Some(&true);
        let is_by_one = has_one(x - half_width) || has_one(x + half_width - 1);
        is_by_one.then(|| self.highest_slope(x, half_width, top, bottom)).flatten()
    }

    fn highest_slope(&self, x: i32, half_width: i32, top: i32, bottom: i32) -> Option<(i32, i32)> {
        let surface = |column: i32, row: i32| {
            let downhill = self.level().tile(column, row).downhill()?;
            let into = if downhill < 0 { x + half_width - column * TILE } else { (column + 1) * TILE - x + half_width };
            Some(((row + 1) * TILE - into.min(TILE), downhill))
        };
        let rows = cell_of(top - 1)..=cell_of(bottom);
        let surfaces =
            columns(x, half_width).flat_map(|column| rows.clone().filter_map(move |row| surface(column, row)));
        surfaces.filter(|surface| (top..=bottom).contains(&surface.0)).min()
    }

    /// Lifts a body that is about to move sideways onto any slope in its way. Says whether there was room.
    pub(super) fn mount_slope(&self, state: &State, body: &mut Body, half_width: i32, height: i32) -> bool {
        let x = body.x + body.vx;
        let Some((y, _)) = self.slope_between(x, half_width, body.y - body.vx.abs(), body.y - 1) else { return true };
        let has_room = !self.blocked(state, Point { x: body.x, y }, half_width, height);
        if has_room {
            body.y = y;
        }
        has_room
    }

    /// A body that has hardly begun to fall keeps to a floor that drops away under it.
    pub(super) fn sink_among_slopes(&self, state: &State, body: &mut Body, half_width: i32) -> bool {
        let cling = if body.vy <= 2 * GRAVITY_FALLING { body.vx.abs() } else { 0 };
        let mut lower = Body { vy: body.vy + cling, ..*body };
        let is_on_the_flat = self.sink_flat(state, &mut lower, half_width);
        let slope = self.slope_between(body.x, half_width, body.y, lower.y).map(|slope| slope.0);
        match slope.or(is_on_the_flat.then_some(lower.y)) {
            Some(y) => (body.y, body.vy) = (y, 0),
            None => body.y += body.vy,
        }
        slope.is_some() || is_on_the_flat
    }

    /// The way down the slope that a body rests on, if it is not yet wholly on top of it.
    pub(crate) fn downhill_from(&self, body: Body, half_width: i32) -> Option<i32> {
        let (_, downhill) = self.slope_between(body.x, half_width, body.y, body.y)?;
        let under_the_middle = self.level().tile(cell_of(body.x), cell_of(body.y));
        (body.y % TILE != 0 || under_the_middle.downhill().is_some()).then_some(downhill)
    }

    /// Whether there is something to walk on in a column, for feet at this height.
    #[inline(always)]
    pub(super) fn leads_on(&self, state: &State, x: i32, feet: i32) -> bool {
        let is_sloped = |y: i32| self.level().tile(x, y).downhill().is_some();
        self.bears(state, x, cell_of(feet))
            || (self.has_slopes && (cell_of(feet) - 1..=cell_of(feet) + 1).any(is_sloped))
    }

    /// How far below its feet a body on a slope is to be drawn, so that its middle is on the ground.
    pub fn sinking(&self, body: Body) -> i32 {
        let middle = self.slope_between(body.x, 1, body.y, body.y + ACTOR_HALF_WIDTH).map(|slope| slope.0 - body.y);
        let foot = || self.downhill_from(body, HALF_WIDTH).map(|_| (-body.y).rem_euclid(TILE).min(HALF_WIDTH));
        if self.has_slopes && body.vy == 0 { middle.or_else(foot).unwrap_or(0) } else { 0 }
    }
}

impl TickContext<'_> {
    /// Says whether the hero is sliding, and has been moved. A slide goes on through the air while down is held.
    pub(super) fn slide_down(&mut self, input: Input) -> bool {
        let hero = self.state.hero;
        let downhill = self.stage.downhill_from(hero.body, HALF_WIDTH).filter(|_| hero.grounded);
        let is_let_go = hero.grace == 0 && !input.down;
        let is_crawling_up = downhill == Some(-input.across()) && hero.body.vx.abs() < WALK;
        if downhill.is_some() && input.down && !is_crawling_up && !self.is_about_to_jump() {
            self.take_stance(Stance::Sliding);
        } else if hero.stance != Stance::Sliding {
            return false;
        } else if self.is_about_to_jump() || is_let_go || hero.body.vx.abs() < WALK || input.up {
            self.take_stance(Stance::OnFoot);
            return false;
        }
        let hero = &mut self.state.hero;
        hero.body.vx = match downhill {
            Some(way) => approach(hero.body.vx, way * SLOPE_TOP_SPEED, SLOPE_PULL),
            None if hero.grounded => approach(hero.body.vx, 0, SLOPE_DRAG),
            None => hero.body.vx,
        };
        (hero.body.vy, hero.faces_left) = (vertical_speed(hero.body.vy, hero.jumping), hero.body.vx < 0);
        self.travel();
        let hero = self.state.hero;
        self.blow = Some(Blow { by: None, force: Force::Firm, area: hero.bounds().grown(SLIDE_REACH, PIXEL) });
        // The top of a slope is a ramp.
        let was_rising = downhill.is_some_and(|way| way * hero.body.vx < -WALK);
        if was_rising && self.stage.downhill_from(hero.body, HALF_WIDTH).is_none() && !self.is_below_a_slope() {
            self.throw_hero(hero.body.vx.abs());
        }
        true
    }

    /// Whether the next cell goes on rising.
    fn is_below_a_slope(&self) -> bool {
        let hero = self.state.hero;
        let ahead = hero.body.feet().plus(hero.facing() * TILE, -1);
        self.stage.tile_at(self.state, ahead).downhill() == Some(-hero.facing())
    }
}

//! The hero on a ladder, a vine or a rope. All three are climbed in any direction in which they go on.

use super::hero::approach;
use super::tuning::*;
use super::{Body, Input, Point, Stage, Stance, State, TickContext, cell_of};
use crate::Tile;

/// Ticks for which a hero who has jumped off takes no hold.
const LEAVING: u8 = 14;
/// How fast it is drawn to the middle of what it holds, a tick.
const CENTRING: i32 = 3 * PIXEL / 2;

impl Stage {
    /// What a hero with its feet here could hold. A ladder is held until the feet are at its top.
    fn hold_at(&self, state: &State, feet: Point) -> Option<Tile> {
        let (by_hand, by_foot) = (self.tile_at(state, feet.plus(0, -GRIP)), self.tile_at(state, feet.plus(0, -1)));
        by_hand.is_climbable().then_some(by_hand).or((by_foot == Tile::Ladder).then_some(by_foot))
    }

    /// Whether pressing up would make the hero climb.
    pub fn can_climb(&self, state: &State) -> bool {
        self.hold_at(state, state.hero.body.feet()).is_some()
    }

    /// Whether the hero stands on the top of a ladder.
    pub(crate) fn is_on_a_ladder(&self, state: &State) -> bool {
        state.hero.grounded && self.tile_at(state, state.hero.body.feet()) == Tile::Ladder
    }
}

impl TickContext<'_> {
    /// A rope catches a hero in the air unasked, unless it presses down.
    pub(super) fn take_hold(&mut self, input: Input) {
        let hero = self.state.hero;
        if !input.up && !input.down && self.stage.tile_at(self.state, hero.body.feet().plus(0, -GRIP)) != Tile::Rope {
            return;
        }
        let is_wanted = match self.stage.hold_at(self.state, hero.body.feet()) {
            _ if hero.stance == Stance::Climbing || hero.letting_go > 0 => false,
            _ if input.down => self.stage.is_on_a_ladder(self.state),
            Some(Tile::Rope) => input.up || !hero.grounded,
            held => input.up && held.is_some(),
        };
        if is_wanted {
            self.take_stance(Stance::Climbing);
            self.renew_moves();
            let hero = &mut self.state.hero;
            (hero.jumping, hero.is_thrown, hero.buffer, hero.grace) = (false, false, 0, 0);
            (hero.body.vx, hero.body.vy, hero.grounded) = (0, 0, false);
        }
    }

    /// Says whether the hero is climbing, and has been moved.
    pub(super) fn climb(&mut self, input: Input) -> bool {
        let hero = self.state.hero;
        if hero.stance != Stance::Climbing {
            return false;
        }
        let (feet, speed) = (hero.body.feet(), if input.run { FAST_CLAMBER } else { CLAMBER });
        let held = self.stage.hold_at(self.state, feet).or(self.stage.hold_at(self.state, feet.plus(0, 1)));
        self.state.hero.faces_left = if input.across() == 0 { hero.faces_left } else { input.left };
        if hero.buffer > 0 || held.is_none() {
            self.jump_off(input);
            return false;
        }
        self.duck(false);
        self.clamber_upright(input.downwards() * speed);
        let has_climbed = self.state.hero.body.y != feet.y;
        if input.across() != 0 && (!has_climbed || held == Some(Tile::Vine)) {
            self.clamber_across(input.across() * speed);
        } else if held != Some(Tile::Vine) && (has_climbed || input.downwards() != 0 || !self.hangs_from_a_span()) {
            self.shift_across(approach(feet.x, Point::foot_of(feet.cell()).x, CENTRING) - feet.x);
        }
        if input.downwards() == 0 && self.hangs_from_a_span() {
            self.settle_under_span();
        }
        let body = &mut self.state.hero.body;
        (body.vx, body.vy) = (0, 0);
        true
    }

    fn jump_off(&mut self, input: Input) {
        self.take_stance(Stance::OnFoot);
        let hero = &mut self.state.hero;
        if hero.buffer > 0 {
            (hero.letting_go, hero.grace) = (LEAVING, if input.down { 0 } else { GRACE });
            hero.body.vx = input.across() * WALK;
        }
    }

    fn clamber_upright(&mut self, speed: i32) {
        let (hero, stage) = (self.state.hero, self.stage);
        let (feet, next) = (hero.body.feet(), hero.body.feet().plus(0, speed));
        let Point { x, y } = feet;
        let is_at_a_floor =
            cell_of(next.y - 1) > cell_of(y - 1) && stage.tile_at(self.state, next.plus(0, -1)).is_floor();
        let is_at_the_top = speed < 0 && stage.hold_at(self.state, next).is_none();
        if is_at_a_floor {
            self.step_off(Point { x, y: cell_of(next.y - 1) * TILE });
        } else if is_at_the_top && stage.hold_at(self.state, feet) == Some(Tile::Ladder) {
            self.step_off(Point { x, y: cell_of(y - 1) * TILE });
        } else if !is_at_the_top && !stage.blocked(self.state, next, HALF_WIDTH, hero.height()) {
            self.state.hero.body.y = next.y;
        }
    }

    fn step_off(&mut self, feet: Point) {
        if !self.stage.blocked(self.state, feet, HALF_WIDTH, SMALL_HEIGHT) {
            (self.state.hero.body.y, self.state.hero.grounded) = (feet.y, true);
            self.take_stance(Stance::OnFoot);
        }
    }

    /// It leaves what it holds only for more of it, or for a floor. So nobody slips off by pressing on.
    fn clamber_across(&mut self, speed: i32) {
        let grip = self.state.hero.body.feet().plus(0, -GRIP);
        let tile = |down: i32| self.stage.tile_at(self.state, grip.plus(speed.signum() * TILE, down * TILE));
        let goes_on =
            tile(0).is_a_hold() || (!tile(0).is_solid() && (tile(1).is_safe_floor() || tile(2).is_safe_floor()));
        let to_the_middle = cell_of(grip.x) * TILE + TILE / 2 - grip.x;
        self.shift_across(if goes_on { speed } else { to_the_middle.clamp(speed.min(0), speed.max(0)) });
    }

    fn shift_across(&mut self, by: i32) {
        let hero = self.state.hero;
        let mut body = Body { vx: by, ..hero.body };
        self.stage.slide(self.state, &mut body, HALF_WIDTH, hero.height());
        self.state.hero.body = body;
    }

    /// Whether it holds a rope that runs level.
    fn hangs_from_a_span(&self) -> bool {
        let grip = self.state.hero.body.feet().plus(0, -GRIP);
        let is_rope = |across: i32| self.stage.tile_at(self.state, grip.plus(across * TILE, 0)) == Tile::Rope;
        is_rope(0) && (is_rope(-1) || is_rope(1))
    }

    fn settle_under_span(&mut self) {
        let hero = self.state.hero;
        let y = approach(hero.body.y, (cell_of(hero.body.y - GRIP) + 1) * TILE, CENTRING);
        if !self.stage.blocked(self.state, Point { x: hero.body.x, y }, HALF_WIDTH, hero.height()) {
            self.state.hero.body.y = y;
        }
    }
}

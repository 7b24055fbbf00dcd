//! The hero's movement, in the order that it happens.

use super::stage::columns;
use super::tuning::*;
use super::{Body, Event, Form, Hero, Input, Point, Role, Stance, TickContext, cell_of};
use crate::Cell;

pub(super) fn approach(value: i32, target: i32, by: i32) -> i32 {
    value + (target - value).clamp(-by, by)
}

impl TickContext<'_> {
    /// `before` is the hero as the tick began.
    pub(super) fn move_hero(&mut self, input: Input, before: &Hero) {
        self.state.hero.safety = self.state.hero.safety.saturating_sub(1);
        self.note_jump_button(input.jump);
        if self.stage.is_classic {
            self.move_on_foot(input);
        } else {
            self.move_by_any_means(input, before);
        }
    }

    /// It is kept out of line, so that a classic level does not pay for it.
    #[inline(never)]
    fn move_by_any_means(&mut self, input: Input, before: &Hero) {
        self.state.hero.letting_go = self.state.hero.letting_go.saturating_sub(1);
        self.lift_or_toss(input);
        self.take_hold(input);
        self.enter_or_leave_water();
        if self.make_a_move(input) || self.climb(input) || self.swim(input) || self.slide_down(input) {
            self.throw(input.fire);
        } else {
            self.move_on_foot(input);
        }
        self.meet_mark(before);
    }

    #[inline(always)]
    fn move_on_foot(&mut self, input: Input) {
        let cramped = self.duck(input.down);
        self.steer(input, cramped);
        self.jump_or_fall();
        self.throw(input.fire);
        self.travel();
    }

    /// A hero who has lain flat stays ducked where it has no room to stand.
    pub(super) fn take_stance(&mut self, stance: Stance) {
        let was = std::mem::replace(&mut self.state.hero.stance, stance);
        if was != stance {
            (self.state.hero.ducking, self.state.hero.skidding) = (true, false);
            self.duck(false);
            self.events.push(Event::Stance { was, is: stance });
        }
    }

    /// Says whether the hero has no room to stand up.
    #[inline(always)]
    pub(super) fn duck(&mut self, down: bool) -> bool {
        let hero = self.state.hero;
        let cramped = hero.ducking
            && hero.form != Form::Small
            && self.stage.blocked(self.state, hero.body.feet(), HALF_WIDTH, BIG_HEIGHT);
        self.state.hero.ducking = cramped || (down && (hero.grounded || hero.ducking));
        cramped
    }

    pub(super) fn steer(&mut self, input: Input, cramped: bool) {
        let (hero, direction) = (&mut self.state.hero, input.across());
        let crouched = hero.ducking && (hero.grounded || cramped);
        let top = match (crouched, input.run) {
            (true, _) => CRAWL,
            (false, true) => RUN,
            (false, false) => WALK,
        };
        let along = direction * hero.body.vx;
        let rate = match hero.grounded {
            true if along < 0 => SKID,
            true if crouched && hero.body.vx.abs() > CRAWL => SLIDE_DRAG,
            true if direction == 0 => GROUND_DRAG,
            true => GROUND_PUSH,
            false if along < 0 => AIR_TURN,
            false if direction == 0 || along > top => AIR_DRAG,
            false => AIR_PUSH,
        };
        hero.skidding = hero.grounded && along < -SKIDS_FROM;
        hero.body.vx = approach(hero.body.vx, direction * top, rate);
        if direction != 0 {
            hero.faces_left = direction < 0;
        }
    }

    fn note_jump_button(&mut self, held: bool) {
        let hero = &mut self.state.hero;
        hero.buffer = if held && !hero.jump_held { BUFFER } else { hero.buffer.saturating_sub(1) };
        hero.grace = if hero.grounded { GRACE } else { hero.grace.saturating_sub(1) };
        hero.jump_held = held;
        hero.is_thrown &= hero.body.vy < 0;
        hero.jumping &= held || hero.is_thrown;
    }

    /// Whether the jump button has just been pressed, and the hero has only just left a floor, if at all.
    pub(super) fn is_about_to_jump(&self) -> bool {
        self.state.hero.buffer > 0 && self.state.hero.grace > 0
    }

    fn jump_or_fall(&mut self) {
        if self.is_about_to_jump() {
            self.leap(JUMP);
            self.events.push(Event::Jumped);
        } else {
            let hero = &mut self.state.hero;
            hero.body.vy = vertical_speed(hero.body.vy, hero.jumping);
        }
    }

    /// Uses up the press of the jump button. The hero goes on rising while that is held.
    pub(super) fn leap(&mut self, speed: i32) {
        let hero = &mut self.state.hero;
        (hero.body.vy, hero.jumping, hero.grounded, hero.buffer, hero.grace) = (-speed, true, false, 0, 0);
    }

    /// Throws the hero up, whatever the buttons do. A move that comes down on a spring adds to its throw.
    pub(super) fn throw_hero(&mut self, speed: i32) {
        let gain = self.state.hero.doing.filter(|_| speed >= JUMP).map_or(0, |doing| doing.throw_gain());
        self.renew_moves();
        let hero = &mut self.state.hero;
        let body = Body { vy: -speed - gain, ..hero.body };
        *hero = Hero { body, grounded: false, jumping: true, is_thrown: true, aboard: None, grace: 0, ..*hero };
    }

    #[inline(always)]
    fn throw(&mut self, held: bool) {
        let pressed = !std::mem::replace(&mut self.state.hero.fire_held, held) && held;
        let hero = self.state.hero;
        let in_flight = || self.state.actors.iter().filter(|actor| actor.role == Role::Fireball).count();
        if pressed && hero.form == Form::Fire && in_flight() < MAX_FIREBALLS {
            let vx = if hero.faces_left { -FIREBALL } else { FIREBALL };
            let body = Body { x: hero.body.x, y: hero.body.y - hero.height() / HAND_HEIGHT, vx, vy: FIREBALL_TOSS };
            self.state.spawn(Role::Fireball, body);
            self.events.push(Event::Threw);
        }
    }

    /// Moves the hero by its speed, as far as the tiles let it go.
    pub(super) fn travel(&mut self) {
        self.move_across();
        if self.state.hero.body.vy < 0 { self.rise() } else { self.fall() }
    }

    fn move_across(&mut self) {
        let (before, height) = (self.state.hero.body, self.state.hero.height());
        let mut body = before;
        if self.stage.slide(self.state, &mut body, HALF_WIDTH, height) {
            let sunk = body.y.rem_euclid(TILE);
            let stepped = Point { x: before.x + before.vx, y: before.y - sunk };
            if body.vy >= 0 && sunk <= LEDGE_NUDGE && !self.stage.blocked(self.state, stepped, HALF_WIDTH, height) {
                (body.x, body.y) = (stepped.x, stepped.y);
            } else {
                body.vx = 0;
            }
        }
        self.state.hero.body = body;
    }

    fn rise(&mut self) {
        let (body, height) = (self.state.hero.body, self.state.hero.height());
        let (head, row) = (body.y - height, cell_of(body.y - height + body.vy));
        let middle = cell_of(body.x);
        let stops = |x: i32| {
            let tile = self.stage.tile(self.state, x, row);
            tile.is_solid() || (x == middle && tile.is_hidden() && !self.state.is_imagined)
        };
        let struck = match row != cell_of(head) {
            true if stops(middle) => Some(middle),
            true => columns(body.x, HALF_WIDTH).find(|&x| stops(x)),
            false => None,
        };
        let Some(column) = struck else {
            self.state.hero.body.y += body.vy;
            return;
        };
        let clear = if column < middle { middle * TILE + HALF_WIDTH } else { column * TILE - HALF_WIDTH };
        if column != middle && (clear - body.x).abs() <= CORNER_NUDGE {
            self.state.hero.body = Body { x: clear, y: body.y + body.vy, ..body };
        } else {
            self.state.hero.body = Body { y: (row + 1) * TILE + height, vy: 0, ..body };
            self.state.hero.jumping = false;
            self.strike(Cell::new(column, row));
        }
    }

    fn fall(&mut self) {
        let mut body = self.state.hero.body;
        let grounded = self.stage.sink(self.state, &mut body, HALF_WIDTH);
        let hero = &mut self.state.hero;
        if grounded && !hero.grounded {
            self.events.push(Event::Landed);
        }
        (hero.body, hero.grounded, hero.jumping) = (body, grounded, hero.jumping && !grounded);
    }
}

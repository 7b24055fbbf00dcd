//! How enemies, shots, fire and power-ups move.

use super::tuning::*;
use super::{Actor, Body, Event, Role, TickContext, cell_of};
use crate::{Foe, Species};

impl TickContext<'_> {
    pub(super) fn move_actors(&mut self) {
        let (hero, bottom) = (self.state.hero.body.x, (self.stage.level().height() + 1) * TILE);
        for index in 0..self.state.actors.len() {
            let mut actor = self.state.actors[index];
            let before = actor.body;
            match actor.role {
                Role::Foe(foe) => self.move_foe(&mut actor, foe),
                Role::Shell(_) => {
                    actor.timer = actor.timer.saturating_sub(1);
                    self.wander(&mut actor.body, GRAVITY_FALLING, false);
                }
                Role::Power(_) => drop(self.wander(&mut actor.body, GRAVITY_FALLING, true)),
                Role::Plant => move_plant(&mut actor, hero),
                Role::Cannon => self.load_cannon(&mut actor, hero),
                Role::Shot => {
                    actor.body.x += actor.body.vx;
                    actor.timer += 1;
                    actor.gone |= actor.timer > SHOT_LIFE;
                }
                Role::Fireball => self.move_fireball(&mut actor),
                Role::Thrown(load) => self.move_thrown(&mut actor, load),
            }
            if !self.stage.is_classic {
                self.share_the_world(&mut actor, before);
            }
            actor.gone |= actor.body.y > bottom;
            self.forget_if_far(&mut actor);
            self.state.actors[index] = actor;
        }
    }

    fn move_foe(&self, actor: &mut Actor, foe: Foe) {
        let body = &mut actor.body;
        if foe.hovers() {
            body.vy = if actor.timer < HOVER_TICKS { -HOVER } else { HOVER };
            actor.timer = (actor.timer + 1) % (2 * HOVER_TICKS);
            self.lift_or_sink(body, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        } else if !foe.winged {
            self.wander(body, GRAVITY_FALLING, foe.species == Species::Wary);
        } else if self.wander(body, HOP_GRAVITY, false) {
            body.vy = -HOP;
        }
    }

    /// Walks, falls, and turns at walls. Says whether the body is on a floor.
    #[inline(always)]
    fn wander(&self, body: &mut Body, gravity: i32, turns_at_ledges: bool) -> bool {
        if self.stage.slide(self.state, body, ACTOR_HALF_WIDTH, ACTOR_HEIGHT) {
            body.vx = -body.vx;
        }
        body.vy = (body.vy + gravity).min(MAX_FALL);
        let grounded = self.lift_or_sink(body, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        if grounded && turns_at_ledges {
            let ahead = cell_of(body.x + body.vx.signum() * ACTOR_HALF_WIDTH / 2);
            if !self.stage.leads_on(self.state, ahead, body.y) {
                body.vx = -body.vx;
            }
        }
        grounded
    }

    #[inline(always)]
    pub(super) fn lift_or_sink(&self, body: &mut Body, half_width: i32, height: i32) -> bool {
        if body.vy >= 0 {
            return self.stage.sink(self.state, body, half_width);
        }
        let lifted = Body { y: body.y + body.vy, ..*body };
        *body = if self.stage.blocked(self.state, lifted.feet(), half_width, height) {
            Body { vy: 0, ..*body }
        } else {
            lifted
        };
        false
    }

    fn load_cannon(&mut self, cannon: &mut Actor, hero: i32) {
        cannon.timer = (cannon.timer + 1).min(CANNON_PERIOD);
        let towards = hero - cannon.body.x;
        if cannon.timer == CANNON_PERIOD && (CANNON_SHYNESS..=WAKE).contains(&towards.abs()) {
            cannon.timer = 0;
            let (x, y) = (cannon.body.x + towards.signum() * TILE / 2, cannon.body.y - MUZZLE);
            let shot = Body { x, y, vx: towards.signum() * SHOT, vy: 0 };
            self.state.spawn(Role::Shot, shot).source = cannon.id;
            self.events.push(Event::Fired(shot.feet()));
        }
    }

    fn move_fireball(&mut self, ball: &mut Actor) {
        let height = ball.height();
        let stopped = self.stage.slide(self.state, &mut ball.body, height / 2, height);
        ball.body.vy = (ball.body.vy + GRAVITY_HELD).min(MAX_FALL);
        if self.lift_or_sink(&mut ball.body, height / 2, height) {
            ball.body.vy = -FIREBALL_BOUNCE;
        }
        ball.timer += 1;
        if stopped || ball.timer > FIREBALL_LIFE {
            ball.gone = true;
            self.events.push(Event::Fizzled(ball.body.feet()));
        }
    }
}

fn move_plant(plant: &mut Actor, hero: i32) {
    let waits = plant.timer == 0 && (plant.body.x - hero).abs() < PLANT_SHYNESS;
    if !waits {
        plant.timer = (plant.timer + 1) % (2 * PLANT_MOVES + PLANT_BITES + PLANT_HIDES);
    }
}

//! What happens when things meet: blocks, coins, stomps, and hits.

use super::stage::columns;
use super::state::Killer;
use super::tuning::*;
use super::{Actor, Body, Event, Form, Input, Load, Point, Role, Status, TickContext, cell_of};
use crate::cell::Area;
use crate::{Cell, Foe, Prize, Species, Tile};

fn overlaps(actor: &Actor, feet: Point, half_width: i32, height: i32) -> bool {
    (actor.body.x - feet.x).abs() < ACTOR_HALF_WIDTH + half_width
        && actor.height() > 0
        && feet.y > actor.body.y - actor.height()
        && feet.y - height < actor.body.y
}

impl TickContext<'_> {
    /// The hero's head meets a block.
    pub(super) fn strike(&mut self, cell: Cell) {
        let tile = self.stage.tile(self.state, cell.x, cell.y);
        let above = Cell::new(cell.x, cell.y - 1);
        let breaks = tile == Tile::Brick && self.state.hero.form != Form::Small;
        self.events.push(if breaks { Event::Broke(cell) } else { Event::Struck(cell, tile.prize()) });
        if tile.remains().is_none() {
            return;
        }
        if breaks || tile.prize().is_some() {
            self.stage.change(self.state, cell);
        }
        let top = Point::foot_of(above);
        for actor in &mut self.state.actors {
            if matches!(actor.role, Role::Foe(_) | Role::Shell(_)) && overlaps(actor, top, TILE / 2, PIXEL) {
                actor.gone = true;
                self.events.push(Event::Beaten(*actor, false));
            }
        }
        self.take_coin(above);
        let covered = self.stage.tile(self.state, above.x, above.y).is_solid();
        let outlet = if covered { Point::foot_of(Cell::new(cell.x, cell.y + 1)) } else { top };
        match tile.prize() {
            Some(Prize::Coin) => self.state.coins = self.state.coins.saturating_add(1),
            Some(Prize::Shower) => self.events.push(Event::Spilled(outlet, SHOWER)),
            Some(Prize::Power) => {
                let form = if self.state.hero.form == Form::Small { Form::Big } else { Form::Fire };
                self.state.spawn(Role::Power(form), Body { vx: ENEMY_WALK, vy: -HOP, ..Body::at(outlet) });
            }
            None => {}
        }
    }

    /// Fire, sliding shells and thrown things beat whatever they touch.
    pub(super) fn strike_enemies(&mut self) {
        let actors = &mut self.state.actors;
        for index in 0..actors.len() {
            if !actors[index].is_a_weapon() || actors[index].gone {
                continue;
            }
            let weapon = actors[index];
            let is_fire = weapon.role == Role::Fireball;
            let victim = actors.iter_mut().find(|other| {
                let beatable = matches!(other.role, Role::Foe(_) | Role::Shell(_) | Role::Plant | Role::Shot);
                let touched = overlaps(other, weapon.body.feet(), weapon.height() / 2, weapon.height());
                beatable && touched && !other.gone && other.id != weapon.id
            });
            if let Some(victim) = victim {
                (victim.gone, victim.body.vx) = (true, weapon.body.vx);
                self.events.push(Event::Beaten(*victim, false));
                actors[index].gone = is_fire;
            }
        }
    }

    pub(super) fn touch_actors(&mut self, feet_before: i32) {
        let hero = self.state.hero;
        let hurt_height = hero.hurt_height();
        let (mut bounced, mut hit) = (false, None);
        let is_touched = |actor: &Actor| overlaps(actor, hero.body.feet(), HALF_WIDTH, hero.height());
        if !self.state.actors.iter().any(|actor| actor.gone || is_touched(actor)) {
            return;
        }
        for index in 0..self.state.actors.len() {
            let mut actor = self.state.actors[index];
            if actor.gone || !is_touched(&actor) {
                continue;
            }
            let from_above = hero.body.vy > actor.body.vy.min(0)
                && !hero.grounded
                && feet_before <= actor.body.y - actor.body.vy.min(0) - actor.height() / STOMP_DEPTH;
            let wound =
                overlaps(&actor, hero.body.feet(), HALF_WIDTH - HURT_INSET, hurt_height).then_some(actor.source);
            match actor.role {
                Role::Cannon | Role::Fireball | Role::Thrown(_) => {}
                Role::Power(_) => {
                    actor.gone = true;
                    self.grow();
                }
                Role::Shell(_) if actor.timer > 0 => {}
                Role::Shell(species) if actor.body.vx == 0 && self.is_ready_for_a_shell() => {
                    (actor.gone, self.state.hero.load) = (true, Some(Load::Shell(species)));
                    self.events.push(Event::Lifted(None));
                }
                Role::Shell(_) if actor.body.vx == 0 => {
                    (actor.body.vx, actor.timer) =
                        (if actor.body.x < hero.body.x { -SHELL } else { SHELL }, SHELL_GRACE);
                    bounced |= from_above;
                    self.events.push(Event::Kicked(actor.body.feet()));
                }
                Role::Plant | Role::Foe(Foe { species: Species::Spiked, .. }) => hit = hit.or(wound),
                _ if from_above => {
                    self.stomp(&mut actor);
                    bounced = true;
                }
                _ => hit = hit.or(wound),
            }
            self.state.actors[index] = actor;
        }
        self.state.actors.retain(|actor| !actor.gone);
        if bounced {
            self.bounce();
        } else if let Some(source) = hit {
            self.hurt(Killer::Actor(source));
        }
    }

    pub(super) fn bounce(&mut self) {
        self.renew_moves();
        let hero = &mut self.state.hero;
        (hero.body.vy, hero.jumping, hero.grace) = (-BOUNCE, true, 0);
    }

    fn stomp(&mut self, actor: &mut Actor) {
        self.events.push(Event::Stomped(self.state.hero.body.feet()));
        match actor.role {
            Role::Foe(Foe { species, winged: true }) => {
                actor.role = Role::Foe(Foe::plain(species));
                actor.body.vy = 0;
                actor.body.vx = if actor.body.vx > 0 { ENEMY_WALK } else { -ENEMY_WALK };
            }
            Role::Foe(Foe { species: species @ (Species::Shelled | Species::Wary), .. }) | Role::Shell(species) => {
                (actor.role, actor.body.vx, actor.timer) = (Role::Shell(species), 0, SHELL_GRACE);
            }
            _ => {
                actor.gone = true;
                self.events.push(Event::Beaten(*actor, actor.role != Role::Shot));
            }
        }
    }

    pub(super) fn grow(&mut self) {
        let hero = &mut self.state.hero;
        let was_ducking = hero.ducking;
        hero.form = if hero.form == Form::Small { Form::Big } else { Form::Fire };
        // Growing under a low ceiling must not push the head into it.
        hero.ducking = true;
        self.duck(was_ducking);
        self.events.push(Event::Grew);
    }

    pub(super) fn hurt(&mut self, by: Killer) {
        if self.state.hero.safety > 0 || self.state.status != Status::Playing {
            return;
        }
        let spilled = self.state.coins.min(SPILL);
        if spilled > 0 {
            self.state.coins -= spilled;
            self.events.push(Event::Spilled(self.state.hero.body.feet(), spilled));
        }
        let hero = &mut self.state.hero;
        if hero.form == Form::Small {
            return self.kill(by);
        }
        (hero.form, hero.safety) = (if hero.form == Form::Fire { Form::Big } else { Form::Small }, SAFETY);
        self.events.push(Event::Hurt);
    }

    pub(super) fn kill(&mut self, by: Killer) {
        if self.state.status == Status::Playing {
            self.state.killer = Some(by);
            self.end(Status::Dead, Event::Died);
        }
    }

    pub(super) fn collect(&mut self, Input { pickups, draws_coins, .. }: Input) {
        let (body, height) = (self.state.hero.body, self.state.hero.height());
        for x in columns(body.x, HALF_WIDTH) {
            for y in cell_of(body.y - height)..cell_of(body.y - 1) + 1 {
                self.take_coin(Cell::new(x, y));
            }
        }
        if draws_coins {
            let Cell { x, y } = body.feet().cell();
            Area::new(x - DRAWING..=x + DRAWING, y - DRAWING..=y + DRAWING).cells().for_each(|at| self.take_coin(at));
        }
        if pickups > 0 {
            self.state.coins = self.state.coins.saturating_add(pickups.into());
            self.events.push(Event::PickedUp);
        }
    }

    #[inline(always)]
    fn take_coin(&mut self, cell: Cell) {
        if self.stage.level().tile(cell.x, cell.y).is_coin() {
            self.take_coin_if_it_is_left(cell);
        }
    }

    #[cold]
    fn take_coin_if_it_is_left(&mut self, cell: Cell) {
        if self.stage.tile(self.state, cell.x, cell.y).is_coin() {
            self.stage.change(self.state, cell);
            self.state.coins = self.state.coins.saturating_add(1);
            self.events.push(Event::Coin(cell));
        }
    }

    pub(super) fn end(&mut self, status: Status, event: Event) {
        self.state.status = status;
        self.events.push(event);
    }
}

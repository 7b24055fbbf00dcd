//! Enemies in the hero's world. Slopes and water act on them in any level; devices do where the level asks for that.

use super::tuning::*;
use super::{Actor, Body, Event, Role, TickContext, cell_of};
use crate::devices::{Bounds, Contact, Passage};
use crate::{Device, Foe, Species};

/// An enemy slides down a slope this much faster than it walks.
const SLIDING: i32 = 2 * ENEMY_WALK;
/// It sinks no faster than this.
const SINKING: i32 = 2 * SINK;
/// Enemies are lighter than the hero, so a spring gives them so many eighths of its speed for the same height.
const THROWN_EIGHTHS: i32 = 7;

impl TickContext<'_> {
    /// `before` is its body as the tick began.
    #[inline(never)]
    pub(super) fn share_the_world(&mut self, actor: &mut Actor, before: Body) {
        let has_weight = match actor.role {
            Role::Foe(foe) => !foe.hovers(),
            role => matches!(role, Role::Shell(_) | Role::Thrown(_) | Role::Power(_)),
        };
        if !has_weight {
            return;
        }
        self.drift(actor);
        let (stage, here) = (self.stage, cell_of(actor.body.x));
        if stage.level().rules.shared_world {
            for device in stage.level().devices_near(here - 1..=here + 1) {
                self.ride(actor, before, device);
                self.suffer(actor, device);
            }
        }
    }

    fn push(&self, body: &mut Body, by: i32) {
        let mut pushed = Body { vx: by, ..*body };
        let was_resting = body.vy == 0;
        self.stage.slide(self.state, &mut pushed, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        if was_resting && self.stage.has_slopes {
            self.stage.sink(self.state, &mut pushed, ACTOR_HALF_WIDTH);
        }
        (body.x, body.y) = (pushed.x, pushed.y);
    }

    /// Down a slope, or with the water.
    fn drift(&self, actor: &mut Actor) {
        let body = &mut actor.body;
        let downhill = self.stage.has_slopes.then(|| self.stage.downhill_from(*body, ACTOR_HALF_WIDTH)).flatten();
        match (actor.role, downhill) {
            (Role::Shell(_), Some(way)) if body.vx == 0 => body.vx = way * SHELL,
            (Role::Foe(_), Some(way)) if body.vx * way > 0 => self.push(body, way * SLIDING),
            _ => {}
        }
        if let Some((across, _)) = self.stage.tile_at(self.state, body.feet().plus(0, -GRIP)).flow() {
            body.vy = body.vy.min(SINKING);
            self.push(body, across * CURRENT);
        }
    }

    /// An enemy that the level has on a ride's first stop wakes on the ride, wherever that has got to.
    pub(super) fn board_its_ride(&self, body: &mut Body) {
        let (level, under) = (self.stage.level(), body.feet().cell().down(1));
        if !level.rules.shared_world {
            return;
        }
        for ride in level.devices_near(under.x..=under.x).filter(|device| device.passage() == Some(Passage::Ride)) {
            let stop = ride.stops().into_iter().next().filter(|stop| stop.contains(under));
            if let Some((stop, deck)) = stop.zip(ride.deck(self.stage.now(self.state, ride))) {
                (body.x, body.y) = (body.x + deck.left - stop.first.x * TILE, deck.top);
                return;
            }
        }
    }

    /// Nobody walks off a ride, and the wary kind walks off no deck.
    fn ride(&self, actor: &mut Actor, before: Body, device: &Device) {
        let Some((deck_before, deck)) = self.stage.decks(self.state, device) else { return };
        let body = &mut actor.body;
        let was_on_it = before.y == deck_before.top && body.vy > 0;
        let has_landed = before.y <= deck_before.top + LEDGE_NUDGE && body.y > deck.top && body.vy >= 0;
        let is_over_it = body.x + ACTOR_HALF_WIDTH > deck.left && body.x - ACTOR_HALF_WIDTH < deck.right;
        let aboard = Body { y: deck.top, vy: 0, ..*body };
        let has_room = !self.stage.blocked(self.state, aboard.feet(), ACTOR_HALF_WIDTH, ACTOR_HEIGHT);
        if !((was_on_it || has_landed) && is_over_it && has_room) {
            return;
        }
        *body = aboard;
        self.push(body, deck.left - deck_before.left + deck.drift);
        let Role::Foe(Foe { species, winged }) = actor.role else { return };
        let ahead = body.x + body.vx.signum() * ACTOR_HALF_WIDTH;
        let is_at_the_end = if body.vx > 0 { ahead > deck.right } else { ahead < deck.left };
        if winged {
            body.vy = -HOP;
        } else if is_at_the_end && (species == Species::Wary || device.passage() == Some(Passage::Ride)) {
            body.vx = -body.vx;
        }
    }

    /// A device throws it, or beats it, just where it would throw or hurt the hero.
    fn suffer(&mut self, actor: &mut Actor, device: &Device) {
        if !device.is_a_hazard() && !matches!(device.passage(), Some(Passage::Throw(_))) {
            return;
        }
        let feet = actor.body.feet();
        let contact = Contact {
            feet,
            body: Bounds::standing(feet, ACTOR_HALF_WIDTH - HURT_INSET, ACTOR_HEIGHT - HURT_INSET),
            rising: -actor.body.vy,
            is_aboard: false,
            ducks: false,
            strikes: false,
            blow: None,
        };
        let reaction = device.tick(self.stage.now(self.state, device), contact);
        if let Some(speed) = reaction.throw {
            actor.body.vy = -speed * THROWN_EIGHTHS / 8;
        }
        // A spring recoils and is heard. A wind, which throws at every tick, is not.
        if reaction.throw.is_some_and(|speed| speed >= JUMP) {
            self.remember(device.at(), reaction.memory);
            let sound = reaction
                .sound
                .filter(|_| self.is_watched && self.stage.is_near(device, self.state.hero.body.feet(), EARSHOT));
            let event =
                |sound| Event::Device { at: device.at(), sound, has_thrown: false, has_warped: false, vanished: None };
            self.events.extend(sound.map(event));
        }
        if reaction.harm.is_some() && !actor.gone && matches!(actor.role, Role::Foe(_) | Role::Shell(_)) {
            actor.gone = true;
            self.events.push(Event::Beaten(*actor, false));
        }
    }
}

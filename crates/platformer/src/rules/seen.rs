//! What a simulated player can tell of a state.

use std::ops::Range;

use super::tuning::{HOP, HOP_GRAVITY, TILE};
use super::{Actor, Point, Role, Stage, State};

/// Nothing is taken to be further than this from where it is.
const WORST_ERROR: i32 = 2 * TILE;

impl Stage {
    /// A state as a simulated player takes it to be: no hidden block, nothing outside the view, no shot younger than
    /// its reaction unless it `heeds_cannons`, only so many things, and each ahead of or behind where
    /// it really is by an error in ticks.
    pub(crate) fn as_seen(
        &self,
        real: &State,
        view: Range<i32>,
        reaction: u32,
        heeds_cannons: bool,
        attention: usize,
        mut error: impl FnMut() -> i32,
    ) -> State {
        let mut state = State { woken: (0, self.sleepers.len() as u32), is_imagined: true, ..real.clone() };
        let is_news = |actor: &Actor| match actor.role {
            Role::Cannon => !heeds_cannons,
            Role::Shot => !heeds_cannons && u32::from(actor.timer) < reaction,
            _ => false,
        };
        state.actors.retain(|actor| view.contains(&actor.body.x) && !is_news(actor));
        let hero = real.hero.body;
        state.actors.sort_by_key(|actor| (actor.body.x - hero.x).abs() + (actor.body.y - hero.y).abs());
        state.actors.truncate(attention);
        state.actors.iter_mut().for_each(|actor| self.misplace(real, actor, error()));
        // It misjudges the beat as it does an enemy, unless it can feel it underfoot. Its own deeds stay in the past.
        if real.hero.aboard.is_none() && self.level().devices_near(view.start / TILE..=view.end / TILE).next().is_some()
        {
            state.tick = state.tick.saturating_add_signed(error()).max(real.mark.map_or(0, |mark| mark.since));
        }
        state
    }

    /// Puts an actor about where it would be so many ticks later.
    fn misplace(&self, real: &State, actor: &mut Actor, ticks: i32) {
        let shift = |speed: i32| (ticks * speed).clamp(-WORST_ERROR, WORST_ERROR);
        let body = &mut actor.body;
        body.x += shift(body.vx);
        match actor.role {
            Role::Plant | Role::Cannon if actor.timer > 0 => {
                actor.timer = actor.timer.saturating_add_signed(ticks as i16)
            }
            Role::Foe(foe) if foe.hovers() => body.y += shift(body.vy),
            Role::Foe(foe) if foe.winged => {
                let later = Point { x: body.x, y: body.y + shift(body.vy + ticks * HOP_GRAVITY / 2) };
                body.y = if self.blocked(real, later, 1, 1) { body.y } else { later.y };
                body.vy = (body.vy + ticks * HOP_GRAVITY).clamp(-HOP, HOP);
            }
            _ => {}
        }
    }
}

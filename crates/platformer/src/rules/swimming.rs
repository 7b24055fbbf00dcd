//! The hero in water. It needs no air.

use super::hero::approach;
use super::tuning::*;
use super::{Event, Input, Stance, TickContext};
use crate::Tile;

/// The hero can leap out from this far below where it floats.
const LEAPING_DEPTH: i32 = 12 * PIXEL;
/// Ticks in which a leap gets clear of the water.
const LEAVING: u8 = 5;

impl TickContext<'_> {
    /// The tile that is so far above the hero's middle.
    fn tile_over_grip(&self, height: i32) -> Tile {
        self.stage.tile_at(self.state, self.state.hero.body.feet().plus(0, -GRIP - height))
    }

    pub(super) fn enter_or_leave_water(&mut self) {
        let (hero, is_wet) = (self.state.hero, self.tile_over_grip(0).is_water());
        if is_wet && hero.stance != Stance::Swimming && (hero.letting_go == 0 || hero.body.vy >= 0) {
            self.take_stance(Stance::Swimming);
            (self.state.hero.jumping, self.state.hero.is_thrown) = (false, false);
        } else if !is_wet && hero.stance == Stance::Swimming {
            self.take_stance(Stance::OnFoot);
        }
    }

    /// Says whether the hero is swimming, and has been moved.
    pub(super) fn swim(&mut self, input: Input) -> bool {
        let flow = self.tile_over_grip(0).flow().filter(|_| self.state.hero.stance == Stance::Swimming);
        let Some((flow_across, flow_down)) = flow else { return false };
        let is_air = |tile: Tile| !tile.is_water() && !tile.is_solid();
        if self.state.hero.buffer > 0 && is_air(self.tile_over_grip(LEAPING_DEPTH)) {
            self.take_stance(Stance::OnFoot);
            (self.state.hero.grace, self.state.hero.letting_go) = (GRACE, LEAVING);
            return false;
        }
        let (hero, speed) = (&mut self.state.hero, if input.run { FAST_SWIM } else { SWIM });
        let drift =
            |now: i32, wanted: i32| approach(now, wanted, if now.abs() > STROKE { WATER_DRAG } else { WATER_PUSH });
        let own_fall = if input.downwards() == 0 { SINK } else { input.downwards() * speed };
        hero.body.vx = drift(hero.body.vx, input.across() * speed + flow_across * CURRENT);
        hero.body.vy = drift(hero.body.vy, own_fall + flow_down * CURRENT);
        hero.faces_left = if input.across() == 0 { hero.faces_left } else { input.left };
        hero.ducking = input.down && hero.grounded;
        if std::mem::take(&mut hero.buffer) > 0 {
            hero.body.vy = -STROKE;
            self.events.push(Event::Stroke);
        }
        // Only a leap or a spring takes it out through the surface.
        let hero = self.state.hero;
        if hero.body.vy < 0 && !hero.is_thrown && is_air(self.tile_over_grip(-hero.body.vy)) {
            self.state.hero.body.vy = 0;
        }
        self.state.hero.grounded &= self.state.hero.body.vy > 0;
        self.travel();
        true
    }
}

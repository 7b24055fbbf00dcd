//! A scripted player who never learns. Easing must get even this one through.

use crate::{Input, Stage, State};

/// Ticks for which it holds a jump: long enough for a full one.
const HOLD: u32 = 24;

/// Walks towards the goal, and jumps when a wall stops it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stubborn {
    interval: Option<u32>,
    ticks: u32,
    last_x: Option<i32>,
    /// The tick on which its last jump began.
    jumped: Option<u32>,
}

impl Stubborn {
    /// One who also jumps once in every so many ticks, whatever lies ahead.
    pub fn hopping(interval: u32) -> Self {
        Self { interval: Some(interval), ..Self::default() }
    }

    /// What it presses this tick.
    pub fn input(&mut self, stage: &Stage, state: &State) -> Input {
        self.ticks += 1;
        let is_stopped =
            self.last_x.replace(state.hero.body.x) == Some(state.hero.body.x) && state.hero.has_a_footing();
        let is_due = self.interval.is_some_and(|interval| self.ticks.is_multiple_of(interval));
        // The button must come up for a tick before it can go down again.
        if (is_stopped || is_due) && self.jumped.is_none_or(|began| self.ticks > began + HOLD) {
            self.jumped = Some(self.ticks);
        }
        let jump = self.jumped.is_some_and(|began| self.ticks < began + HOLD);
        let right = stage.level().onward() > 0;
        Input { left: !right, right, jump, ..Input::default() }
    }
}

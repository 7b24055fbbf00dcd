//! Enemies sleep until the hero is near, and leave play when it is far.
//!
//! Where the goal is a column, only the distance across counts, and those that have woken are one unbroken run. Where it
//! must be touched, the route may come by again. So each has a mark of its own, and one that is left behind sleeps again.

use super::tuning::*;
use super::{Actor, Body, Role, Stage, State, TickContext};

fn is_within(one: Body, other: Body, across: i32, down: i32) -> bool {
    (one.x - other.x).abs() <= across && (one.y - other.y).abs() <= down
}

impl Stage {
    /// The enemies that have not woken yet, for a view wide enough to show them.
    pub fn asleep(&self, state: &State) -> impl Iterator<Item = &Actor> {
        let sleepers = self.sleepers[..state.woken.0 as usize].iter().chain(&self.sleepers[state.woken.1 as usize..]);
        sleepers.filter(|sleeper| !self.level().rules.touch_goal || !self.has_woken(state, sleeper))
    }

    /// Where the goal must be touched: the sleepers that a tick from this state has to look at.
    pub(crate) fn sleepers_in_reach(&self, state: &State) -> &[Actor] {
        let from = |x: i32| self.sleepers.partition_point(|sleeper| sleeper.body.x < x);
        let hero = state.hero.body.x;
        if self.level().rules.touch_goal { &self.sleepers[from(hero - WAKE)..from(hero + WAKE + 1)] } else { &[] }
    }

    pub(super) fn has_woken(&self, state: &State, sleeper: &Actor) -> bool {
        state.changed.has(self.first_sleepers_bit + sleeper.id as usize)
    }

    pub(super) fn mark_woken(&self, state: &mut State, sleeper: &Actor, has_woken: bool) {
        state.changed.set(self.first_sleepers_bit + sleeper.id as usize, has_woken);
    }
}

impl TickContext<'_> {
    pub(super) fn wake_enemies(&mut self) {
        if self.stage.level().rules.touch_goal { self.wake_all_round() } else { self.wake_to_each_side() }
    }

    fn wake_to_each_side(&mut self) {
        let (sleepers, hero) = (&self.stage.sleepers, self.state.hero.body.x);
        let (mut left, mut right) = self.state.woken;
        while let Some(&actor) = sleepers.get(right as usize).filter(|actor| actor.body.x <= hero + WAKE) {
            self.wake(actor);
            right += 1;
        }
        while left > 0 && sleepers[left as usize - 1].body.x >= hero - WAKE {
            left -= 1;
            self.wake(sleepers[left as usize]);
        }
        self.state.woken = (left, right);
    }

    /// A simulated player imagines only those that it has seen.
    #[inline(never)]
    fn wake_all_round(&mut self) {
        let (stage, hero) = (self.stage, self.state.hero.body);
        for sleeper in stage.sleepers_in_reach(self.state) {
            let is_near = is_within(sleeper.body, hero, WAKE, WAKE_HEIGHT);
            if is_near && !self.state.is_imagined && !stage.has_woken(self.state, sleeper) {
                stage.mark_woken(self.state, sleeper, true);
                self.wake(*sleeper);
            }
        }
    }

    fn wake(&mut self, mut actor: Actor) {
        if matches!(actor.role, Role::Foe(foe) if !foe.hovers()) {
            actor.body.vx = if actor.body.x < self.state.hero.body.x { ENEMY_WALK } else { -ENEMY_WALK };
            self.board_its_ride(&mut actor.body);
        }
        self.state.actors.push(actor);
    }

    /// One that has strayed is gone for good if its bed is near the hero, who would see it come back there.
    pub(super) fn forget_if_far(&mut self, actor: &mut Actor) {
        let hero = self.state.hero.body;
        if !self.stage.level().rules.touch_goal {
            actor.gone |= (actor.body.x - hero.x).abs() > FORGET;
        } else if !actor.gone && !is_within(actor.body, hero, FORGET, FORGET_HEIGHT) {
            actor.gone = true;
            let bed = self.stage.sleepers.get(actor.id as usize);
            if let Some(sleeper) = bed.filter(|bed| !is_within(bed.body, hero, WAKE, WAKE_HEIGHT)) {
                self.stage.mark_woken(self.state, sleeper, false);
            }
        }
    }
}

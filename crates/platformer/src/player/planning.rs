//! How a player gets past what is more than running and jumping: it thinks a few steps through, by `step` and from what
//! it sees, and then presses those buttons with its own errors of timing. No move or ground is named here.

use std::collections::VecDeque;

use upbeat_evolve::Dice;

use super::{Habits, LOOK};
use crate::rules::step_silently;
use crate::solver::Planner;
use crate::{Event, Input, Level, Route, Stage, Stance, State, Status};

/// It starts to think so many places before the route asks for something.
const LEAD: i32 = 7;

/// What it knows of a level that is not classic.
pub(super) struct Guide {
    level: Level,
    pub route: Route,
    planner: Planner,
    /// The level until its key is taken.
    pub locked: Option<Level>,
}

/// Buttons for the next few seconds.
#[derive(Default)]
pub(super) struct Plan {
    /// As it means to press them, and as it does.
    meant: VecDeque<Input>,
    doing: VecDeque<Input>,
    /// How far from the goal it was when it set out.
    distance: u32,
    until_look: i32,
}

impl Guide {
    pub fn new(level: &Level) -> Self {
        Self {
            level: level.clone(),
            route: Route::of(level),
            planner: Planner::new(level),
            locked: level.as_far_as_the_key(),
        }
    }

    pub fn is_of(&self, level: &Level) -> bool {
        self.level == *level
    }

    /// Whether the hero is off its feet, carries something, rides a ferry, or is where the route asks for more.
    pub fn is_called_for(&self, stage: &Stage, state: &State) -> bool {
        let (hero, route) = (&state.hero, &self.route);
        let here = route.place_of_the_hero(state);
        let is_near = |demand: &crate::Demand| (-LEAD..=demand.cells).contains(&(here - route.place(demand.at)));
        let is_ferried = stage.ferry(state).is_some_and(|(ferry, _)| hero.aboard == Some(ferry.at()));
        hero.stance != Stance::OnFoot
            || hero.load.is_some()
            || is_ferried
            || (hero.grounded && route.demands().iter().any(is_near))
    }
}

impl Plan {
    pub fn is_under_way(&self) -> bool {
        !self.doing.is_empty()
    }

    /// Whether it is time to look: to see how the plan is going, or to make one.
    pub fn is_due_a_look(&self) -> bool {
        self.until_look <= 0
    }

    /// Goes on as it is, if that still seems safe and of use. Otherwise thinks again.
    pub fn look(&mut self, guide: &Guide, stage: &Stage, seen: &State, habits: &Habits, dice: &mut Dice) {
        self.until_look = LOOK;
        if self.is_under_way() && self.is_going_well(guide, stage, seen) {
            return;
        }
        if !self.is_under_way() || seen.hero.has_a_footing() {
            self.distance = guide.planner.distance(stage, seen);
        }
        if let Some(plan) = guide.planner.plan(stage, seen, self.distance) {
            self.meant = plan.inputs().collect();
            self.doing = mistimed(self.meant.make_contiguous(), habits, dice);
        } else if seen.hero.has_a_footing() {
            self.doing.clear();
        }
    }

    fn is_going_well(&self, guide: &Guide, stage: &Stage, seen: &State) -> bool {
        let (mut state, last) = (seen.clone(), self.doing.back().copied().unwrap_or_default());
        let mut inputs = self.meant.iter().copied();
        // It may come down a little later than it was meant to.
        for late in std::iter::repeat_n(false, self.meant.len()).chain([true; LOOK as usize]) {
            if late && state.hero.has_a_footing() {
                break;
            } else if step_silently(stage, &mut state, inputs.next().unwrap_or(last)).contains(&Event::Hurt) {
                return false;
            }
        }
        let has_gained = state.hero.has_a_footing() && guide.planner.distance(stage, &state) < self.distance;
        state.status == Status::Won || (state.status == Status::Playing && has_gained)
    }

    /// The buttons for this tick. It holds the last of them until it has a footing, or has looked again.
    pub fn advance(&mut self, state: &State) -> Option<Input> {
        self.until_look -= 1;
        self.meant.pop_front();
        if self.doing.len() == 1 && !state.hero.has_a_footing() {
            return self.doing.front().copied();
        }
        let input = self.doing.pop_front();
        self.until_look = if input.is_some() && self.doing.is_empty() { 0 } else { self.until_look };
        input
    }
}

/// The same inputs in the same order, with each change between them early or late.
fn mistimed(meant: &[Input], habits: &Habits, dice: &mut Dice) -> VecDeque<Input> {
    let (mut done, mut ticks_meant) = (VecDeque::new(), 0);
    for run in meant.chunk_by(|one, other| one == other) {
        ticks_meant += run.len() as i32;
        let until = (ticks_meant + habits.timing_error(dice)).max(done.len() as i32 + 1);
        done.resize(until as usize, run[0]);
    }
    done
}

//! Best-first search over `step`, with enemies moving.

mod waiting;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use upbeat_evolve::{Cancelled, Progress};

use super::choices::choices;
use super::state_key::{KeyDetail, StateKey};
use super::task::SearchTask;
use super::{Proof, Stuck};
use crate::rules::step_silently;
use crate::rules::tuning::EARSHOT;
use crate::{Cell, Event, Input, Point, Stage, State, Status};

/// Added for each earlier expansion in the same cell, so that the search backs out of a place that leads nowhere.
const BOREDOM: u32 = 12;
/// States kept at most, and actors in them all. Past either the worse half is dropped, which bounds memory.
const MAX_OPEN: usize = 120_000;
const MAX_ACTORS: usize = 3_000_000;

/// So many actors and devices cost as much to simulate as the hero does.
const CROWD_FOR_A_TICK: u64 = 8;

/// How the search may play, and for how long.
#[derive(Clone, Copy)]
pub(super) struct SearchOptions {
    /// Ticks between changes of input.
    pub hold: u32,
    pub takes_hits: bool,
    pub detail: KeyDetail,
    /// Ticks to simulate at most, each counted more where enemies and devices crowd.
    pub budget: u64,
    /// The same, since it last got nearer.
    pub patience: u64,
    /// Whether it keeps the buttons of a run or a ride as they are while that gets it nearer, and tries others only on coming back.
    pub is_hasty: bool,
}

/// The hero's cell; whether it stands on a device; and a number that grows as notes are taken and a fight goes on.
type Place = (Cell, bool, u32);

pub(super) struct Search<'a> {
    stage: &'a Stage,
    task: &'a SearchTask,
    options: SearchOptions,
    /// For each state ever kept: its parent, and the input that led from there.
    trail: Vec<(u32, Input)>,
    waiting: FxHashMap<u32, (State, u32)>,
    open: BinaryHeap<(Reverse<u32>, Reverse<u32>)>,
    seen: FxHashSet<StateKey>,
    visits: FxHashMap<Place, u32>,
    /// Where the hero has waited for the beat.
    waited: FxHashSet<Place>,
    is_surcharged: bool,
    /// For a simulated player: any footing that is within this distance of the goal is enough.
    enough: Option<u32>,
}

impl<'a> Search<'a> {
    pub(super) fn new(stage: &'a Stage, task: &'a SearchTask, options: SearchOptions) -> Self {
        let (trail, waiting, open, seen, visits, waited) = Default::default();
        Self { stage, task, options, trail, waiting, open, seen, visits, waited, is_surcharged: false, enough: None }
    }

    /// Charges the budget more where devices crowd, to bound the wait. Generators must not: it would change their levels.
    pub(super) fn surcharged(self) -> Self {
        Self { is_surcharged: true, ..self }
    }

    /// Ends at any footing within a distance of the goal. Like a person, it does not count on a jump after the edge.
    pub(super) fn ending_within(self, distance: u32) -> Self {
        Self { enough: Some(distance), ..self }
    }

    fn is_done(&self, state: &State) -> bool {
        let is_settled = || state.hero.has_a_footing() && state.hero.doing.is_none() && state.hero.stands_on.is_none();
        self.task.is_done(self.stage, state)
            || self.enough.is_some_and(|enough| is_settled() && self.task.distance(self.stage, state) <= enough)
    }

    /// The inputs that do its task from `start`, or the standing place that came nearest.
    pub(super) fn run(self, start: State, progress: &Progress) -> Result<Result<Proof, Point>, Cancelled> {
        Ok(self.run_as_far_as_it_can(start, progress)?.map_err(|stuck| stuck.at))
    }

    /// The same, with the way to that place.
    pub(super) fn run_as_far_as_it_can(
        mut self,
        start: State,
        progress: &Progress,
    ) -> Result<Result<Proof, Stuck>, Cancelled> {
        let mut nearest = (u32::MAX, start.hero.body.feet(), 0);
        let (mut spent, mut limit) = (0, self.options.patience.min(self.options.budget));
        self.keep(start, 0, Input::default());
        while let Some((Reverse(priority), Reverse(id))) = self.open.pop().filter(|_| spent < limit) {
            progress.check()?;
            let Entry::Occupied(waiting) = self.waiting.entry(id) else { continue };
            let visits = self.visits.entry(place_of(self.stage, &waiting.get().0)).or_default();
            let due = waiting.get().1.saturating_add(*visits * BOREDOM);
            if due > priority {
                spent += 1;
                self.open.push((Reverse(due), Reverse(id)));
                continue;
            }
            let (state, distance) = waiting.remove();
            if self.options.is_hasty && self.runs_on(&state, id, distance) {
                spent += u64::from(self.options.hold);
                self.waiting.insert(id, (state, distance));
                self.open.push((Reverse(priority), Reverse(id)));
                continue;
            }
            let visits = self.visits.entry(place_of(self.stage, &state)).or_default();
            *visits += 1;
            let visits = *visits;
            if state.hero.has_a_footing() && distance < nearest.0 {
                nearest = (distance, state.hero.body.feet(), id);
                limit = spent.saturating_add(self.options.patience).min(self.options.budget);
            }
            let crowd = state.actors().len() + self.stage.devices_round(&state.hero, EARSHOT).count();
            let surcharge = if self.is_surcharged { super::surcharge(self.stage, &state) } else { 0 };
            let is_too_late = self.enough.is_some() && state.hero.is_late_to_jump();
            for input in choices(self.stage, &state).filter(|input| !(is_too_late && input.jump)) {
                spent += u64::from(self.options.hold) * (1 + crowd as u64 / CROWD_FOR_A_TICK + surcharge);
                let Some(next) = self.play(&state, input) else { continue };
                if self.is_done(&next) {
                    return Ok(Ok(self.retrace(id, Some(input))));
                } else if next.status == Status::Playing {
                    self.keep(next, id, input);
                }
            }
            if let Some(beats) = self.worth_waiting(&state, visits) {
                spent += self.wait(state.clone(), id, beats) * (1 + surcharge);
            }
            if self.open.len() > MAX_OPEN.min(MAX_ACTORS / (1 + state.actors().len())) {
                self.forget_the_worst();
            }
        }
        Ok(Err(Stuck { at: nearest.1, way: self.retrace(nearest.2, None) }))
    }

    /// Queues where the run that led to a state leads next, if that is new and nearer, and says whether it has.
    fn runs_on(&mut self, state: &State, id: u32, distance: u32) -> bool {
        let input = self.trail[id as usize].1;
        let is_a_run = (input.run || state.hero.aboard.is_some()) && choices(self.stage, state).any(|it| it == input);
        let is_nearer = |next: &State| {
            next.status == Status::Playing && !self.is_done(next) && self.task.distance(self.stage, next) < distance
        };
        let next = is_a_run.then(|| self.play(state, input)).flatten().filter(is_nearer);
        next.is_some_and(|next| self.keep(next, id, input).is_some())
    }

    fn play(&self, from: &State, input: Input) -> Option<State> {
        let mut state = from.clone();
        for _ in 0..self.options.hold {
            let events = step_silently(self.stage, &mut state, input);
            let is_hurt = !self.options.takes_hits && events.contains(&Event::Hurt);
            if state.status == Status::Dead || is_hurt || self.task.forbids(&state) {
                return None;
            }
        }
        Some(state)
    }

    /// Queues a state, unless one like it has been. Returns its place in the trail.
    #[inline(always)]
    fn keep(&mut self, state: State, parent: u32, input: Input) -> Option<u32> {
        if !self.seen.insert(StateKey::of(self.stage, &state, self.options.hold, self.options.detail)) {
            return None;
        }
        let distance = self.task.distance(self.stage, &state);
        let boredom = self.visits.get(&place_of(self.stage, &state)).map_or(0, |visits| visits * BOREDOM);
        let id = self.record(parent, input);
        self.open.push((Reverse(distance.saturating_add(boredom)), Reverse(id)));
        self.waiting.insert(id, (state, distance));
        Some(id)
    }

    fn record(&mut self, parent: u32, input: Input) -> u32 {
        self.trail.push((parent, input));
        self.trail.len() as u32 - 1
    }

    fn forget_the_worst(&mut self) {
        let mut open = std::mem::take(&mut self.open).into_sorted_vec();
        for (_, Reverse(id)) in open.drain(..open.len().min(MAX_OPEN) / 2) {
            self.waiting.remove(&id);
        }
        self.open = open.into();
    }

    fn retrace(&self, mut id: u32, last: Option<Input>) -> Proof {
        let mut inputs = Vec::from_iter(last);
        while id != 0 {
            let (parent, input) = self.trail[id as usize];
            inputs.push(input);
            id = parent;
        }
        let mut proof = Proof::default();
        inputs.iter().rev().for_each(|&input| proof.hold(input, self.options.hold));
        proof
    }
}

fn place_of(stage: &Stage, state: &State) -> Place {
    let beats = stage.boss_fight(state).map_or(0, |_| state.tick / stage.level().tempo.ticks(1) as u32);
    (
        state.hero.body.feet().cell(),
        state.hero.aboard.is_some(),
        beats + state.gone.len() as u32 + u32::from(state.is_unlocked),
    )
}

//! A second kind of search, for where the best-first one sticks. It keeps a few states for each place that it has stood
//! in, goes back to one, and tries a whole [manoeuvre](moves) with timings drawn at random, to the tick. So it finds
//! the jump at the last moment, the bounce off an enemy that had to be waited for, and the way that first leads back.
//!
//! Its dice are seeded, so a level always gets the same answer.

mod moves;

use rustc_hash::FxHashMap;
use upbeat_evolve::{Cancelled, Dice, Progress};

use self::moves::Manoeuvre;
use super::state_key::DEVICE_COLUMNS;
use super::task::SearchTask;
use super::{Proof, Stuck};
use crate::rules::step_silently;
use crate::rules::tuning::{TILE, WALK};
use crate::{Actor, Cell, Event, Form, Input, Point, Role, Stage, State, Status};

/// States kept for each place.
const MOST_VISITS: usize = 12;
/// A place is drawn from within one of these distances of the furthest, or from those that were found last.
const LOOKING_BACK: [i32; 6] = [3, 8, 16, 24, 48, 200];
const CHANCE_OF_A_RECENT_PLACE: f64 = 0.3;
/// Of so many places that are drawn, it takes the one that it has set out from least.
const DRAWS: usize = 3;
/// One rollout is at most so many manoeuvres, and this is the chance of each after the first.
const MOST_MOVES: usize = 6;
const CHANCE_OF_GOING_ON: f64 = 0.6;
/// A manoeuvre ends after so many bounces: on a shell in a shaft, the hero can bounce for ever.
const MOST_BOUNCES: u32 = 200;
/// An enemy within this distance tells two visits to a place apart.
const NOTICED: i32 = 14 * TILE;
/// So do moments of a device that are this many ticks apart.
const GRAIN_OF_TIME: i32 = 20;
/// So many actors cost as much to simulate as the hero does.
const CROWD_FOR_A_TICK: u64 = 4;

/// A cell that the hero has stood or bounced in, and its form there.
type Place = (Cell, Form);

struct VisitedPlace {
    visits: Vec<Visit>,
    rollouts: u32,
}

struct Visit {
    /// A digest of what tells it from the other visits to its place.
    circumstances: u64,
    state: State,
    /// Its place in the trail.
    step: u32,
    rollouts: u32,
}

pub(super) struct Scout<'a> {
    stage: &'a Stage,
    task: &'a SearchTask,
    dice: Dice,
    /// For each stretch of one input that leads to a visit: the one before it, the input, and its ticks.
    trail: Vec<(u32, Input, u32)>,
    /// In the order in which they were found.
    places: Vec<VisitedPlace>,
    numbers: FxHashMap<Place, usize>,
    /// By how far they are from the goal.
    by_distance: FxHashMap<i32, Vec<usize>>,
    /// The standing place that is nearest to the goal, and its place in the trail.
    furthest: Point,
    furthest_step: u32,
    spent: u64,
    /// What had been spent when it last got further.
    spent_at_progress: u64,
}

/// The inputs since the last visit that was kept, and that visit's place in the trail.
struct Rollout {
    state: State,
    step: u32,
    inputs: Vec<(Input, u32)>,
}

impl<'a> Scout<'a> {
    pub(super) fn new(stage: &'a Stage, task: &'a SearchTask, start: State) -> Self {
        let mut scout = Self {
            stage,
            task,
            dice: Dice::new(0, "scout"),
            trail: vec![(0, Input::default(), 0)],
            places: Vec::new(),
            numbers: FxHashMap::default(),
            by_distance: FxHashMap::default(),
            furthest: start.hero.body.feet(),
            furthest_step: 0,
            spent: 0,
            spent_at_progress: 0,
        };
        scout.keep(&mut Rollout { state: start, step: 0, inputs: Vec::new() });
        scout
    }

    /// Goes on until it has simulated `patience` ticks without getting further, or `budget` in all since it began.
    /// Returns the inputs that win, or the standing place that came nearest.
    pub(super) fn run(
        &mut self,
        patience: u64,
        budget: u64,
        progress: &Progress,
    ) -> Result<Result<Proof, Stuck>, Cancelled> {
        while self.spent < budget.min(self.spent_at_progress + patience) {
            progress.check()?;
            let mut rollout = self.set_out();
            for _ in 0..MOST_MOVES {
                self.make_a_move(&mut rollout);
                if rollout.state.status != Status::Playing || !self.dice.chance(CHANCE_OF_GOING_ON) {
                    break;
                }
            }
            if rollout.state.status == Status::Won {
                return Ok(Ok(self.retrace(rollout.step, rollout.inputs)));
            }
        }
        Ok(Err(Stuck { at: self.furthest, way: self.retrace(self.furthest_step, Vec::new()) }))
    }

    fn set_out(&mut self) -> Rollout {
        let (is_recent, distance) = (self.dice.chance(CHANCE_OF_A_RECENT_PLACE), self.dice.pick(&LOOKING_BACK));
        let drawn = [(); DRAWS].map(|()| if is_recent { self.recent_place() } else { self.place_within(distance) });
        let number = drawn.into_iter().min_by_key(|&number| self.places[number].rollouts).unwrap_or(0);
        let place = &mut self.places[number];
        let [one, other] = [(); 2].map(|()| self.dice.index(place.visits.len()));
        let index = std::cmp::min_by_key(one, other, |&index| place.visits[index].rollouts);
        let visit = &mut place.visits[index];
        (place.rollouts, visit.rollouts) = (place.rollouts + 1, visit.rollouts + 1);
        Rollout { state: visit.state.clone(), step: visit.step, inputs: Vec::new() }
    }

    /// Each doubling of a place's age halves its chance.
    fn recent_place(&mut self) -> usize {
        let doublings = self.dice.index(self.places.len().ilog2() as usize + 2);
        self.places.len() - 1 - self.dice.index(self.places.len().min(1 << doublings))
    }

    fn place_within(&mut self, distance: i32) -> usize {
        let least = self.task.places_left(self.stage.level(), self.furthest);
        let first = self.dice.range(0..=distance);
        let mut visited = (0..=first).rev().filter_map(|back| self.by_distance.get(&(least + back)));
        visited.next().map_or(0, |places| self.dice.pick(places))
    }

    fn make_a_move(&mut self, rollout: &mut Rollout) {
        let mut moving = Manoeuvre::drawn(self.stage, &rollout.state, &mut self.dice);
        let mut stood = rollout.state.hero.has_a_footing().then(|| rollout.state.hero.body.feet().cell());
        let mut bounces = 0;
        while bounces < MOST_BOUNCES
            && let Some(input) = moving.input(self.stage, &rollout.state, &mut self.dice)
        {
            let events = step_silently(self.stage, &mut rollout.state, input);
            self.spent += 1 + rollout.state.actors().len() as u64 / CROWD_FOR_A_TICK;
            self.spent += super::surcharge(self.stage, &rollout.state);
            match rollout.inputs.last_mut() {
                Some((last, ticks)) if *last == input => *ticks += 1,
                _ => rollout.inputs.push((input, 1)),
            }
            if rollout.state.status != Status::Playing {
                return;
            }
            let hero = rollout.state.hero;
            let stands = hero.has_a_footing().then(|| hero.body.feet().cell());
            let has_bounced = events.iter().any(|event| matches!(event, Event::Stomped(_)));
            if has_bounced || (stands.is_some() && stands != stood) {
                self.keep(rollout);
            }
            if has_bounced {
                bounces += 1;
                moving = Manoeuvre::drawn(self.stage, &rollout.state, &mut self.dice);
            }
            stood = stands;
        }
    }

    /// Keeps the rollout's state, unless one like it is kept. A place that is full gives up one that has been tried.
    fn keep(&mut self, rollout: &mut Rollout) {
        let (hero, circumstances) = (rollout.state.hero, self.circumstances(&rollout.state));
        let (feet, left) = (hero.body.feet(), |at: Point| self.task.places_left(self.stage.level(), at));
        let number = *self.numbers.entry((feet.cell(), hero.form)).or_insert(self.places.len());
        if number == self.places.len() {
            self.places.push(VisitedPlace { visits: Vec::new(), rollouts: 0 });
            self.by_distance.entry(left(feet)).or_default().push(number);
        }
        let visits = &mut self.places[number].visits;
        if visits.iter().any(|visit| visit.circumstances == circumstances) {
            return;
        } else if visits.len() == MOST_VISITS {
            // The first stays, since the enemies are the least disturbed in it.
            let spare = 1 + self.dice.index(MOST_VISITS - 1);
            if visits[spare].rollouts == 0 {
                return;
            }
            visits.swap_remove(spare);
        }
        for (input, ticks) in rollout.inputs.drain(..) {
            self.trail.push((std::mem::replace(&mut rollout.step, self.trail.len() as u32), input, ticks));
        }
        visits.push(Visit { circumstances, state: rollout.state.clone(), step: rollout.step, rollouts: 0 });
        if hero.has_a_footing() && left(feet) < left(self.furthest) {
            (self.furthest, self.furthest_step, self.spent_at_progress) = (feet, rollout.step, self.spent);
        }
    }

    fn circumstances(&self, state: &State) -> u64 {
        let hero = &state.hero;
        let distance = |actor: &&Actor| (actor.body.x - hero.body.x).abs();
        let moving = state.actors().iter().filter(|actor| !matches!(actor.role, Role::Cannon | Role::Plant));
        let nearest = moving.min_by_key(distance).filter(|actor| distance(actor) < NOTICED).map(|actor| {
            let cell = actor.body.feet().cell();
            [actor.id as i32, cell.x, cell.y, actor.body.vx]
        });
        let devices = self.stage.devices_round(hero, DEVICE_COLUMNS);
        let moments = devices.map(|device| device.state_key(self.stage.now(state, device)) / GRAIN_OF_TIME);
        let own = [hero.body.vx / (WALK + 1), hero.grounded.into(), state.alterations as i32, state.gone.len() as i32];
        own.into_iter()
            .chain(hero.load.map(|_| 1))
            .chain(state.is_unlocked.then_some(2))
            .chain(nearest.into_iter().flatten())
            .chain(moments)
            .fold(0, super::state_key::mix)
    }

    fn retrace(&self, last: u32, then: Vec<(Input, u32)>) -> Proof {
        let earlier = std::iter::successors(Some(last), |&step| (step != 0).then(|| self.trail[step as usize].0));
        let mut stretches: Vec<_> = earlier.map(|step| self.trail[step as usize]).map(|it| (it.1, it.2)).collect();
        stretches.reverse();
        let mut proof = Proof::default();
        for (input, ticks) in stretches.into_iter().chain(then).filter(|stretch| stretch.1 > 0) {
            proof.hold(input, ticks);
        }
        proof
    }
}

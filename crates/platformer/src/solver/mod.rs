//! Proof that a level can be won, or that it cannot.
//!
//! `search` is best-first, towards a `task`: the goal, a checkpoint or every note. `scout` is a second search, for
//! where that sticks, and `flood` rules a win out. `verdict` runs them in turns. `traps` and `checkpoints` find where a
//! player is stuck for good.

mod avoided_cells;
mod avoiding;
mod checkpoints;
mod choices;
mod distance_field;
mod flood;
mod planning;
mod proof;
mod scout;
mod search;
mod state_key;
mod task;
mod traps;
mod verdict;

pub use avoided_cells::AvoidedCells;
pub use checkpoints::LostCheckpoint;
pub(crate) use distance_field::DistanceField;
pub use flood::Engine;
pub(crate) use flood::FloodedArea;
#[cfg(test)]
pub(crate) use flood::goal_is_out_of_reach;
pub(crate) use planning::Planner;
pub use proof::{Proof, ProvenLevel};
use search::{Search, SearchOptions};
use state_key::KeyDetail;
pub(crate) use task::NoteSpacing;
use task::SearchTask;
pub use traps::Trap;
use upbeat_evolve::{Cancelled, Progress};
pub use verdict::{Effort, Verdict, check, check_with};

use crate::rules::step_silently;
use crate::{Point, Route, Stage, State, Status};

/// Waiting for a device, and trying each moment of its period, costs as much as this many columns.
const COLUMNS_FOR_A_DEVICE: u64 = 60;

/// However many devices a level has, the search for every note simulates at most so many ticks for each column, in a
/// level of at least the usual width.
const MOST_TICKS_FOR_A_COLUMN: u64 = 8_000;
const USUAL_WIDTH: i32 = 250;

/// The ticks that a generator's search simulates without getting nearer.
const GENERATORS_PATIENCE: u64 = 100_000;

/// A patient search simulates so many times as much as a usual one.
const PATIENCE: u64 = 10;

/// The ticks for which a demonstration goes on beyond its spot.
const FOLLOW_THROUGH: u32 = 20;

/// The standing place at which a search came nearest, and the inputs that lead there.
struct Stuck {
    at: Point,
    way: Proof,
}

/// Searches for a win that a person could play: inputs change at most every 6 ticks, and no damage is taken.
/// The level must be winnable in that way from each checkpoint too. Otherwise says where the search stuck.
pub(crate) fn prove(stage: Stage, progress: &Progress) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    prove_in(like_a_person(&stage), stage, progress)
}

/// Searches for a win that a person could play from a moment of play, and replays it from there.
pub fn prove_from(stage: &Stage, state: &State, progress: &Progress) -> Result<Option<Proof>, Cancelled> {
    let found = Search::new(stage, &SearchTask::to_the_goal(stage.level()), like_a_person(stage))
        .run(state.clone(), progress)?;
    Ok(found.ok().filter(|proof| {
        let mut state = state.clone();
        proof.inputs().for_each(|input| drop(step_silently(stage, &mut state, input)));
        state.status == Status::Won
    }))
}

/// Searches for a run that a person could play, and that takes every note on its way to the goal.
pub fn prove_complete(stage: Stage, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
    let (usual, width) = (like_a_person(&stage), stage.level().width().max(USUAL_WIDTH) as u64);
    let options = SearchOptions { budget: usual.budget.min(MOST_TICKS_FOR_A_COLUMN * width), ..usual };
    let task = SearchTask::complete(stage.level(), NoteSpacing::OfAnyLength);
    let found = Search::new(&stage, &task, options).surcharged().run(stage.start(), progress)?;
    Ok(found.ok().and_then(|proof| ProvenLevel::new(stage, proof)))
}

/// Like [`prove`], for an eased level. With `takes_notes`, the win from the start also takes every note. A level that was
/// only just proven may not be after a change far away, so a search that `is_patient` looks for much longer.
pub(crate) fn prove_eased(
    stage: Stage,
    (takes_notes, is_patient): (bool, bool),
    progress: &Progress,
) -> Result<Option<ProvenLevel>, Cancelled> {
    let usual = like_a_person(&stage);
    let options = SearchOptions { budget: usual.budget * if is_patient { PATIENCE } else { 1 }, ..usual };
    let task = if takes_notes {
        SearchTask::complete(stage.level(), NoteSpacing::OfAnyLength)
    } else {
        SearchTask::to_the_goal(stage.level())
    };
    let Ok(proof) = Search::new(&stage, &task, options).run(stage.start(), progress)? else { return Ok(None) };
    let is_stuck = stuck_after_a_checkpoint(options, &stage, progress)?.is_some();
    Ok(ProvenLevel::new(stage, proof).filter(|proven| !is_stuck && (proven.is_complete() || !takes_notes)))
}

/// The start of a win from a moment of play: as far as it takes to stand on firm ground at or beyond a place.
pub fn demonstrate(stage: &Stage, from: &State, place: usize, progress: &Progress) -> Result<Option<Proof>, Cancelled> {
    let Some(win) = prove_from(stage, from, progress)? else { return Ok(None) };
    let (mut state, mut shown, mut ticks_beyond) = (from.clone(), Proof::default(), 0);
    let route = Route::of(stage.level());
    for input in win.inputs() {
        step_silently(stage, &mut state, input);
        shown.hold(input, 1);
        ticks_beyond += u32::from(route.place_of_the_hero(&state) >= place as i32);
        if ticks_beyond >= FOLLOW_THROUGH && state.hero.has_a_footing() {
            break;
        }
    }
    Ok(Some(shown))
}

/// Like [`prove`] and [`prove_complete`] together, but soon gives up where it sticks: the generator can make another.
pub(crate) fn prove_twice(
    stage: Stage,
    legs: NoteSpacing,
    progress: &Progress,
) -> Result<Result<(ProvenLevel, Option<Proof>), Point>, Cancelled> {
    let options = SearchOptions { patience: GENERATORS_PATIENCE, ..like_a_person(&stage) };
    if stage.level().notes().next().is_none() {
        return Ok(prove_in(options, stage, progress)?.map(|proven| (proven, None)));
    }
    let complete =
        match Search::new(&stage, &SearchTask::complete(stage.level(), legs), options).run(stage.start(), progress)? {
            Ok(complete) => complete,
            Err(stuck) => return Ok(Err(stuck)),
        };
    let start = Point::foot_of(stage.level().start);
    if !ProvenLevel::new(stage.clone(), complete.clone()).is_some_and(|proven| proven.is_complete()) {
        return Ok(Err(start));
    }
    Ok(prove_in(options, stage, progress)?.map(|proven| (proven, Some(complete))))
}

/// Like [`prove_twice`], with one run that both wins and takes every note.
pub(crate) fn prove_with_notes(stage: Stage, progress: &Progress) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    /// A quarter fewer choices than usual, which makes it that much quicker.
    const HOLD: u32 = 8;
    let options = SearchOptions { hold: HOLD, patience: GENERATORS_PATIENCE, is_hasty: true, ..like_a_person(&stage) };
    let task = SearchTask::complete(stage.level(), NoteSpacing::OfAnyLength);
    let proof = match Search::new(&stage, &task, options).run(stage.start(), progress)? {
        Ok(proof) => proof,
        Err(stuck) => return Ok(Err(stuck)),
    };
    if let Some(stuck) = stuck_after_a_checkpoint(options, &stage, progress)? {
        return Ok(Err(stuck));
    }
    let start = Point::foot_of(stage.level().start);
    Ok(ProvenLevel::new(stage, proof).filter(ProvenLevel::is_complete).ok_or(start))
}

/// Like [`prove`], but it gives up after simulating so many ticks without getting nearer, and not before.
pub(crate) fn prove_soon(
    stage: Stage,
    patience: u64,
    progress: &Progress,
) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    prove_in(SearchOptions { patience, budget: u64::MAX, ..like_a_person(&stage) }, stage, progress)
}

fn like_a_person(stage: &Stage) -> SearchOptions {
    SearchOptions {
        hold: 6,
        takes_hits: false,
        detail: KeyDetail::Coarse,
        budget: 800 * length(stage, 100),
        patience: u64::MAX,
        is_hasty: false,
    }
}

/// What a tick costs beyond its usual share of a budget, where devices are packed more densely than in any real level.
fn surcharge(stage: &Stage, state: &State) -> u64 {
    const FREE_DEVICES: usize = 4;
    /// The costliest kind, in plain ticks. Each device also looks through all that the others remember.
    const A_DEVICE: usize = 3;
    const MEMORIES_IN_A_TICK: usize = 16;
    const SLEEPERS_IN_A_TICK: usize = 48;
    let (devices, memories) = stage.busy_devices(state);
    let sleepers = stage.sleepers_in_reach(state).len() / SLEEPERS_IN_A_TICK;
    (devices.saturating_sub(FREE_DEVICES) * (A_DEVICE + memories / MEMORIES_IN_A_TICK) + sleepers) as u64
}

/// How long a level is to a search, in columns: at least so many, and more for each device.
fn length(stage: &Stage, least: i32) -> u64 {
    /// Where the route may wind, it may run along a storey in every so many rows.
    const ROWS_OF_A_STOREY: i32 = 10;
    /// Moves and holds make so many times as much to try.
    const MORE_TO_TRY: u64 = 3;
    let level = stage.level();
    let storeys = if level.rules.touch_goal { (level.height() / ROWS_OF_A_STOREY).max(1) } else { 1 };
    let columns = (level.width() * storeys).max(least) as u64 + COLUMNS_FOR_A_DEVICE * level.devices().len() as u64;
    if stage.is_classic { columns } else { MORE_TO_TRY * columns }
}

/// Like [`prove`], but with quick inputs, and taking hits.
pub(crate) fn prove_by_any_means(stage: Stage, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
    let options = |detail| SearchOptions {
        hold: 3,
        takes_hits: true,
        detail,
        budget: 6_000_000,
        patience: u64::MAX,
        is_hasty: false,
    };
    match prove_in(options(KeyDetail::Coarse), stage.clone(), progress)? {
        Ok(proven) => Ok(Some(proven)),
        Err(_) => {
            Ok(prove_in(SearchOptions { hold: 6, budget: 600_000, ..options(KeyDetail::Fine) }, stage, progress)?.ok())
        }
    }
}

fn prove_in(
    options: SearchOptions,
    stage: Stage,
    progress: &Progress,
) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    let proof =
        match Search::new(&stage, &SearchTask::to_the_goal(stage.level()), options).run(stage.start(), progress)? {
            Ok(proof) => proof,
            Err(stuck) => return Ok(Err(stuck)),
        };
    if let Some(stuck) = stuck_after_a_checkpoint(options, &stage, progress)? {
        return Ok(Err(stuck));
    }
    let start = Point::foot_of(stage.level().start);
    Ok(ProvenLevel::new(stage, proof).ok_or(start))
}

/// Whoever gets from each checkpoint to the next, and from the last to the goal, can win from any. Otherwise says where
/// the search stuck.
fn stuck_after_a_checkpoint(
    options: SearchOptions,
    stage: &Stage,
    progress: &Progress,
) -> Result<Option<Point>, Cancelled> {
    for checkpoints::Leg { state, task, .. } in checkpoints::legs(stage) {
        let Err(stuck) = Search::new(stage, &task, options).run(state.clone(), progress)? else { continue };
        // Checkpoints that must be touched may be on different branches, with no way from one to the next.
        let to_the_goal = || Search::new(stage, &SearchTask::to_the_goal(stage.level()), options).run(state, progress);
        if !stage.level().rules.touch_goal || options.patience < u64::MAX || to_the_goal()?.is_err() {
            return Ok(Some(stuck));
        }
    }
    Ok(None)
}

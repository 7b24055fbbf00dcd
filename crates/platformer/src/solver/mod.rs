//! Proof that a level can be won, or that it cannot.

mod compass;
mod errand;
mod likeness;
mod proof;
mod reach;
mod search;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Progress};

pub(crate) use compass::Compass;
use errand::Errand;
use likeness::Eye;
pub use proof::{Proof, ProvenLevel};
#[cfg(test)]
pub(crate) use reach::goal_is_out_of_reach;
use search::{Manner, Search};

use crate::{Point, Stage, State, Status, step};

/// The searches of a check, in turn: the ticks between changes of input, what is told apart, and the ticks to simulate
/// for each column. Finer inputs multiply the states, so the coarse ones get a long turn before those are tried.
const ROUNDS: [(u32, Eye, u64); 5] = [
    (6, Eye::Quick, 600),
    (6, Eye::Quick, 6_000),
    (6, Eye::Keen, 3_000),
    (4, Eye::Quick, 10_000),
    (2, Eye::Quick, 40_000),
];
/// Waiting for a device, and trying each moment of its period, costs as much as this many columns.
const COLUMNS_FOR_A_DEVICE: u64 = 60;

/// The ticks that a generator's search simulates without getting nearer.
const GENERATORS_PATIENCE: u64 = 100_000;

/// Whether a level can be won.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Verdict {
    /// It can, and here is how.
    Winnable(Box<ProvenLevel>),
    /// It certainly cannot. The search got this far.
    Unwinnable(Point),
    /// The search ran out this far, but a win could not be ruled out.
    Unknown(Point),
}

/// Searches any level for a win, by any means: quick inputs, and taking hits.
pub fn check(stage: Stage, progress: &Progress) -> Result<Verdict, Cancelled> {
    let errand = Errand::to_the_goal(stage.level());
    let columns = length(&stage, 200);
    let mut furthest = Point::foot_of(stage.level().start);
    // Most levels yield at once. Ruling a win out costs more than that, and less than the longer searches.
    for (round, (hold, eye, budget)) in ROUNDS.into_iter().enumerate() {
        let budget = (budget * columns).min(budget * 200 + 20_000_000);
        let manner = Manner { hold, takes_hits: true, eye, budget, patience: budget };
        match Search::new(&stage, &errand, manner).run(stage.start(), progress)? {
            Ok(proof) => match ProvenLevel::new(stage.clone(), proof) {
                Some(proven) => return Ok(Verdict::Winnable(Box::new(proven))),
                None => continue,
            },
            Err(reached) => {
                furthest =
                    std::cmp::min_by_key(reached, furthest, |point| (point.cell().x - stage.level().goal.x).abs())
            }
        }
        if round == 0 && reach::goal_is_out_of_reach(stage.level(), progress)? {
            return Ok(Verdict::Unwinnable(furthest));
        }
    }
    Ok(Verdict::Unknown(furthest))
}

/// Searches for a win that a person could play: inputs change at most every 6 ticks, and no damage is taken.
/// The level must be winnable in that way from each checkpoint too. Otherwise says where the search stuck.
pub fn prove(stage: Stage, progress: &Progress) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    prove_in(like_a_person(&stage), stage, progress)
}

/// Searches for a win that a person could play from a moment of play, and replays it from there.
pub fn prove_from(stage: &Stage, state: &State, progress: &Progress) -> Result<Option<Proof>, Cancelled> {
    let found =
        Search::new(stage, &Errand::to_the_goal(stage.level()), like_a_person(stage)).run(state.clone(), progress)?;
    Ok(found.ok().filter(|proof| {
        let mut state = state.clone();
        proof.inputs().for_each(|input| drop(step(stage, &mut state, input)));
        state.status == Status::Won
    }))
}

/// Searches for a run that a person could play, and that takes every note on its way to the goal.
pub fn prove_complete(stage: Stage, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
    let found =
        Search::new(&stage, &Errand::complete(stage.level()), like_a_person(&stage)).run(stage.start(), progress)?;
    Ok(found.ok().and_then(|proof| ProvenLevel::new(stage, proof)))
}

/// Like [`prove`] and [`prove_complete`] together, but soon gives up where it sticks: the generator can make another.
pub(crate) fn prove_twice(
    stage: Stage,
    progress: &Progress,
) -> Result<Result<(ProvenLevel, Option<Proof>), Point>, Cancelled> {
    let manner = Manner { patience: GENERATORS_PATIENCE, ..like_a_person(&stage) };
    if stage.level().notes().next().is_none() {
        return Ok(prove_in(manner, stage, progress)?.map(|proven| (proven, None)));
    }
    let complete = match Search::new(&stage, &Errand::complete(stage.level()), manner).run(stage.start(), progress)? {
        Ok(complete) => complete,
        Err(stuck) => return Ok(Err(stuck)),
    };
    let start = Point::foot_of(stage.level().start);
    if !ProvenLevel::new(stage.clone(), complete.clone()).is_some_and(|proven| proven.is_complete()) {
        return Ok(Err(start));
    }
    Ok(prove_in(manner, stage, progress)?.map(|proven| (proven, Some(complete))))
}

fn like_a_person(stage: &Stage) -> Manner {
    Manner { hold: 6, takes_hits: false, eye: Eye::Quick, budget: 800 * length(stage, 100), patience: u64::MAX }
}

/// How long a level is to a search, in columns: at least so many, and more for each device.
fn length(stage: &Stage, least: i32) -> u64 {
    stage.level().width().max(least) as u64 + COLUMNS_FOR_A_DEVICE * stage.level().devices().len() as u64
}

/// Like [`prove`], but with quick inputs, and taking hits.
pub(crate) fn prove_by_any_means(stage: Stage, progress: &Progress) -> Result<Option<ProvenLevel>, Cancelled> {
    let manner = |eye| Manner { hold: 3, takes_hits: true, eye, budget: 6_000_000, patience: u64::MAX };
    match prove_in(manner(Eye::Quick), stage.clone(), progress)? {
        Ok(proven) => Ok(Some(proven)),
        Err(_) => Ok(prove_in(Manner { hold: 6, budget: 600_000, ..manner(Eye::Keen) }, stage, progress)?.ok()),
    }
}

fn prove_in(manner: Manner, stage: Stage, progress: &Progress) -> Result<Result<ProvenLevel, Point>, Cancelled> {
    let (level, to_the_goal) = (stage.level(), Errand::to_the_goal(stage.level()));
    let proof = match Search::new(&stage, &to_the_goal, manner).run(stage.start(), progress)? {
        Ok(proof) => proof,
        Err(stuck) => return Ok(Err(stuck)),
    };
    // Whoever gets from each checkpoint to the next, and from the last to the goal, can win from any.
    let mut checkpoints: Vec<_> = level.checkpoints().collect();
    checkpoints.sort_by_key(|cell| cell.x * level.onward());
    for (index, &from) in checkpoints.iter().enumerate() {
        let leg = checkpoints.get(index + 1).map(|next| Errand::between(level, from.x, Some(next.x)));
        let search = Search::new(&stage, leg.as_ref().unwrap_or(&to_the_goal), manner);
        if let Err(stuck) = search.run(stage.at_checkpoint(from), progress)? {
            return Ok(Err(stuck));
        }
    }
    let start = Point::foot_of(stage.level().start);
    Ok(ProvenLevel::new(stage, proof).ok_or(start))
}

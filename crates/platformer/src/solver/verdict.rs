//! The check of any level: which searches are made, in what order and for how long, and what comes of them.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Progress, UnknownName, by_name};

use super::flood::Engine;
use super::scout::Scout;
use super::search::{Search, SearchOptions};
use super::state_key::KeyDetail;
use super::task::SearchTask;
use super::{COLUMNS_FOR_A_DEVICE, Proof, Stuck, length};
use crate::rules::step_silently;
use crate::{Level, Point, ProvenLevel, Stage, State, Status};

/// One turn of a check. Each has its patience: the ticks that it simulates without getting further.
#[derive(Clone, Copy)]
pub(super) enum CheckPass {
    /// The ticks between changes of input, and what is told apart.
    BestFirst(u32, KeyDetail, u64),
    /// It goes on from its last turn.
    Scout(u64),
    Flood,
}

/// Most levels yield at once. Ruling a win out costs more than that, and less than the longer searches.
const QUICK: [CheckPass; 6] = [
    CheckPass::BestFirst(6, KeyDetail::Coarse, 120_000),
    CheckPass::Scout(100_000),
    CheckPass::Flood,
    CheckPass::Scout(600_000),
    CheckPass::BestFirst(6, KeyDetail::Coarse, 400_000),
    CheckPass::Scout(2_500_000),
];
/// So many of those searches are made for a second question.
const LATER_TURNS: usize = 3;
/// These follow. Finer inputs multiply the states, so the coarse ones get a long turn before those are tried.
const THOROUGH: [CheckPass; 6] = [
    CheckPass::BestFirst(6, KeyDetail::Coarse, 1_200_000),
    CheckPass::BestFirst(6, KeyDetail::Fine, 600_000),
    CheckPass::Scout(10_000_000),
    CheckPass::BestFirst(4, KeyDetail::Coarse, 2_000_000),
    CheckPass::BestFirst(2, KeyDetail::Coarse, 8_000_000),
    CheckPass::Scout(40_000_000),
];
/// The patience above is for a level of so many columns. Devices add to that for the best-first search, which knows
/// how to wait for them; but only so many, since it sticks at one place at a time.
const USUAL_COLUMNS: u64 = 200;
const MOST_DEVICES: u64 = 20;
/// In all, a turn may simulate its patience, and this for each column of a stretch.
const TICKS_FOR_A_COLUMN: u64 = 1_500;
/// A long level is searched a stretch at a time, so that time grows in step with it and memory hardly at all. Once a
/// turn has got so far, its way is kept but for the last columns, and the turns begin again from there.
const STRETCH: i32 = 400;
const LEFT_OPEN: i32 = 100;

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

/// How long a check may search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// Under a second, for a level of usual length.
    #[default]
    Quick,
    /// Some twenty times as long.
    Thorough,
}

impl Effort {
    /// The turns for a second question about a level. A quick check has no time left for its longest.
    pub(super) fn later_turns(self, level: &Level) -> Vec<CheckPass> {
        let mut turns = self.turns(level);
        turns.retain(|turn| !matches!(turn, CheckPass::Flood));
        turns.truncate(if self == Self::Quick { LATER_TURNS } else { usize::MAX });
        turns
    }

    fn turns(self, level: &Level) -> Vec<CheckPass> {
        let mut turns = QUICK.to_vec();
        // The flood alone covers the whole level, and so costs most in a long one.
        turns.sort_by_key(|turn| level.width() > STRETCH && matches!(turn, CheckPass::Flood));
        turns.extend(THOROUGH.iter().filter(|_| self == Self::Thorough));
        turns
    }
}

impl FromStr for Effort {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, [(Self::Quick, "quick"), (Self::Thorough, "thorough")].into_iter())
    }
}

/// Searches any level for a win, by any means: quick inputs, and taking hits.
pub fn check(stage: Stage, progress: &Progress) -> Result<Verdict, Cancelled> {
    check_with(stage, Effort::Quick, progress)
}

/// Like [`check`], for a chosen length of time.
pub fn check_with(stage: Stage, effort: Effort, progress: &Progress) -> Result<Verdict, Cancelled> {
    let start = Point::foot_of(stage.level().start);
    Ok(match take_turns(&stage, stage.start(), &effort.turns(stage.level()), progress)? {
        Finding::Win(proof) => {
            ProvenLevel::new(stage, proof).map_or(Verdict::Unknown(start), |proven| Verdict::Winnable(Box::new(proven)))
        }
        Finding::RuledOut(furthest) => Verdict::Unwinnable(furthest),
        Finding::Nothing(furthest) => Verdict::Unknown(furthest),
    })
}

pub(super) enum Finding {
    Win(Proof),
    RuledOut(Point),
    Nothing(Point),
}

/// Searches from a moment of play. A flood among the turns is from the level's start.
pub(super) fn take_turns(
    stage: &Stage,
    mut state: State,
    turns: &[CheckPass],
    progress: &Progress,
) -> Result<Finding, Cancelled> {
    let (level, task, start) = (stage.level(), SearchTask::to_the_goal(stage.level()), state.hero.body.feet());
    let stretch = level.width().min(2 * STRETCH) as u64;
    let allowance = TICKS_FOR_A_COLUMN * length(stage, 0) * stretch / level.width() as u64;
    let left = |at: Point| task.places_left(level, at);
    let (mut kept, mut furthest, mut scout) = (Proof::default(), start, Scout::new(stage, &task, state.clone()));
    let (mut next, mut has_flooded) = (0, false);
    while let Some(&turn) = turns.get(next) {
        let to_go = left(state.hero.body.feet());
        let underway = f64::from(to_go.min(STRETCH)) * next as f64 / turns.len() as f64;
        progress.report(1.0 - (f64::from(to_go) - underway) / f64::from(left(start).max(1)))?;
        next += 1;
        let found = match turn {
            CheckPass::BestFirst(hold, detail, patience) => {
                let devices = COLUMNS_FOR_A_DEVICE * MOST_DEVICES.min(level.devices().len() as u64);
                let patience = patience * (USUAL_COLUMNS + devices) / USUAL_COLUMNS;
                let options = SearchOptions {
                    hold,
                    takes_hits: true,
                    detail,
                    budget: patience + allowance,
                    patience,
                    is_hasty: false,
                };
                Search::new(stage, &task, options).surcharged().run_as_far_as_it_can(state.clone(), progress)?
            }
            CheckPass::Scout(patience) => scout.run(patience, patience + allowance, progress)?,
            CheckPass::Flood
                if !std::mem::replace(&mut has_flooded, true) && level.confines(Engine::Ours, progress)?.is_some() =>
            {
                return Ok(Finding::RuledOut(furthest));
            }
            CheckPass::Flood => continue,
        };
        match found {
            Ok(rest) => {
                let mut end = state.clone();
                rest.inputs().for_each(|input| drop(step_silently(stage, &mut end, input)));
                if end.status == Status::Won {
                    rest.inputs().for_each(|input| kept.hold(input, 1));
                    return Ok(Finding::Win(kept));
                }
            }
            Err(Stuck { at, way }) => {
                furthest = std::cmp::min_by_key(at, furthest, |&point| left(point));
                if to_go - left(at) >= STRETCH && level.width() > STRETCH {
                    for input in way.inputs() {
                        if state.hero.grounded && left(state.hero.body.feet()) <= left(at) + LEFT_OPEN {
                            break;
                        }
                        step_silently(stage, &mut state, input);
                        kept.hold(input, 1);
                    }
                    (next, scout) = (0, Scout::new(stage, &task, state.clone()));
                }
            }
        }
    }
    Ok(Finding::Nothing(furthest))
}

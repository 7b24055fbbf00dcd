//! The check of any level: which searches are made, in what order and for how long, and what comes of them.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Progress, UnknownName, by_name};

use super::errand::Errand;
use super::flood::{Engine, goal_is_out_of_reach};
use super::likeness::Eye;
use super::scout::Scout;
use super::search::{Manner, Search};
use super::{COLUMNS_FOR_A_DEVICE, length};
use crate::{Level, Point, ProvenLevel, Stage};

/// One turn of a check. Each has its patience: the ticks that it simulates without getting further.
#[derive(Clone, Copy)]
enum Turn {
    /// The ticks between changes of input, and what is told apart.
    BestFirst(u32, Eye, u64),
    /// It goes on from its last turn.
    Scout(u64),
    Flood,
}

/// Most levels yield at once. Ruling a win out costs more than that, and less than the longer searches.
const QUICK: [Turn; 5] = [
    Turn::BestFirst(6, Eye::Quick, 120_000),
    Turn::Flood,
    Turn::Scout(600_000),
    Turn::BestFirst(6, Eye::Quick, 400_000),
    Turn::Scout(2_500_000),
];
/// These follow. Finer inputs multiply the states, so the coarse ones get a long turn before those are tried.
const THOROUGH: [Turn; 6] = [
    Turn::BestFirst(6, Eye::Quick, 1_200_000),
    Turn::BestFirst(6, Eye::Keen, 600_000),
    Turn::Scout(10_000_000),
    Turn::BestFirst(4, Eye::Quick, 2_000_000),
    Turn::BestFirst(2, Eye::Quick, 8_000_000),
    Turn::Scout(40_000_000),
];
/// The patience above is for a level of so many columns. Devices add to that for the best-first search, which knows
/// how to wait for them; but only so many, since it sticks at one place at a time.
const USUAL_COLUMNS: u64 = 200;
const MOST_DEVICES: u64 = 20;
/// In all, a turn may simulate its patience, and one part in so many of it for each further stretch of usual length;
/// but never less than this for each column.
const PARTS_FOR_A_STRETCH: u64 = 4;
const TICKS_FOR_A_COLUMN: u64 = 1_500;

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
#[non_exhaustive]
pub enum Effort {
    /// Under a second, for a level of usual length.
    #[default]
    Quick,
    /// Some twenty times as long.
    Thorough,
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
    let (level, errand, mut scout) = (stage.level(), Errand::to_the_goal(stage.level()), Scout::new(&stage));
    let turns: Vec<_> = QUICK.iter().chain(THOROUGH.iter().filter(|_| effort == Effort::Thorough)).collect();
    let columns = length(&stage, 0);
    let budget = |patience: u64| {
        let further = patience * columns.saturating_sub(USUAL_COLUMNS) / USUAL_COLUMNS / PARTS_FOR_A_STRETCH;
        patience + further.max(TICKS_FOR_A_COLUMN * columns)
    };
    let mut furthest = Point::foot_of(level.start);
    for (index, &&turn) in turns.iter().enumerate() {
        progress.report(index as f64 / turns.len() as f64)?;
        let found = match turn {
            Turn::BestFirst(hold, eye, patience) => {
                let devices = COLUMNS_FOR_A_DEVICE * MOST_DEVICES.min(level.devices().len() as u64);
                let (budget, patience) = (budget(patience), patience * (USUAL_COLUMNS + devices) / USUAL_COLUMNS);
                let manner = Manner { hold, takes_hits: true, eye, budget: budget.max(patience), patience };
                Search::new(&stage, &errand, manner).run(stage.start(), progress)?
            }
            Turn::Scout(patience) => scout.run(patience, budget(patience), progress)?,
            Turn::Flood if goal_is_out_of_reach(level, Engine::Ours, progress)? => {
                return Ok(Verdict::Unwinnable(furthest));
            }
            Turn::Flood => continue,
        };
        match found.map(|proof| ProvenLevel::new(stage.clone(), proof)) {
            Ok(Some(proven)) => return Ok(Verdict::Winnable(Box::new(proven))),
            Ok(None) => {}
            Err(reached) => {
                furthest = std::cmp::min_by_key(reached, furthest, |point| (point.cell().x - level.goal.x).abs());
            }
        }
    }
    Ok(Verdict::Unknown(furthest))
}

impl Level {
    /// Whether it certainly cannot be won in the research community's engine either, for which text levels are made.
    /// That one jumps a little further than ours, and its shells break bricks.
    pub fn is_beyond_the_communitys_engine(&self, progress: &Progress) -> Result<bool, Cancelled> {
        goal_is_out_of_reach(self, Engine::Community, progress)
    }
}

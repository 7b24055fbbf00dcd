//! Checkpoints from which there is no win: whoever dies once beyond one never finishes.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Progress};

use super::flood::Flooder;
use super::search::{Search, SearchOptions};
use super::task::SearchTask;
use super::verdict::{Finding, take_turns};
use super::{Effort, GENERATORS_PATIENCE, ProvenLevel, like_a_person};
use crate::{Cell, Level, Route, Stage, State};

/// So many places are tried for a checkpoint that is moved.
const MOST_TRIED: usize = 3;

/// A checkpoint from which no win was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LostCheckpoint {
    /// Where it is.
    pub at: Cell,
    /// Whether a win is ruled out.
    pub is_certain: bool,
}

/// The way on from one checkpoint.
pub(super) struct Leg {
    pub from: Cell,
    /// A hero who has come back there. It has the key if the route has passed that.
    pub state: State,
    pub task: SearchTask,
}

/// Each checkpoint in the order of the route, with the task to the next one or to the goal.
pub(super) fn legs(stage: &Stage) -> impl Iterator<Item = Leg> {
    let (level, mut checkpoints) = (stage.level(), stage.level().checkpoints().collect::<Vec<_>>());
    let route = (level.rules.touch_goal && !checkpoints.is_empty()).then(|| Route::of(level));
    checkpoints.sort_by_key(|&at| route.as_ref().map_or(at.x * level.onward(), |route| route.place(at)));
    let locked = level.as_far_as_the_key();
    (0..checkpoints.len()).map(move |index| {
        let is_beyond_the_key = |at: Cell| route.as_ref().is_some_and(|route| route.is_beyond_the_key(level, at));
        let from = checkpoints[index];
        let task = match checkpoints.get(index + 1).copied() {
            Some(next) if is_beyond_the_key(next) => {
                SearchTask::between(level, from.x, Some(next)).by_way_of_the_key(level)
            }
            Some(next) => SearchTask::between(locked.as_ref().unwrap_or(level), from.x, Some(next)),
            None => SearchTask::to_the_goal(level),
        };
        let mut state = stage.at_checkpoint(from);
        state.is_unlocked = is_beyond_the_key(from);
        Leg { from, state, task }
    })
}

impl Stage {
    /// The checkpoints short of the goal from which no win is found, in order. The list ends at one that is not certain, since
    /// each of those takes a whole search.
    pub fn lost_checkpoints(&self, effort: Effort, progress: &Progress) -> Result<Vec<LostCheckpoint>, Cancelled> {
        let (level, mut flooder, mut lost) = (self.level(), None, Vec::new());
        let options = SearchOptions { patience: GENERATORS_PATIENCE, ..like_a_person(self) };
        for Leg { from: at, state, task } in legs(self).filter(|leg| level.is_short_of_the_goal(leg.from)) {
            if Search::new(self, &task, options).surcharged().run(state.clone(), progress)?.is_ok() {
                continue;
            }
            if let Some(flooder) = flooder.get_or_insert_with(|| Flooder::for_checkpoints(level))
                && flooder.flood(at, &FxHashSet::default(), progress)?.is_some()
            {
                lost.push(LostCheckpoint { at, is_certain: true });
            } else if let Finding::Nothing(_) = take_turns(self, state, &effort.later_turns(level), progress)? {
                lost.push(LostCheckpoint { at, is_certain: false });
                break;
            }
        }
        Ok(lost)
    }
}

impl ProvenLevel {
    /// The level with a checkpoint moved to the nearest calm place of the route from which there is a win; or, if none
    /// is found, without that checkpoint.
    pub fn with_checkpoint_moved(&self, old: Cell, progress: &Progress) -> Result<Level, Cancelled> {
        let others = self.level().checkpoints().filter(|&at| at != old);
        let with = |new: Option<Cell>| {
            let mut level = self.level().clone();
            level.set_checkpoints(others.clone().chain(new));
            level
        };
        let mut places: Vec<_> =
            self.path().into_iter().filter_map(|feet| self.level().landing_place(feet.cell())).collect();
        let rows = |at: &Cell| if self.level().rules.touch_goal { (at.y - old.y).abs() } else { 0 };
        places.sort_by_key(|at| ((at.x - old.x).abs() + rows(at), *at));
        places.dedup();
        let is_free = |at: &Cell| self.level().landmarks().all(|other| other.x != at.x || other == old) && *at != old;
        for at in places.into_iter().filter(|at| is_free(at) && self.stage().suits_a_checkpoint(*at)).take(MOST_TRIED) {
            let moved = Stage::new(with(Some(at)));
            if super::prove_from(&moved, &moved.at_checkpoint(at), progress)?.is_some() {
                return Ok(moved.level().clone());
            }
        }
        Ok(with(None))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Device, DeviceKind, Verdict, check};

    fn with_checkpoint(rows: &str, at: Cell) -> Level {
        let mut level = Level::from_text(&rows.replace(' ', "\n")).unwrap().level;
        level.set_checkpoints([at]);
        level
    }

    fn lost(level: &Level) -> Vec<(i32, bool)> {
        let lost = Stage::new(level.clone()).lost_checkpoints(Effort::Quick, &Progress::default()).unwrap();
        lost.into_iter().map(|checkpoint| (checkpoint.at.x, checkpoint.is_certain)).collect()
    }

    const PIT: &str = "-------------------- -------------------- M------------------F XXXXXXXX----XXXXXXXX";

    #[test]
    fn a_checkpoint_is_lost_over_a_pit_and_in_lava_but_not_on_the_ground() {
        assert_eq!(lost(&with_checkpoint(PIT, Cell::new(9, 2))), [(9, true)]);
        let mut level = with_checkpoint(PIT, Cell::new(15, 2));
        assert_eq!(lost(&level), []);
        level.add_device(Device::new("lava".parse::<DeviceKind>().unwrap(), Cell::new(14, 2)));
        assert_eq!(lost(&level), [(15, false)]);
    }

    #[test]
    fn a_checkpoint_is_lost_if_the_way_on_needs_a_power_up_from_before_it() {
        let rows = "XXXXXXXXXXXXXXXXXXXXXX --------------X------- --?-----------X------F --------------X--XXXXX \
                    --------------X--XXXXX M-------------XSSXXXXX XXXXXXXX--XXXXX--XXXXX XXXXXXXX--XXXXX--XXXXX \
                    XXXXXXXX--XXXXX--XXXXX XXXXXXXX---------XXXXX XXXXXXXX-------XXXXXXX XXXXXXXX-------XXXXXXX \
                    XXXXXXXXXXXXXXXXXXXXXX";
        assert_eq!(lost(&with_checkpoint(rows, Cell::new(12, 11))), [(12, true)]);
    }

    #[test]
    fn a_lost_checkpoint_moves_to_the_nearest_ground() {
        let (at, progress) = (Cell::new(9, 2), Progress::default());
        let Ok(Verdict::Winnable(proven)) = check(Stage::new(with_checkpoint(PIT, at)), &progress) else { panic!() };
        let moved = proven.with_checkpoint_moved(at, &progress).unwrap();
        assert_eq!((moved.checkpoints().next(), lost(&moved)), (Some(Cell::new(6, 2)), vec![]));
    }
}

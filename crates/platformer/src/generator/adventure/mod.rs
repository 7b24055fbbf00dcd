//! The adventure method. A level is a `script` of scenes, each a rest and then a `group` of `motif`s, and all of that is
//! genes. Its files read top down, each using only those after it:
//!
//! - `comparison`, `trail`, `revision`, `run`: the genetic algorithm's run, up to the two proofs;
//! - `variation`, `judging`, `arc`: how scripts are bred and scored;
//! - `checkpoints`, `assembly`, `roof`, `layout`, `rests`: from a script to a level;
//! - `script`, `group`, `high_road`, `motif`, `profile`, `classic`: the genes, and the segments that they stand for;
//! - `plan`, `stretch`, `spans`, `contour`, `debut`: the little that the seed or a lesson decides.

mod arc;
mod assembly;
mod checkpoints;
mod classic;
mod comparison;
mod contour;
mod debut;
mod group;
mod high_road;
mod judging;
mod layout;
mod motif;
mod plan;
mod profile;
mod rests;
pub(super) mod revision;
mod roof;
mod run;
mod script;
mod spans;
mod stretch;
mod trail;
mod variation;

pub(super) use comparison::compare_with_chance;
use upbeat_evolve::{Cancelled, Dice, GenerateError, Progress};

use self::checkpoints::with_checkpoints;
use self::plan::MOST_ROWS;
use self::stretch::Stretch;
use super::generated::{Generated, Watcher};
use super::joining::{EvolvedStretch, InStretches, Joined, Proofs, StretchRequest, in_stretches};
use super::request::Request;
use crate::solver::{NoteSpacing, prove_twice};

/// A level with a lesson cannot be swapped for another seed, so it is begun afresh this often before it is given up.
const FRESH_STARTS: usize = 3;

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    let (method, dice) = (Adventure { request, watcher }, &mut Dice::new(request.seed, "adventure"));
    let mut made = in_stretches(&method, request, dice, progress);
    let Some(lesson) = &request.lesson else { return made };
    for _ in 0..FRESH_STARTS {
        if matches!(made, Err(GenerateError::Unmet(_))) {
            made = in_stretches(&method, request, dice, progress);
        }
    }
    Ok(trail::with_trail(made?, lesson.trail.clone()))
}

/// Each stretch has ideas and an arc of its own.
struct Adventure<'a> {
    request: &'a Request,
    watcher: Watcher<'a>,
}

impl InStretches for Adventure<'_> {
    const ROWS: i32 = MOST_ROWS;

    fn evolve(
        &self,
        share: &StretchRequest,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<EvolvedStretch, GenerateError> {
        let stretch =
            Stretch { request: self.request, index: share.index, count: share.count, devices: share.devices.clone() };
        let report = |done: f64| progress.report((share.done)(done));
        run::evolve(share.spec, &stretch, dice, (progress, &report), self.watcher)
            .map(|(made, rests)| EvolvedStretch { made, rests })
    }

    fn prove(&self, mut joined: Joined, is_first: bool, progress: &Progress) -> Result<Proofs, Cancelled> {
        joined.level.tempo = joined.last_part.tempo;
        let legs = if is_first { NoteSpacing::Short } else { NoteSpacing::OfAnyLength };
        prove_twice(with_checkpoints(joined.level, &joined.rests), legs, progress)
    }
}

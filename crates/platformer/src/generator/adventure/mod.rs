//! The adventure method. A level is a `script` of scenes, each a rest and then a `group` of `motif`s, and all of that is
//! genes. Its files read top down, each using only those after it:
//!
//! - `trial`, `trail`, `revision`, `run`: the genetic algorithm's run, up to the two proofs;
//! - `variation`, `judging`, `arc`: how scripts are bred and scored;
//! - `checkpoints`, `assembly`, `roof`, `layout`, `rests`: from a script to a level;
//! - `script`, `group`, `high_road`, `motif`, `sites`, `classic`: the genes, and the figures that they stand for;
//! - `programme`, `debut`: the little that the seed or a lesson decides.

mod arc;
mod assembly;
mod checkpoints;
mod classic;
mod debut;
mod group;
mod high_road;
mod judging;
mod layout;
mod motif;
mod programme;
mod rests;
pub(super) mod revision;
mod roof;
mod run;
mod script;
mod sites;
mod trail;
mod trial;
mod variation;

use upbeat_evolve::{Dice, Gene, GenerateError, Genome, Progress};

pub use trial::{Trial, compare_with_chance};

use self::checkpoints::with_checkpoints;
use self::programme::{MOST_ROWS, Stretch};
use super::brief::Brief;
use super::generated::{Generated, Watcher};
use super::request::Request;
use super::stretches::{cuts, quotas, unmet};
use crate::solver::prove_twice;
use crate::{Cell, Level};

/// A level of a series has no other to take its place, so it is begun afresh this often before it is given up.
const FRESH_STARTS: usize = 3;

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    let dice = &mut Dice::new(request.seed, "adventure");
    let mut made = in_stretches(request, dice, progress, watcher);
    let Some(lesson) = &request.lesson else { return made };
    for _ in 0..FRESH_STARTS {
        if matches!(made, Err(GenerateError::Unmet(_))) {
            made = in_stretches(request, dice, progress, watcher);
        }
    }
    Ok(trail::with_trail(made?, lesson.trail.clone()))
}

/// A wide level is evolved as stretches, each with ideas and an arc of its own.
fn in_stretches(
    request: &Request,
    dice: &mut Dice,
    progress: &Progress,
    watcher: Watcher,
) -> Result<Generated, GenerateError> {
    let cuts = cuts(request);
    let count = cuts.len() - 1;
    let (mut level, mut genes, mut rests) = (Level::empty(request.width, MOST_ROWS), Vec::new(), Vec::new());
    let (mut counted, mut fitted) = (vec![0; request.requirements.len()], vec![0; request.devices.len()]);
    for (index, ends) in cuts.windows(2).enumerate() {
        let left = (count - index) as u32;
        let brief = || Brief::new(request, ends[0], ends[1], quotas(&request.requirements, &counted, left));
        let stretch = Stretch { request, index, count, devices: quotas(&request.devices, &fitted, left) };
        let report = |share: f64| progress.report((index as f64 + share) / count as f64);
        let (made, its_rests) = match run::evolve(brief, &stretch, dice, (progress, &report), watcher) {
            Err(GenerateError::Unmet(_)) if count > 1 => return Err(unmet(request)),
            made => made?,
        };
        if count == 1 {
            return Ok(made);
        }
        let part = made.proven.level();
        request
            .requirements
            .iter()
            .zip(&mut counted)
            .for_each(|(need, sum)| *sum += need.kind.count(part, &made.genome));
        request.devices.iter().zip(&mut fitted).for_each(|(need, sum)| *sum += need.kind.count(part));
        level.paste(ends[0], part, 0..part.width());
        level.start = if index == 0 { part.start } else { level.start };
        (level.goal, level.theme, level.tempo) = (part.goal.shifted(Cell::new(ends[0], 0)), part.theme, part.tempo);
        genes.extend(made.genome.genes().iter().map(|gene| Gene { element: gene.element.shifted(ends[0]), ..*gene }));
        rests.extend(its_rests.into_iter().map(|rest| rest.start + ends[0]..rest.end + ends[0]));
    }
    let (proven, complete) = prove_twice(with_checkpoints(level, &rests), progress)?.map_err(|_| unmet(request))?;
    Ok(Generated { proven, genome: Genome::from_iter(genes), complete })
}

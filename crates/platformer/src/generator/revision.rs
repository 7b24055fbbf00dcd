//! Regenerating part of somebody's level. What is evolved is judged together with all that stays, so the generator
//! counts the hand-made parts' challenge, and builds its rhythm round them.

use std::collections::BTreeSet;

use upbeat_evolve::{Dice, Evolution, GenerateError, Progress};

use super::adventure::revision as adventure;
use super::chunks::{Builder, Course};
use super::dress::{dress, remove_prizes_out_of_reach};
use super::evolution::SETTINGS;
use super::frame::HEIGHT;
use super::host_level::{HostLevel, NARROWEST};
use super::library::Library;
use super::plan::RhythmPlan;
use super::request::{Method, Request};
use super::spec::StretchSpec;
use crate::{Cell, Level, ProvenLevel, Stage, Survey, Tile};

/// Alternatives to offer, and tries at them.
const WANTED: usize = 3;
const TRIES: u32 = 15;
/// An adventure has tried many scripts before it fails.
const FAILED_ADVENTURES: u32 = 2;
/// A run of fewer free columns than this is given up after so many failures, if there is a longer one.
const SHORT_RUN: usize = 28;
const FAILURES_OF_A_SHORT_RUN: u32 = 3;
/// A locked cell is in the way of what is built if it is at most so many rows over the route.
const HEADROOM: i32 = 6;

/// Up to three proven versions of a level that differ from it and from one another, and only in cells that are `free`.
/// The request gives the seed, M and its curve, and the method: expedition, adventure, chunks, or else rhythm groups.
pub fn revise(
    level: &Level,
    free: impl Fn(Cell) -> bool,
    request: &Request,
    progress: &Progress,
) -> Result<Vec<ProvenLevel>, GenerateError> {
    if request.method == Method::Expedition {
        return super::expedition::revision::versions(level, &free, request, progress);
    }
    // A segment that a lock cuts into may lose its gong or gain a hole, so such columns are best left whole.
    let obstructed = obstructed_columns(level, &free);
    if !obstructed.is_empty() {
        match versions(level, &|at| free(at) && !obstructed.contains(&at.x), request, progress) {
            Err(GenerateError::Invalid(_) | GenerateError::Unmet(_)) => {}
            outcome => return outcome,
        }
    }
    versions(level, &free, request, progress)
}

/// The columns that are free in part, but not in a row near the route that is free elsewhere.
fn obstructed_columns(level: &Level, free: impl Fn(Cell) -> bool) -> BTreeSet<i32> {
    let (columns, rows) = (0..level.width(), 0..level.height());
    let free_rows: Vec<_> = rows.filter(|&y| columns.clone().any(|x| free(Cell::new(x, y)))).collect();
    let survey = Survey::new(level);
    let is_obstructed = |&x: &i32| {
        let (open, shut): (Vec<_>, Vec<i32>) = free_rows.iter().partition(|&&y| free(Cell::new(x, y)));
        !open.is_empty() && shut.iter().any(|&y| y >= survey.row(x) - HEADROOM)
    };
    columns.filter(is_obstructed).collect()
}

fn versions(
    level: &Level,
    free: &dyn Fn(Cell) -> bool,
    request: &Request,
    progress: &Progress,
) -> Result<Vec<ProvenLevel>, GenerateError> {
    let is_an_adventure = request.method == Method::Adventure;
    let narrowest = if is_an_adventure { adventure::NARROWEST } else { NARROWEST };
    let mut lengths: BTreeSet<_> = HostLevel::new(level, narrowest, free).runs.iter().map(|run| run.len()).collect();
    if lengths.is_empty() {
        return Err(GenerateError::Invalid(format!(
            "there is no room: select or unlock at least {narrowest} columns in a row, away from the start, the goal and any checkpoint"
        )));
    }
    let request = Request { width: level.width(), theme: Some(level.theme), ..request.clone() };
    let prepared = |narrowest: usize| {
        let host = HostLevel::new(level, narrowest, free);
        if is_an_adventure || request.method == Method::Chunks { host } else { host.terraced() }
    };
    let (mut dice, mut found) = (Dice::new(request.seed, "revision"), Vec::<ProvenLevel>::new());
    let (mut host, mut failures) = (prepared(narrowest), 0);
    for attempt in 0..TRIES {
        progress.report((found.len() as f64 / WANTED as f64).max(f64::from(attempt) / f64::from(TRIES)))?;
        let is_new = |made: &Level| made != level && found.iter().all(|other| other.level() != made);
        let made = match request.method {
            Method::Adventure => {
                adventure::revised(&host, &request, &mut dice, progress)?.filter(|made| is_new(made.level()))
            }
            method => {
                let build = if method == Method::Chunks { HostLevel::with_chunks } else { HostLevel::evolved };
                match build(&host, &request, &mut dice, progress)?.filter(is_new) {
                    Some(made) => host.prove(Stage::new(made), progress)?.ok(),
                    None => None,
                }
            }
        };
        failures += u32::from(made.is_none());
        found.extend(made);
        // A short run between floors of different heights may hold nothing that can be climbed. Then it stays as it is.
        let is_stuck = found.is_empty() && (is_an_adventure || failures >= FAILURES_OF_A_SHORT_RUN);
        if let Some(&shortest) = lengths.first().filter(|&&length| is_stuck && length < SHORT_RUN && lengths.len() > 1)
        {
            lengths.remove(&shortest);
            (host, failures) = (prepared(shortest + 1), 0);
        }
        if found.len() == WANTED || (is_an_adventure && failures == FAILED_ADVENTURES) {
            break;
        }
    }
    if found.is_empty() {
        let room = if is_an_adventure { ", and is there room for a scene between them" } else { "" };
        Err(GenerateError::Unmet(vec![format!("traversable (can the parts that stay be won{room}?)")]))
    } else {
        Ok(found)
    }
}

impl HostLevel {
    fn evolved(&self, request: &Request, dice: &mut Dice, progress: &Progress) -> Result<Option<Level>, GenerateError> {
        let mut spec = StretchSpec::new(request, 0, request.width, Vec::new());
        spec.host = Some(self.clone());
        let plan = RhythmPlan::new(spec, &mut dice.fork());
        let mut run = Evolution::new(&plan, SETTINGS, dice.fork(), Vec::new());
        while !run.is_over() {
            progress.check()?;
            run.advance(&plan);
        }
        Ok(run.feasible().first().map(|best| dress(&plan, &best.genome, best.fitness, dice).0))
    }

    fn with_chunks(
        &self,
        request: &Request,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<Option<Level>, GenerateError> {
        let builder = Builder::new(&request.library.clone().unwrap_or_else(Library::built_in));
        let mut built = Level::empty(self.level.width(), self.level.height().max(HEIGHT));
        let survey = Survey::new(&self.level);
        for run in &self.runs {
            let rows = self.banks(run, &survey).map(|bank| built.height() - 1 - bank);
            let (first, course) =
                (Cell::new(run.start, rows[0]), Course { columns: run.clone(), last_row: Some(rows[1]) });
            built.fill(first.x..first.x + 1, first.y + 1..built.height(), Tile::Ground);
            let Some(next) = builder.build(built, course, first, &request.target(), dice, progress)? else {
                return Ok(None);
            };
            built = next;
        }
        let mut level = self.merged_with(&built);
        remove_prizes_out_of_reach(&mut level, |at| self.is_free(at));
        Ok(Some(level))
    }
}

//! Taking back each change that a win can do without. The plan knows fewer tricks than the solver, and asks for more.

use std::ops::Range;

use upbeat_evolve::{Cancelled, Progress};

use super::{PATIENCE, TileFix, changed};
use crate::solver::prove_soon;
use crate::{Cell, Level, ProvenLevel, Stage};

/// Changes within this many columns of each other are first taken back together.
const TOGETHER: i32 = 12;
/// Of a larger group than this, runs are tried instead of single changes.
const MOST_TRIES: usize = 24;
/// In a wider level than this, a trial is played only from a margin before its changes to one beyond them. The time
/// then grows in step with the level.
const WIDEST_WHOLE: i32 = 400;
const MARGIN: i32 = 40;
/// Most trials fail, so each gives up soon.
const PATIENCE_IN_A_TRIAL: u64 = 30_000;

/// The changes that are needed, and the level with them. `proven` is the level with them all.
pub(super) fn fewest(
    level: &Level,
    changes: &[TileFix],
    proven: ProvenLevel,
    progress: &Progress,
) -> Result<(Vec<TileFix>, ProvenLevel), Cancelled> {
    // Of two changes to one cell, the later stays the later.
    let mut all = changes.to_vec();
    all.sort_by_key(|change| change.at.x);
    let is_firm = |at: &Cell| level.landing_place(*at) == Some(*at);
    let mut stood: Vec<_> = proven.path().iter().map(|feet| feet.cell()).filter(is_firm).collect();
    stood.sort_by_key(|at| at.x);
    let mut trials = Pruner { level, stood, all: &all, is_kept: vec![true; all.len()], best: None };
    let mut first = 0;
    for group in all.chunk_by(|a, b| b.at.x - a.at.x <= TOGETHER) {
        progress.report(0.5 + 0.5 * first as f64 / all.len() as f64)?;
        let whole = first..first + group.len();
        if !trials.can_do_without(whole.clone(), progress)? && group.len() > 1 {
            let run = group.len().div_ceil(MOST_TRIES);
            for from in whole.clone().step_by(run) {
                trials.can_do_without(from..whole.end.min(from + run), progress)?;
            }
        }
        first = whole.end;
    }
    let kept = trials.kept_among(0..all.len());
    let pruned = match trials.best {
        Some(best) => Ok(best),
        None if kept.len() == all.len() => return Ok((all, proven)),
        None => prove_soon(Stage::new(changed(level, &kept)), PATIENCE, progress)?,
    };
    Ok(pruned.map_or((all, proven), |pruned| (kept, pruned)))
}

struct Pruner<'a> {
    level: &'a Level,
    /// Where the known win stands on floors that the level had before, from left to right.
    stood: Vec<Cell>,
    /// From left to right.
    all: &'a [TileFix],
    is_kept: Vec<bool>,
    /// The level with the changes that are kept, if it has been won whole.
    best: Option<ProvenLevel>,
}

impl Pruner<'_> {
    fn kept_among(&self, indices: Range<usize>) -> Vec<TileFix> {
        indices.filter(|&index| self.is_kept[index]).map(|index| self.all[index]).collect()
    }

    /// Takes some changes back if the level can be won without them, and says whether it did.
    fn can_do_without(&mut self, indices: Range<usize>, progress: &Progress) -> Result<bool, Cancelled> {
        self.is_kept[indices.clone()].fill(false);
        let is_whole = self.level.width() <= WIDEST_WHOLE || self.level.rules.touch_goal;
        let trial = match is_whole {
            true => changed(self.level, &self.kept_among(0..self.all.len())),
            false => self.stretch(self.all[indices.start].at.x, self.all[indices.end - 1].at.x),
        };
        let won = prove_soon(Stage::new(trial), PATIENCE_IN_A_TRIAL, progress)?.ok();
        self.is_kept[indices].fill(won.is_none());
        let is_won = won.is_some();
        self.best = won.filter(|_| is_whole).or(self.best.take());
        Ok(is_won)
    }

    /// The part of the level round some columns, from one place where the known win stands to another.
    fn stretch(&self, first: i32, last: i32) -> Level {
        let level = self.level;
        let [left, right] = if level.onward() > 0 { [level.start, level.goal] } else { [level.goal, level.start] };
        let before = self.stood[..self.stood.partition_point(|at| at.x < first - MARGIN)].last();
        let after = self.stood.get(self.stood.partition_point(|at| at.x <= last + MARGIN));
        let ends =
            [*before.filter(|at| at.x > left.x).unwrap_or(&left), *after.filter(|at| at.x < right.x).unwrap_or(&right)];
        let columns = (ends[0].x - TOGETHER).max(0)..(ends[1].x + TOGETHER).min(level.width());
        let mut part = Level::empty(columns.len() as i32, level.height());
        part.paste(0, level, columns.clone());
        let shift = Cell::new(-columns.start, 0);
        let [from, to] = [columns.start, columns.end].map(|x| self.all.partition_point(|change| change.at.x < x));
        for change in self.kept_among(from..to) {
            TileFix { at: change.at.shifted(shift), ..change }.apply(&mut part);
        }
        let [start, goal] = if level.onward() > 0 { ends } else { [ends[1], ends[0]] };
        (part.start, part.goal, part.tempo) = (start.shifted(shift), goal.shifted(shift), level.tempo);
        part.rules = level.rules;
        part
    }
}

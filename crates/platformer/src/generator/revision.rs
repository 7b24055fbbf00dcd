//! Regenerating part of somebody's level. What is evolved is judged together with all that stays, so the generator
//! counts the hand-made parts' challenge, and builds its rhythm round them.

use std::ops::Range;

use upbeat_evolve::{Dice, Evolution, GenerateError, Progress};

use super::build::{BASE, HEIGHT};
use super::chunks::{Builder, Library};
use super::dress::{dress, remove_prizes_out_of_reach};
use super::plan::Plan;
use super::stretches::brief;
use super::{Method, Request, SETTINGS};
use crate::{Cell, Level, ProvenLevel, Stage, Tile, prove, solver};

/// Alternatives to offer, and tries at them.
const WANTED: usize = 3;
const TRIES: u32 = 15;
/// Nothing can be made of fewer columns than this.
const NARROWEST: usize = 4;

/// A level, and which of its cells may change.
#[derive(Clone)]
pub(super) struct Underlay {
    level: Level,
    /// For each column, a bit for each row.
    free: Vec<u64>,
    /// The runs of columns that have any free cell.
    pub runs: Vec<Range<i32>>,
    /// Rows of ground beside the first run.
    pub ground: i32,
}

/// Up to three proven versions of a level that differ from it and from one another, and only in cells that are `free`.
/// The request gives the seed, M and its curve, and the method: chunks, or else rhythm groups.
pub fn revise(
    level: &Level,
    free: impl Fn(Cell) -> bool,
    request: &Request,
    progress: &Progress,
) -> Result<Vec<ProvenLevel>, GenerateError> {
    let underlay = Underlay::new(level, free);
    if underlay.runs.is_empty() {
        return Err(GenerateError::Invalid(format!(
            "there is no room: select or unlock at least {NARROWEST} columns, away from the start and the goal"
        )));
    }
    let request = Request { width: level.width(), theme: Some(level.theme), ..request.clone() };
    let (mut dice, mut found) = (Dice::new(request.seed, "revision"), Vec::<ProvenLevel>::new());
    for attempt in 0..TRIES {
        progress.report((found.len() as f64 / WANTED as f64).max(f64::from(attempt) / f64::from(TRIES)))?;
        let made = if request.method == Method::Chunks {
            underlay.with_chunks(&request, &mut dice, progress)?
        } else {
            underlay.evolved(&request, &mut dice, progress)?
        };
        let Some(stage) =
            made.filter(|made| made != level && found.iter().all(|other| other.level() != made)).map(Stage::new)
        else {
            continue;
        };
        found.extend(match prove(stage.clone(), progress)? {
            Ok(proven) => Some(proven),
            // Where it sticks in the designer's own part, that part may need quicker fingers.
            Err(stuck) if !underlay.is_near(stuck.cell().x) => solver::prove_by_any_means(stage, progress)?,
            Err(_) => None,
        });
        if found.len() == WANTED {
            break;
        }
    }
    if found.is_empty() {
        Err(GenerateError::Unmet(vec!["traversable (can the parts that stay be won?)".to_owned()]))
    } else {
        Ok(found)
    }
}

impl Underlay {
    fn new(level: &Level, is_free: impl Fn(Cell) -> bool) -> Self {
        let is_landmark = |x: i32| {
            [Some(level.start), level.checkpoint, Some(level.goal)].iter().flatten().any(|mark| (mark.x - x).abs() <= 2)
        };
        let mask = |x: i32| {
            (0..level.height())
                .filter(|&y| !is_landmark(x) && is_free(Cell::new(x, y)))
                .fold(0, |mask, y| mask | 1 << y)
        };
        let mut free: Vec<u64> = (0..level.width()).map(mask).collect();
        let (mut runs, mut start) = (Vec::new(), 0);
        for run in free.chunk_by_mut(|a, b| (*a == 0) == (*b == 0)) {
            let columns = start..start + run.len() as i32;
            start = columns.end;
            if run[0] != 0 && run.len() >= NARROWEST { runs.push(columns) } else { run.fill(0) }
        }
        let beside = runs
            .first()
            .and_then(|run: &Range<i32>| level.standing_place(run.start - 1).or(level.standing_place(run.end)));
        Self {
            level: level.clone(),
            free,
            runs,
            ground: beside.map_or(BASE, |at| (level.height() - 1 - at.y).clamp(BASE, 7)),
        }
    }

    pub(super) fn is_free(&self, at: Cell) -> bool {
        self.level.contains(at.x, at.y) && self.free[at.x as usize] >> at.y & 1 == 1
    }

    /// Whether a column is free, or a short way before a free one.
    pub(super) fn is_near(&self, x: i32) -> bool {
        self.runs.iter().any(|run| (run.start - 2..run.end).contains(&x))
    }

    /// The columns with no free cell.
    pub(super) fn fixed(&self) -> impl Iterator<Item = Range<i32>> + '_ {
        let starts = [0].into_iter().chain(self.runs.iter().map(|run| run.end));
        starts.zip(self.runs.iter().map(|run| run.start).chain([self.level.width()])).map(|(start, end)| start..end)
    }

    /// The level, with its free cells taken from another whose bottom row is level with its own.
    pub(super) fn under(&self, other: &Level) -> Level {
        let (mut level, drop) = (self.level.clone(), self.level.height() - other.height());
        for run in &self.runs {
            for at in run
                .clone()
                .flat_map(|x| (0..self.level.height()).map(move |y| Cell::new(x, y)))
                .filter(|&at| self.is_free(at))
            {
                level.set(at.x, at.y, other.tile(at.x, at.y - drop));
            }
            self.level
                .enemies_in(run.clone())
                .iter()
                .filter(|enemy| self.is_free(enemy.at))
                .for_each(|enemy| level.set_enemy(enemy.at, None));
            let moved =
                other.enemies_in(run.clone()).iter().map(|enemy| (Cell::new(enemy.at.x, enemy.at.y + drop), enemy.foe));
            moved.filter(|&(at, _)| self.is_free(at)).for_each(|(at, foe)| level.set_enemy(at, Some(foe)));
        }
        level
    }

    fn evolved(&self, request: &Request, dice: &mut Dice, progress: &Progress) -> Result<Option<Level>, GenerateError> {
        let mut brief = brief(request, 0, request.width, Vec::new());
        brief.underlay = Some(self.clone());
        let plan = Plan::new(brief, &mut dice.fork());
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
        for run in &self.runs {
            let row = self.level.standing_place(run.start - 1).map_or(self.ground + 1, |at| self.level.height() - at.y);
            let first = Cell::new(run.start, built.height() - row.max(BASE + 1));
            built.fill(first.x..first.x + 1, first.y + 1..built.height(), Tile::Ground);
            let Some(next) = builder.build(built, run.clone(), first, &request.target(), dice, progress)? else {
                return Ok(None);
            };
            built = next;
        }
        let mut level = self.under(&built);
        remove_prizes_out_of_reach(&mut level, |at| self.is_free(at));
        Ok(Some(level))
    }
}

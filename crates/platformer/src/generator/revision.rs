//! Regenerating part of somebody's level. What is evolved is judged together with all that stays, so the generator
//! counts the hand-made parts' challenge, and builds its rhythm round them.

use upbeat_evolve::{Dice, Evolution, GenerateError, Progress};

use super::brief::Brief;
use super::chunks::Builder;
use super::dress::{dress, remove_prizes_out_of_reach};
use super::evolution::SETTINGS;
use super::frame::{BASE, HEIGHT};
use super::library::Library;
use super::plan::Plan;
use super::request::{Method, Request};
use super::underlay::{NARROWEST, Underlay};
use crate::{Cell, Level, ProvenLevel, Stage, Tile, prove, solver};

/// Alternatives to offer, and tries at them.
const WANTED: usize = 3;
const TRIES: u32 = 15;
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
    fn evolved(&self, request: &Request, dice: &mut Dice, progress: &Progress) -> Result<Option<Level>, GenerateError> {
        let mut brief = Brief::new(request, 0, request.width, Vec::new());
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

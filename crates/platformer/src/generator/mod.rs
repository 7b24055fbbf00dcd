//! The rhythm-group generator: request, plan, evolution, dressing, proof.

mod build;
mod character;
mod countable;
mod draft;
mod dress;
mod element;
mod layers;
mod objective;
mod phrase;
mod plan;
mod request;
mod stretches;

use upbeat_evolve::{Dice, Evolution, GenerateError, Genome, Progress, Selection, Settings};

pub use countable::Countable;
pub use element::{Bank, Element, Footing, Helper, Masonry, Shape};
pub use request::{Drawing, Method, Request};

use self::dress::{dress, is_calm, with_checkpoint};
use self::objective::Candidate;
use self::plan::{Brief, Plan};
use crate::{ProvenLevel, Survey, prove};

const SETTINGS: Settings = Settings {
    population: 20,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.4,
    mutation: 0.3,
    stall: 14,
    generations: 70,
};
/// Fresh plans to try before giving up on a request.
const PLANS: u32 = 5;
/// How many of a run's best go to the solver before the next plan is tried.
const FINALISTS: usize = 4;

/// A level from the generator.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The level and its proof.
    pub proven: ProvenLevel,
    /// The elements that it was built from.
    pub genome: Genome<Element>,
}

/// Evolves a level, and proves that a person could win it.
pub fn generate(request: &Request, progress: &Progress) -> Result<Generated, GenerateError> {
    request.validate()?;
    stretches::generate(request, progress)
}

/// Makes one stretch. `report` takes the share of it that is done.
fn evolve(
    brief: impl Fn() -> Brief,
    dice: &mut Dice,
    progress: &Progress,
    report: impl Fn(f64) -> f64,
) -> Result<Generated, GenerateError> {
    let mut unmet = Vec::new();
    for _ in 0..PLANS {
        // The plan has a stream of its own, so that a seed keeps its ideas when M changes.
        let plan = Plan::new(brief(), &mut dice.fork());
        // Counts are met one element at a time, which takes as many generations as there are elements.
        let counted: u32 = plan.requirements.iter().map(|need| 10 + need.bound.least().min(60)).sum();
        let settings = Settings { generations: SETTINGS.generations + 3 * counted, ..SETTINGS };
        let mut run = Evolution::new(&plan, settings, dice.fork(), Vec::new());
        while !run.is_over() {
            progress.report(report(f64::from(run.generation()) / f64::from(settings.generations)))?;
            run.advance(&plan);
        }
        for finalist in run.feasible().iter().take(FINALISTS) {
            let (level, genome) = dress(&plan, &finalist.genome, finalist.fitness, &mut dice.fork());
            let meets = plan.requirements.iter().all(|need| need.bound.penalty(need.kind.count(&level, &genome)) == 0);
            let stage = with_checkpoint(level);
            let is_fair = is_calm(&stage, stage.start()) && stage.level().checkpoint.is_some();
            let is_designed = plan.reserved().next().is_some();
            if meets
                && (is_fair || is_designed)
                && let Ok(proven) = prove(stage, progress)?
            {
                return Ok(Generated { proven, genome });
            }
        }
        unmet = run.leader().map(|leader| broken(&plan, &leader.genome)).unwrap_or_default();
    }
    Err(GenerateError::Unmet(unmet))
}

/// Names the constraints that the best candidate still breaks.
fn broken(plan: &Plan, candidate: &Candidate) -> Vec<String> {
    let level = build::build(plan, &candidate.genome);
    let missed =
        plan.requirements.iter().filter(|need| need.bound.penalty(need.kind.count(&level, &candidate.genome)) > 0);
    let mut names: Vec<_> = missed.map(ToString::to_string).collect();
    if names.is_empty() {
        names.extend(plan.requirements.iter().map(ToString::to_string));
        names.push(match Survey::new(&level).dead_ends().first() {
            Some(at) => format!("traversable (no way on from column {})", at.x),
            None => "traversable (no win without a hit was found)".to_owned(),
        });
    }
    names
}

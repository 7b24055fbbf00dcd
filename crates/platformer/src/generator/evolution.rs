//! One stretch of level, from its specification to its proof: plan, evolve, dress, prove, and try again where that fails.

use upbeat_evolve::{Cancelled, Dice, Evolution, GenerateError, Problem, Progress, Score, Selection, Settings};

use super::candidate::Candidate;
use super::countable::Countable;
use super::dress::{dress, is_calm, with_checkpoint};
use super::generated::{Generated, Watcher};
use super::plan::RhythmPlan;
use super::spec::StretchSpec;
use crate::{Survey, prove};

pub(super) const SETTINGS: Settings = Settings {
    population: 20,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.4,
    mutation: 0.3,
    stall: 14,
    generations: 70,
};
/// Fresh plans to try before giving up on a request, each with the share of M that it aims for. Constraints can
/// leave too few fair hazards to reach a high M, and a gentler level is better than none.
const PLANS: [f64; 11] = [1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.8, 0.6, 0.4];
/// How many of a run's best go to the solver before the next plan is tried.
const FINALISTS: usize = 3;
/// How many times each goes.
const REPAIRS: u32 = 3;

/// Makes one stretch. `report` takes the share of it that is done.
pub(super) fn evolve(
    spec: impl Fn() -> StretchSpec,
    dice: &mut Dice,
    progress: &Progress,
    report: impl Fn(f64) -> f64,
    watcher: Watcher,
) -> Result<Generated, GenerateError> {
    let mut unmet = Vec::new();
    for (attempt, share) in PLANS.into_iter().enumerate() {
        let mut spec = spec();
        spec.target = spec.target.scaled(share);
        // The plan has a stream of its own, so that a seed keeps its ideas when M changes.
        let mut plan = RhythmPlan::new(spec, &mut dice.fork());
        plan.style.is_fallback = attempt >= 2;
        // Counts are met one element at a time, which takes as many generations as there are elements.
        let counted: u32 = plan.style.spec.requirements.iter().map(|need| 10 + need.bound.least().min(60)).sum();
        let settings = Settings { generations: SETTINGS.generations + 3 * counted, ..SETTINGS };
        let mut run = Evolution::new(&plan, settings, dice.fork(), Vec::new());
        while !run.is_over() {
            progress.report(report(f64::from(run.generation()) / f64::from(settings.generations)))?;
            if let Some((watcher, best)) = watcher.zip(run.leader()) {
                watcher(best.genome.level(&plan), run.feasible().first().map(|best| best.fitness));
            }
            run.advance(&plan);
        }
        for finalist in run.feasible().iter().take(FINALISTS) {
            if let Some(generated) = finish(&plan, finalist.genome.clone(), dice, progress)? {
                return Ok(generated);
            }
        }
        unmet = run.leader().map(|leader| broken(&plan, &leader.genome)).unwrap_or_default();
    }
    Err(GenerateError::Unmet(unmet))
}

/// Dresses and proves a candidate. Where the solver sticks, the nearest enemies go, and it tries again.
fn finish(
    plan: &RhythmPlan,
    mut candidate: Candidate,
    dice: &mut Dice,
    progress: &Progress,
) -> Result<Option<Generated>, Cancelled> {
    for _ in 0..REPAIRS {
        let Score::Feasible(fitness) = plan.assess(&mut candidate) else { break };
        let (level, genome) = dress(plan, &candidate, fitness, &mut dice.fork());
        let meets = plan.style.spec.misses(&level, &genome).next().is_none();
        let stage = with_checkpoint(level);
        let is_fair = is_calm(&stage, stage.start()) && stage.level().checkpoints().next().is_some();
        // A designer's own work may leave no calm place for a checkpoint.
        if !meets || !(is_fair || plan.style.spec.reserved().next().is_some()) {
            break;
        }
        match prove(stage, progress)? {
            Ok(proven) => return Ok(Some(Generated { proven, genome, complete: None, itinerary: None })),
            Err(stuck) => {
                _ = candidate.genome.take(dice, |element| {
                    Countable::Enemy.made_by(element.shape) && (element.x - stuck.cell().x - 3).abs() <= 8
                })
            }
        }
    }
    Ok(None)
}

/// Names the constraints that the best candidate still breaks.
fn broken(plan: &RhythmPlan, candidate: &Candidate) -> Vec<String> {
    let level = candidate.level(plan);
    let mut names: Vec<_> = plan.style.spec.misses(&level, &candidate.genome).map(|miss| miss.0.to_string()).collect();
    if names.is_empty() {
        names.extend(plan.style.spec.requirements.iter().map(ToString::to_string));
        names.push(match Survey::new(&level).dead_ends().first() {
            Some(at) => format!("traversable (no way on from column {})", at.x),
            None => "traversable (no win without a hit was found)".to_owned(),
        });
    }
    names
}

//! One stretch of level, from its specification to its two proofs: plan, evolve, prove, and evolve on where that fails.

use std::ops::Range;

use upbeat_evolve::{Cancelled, Dice, Evolution, GenerateError, Progress, Settings};

use super::assembly::assemble;
use super::checkpoints::with_checkpoints;
use super::judging::Judge;
use super::layout::Layout;
use super::plan::AdventurePlan;
use super::script::Script;
use super::stretch::Stretch;
use crate::Stage;
use crate::generator::dress::{is_calm, remove_prizes_out_of_reach};
use crate::generator::evolution;
use crate::generator::generated::{Generated, Watcher};
use crate::generator::spec::StretchSpec;
use crate::solver::{NoteSpacing, prove_twice};

pub(super) const SETTINGS: Settings =
    Settings { population: 16, crossover: 0.3, generations: 80, ..evolution::SETTINGS };
/// Fresh plans to try before giving up on a request: the share of M that each aims for, and how roomy its scenes
/// are. Constraints can leave too little for a high M, and a gentler level is better than none.
const PLANS: [(f64, f64); 8] =
    [(1.0, 1.0), (1.0, 1.0), (1.0, 1.15), (1.0, 1.15), (1.0, 1.3), (0.8, 1.5), (0.6, 2.0), (0.4, 3.0)];
/// How many times a run goes on after the solver has stuck, and for how many generations.
const REPAIRS: u32 = 3;
const REPAIR_GENERATIONS: u32 = 12;
/// A search that sticks this many columns before a segment is stuck at it.
const BEFORE: i32 = 3;

/// A level, and the columns of its rests.
type Made = (Generated, Vec<Range<i32>>);
/// What can cancel the work, and what hears the share of it that is done.
type Reporting<'a> = (&'a Progress, &'a dyn Fn(f64) -> Result<(), Cancelled>);

pub(super) fn evolve(
    spec: impl Fn() -> StretchSpec,
    stretch: &Stretch,
    dice: &mut Dice,
    (progress, report): Reporting,
    watcher: Watcher,
) -> Result<Made, GenerateError> {
    let mut unmet = Vec::new();
    for (share, roominess) in PLANS {
        let mut spec = spec();
        spec.target = spec.target.scaled(share);
        let plan = AdventurePlan::new(spec, stretch, roominess, &mut dice.fork());
        let (judge, mut settings, mut founders) = (Judge::new(&plan), settings(&plan), Vec::new());
        for _ in 0..=REPAIRS {
            let mut run = Evolution::new(&judge, settings, dice.fork(), founders);
            while !run.is_over() {
                report(f64::from(run.generation()) / f64::from(settings.generations))?;
                if let Some((watcher, best)) = watcher.zip(run.leader()) {
                    let (level, _) = assemble(&plan, &Layout::of(&plan, &best.genome), best.genome.seed);
                    watcher(level, run.feasible().first().map(|best| best.fitness));
                }
                run.advance(&judge);
            }
            let Some(best) = run.feasible().first().map(|best| &best.genome) else {
                let misses = |it: &Script| judge.misses(&Layout::of(&plan, it), it.seed).map(|miss| miss.0).collect();
                unmet = run.leader().map_or(Vec::new(), |leader| misses(&leader.genome));
                break;
            };
            match finish(&judge, best, progress)? {
                Ok(made) => return Ok(made),
                Err(Some(digest)) => plan.unproven.borrow_mut().push(digest),
                Err(None) => break,
            }
            founders = run.feasible().iter().map(|individual| individual.genome.clone()).collect();
            settings.generations = REPAIR_GENERATIONS;
        }
    }
    if unmet.is_empty() {
        return Err(crate::generator::cuts::unmet(stretch.request));
    }
    Err(GenerateError::Unmet(unmet))
}

/// Counts are met one segment at a time, which takes as many generations as there are segments.
fn settings(plan: &AdventurePlan) -> Settings {
    let bounds =
        plan.spec().requirements.iter().map(|need| need.bound).chain(plan.devices.iter().map(|need| need.bound));
    let counted: u32 = bounds.filter(|bound| bound.most() > 0).map(|bound| 10 + bound.least().min(60)).sum();
    Settings { generations: SETTINGS.generations + 4 * counted, stall: SETTINGS.stall + counted, ..SETTINGS }
}

/// Builds and proves a script. If that fails, gives the digest of the segment to blame, if one is.
fn finish(judge: &Judge, script: &Script, progress: &Progress) -> Result<Result<Made, Option<u64>>, Cancelled> {
    let (plan, layout) = (judge.plan, Layout::of(judge.plan, script));
    let (whole, genome) = assemble(plan, &layout, script.seed);
    let whole = plan.spec().host.as_ref().map_or(whole.clone(), |host| host.merged_with(&whole));
    let mut tidy = whole.clone();
    remove_prizes_out_of_reach(&mut tidy, |at| plan.spec().owns(at));
    let Some(level) = [tidy, whole].into_iter().find(|level| judge.misses_in(level, &genome).is_empty()) else {
        return Ok(Err(None));
    };
    let stage = if plan.spec().host.is_some() { Stage::new(level) } else { with_checkpoints(level, &layout.rests()) };
    let stuck = if is_calm(&stage, stage.start()) || plan.pinned.is_some() || plan.spec().host.is_some() {
        let proofs = match &plan.spec().host {
            // A designer's own notes need not be in reach.
            Some(host) if host.keeps_a_note() || stage.level().notes().next().is_none() => {
                host.prove(stage, progress)?.map(|proven| (proven, None))
            }
            _ => prove_twice(stage, NoteSpacing::Short, progress)?,
        };
        match proofs {
            Ok((proven, complete)) => {
                return Ok(Ok((Generated { proven, genome, complete, itinerary: None }, layout.rests())));
            }
            Err(stuck) => stuck.cell().x + BEFORE,
        }
    } else {
        layout.groups().next().map_or(0, |(placed, _)| placed.x)
    };
    let at_a_group = layout.groups().find(|(placed, _)| (placed.x..placed.x + placed.width + BEFORE).contains(&stuck));
    let segment = at_a_group.and_then(|(placed, group)| {
        group.segments.iter().rfind(|segment| placed.x + segment.0 <= stuck).or(group.segments.first())
    });
    Ok(Err(segment.map(|segment| segment.1)))
}

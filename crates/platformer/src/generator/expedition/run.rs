//! From a request to a proven level: plan, evolve, assemble, prove, and evolve on where that fails.

use upbeat_evolve::{Cancelled, Dice, Evolution, GenerateError, Progress, Selection, Settings};

use super::counts;
use super::finishing::{Assembled, Pace, assembled};
use super::judging::Judge;
use super::layout::Layout;
use super::naming::itinerary;
use super::pieces::PieceRole;
use super::plan::ExpeditionPlan;
use super::shape::RouteShape;
use super::space::Genome;
use crate::generator::generated::{Generated, Watcher};
use crate::generator::request::Request;
use crate::rules::step_silently;
use crate::solver::prove_with_notes;
use crate::{Cell, Engine, Input, Proof, ProvenLevel, Stage, Status, Tile, prove_from};

const SETTINGS: Settings = Settings {
    population: 10,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.15,
    mutation: 0.3,
    stall: 20,
    generations: 60,
};
/// The generations are for a route of so many places. Each that a count asks for adds so many, and so many for each unit.
const USUAL_LENGTH: u32 = 480;
const FOR_A_COUNT: (u32, u32) = (30, 4);
/// Fresh plans to try before giving up on a request.
const PLANS: usize = 6;
/// The first of them keep to their seed's share of the set pieces.
const PLANS_WITH_THEIR_SHARE: usize = 2;
/// How many times a run goes on after the solver has stuck, and for how many generations.
const REPAIRS: usize = 5;
/// So many of those may be for a way round the lesson. A level with one left is still a good level.
const REPAIRS_FOR_A_GATE: usize = 2;
const REPAIR_GENERATIONS: u32 = 10;
/// Where the solver sticks, the added hazards within so many cells go, up to so many times.
const IN_THE_WAY: i32 = 9;
const THINNINGS: usize = 2;
/// The most ticks from the last bar of a run to the music to its goal.
const LONGEST_FINALE: usize = 900;

pub(super) fn settings(plan: &ExpeditionPlan) -> Settings {
    let bounds = plan.requirements.iter().map(|need| need.bound).chain(plan.devices.iter().map(|need| need.bound));
    let counted: u32 = bounds
        .filter(|bound| bound.most() > 0)
        .map(|bound| FOR_A_COUNT.0 + FOR_A_COUNT.1 * bound.least().min(40))
        .sum();
    let scaled = |generations: u32| generations * (plan.length as u32).max(USUAL_LENGTH) / USUAL_LENGTH + counted;
    Settings { generations: scaled(SETTINGS.generations), stall: SETTINGS.stall + counted / 2, ..SETTINGS }
}

pub(in crate::generator) fn generate(
    request: &Request,
    progress: &Progress,
    watcher: Watcher,
) -> Result<Generated, GenerateError> {
    let (dice, mut unmet) = (&mut Dice::new(request.seed, "expedition"), Vec::new());
    for failures in 0..PLANS {
        let mut plan = ExpeditionPlan::new(request, dice);
        if failures >= PLANS_WITH_THEIR_SHARE {
            plan.offer_more();
        }
        let (judge, mut settings, mut founders) = (Judge::new(&plan), settings(&plan), Vec::new());
        let as_judged = |genome: &Genome| assembled(&plan, genome, &Layout::of(genome, &judge.builder), Pace::AsJudged);
        for repair in 0..=REPAIRS * (1 + plan.length as usize / (2 * USUAL_LENGTH as usize)) {
            let mut run = Evolution::new(&judge, settings, dice.fork(), founders);
            while !run.is_over() {
                // The proof takes about as long again.
                progress.report(f64::from(run.generation()) / f64::from(2 * settings.generations))?;
                if let Some((watcher, best)) =
                    watcher.and_then(|watcher| Some((watcher, as_judged(&run.leader()?.genome)?)))
                {
                    watcher(best.level, run.feasible().first().map(|best| best.fitness));
                }
                run.advance(&judge);
            }
            let Some(best) = run.feasible().first().map(|best| &best.genome) else {
                let nearest = run.leader().and_then(|leader| as_judged(&leader.genome));
                unmet = nearest.map_or(Vec::new(), |made| counts::misses(&plan, &made.level, &made.elements));
                break;
            };
            let finished = finish(&judge, best, repair, progress)?;
            match finished {
                Ok(generated) => return Ok(generated),
                Err(space) => judge.unproven.borrow_mut().push(best.spaces[space].clone()),
            }
            founders = run.feasible().iter().map(|individual| individual.genome.clone()).collect();
            settings.generations = REPAIR_GENERATIONS;
        }
    }
    if unmet.is_empty() {
        return Err(crate::generator::cuts::unmet(request));
    }
    Err(GenerateError::Unmet(unmet.into_iter().map(|miss| miss.0).collect()))
}

/// Builds and proves a genome. If that fails, gives the number of the space to blame.
fn finish(
    judge: &Judge,
    genome: &Genome,
    repair: usize,
    progress: &Progress,
) -> Result<Result<Generated, usize>, Cancelled> {
    let (plan, layout) = (judge.plan, Layout::of(genome, &judge.builder));
    let keeps_to_its_counts = |made: &Assembled| counts::misses(plan, &made.level, &made.elements).is_empty();
    let paces = [Pace::Surveyed, Pace::AsJudged].into_iter();
    let Some(mut made) = paces.filter_map(|pace| assembled(plan, genome, &layout, pace)).find(keeps_to_its_counts)
    else {
        return Ok(Err(genome.weakest));
    };
    let shift = made.shift;
    let space_at = |at: Cell| {
        let nearest = layout.stops.iter().min_by_key(|stop| stop.plot.area().shifted(shift).distance_from(at));
        nearest.map_or(0, |stop| stop.space)
    };
    if let Some(at) = made.dead_end {
        return Ok(Err(space_at(at)));
    }
    if let Some(lesson) = genome.spaces.iter().position(|space| space.role() == Some(PieceRole::Lesson))
        && !made.is_gated
        && repair < REPAIRS_FOR_A_GATE
    {
        // The way round begins on high ground before it, or else is the lesson's own.
        let before = genome.spaces[..lesson].iter().rposition(|space| !space.is_a_trail());
        return Ok(Err(before.filter(|_| repair.is_multiple_of(2)).unwrap_or(lesson)));
    }
    close_an_unproven_exit(&mut made, &layout, progress)?;
    let mut thinnings = 0;
    let proven = loop {
        let stage = Stage::new(made.level.clone());
        let found = if plan.shape == RouteShape::Music {
            played_to_the_music(stage, &layout, shift)
        } else {
            prove_with_notes(stage, progress)?.map_err(|at| at.cell())
        };
        let stuck = match found {
            Ok(proven) => break proven,
            Err(stuck) => stuck,
        };
        let in_the_way: Vec<_> = made.added.extract_if(.., |thing| thing.at().steps_to(stuck) <= IN_THE_WAY).collect();
        in_the_way.iter().for_each(|thing| thing.remove_from(&mut made.level));
        thinnings += 1;
        if in_the_way.is_empty() || thinnings > THINNINGS || !keeps_to_its_counts(&made) {
            return Ok(Err(space_at(stuck)));
        }
    };
    if let Some(trap) = proven.traps(Engine::Ours, progress)?.first() {
        return Ok(Err(space_at(trap.at)));
    }
    let itinerary = Some(itinerary(plan, genome, proven.level()));
    Ok(Ok(Generated { complete: Some(proven.proof().clone()), proven, genome: made.elements, itinerary }))
}

/// A second exit stays only if there is a way to it from the door of its room.
fn close_an_unproven_exit(made: &mut Assembled, layout: &Layout, progress: &Progress) -> Result<(), Cancelled> {
    let Some((number, exit)) = made.second_exit else { return Ok(()) };
    let plot = &layout.stops[number].plot;
    let mut room = plot.room.level.clone();
    room.goal = exit;
    let stage = Stage::new(room);
    if prove_from(&stage, &stage.start(), progress)?.is_none() {
        let at = exit.shifted(plot.corner).shifted(made.shift);
        made.level.set(at.x, at.y, Tile::Air);
    }
    Ok(())
}

/// The rooms' own scores are the proof, from the start and from each checkpoint. Otherwise says where the runner was
/// hit, or ended.
fn played_to_the_music(stage: Stage, layout: &Layout, shift: Cell) -> Result<ProvenLevel, Cell> {
    let run_from = |first: Cell| {
        let is_behind = |stop: &&super::layout::Stop| stop.plot.area().shifted(shift).last.x < first.x;
        let score = layout.stops.iter().skip_while(is_behind).flat_map(|stop| stop.plot.room.score.iter().copied());
        let (mut state, mut proof) = (stage.start_at(first, crate::Form::Small), Proof::default());
        let to_the_end = std::iter::repeat_n(Input { right: true, run: true, ..Input::default() }, LONGEST_FINALE);
        let mut was_hit = false;
        for input in score.chain(to_the_end) {
            if state.status == Status::Playing && !was_hit {
                let form = state.hero.form;
                step_silently(&stage, &mut state, input);
                was_hit = state.hero.form < form;
                proof.hold(input, 1);
            }
        }
        if state.status == Status::Won { Ok(proof) } else { Err(state.hero.body.feet().cell()) }
    };
    let start = stage.level().start;
    let proof = run_from(start)?;
    stage.level().checkpoints().try_for_each(|at| run_from(at).map(drop))?;
    ProvenLevel::new(stage, proof).filter(ProvenLevel::is_complete).ok_or(start)
}

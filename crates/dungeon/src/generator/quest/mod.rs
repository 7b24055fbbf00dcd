//! The quest method: a mission of loops, locks and keys is evolved on a grid, and built with devices.
//!
//! - `plan` is the genome. `growth` makes it, `mutation` changes it, and `merit` scores it.
//! - `teaching` holds it to a lesson of the campaign.
//! - `building` turns it into rooms, which `interiors` fits out with `encounters` (fights), `riddles` (puzzles) and
//!   `seals` (what shuts the doors).

mod building;
mod encounters;
mod growth;
mod interiors;
pub(crate) mod merit;
mod mutation;
mod plan;
mod riddles;
mod seals;
mod single;
mod teaching;

use std::ops::RangeInclusive;

use upbeat_evolve::{Dice, Evolution, GenerateError, Problem, Progress, Score, Selection, Settings, Target};

use self::encounters::Encounter;
use self::merit::GraphMeasures;
use self::plan::QuestPlan;
pub(super) use self::single::{can_fit_out, fit_out};
use super::{Feature, Generated, Lesson, Request, Watcher};
use crate::challenge::backtracking;
use crate::solver::check_whole;
use crate::solver::ways::Ways;
use crate::{Species, Theme, Tool, Verdict};

/// The sizes that may be asked for, and those that a seed picks from.
pub(super) const ROOMS: RangeInclusive<u8> = 10..=60;
const FEWEST_BY_SEED: u64 = 14;
/// These two have no common factor, so that any so many seeds in a row have every size.
const SIZES: u64 = 29;
const SIZE_STRIDE: u64 = 11;

/// The whole mission evolves first, and then only what its rooms hold, along a route that no longer changes.
const SHAPING: Settings = Settings {
    population: 14,
    elite: 2,
    selection: Selection::Tournament(3),
    crossover: 0.0,
    mutation: 1.0,
    stall: 60,
    generations: 130,
};
const TUNING: Settings = Settings { generations: 200, ..SHAPING };
/// Missions to evolve, and furnishings of each to try, before giving up.
const MISSIONS: u32 = 8;
const FURNISHINGS: u32 = 3;
/// A dungeon of a series has more to meet, and no other to take its place.
const MISSIONS_FOR_A_LESSON: u32 = 32;
/// The most of a route's steps that may lead into a room that has been cleared.
const MOST_BACKTRACKING: f64 = 0.2;

/// What a seed and a request settle before anything evolves.
struct QuestSettings {
    rooms: usize,
    theme: Theme,
    tool: Tool,
    target: Target,
    m: f64,
    without: Vec<Species>,
    /// Its character: for every ten rooms, how many puzzles and how many halls.
    puzzles: f64,
    halls: f64,
    has_upstairs: bool,
    lesson: Option<Lesson>,
    encounters: Vec<Encounter>,
}

/// A mission, with the merit of its latest ancestor that was checked for dead ends.
#[derive(Clone)]
struct Candidate {
    plan: QuestPlan,
    checked: f64,
}

struct QuestProblem<'a> {
    settings: &'a QuestSettings,
    /// The route, once it no longer changes.
    settled: Option<GraphMeasures>,
}

impl QuestSettings {
    fn new(request: &Request) -> Self {
        let (seed, mut dice) = (request.seed, Dice::new(request.seed, "character"));
        let rooms = request.rooms.map_or((FEWEST_BY_SEED + seed % SIZES * SIZE_STRIDE % SIZES) as usize, usize::from);
        let lesson = request.lesson.as_ref();
        let mut settings = Self {
            rooms,
            theme: request.chosen_theme(),
            // The theme goes by the seed too, and so each meets each tool in nine seeds.
            tool: lesson.and_then(|it| it.tool).unwrap_or(Tool::ALL[((seed % 3 + seed / 3 % 3) % 3) as usize]),
            target: request.target(),
            m: request.m.get(),
            without: request.without.clone(),
            puzzles: dice.pick(&[1.3, 1.8, 2.4]),
            halls: dice.pick(&[0.6, 1.0, 1.5]),
            has_upstairs: rooms >= 22 && dice.chance(0.6),
            lesson: lesson.cloned(),
            encounters: Encounter::all(request.chosen_theme(), lesson),
        };
        settings.has_upstairs =
            settings.news().contains(&Feature::Stairs) || (settings.has_upstairs && settings.allows(Feature::Stairs));
        settings
    }
}

impl Problem for QuestProblem<'_> {
    type Genome = Candidate;

    fn create(&self, dice: &mut Dice) -> Candidate {
        Candidate { plan: QuestPlan::grown(self.settings, dice), checked: f64::MIN }
    }

    fn mutate(&self, candidate: &mut Candidate, dice: &mut Dice) {
        for _ in 0..dice.range(1..=2) {
            if self.settled.is_none() && dice.chance(0.6) {
                candidate.plan.reshape(self.settings, dice);
            } else {
                candidate.plan.retune(dice);
            }
        }
    }

    fn cross(&self, mother: &Candidate, _: &Candidate, _: &mut Dice) -> Candidate {
        mother.clone()
    }

    /// The search for dead ends is slow, so it is made only for one that could become the best.
    fn assess(&self, Candidate { plan, checked }: &mut Candidate) -> Score {
        let faults = plan.misfits();
        if let Some(reading) = &self.settled {
            return if faults > 0 {
                Score::Infeasible(faults as f64)
            } else {
                Score::Feasible(reading.merit(plan, self.settings))
            };
        }
        let chart = plan.chart(self.settings.tool);
        let reading = GraphMeasures::new(plan, &chart);
        let (faults, merit) = (faults + reading.faults, reading.merit(plan, self.settings));
        if faults > 0 || (merit >= *checked && !plan.is_sound(&chart, self.settings.tool)) {
            return Score::Infeasible(1.0 + faults as f64 - merit / 100.0);
        }
        *checked = checked.max(merit);
        Score::Feasible(merit)
    }
}

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    let (settings, mut dice, mut why) =
        (QuestSettings::new(request), Dice::new(request.seed, "quest"), "no sound mission".to_owned());
    for _ in 0..if settings.lesson.is_some() { MISSIONS_FOR_A_LESSON } else { MISSIONS } {
        let Some(plan) = evolve(&settings, &mut dice, progress, watcher)? else { continue };
        for _ in 0..FURNISHINGS {
            progress.report(0.8)?;
            let dungeon = match building::build(&plan, &settings, &mut dice) {
                Ok(dungeon) if backtracking(&Ways::of(&dungeon).rooms(&dungeon)) <= MOST_BACKTRACKING => dungeon,
                Ok(_) => {
                    why = "its route goes back through too many rooms".to_owned();
                    break;
                }
                Err(fault) => {
                    why = fault;
                    continue;
                }
            };
            why = match check_whole(&dungeon, progress)? {
                (Verdict::Winnable(proven), Some(complete)) => {
                    return Ok(Generated { complete: Some(complete.proof().clone()), ..Generated::new(*proven) });
                }
                (Verdict::Winnable(_), None) => "no run took every secret".to_owned(),
                (Verdict::DeadEnd(_, flaw) | Verdict::Unwinnable(flaw) | Verdict::Unknown(flaw), _) => flaw,
            };
        }
    }
    Err(GenerateError::Unmet(vec![format!("winnable ({why})")]))
}

fn evolve(
    settings: &QuestSettings,
    dice: &mut Dice,
    progress: &Progress,
    watcher: Watcher,
) -> Result<Option<QuestPlan>, GenerateError> {
    let (mut judge, mut best) = (QuestProblem { settings, settled: None }, None::<Candidate>);
    for (phase, evolution) in [0.0, 0.4].into_iter().zip([SHAPING, TUNING]) {
        let founders = best.iter().flat_map(|best| vec![best.clone(); evolution.population]).collect();
        let mut run = Evolution::new(&judge, evolution, dice.fork(), founders);
        while !run.is_over() {
            progress.report(phase + 0.4 * f64::from(run.generation()) / f64::from(evolution.generations))?;
            if let Some((watcher, leader)) = watcher.zip(run.leader()) {
                watcher(
                    building::outline(&leader.genome.plan, settings),
                    run.feasible().first().map(|best| best.fitness),
                );
            }
            run.advance(&judge);
        }
        best = run.feasible().first().map(|best| best.genome.clone());
        let Some(Candidate { plan, .. }) = &best else { break };
        judge.settled = Some(GraphMeasures::new(plan, &plan.chart(settings.tool)));
    }
    let teaches =
        |plan: &QuestPlan| judge.settled.as_ref().is_some_and(|reading| plan.lapses(&reading.route, settings) == 0);
    Ok(best.map(|best| best.plan).filter(teaches))
}

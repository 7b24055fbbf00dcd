//! Whether evolution does the designing: its result, compared with its first generation and with random search.

use upbeat_evolve::{Dice, Evolution, Problem, Score, fun};

use super::assembly::assemble;
use super::judging::Judge;
use super::layout::Layout;
use super::plan::AdventurePlan;
use super::run::SETTINGS;
use super::script::Script;
use super::stretch::Stretch;
use crate::generator::spec::StretchSpec;
use crate::{Request, Survey};

/// The best level that one way of searching found.
#[derive(Clone, Copy, Debug)]
pub struct SearchOutcome {
    /// How many levels it assessed.
    pub assessed: u64,
    /// The best one's fitness; none if no level met the constraints.
    pub fitness: Option<f64>,
    /// The mean fun of that level's rhythm groups, by a survey of the whole.
    pub fun: f64,
    /// The share of them that hold within a quarter of M.
    pub on_target: f64,
}

/// For an adventure's seed and M: the best of generation 0, the best of as many random drafts as evolution assessed,
/// and the best that evolved.
pub fn compare_with_chance(seed: u64, m: upbeat_evolve::Difficulty) -> [SearchOutcome; 3] {
    let (request, dice) = (Request::new(seed, m), &mut Dice::new(seed, "adventure"));
    let stretch = Stretch { request: &request, index: 0, count: 1, devices: Vec::new() };
    let plan =
        AdventurePlan::new(StretchSpec::new(&request, 0, request.width, Vec::new()), &stretch, 1.0, &mut dice.fork());
    let judge = Judge::new(&plan);
    let best = |run: &Evolution<Script>| {
        let leader = run.leader().expect("a run has a population");
        trial(&plan, &leader.genome, run.feasible().first().map(|best| best.fitness), run.evaluations())
    };
    let mut run = Evolution::new(&judge, SETTINGS, dice.fork(), Vec::new());
    let first = best(&run);
    run.finish(&judge);
    let draft = |_| {
        let mut script = judge.create(dice);
        match judge.assess(&mut script) {
            Score::Feasible(fitness) => ((true, fitness), script),
            Score::Infeasible(penalty) => ((false, -penalty), script),
        }
    };
    let drafts = (0..run.evaluations()).map(draft);
    let ((is_feasible, fitness), luckiest) =
        drafts.max_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).expect("a run assesses something");
    [first, trial(&plan, &luckiest, is_feasible.then_some(fitness), run.evaluations()), best(&run)]
}

fn trial(plan: &AdventurePlan, script: &Script, fitness: Option<f64>, assessed: u64) -> SearchOutcome {
    let (level, _) = assemble(plan, &Layout::of(plan, script), script.seed);
    let groups = Survey::new(&level).groups(&plan.spec().model, &plan.spec().target);
    let count = groups.len().max(1) as f64;
    let on_target = groups.iter().filter(|group| group.miss() <= 0.25).count() as f64 / count;
    SearchOutcome { assessed, fitness, fun: fun(&groups) / count, on_target }
}

//! Whether evolution does the designing: its result, compared with its first generation and with random search.

use upbeat_evolve::{Dice, Evolution, Problem, Score, Settings, fun};

use super::request::Request;
use crate::{Level, Survey};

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

/// The best of generation 0, the best of as many random drafts as evolution assessed, and the best that evolved.
pub(super) fn searches<P: Problem>(
    problem: &P,
    settings: Settings,
    request: &Request,
    dice: &mut Dice,
    build: impl Fn(&P::Genome) -> Level,
) -> [SearchOutcome; 3] {
    let outcome = |genome: &P::Genome, fitness: Option<f64>, assessed: u64| {
        let groups = Survey::new(&build(genome)).groups(&request.model, &request.target());
        let count = groups.len().max(1) as f64;
        let on_target = groups.iter().filter(|group| group.miss() <= 0.25).count() as f64 / count;
        SearchOutcome { assessed, fitness, fun: fun(&groups) / count, on_target }
    };
    let best = |run: &Evolution<P::Genome>| {
        let leader = run.leader().expect("a run has a population");
        outcome(&leader.genome, run.feasible().first().map(|best| best.fitness), run.evaluations())
    };
    let mut run = Evolution::new(problem, settings, dice.fork(), Vec::new());
    let first = best(&run);
    run.finish(problem);
    let draft = |_| {
        let mut genome = problem.create(dice);
        match problem.assess(&mut genome) {
            Score::Feasible(fitness) => ((true, fitness), genome),
            Score::Infeasible(penalty) => ((false, -penalty), genome),
        }
    };
    let drafts = (0..run.evaluations()).map(draft);
    let ((is_feasible, fitness), luckiest) =
        drafts.max_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).expect("a run assesses something");
    [first, outcome(&luckiest, is_feasible.then_some(fitness), run.evaluations()), best(&run)]
}

//! Evolves missions as the paper does: from a bare start and end, by mutation alone, with roulette and a tenth as elite.

use upbeat_evolve::{Cancelled, Dice, Evolution, Problem, Progress, RhythmGroup, Score, Selection, Settings, Target};

use super::allotment::RouteBudget;
use super::layout::lay_out;
use super::{Request, Watcher};
use crate::challenge::{MODEL, impulses};
use crate::{Category, Mission, Node, Objective};

/// Rhythm groups in a dungeon, the boss's included. This sets its length, whatever M is.
pub(super) const GROUPS: usize = 5;
/// The fewest edges from start to end.
const SHORTEST: f64 = 10.0;
/// More nodes than this make a dungeon drag.
const LARGEST: f64 = 22.0;

/// The paper's run, for its own objectives.
const PUBLISHED: Settings = Settings {
    population: 100,
    elite: 10,
    selection: Selection::Roulette,
    crossover: 0.0,
    mutation: 1.0,
    stall: 100,
    generations: 100,
};
/// The game's objective has more to get right, and gets there sooner with more generations of fewer.
const OURS: Settings = Settings { population: 50, elite: 5, stall: 60, generations: 260, ..PUBLISHED };

/// What missions are judged by.
enum MissionProblem<'a> {
    Published(&'a [(Objective, f64)]),
    Ours(Target),
}

pub(super) fn evolve(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Mission, Cancelled> {
    let (judge, settings) = match &request.objectives[..] {
        [] => (MissionProblem::Ours(request.target()), OURS),
        weights => (MissionProblem::Published(weights), PUBLISHED),
    };
    let mut run = Evolution::new(&judge, settings, Dice::new(request.seed, "mission"), Vec::new());
    while !run.is_over() {
        progress.report(0.8 * f64::from(run.generation()) / f64::from(settings.generations))?;
        if let Some((watcher, best)) = watcher.zip(run.leader()) {
            let plan = lay_out(&best.genome, request.chosen_theme(), &mut Dice::new(request.seed, "layout"));
            watcher(
                plan.outline(request),
                Some(if let MissionProblem::Ours(target) = &judge {
                    merit(&best.genome, target)
                } else {
                    best.fitness
                }),
            );
        }
        run.advance(&judge);
    }
    Ok(run.leader().map_or_else(Mission::bare, |best| best.genome.clone()))
}

/// The last generation of the paper's run, best first. With no objectives, selection is random.
pub fn evolve_missions(weights: &[(Objective, f64)], seed: u64) -> Vec<Mission> {
    let judge = MissionProblem::Published(weights);
    let mut run = Evolution::new(&judge, PUBLISHED, Dice::new(seed, "mission"), Vec::new());
    run.finish(&judge);
    run.feasible().iter().map(|individual| individual.genome.clone()).collect()
}

impl Problem for MissionProblem<'_> {
    type Genome = Mission;

    fn create(&self, _: &mut Dice) -> Mission {
        Mission::bare()
    }

    fn mutate(&self, mission: &mut Mission, dice: &mut Dice) {
        // The paper found too few fights, since only two of its eleven types are fights.
        mission.mutate(if matches!(self, Self::Ours(_)) { 5.0 } else { 1.0 }, dice);
    }

    fn cross(&self, mother: &Mission, _: &Mission, _: &mut Dice) -> Mission {
        mother.clone()
    }

    fn assess(&self, mission: &mut Mission) -> Score {
        Score::Feasible(match self {
            Self::Published(weights) => {
                let scores = mission.scores();
                weights.iter().map(|&(objective, weight)| weight * scores[objective as usize]).sum()
            }
            Self::Ours(target) => {
                mission.put_boss_last();
                // Roulette hardly tells 5.0 from 5.2, so the odds are made to grow steeply with merit.
                libm::exp(6.0 * merit(mission, target))
            }
        })
    }
}

/// Fun, counting no more groups than a dungeon should have.
pub(super) fn paced_fun(groups: &[RhythmGroup]) -> f64 {
    groups.iter().map(|group| group.fun() - 0.5 * group.miss()).sum::<f64>()
        - 1.2 * groups.len().saturating_sub(GROUPS) as f64
}

/// The game's own objective: fun along the real route, and a dungeon worth exploring.
fn merit(mission: &Mission, target: &Target) -> f64 {
    let nodes = mission.nodes();
    let allotment = RouteBudget::new(nodes, mission.edges(), mission.end(), target);
    let adjacency = &allotment.map.adjacency;
    let groups = MODEL.groups(
        &impulses(&allotment.route, |node| allotment.challenge[node]),
        allotment.route.len() as f64,
        target,
    );
    let count = |wanted: Node| nodes.iter().filter(|&&node| node == wanted).count() as f64;
    let over = |value: f64, most: f64| (value - most).max(0.0);
    // One of each thing is worth more than a second of any.
    let range: f64 = Node::ALL[3..]
        .iter()
        .filter(|&&node| node != Node::Enemy)
        .map(|&node| 0.12 * count(node).min(1.0) - 0.1 * over(count(node), 2.0))
        .sum();
    let potions = if target.at(0.5) > 7.0 { 1.0 } else { 2.0 };
    let leaves = || (1..nodes.len()).filter(|&node| adjacency.of(node).len() == 1 && nodes[node] != Node::End);
    let paid = leaves()
        .filter(|&leaf| {
            nodes[leaf].category() == Category::Reward || allotment.map.openers.iter().any(|opener| opener.0 == leaf)
        })
        .count() as f64;
    let crowded: f64 = (0..nodes.len()).map(|node| over(adjacency.of(node).len() as f64, 3.0)).sum();
    let loops = (mission.edges().len() + 1 - nodes.len()) as f64;
    let depths = adjacency.flood(0, |_| true);
    // An odd loop does not fit a grid without a corridor.
    let odd = mission.edges().iter().filter(|&&(a, b)| depths.to(a) == depths.to(b)).count() as f64;
    let repeats =
        mission.edges().iter().filter(|&&(a, b)| nodes[a] == nodes[b] && nodes[a] != Node::Enemy).count() as f64;
    let lulls: f64 =
        groups.iter().map(|group| over(group.first - group.start, 3.0) + over(group.last - group.first, 2.0)).sum();
    let fights = allotment.route.iter().filter(|&&node| nodes[node] == Node::Enemy).count() as f64;
    // The boss is the last group by itself, and the altar comes when there is gold to spend.
    let before_boss = allotment.route.iter().rev().nth(2).map(|&node| nodes[node]);
    let finale = f64::from(before_boss.is_some_and(|node| !node.is_dangerous()))
        + 0.5 * f64::from(matches!(before_boss, Some(Node::Altar | Node::HealthPotion)));
    let early_altar =
        mission.find(Node::Altar).and_then(|altar| depths.to(altar)).map_or(0.0, |depth| over(5.0, depth.into()));
    paced_fun(&groups)
        + range
        + 0.3 * finale
        + 0.1 * fights.min(5.0)
        + 0.35 * (allotment.map.openers.len() as f64).min(2.0)
        + 0.15 * paid.min(4.0)
        + 0.15 * loops.min(1.0)
        - 0.15 * (leaves().count() as f64 - paid)
        - 0.3 * over(SHORTEST, depths.to(mission.end()).unwrap_or(0).into())
        - 0.15 * over(nodes.len() as f64, LARGEST)
        - 0.1 * (count(Node::HealthPotion) - potions).abs()
        - 0.2 * (crowded + over(loops, 2.0))
        - 0.08 * (lulls + odd + repeats + early_altar)
}

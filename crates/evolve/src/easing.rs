//! Evolves an easier version of a level, as a set of small reliefs applied to it.
//!
//! Such a genome keeps the level recognisable, and works on a level from any source. The population lives on from
//! one easing to the next, and the reliefs already granted are pinned, so a level never gets harder again.
//!
//! Whatever the player failed at is not left to evolution. Each mode makes that gentler first, and says in a
//! [`Remainder`] what is left to do.

use serde::{Deserialize, Serialize};

use crate::{
    Cancelled, DesignElement, Dice, Difficulty, Evolution, Genome, Problem, Progress, RhythmGroup, Score, Selection,
    Settings,
};

const SETTINGS: Settings = Settings {
    population: 14,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.5,
    mutation: 0.5,
    stall: 6,
    generations: 40,
};
/// A group where the player died keeps at most this share of its challenge.
const AT_A_DEATH: f64 = 0.7;
/// The share of M that is left each time that easing in play goes beyond the spot.
pub const EASING_STEP: f64 = 0.8;

/// One small change that would make a level easier.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Relief {
    /// Where, in the game's own terms: a column or a room.
    pub place: usize,
    /// About how much challenge it takes away.
    pub worth: f64,
}

/// A level that can be eased.
pub trait Relievable {
    /// Whether a player who dies must play the passed part of that group again.
    const REPLAYS: bool;
    /// The fitness lost for each place changed.
    const COST_OF_CHANGE: f64;

    /// Every relief on offer, in order of place.
    fn reliefs(&self) -> &[Relief];

    /// The rhythm group that a place belongs to, if any.
    fn group_of(&self, place: usize) -> Option<usize>;

    /// With these reliefs, in order: each group's challenge, and how many places differ. None if the level would be broken.
    fn measure(&self, chosen: &[usize]) -> Option<(Vec<f64>, usize)>;
}

/// What is asked of one easing. `S` says how a player failed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EasingRequest<S> {
    /// The failures to help with, oldest first.
    pub failures: Vec<S>,
    /// No group that is still to be played should hold more than this. With none, only the failures get help.
    pub m: Option<Difficulty>,
    /// For each place, whether the player has passed it. Those stay as they are.
    pub passed: Vec<bool>,
}

/// What is left for evolution, once the spots where the player failed have been made gentler.
#[derive(Clone, Debug, Default)]
pub struct Remainder {
    /// Each group's challenge before that help, which counts towards what the group should lose.
    pub before: Vec<f64>,
    /// The reliefs that may not be chosen this time, by their numbers, in order.
    pub withheld: Vec<usize>,
    /// The most places that may still change, if there is a limit.
    pub allowance: Option<usize>,
}

/// What earlier easings of one level have left behind.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct EasingHistory {
    granted: Vec<usize>,
    population: Vec<Genome<Pick>>,
}

/// A relief, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Pick(i32);

struct EasingProblem<'a, L> {
    level: &'a L,
    granted: &'a [usize],
    /// The reliefs that may still be chosen.
    open: Vec<usize>,
    now: Vec<f64>,
    targets: Vec<f64>,
    /// For each group, whether the player failed in it.
    failed: Vec<bool>,
    allowance: usize,
}

impl DesignElement for Pick {
    const AXES: usize = 1;

    fn position(&self, _: usize) -> i32 {
        self.0
    }

    fn perturb(&mut self, dice: &mut Dice) {
        self.0 = dice.nudge(self.0, 2.0, 0..=i32::MAX);
    }
}

impl<S> EasingRequest<S> {
    /// For the whole level, with nobody playing it.
    pub fn whole(m: Difficulty) -> Self {
        Self { failures: Vec::new(), m: Some(m), passed: Vec::new() }
    }

    /// For one failure, and nothing else.
    pub fn after(failure: S) -> Self {
        Self { failures: vec![failure], m: None, passed: Vec::new() }
    }

    /// The same, with the failures said in other terms.
    pub fn map<T>(&self, convert: impl FnMut(&S) -> T) -> EasingRequest<T> {
        EasingRequest { failures: self.failures.iter().map(convert).collect(), m: self.m, passed: self.passed.clone() }
    }
}

impl EasingHistory {
    /// The reliefs granted so far.
    pub fn granted(&self) -> &[usize] {
        &self.granted
    }

    /// Evolves further reliefs, for a request whose failures are places. Returns the lineage that each of the best few
    /// candidates would leave; none if the request has no M.
    pub fn evolve<L: Relievable>(
        &self,
        level: &L,
        request: &EasingRequest<usize>,
        remainder: &Remainder,
        progress: &Progress,
    ) -> Result<Vec<Self>, Cancelled> {
        let Some(m) = request.m else { return Ok(Vec::new()) };
        let Some((now, _)) = level.measure(&self.granted) else { return Ok(Vec::new()) };
        let failed_in = |group: Option<usize>| request.failures.iter().any(|&place| level.group_of(place) == group);
        let is_open = |&index: &usize| {
            let place = level.reliefs()[index].place;
            let is_behind = request.passed.get(place) == Some(&true) && !request.failures.contains(&place);
            self.granted.binary_search(&index).is_err()
                && remainder.withheld.binary_search(&index).is_err()
                && (!is_behind || (L::REPLAYS && failed_in(level.group_of(place))))
        };
        let failed: Vec<_> = (0..now.len()).map(|group| failed_in(Some(group))).collect();
        let target = |(group, &now): (usize, &f64)| {
            let before = remainder.before.get(group).copied().unwrap_or(now);
            now.min(if failed[group] { AT_A_DEATH * before.min(m.get() / EASING_STEP) } else { m.get() })
        };
        let (open, targets) =
            ((0..level.reliefs().len()).filter(is_open).collect(), now.iter().enumerate().map(target).collect());
        let allowance = remainder.allowance.unwrap_or(usize::MAX);
        let task = EasingProblem { level, granted: &self.granted, open, now, targets, failed, allowance };
        let mut dice = Dice::new(self.granted.len() as u64, "easing");
        let founders = self
            .population
            .iter()
            .take(SETTINGS.population / 2)
            .map(|old| task.topped_up(old.elements().map(|pick| pick.0 as usize), &mut dice))
            .collect();
        let mut run = Evolution::new(&task, SETTINGS, dice, founders);
        while !run.is_over() {
            progress.report(f64::from(run.generation()) / f64::from(SETTINGS.generations))?;
            run.advance(&task);
        }
        let population: Vec<_> = run.feasible().iter().map(|individual| individual.genome.clone()).collect();
        Ok(population
            .iter()
            .take(4)
            .map(|best| Self { granted: numbers(best), population: population.clone() })
            .collect())
    }
}

fn numbers(genome: &Genome<Pick>) -> Vec<usize> {
    let mut numbers: Vec<_> = genome.elements().map(|pick| pick.0 as usize).collect();
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}

impl<L: Relievable> EasingProblem<'_, L> {
    /// What is granted; then, while a group seems too hard, the `favoured` reliefs, and then others from a random start.
    fn topped_up(&self, favoured: impl Iterator<Item = usize>, dice: &mut Dice) -> Genome<Pick> {
        let (mut genome, mut held, mut others) = (Genome::default(), self.now.clone(), self.open.clone());
        self.granted.iter().for_each(|&index| genome.pin(Pick(index as i32)));
        dice.shuffle(&mut others);
        // Half the time a place is emptied before the next is touched, which changes fewer places.
        if let salt @ 1.. = dice.range(-1000..=1000) {
            others.sort_by_key(|&index| {
                (self.level.reliefs()[index].place as u64 + 1).wrapping_mul(salt as u64 * 0x9e37_79b9) % 1009
            });
        }
        let mut offered = vec![false; self.level.reliefs().len()];
        for index in favoured.filter(|index| self.open.binary_search(index).is_ok()).chain(others) {
            let Relief { place, worth } = self.level.reliefs()[index];
            if let Some(group) = self.level.group_of(place).filter(|&group| {
                held[group] - self.targets[group] > worth / 3.0 && !std::mem::replace(&mut offered[index], true)
            }) {
                held[group] -= worth;
                genome.add(Pick(index as i32));
            }
        }
        genome
    }

    /// Measures a genome, after dropping reliefs until it changes no more places than are allowed. Those that stay are
    /// in the groups where the player failed, and then in the groups that come first.
    fn measure_within_allowance(&self, genome: &mut Genome<Pick>) -> Option<(Vec<f64>, usize)> {
        loop {
            let mut chosen = numbers(genome);
            let (held, changed) = self.level.measure(&chosen)?;
            chosen.retain(|index| self.granted.binary_search(index).is_err());
            if changed <= self.allowance || chosen.is_empty() {
                return Some((held, changed));
            }
            chosen.sort_by_key(|&index| {
                let group = self.level.group_of(self.level.reliefs()[index].place);
                (!group.is_some_and(|group| self.failed[group]), group)
            });
            chosen.truncate(chosen.len().saturating_sub(changed - self.allowance));
            genome.retain(|pick| chosen.contains(&(pick.0 as usize)));
        }
    }
}

impl<L: Relievable> Problem for EasingProblem<'_, L> {
    type Genome = Genome<Pick>;

    fn create(&self, dice: &mut Dice) -> Genome<Pick> {
        self.topped_up(std::iter::empty(), dice)
    }

    fn mutate(&self, genome: &mut Genome<Pick>, dice: &mut Dice) {
        genome.mutate(
            dice,
            |_| true,
            |dice| Pick(self.open.get(dice.index(self.open.len())).map_or(i32::MAX, |&index| index as i32)),
        );
    }

    fn cross(&self, mother: &Genome<Pick>, father: &Genome<Pick>, dice: &mut Dice) -> Genome<Pick> {
        mother.cross(father, dice)
    }

    fn assess(&self, genome: &mut Genome<Pick>) -> Score {
        genome.retain(|pick| self.open.binary_search(&(pick.0 as usize)).is_ok());
        let Some((held, changed)) = self.measure_within_allowance(genome) else { return Score::Infeasible(1.0) };
        let fun = held.iter().zip(&self.targets).filter(|(_, target)| **target > 0.0).map(|(&challenge, &target)| {
            let group = RhythmGroup { start: 0.0, end: 0.0, first: 0.0, last: 0.0, challenge, target };
            // Too hard is worse than too easy here: it is what the player is stuck on.
            group.fun().max(-1.0) - group.miss() * if challenge > target { 2.0 } else { 0.5 }
        });
        Score::Feasible(fun.sum::<f64>() - L::COST_OF_CHANGE * changed as f64)
    }
}

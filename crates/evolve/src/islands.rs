//! The island model: runs that evolve apart, and now and then pass their best round a ring.

use crate::{Dice, Evolution, Individual, Problem, Settings};

/// Several runs of one problem.
#[derive(Clone, Debug)]
pub struct Islands<G> {
    runs: Vec<Evolution<G>>,
    migration: u32,
}

impl<G: Clone> Islands<G> {
    /// Starts `count` islands, at least one, which exchange migrants every `migration` generations.
    pub fn new(
        problem: &impl Problem<Genome = G>,
        settings: Settings,
        count: usize,
        migration: u32,
        dice: &mut Dice,
    ) -> Self {
        let runs = (0..count.max(1)).map(|_| Evolution::new(problem, settings, dice.fork(), Vec::new())).collect();
        Self { runs, migration }
    }

    /// Breeds one generation on every island.
    pub fn advance(&mut self, problem: &impl Problem<Genome = G>) {
        self.runs.iter_mut().for_each(|run| run.advance(problem));
        if self.generation().is_multiple_of(self.migration) {
            let mut migrants: Vec<_> =
                self.runs.iter().map(|run| run.leader().map(|best| best.genome.clone())).collect();
            migrants.rotate_right(1);
            self.runs.iter_mut().zip(migrants).for_each(|(run, migrant)| run.admit(problem, migrant));
        }
    }

    /// Whether every island has stalled or used up its generations.
    pub fn is_over(&self) -> bool {
        self.runs.iter().all(Evolution::is_over)
    }

    /// How many generations have been bred.
    pub fn generation(&self) -> u32 {
        self.runs[0].generation()
    }

    /// The best feasible individual or, while there is none, the nearest to feasible.
    pub fn leader(&self) -> Option<&Individual<G>> {
        self.best()
            .or_else(|| self.runs.iter().filter_map(Evolution::leader).max_by(|a, b| a.fitness.total_cmp(&b.fitness)))
    }

    /// The best feasible individual of any island.
    pub fn best(&self) -> Option<&Individual<G>> {
        self.runs.iter().filter_map(|run| run.feasible().first()).max_by(|a, b| a.fitness.total_cmp(&b.fitness))
    }
}

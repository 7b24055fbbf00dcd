//! The feasible/infeasible two-population genetic algorithm (Kimbrough et al.), one generation a call.

use crate::Dice;

/// What is evolved, and how it is judged.
pub trait Problem {
    /// One candidate.
    type Genome: Clone;

    /// A member of the first generation.
    fn create(&self, dice: &mut Dice) -> Self::Genome;

    /// Makes a small random change.
    fn mutate(&self, genome: &mut Self::Genome, dice: &mut Dice);

    /// A child of two parents.
    fn cross(&self, mother: &Self::Genome, father: &Self::Genome, dice: &mut Dice) -> Self::Genome;

    /// Repairs the genome where it can (tier 1), then scores it.
    fn assess(&self, genome: &mut Self::Genome) -> Score;
}

/// Which population a genome belongs in, and its rank there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Score {
    /// It meets every constraint; higher fitness is better.
    Feasible(f64),
    /// It breaks a constraint; a lower penalty is better.
    Infeasible(f64),
}

/// A scored genome.
#[derive(Clone, Debug)]
pub struct Individual<G> {
    /// The genome, as repaired.
    pub genome: G,
    /// Its fitness or, if it is infeasible, its penalty negated: higher is better in both populations.
    pub fitness: f64,
}

/// How parents are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// The best of this many, drawn at random. Parents and children then compete for places.
    Tournament(usize),
    /// With odds in proportion to fitness. Children replace all but the elite.
    Roulette,
}

/// The size and rates of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The size of each population at most, and of a generation.
    pub population: usize,
    /// How many of each population's best always survive.
    pub elite: usize,
    /// How parents are chosen.
    pub selection: Selection,
    /// The chance that a child has two parents.
    pub crossover: f64,
    /// The chance that a child of two parents is mutated too. A child of one always is.
    pub mutation: f64,
    /// Stop after this many generations with no improvement.
    pub stall: u32,
    /// Stop after this many generations in any case.
    pub generations: u32,
}

/// A run in progress.
#[derive(Clone, Debug)]
pub struct Evolution<G> {
    settings: Settings,
    dice: Dice,
    feasible: Vec<Individual<G>>,
    infeasible: Vec<Individual<G>>,
    generation: u32,
    improved_at: u32,
    evaluations: u64,
}

impl<G: Clone> Evolution<G> {
    /// Starts from the `founders`, if any, and fills the first generation with new genomes.
    pub fn new(problem: &impl Problem<Genome = G>, settings: Settings, dice: Dice, mut founders: Vec<G>) -> Self {
        let (feasible, infeasible) = (Vec::new(), Vec::new());
        let mut run = Self { settings, dice, feasible, infeasible, generation: 0, improved_at: 0, evaluations: 0 };
        while founders.len() < settings.population {
            founders.push(problem.create(&mut run.dice));
        }
        run.admit(problem, founders);
        run
    }

    /// Breeds one generation. Each population breeds within itself, and a child joins whichever it belongs in.
    pub fn advance(&mut self, problem: &impl Problem<Genome = G>) {
        let Settings { population, elite, selection, crossover, mutation, .. } = self.settings;
        let before = self.standing();
        let brood = population.saturating_sub(elite).max(1);
        let from_infeasible = match (self.feasible.len(), self.infeasible.len()) {
            (0, _) => brood,
            (feasible, infeasible) => (brood * infeasible / (feasible + infeasible)).min(brood / 4),
        };
        let mut children = Vec::with_capacity(brood);
        for (parents, count) in [(&self.feasible, brood - from_infeasible), (&self.infeasible, from_infeasible)] {
            let odds = odds(parents, selection);
            let choose = |dice: &mut Dice| match selection {
                // The population is sorted, so the lowest index wins.
                Selection::Tournament(size) => (0..size).map(|_| dice.index(parents.len())).min().unwrap_or(0),
                Selection::Roulette => dice.weighted(&odds),
            };
            for _ in 0..count {
                let dice = &mut self.dice;
                let mother = &parents[choose(dice)].genome;
                let crossed = dice.chance(crossover);
                let mut child =
                    if crossed { problem.cross(mother, &parents[choose(dice)].genome, dice) } else { mother.clone() };
                if !crossed || dice.chance(mutation) {
                    problem.mutate(&mut child, dice);
                }
                children.push(child);
            }
        }
        if selection == Selection::Roulette {
            self.feasible.truncate(elite);
            self.infeasible.truncate(elite);
        }
        self.generation += 1;
        self.admit(problem, children);
        if self.standing() > (before.0, before.1 + 1e-6) {
            self.improved_at = self.generation;
        }
    }

    /// Advances until the run is over.
    pub fn finish(&mut self, problem: &impl Problem<Genome = G>) {
        while !self.is_over() {
            self.advance(problem);
        }
    }

    /// Scores newcomers, such as migrants from another island, and lets them compete for a place.
    pub fn admit(&mut self, problem: &impl Problem<Genome = G>, genomes: impl IntoIterator<Item = G>) {
        for mut genome in genomes {
            self.evaluations += 1;
            match problem.assess(&mut genome) {
                Score::Feasible(fitness) => self.feasible.push(Individual { genome, fitness }),
                Score::Infeasible(penalty) => self.infeasible.push(Individual { genome, fitness: -penalty }),
            }
        }
        for population in [&mut self.feasible, &mut self.infeasible] {
            // Among equals the newest comes first, so that a run can drift across a plateau.
            population.reverse();
            population.sort_by(|a, b| b.fitness.total_cmp(&a.fitness));
            if self.settings.selection != Selection::Roulette {
                // Parents survive here, so copies of the best would soon crowd out all else.
                population.dedup_by(|a, b| a.fitness == b.fitness);
            }
            population.truncate(self.settings.population.max(1));
        }
    }

    /// Whether the run has stalled or used up its generations.
    pub fn is_over(&self) -> bool {
        self.generation >= self.settings.generations || self.generation - self.improved_at >= self.settings.stall
    }

    /// The feasible population, best first.
    pub fn feasible(&self) -> &[Individual<G>] {
        &self.feasible
    }

    /// The best feasible individual or, while there is none, the nearest to feasible.
    pub fn leader(&self) -> Option<&Individual<G>> {
        self.feasible.first().or(self.infeasible.first())
    }

    /// How many generations have been bred.
    pub fn generation(&self) -> u32 {
        self.generation
    }

    /// How many genomes have been scored.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    fn standing(&self) -> (bool, f64) {
        (!self.feasible.is_empty(), self.leader().map_or(f64::MIN, |leader| leader.fitness))
    }
}

/// Roulette odds: fitness itself, shifted up if any is negative.
fn odds<G>(population: &[Individual<G>], selection: Selection) -> Vec<f64> {
    match (selection, population.last()) {
        (Selection::Roulette, Some(worst)) => {
            population.iter().map(|individual| individual.fitness - worst.fitness.min(0.0)).collect()
        }
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Genome;
    use crate::genome::tests::genome;

    /// Exactly five numbers, with a sum as near to 321 as can be.
    struct Sum;

    impl Problem for Sum {
        type Genome = Genome<i32>;

        fn create(&self, _: &mut Dice) -> Genome<i32> {
            Genome::default()
        }

        fn mutate(&self, genome: &mut Genome<i32>, dice: &mut Dice) {
            genome.mutate(dice, |_| true, |dice| dice.range(0..=99));
        }

        fn cross(&self, mother: &Genome<i32>, father: &Genome<i32>, dice: &mut Dice) -> Genome<i32> {
            mother.cross(father, dice)
        }

        fn assess(&self, genome: &mut Genome<i32>) -> Score {
            match genome.genes().len().abs_diff(5) {
                0 => Score::Feasible(-f64::from((genome.elements().sum::<i32>() - 321).abs())),
                off => Score::Infeasible(off as f64),
            }
        }
    }

    fn start(selection: Selection, founders: Vec<Genome<i32>>) -> Evolution<Genome<i32>> {
        let settings = Settings {
            population: 30,
            elite: 3,
            selection,
            crossover: 0.5,
            mutation: 0.5,
            stall: 30,
            generations: 500,
        };
        Evolution::new(&Sum, settings, Dice::new(1, "test"), founders)
    }

    #[test]
    fn an_infeasible_start_reaches_the_optimum_and_stops_on_stall() {
        for selection in [Selection::Tournament(3), Selection::Roulette] {
            let mut run = start(selection, Vec::new());
            assert!(run.feasible().is_empty());
            run.finish(&Sum);
            assert_eq!(run.feasible()[0].fitness, 0.0);
            assert!(run.generation() < 500);
        }
    }

    #[test]
    fn a_warm_start_keeps_its_founder() {
        let mut run = start(Selection::Tournament(3), vec![genome(&[60, 60, 60, 60, 81])]);
        run.advance(&Sum);
        assert_eq!((run.generation(), run.feasible()[0].fitness), (1, 0.0));
    }
}

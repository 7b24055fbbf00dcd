//! Evolves sketches with the paper's two populations, repair of counts, two-point crossover and tile mutation.

use upbeat_evolve::{Cancelled, Dice, Evolution, Problem, Progress, Score, Selection, Settings};

use super::{Genre, MAX_SIDE, Measure, OPEN, Sketch, WALL};
use crate::Cell;

/// The paper's run, but for its mutation of one child in a hundred, with which a population is all alike too soon.
const SETTINGS: Settings = Settings {
    population: 100,
    elite: 1,
    selection: Selection::Roulette,
    crossover: 1.0,
    mutation: 0.1,
    stall: 100,
    generations: 100,
};

/// Sketches of one genre and size, and what makes one good.
pub(crate) struct Sketcher<F> {
    pub genre: Genre,
    pub size: Cell,
    pub fitness: F,
}

impl Sketch {
    /// The feasible sketches of the last generation, best first. With no objectives, selection is random.
    pub fn evolve(genre: Genre, side: i32, objectives: &[(Measure, f64)], seed: u64) -> Vec<Self> {
        let side = side.clamp(5, MAX_SIDE);
        let fitness = |sketch: &Self| sketch.merit(objectives);
        Sketcher { genre, size: Cell::new(side, side), fitness }
            .run(SETTINGS.generations, seed, &Progress::default())
            .unwrap_or_default()
    }

    /// The weighted sum of some measures. A negative weight counts one less the measure, so the sum is never negative.
    pub fn merit(&self, objectives: &[(Measure, f64)]) -> f64 {
        let scores = self.scores(|measure| objectives.iter().any(|objective| objective.0 == measure));
        objectives
            .iter()
            .fold(0.0, |sum, &(measure, weight)| sum + weight * (scores[measure as usize] - f64::from(weight < 0.0)))
    }

    /// Removes special tiles that are too many, and adds those that are missing, at random.
    fn repair(&mut self, dice: &mut Dice) {
        for (symbol, allowed) in self.genre.specials() {
            let mut placed = self.places(&[*symbol]);
            dice.shuffle(&mut placed);
            placed.iter().skip(*allowed.end()).for_each(|&index| self.tiles[index] = OPEN);
            for _ in placed.len()..*allowed.start() {
                let free = [OPEN, WALL].into_iter().map(|tile| self.places(&[tile])).find(|free| !free.is_empty());
                if let Some(free) = free {
                    self.tiles[dice.pick(&free)] = *symbol;
                }
            }
        }
    }
}

impl<F: Fn(&Sketch) -> f64> Sketcher<F> {
    pub(crate) fn run(&self, generations: u32, seed: u64, progress: &Progress) -> Result<Vec<Sketch>, Cancelled> {
        let mut run = Evolution::new(self, Settings { generations, ..SETTINGS }, Dice::new(seed, "sketch"), Vec::new());
        while !run.is_over() {
            progress.report(0.8 * f64::from(run.generation()) / f64::from(generations))?;
            run.advance(self);
        }
        Ok(run.feasible().iter().map(|individual| individual.genome.clone()).collect())
    }
}

impl<F: Fn(&Sketch) -> f64> Problem for Sketcher<F> {
    type Genome = Sketch;

    fn create(&self, dice: &mut Dice) -> Sketch {
        let tiles = (0..self.size.x * self.size.y).map(|_| if dice.chance(0.25) { WALL } else { OPEN }).collect();
        let mut sketch = Sketch { genre: self.genre, size: self.size, tiles };
        sketch.repair(dice);
        sketch
    }

    fn mutate(&self, sketch: &mut Sketch, dice: &mut Dice) {
        for _ in 0..((0.05 + 0.15 * dice.unit()) * sketch.tiles.len() as f64).ceil() as usize {
            let index = dice.index(sketch.tiles.len());
            match (dice.chance(0.5), sketch.index(dice.pick(&sketch.cell(index).neighbours())), sketch.tiles[index]) {
                (true, Some(neighbour), _) => sketch.tiles.swap(index, neighbour),
                (false, _, OPEN) => sketch.tiles[index] = WALL,
                (false, _, WALL) => sketch.tiles[index] = OPEN,
                _ => {}
            }
        }
    }

    fn cross(&self, mother: &Sketch, father: &Sketch, dice: &mut Dice) -> Sketch {
        let (a, b, mut child) = (dice.index(mother.tiles.len()), dice.index(mother.tiles.len()), mother.clone());
        child.tiles[a.min(b)..=a.max(b)].copy_from_slice(&father.tiles[a.min(b)..=a.max(b)]);
        child.repair(dice);
        child
    }

    fn assess(&self, sketch: &mut Sketch) -> Score {
        match sketch.infeasibility() {
            0.0 => Score::Feasible((self.fitness)(sketch)),
            distance => Score::Infeasible(distance),
        }
    }
}

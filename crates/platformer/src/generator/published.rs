//! The rhythm-group paper's experiment as it was published: random elements, and eq. 1 with no bound on pace.

use upbeat_evolve::{Dice, Evolution, Genome, Problem, Score, Selection, Settings, fun};

use super::build::build;
use super::countable::Countable;
use super::element::Element;
use super::layers::{drop_clashes, separate, stranded_platforms};
use super::plan::RhythmPlan;
use super::request::Request;
use super::spec::StretchSpec;
use crate::Survey;

/// The paper's sizes and stall. It mutated a tenth of each generation and crossed the rest; here half of the crossed
/// are mutated too, without which a run stalls as soon as its population is alike.
const SETTINGS: Settings = Settings {
    population: 50,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.9,
    mutation: 0.5,
    stall: 20,
    generations: 700,
};

/// One run of the experiment.
#[derive(Clone, Debug)]
pub struct BareRun {
    /// The best fun of each generation; 0 until there is a feasible level.
    pub history: Vec<f64>,
    /// The best fun that random search found with as many evaluations.
    pub by_chance: f64,
}

struct Bare(RhythmPlan);

/// Evolves for the bare formula, and searches at random for as long.
pub fn evolve_bare(request: &Request) -> BareRun {
    let mut dice = Dice::new(request.seed, "published");
    let mut plan =
        RhythmPlan::new(StretchSpec::new(request, 0, request.width, request.requirements.clone()), &mut dice);
    plan.style.roof = None;
    let bare = Bare(plan);
    let (mut run, mut history) = (Evolution::new(&bare, SETTINGS, dice.fork(), Vec::new()), Vec::new());
    while !run.is_over() {
        run.advance(&bare);
        history.push(run.feasible().first().map_or(0.0, |best| best.fitness));
    }
    let found = (0..run.evaluations())
        .map(|_| if let Score::Feasible(fun) = bare.assess(&mut bare.create(&mut dice)) { fun } else { 0.0 });
    BareRun { by_chance: found.fold(0.0, f64::max), history }
}

impl Bare {
    fn element(&self, dice: &mut Dice) -> Element {
        use Countable::*;
        let kinds = [
            Block,
            Plant,
            Hole,
            Enemy,
            Platform,
            Staircase,
            Blocks,
            Hill,
            HillWithEnemies,
            Cannon,
            Steps,
            EnemyPit,
            EnemyPitAbove,
            EnemyRow,
            CoinArc,
            Impediment,
        ];
        self.0.style.example(dice.pick(&kinds), dice.range(self.0.open.start..=self.0.open.end), dice)
    }
}

impl Problem for Bare {
    type Genome = Genome<Element>;

    fn create(&self, dice: &mut Dice) -> Genome<Element> {
        let mut genome = Genome::default();
        (0..dice.range(10..=60)).for_each(|_| genome.add(self.element(dice)));
        drop_clashes(&self.0, &mut genome);
        genome
    }

    fn mutate(&self, genome: &mut Genome<Element>, dice: &mut Dice) {
        genome.mutate(dice, |_| true, |dice| self.element(dice));
    }

    fn cross(&self, mother: &Genome<Element>, father: &Genome<Element>, dice: &mut Dice) -> Genome<Element> {
        mother.cross(father, dice)
    }

    fn assess(&self, genome: &mut Genome<Element>) -> Score {
        let clashes = separate(&self.0, genome) + stranded_platforms(genome);
        let level = build(&self.0, genome);
        let survey = Survey::new(&level);
        let counts: u32 =
            self.0.style.spec.requirements.iter().map(|need| need.bound.penalty(need.kind.count(&level, genome))).sum();
        match clashes + survey.dead_ends().len() + counts as usize {
            0 => Score::Feasible(fun(&survey.groups(&self.0.style.spec.model, &self.0.style.spec.target))),
            penalty => Score::Infeasible(penalty as f64),
        }
    }
}

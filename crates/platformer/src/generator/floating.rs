//! The two earlier models (Sorenson and Pasquier 2010): levels of floating platforms, each placed by its offset from
//! the last, so that every jump is a fair one.

use upbeat_evolve::{
    Anxiety, Dice, Evolution, GenerateError, Genome, Impulse, Problem, Progress, Score, Selection, Settings, Target,
};

use super::dress::with_checkpoint;
use super::frame::{BASE, HEIGHT, MARGIN};
use super::generated::Generated;
use super::request::{Method, Request};
use crate::challenge::{ANXIETY_DECAY, gap_challenge};
use crate::{Cell, Level, Tile, prove};

const SETTINGS: Settings = Settings {
    population: 60,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.5,
    mutation: 0.7,
    stall: 40,
    generations: 220,
};
/// The columns of each platform.
const PLATFORM: i32 = 3;
/// The rows that a platform's top can be in.
const ROWS: (i32, i32) = (6, HEIGHT - BASE);
/// A long level is evolved in runs of platforms of about this many columns.
const RUN_WIDTH: i32 = 234;
/// Anxiety below which the periodic model wants challenge again.
const CALM: f64 = 0.5;

/// Jumps that are each fair can still follow one another too closely for the solver; such a level is evolved again.
const TRIES: u32 = 12;

/// Columns of gap before a platform, and rows that it is above the last.
type Offset = (i32, i32);

struct PlatformRun {
    is_periodic: bool,
    start: Cell,
    end: i32,
    width: i32,
    target: Target,
}

pub(super) fn generate(request: &Request, progress: &Progress) -> Result<Generated, GenerateError> {
    let mut dice = Dice::new(request.seed, "floating");
    for _ in 0..TRIES {
        if let Ok(proven) = prove(with_checkpoint(evolve(request, &mut dice, progress)?), progress)? {
            return Ok(Generated { proven, genome: Genome::default(), complete: None, itinerary: None });
        }
    }
    Err(GenerateError::Unmet(vec!["traversable".to_owned()]))
}

fn evolve(request: &Request, dice: &mut Dice, progress: &Progress) -> Result<Level, GenerateError> {
    let width = request.width;
    let mut level = Level::empty(width, HEIGHT);
    let (mut at, count) = (Cell::new(MARGIN, ROWS.1), ((width - 2 * MARGIN + RUN_WIDTH / 2) / RUN_WIDTH).max(1));
    level.fill(0..MARGIN, ROWS.1..HEIGHT, Tile::Ground);
    for index in 1..=count {
        let end = MARGIN + (width - 2 * MARGIN - PLATFORM) * index / count;
        let problem = PlatformRun {
            is_periodic: request.method == Method::Periodic,
            start: at,
            end,
            width,
            target: request.target(),
        };
        let mut run = Evolution::new(&problem, SETTINGS, dice.fork(), Vec::new());
        while !run.is_over() {
            progress.report(f64::from(index - 1) / f64::from(count))?;
            run.advance(&problem);
        }
        for (corner, (gap, _), _) in run
            .leader()
            .into_iter()
            .flat_map(|best| problem.platforms(&best.genome))
            .take_while(|(corner, ..)| corner.x + PLATFORM <= end + 2)
        {
            level.fill(corner.x..corner.x + PLATFORM, corner.y..corner.y + 1, Tile::Ledge);
            // Where there is nothing to jump, there is something to collect.
            level.fill(corner.x..corner.x + PLATFORM * i32::from(gap == 0), corner.y - 1..corner.y, Tile::Coin);
            at = Cell::new(corner.x + PLATFORM, corner.y);
        }
    }
    level.fill(at.x..width, ROWS.1..HEIGHT, Tile::Ground);
    (level.start, level.goal, level.theme) =
        (Cell::new(3, ROWS.1 - 1), Cell::new(width - 4, ROWS.1 - 1), request.chosen_theme());
    Ok(level)
}

impl PlatformRun {
    fn m(&self, x: i32) -> f64 {
        self.target.at(f64::from(x) / f64::from(self.width))
    }

    /// Each platform's top left, its offset as limited to a fair jump, and that jump's challenge.
    fn platforms<'a>(&'a self, offsets: &'a [Offset]) -> impl Iterator<Item = (Cell, Offset, f64)> + 'a {
        offsets.iter().scan(self.start, |at, &(gap, rise)| {
            let y = (at.y - rise).clamp(ROWS.0, ROWS.1);
            let widest = (2.7 + self.m(at.x) / 2.5) as i32;
            let (gap, rise) = (gap.min(widest).min(6).min(7 - (at.y - y)), at.y - y);
            let corner = Cell::new(at.x + gap, y);
            *at = Cell::new(corner.x + PLATFORM, y);
            Some((corner, (gap, rise), if gap > 0 { gap_challenge(gap, rise.abs() + 2) } else { 0.0 }))
        })
    }
}

impl Problem for PlatformRun {
    type Genome = Vec<Offset>;

    fn create(&self, dice: &mut Dice) -> Vec<Offset> {
        (0..(self.end - self.start.x) / 6 + 1).map(|_| (dice.range(0..=6), dice.range(-3..=3))).collect()
    }

    fn mutate(&self, offsets: &mut Vec<Offset>, dice: &mut Dice) {
        let index = dice.index(offsets.len());
        match offsets.get_mut(index) {
            Some((gap, _)) if dice.chance(0.7) => *gap = dice.nudge(*gap, 3.0, 0..=6),
            Some((_, rise)) => *rise = dice.nudge(*rise, 1.5, -3..=3),
            None => {}
        }
    }

    /// Variable-point: each parent has a cut of its own, so a child can be longer or shorter than either.
    fn cross(&self, mother: &Vec<Offset>, father: &Vec<Offset>, dice: &mut Dice) -> Vec<Offset> {
        let cut = dice.index(mother.len() + 1);
        let other = (cut as i32 + dice.range(-2..=2)).clamp(0, father.len() as i32) as usize;
        [&mother[..cut], &father[other..]].concat()
    }

    fn assess(&self, offsets: &mut Vec<Offset>) -> Score {
        let (mut impulses, mut flow, mut reached) = (Vec::with_capacity(offsets.len()), 0.0, self.start.x);
        for (corner, (gap, _), challenge) in self.platforms(offsets) {
            impulses.push(Impulse { at: (corner.x - gap - self.start.x).into(), amount: challenge });
            // Eq. 3, with the skill that M stands for.
            flow -= (0.95 + 0.15 * self.m(corner.x) - challenge).powi(2);
            reached = corner.x + PLATFORM;
        }
        let periodic = || {
            Anxiety::new(&impulses, (self.end - self.start.x).max(0) as usize, ANXIETY_DECAY)
                .periodic_fun(CALM, |x| 2.0 + self.m(self.start.x + x as i32) / 3.0)
        };
        let length_penalty = 0.5 * f64::from(((reached - self.end).abs() - PLATFORM).max(0));
        Score::Feasible(if self.is_periodic { periodic() } else { flow } - length_penalty)
    }
}

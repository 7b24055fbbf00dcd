//! Evolving the rest of somebody's dungeon round the rooms that they have pinned. The genome is the dungeon itself, and
//! its mutations are a designer's own edits, so it takes any dungeon, however it was made.

mod merit;
mod variation;

use std::collections::BTreeSet;

use upbeat_evolve::{Dice, Evolution, GenerateError, Problem, Progress, Score, Selection, Settings, Target};

use crate::critique::{RouteFaults, flaw_of_room};
use crate::{Dungeon, ProvenDungeon, Request, Verdict, check};

/// Alternatives to offer, and runs to find them in.
const WANTED: usize = 3;
const RUNS: usize = 6;
const SETTINGS: Settings = Settings {
    population: 8,
    elite: 2,
    selection: Selection::Tournament(3),
    crossover: 0.0,
    mutation: 1.0,
    stall: 20,
    generations: 50,
};
/// The largest dungeon that evolves quickly enough for the editor.
const MOST_ROOMS: usize = 100;

#[derive(Clone)]
struct Candidate {
    dungeon: Dungeon,
    pinned: BTreeSet<usize>,
}

struct RevisionProblem {
    first: Candidate,
    target: Target,
    m: f64,
    /// About how many are wanted.
    rooms: usize,
}

impl Problem for RevisionProblem {
    type Genome = Candidate;

    fn create(&self, dice: &mut Dice) -> Candidate {
        self.founder(dice)
    }

    fn mutate(&self, candidate: &mut Candidate, dice: &mut Dice) {
        for _ in 0..dice.range(1..=2) {
            self.vary(candidate, dice);
        }
    }

    fn cross(&self, mother: &Candidate, _: &Candidate, _: &mut Dice) -> Candidate {
        mother.clone()
    }

    fn assess(&self, candidate: &mut Candidate) -> Score {
        let health = RouteFaults::of(&candidate.dungeon);
        match health.faults() {
            0 => Score::Feasible(self.merit(candidate, &health.route)),
            faults => Score::Infeasible(faults as f64),
        }
    }
}

/// Up to three proven versions of a dungeon, with no dead end and no room out of reach, each with the numbers that the
/// pinned rooms have in it. Those keep all that is in them, their doors, and the locks on those.
/// The request gives the seed, M and its curve, and any number of rooms to aim for.
pub fn revise(
    dungeon: &Dungeon,
    pinned: &BTreeSet<usize>,
    request: &Request,
    progress: &Progress,
) -> Result<Vec<(ProvenDungeon, BTreeSet<usize>)>, GenerateError> {
    let (count, pinned) = (dungeon.rooms().len(), BTreeSet::from_iter(pinned.range(..dungeon.rooms().len()).copied()));
    let flawed =
        pinned.iter().find_map(|&room| Some(format!("room {room} is pinned, and {}", flaw_of_room(dungeon, room)?)));
    if let Some(fault) = flawed {
        return Err(GenerateError::Invalid(fault));
    } else if pinned.len() == count {
        return Err(GenerateError::Invalid("every room is pinned".to_owned()));
    } else if count > MOST_ROOMS {
        return Err(GenerateError::Invalid(format!("a dungeon of more than {MOST_ROOMS} rooms is not evolved")));
    }
    let (first, rooms) = (Candidate { dungeon: dungeon.clone(), pinned }, request.rooms.map_or(count, usize::from));
    let breeder = RevisionProblem { first, target: request.target(), m: request.m.get(), rooms: rooms.min(MOST_ROOMS) };
    let (mut dice, mut found) = (Dice::new(request.seed, "revision"), Vec::<(ProvenDungeon, _)>::new());
    for _ in 0..RUNS {
        let founders = vec![breeder.founder(&mut dice); SETTINGS.population];
        let mut run = Evolution::new(&breeder, SETTINGS, dice.fork(), founders);
        while !run.is_over() {
            let share = f64::from(run.generation()) / f64::from(SETTINGS.generations);
            progress.report((found.len() as f64 + share) / WANTED as f64)?;
            run.advance(&breeder);
        }
        let Some(Candidate { dungeon: best, pinned }) = run.feasible().first().map(|best| &best.genome) else {
            continue;
        };
        let is_new = best != dungeon && found.iter().all(|other| other.0.dungeon() != best);
        if is_new && let Verdict::Winnable(proven) = check(best, None, progress)? {
            found.push((*proven, pinned.clone()));
        }
        if found.len() == WANTED {
            break;
        }
    }
    if found.is_empty() {
        return Err(GenerateError::Unmet(vec![
            "winnable (can the pinned rooms and their locks be passed?)".to_owned(),
        ]));
    }
    Ok(found)
}

//! What expeditions come to over many seeds: whether each is sound, and how varied the dullest run of thirty is.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_platformer::{
    Effort, Engine, Generated, Itinerary, Method, Request, Stage, Survey, Verdict, check, generate,
};

use super::{FRESH_SEED, Findings};
use crate::report::Failure;
use crate::statistics::mean;

/// Seeds take each whole M in turn.
const HIGHEST_M: u64 = 12;
const IN_A_ROW: usize = 30;
/// A group holds if it misses M by at most this share.
const TOLERANCE: f64 = 0.25;
const TICKS_A_SECOND: f64 = 60.0;

struct Measured {
    itinerary: Itinerary,
    faults: [bool; FAULTS.len()],
    winds: bool,
    needs_its_move: bool,
    has_a_fork: bool,
    seconds: f64,
    groups: usize,
    groups_that_hold: usize,
}

const FAULTS: [&str; 4] = ["a note that the proof leaves", "a trap", "a lost checkpoint", "a different rerun"];

pub fn over_many_seeds(findings: &Findings) -> Result<(), Failure> {
    let seeds = (FRESH_SEED..FRESH_SEED + findings.runs(2000)).into_par_iter();
    let levels: Vec<_> = seeds.map(measure).collect::<Result<_, _>>()?;
    for (index, fault) in FAULTS.into_iter().enumerate() {
        let found = levels.iter().filter(|level| level.faults[index]).count();
        findings.figure(&format!("of {}, those with {fault}", levels.len()), found as f64, "");
    }
    let percent = |measure: &str, share: f64| findings.figure(&format!("% {measure}"), 100.0 * share, "");
    let groups = mean(&levels, |level| level.groups as f64);
    percent("of groups within 25% of M", mean(&levels, |level| level.groups_that_hold as f64) / groups);
    percent("with a fork", mean(&levels, |level| level.has_a_fork.into()));
    percent("with a rare event", mean(&levels, |level| level.itinerary.event.is_some().into()));
    findings.figure("seconds that the proof takes", mean(&levels, |level| level.seconds), "");
    in_any_run(findings, &levels);
    Ok(())
}

/// Each figure is that of the worst run of seeds.
fn in_any_run(findings: &Findings, levels: &[Measured]) {
    let runs = levels.windows(IN_A_ROW.min(levels.len()));
    let figure = |measure: &str, count: Option<usize>| {
        findings.figure(&format!("in any {IN_A_ROW} in a row: {measure}"), count.unwrap_or(0) as f64, "");
    };
    let fewest = |test: fn(&&Measured) -> bool| runs.clone().map(|run| run.iter().filter(test).count()).min();
    let most = |names: fn(&Itinerary) -> &[String]| runs.clone().map(|run| commonest(run, names)).max();
    let shapes = |run: &[Measured]| BTreeSet::from_iter(run.iter().map(|level| level.itinerary.shape.name())).len();
    figure("fewest shapes", runs.clone().map(shapes).min());
    figure("fewest routes that wind", fewest(|level| level.winds));
    figure("fewest that are lost without their move", fewest(|level| level.needs_its_move));
    figure("most with one set piece", most(|itinerary| &itinerary.pieces));
    figure("most with one kind of secret", most(|itinerary| &itinerary.secrets));
    figure("most with one ending", most(|itinerary| std::slice::from_ref(&itinerary.ending)));
}

/// In how many levels the commonest of some names is.
fn commonest(levels: &[Measured], names: fn(&Itinerary) -> &[String]) -> usize {
    let mut counts = BTreeMap::new();
    for name in levels.iter().flat_map(|level| BTreeSet::from_iter(names(&level.itinerary))) {
        *counts.entry(name).or_insert(0) += 1;
    }
    counts.into_values().max().unwrap_or(0)
}

fn measure(seed: u64) -> Result<Measured, Failure> {
    let (m, progress) = (Difficulty::nearest((1 + seed % HIGHEST_M) as f64), &Progress::default());
    let request = Request { method: Method::Expedition, ..Request::new(seed, m) };
    let (Generated { proven, itinerary, .. }, again) = (generate(&request, progress)?, generate(&request, progress)?);
    let (level, itinerary) = (proven.level(), itinerary.expect("an expedition has an itinerary"));
    let mut lacking = level.clone();
    lacking.rules.moves = itinerary.featured_move.into_iter().fold(level.rules.moves, |moves, one| moves.without(one));
    let groups = Survey::new(level).groups(&request.model, &request.target());
    Ok(Measured {
        faults: [
            !proven.is_complete(),
            !proven.traps(Engine::Ours, progress)?.is_empty(),
            !proven.stage().lost_checkpoints(Effort::Quick, progress)?.is_empty(),
            (level, proven.proof()) != (again.proven.level(), again.proven.proof()),
        ],
        winds: proven.winds(),
        needs_its_move: itinerary.featured_move.is_some()
            && matches!(check(Stage::new(lacking), progress)?, Verdict::Unwinnable(_)),
        has_a_fork: itinerary.forks > 0,
        seconds: proven.proof().inputs().count() as f64 / TICKS_A_SECOND,
        groups: groups.len(),
        groups_that_hold: groups.iter().filter(|group| group.miss() <= TOLERANCE).count(),
        itinerary,
    })
}

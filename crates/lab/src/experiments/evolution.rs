//! Whether evolution designs adventures and expeditions, or only luck does.

use rayon::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_platformer::{Method, Request, SearchOutcome, compare_with_chance};

use super::{FRESH_SEED, Findings};
use crate::report::Failure;
use crate::statistics::{Interval, mean};

const STOPS: [f64; 3] = [2.0, 6.0, 12.0];
const SEARCHES: [&str; 3] = ["best of generation 0", "best of as many random drafts", "evolved"];

pub fn against_chance(findings: &Findings) -> Result<(), Failure> {
    let methods = [(Method::Adventure, ""), (Method::Expedition, "expedition, ")];
    for ((method, prefix), m) in methods.into_iter().flat_map(|method| STOPS.map(|m| (method, m))) {
        let seeds = (FRESH_SEED..FRESH_SEED + findings.runs(60)).into_par_iter();
        let runs: Vec<_> = seeds
            .map(|seed| compare_with_chance(&Request { method, ..Request::new(seed, Difficulty::nearest(m)) }))
            .collect();
        for (index, search) in SEARCHES.into_iter().enumerate() {
            let trials: Vec<SearchOutcome> = runs.iter().map(|run| run[index]).collect();
            let fitnesses: Vec<_> = trials.iter().filter_map(|trial| trial.fitness).collect();
            let name = |measure: &str| format!("{prefix}M {m}, {search}: {measure}");
            findings.figure(&name("levels assessed"), mean(&trials, |trial| trial.assessed as f64), "");
            findings.figure(
                &name("% that meet the constraints"),
                100.0 * fitnesses.len() as f64 / trials.len() as f64,
                "",
            );
            if !fitnesses.is_empty() {
                findings.estimate(&name("fitness of those"), Interval::mean(&fitnesses, |&fitness| fitness), "");
            }
            findings.figure(&name("fun of a group"), mean(&trials, |trial| trial.fun), "");
            findings.figure(&name("% of groups within 25% of M"), 100.0 * mean(&trials, |trial| trial.on_target), "");
        }
        let wins = mean(&runs, |[_, lucky, evolved]| (evolved.fitness > lucky.fitness).into());
        findings.figure(
            &format!("{prefix}M {m}: % of seeds on which evolution beats the random drafts"),
            100.0 * wins,
            "",
        );
    }
    Ok(())
}

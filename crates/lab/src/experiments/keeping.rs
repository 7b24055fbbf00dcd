//! Whether repeated easing at one place takes anything else away: a note, a secret, a device, or an easy way.

use rayon::prelude::*;
use upbeat_evolve::{Dice, Difficulty, Progress, Skill};
use upbeat_levels::{Document, Made, Mode, Order};

use super::{FRESH_SEED, Findings};
use crate::commands::ease::after_deaths;
use crate::commands::playtest::attempts;
use crate::report::Failure;
use crate::statistics::{Interval, mean};

/// So many deaths at one place bring six easings.
const DEATHS: usize = 7;
const ATTEMPTS: u32 = 10;
/// Where the expert seems to die more, it makes so many fresh attempts at each version.
const CLOSER_LOOK: u32 = 60;
/// More deaths than before by this many standard errors are beyond noise.
const BEYOND_NOISE: f64 = 3.0;

struct Trial {
    has_lost_a_run: bool,
    has_buried: bool,
    /// The simulated expert's deaths, before and after.
    deaths: [f64; 2],
    is_harder: bool,
}

pub fn eased_six_times(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        let seeds = (FRESH_SEED..FRESH_SEED + findings.runs(300)).into_par_iter();
        let trials: Vec<_> = seeds.map(|seed| trial(mode, seed)).collect::<Result<_, _>>()?;
        let count = |measure: &str, test: fn(&Trial) -> bool| {
            let found = trials.iter().filter(|trial| test(trial)).count();
            findings.figure(&format!("{mode}: of {}, those that {measure}", trials.len()), found as f64, "none");
        };
        count("lose a note or a secret", |trial| trial.has_lost_a_run);
        count("have a buried device", |trial| trial.has_buried);
        count("cost the expert more deaths", |trial| trial.is_harder);
        for (index, when) in ["before", "after"].into_iter().enumerate() {
            let deaths = Interval::mean(&trials, |trial| trial.deaths[index]);
            findings.estimate(&format!("{mode}: the expert's deaths {when}"), deaths, "");
        }
    }
    Ok(())
}

fn trial(mode: Mode, seed: u64) -> Result<Trial, Failure> {
    let (mut dice, progress) = (Dice::new(seed, "eased six times"), Progress::default());
    let m = Difficulty::nearest(dice.range(2..=10).into());
    let made = Order::new(mode, seed, m).by_method(mode.journey_method()).make(&progress)?;
    let places = made.document.platformer().map(|level| level.width() as usize);
    let place = dice.index(places.or(made.document.dungeon().map(|level| level.rooms().len())).unwrap_or(1));
    let eased = after_deaths(&made.document, &[place; DEATHS], None)?.pop().map_or(made.clone(), |last| last.made);
    let is_complete = |made: &Made| made.document.is_complete(Some(&made.proven), &progress);
    let buried = |made: &Made| made.document.platformer().map_or(0, |level| level.misplaced_devices().len());
    let both = |count, seed| [&made, &eased].map(|made| expert_deaths(&made.document, count, seed));
    let deaths = both(ATTEMPTS, seed).map(|deaths| mean(&deaths, |&it| it));
    Ok(Trial {
        has_lost_a_run: is_complete(&eased)? == Some(false) && is_complete(&made)? == Some(true),
        has_buried: buried(&eased) > buried(&made),
        deaths,
        is_harder: deaths[1] > deaths[0] && is_clearly_more(&both(CLOSER_LOOK, seed + 1)),
    })
}

fn expert_deaths(document: &Document, count: u32, seed: u64) -> Vec<f64> {
    attempts(document, Skill::Expert, count, seed, false).iter().map(|attempt| attempt.deaths.len() as f64).collect()
}

fn is_clearly_more([before, after]: &[Vec<f64>; 2]) -> bool {
    let average = |deaths: &[f64]| mean(deaths, |&it| it);
    let squared_error = |deaths: &[f64]| mean(deaths, |&it| (it - average(deaths)).powi(2)) / deaths.len() as f64;
    average(after) - average(before) > BEYOND_NOISE * (squared_error(before) + squared_error(after)).sqrt()
}

//! `playtest`: how simulated players fare.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use serde_json::json;
use upbeat_evolve::{Progress, Skill};
use upbeat_levels::Document;
use upbeat_runs::{Attempt, Playtester};

use crate::progress::watched;
use crate::report::{Failure, Report};
use crate::statistics::mean;

#[derive(clap::Args)]
pub struct Arguments {
    /// Levels, or folders of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// novice, average or expert
    #[arg(long, default_value = "average")]
    skill: Skill,
    /// Attempts at each level; each goes on after a death, until a win or 20 deaths
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    attempts: u32,
    /// The seed of the players' errors
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Ease the level when the player struggles, as the game does
    #[arg(long)]
    ease: bool,
}

/// Attempts on every core, in order.
pub fn attempts(document: &Document, skill: Skill, count: u32, seed: u64, eases: bool) -> Vec<Attempt> {
    watched_attempts(document, skill, count, seed, eases, &Progress::default())
}

/// The share done is that of the attempts that are over, and of the way that the furthest of the others has come.
fn watched_attempts(
    document: &Document,
    skill: Skill,
    count: u32,
    seed: u64,
    eases: bool,
    progress: &Progress,
) -> Vec<Attempt> {
    let places = document
        .platformer()
        .map_or_else(|| document.dungeon().map_or(1, |it| it.rooms().len()), |it| it.width() as usize);
    let over = AtomicU32::new(0);
    let watcher = |place: usize| {
        _ = progress.report((f64::from(over.load(Relaxed)) + place as f64 / places as f64) / f64::from(count))
    };
    let attempt = |number: u32| {
        let seed = seed.wrapping_mul(1_000_003).wrapping_add(number.into());
        let attempt = Playtester::new(skill, seed, eases).attempt_watched(document, watcher);
        over.fetch_add(1, Relaxed);
        attempt
    };
    (0..count).into_par_iter().map(attempt).collect()
}

/// Whether it won with no death.
pub fn is_clear(attempt: &Attempt) -> bool {
    attempt.won && attempt.deaths.is_empty()
}

pub fn clear_rate(attempts: &[Attempt]) -> f64 {
    mean(attempts, |attempt| is_clear(attempt).into())
}

/// A tile, and the deaths in it.
#[derive(serde::Serialize)]
pub struct DeathPlace {
    x: i32,
    y: i32,
    count: usize,
}

/// The worst first.
pub fn death_places(attempts: &[Attempt]) -> Vec<DeathPlace> {
    let mut counts = BTreeMap::new();
    attempts.iter().flat_map(|attempt| &attempt.deaths).for_each(|&tile| *counts.entry(tile).or_insert(0) += 1);
    let mut places: Vec<_> = counts.into_iter().map(|((x, y), count)| DeathPlace { x, y, count }).collect();
    places.sort_by_key(|place| std::cmp::Reverse(place.count));
    places
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    report.each_level(&arguments.files, |source, reading| {
        let Arguments { skill, attempts, seed, ease, .. } = arguments;
        let attempts = watched(&source.name(), |progress| watched_attempts(&reading.document, skill, attempts, seed, ease, progress));
        let places = death_places(&attempts);
        let (clear, deaths, finished) = (clear_rate(&attempts), mean(&attempts, |a| a.deaths.len() as f64), mean(&attempts, |a| a.won.into()));
        let worst: String = places.iter().take(3).map(|DeathPlace { x, y, count }| format!("; {count} in all at column {}, row {}", x + 1, y + 1)).collect();
        report.result(
            source.described(json!({
                "skill": arguments.skill.name(), "attempts": arguments.attempts, "clear_rate": clear, "finish_rate": finished,
                "deaths": deaths, "seconds": mean(&attempts, |a| f64::from(a.ticks) / 60.0),
                "death_places": places,
            })),
            format!("{}: the simulated {} player clears {:.0}%, with {deaths:.1} deaths an attempt{worst}", source.name(), arguments.skill.name(), 100.0 * clear),
        );
        Ok(())
    });
    Ok(())
}

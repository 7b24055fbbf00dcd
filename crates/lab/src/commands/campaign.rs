//! `campaign`: a simulated player goes through the game's campaign, eased and matched to its skill as a person is.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::json;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_coach::Estimate;
use upbeat_evolve::{Difficulty, Progress, Skill};
use upbeat_levels::{Format, Made, Mode};
use upbeat_runs::Playtester;

use crate::report::{Failure, Report, timed};

#[derive(clap::Args)]
pub struct Arguments {
    /// The campaign's seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// novice, average or expert
    #[arg(long, default_value = "average")]
    skill: Skill,
    /// The difficulty to begin at, from 1 to 12
    #[arg(long, default_value = "4")]
    m: Difficulty,
    /// How many worlds to play
    #[arg(long, default_value_t = Campaign::WORLDS, value_parser = clap::value_parser!(u32).range(1..=1000))]
    worlds: u32,
    /// Also play the high roads and the bonus levels
    #[arg(long)]
    all: bool,
    /// Also write each level to this folder
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

/// What the player has learned of one mode.
struct Experience {
    estimate: Estimate,
    met: BTreeSet<String>,
}

#[derive(Default)]
struct Totals {
    levels: usize,
    won: usize,
    with_news: usize,
    deaths: usize,
    ticks: u64,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let Arguments { seed, skill, m, worlds, all, out } = arguments;
    let mut modes = Mode::ALL.map(|_| Experience { estimate: Estimate::new(m), met: BTreeSet::new() });
    let (places, mut totals) = (if all { Place::ALL } else { Place::ROUTE }, Totals::default());
    for stop in (0..worlds).flat_map(|world| places.iter().map(move |&place| Stop::new(world, place))) {
        let Experience { estimate, met } = &mut modes[stop.place.mode() as usize];
        let order = Campaign::new(seed).order(stop, Campaign::m_at(stop, estimate.m));
        let (made, millis) = timed(|| order.make(&Progress::default()));
        let Made { document, proven } = made.map_err(|error| Failure::No(format!("level {stop}: {error}")))?;
        if let Some(folder) = &out {
            let (text, _) = document.written(Format::Ron).map_err(Failure::No)?;
            report.write(&folder.join(format!("{stop}.ron")), text.as_bytes())?;
        }
        let new: Vec<_> = document.contents().into_iter().filter(|name| met.insert(name.clone())).collect();
        let tester = Playtester { skill, seed: order.seed(), eases: true, unmet: new.iter().cloned().collect() };
        let (attempt, par) = (tester.attempt(&document), upbeat_runs::par(&document, &proven, &Progress::default())?);
        let (deaths, ticks) = (attempt.deaths.len(), u64::from(attempt.ticks));
        let remark = if attempt.won { "" } else { "; gave up" };
        let news = if new.is_empty() { String::new() } else { format!("; new: {}", new.join(", ")) };
        report.result(
            json!({
                "level": stop.to_string(), "mode": order.mode().to_string(), "m": order.m().get(), "won": attempt.won,
                "seconds": seconds(ticks), "par": seconds(par.into()), "deaths": deaths, "struggled": attempt.struggled,
                "player_m": estimate.m.get(), "new": new, "millis": millis,
            }),
            format!(
                "{stop:<7} M {:>4.1} {:>5} (par {:>5}), deaths {deaths}{remark}{news}",
                order.m().get(),
                clock(ticks),
                clock(par.into())
            ),
        );
        if stop.tests_skill() {
            *estimate = estimate.after(attempt.performance(&document));
        }
        totals.levels += 1;
        totals.won += usize::from(attempt.won);
        totals.with_news += usize::from(!new.is_empty());
        totals.deaths += deaths;
        totals.ticks += ticks;
    }
    let Totals { levels, won, with_news, deaths, ticks } = totals;
    report.result(
        json!({
            "seed": seed, "skill": skill.name(), "levels": levels, "levels_won": won, "levels_with_news": with_news,
            "seconds": seconds(ticks), "deaths": deaths,
        }),
        format!(
            "the simulated {} player wins {won} of {levels} levels in {:.0} minutes, with {deaths} deaths; something is new in {with_news}",
            skill.name(),
            seconds(ticks) / 60.0
        ),
    );
    if won < levels {
        report.answer_no();
    }
    Ok(())
}

fn seconds(ticks: u64) -> f64 {
    ticks as f64 / 60.0
}

/// Minutes and seconds.
fn clock(ticks: u64) -> String {
    format!("{}:{:02}", ticks / 3600, ticks / 60 % 60)
}

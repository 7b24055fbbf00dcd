//! `logs`: how people fared, by the game's play logs, beside a simulated player.

use std::path::PathBuf;

use directories::ProjectDirs;
use serde_json::json;
use upbeat_evolve::Skill;
use upbeat_files::{FileError, file};
use upbeat_levels::Document;
use upbeat_runs::{Attempt, LogEntry, PlayLog};

use super::playtest::{attempts, death_places, is_clear};
use crate::diagram::plot::Dot;
use crate::diagram::{self, Extras};
use crate::inputs::{Source, levels_in};
use crate::report::{Failure, Report};
use crate::statistics::{Interval, mean};

#[derive(clap::Args)]
pub struct Arguments {
    /// Play logs, or their folder [default: the game's own]
    files: Vec<PathBuf>,
    /// The simulated player: novice, average or expert
    #[arg(long, default_value = "novice")]
    skill: Skill,
    /// How many attempts it makes at each level
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    attempts: u32,
    /// Draw each level's deaths, and all the clear rates, in this folder
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
}

/// Every log of one level.
struct Plays {
    name: String,
    logs: Vec<PlayLog>,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let paths: Vec<_> = if arguments.files.is_empty() {
        let folder = ProjectDirs::from("", "", "Upbeat").map(|usual| usual.data_dir().join("logs")).unwrap_or_default();
        let found = if folder.is_dir() { levels_in(&folder) } else { Vec::new() };
        if found.is_empty() {
            report.note(&folder, "there are no logs yet; turn on Play log in the game's settings");
        }
        found
    } else {
        let found: Vec<_> = arguments.files.iter().flat_map(|path| levels_in(path)).collect();
        if found.is_empty() {
            return Err(FileError::new(&arguments.files[0], "the folder holds no logs").into());
        }
        found
    };
    let simulated_name = format!("simulated, {}", arguments.skill.name());
    let mut rates = Vec::new();
    for (number, plays) in (1..).zip(by_level(&paths, report)) {
        let level = &plays.logs[0].level;
        let people: Vec<_> = plays.logs.iter().map(PlayLog::unaided).collect();
        let simulated = attempts(level, arguments.skill, arguments.attempts, 0, false);
        let [theirs, ours] = [&people, &simulated].map(|attempts| clear_rate(attempts));
        plays.report(report, number, &people, (arguments.skill, &simulated));
        rates.extend(theirs.zip(ours).map(|(across, up)| Dot { across, up, label: number.to_string() }));
        if let Some(folder) = &arguments.plots {
            let pictures = [("people", &people), (&simulated_name, &simulated)].map(|(who, attempts)| {
                draw(level, &format!("{}  ·  {who}: {}", plays.name, summary(attempts)), attempts)
            });
            report.write(&folder.join(format!("deaths-{number}.png")), &diagram::sheet(&pictures).png())?;
        }
    }
    let Some(folder) = arguments.plots.filter(|_| !rates.is_empty()) else { return Ok(()) };
    let labels = ["Clear rates, with 95% intervals", "people", &simulated_name];
    report.write(
        &folder.join("clear-rates.png"),
        &diagram::plot::agreement(labels, &[("levels, numbered as their pictures are", rates)]).png(),
    )
}

/// One bad file does not stop the rest.
fn by_level(paths: &[PathBuf], report: &Report) -> Vec<Plays> {
    let mut levels: Vec<Plays> = Vec::new();
    for path in paths {
        match file::load::<PlayLog>(path) {
            Err(error) => report.fail_in(&Source::whole(path), error.into()),
            Ok(log) => match levels.iter_mut().find(|plays| plays.logs[0].level.content == log.level.content) {
                Some(plays) => plays.logs.push(log),
                None => {
                    let name = log.code.clone().or(log.level.title.clone());
                    let name = name.unwrap_or_else(|| format!("the level of {}", path.display()));
                    levels.push(Plays { name: file::printable(&name), logs: vec![log] });
                }
            },
        }
    }
    levels
}

/// The plays that were not left before their first life had ended.
fn decided(attempts: &[Attempt]) -> usize {
    attempts.iter().filter(|attempt| attempt.won || attempt.struggled || !attempt.deaths.is_empty()).count()
}

fn clear_rate(attempts: &[Attempt]) -> Option<Interval> {
    let (clears, decided) = (attempts.iter().filter(|attempt| is_clear(attempt)).count(), decided(attempts));
    (decided > 0).then(|| Interval::share(clears, decided))
}

fn summary(attempts: &[Attempt]) -> String {
    let rate = clear_rate(attempts).map_or_else(|| "unknown".to_owned(), |rate| rate.to_string());
    let (decided, left) = (decided(attempts), attempts.len() - decided(attempts));
    let left = if left > 0 { format!(" ({left} more left early, or had a head start)") } else { String::new() };
    format!("clear rate {rate} in {decided} {}{left}", if decided == 1 { "play" } else { "plays" })
}

fn draw(level: &Document, label: &str, attempts: &[Attempt]) -> upbeat_pixels::Canvas {
    let deaths: Vec<_> = attempts.iter().flat_map(|attempt| attempt.deaths.clone()).collect();
    let label = format!("{label}  ·  crosses: deaths while not eased ({})", deaths.len());
    diagram::draw(level, &Extras { label, m: None, verdict: None, deaths })
}

impl Plays {
    fn report(&self, report: &Report, number: usize, people: &[Attempt], (skill, simulated): (Skill, &[Attempt])) {
        let each_play = |counts: fn(&LogEntry) -> bool| {
            mean(&self.logs, |log| log.entries.iter().filter(|entry| counts(entry)).count() as f64)
        };
        let deaths = each_play(|entry| matches!(entry, LogEntry::Died { .. }));
        let easings = each_play(|entry| matches!(entry, LogEntry::Eased { .. }));
        let simulated_deaths = mean(simulated, |attempt| attempt.deaths.len() as f64);
        report.result(
            json!({
                "level": self.name,
                "code": self.logs[0].code,
                "people": {
                    "plays": people.len(),
                    "clear_rate": clear_rate(people),
                    "finish_rate": each_play(|entry| *entry == LogEntry::Won),
                    "deaths": deaths,
                    "easings": easings,
                    "death_places": death_places(people),
                },
                "simulated": {
                    "skill": skill.name(),
                    "attempts": simulated.len(),
                    "clear_rate": clear_rate(simulated),
                    "deaths": simulated_deaths,
                    "death_places": death_places(simulated),
                },
            }),
            format!(
                "{number}. {} ({})\n  people: {}, with {deaths:.1} deaths and {easings:.1} easings a play\n  \
                 simulated, {}: {}, with {simulated_deaths:.1} deaths a play",
                self.name,
                self.logs[0].level.mode(),
                summary(people),
                skill.name(),
                summary(simulated)
            ),
        );
    }
}

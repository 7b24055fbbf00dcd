//! `check`: can each level be won?

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::json;
use upbeat_import::Reading;
use upbeat_levels::Verdict;
use upbeat_platformer::{Cell, Effort, Move};

use crate::progress::watched;
use crate::report::{Failure, Report, timed};

#[derive(clap::Args)]
pub struct Arguments {
    /// Levels, or folders of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// How long a platformer level may be searched: quick, under a second; or thorough, up to about twenty
    #[arg(long, default_value = "quick")]
    effort: Effort,
    /// Judge each platformer level for a hero who lacks this move. It may be repeated
    #[arg(long, value_name = "MOVE", value_delimiter = ',')]
    without: Vec<Move>,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let mut tally = Tally::default();
    report.each_level(&arguments.files, |source, mut reading| {
        arguments.without.iter().for_each(|&one| reading.document.take_away(one));
        let (checked, millis) = timed(|| {
            watched(&source.name(), |progress| {
                let verdict = reading.check_with_checkpoints(arguments.effort, progress)?;
                let traps = reading.traps(&verdict, progress)?;
                reading.document.is_complete(verdict.proven(), progress).map(|complete| (verdict, traps, complete))
            })
        });
        let (verdict, traps, complete) = checked?;
        let (reason, guessed) = (verdict.fault(), guessed(&reading));
        if reason.is_some() {
            report.answer_no();
        }
        tally.count(&verdict);
        let prize = if reading.document.dungeon().is_some() { "secret" } else { "note" };
        let why = match (&reason, complete) {
            (Some(reason), _) => format!("; {reason}"),
            (None, Some(true)) => format!(", with every {prize}"),
            (None, Some(false)) => format!("; no run was found that takes every {prize}"),
            (None, None) if guessed.is_empty() => String::new(),
            (None, None) => format!(", with a guessed {}", guessed.join(" and ")),
        };
        report.result(
            source.described(json!({ "verdict": verdict.name(), "millis": millis, "reason": reason, "complete": complete, "guessed": guessed, "traps": traps })),
            format!("{}: {}{why}{} ({millis:.0} ms)", source.name(), verdict.name(), in_words(&traps)),
        );
        Ok(())
    });
    if let Some(summary) = tally.summary(report.failures()).filter(|_| !report.is_json()) {
        report.print(&summary);
    }
    Ok(())
}

fn in_words(traps: &[Cell]) -> String {
    let Some(first) = traps.first() else { return String::new() };
    let more = match traps.len() - 1 {
        0 => String::new(),
        1 => ", and in 1 more place".to_owned(),
        others => format!(", and in {others} more places"),
    };
    format!("; a hero can be trapped for good at column {}, row {}{more}", first.x + 1, first.y + 1)
}

fn guessed(reading: &Reading) -> Vec<&'static str> {
    let landmarks = [("start", reading.guesses.start), ("goal", reading.guesses.goal)];
    landmarks.into_iter().filter_map(|(name, is_guessed)| is_guessed.then_some(name)).collect()
}

#[derive(Default)]
struct Tally {
    verdicts: BTreeMap<&'static str, usize>,
    dead_ends: usize,
}

impl Tally {
    fn count(&mut self, verdict: &Verdict) {
        *self.verdicts.entry(verdict.name()).or_default() += 1;
        self.dead_ends += usize::from(matches!(verdict, Verdict::DeadEnd(..)));
    }

    /// None for a single level.
    fn summary(&self, unread: usize) -> Option<String> {
        let levels = self.verdicts.values().sum::<usize>() + unread;
        let [winnable, unwinnable, unknown] =
            ["winnable", "unwinnable", "unknown"].map(|name| self.verdicts.get(name).unwrap_or(&0));
        let dead_ends =
            if self.dead_ends > 0 { format!(" ({} with a dead end)", self.dead_ends) } else { String::new() };
        let unread = if unread > 0 { format!(", {unread} not read") } else { String::new() };
        (levels > 1).then(|| {
            format!(
                "{levels} levels: {winnable} winnable{dead_ends}, {unwinnable} unwinnable, {unknown} unknown{unread}"
            )
        })
    }
}

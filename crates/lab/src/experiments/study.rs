//! A study of people: how many plays of some platformer levels they cleared, each with one life.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::Deserialize;
use upbeat_evolve::Dice;
use upbeat_files::{FileError, file};
use upbeat_levels::Content;
use upbeat_platformer::{Habits, Player, Stage, Status, step};

use super::Findings;
use crate::diagram::plot::{self, Dot};
use crate::inputs::levels_in;
use crate::report::Failure;
use crate::statistics::{Interval, mean, spearman};

/// The table, within the corpus.
const TABLE: &str = "played/people.csv";
/// A single level is played this many times as often as one of a set, since its rate stands alone.
const ALONE: u64 = 5;

#[derive(Deserialize)]
struct Line {
    levels: String,
    plays: usize,
    cleared: usize,
}

/// A set of levels or a single one, and how people fared.
pub struct Row {
    pub name: String,
    pub plays: usize,
    pub cleared: usize,
    pub is_set: bool,
    path: PathBuf,
    stages: Vec<Stage>,
}

/// Reads the study in the one folder given.
pub fn read(findings: &Findings) -> Result<Vec<Row>, Failure> {
    let [corpus] = &findings.arguments.files[..] else {
        return Err(Failure::BadInput(format!("give the one folder that holds {TABLE}")));
    };
    let table = corpus.join(TABLE);
    let lines = parse(&file::read_text(&table)?).map_err(|error| FileError::new(&table, error))?;
    if lines.is_empty() {
        return Err(FileError::new(&table, "it has no rows under its headings").into());
    }
    lines.into_iter().map(|line| Row::new(line, corpus, &table)).collect()
}

/// Reads the table as a spreadsheet may have saved it: with any usual separator, capitals in headings, and blank rows.
fn parse(text: &str) -> csv::Result<Vec<Line>> {
    let separator = text.bytes().find(|byte| b",;\t".contains(byte)).unwrap_or(b',');
    let mut reader =
        csv::ReaderBuilder::new().delimiter(separator).flexible(true).trim(csv::Trim::All).from_reader(text.as_bytes());
    let headings: csv::StringRecord = reader.headers()?.iter().map(str::to_lowercase).collect();
    let is_blank =
        |record: &csv::Result<csv::StringRecord>| record.as_ref().is_ok_and(|row| row.iter().all(str::is_empty));
    reader.records().filter(|record| !is_blank(record)).map(|record| record?.deserialize(Some(&headings))).collect()
}

impl Row {
    fn new(line: Line, corpus: &Path, table: &Path) -> Result<Self, Failure> {
        let Line { levels: name, plays, cleared } = line;
        if plays == 0 || cleared > plays {
            return Err(FileError::new(table, format!("{name} cannot have {cleared} cleared of {plays} plays")).into());
        }
        let path = corpus.join(&name);
        let stage = |path: &PathBuf| match upbeat_import::Reading::open(path)?.document.content {
            Content::Platformer { level, .. } => Ok(Stage::new(level)),
            Content::Dungeon { .. } => Err(FileError::new(path, "a study holds only platformer levels")),
        };
        let stages: Vec<_> = levels_in(&path).iter().map(stage).collect::<Result<_, _>>()?;
        if stages.is_empty() {
            return Err(FileError::new(&path, "the folder holds no levels").into());
        }
        Ok(Self { name: file::printable(&name), plays, cleared, is_set: path.is_dir(), path, stages })
    }

    pub fn people(&self) -> Interval {
        Interval::share(self.cleared, self.plays)
    }

    /// Whether one is a level of the other, or they are the same.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.path.starts_with(&other.path) || other.path.starts_with(&self.path)
    }

    /// A simulated player's clear rate, over so many first tries of each level. Each purpose has its own players,
    /// who are the same for every row.
    pub fn simulate(&self, habits: Habits, tries: u64, purpose: &str) -> Interval {
        let tries = if self.is_set { tries } else { ALONE * tries };
        let wins = |(level, stage): (usize, &Stage)| {
            let dice = |number| Dice::new(level as u64 * tries + number, purpose);
            (0..tries)
                .into_par_iter()
                .filter(|&number| clears(stage, Player::with_habits(habits, dice(number))))
                .count()
        };
        let wins: Vec<_> = self.stages.iter().enumerate().map(wins).collect();
        match wins[..] {
            [wins] => Interval::share(wins, tries as usize),
            _ => Interval::mean(&wins, |&wins| wins as f64 / tries as f64),
        }
    }
}

fn clears(stage: &Stage, mut player: Player) -> bool {
    let mut state = stage.start();
    while state.status == Status::Playing && !player.is_at_a_loss() {
        let input = player.input(stage, &state);
        step(stage, &mut state, input);
    }
    state.status == Status::Won
}

/// Prints each row's simulated rate beside the people's, sums up the sets and the single levels, and draws them all.
pub fn compare(findings: &Findings, rows: &[Row], ours: &[Interval], plot: &str) -> Result<(), Failure> {
    let mut series = Vec::new();
    for (is_set, kind, [agreement, error]) in
        [(true, "sets", ["at least 0.75", "at most 0.10"]), (false, "single levels", ["at least 0.60", ""])]
    {
        let of_kind: Vec<_> = rows.iter().zip(ours).filter(|(row, _)| row.is_set == is_set).collect();
        for (row, ours) in &of_kind {
            let people = format!("people: {}, {} plays", row.people(), row.plays);
            findings.estimate(&format!("{}: the simulated novice's clear rate", row.name), **ours, &people);
        }
        let pairs: Vec<_> = of_kind.iter().map(|(row, ours)| (row.people().value, ours.value)).collect();
        if pairs.len() > 1 {
            let mean_error = Interval::resampled(&pairs, |pairs| mean(pairs, |pair| (pair.0 - pair.1).abs()));
            findings.estimate(&format!("{kind}: rank correlation"), Interval::resampled(&pairs, spearman), agreement);
            findings.estimate(&format!("{kind}: mean error"), mean_error, error);
        }
        series.push((
            kind,
            of_kind.iter().map(|(row, ours)| Dot { across: row.people(), up: **ours, label: String::new() }).collect(),
        ));
    }
    let labels = ["Clear rates, with 95% intervals", "people", "the simulated novice"];
    findings.plot(plot, || plot::agreement(labels, &series))
}

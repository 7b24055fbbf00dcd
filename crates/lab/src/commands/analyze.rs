//! `analyze`: every measure of each level, and of the set.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::{Map, Value, json};
use upbeat_dungeon::{Dungeon, Kind, Survey, Tool};
use upbeat_evolve::{Difficulty, fun};
use upbeat_files::file::printable;
use upbeat_levels::Proven;
use upbeat_platformer::{Effort, Itinerary, Level, RareEvent, TilePatterns};

use crate::diagram::plot;
use crate::progress::watched;
use crate::report::{Failure, Report};
use crate::statistics::mean;

/// Divergence is between every two levels, so of a larger set only this many are taken.
const MOST_COMPARED: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    /// Levels, or folders of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The M to judge rhythm groups by [default: each level's own, or 6]
    #[arg(long)]
    m: Option<Difficulty>,
    /// With --json, end with one more object, for the whole set
    #[arg(long)]
    set: bool,
    /// Also give the set's divergence from these levels
    #[arg(long, num_args = 1.., value_name = "FILE")]
    against: Vec<PathBuf>,
    /// Write the table here too, as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write each anxiety curve, and the set's expressive range, in this folder
    #[arg(long, value_name = "DIR")]
    plots: Option<PathBuf>,
}

/// One level of the table.
struct Row {
    name: String,
    measures: Vec<(&'static str, f64)>,
    verdict: &'static str,
    reason: String,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let (mut rows, mut levels) = (Vec::<Row>::new(), Vec::new());
    report.each_level(&arguments.files, |source, reading| {
        let verdict = watched(&source.name(), |progress| reading.check_with_checkpoints(Effort::Quick, progress))?;
        let (path, document) = (&source.path, reading.document);
        let (pacing, anxiety, measures) = watched(&source.name(), |progress| {
            let (pacing, anxiety) = (document.pacing(arguments.m), document.anxiety().0);
            progress.report(0.5).map(|()| (pacing, anxiety, document.measures()))
        })?;
        if document.dungeon().is_some_and(|dungeon| !has_a_way_out(dungeon)) {
            report.note_on(source, "no route leads to an exit, so what is measured along the route is of only a part");
        }
        let groups: Vec<_> = pacing.groups.iter().map(|group| group.challenge).collect();
        let measures: Vec<_> =
            [("m", pacing.m.get()), ("fun", fun(&pacing.groups)), ("group_count", groups.len() as f64)]
                .into_iter()
                .chain(measures)
                .collect();
        let mut fields = object(&measures);
        fields.extend(
            [
                ("mode", json!(document.mode().to_string())),
                ("verdict", json!(verdict.name())),
                ("reason", json!(verdict.fault())),
                ("groups", json!(groups)),
                ("anxiety", json!(anxiety)),
                ("devices", json!(document.device_counts())),
            ]
            .map(|(key, value)| (key.to_owned(), value)),
        );
        let of_level = document.platformer().map_or(Vec::new(), |level| of_level(level, verdict.proven()));
        fields.extend(of_level.into_iter().map(|(name, value)| (name.to_owned(), value)));
        let contents = match (document.dungeon(), document.itinerary()) {
            (Some(dungeon), _) => contents(dungeon),
            (_, Some(itinerary)) => of_an_expedition(Some(itinerary)),
            _ => Vec::new(),
        };
        let listed: String = contents.iter().map(|(name, value)| format!("  {name:<22}{}\n", plainly(value))).collect();
        fields.extend(contents.into_iter().map(|(name, value)| (name.to_owned(), value)));
        let devices: Vec<_> = document.device_counts().iter().map(|(kind, count)| format!("{kind} {count}")).collect();
        let devices =
            if devices.is_empty() { String::new() } else { format!("  {:<22}{}\n", "devices", devices.join("  ")) };
        let moves: Vec<_> = document.platformer().into_iter().flat_map(names_of_moves).collect();
        let moves = if moves.is_empty() { String::new() } else { format!("  {:<22}{}\n", "moves", moves.join("  ")) };
        let why = verdict.fault().map_or(String::new(), |reason| format!("; {reason}"));
        let held: Vec<_> = groups.iter().map(|challenge| format!("{challenge:.1}")).collect();
        report.result(
            source.described(fields.into()),
            format!(
                "{}\n  {:<22}{}{why}\n  {:<22}{}\n{moves}{devices}{listed}{}",
                source.name(),
                "verdict",
                verdict.name(),
                "rhythm groups",
                held.join("  "),
                table(&measures)
            ),
        );
        if let Some(folder) = &arguments.plots {
            let (stem, time) = (
                path.file_stem().unwrap_or_default().to_string_lossy(),
                if document.mode() == upbeat_levels::Mode::Dungeon { "Rooms along the route" } else { "Column" },
            );
            let picture = plot::lines(
                [&format!("Anxiety in {stem}"), time, "Anxiety, in units of challenge"],
                &[("anxiety", anxiety)],
            );
            report.write(&folder.join(format!("{}-{stem}-anxiety.png", rows.len() + 1)), &picture.png())?;
        }
        rows.push(Row {
            name: source.name(),
            measures,
            verdict: verdict.name(),
            reason: verdict.fault().unwrap_or_default(),
        });
        levels.extend(document.platformer().cloned());
        Ok(())
    });
    let mut reference = Vec::new();
    report.each_level(&arguments.against, |_, reading| {
        reference.extend(reading.document.platformer().cloned());
        Ok(())
    });
    if (arguments.set || !report.is_json() || !reference.is_empty()) && levels.len() + reference.len() > 1 {
        let measures = of_set(&levels, &reference);
        report.result(
            json!({ "set": object(&measures) }),
            format!("The set of {} platformer levels\n{}", levels.len(), table(&measures)),
        );
    }
    if let Some(folder) = &arguments.plots {
        expressive_range(&rows, folder, report)?;
    }
    arguments.csv.map_or(Ok(()), |path| report.write(&path, csv(&rows).as_bytes()))
}

fn has_a_way_out(dungeon: &Dungeon) -> bool {
    let last = Survey::new(dungeon).route().last().copied().unwrap_or(0);
    dungeon.rooms()[last].count(|kind| kind == Kind::Exit) > 0
}

fn names_of_moves(level: &Level) -> impl Iterator<Item = &'static str> {
    level.rules.moves.iter().map(|one| one.facts().name)
}

/// What only a platformer level has, by name.
fn of_level(level: &Level, proven: Option<&Proven>) -> Vec<(&'static str, Value)> {
    let route = match proven {
        Some(Proven::Platformer(proven)) => {
            let mut cells: Vec<_> = proven.path().into_iter().map(|feet| [feet.cell().x, feet.cell().y]).collect();
            cells.dedup();
            Some(cells)
        }
        _ => None,
    };
    vec![
        ("columns", json!(level.width())),
        ("rows", json!(level.height())),
        ("moves", json!(names_of_moves(level).collect::<Vec<_>>())),
        ("route", json!(route)),
    ]
    .into_iter()
    .chain(of_an_expedition(None))
    .collect()
}

/// What an expedition turned out to be, by name. For any other level, each is null.
fn of_an_expedition(itinerary: Option<&Itinerary>) -> Vec<(&'static str, Value)> {
    vec![
        ("shape", json!(itinerary.map(|it| it.shape.name()))),
        ("featured_move", json!(itinerary.and_then(|it| it.featured_move).map(|one| one.facts().name))),
        ("idea", json!(itinerary.map(|it| &it.idea))),
        ("pieces", json!(itinerary.map(|it| &it.pieces))),
        ("forks", json!(itinerary.map(|it| it.forks))),
        ("secret_kinds", json!(itinerary.map(|it| &it.secrets))),
        ("ending", json!(itinerary.map(|it| &it.ending))),
        ("event", json!(itinerary.and_then(|it| it.event).map(RareEvent::name))),
    ]
}

/// What a dungeon holds, by name.
fn contents(dungeon: &Dungeon) -> Vec<(&'static str, Value)> {
    let keys: usize = dungeon.rooms().iter().map(|room| room.count(|kind| kind == Kind::Key)).sum();
    vec![
        ("rooms", json!(dungeon.rooms().len())),
        ("cycles", json!(dungeon.doors().len() as i64 - dungeon.rooms().len() as i64 + 1)),
        ("keys", json!(keys)),
        ("secrets", json!(dungeon.secrets())),
        ("tool", json!(dungeon.tool().map(Tool::name))),
        ("boss", json!(dungeon.boss())),
    ]
}

fn plainly(value: &Value) -> String {
    match value {
        Value::Null => "none".to_owned(),
        Value::String(name) => printable(name),
        Value::Array(names) => names.iter().map(plainly).collect::<Vec<_>>().join("  "),
        number => number.to_string(),
    }
}

fn object(measures: &[(&str, f64)]) -> Map<String, Value> {
    measures.iter().map(|&(name, value)| (name.to_owned(), json!(value))).collect()
}

fn table(measures: &[(&str, f64)]) -> String {
    measures.iter().map(|(name, value)| format!("  {:<22}{value:.3}\n", name.replace('_', " "))).collect()
}

/// Variety is the mean divergence between two levels of the set; distance, that of the whole set from another.
fn of_set(levels: &[Level], reference: &[Level]) -> Vec<(&'static str, f64)> {
    let mut measures = Vec::new();
    for (size, variety, distance) in
        [(2, "variety_2", "distance_2"), (4, "variety_4", "distance_4"), (6, "variety_6", "distance_6")]
    {
        let pooled = |levels: &[Level]| {
            let mut counts = TilePatterns::default();
            levels.iter().for_each(|level| counts.add(level, size));
            counts
        };
        let each: Vec<_> = levels.chunks(1).take(MOST_COMPARED).map(pooled).collect();
        let pairs: Vec<_> = (0..each.len())
            .into_par_iter()
            .flat_map_iter(|a| (0..a).map(move |b| (a, b)))
            .map(|(a, b)| each[a].divergence(&each[b]))
            .collect();
        measures.extend((!pairs.is_empty()).then(|| (variety, mean(&pairs, |&divergence| divergence))));
        measures.extend(
            (!reference.is_empty() && !levels.is_empty())
                .then(|| (distance, pooled(levels).divergence(&pooled(reference)))),
        );
    }
    measures
}

fn expressive_range(rows: &[Row], folder: &Path, report: &Report) -> Result<(), Failure> {
    for (file, across, up) in [
        ("expressive-range.png", "linearity", "leniency"),
        ("expressive-range-dungeons.png", "graph_size", "branching_factor"),
    ] {
        let points: Vec<_> = rows.iter().filter_map(|row| value(row, across).zip(value(row, up))).collect();
        if points.len() > 1 {
            let title = format!("Expressive range of {} levels", points.len());
            report.write(
                &folder.join(file),
                &plot::heat_map([&title, &across.replace('_', " "), &up.replace('_', " ")], &points).png(),
            )?;
        }
    }
    Ok(())
}

fn value(row: &Row, name: &str) -> Option<f64> {
    row.measures.iter().find(|measure| measure.0 == name).map(|measure| measure.1)
}

fn csv(rows: &[Row]) -> String {
    let mut seen = BTreeSet::new();
    let columns: Vec<_> = rows
        .iter()
        .flat_map(|row| &row.measures)
        .map(|measure| measure.0)
        .filter(|&column| seen.insert(column))
        .collect();
    let line = |row: &Row| {
        let numbers = columns.iter().map(|column| value(row, column).map_or(String::new(), |value| value.to_string()));
        let cells = [quoted(&row.name)].into_iter().chain(numbers).chain([row.verdict.to_owned(), quoted(&row.reason)]);
        cells.collect::<Vec<_>>().join(",") + "\n"
    };
    let headings = [&["file"], &columns[..], &["verdict", "reason"]].concat().join(",");
    format!("{headings}\n{}", rows.iter().map(line).collect::<String>())
}

/// A spreadsheet would run text that begins like a formula.
fn quoted(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

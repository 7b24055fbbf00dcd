//! `ease`: the same level, made winnable if it is not; and easier all over, or at the places of some deaths.

use std::path::PathBuf;

use serde_json::json;
use upbeat_coach::{Eased, Easing, Setback};
use upbeat_evolve::{Cancelled, Difficulty, EasingRequest, Progress};
use upbeat_import::Reading;
use upbeat_levels::{Content, Document, Format, Verdict};
use upbeat_platformer::{Cell, Effort, Route};

use super::convert::save;
use crate::inputs::{Source, cell, name};
use crate::progress::watched;
use crate::report::{Failure, Report, timed};

/// A group holds much more than M if it holds this many times as much.
const MUCH_MORE: f64 = 1.25;
/// The deaths that bring the first easing: in the level, or in one rhythm group.
const DEATHS_IN_A_LEVEL: usize = 3;
const DEATHS_IN_A_GROUP: usize = 2;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    /// A level, or a folder of them
    file: PathBuf,
    /// The most challenge that a rhythm group should keep, from 1 to 12 [default: only the places of --died-at are eased, or
    /// the level is only made winnable]
    #[arg(long)]
    m: Option<Difficulty>,
    /// Give the game's steps of help for a death in this column, room, or cell X,Y, counted from 0; repeat it for each death
    #[arg(long, value_name = "PLACE", value_parser = death)]
    died_at: Vec<Death>,
    /// The file to write; several levels get a number each
    #[arg(long)]
    out: PathBuf,
}

/// Where a player died.
#[derive(Clone, Copy)]
enum Death {
    ColumnOrRoom(usize),
    Cell(Cell),
}

fn death(text: &str) -> Result<Death, String> {
    match text.contains(',') {
        true => cell(text).map(Death::Cell),
        false => text.parse().map(Death::ColumnOrRoom).map_err(|error| error.to_string()),
    }
}

/// Its room, or its place along the route. A route that winds may cross a column often, and the first crossing is meant.
fn place_of(death: Death, document: &Document) -> Result<usize, String> {
    match (&document.content, death) {
        (Content::Dungeon { level, .. }, Death::ColumnOrRoom(room)) => match level.rooms().len() {
            rooms if room < rooms => Ok(room),
            rooms => Err(format!("has no room {room}; its rooms are 0 to {}", rooms - 1)),
        },
        (Content::Dungeon { .. }, Death::Cell(_)) => Err("is a dungeon, so give the number of a room".to_owned()),
        (Content::Platformer { level, .. }, Death::ColumnOrRoom(x)) if x >= level.width() as usize => {
            Err(format!("has no column {x}; its columns are 0 to {}", level.width() - 1))
        }
        (Content::Platformer { level, .. }, Death::ColumnOrRoom(x)) => {
            let route = Route::of(level);
            Ok((0..route.length()).min_by_key(|&place| route.cell(place).x.abs_diff(x as i32)).unwrap_or(0) as usize)
        }
        (Content::Platformer { level, .. }, Death::Cell(at)) if level.contains(at.x, at.y) => {
            Ok(Route::of(level).place(at) as usize)
        }
        (Content::Platformer { level, .. }, Death::Cell(Cell { x, y })) => {
            Err(format!("has no cell {x},{y}; its last is {},{}", level.width() - 1, level.height() - 1))
        }
    }
}

fn places_of(deaths: &[Death], source: &Source, document: &Document) -> Result<Vec<usize>, Failure> {
    let places: Result<_, _> = deaths.iter().map(|&death| place_of(death, document)).collect();
    places.map_err(|fault| Failure::BadInput(format!("--died-at: {} {fault}", source.name())))
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    Format::for_saving(&arguments.out)?;
    report.each_level(&[&arguments.file], |source, reading| ease(&arguments, source, &reading, report));
    Ok(())
}

fn ease(arguments: &Arguments, source: &Source, reading: &Reading, report: &Report) -> Result<(), Failure> {
    let (Arguments { m, died_at, .. }, document) = (arguments, &reading.document);
    let (kind, places) = match &document.content {
        Content::Platformer { level, .. } => ("column", level.width() as usize),
        Content::Dungeon { level, .. } => ("room", level.rooms().len()),
    };
    places_of(died_at, source, document)?;
    if !reading.omitted().is_empty()
        && let Verdict::Unknown(why) = reading.check(Effort::Quick, &Progress::default())?
    {
        return Err(Failure::No(format!("{}: it is not known whether this level needs mending: {why}", source.name())));
    }
    let (steps, millis) = timed(|| watched(&source.name(), |progress| steps(arguments, source, document, progress)));
    let (steps, was_mended) = steps?;
    let (eased, out) = (steps.last().map_or(document, |eased| &eased.made.document), source.numbered(&arguments.out));
    save(eased, &out, report)?;
    let account: Vec<_> = steps.iter().flat_map(|eased| eased.account.iter().map(String::as_str)).collect();
    if account.is_empty() && !died_at.is_empty() {
        report.note_on(source, &format!("nothing in that {kind} can kill or stop a player"));
    }
    if document.dungeon().is_some() {
        if !steps.is_empty() && Format::of(&out) == Some(Format::Dot) {
            report.note_on(source, "DOT holds no rooms, so the easing is not in that file; write .ron to keep it");
        }
        if let Some(fault) = reading.check(Effort::Quick, &Progress::default())?.fault().filter(|_| died_at.is_empty())
        {
            report.note_on(source, &format!("locks are never changed, and {fault}"));
        }
    }
    let hardest = eased.pacing(*m).groups.iter().map(|group| group.challenge).fold(0.0, f64::max);
    if was_mended && m.is_some_and(|m| died_at.is_empty() && hardest > MUCH_MORE * m.get()) {
        let note = format!(
            "a rhythm group still holds {hardest:.1}, since mending changes at most a tenth of the columns; ease {} to go further",
            name(&out)
        );
        report.note_on(source, &note);
    }
    let kept = match (document.platformer(), eased.platformer()) {
        (Some(old), Some(new)) => (0..old.width()).filter(|&x| !old.differs_at(new, x)).count() as f64 / places as f64,
        _ => steps.last().map_or(1.0, Eased::kept),
    };
    let summary = match (kept, m.or(eased.m())) {
        (1.0, _) if steps.is_empty() => "it can be won already, so nothing changed".to_owned(),
        (1.0, _) if !died_at.is_empty() => "every tile, enemy and device is as it was".to_owned(),
        (1.0, Some(m)) => format!("no rhythm group holds much more than M {m}, so nothing changed"),
        _ => format!("{:.0}% is as it was", (100.0 * kept).floor()),
    };
    let wrote = format!("wrote {}: {summary} ({millis:.0} ms)", name(&out));
    report.result(
        source.described(json!({
            "file": out.to_string_lossy(),
            "kept": kept,
            "millis": millis,
            "easings": steps.len(),
            "account": account,
        })),
        [&account[..], &[&wrote]].concat().join("\n"),
    );
    Ok(())
}

/// The mending of a level that is not shown to be winnable, and then each easing that is asked for. Says whether
/// it was mended.
fn steps(
    arguments: &Arguments,
    source: &Source,
    document: &Document,
    progress: &Progress,
) -> Result<(Vec<Eased>, bool), Failure> {
    let (Arguments { m, died_at, .. }, name) = (arguments, source.name());
    let mut steps = Vec::new();
    let verdict = document.check(&Progress::default())?;
    if verdict.proven().is_none() {
        let why = verdict.fault().unwrap_or_default();
        steps.extend(upbeat_coach::mend(document, m.filter(|_| died_at.is_empty()), progress)?);
        // Gentler monsters may let the bot through a dungeon.
        if steps.is_empty() && (document.platformer().is_some() || (m.is_none() && died_at.is_empty())) {
            return Err(Failure::No(format!("{name}: no version that can be won was found; {why}")));
        }
    }
    let was_mended = !steps.is_empty();
    let winnable = steps.last().map_or(document, |mended| &mended.made.document);
    let easings = match m.filter(|_| died_at.is_empty()) {
        Some(_) if was_mended => return Ok((steps, true)),
        Some(m) => Vec::from_iter(Easing::new(winnable, verdict.proven()).ease(&EasingRequest::whole(m), progress)?),
        None if died_at.is_empty() => return Ok((steps, was_mended)),
        None => after_deaths(winnable, &places_of(died_at, source, winnable)?, *m)?,
    };
    steps.extend(easings);
    if steps.is_empty() {
        Err(Failure::No(format!("{name}: no easier version that can be won was found")))
    } else {
        Ok((steps, was_mended))
    }
}

/// The game's steps of help for these deaths, with every offer accepted. They come sooner than in the game: after the
/// first, each death brings one, and so does the last death of all.
pub fn after_deaths(document: &Document, deaths: &[usize], m: Option<Difficulty>) -> Result<Vec<Eased>, Cancelled> {
    let mut easing = Easing::new(document, document.replayed().as_ref());
    let mut passed = Vec::new();
    for place in route(document).into_iter().take_while(|place| !deaths.contains(place)) {
        passed.resize(passed.len().max(place + 1), false);
        passed[place] = true;
    }
    let (mut easings, mut unanswered) = (Vec::new(), Vec::new());
    for (index, &place) in deaths.iter().enumerate() {
        unanswered.push(place);
        let in_its_group = unanswered.iter().filter(|&&other| easing.group_of(other) == easing.group_of(place)).count();
        let is_struggling = unanswered.len() >= DEATHS_IN_A_LEVEL || in_its_group >= DEATHS_IN_A_GROUP;
        if is_struggling || !easings.is_empty() || index + 1 == deaths.len() {
            let failures = unanswered.iter().copied().map(Setback::Somewhere).collect();
            let request = EasingRequest { failures, m, passed: passed.clone() };
            if let Some(eased) = easing.ease(&request, &Progress::default())? {
                unanswered.clear();
                easings.push(eased);
            }
        }
    }
    Ok(easings)
}

/// The places or rooms from the start to the goal.
fn route(document: &Document) -> Vec<usize> {
    match &document.content {
        Content::Platformer { level, .. } => {
            let (start, goal) = Route::of(level).ends();
            (start as usize..=goal as usize).collect()
        }
        Content::Dungeon { level, .. } => upbeat_dungeon::Survey::new(level).route().to_vec(),
    }
}

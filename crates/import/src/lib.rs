//! A file of levels in any format, as other people's programs write them. docs/formats.md describes each.

mod grids;
mod json;
mod judging;
mod legend;
mod other_kinds;
mod pins;
mod sheets;
mod wrapping;

use std::path::Path;

use upbeat_dungeon::{self as dungeon, Blueprint};
use upbeat_evolve::{Difficulty, Progress};
use upbeat_files::file::{self, FileError};
use upbeat_levels::{Content, Document, Format, Link, Locks};
use upbeat_platformer::{self as platformer, Conventions, Guesses, Legend, LevelError, Omitted, TextError};

use self::grids::Grid;
pub use self::legend::{open_legend, parse_legend};
pub use self::pins::{add_pins, open_library, room_pins};
use self::sheets::Sheet;

/// The most levels that one file may hold.
const MOST_LEVELS: usize = 10_000;
/// No more misplaced things than this are pointed out at one opening.
const MOST_NOTES: usize = 5;
/// A graph's rooms are built from this seed, at this M.
const SEED_OF_A_GRAPH: u64 = 1;
const M_OF_A_GRAPH: f64 = 6.0;
/// Endings of other people's files, beside those of the formats that are written.
const OTHER_ENDINGS: [&str; 4] = ["json", "jsonl", "lvl", "smblvs"];

/// The levels of one file. Each is read when it is asked for, and one that is faulty does not spoil the others.
pub struct LevelFile {
    parts: Vec<Part>,
    conventions: Conventions,
    /// What holds for all its levels.
    notes: Vec<String>,
    /// Whether the file has words round its levels, or is a link.
    is_wrapped: bool,
}

enum Part {
    Ron(String),
    Link(Link),
    Text(Sheet),
    Grid(Grid),
    Graph(Result<Blueprint, String>),
}

/// One level, and what its file said beyond what a [`Document`] holds.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The level.
    pub document: Document,
    /// What its designer has locked or pinned.
    pub locks: Locks,
    /// Each thing that had to be assumed or simplified.
    pub notes: Vec<String>,
    /// The landmarks that the file did not mark.
    pub guesses: Guesses,
    /// Whether the level is all of its file, and in a format that is written too. Only then may it be saved over it.
    pub is_whole_file: bool,
    /// What it seems to be, if it was read as a platformer level and does not look like one.
    pub other_kind: Option<&'static str>,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Ours,
    /// It was made for the community's engine, and its legend may have said more than a level holds.
    Community(Vec<Omitted>),
    Graph(Box<Blueprint>),
}

impl LevelFile {
    /// Whether a file's ending is one that levels come in.
    pub fn is_named(path: &Path) -> bool {
        Format::of(path).is_some() || OTHER_ENDINGS.contains(&&*file::ending(path))
    }

    /// Finds the levels of a file.
    pub fn open(path: &Path, conventions: &Conventions) -> Result<Self, FileError> {
        Self::parse(&file::read_text(path)?, Format::of(path), conventions).map_err(|cause| FileError::new(path, cause))
    }

    /// Finds the levels of some text. It goes by the look of the text, and by the format only where that is in doubt.
    pub fn parse(text: &str, format: Option<Format>, conventions: &Conventions) -> Result<Self, String> {
        let is_bare = file::is_ron(text) || Blueprint::is_in(text);
        let links = if is_bare { Vec::new() } else { Link::all_in(text) };
        if links.len() > MOST_LEVELS {
            return Err(too_many_levels());
        } else if !links.is_empty() {
            let parts = links.into_iter().map(Part::Link).collect();
            return Ok(Self { parts, conventions: conventions.clone(), notes: Vec::new(), is_wrapped: true });
        }
        let inner = if is_bare { None } else { wrapping::unwrapped(text) };
        let (text, is_wrapped) = (inner.as_deref().unwrap_or(text), inner.is_some());
        let looks = file::is_ron(text).then_some(Format::Ron).or(Blueprint::is_in(text).then_some(Format::Dot));
        let (mut conventions, mut notes) = (conventions.clone(), Vec::new());
        let parts = match looks.or(format).unwrap_or(Format::Text) {
            Format::Ron => vec![Part::Ron(text.to_owned())],
            Format::Dot => {
                let graphs = Blueprint::all_in(text).map_err(|error| error.to_string())?.into_iter();
                graphs.map(|graph| Part::Graph(graph.map_err(|error| error.to_string()))).collect()
            }
            Format::Text if json::is_json(text) => {
                let contents = json::contents(text)?;
                if let Some(own) = contents.legend.filter(|_| conventions.legend.is_usual()) {
                    conventions.legend = legend::of_a_level(&own)?;
                    notes.push("the JSON's own legend is used".to_owned());
                }
                notes.extend(contents.notes.into_iter().filter(|_| conventions.start.or(conventions.goal).is_none()));
                contents.parts
            }
            Format::Text => sheets::split(text)?.into_iter().map(Part::from).collect(),
        };
        Ok(Self { parts, conventions, notes, is_wrapped })
    }

    /// How many there are: at least one.
    pub fn count(&self) -> usize {
        self.parts.len()
    }

    /// Reads one, counted from 0.
    pub fn read(&self, index: usize) -> Result<Reading, String> {
        let count = self.count();
        let part =
            self.parts.get(index).ok_or_else(|| format!("there is no level {}; the file holds {count}", index + 1))?;
        let reading = match part {
            Part::Ron(text) => Reading::of_ron(text).and_then(|reading| reading.with_landmarks(&self.conventions)),
            Part::Link(link) => {
                let text = link.unpacked().map_err(|error| error.to_string());
                text.and_then(|text| Reading::of_ron(&text)?.with_landmarks(&self.conventions))
            }
            Part::Text(sheet) => Reading::of_text(sheet, &self.conventions),
            Part::Grid(grid) => Reading::of_grid(grid, &self.conventions),
            Part::Graph(graph) => {
                graph.clone().and_then(Reading::of_graph).and_then(|reading| reading.with_landmarks(&self.conventions))
            }
        };
        let is_as_written = !matches!(part, Part::Grid(_) | Part::Text(Sheet { is_in_json: true, .. }));
        match reading {
            Ok(reading) => Ok(Reading {
                notes: [&self.notes[..], &reading.notes].concat(),
                is_whole_file: count == 1 && is_as_written && !self.is_wrapped,
                ..reading
            }),
            Err(cause) if count > 1 => Err(format!("level {}: {cause}", index + 1)),
            Err(cause) => Err(cause),
        }
    }
}

impl From<Sheet> for Part {
    fn from(sheet: Sheet) -> Self {
        Grid::written_in(&sheet.text).map_or(Self::Text(sheet), Self::Grid)
    }
}

impl From<Document> for Reading {
    fn from(document: Document) -> Self {
        Self {
            document,
            locks: Locks::default(),
            notes: Vec::new(),
            guesses: Guesses::default(),
            is_whole_file: true,
            other_kind: None,
            source: Source::Ours,
        }
    }
}

impl Reading {
    /// Like [`Reading::first`], for a file.
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Self::first(&file::read_text(path)?, Format::of(path)).map_err(|cause| FileError::new(path, cause))
    }

    /// The first level of some text, by the usual legend, with a note if there are more, or if it seems to be of
    /// another kind.
    pub fn first(text: &str, format: Option<Format>) -> Result<Self, String> {
        let file = LevelFile::parse(text, format, &Conventions::default())?;
        let mut reading = file.read(0)?;
        reading.notes.splice(0..0, reading.other_kind.map(str::to_owned));
        reading
            .notes
            .extend((file.count() > 1).then(|| format!("this is the first of the file's {} levels", file.count())));
        Ok(reading)
    }

    fn of_ron(text: &str) -> Result<Self, String> {
        let (document, locks) = Document::from_ron(text)?;
        let misplaced = |level: &platformer::Level| [level.misplaced_devices(), level.misplaced_enemies()].concat();
        let mut notes = document.platformer().map_or(Vec::new(), misplaced);
        notes.truncate(MOST_NOTES);
        Ok(Self { notes, locks, ..document.into() })
    }

    /// With the start and the goal that its reader gives, if any.
    fn with_landmarks(mut self, &Conventions { start, goal, .. }: &Conventions) -> Result<Self, String> {
        match &mut self.document.content {
            _ if start.or(goal).is_none() => {}
            Content::Platformer { level, proof, .. } => {
                (level.start, level.goal, *proof) = (start.unwrap_or(level.start), goal.unwrap_or(level.goal), None);
                level.validate().map_err(|error| error.to_string())?;
            }
            Content::Dungeon { .. } => return Err("--start and --goal are for the platformer".to_owned()),
        }
        Ok(self)
    }

    fn of_grid(grid: &Grid, conventions: &Conventions) -> Result<Self, String> {
        let (legend, as_a_graph) = (&conventions.legend, other_kinds::graph_in(grid));
        let sheet = grid.sheet(legend).map_err(|cause| as_a_graph.map_or(cause, str::to_owned))?;
        let notes = grids::notes_on(&sheet, legend);
        let with_notes = |cause| as_a_graph.map_or([vec![cause], notes.clone()].concat().join("; "), str::to_owned);
        let in_symbols = Conventions { legend: Legend::default(), ..conventions.clone() };
        let mut reading = Self::of_text(&sheet, &in_symbols).map_err(with_notes)?;
        let Some(level) = reading.document.platformer() else { return Ok(reading) };
        let omitted = grid.omitted(legend, level.height());
        reading.other_kind = as_a_graph.or_else(|| other_kinds::map_in_numbers(level, legend));
        reading.notes.splice(0..0, notes.into_iter().chain(omitted.iter().map(|it| it.omission.to_string())));
        Ok(Self { source: Source::Community(omitted), ..reading })
    }

    fn of_text(sheet: &Sheet, conventions: &Conventions) -> Result<Self, String> {
        let transcript = platformer::Level::transcribe(&sheet.text, conventions, sheet.first_line).map_err(|error| match error {
            TextError::Level(LevelError::Size(columns, rows)) if rows > columns.max(platformer::MAX_HEIGHT as usize) => {
                format!("{error}. Being upright, it looks like a level of another game, or one that was saved by columns")
            }
            error => error.to_string(),
        })?;
        let platformer::Transcript { mut read, guesses, omitted, .. } = transcript;
        // Whoever marks both with the community's letters means a platformer.
        let is_marked = !guesses.start && !guesses.goal && conventions.legend.is_usual();
        let other_kind = other_kinds::map_in(&read.level, is_marked);
        read.notes.extend(omitted.iter().map(|it| it.omission.to_string()));
        let document = Document { title: read.title, ..read.level.into() };
        Ok(Self { notes: read.notes, guesses, other_kind, source: Source::Community(omitted), ..document.into() })
    }

    fn of_graph(blueprint: Blueprint) -> Result<Self, String> {
        let request = dungeon::Request::new(SEED_OF_A_GRAPH, Difficulty::nearest(M_OF_A_GRAPH));
        let (level, proof) = blueprint.build(&request, &Progress::default()).map_err(|error| error.to_string())?;
        let (title, content) = (blueprint.title().map(str::to_owned), Content::Dungeon { level, origin: None, proof });
        let document = Document { title, eased_to: None, content };
        Ok(Self { notes: blueprint.notes(), source: Source::Graph(Box::new(blueprint)), ..document.into() })
    }
}

fn too_many_levels() -> String {
    format!("the file has more than the limit of {MOST_LEVELS} levels")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_level_that_is_all_of_its_file_may_be_saved_over_it() {
        let first = |text| Reading::first(text, None).unwrap();
        let several = first("MF\nXX\n;\nMF\nXX");
        assert_eq!(several.notes, ["this is the first of the file's 2 levels"]);
        let readings = [first("MF\nXX"), several, first("22\n00"), first(r#"["MF", "XX"]"#)];
        assert_eq!(readings.map(|reading| reading.is_whole_file), [true, false, false, false]);
    }
}

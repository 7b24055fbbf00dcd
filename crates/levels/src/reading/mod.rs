//! A file of levels in any format, as other people's programs write them. docs/formats.md describes each.

mod grids;
mod json;
mod legend;
mod sheets;

use std::path::Path;

use upbeat_dungeon::{self as dungeon, Blueprint};
use upbeat_evolve::{Cancelled, Difficulty, Progress};
use upbeat_platformer::{self as platformer, Effort, Guesses, Legend, LevelError, TextError};

use self::grids::Grid;
pub use self::legend::{open_legend, parse_legend};
use self::sheets::Sheet;
use crate::file::{self, FileError};
use crate::locks::Saved;
use crate::{Content, Document, Format, Locks, Verdict};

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
    legend: Legend,
}

enum Part {
    Ron(String),
    Text(Sheet),
    Grid(Grid),
    Graph(Result<Blueprint, String>),
}

/// One level, and what its file said beyond what a [`Document`] holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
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
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Ours,
    /// It was made for the community's engine.
    Community,
    Graph(Box<Blueprint>),
}

impl LevelFile {
    /// Whether a file's ending is one that levels come in.
    pub fn is_named(path: &Path) -> bool {
        Format::of(path).is_some() || OTHER_ENDINGS.contains(&&*file::ending(path))
    }

    /// Finds the levels of a file.
    pub fn open(path: &Path, legend: &Legend) -> Result<Self, FileError> {
        Self::parse(&file::read_text(path)?, Format::of(path), legend).map_err(|cause| FileError::new(path, cause))
    }

    /// Finds the levels of some text. It goes by the look of the text, and by the format only where that is in doubt.
    pub fn parse(text: &str, format: Option<Format>, legend: &Legend) -> Result<Self, String> {
        let looks = file::is_ron(text).then_some(Format::Ron).or(Blueprint::is_in(text).then_some(Format::Dot));
        let parts = match looks.or(format).unwrap_or(Format::Text) {
            Format::Ron => vec![Part::Ron(text.to_owned())],
            Format::Dot => {
                let graphs = Blueprint::all_in(text).map_err(|error| error.to_string())?.into_iter();
                graphs.map(|graph| Part::Graph(graph.map_err(|error| error.to_string()))).collect()
            }
            Format::Text if json::is_json(text) => json::parts(text)?,
            Format::Text => sheets::split(text)?.into_iter().map(Part::from).collect(),
        };
        Ok(Self { parts, legend: legend.clone() })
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
            Part::Ron(text) => Reading::of_ron(text),
            Part::Text(sheet) => Reading::of_text(sheet, &self.legend),
            Part::Grid(grid) => grid.sheet(&self.legend).and_then(|sheet| {
                let notes = grids::notes_on(&sheet, &self.legend);
                let with_notes = |cause| [vec![cause], notes.clone()].concat().join("; ");
                let mut reading = Reading::of_text(&sheet, &Legend::default()).map_err(with_notes)?;
                reading.notes.splice(0..0, notes);
                Ok(reading)
            }),
            Part::Graph(graph) => graph.clone().and_then(Reading::of_graph),
        };
        let is_as_written = !matches!(part, Part::Grid(_) | Part::Text(Sheet { is_in_json: true, .. }));
        match reading {
            Ok(reading) => Ok(Reading { is_whole_file: count == 1 && is_as_written, ..reading }),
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
            source: Source::Ours,
        }
    }
}

impl Reading {
    /// The first level of some text, by the usual legend, with a note if there are more.
    pub fn first(text: &str, format: Option<Format>) -> Result<Self, String> {
        let file = LevelFile::parse(text, format, &Legend::default())?;
        let mut reading = file.read(0)?;
        reading
            .notes
            .extend((file.count() > 1).then(|| format!("this is the first of the file's {} levels", file.count())));
        Ok(reading)
    }

    fn of_ron(text: &str) -> Result<Self, String> {
        let saved: Saved = file::from_ron(text)?;
        let (locks, document) = (saved.locks()?, Document::from(saved));
        let misplaced = |level: &platformer::Level| [level.misplaced_devices(), level.misplaced_enemies()].concat();
        let mut notes = document.platformer().map_or(Vec::new(), misplaced);
        notes.truncate(MOST_NOTES);
        Ok(Self { notes, locks, ..document.into() })
    }

    fn of_text(sheet: &Sheet, legend: &Legend) -> Result<Self, String> {
        let transcript = platformer::Level::transcribe(&sheet.text, legend, sheet.first_line).map_err(|error| match error {
            TextError::Level(LevelError::Size(columns, rows)) if rows > columns.max(platformer::MAX_HEIGHT as usize) => {
                format!("{error}. Being upright, it looks like a level of another game, or one that was saved by columns")
            }
            error => error.to_string(),
        })?;
        let (read, guesses) = (transcript.read, transcript.guesses);
        let document = Document { title: read.title, ..read.level.into() };
        Ok(Self { notes: read.notes, guesses, source: Source::Community, ..document.into() })
    }

    fn of_graph(blueprint: Blueprint) -> Result<Self, String> {
        let request = dungeon::Request::new(SEED_OF_A_GRAPH, Difficulty::nearest(M_OF_A_GRAPH));
        let (level, proof) = blueprint.build(&request, &Progress::default()).map_err(|error| error.to_string())?;
        let (title, content) = (blueprint.title().map(str::to_owned), Content::Dungeon { level, origin: None, proof });
        let document = Document { title, eased_to: None, content };
        Ok(Self { notes: blueprint.notes(), source: Source::Graph(Box::new(blueprint)), ..document.into() })
    }

    /// The verdict on the level as its file has it. A graph is judged as it is written; a text level is unwinnable
    /// only if the engine that it was made for could not win it either; and a reason tells what was guessed.
    pub fn check(&self, effort: Effort, progress: &Progress) -> Result<Verdict, Cancelled> {
        match (&self.source, &self.document.content) {
            (Source::Graph(blueprint), Content::Dungeon { level, proof, .. }) => {
                blueprint.check(level, proof.as_ref(), progress).map(Verdict::from)
            }
            (Source::Community, Content::Platformer { level, .. }) => {
                let found = platformer::check_with(platformer::Stage::new(level.clone()), effort, progress)?;
                let doubts = match &found {
                    platformer::Verdict::Winnable(_) => Vec::new(),
                    platformer::Verdict::Unwinnable(at) | platformer::Verdict::Unknown(at) => {
                        self.guesses.doubts(level, at.cell().x)
                    }
                };
                let with_doubts = |reason| [vec![reason], doubts].concat().join("; ");
                Ok(match Verdict::from(found) {
                    Verdict::Unwinnable(why) if !level.is_beyond_the_communitys_engine(progress)? => {
                        Verdict::Unknown(with_doubts(format!(
                            "Upbeat's hero has {why}, but the Mario AI Framework's engine, which text levels are made for, may have one"
                        )))
                    }
                    Verdict::Unwinnable(why) => Verdict::Unwinnable(with_doubts(why)),
                    Verdict::Unknown(why) => Verdict::Unknown(with_doubts(why)),
                    won => won,
                })
            }
            _ => self.document.check_with(effort, progress),
        }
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

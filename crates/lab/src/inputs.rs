//! The levels that a command is given: files, each of which may hold several.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use upbeat_levels::{FileError, LevelFile, Reading};
use upbeat_platformer::Legend;

use crate::report::{Failure, Report, name};

/// How level files are read.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading levels")]
pub struct Options {
    /// What numbers or letters stand for: symbols in the order of their numbers (XS-?QE), pairs (0=air,1=X or
    /// '#=X,.=-'), or a file of either or of JSON
    #[arg(long, global = true, value_name = "LEGEND", allow_hyphen_values = true, value_parser = upbeat_levels::open_legend)]
    tiles: Option<Legend>,
    /// Of a file that holds several levels, take only this one, counted from 1
    #[arg(long, global = true, value_name = "N")]
    level: Option<NonZeroUsize>,
}

/// Where a level is.
#[derive(Clone)]
pub struct Source {
    pub path: PathBuf,
    /// From 1, if its file holds several.
    pub number: Option<usize>,
    /// Whether others of its file are worked on too.
    is_one_of_many: bool,
    notes: Vec<String>,
}

impl Source {
    pub fn whole(path: &Path) -> Self {
        Self { path: path.to_owned(), number: None, is_one_of_many: false, notes: Vec::new() }
    }

    /// As it is safe to print.
    pub fn name(&self) -> String {
        name(&self.path) + &self.number.map_or(String::new(), |number| format!(", level {number}"))
    }

    /// The file to write for it: one of many gets its number, as in `out-2.ron`.
    pub fn numbered(&self, out: &Path) -> PathBuf {
        let Some(number) = self.number.filter(|_| self.is_one_of_many) else { return out.to_owned() };
        let stem = out.file_stem().unwrap_or_default().to_string_lossy();
        out.with_file_name(format!("{stem}-{number}.{}", out.extension().unwrap_or_default().to_string_lossy()))
    }

    /// A result for programs, with the level's file, its number there, and its notes. A `file` that it has stays.
    pub fn described(&self, mut result: Value) -> Value {
        if let Value::Object(fields) = &mut result {
            fields.entry("file").or_insert(json!(self.path.to_string_lossy()));
            fields.extend(self.number.map(|number| ("level".to_owned(), json!(number))));
            fields.insert("notes".to_owned(), json!(self.notes));
        }
        result
    }
}

impl Report {
    /// Does the work for each level in turn, and passes on what had to be assumed. One bad level does not stop the rest.
    pub fn each_level(
        &self,
        paths: &[impl AsRef<Path>],
        mut work: impl FnMut(&Source, Reading) -> Result<(), Failure>,
    ) {
        let legend = self.inputs().tiles.clone().unwrap_or_default();
        for path in paths.iter().map(AsRef::as_ref) {
            match LevelFile::open(path, &legend) {
                Ok(file) => self.each_level_of(path, &file, &mut work),
                Err(error) => self.fail_in(&Source::whole(path), error.into()),
            }
        }
    }

    fn each_level_of(
        &self,
        path: &Path,
        file: &LevelFile,
        work: &mut impl FnMut(&Source, Reading) -> Result<(), Failure>,
    ) {
        let indices = self.inputs().level.map_or(0..file.count(), |number| number.get() - 1..number.get());
        let mut said = Vec::new();
        for index in indices.clone() {
            let number = (file.count() > 1).then_some(index + 1);
            let mut source = Source { number, is_one_of_many: indices.len() > 1, ..Source::whole(path) };
            let done = file.read(index).map_err(|cause| FileError::new(path, cause).into()).and_then(|reading| {
                // What holds for every level of a file is said once.
                reading.notes.iter().filter(|note| !said.contains(*note)).for_each(|note| self.note_on(&source, note));
                said.clone_from(&reading.notes);
                source.notes.clone_from(&reading.notes);
                work(&source, reading)
            });
            done.unwrap_or_else(|failure| self.fail_in(&source, failure));
        }
    }
}

/// The files in a folder that have the ending of a level, in order; or the path itself, if it is no folder.
pub fn levels_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(path) else { return vec![path.to_owned()] };
    let mut files: Vec<_> =
        entries.flatten().map(|entry| entry.path()).filter(|path| LevelFile::is_named(path)).collect();
    files.sort();
    files
}

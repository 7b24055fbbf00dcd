//! Where a level that a command is given comes from, and how it is read.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use upbeat_files::FileError;
use upbeat_files::file::printable;
use upbeat_import::LevelFile;
use upbeat_platformer::{Cell, Legend};

/// How level files are read.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading levels")]
pub struct Options {
    /// What numbers or letters stand for: symbols in the order of their numbers (XS-?QE), pairs (0=air,1=X or
    /// '#=X,.=-'), or a file of either or of JSON
    #[arg(long, global = true, value_name = "LEGEND", allow_hyphen_values = true, value_parser = upbeat_import::open_legend)]
    pub tiles: Option<Legend>,
    /// Of a file that holds several levels, take only this one, counted from 1
    #[arg(long, global = true, value_name = "N")]
    pub level: Option<NonZeroUsize>,
    /// Start the hero in this cell, counted from 0 at the top left, whatever the level marks
    #[arg(long, global = true, value_name = "X,Y", value_parser = cell)]
    pub start: Option<Cell>,
    /// The same for the goal
    #[arg(long, global = true, value_name = "X,Y", value_parser = cell)]
    pub goal: Option<Cell>,
    /// Read a grid or a text as a platformer level even if it looks like a graph, or a map seen from above
    #[arg(long, global = true)]
    pub side_on: bool,
}

pub fn cell(text: &str) -> Result<Cell, String> {
    let number = |text: &str| text.trim().parse::<u16>().ok().map(i32::from);
    let cell = text.split_once(',').and_then(|(x, y)| Some(Cell::new(number(x)?, number(y)?)));
    cell.ok_or_else(|| "give a column and a row, counted from 0, as in 2,12".to_owned())
}

/// Where a level is.
#[derive(Clone)]
pub struct Source {
    pub path: PathBuf,
    /// From 1, if its file holds several.
    pub number: Option<usize>,
    /// Whether others of its file are worked on too.
    pub is_one_of_many: bool,
    /// What tells its file from the others, if it was found in a folder.
    pub name_in_folder: Option<String>,
    pub notes: Vec<String>,
}

impl Source {
    pub fn whole(path: &Path) -> Self {
        Self { path: path.to_owned(), number: None, is_one_of_many: false, name_in_folder: None, notes: Vec::new() }
    }

    /// As it is safe to print.
    pub fn name(&self) -> String {
        name(&self.path) + &self.number.map_or(String::new(), |number| format!(", level {number}"))
    }

    /// The file to write for it. One of a folder gets its file's name, and one of many its number, as in `out-cave-2.ron`.
    pub fn numbered(&self, out: &Path) -> PathBuf {
        let number = self.number.filter(|_| self.is_one_of_many).map(|number| number.to_string());
        let added: String = self.name_in_folder.iter().chain(&number).map(|part| format!("-{part}")).collect();
        if added.is_empty() {
            return out.to_owned();
        }
        let stem = out.file_stem().unwrap_or_default().to_string_lossy();
        out.with_file_name(format!("{stem}{added}.{}", out.extension().unwrap_or_default().to_string_lossy()))
    }

    /// The files that a path stands for.
    pub fn all_at(path: &Path) -> Result<Vec<Self>, FileError> {
        if !path.is_dir() {
            return Ok(vec![Self::whole(path)]);
        }
        let mut files = levels_in(path);
        if files.is_empty() {
            path.read_dir().map_err(|error| FileError::new(path, error.to_string()))?;
            return Err(FileError::new(path, "this folder has no level files; the folders within it are not searched"));
        }
        // Of two names that differ only in a number, the shorter comes first.
        files.sort_by_cached_key(|file| (file.to_string_lossy().replace(char::is_numeric, ""), file.as_os_str().len()));
        let stems_differ = files.iter().map(|file| file.file_stem()).collect::<BTreeSet<_>>().len() == files.len();
        let source = |file: &PathBuf| {
            let name = if stems_differ { file.file_stem() } else { file.file_name() };
            Self { name_in_folder: name.map(|name| name.to_string_lossy().into_owned()), ..Self::whole(file) }
        };
        Ok(files.iter().map(source).collect())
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

/// A path as it is safe to print.
pub fn name(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The files in a folder that have the ending of a level, in order; or the path itself, if it is no folder.
pub fn levels_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(path) else { return vec![path.to_owned()] };
    let mut files: Vec<_> = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| LevelFile::is_named(path) && !path.is_dir())
        .collect();
    files.sort();
    files
}

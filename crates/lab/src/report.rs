//! All that the lab says and writes: results, errors and the exit status.

use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicUsize};
use std::time::Instant;

use serde_json::{Value, json};
use upbeat_evolve::{Cancelled, GenerateError};
use upbeat_files::FileError;
use upbeat_files::file::printable;

use crate::inputs::{self, Source};

/// Why a command, or one file of many, did not succeed.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The question was sound, and the answer is no.
    #[error("{0}")]
    No(String),
    #[error("{0}")]
    BadInput(String),
    #[error(transparent)]
    File(#[from] FileError),
}

pub struct Report {
    json: bool,
    force: bool,
    inputs: inputs::Options,
    status: AtomicU8,
    failures: AtomicUsize,
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Invalid(message) => Self::BadInput(message),
            other => Self::No(other.to_string()),
        }
    }
}

impl From<Cancelled> for Failure {
    fn from(cancelled: Cancelled) -> Self {
        Self::No(cancelled.to_string())
    }
}

impl Report {
    pub fn new(json: bool, force: bool, inputs: inputs::Options) -> Self {
        Self { json, force, inputs, status: AtomicU8::new(0), failures: AtomicUsize::new(0) }
    }

    pub fn inputs(&self) -> &inputs::Options {
        &self.inputs
    }

    /// How many have been recorded.
    pub fn failures(&self) -> usize {
        self.failures.load(Relaxed)
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    /// One result, in whichever form was asked for.
    pub fn result(&self, for_programs: Value, for_people: impl AsRef<str>) {
        self.print(&if self.json { for_programs.to_string() } else { for_people.as_ref().to_owned() });
    }

    /// A line on standard output. If nobody reads it any more, the command ends quietly.
    pub fn print(&self, line: &str) {
        if let Err(error) = writeln!(std::io::stdout(), "{line}") {
            if error.kind() != ErrorKind::BrokenPipe {
                self.fail(Failure::BadInput(format!("could not write the results: {error}")));
            }
            std::process::exit(self.status.load(Relaxed).into());
        }
    }

    /// A remark beside the results.
    pub fn note(&self, path: &Path, note: &str) {
        self.note_on(&Source::whole(path), note);
    }

    pub fn note_on(&self, source: &Source, note: &str) {
        let _ = writeln!(std::io::stderr(), "note: {}: {}", source.name(), printable(note));
    }

    /// Records a failure. The command may go on with its other files.
    pub fn fail(&self, failure: Failure) {
        self.failures.fetch_add(1, Relaxed);
        self.status.fetch_max(if matches!(failure, Failure::No(_)) { 1 } else { 2 }, Relaxed);
        let _ = writeln!(std::io::stderr(), "error: {}", printable(&failure.to_string()));
    }

    /// Records that an answer, already printed, was no.
    pub fn answer_no(&self) {
        self.status.fetch_max(1, Relaxed);
    }

    pub fn exit_code(&self) -> ExitCode {
        self.status.load(Relaxed).into()
    }

    /// Records the failure of one file of many, among the results too if they are for programs.
    pub fn fail_in(&self, source: &Source, failure: Failure) {
        if self.json {
            self.print(&source.described(json!({ "error": failure.to_string() })).to_string());
        }
        self.fail(failure);
    }

    /// Writes a file, but never over other contents without `--force`.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Failure> {
        let size = path.metadata().ok().filter(|file| file.is_file()).map_or(0, |file| file.len());
        if !self.force && size > 0 && (size != bytes.len() as u64 || std::fs::read(path).is_ok_and(|old| old != bytes))
        {
            return Err(FileError::new(path, "the file exists; add --force to overwrite it").into());
        }
        Ok(upbeat_files::file::write(path, bytes)?)
    }
}

/// Does the work, and says how many milliseconds it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_micros() as f64 / 1000.0)
}

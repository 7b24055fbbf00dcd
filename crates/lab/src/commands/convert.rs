//! `convert`: from one format to another.

use std::path::{Path, PathBuf};

use serde_json::json;
use upbeat_files::FileError;
use upbeat_levels::{Document, Format, Locks};

use crate::inputs::name;
use crate::report::{Failure, Report};

#[derive(clap::Args)]
pub struct Arguments {
    /// A level, or a folder of them
    file: PathBuf,
    /// The file to write; several levels get a number each
    #[arg(long)]
    out: PathBuf,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    report.each_level(&[arguments.file], |source, reading| {
        let out = source.numbered(&arguments.out);
        let mut lost = save_with(&reading.document, &reading.locks, &out, report)?;
        lost.extend(reading.losses());
        let losses =
            if lost.is_empty() { String::new() } else { format!("; this format cannot hold {}", lost.join(", ")) };
        let result = source.described(json!({ "file": out.to_string_lossy(), "lost": lost }));
        report.result(result, format!("wrote {}{losses}", name(&out)));
        Ok(())
    });
    Ok(())
}

/// Writes a level in the format that the path names. Returns what that format could not hold.
pub fn save(document: &Document, path: &Path, report: &Report) -> Result<Vec<String>, Failure> {
    save_with(document, &Locks::default(), path, report)
}

fn save_with(document: &Document, locks: &Locks, path: &Path, report: &Report) -> Result<Vec<String>, Failure> {
    let (text, lost) =
        document.written_with(locks, Format::for_saving(path)?).map_err(|cause| FileError::new(path, cause))?;
    report.write(path, text.as_bytes()).map(|()| lost)
}

//! `ease`: the same level, made easier.

use std::path::PathBuf;

use serde_json::json;
use upbeat_evolve::{Difficulty, Plea, Progress};
use upbeat_levels::Easing;

use super::convert::save;
use crate::report::{Failure, Report, name, timed};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    /// A level
    file: PathBuf,
    /// The most challenge that a rhythm group should keep, from 1 to 12
    #[arg(long)]
    m: Difficulty,
    /// The file to write
    #[arg(long)]
    out: PathBuf,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let (out, document) = (&arguments.out, report.open(&arguments.file)?);
    let (eased, millis) = timed(|| {
        Easing::new(&document, document.replayed().as_ref()).ease(&Plea::whole(arguments.m), &Progress::default())
    });
    let eased = eased?.ok_or_else(|| {
        Failure::No(format!("{}: no easier version that can be won was found", name(&arguments.file)))
    })?;
    save(&eased.made.document, out, report)?;
    let summary = match eased.kept() {
        1.0 => format!("no rhythm group holds much more than M {}, so nothing changed", arguments.m),
        kept => format!("{:.0}% is as it was", 100.0 * kept),
    };
    report.result(
        json!({ "file": out.to_string_lossy(), "kept": eased.kept(), "millis": millis }),
        format!("wrote {}: {summary} ({millis:.0} ms)", name(out)),
    );
    Ok(())
}

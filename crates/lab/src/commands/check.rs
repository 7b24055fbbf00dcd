//! `check`: can each level be won?

use std::path::PathBuf;

use serde_json::json;
use upbeat_evolve::Progress;

use crate::report::{Failure, Report, name, timed};

#[derive(clap::Args)]
pub struct Arguments {
    /// Levels
    #[arg(required = true)]
    files: Vec<PathBuf>,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    report.each_level(&arguments.files, |path, document| {
        let (verdict, millis) = timed(|| document.check(&Progress::default()));
        let verdict = verdict?;
        let reason = verdict.fault();
        if reason.is_some() {
            report.answer_no();
        }
        let why = reason.as_ref().map_or(String::new(), |reason| format!("; {reason}"));
        report.result(
            json!({ "file": path.to_string_lossy(), "verdict": verdict.name(), "millis": millis, "reason": reason }),
            format!("{}: {}{why} ({millis:.0} ms)", name(path), verdict.name()),
        );
        Ok(())
    });
    Ok(())
}

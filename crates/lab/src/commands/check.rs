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
        let check = || {
            let verdict = document.check(&Progress::default())?;
            document.is_complete(verdict.proven(), &Progress::default()).map(|complete| (verdict, complete))
        };
        let (checked, millis) = timed(check);
        let (verdict, complete) = checked?;
        let reason = verdict.fault();
        if reason.is_some() {
            report.answer_no();
        }
        let prize = if document.dungeon().is_some() { "secret" } else { "note" };
        let why = match (&reason, complete) {
            (Some(reason), _) => format!("; {reason}"),
            (None, Some(true)) => format!(", with every {prize}"),
            (None, Some(false)) => format!("; no run was found that takes every {prize}"),
            (None, None) => String::new(),
        };
        report.result(
            json!({ "file": path.to_string_lossy(), "verdict": verdict.name(), "millis": millis, "reason": reason, "complete": complete }),
            format!("{}: {}{why} ({millis:.0} ms)", name(path), verdict.name()),
        );
        Ok(())
    });
    Ok(())
}

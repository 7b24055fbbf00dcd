//! `render`: a diagram of one level, or a sheet of many.

use std::path::PathBuf;

use serde_json::json;
use upbeat_evolve::{Difficulty, Skill};
use upbeat_files::{FileError, file};
use upbeat_platformer::Effort;

use crate::diagram::{self, Extras};
use crate::inputs::name;
use crate::progress::watched;
use crate::report::{Failure, Report};

const MOST_LEVELS: usize = 100;

#[derive(clap::Args)]
pub struct Arguments {
    /// A level; several make a sheet
    #[arg(required = true, num_args = 1..=MOST_LEVELS)]
    files: Vec<PathBuf>,
    /// The picture to write, as PNG
    #[arg(long)]
    out: PathBuf,
    /// The M to judge rhythm groups by [default: the level's own, or 6]
    #[arg(long)]
    m: Option<Difficulty>,
    /// Draw the levels alone, without route or challenge
    #[arg(long)]
    plain: bool,
    /// Mark where a simulated player dies: novice, average or expert
    #[arg(long, value_name = "SKILL", alias = "skill")]
    deaths: Option<Skill>,
    /// How many attempts that player makes
    #[arg(long, default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    attempts: u32,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let out = &arguments.out;
    if file::ending(out) != "png" {
        return Err(FileError::new(out, "the name must end in .png").into());
    }
    let mut pictures = Vec::new();
    report.each_level(&arguments.files, |source, reading| {
        if pictures.len() == MOST_LEVELS {
            return Err(Failure::BadInput(format!("{}: a sheet holds at most {MOST_LEVELS} levels", source.name())));
        }
        let check = || watched(&source.name(), |progress| reading.check(Effort::Quick, progress));
        let (verdict, document) = ((!arguments.plain).then(check).transpose()?, reading.document);
        let number = source.number.map_or(String::new(), |number| format!(", level {number}"));
        let file = source.path.file_name().unwrap_or_default().to_string_lossy();
        let label = document.title.clone().unwrap_or_else(|| match (document.itinerary(), document.name()) {
            (Some(itinerary), Some(name)) => format!("{file}{number}: {name} ({})", itinerary.shape),
            _ => format!("{file}{number}"),
        });
        let played =
            arguments.deaths.map(|skill| super::playtest::attempts(&document, skill, arguments.attempts, 0, false));
        let deaths = played.into_iter().flatten().flat_map(|attempt| attempt.deaths).collect();
        pictures.push(diagram::draw(&document, &Extras { label, m: arguments.m, verdict, deaths }));
        Ok(())
    });
    if !pictures.is_empty() {
        report.write(out, &diagram::sheet(&pictures).png())?;
        report.result(json!({ "file": out.to_string_lossy() }), format!("wrote {}", name(out)));
    }
    Ok(())
}

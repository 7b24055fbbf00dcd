//! `sketch`: evolves a map sketch, or scores one that somebody drew.

use std::path::PathBuf;

use serde_json::{Map, json};
use upbeat_dungeon::sketch::{Genre, Measure, Sketch};
use upbeat_files::{FileError, file};

use crate::diagram;
use crate::inputs::name;
use crate::report::{Failure, Report};

#[derive(clap::Args)]
pub struct Arguments {
    /// dungeon, strategy or shooter
    genre: Genre,
    /// What to evolve for, as in safety,area=2,-exploration; each may end in -balance [default: all six]
    #[arg(long, allow_hyphen_values = true)]
    objectives: Option<String>,
    /// Picks one of the many sketches that would do
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Tiles along each side [default: 8 for strategy, otherwise 12]
    #[arg(long, value_parser = clap::value_parser!(i32).range(5..=32))]
    size: Option<i32>,
    /// The folder for the sketch, its detailed map and its picture [default: here; with --evaluate, none]
    #[arg(long)]
    out: Option<PathBuf>,
    /// Score this sketch instead of evolving one
    #[arg(long, value_name = "FILE", conflicts_with = "size")]
    evaluate: Option<PathBuf>,
}

pub fn objectives(list: &str) -> Result<Vec<(Measure, f64)>, Failure> {
    upbeat_evolve::weighted(list, Measure::NAMES.into_iter())
        .map_err(|error| Failure::BadInput(format!("--objectives: {error}")))
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let Arguments { genre, seed, .. } = arguments;
    let six = Measure::NAMES[..6].iter().map(|named| (named.0, 1.0)).collect();
    let objectives = arguments.objectives.as_deref().map(objectives).transpose()?.unwrap_or(six);
    let sketch = match &arguments.evaluate {
        Some(path) => Sketch::parse(genre, &file::read_text(path)?).map_err(|cause| FileError::new(path, cause))?,
        None => {
            let mut evolved =
                Sketch::evolve(genre, arguments.size.unwrap_or(genre.usual_side()), &objectives, seed).into_iter();
            evolved
                .next()
                .ok_or_else(|| Failure::No("no sketch with all its special tiles joined was found".to_owned()))?
        }
    };
    let path =
        |ending: &str| arguments.out.clone().unwrap_or_default().join(format!("{}-{seed}{ending}", genre.name()));
    let mut written = Vec::new();
    if arguments.evaluate.is_none() || arguments.out.is_some() {
        let detailed = sketch.detailed(seed);
        for (ending, bytes) in [
            (".txt", sketch.to_string().into_bytes()),
            ("-map.txt", detailed.to_string().into_bytes()),
            (".png", diagram::sketch::draw(&sketch, &detailed).png()),
        ] {
            report.write(&path(ending), &bytes)?;
            written.push(name(&path(ending)));
        }
    }
    let (file, infeasibility) = (arguments.evaluate.clone().unwrap_or_else(|| path(".txt")), sketch.infeasibility());
    let mut fields = Map::from_iter([
        ("file".to_owned(), json!(file.to_string_lossy())),
        ("feasible".to_owned(), json!(infeasibility == 0.0)),
    ]);
    let mut lines = vec![sketch.to_string().split_once('\n').unwrap_or_default().1.to_owned()];
    let scores = Measure::NAMES.iter().map(|named| named.1).zip(sketch.scores(|_| true));
    for (measure, score) in scores.chain([("infeasibility", infeasibility), ("fitness", sketch.merit(&objectives))]) {
        fields.insert(measure.replace('-', "_"), json!(score));
        lines.push(format!("{measure:<24}{score:.3}"));
    }
    lines.extend(written.iter().map(|file| format!("wrote {file}")));
    if infeasibility > 0.0 {
        lines.push("Not playable: some special tiles have no way between them.".to_owned());
        report.answer_no();
    }
    report.result(fields.into(), lines.join("\n"));
    Ok(())
}

//! `learn`: fits the model of fun to examples.

use std::path::PathBuf;

use serde_json::json;
use upbeat_evolve::{Dice, Learned, Series};
use upbeat_files::{FileError, file};
use upbeat_levels::{Content, ModelFile};

use crate::report::{Failure, Report};

#[derive(clap::Args)]
pub struct Arguments {
    /// Platformer levels whose pacing is wanted
    #[arg(long, required = true, num_args = 1.., value_name = "FILE")]
    good: Vec<PathBuf>,
    /// Levels whose pacing is not [default: the paper's thirty poor examples]
    #[arg(long, num_args = 1.., value_name = "FILE")]
    bad: Vec<PathBuf>,
    /// Save the model here, for `generate --model` and the game
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The seed of the folds and of evolution
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

/// The fitted model, with its cross-validated precision and recall.
pub fn fit(good: &[PathBuf], bad: &[PathBuf], seed: u64, report: &Report) -> Result<(Learned, f64, f64), Failure> {
    let read = |paths: &[PathBuf]| {
        let mut series = Vec::new();
        report.each_level(paths, |source, reading| match reading.document.content {
            Content::Platformer { level, .. } => {
                series.push(level.events());
                Ok(())
            }
            Content::Dungeon { .. } => {
                Err(FileError::new(&source.path, "only platformer levels can be learned from").into())
            }
        });
        series
    };
    let (good, given) = (read(good), read(bad));
    if good.len() < 2 || (given.len() < 2 && !bad.is_empty()) {
        return Err(Failure::BadInput("cross-validation needs at least two levels of each kind given".to_owned()));
    }
    // Fun is a sum, so the poor examples are as long as the good ones, or length alone would tell them apart.
    let length = good.iter().map(|series| series.length).sum::<f64>() / good.len() as f64;
    Ok(Learned::fit(
        &good,
        &if bad.is_empty() { Series::poor_examples(length as i32, &mut Dice::new(seed, "poor")) } else { given },
        seed,
    ))
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let (learned, precision, recall) = fit(&arguments.good, &arguments.bad, arguments.seed, report)?;
    let Learned { window, target, rest, threshold } = learned;
    report.result(
        json!({ "window": window, "target": target, "rest": rest, "threshold": threshold, "precision": precision, "recall": recall }),
        format!("window {window:.1}, M {target:.1}, m {rest:.1}, threshold {threshold:.2}\nprecision {precision:.2} and recall {recall:.2}, by ten-fold cross-validation"),
    );
    arguments.out.map_or(Ok(()), |out| report.write(&out, file::to_ron(&ModelFile(learned)).as_bytes()))
}

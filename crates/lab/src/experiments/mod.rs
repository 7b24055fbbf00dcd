//! `experiment`: reruns a measurement, and prints our figures beside those that it is held against.

mod adaptation;
mod evolution;
mod expeditions;
mod keeping;
mod papers;
mod people;
mod spots;
mod stubborn;
mod study;
mod traps;
mod weights;

use std::path::PathBuf;

use clap::ValueEnum;
use serde_json::json;

use crate::inputs::levels_in;
use crate::report::{Failure, Report};
use crate::statistics::Interval;

/// Easing and the simulated players were worked out on low seeds, so their experiments begin here.
const FRESH_SEED: u64 = 70_001;

#[derive(clap::Args)]
pub struct Arguments {
    name: Name,
    /// For classifier: the good levels, or their folder. For people and fitting: the corpus
    files: Vec<PathBuf>,
    /// Write the plots in this folder
    #[arg(long, value_name = "DIR", alias = "out")]
    plots: Option<PathBuf>,
    /// How many seeds or runs [default: as documented for each]
    #[arg(long, value_parser = clap::value_parser!(u64).range(1..=100_000))]
    runs: Option<u64>,
    /// Only this mode, where an experiment has both
    #[arg(long)]
    mode: Option<upbeat_levels::Mode>,
    /// For calibration, easing and settling: the method that makes the levels [default: the mode's first]
    #[arg(long)]
    method: Option<upbeat_levels::Method>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    /// The model of fun as a classifier of good and poor levels
    Classifier,
    /// Platformer levels evolved for the bare formula
    Rhythm,
    /// Rooms evolved until they connect
    Rooms,
    /// The anxiety curves of the flow and periodic models
    Anxiety,
    /// Missions evolved for each set of objectives
    Missions,
    /// Map sketches evolved for each set of objectives
    Sketches,
    /// The simulated novice's clear rates beside people's
    People,
    /// The novice's habits fitted to people, and cross-validated
    Fitting,
    /// Whether M predicts how simulated players fare
    Calibration,
    /// Whether the evolution of adventures and expeditions beats its first generation, and as many random drafts
    Evolution,
    /// Whether expeditions are sound, and how varied any thirty in a row are
    Expeditions,
    /// Whether each device's challenge matches the simulated deaths at it
    Weights,
    /// Whether easing gets a simulated novice through, and keeps the level recognisable
    Easing,
    /// Whether a first easing makes the very hazard that killed gentler, and leaves the rest recognisable
    Spots,
    /// Whether six easings at one place lose a note or a secret, bury a device, or make a level harder
    Keeping,
    /// Whether easing gets scripted players who never learn through the platformer
    Stubborn,
    /// Where the estimate of skill settles for each simulated player
    Settling,
    /// How many generated platformer levels have a trap, by each method
    Traps,
}

/// Prints an experiment's figures, one to a line.
pub struct Findings<'a> {
    report: &'a Report,
    arguments: &'a Arguments,
}

impl Findings<'_> {
    /// One figure, and what it is held against.
    fn figure(&self, measure: &str, ours: f64, reference: &str) {
        self.report.result(
            json!({ "measure": measure, "ours": ours, "reference": reference }),
            format!("{measure:<66} {ours:>9.2}   {reference}").trim_end(),
        );
    }

    /// The same, with its interval.
    fn estimate(&self, measure: &str, ours: Interval, reference: &str) {
        let Interval { value, low, high } = ours;
        self.report.result(
            json!({ "measure": measure, "ours": value, "low": low, "high": high, "reference": reference }),
            format!("{measure:<66} {value:>9.2} ({low:.2} to {high:.2})   {reference}").trim_end(),
        );
    }

    /// One figure, beside the paper's.
    fn beside(&self, measure: &str, ours: f64, paper: f64) {
        self.figure(measure, ours, &format!("paper: {paper:.2}"));
    }

    fn plot(&self, name: &str, draw: impl FnOnce() -> upbeat_pixels::Canvas) -> Result<(), Failure> {
        self.arguments
            .plots
            .as_ref()
            .map_or(Ok(()), |folder| self.report.write(&folder.join(format!("{name}.png")), &draw().png()))
    }

    /// The files given, with each folder replaced by the levels in it.
    fn files(&self) -> Result<Vec<PathBuf>, Failure> {
        let mut files: Vec<_> = self.arguments.files.iter().flat_map(|path| levels_in(path)).collect();
        files.sort();
        if files.is_empty() {
            Err(Failure::BadInput("give the good levels, or their folder: experiment classifier DIR".to_owned()))
        } else {
            Ok(files)
        }
    }

    fn runs(&self, default: u64) -> u64 {
        self.arguments.runs.unwrap_or(default)
    }

    fn modes(&self) -> Vec<upbeat_levels::Mode> {
        let mut modes = self.arguments.mode.map_or(upbeat_levels::Mode::ALL.to_vec(), |mode| vec![mode]);
        modes.retain(|&mode| self.arguments.method.is_none_or(|method| method.mode() == mode));
        modes
    }
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let findings = Findings { report, arguments: &arguments };
    if let Some(method) = &arguments.method {
        if !matches!(arguments.name, Name::Calibration | Name::Easing | Name::Settling) {
            return Err(Failure::BadInput("--method is for calibration, easing and settling".to_owned()));
        } else if findings.modes().is_empty() {
            return Err(Failure::BadInput(format!("--method: {method} makes {} levels", method.mode())));
        }
    }
    match arguments.name {
        Name::Classifier => papers::classifier(&findings),
        Name::Rhythm => papers::rhythm(&findings),
        Name::Rooms => papers::rooms(&findings),
        Name::Anxiety => papers::anxiety(&findings),
        Name::Missions => papers::missions(&findings),
        Name::Sketches => papers::sketches(&findings),
        Name::People => people::comparison(&findings),
        Name::Fitting => people::fitting(&findings),
        Name::Calibration => adaptation::calibration(&findings),
        Name::Evolution => evolution::against_chance(&findings),
        Name::Expeditions => expeditions::over_many_seeds(&findings),
        Name::Weights => weights::against_deaths(&findings),
        Name::Easing => adaptation::easing(&findings),
        Name::Spots => spots::first_easing(&findings),
        Name::Keeping => keeping::eased_six_times(&findings),
        Name::Stubborn => stubborn::finishing(&findings),
        Name::Settling => adaptation::settling(&findings),
        Name::Traps => traps::in_generated_levels(&findings),
    }
}

//! `upbeat-lab`: everything about Upbeat's levels that needs no window.

mod commands;
mod diagram;
mod experiments;
mod report;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::*;
use crate::report::Report;

const EXAMPLES: &str = "\
Examples:
  upbeat-lab generate platformer --seed 1 --m 6 --count 10 --out levels
  upbeat-lab check levels/*.ron
  upbeat-lab render levels/1.ron --out 1.png
  upbeat-lab playtest levels/1.ron --skill novice --attempts 50
  upbeat-lab analyze levels/*.ron --csv measures.csv --plots plots

Exit status: 0 fine; 1 the answer is no; 2 bad input or usage.";

#[derive(Parser)]
#[command(name = "upbeat-lab", version, about, after_help = EXAMPLES)]
struct Lab {
    /// Print one JSON object a line, one for each level
    #[arg(long, global = true)]
    json: bool,
    /// Overwrite files that exist
    #[arg(long, global = true)]
    force: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Evolve proven levels, and write them to a folder
    Generate(generate::Arguments),
    /// Search each level for a win
    Check(check::Arguments),
    /// Draw a diagram of a level, its route and its challenge
    Render(render::Arguments),
    /// Have simulated players play each level
    Playtest(playtest::Arguments),
    /// Make a level easier, changing as little as can be
    Ease(ease::Arguments),
    /// Measure each level, and the set
    Analyze(analyze::Arguments),
    /// Fit the model of fun to examples
    Learn(learn::Arguments),
    /// Evolve a map sketch, or score one
    Sketch(sketch::Arguments),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Rerun a measurement, with our figures beside those it is held against
    Experiment(experiments::Arguments),
    /// Write a level in another format, chosen by the ending of --out
    Convert(convert::Arguments),
}

fn main() -> ExitCode {
    let lab = Lab::parse();
    let report = Report::new(lab.json, lab.force);
    let result = match lab.command {
        Command::Generate(arguments) => generate::run(arguments, &report),
        Command::Check(arguments) => check::run(arguments, &report),
        Command::Render(arguments) => render::run(arguments, &report),
        Command::Playtest(arguments) => playtest::run(arguments, &report),
        Command::Ease(arguments) => ease::run(arguments, &report),
        Command::Experiment(arguments) => experiments::run(arguments, &report),
        Command::Analyze(arguments) => analyze::run(arguments, &report),
        Command::Learn(arguments) => learn::run(arguments, &report),
        Command::Sketch(arguments) => sketch::run(arguments, &report),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Lab::command(), "upbeat-lab", &mut script);
            report.print(&String::from_utf8_lossy(&script));
            Ok(())
        }
        Command::Convert(arguments) => convert::run(arguments, &report),
    };
    result.unwrap_or_else(|failure| report.fail(failure));
    report.exit_code()
}

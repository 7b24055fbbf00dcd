//! `upbeat-lab`: everything about Upbeat's levels that needs no window.

mod commands;
mod diagram;
mod each_level;
mod experiments;
mod inputs;
mod progress;
mod report;
mod statistics;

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
    #[arg(long, global = true, help_heading = "Every command")]
    json: bool,
    /// Overwrite files that exist
    #[arg(long, global = true, help_heading = "Every command")]
    force: bool,
    #[command(flatten)]
    inputs: inputs::Options,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Evolve proven levels, and write them to a folder
    #[command(after_help = examples(&["generate platformer --m 9 --count 10 --out levels", "generate platformer --theme cave --require 'hole=0,pipe>=3' --format text", "generate dungeon --seed 20 --method rooms"]))]
    Generate(generate::Arguments),
    /// Search each level for a win
    #[command(after_help = examples(&["check levels/*.ron --json", "check levels/1.ron --effort thorough"]))]
    Check(check::Arguments),
    /// Draw a diagram of a level, its route and its challenge
    #[command(after_help = examples(&["render levels/1.ron --deaths novice --out 1.png"]))]
    Render(render::Arguments),
    /// Have simulated players play each level
    #[command(after_help = examples(&["playtest levels/1.ron --skill novice --attempts 5"]))]
    Playtest(playtest::Arguments),
    /// Have a simulated player go through the game's campaign
    #[command(after_help = examples(&["campaign --seed 7 --worlds 1 --skill novice --out campaign"]))]
    Campaign(campaign::Arguments),
    /// Put the game's play logs beside a simulated player
    #[command(after_help = examples(&["logs --plots plots"]))]
    Logs(logs::Arguments),
    /// Make a level winnable, or easier, changing as little as can be
    #[command(after_help = examples(&["ease levels/1.ron --out winnable.ron", "ease levels/1.ron --m 3 --out easier.ron", "ease levels/1.ron --died-at 40 --out helped.ron"]))]
    Ease(ease::Arguments),
    /// Measure each level, and the set
    #[command(after_help = examples(&["analyze levels/*.ron --csv measures.csv --plots plots"]))]
    Analyze(analyze::Arguments),
    /// Fit the model of fun to examples
    #[command(after_help = examples(&["learn --good levels/*.ron --out model.ron"]))]
    Learn(learn::Arguments),
    /// Evolve a map sketch, or score one
    #[command(after_help = examples(&["sketch strategy --objectives safety,area=2 --out sketches"]))]
    Sketch(sketch::Arguments),
    /// Print a completion script for a shell
    #[command(after_help = examples(&["completions bash > upbeat-lab.bash"]))]
    Completions { shell: clap_complete::Shell },
    /// Rerun a measurement, with our figures beside those it is held against
    #[command(after_help = examples(&["experiment anxiety --runs 2 --plots plots"]))]
    Experiment(experiments::Arguments),
    /// Write a level in another format, chosen by the ending of --out
    #[command(after_help = examples(&["convert levels/1.ron --out first.txt"]))]
    Convert(convert::Arguments),
    /// Print a link that carries each level, for the game and for every command here
    #[command(after_help = examples(&["link levels/1.ron", "link levels/1.ron --site https://example.org/upbeat/"]))]
    Link(link::Arguments),
}

fn examples(lines: &[&str]) -> String {
    lines.iter().fold("Examples:".to_owned(), |text, line| text + "\n  upbeat-lab " + line)
}

fn main() -> ExitCode {
    // Windows leaves wildcards to the program.
    let lab = Lab::parse_from(wild::args_os());
    let report = Report::new(lab.json, lab.force, lab.inputs);
    let result = match lab.command {
        Command::Generate(arguments) => generate::run(arguments, &report),
        Command::Check(arguments) => check::run(arguments, &report),
        Command::Render(arguments) => render::run(arguments, &report),
        Command::Playtest(arguments) => playtest::run(arguments, &report),
        Command::Campaign(arguments) => campaign::run(arguments, &report),
        Command::Logs(arguments) => logs::run(arguments, &report),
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
        Command::Link(arguments) => link::run(arguments, &report),
        Command::Convert(arguments) => convert::run(arguments, &report),
    };
    result.unwrap_or_else(|failure| report.fail(failure));
    report.exit_code()
}

//! The examples in the manual and in `--help` run as they are written.

use std::path::Path;
use std::process::Command;

use crate::Lab;

/// Runs lines of shell in order in an empty folder, and stops at the first that fails.
fn run_in_order<'a>(lines: impl Iterator<Item = &'a str>) {
    let (lab, script) = (Lab::new(), lines.collect::<Vec<_>>().join("\n"));
    assert!(script.lines().count() > 10, "{script}");
    let built = Path::new(env!("CARGO_BIN_EXE_upbeat-lab")).parent().unwrap();
    let path = format!("{}:{}", built.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    let output = shell
        .args(["-exc", &script])
        .env("PATH", path)
        .env("XDG_DATA_HOME", lab.0.path())
        .current_dir(&lab.0)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_manuals_examples_run() {
    let blocks = include_str!("../../../../docs/lab.md").split("```sh\n").skip(1);
    run_in_order(blocks.flat_map(|block| block.lines().take_while(|line| *line != "```")));
}

#[test]
fn every_command_has_an_example_that_runs() {
    let lab = Lab::new();
    let listing = lab.run("--help").out;
    let rows = listing.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = rows.map_while(|row| row.split_whitespace().next()).filter(|command| *command != "help");
    let helps: Vec<_> = commands.map(|command| lab.run(&format!("{command} --help")).out).collect();
    run_in_order(helps.iter().flat_map(|help| help.split_once("Examples:\n").unwrap().1.lines()));
}

//! Files and titles that no careful user would make.

use std::process::{Command, Stdio};

use crate::Lab;

const LEVEL: &str = include_str!("../../../../tests/formats/level-1.ron");

#[test]
fn every_reader_names_the_file_and_the_cause() {
    let lab = Lab::new();
    for (command, ending, sample, version) in [
        ("check", "ron", LEVEL, "version: 1"),
        ("check", "dot", include_str!("../../../../tests/formats/mission-1.dot"), "version=1"),
        ("sketch strategy --evaluate", "txt", include_str!("../../../../tests/formats/sketch-1.txt"), "sketch 1"),
        (
            "generate platformer --method chunks --library",
            "txt",
            include_str!("../../../../tests/formats/chunks-1.txt"),
            "chunks 1",
        ),
        ("generate platformer --model", "ron", include_str!("../../../../tests/formats/model-1.ron"), "version: 1"),
        ("generate platformer --pin", "ron", include_str!("../../../../tests/formats/pins-1.ron"), "version: 1"),
    ] {
        for (name, contents, cause) in [
            ("empty", String::new(), "the file is empty"),
            ("binary", "\u{1}\u{2}\u{3}PNG".to_owned(), "binary file"),
            ("cut", sample[..sample.len() / 2 + 3].to_owned(), if ending == "dot" { "cut off" } else { "line" }),
            ("newer", sample.replace(version, &version.replace('1', "99")), "update Upbeat"),
            ("wrong", include_str!("../../../../tests/formats/settings-1.ron").to_owned(), ""),
            ("huge", "-".repeat(9 << 20), "limit of 8 MiB"),
        ] {
            lab.write(&format!("{name}.{ending}"), contents);
            let run = lab.run(&format!("{command} {name}.{ending}"));
            let is_clear = run.errors.contains(&format!("{name}.{ending}: ")) && run.errors.contains(cause);
            assert!(run.status == 2 && is_clear, "{command} {name}: status {}, {}", run.status, run.errors);
        }
    }
}

#[test]
fn limits_are_named() {
    let lab = Lab::new();
    for (name, contents, limit) in [
        ("wide.txt", format!("{}\n{}", "-".repeat(20_001), "X".repeat(20_001)), "20000"),
        ("tall.txt", "----\n".repeat(300) + "XXXX", "256"),
        ("deep.dot", format!("graph {}", "{".repeat(100_000)), "32"),
        ("many.dot", format!("graph {{{}}}", (0..100_000).map(|node| format!("{node};")).collect::<String>()), "200"),
        ("deep.ron", format!("(data: {}", "[".repeat(100_000)), "deep.ron"),
    ] {
        lab.write(name, contents);
        lab.refuses(&format!("check {name}"), 2, limit);
    }
}

#[test]
fn titles_and_names_stay_text() {
    let lab = Lab::new();
    lab.write("=1,\"\u{1b}[2J.ron", LEVEL);
    let run = lab.run("analyze =1,\"\u{1b}[2J.ron --csv table.csv");
    assert!(run.status == 0 && !run.out.contains('\u{1b}'), "{}", run.errors);
    assert!(lab.text("table.csv").lines().nth(1).unwrap().starts_with("\"'=1,\"\""), "{}", lab.text("table.csv"));
    let title = r#"a\"]; 9 [label=\"Boss"#;
    lab.write("in.dot", include_str!("../../../../tests/formats/mission-1.dot").replace("A short errand", title));
    lab.json("convert in.dot --out out.dot");
    assert_eq!(lab.json("analyze out.dot")[0]["graph_size"], 4.0);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_upbeat-lab"));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command.args(["completions", "bash"]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

/// A limit on the size of files ends the process in the middle of a write or, if that signal is ignored, fails the
/// write as a full disk does.
#[cfg(unix)]
#[test]
fn a_kill_or_a_full_disk_during_a_save_leaves_the_old_file() {
    let lab = Lab::new();
    lab.write("1.ron", LEVEL);
    for (trap, status) in [("trap '' XFSZ", Some(2)), ("ulimit -c 0", None)] {
        let script = format!("{trap}; ulimit -f 1; exec \"$0\" generate platformer --force");
        let mut shell = Command::new("sh");
        let output =
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_upbeat-lab")]).current_dir(&lab.0).output().unwrap();
        assert_eq!((output.status.code(), lab.text("1.ron").as_str()), (status, LEVEL));
        if status.is_some() {
            assert!(String::from_utf8_lossy(&output.stderr).contains("1.ron: could not be saved"), "{output:?}");
            assert_eq!(lab.0.path().read_dir().unwrap().count(), 1, "nothing is left behind");
        }
    }
}

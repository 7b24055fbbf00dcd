//! Simulated players beside people: a study's table, and the game's play logs.

use serde_json::{Value, json};

use crate::Lab;

const LOG: &str = include_str!("../../../../tests/formats/log-1.ron");
const HEADINGS: &str = "levels,plays,cleared\n";

/// A made-up study of a flat level, one with a gap, and one with a wall; the first two are a set as well.
fn study() -> Lab {
    let lab = Lab::new();
    std::fs::create_dir_all(lab.0.path().join("study/played/set")).unwrap();
    let sky = "-\n".repeat(6);
    lab.write("study/played/set/flat.txt", format!("{sky}M--------------F\nXXXXXXXXXXXXXXXX"));
    lab.write("study/played/set/gap.txt", format!("{sky}M--------------F\nXXXXX------XXXXX"));
    lab.write("study/played/wall.txt", format!("{}M-X-F\nXXXXX", "--X--\n".repeat(6)));
    let rows = "played/set,20,15\nplayed/set/flat.txt,10,10\nplayed/set/gap.txt,10,5\nplayed/wall.txt,10,0\n";
    lab.write("study/played/people.csv", HEADINGS.to_owned() + rows);
    lab
}

fn figure<'a>(lines: &'a [Value], measure: &str) -> &'a Value {
    lines.iter().find(|line| line["measure"].as_str().unwrap().starts_with(measure)).unwrap()
}

#[test]
fn a_study_is_compared_row_by_row_with_intervals_and_a_plot() {
    let lab = study();
    let lines = lab.json("experiment people study --runs 4 --plots plots");
    let (flat, wall) = (figure(&lines, "played/set/flat.txt"), figure(&lines, "played/wall.txt"));
    assert_eq!((&flat["ours"], &wall["ours"]), (&json!(1.0), &json!(0.0)));
    assert!(flat["low"].as_f64() < Some(1.0) && wall["reference"] == "people: 0.00 (0.00 to 0.28), 10 plays");
    assert_eq!(figure(&lines, "single levels: rank correlation")["ours"], 1.0);
    assert!(lab.read("plots/people.png").starts_with(b"\x89PNG"));
}

#[test]
fn a_study_may_come_from_a_spreadsheet() {
    let lab = study();
    for separator in [";", "\t"] {
        let table = "Levels,Plays,Cleared\r\n,,\r\n  \r\nplayed/set/flat.txt,10,7\r\n";
        lab.write("study/played/people.csv", table.replace(',', separator));
        let lines = lab.json("experiment people study --runs 1");
        assert_eq!(figure(&lines, "played/set/flat.txt")["reference"], "people: 0.70 (0.40 to 0.89), 10 plays");
    }
}

#[test]
fn the_fit_follows_the_people() {
    let lab = study();
    let timing = |cleared: u32| {
        lab.write("study/played/people.csv", format!("{HEADINGS}played/set/gap.txt,100,{cleared}"));
        figure(&lab.json("experiment fitting study --runs 10"), "fitted to all rows: timing")["ours"].as_f64()
    };
    assert!(timing(100) < timing(5));
}

#[test]
fn a_faulty_study_is_refused_by_name() {
    let lab = study();
    lab.refuses("experiment people", 2, "played/people.csv");
    lab.refuses("experiment people nowhere", 2, "people.csv");
    for (rows, words) in [
        ("", "no rows"),
        ("played/set,many,1", "line: 2"),
        ("played/set,2,3", "cannot have 3 cleared of 2"),
        ("played/set,0,0", "cannot have 0 cleared of 0"),
        ("played/lost.txt,2,1", "lost.txt"),
    ] {
        lab.write("study/played/people.csv", HEADINGS.to_owned() + rows);
        lab.refuses("experiment people study", 2, words);
    }
}

#[test]
fn logs_of_one_level_are_summed_and_drawn_beside_a_simulated_player() {
    let lab = Lab::new();
    let with = |entries: &str| {
        let (before, rest) = LOG.split_once("entries: [").unwrap();
        format!("{before}entries: [{entries}], level: ({}", rest.split_once("level: (").unwrap().1)
    };
    lab.write("hard.ron", LOG);
    lab.write("clear.ron", with("Won"));
    lab.write("left.ron", with(r#"Ran("9R")"#));
    let [level] = &lab.json("logs . --attempts 5 --plots plots")[..] else { panic!("they are of one level") };
    let (people, simulated) = (&level["people"], &level["simulated"]);
    assert_eq!((&people["plays"], &people["clear_rate"]["value"]), (&json!(3), &json!(0.5)));
    assert_eq!(people["death_places"], json!([{ "x": 8, "y": 4, "count": 2 }]));
    assert!(simulated["attempts"] == 5 && simulated["clear_rate"]["value"].as_f64() > Some(0.0));
    assert!(
        ["deaths-1", "clear-rates"].iter().all(|name| lab.read(&format!("plots/{name}.png")).starts_with(b"\x89PNG"))
    );
}

#[test]
fn a_bad_log_is_named_and_the_rest_are_read() {
    let lab = Lab::new();
    lab.write("good.ron", LOG);
    lab.write("far.ron", LOG.replace("x: 8", "x: 2147483647"));
    lab.write("level.ron", include_str!("../../../../tests/formats/level-1.ron"));
    let run = lab.run("logs . --attempts 1 --plots plots");
    assert!(run.status == 2 && run.errors.contains("level.ron") && run.out.contains("in 2 plays"), "{}", run.errors);
}

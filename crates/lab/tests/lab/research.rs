//! The researcher's commands, and the methods beside the default ones.

use crate::Lab;

#[test]
fn every_method_makes_levels_that_check() {
    let lab = Lab::new();
    for method in [
        "platformer --method chunks",
        "platformer --method flow",
        "platformer --method periodic",
        "dungeon --method sketch",
    ] {
        lab.json(&format!("generate {method} --count 2 --force"));
        assert_ne!(lab.read("1.ron"), lab.read("2.ron"));
        assert!(lab.json("check 1.ron 2.ron").iter().all(|line| line["verdict"] == "winnable"), "{method}");
    }
}

#[test]
fn a_floating_level_that_the_solver_cannot_win_is_evolved_again() {
    assert_eq!(Lab::new().json("generate platformer --method periodic --m 8 --count 12").len(), 12);
}

#[test]
fn a_library_decides_what_chunk_levels_hold() {
    let lab = Lab::new();
    lab.write("mine.txt", "upbeat-chunks 1\n: step\n-----\nA-D-A\nXXXXX\n");
    lab.json("generate platformer --method chunks --library mine.txt --width 60 --format text");
    assert!(
        lab.text("1.txt").contains('D') && lab.text("1.txt").chars().all(|symbol| "-XDMF\n".contains(symbol)),
        "{}",
        lab.text("1.txt")
    );
}

#[test]
fn analysis_tells_a_flat_level_from_a_generated_one() {
    let lab = Lab::new();
    lab.write("flat.txt", format!("-M{}F-\n{}", "-".repeat(96), "X".repeat(100)));
    lab.json("generate platformer --m 8");
    let lines = lab.json("analyze flat.txt 1.ron --set --csv table.csv --plots plots");
    assert_eq!([&lines[0]["linearity"], &lines[0]["leniency"], &lines[0]["fun"]], [1.0, 1.0, 0.0]);
    assert!(lines[1]["leniency"].as_f64() < Some(0.6) && lines[1]["group_count"].as_f64() > Some(3.0));
    assert!(lines[2]["set"]["variety_4"].as_f64() > Some(0.0));
    assert_eq!(lab.text("table.csv").lines().count(), 3);
    assert_eq!(lab.json("analyze 1.ron --against 1.ron")[1]["set"]["distance_4"], 0.0);
}

#[test]
fn a_learned_model_tells_good_from_poor_and_changes_what_is_generated() {
    let lab = Lab::new();
    lab.json("generate platformer --m 4 --count 6");
    let learned = &lab.json("learn --good 1.ron 2.ron 3.ron 4.ron 5.ron 6.ron --out model.ron")[0];
    assert!(learned["precision"].as_f64() > Some(0.8) && learned["recall"].as_f64() > Some(0.6), "{learned}");
    lab.json("generate platformer --m 4 --model model.ron --out paced");
    assert_ne!(lab.read("paced/1.ron"), lab.read("1.ron"));
}

#[test]
fn an_evolved_sketch_scores_the_same_when_read_back_and_a_walled_one_is_refused() {
    let lab = Lab::new();
    let evolved = &lab.json("sketch strategy --out .")[0];
    assert_eq!(lab.json("sketch strategy --evaluate strategy-1.txt")[0]["fitness"], evolved["fitness"]);
    lab.write("walled.txt", "B.#RR\n..#..\n..#..\n..#..\nRR#.B");
    assert_eq!(lab.run("sketch strategy --evaluate walled.txt").status, 1);
}

#[test]
fn a_mission_survives_a_trip_through_dot() {
    let lab = Lab::new();
    lab.json("generate dungeon");
    lab.json("convert 1.ron --out first.dot");
    lab.json("convert first.dot --out again.ron");
    lab.json("convert again.ron --out second.dot");
    assert_eq!(lab.text("first.dot"), lab.text("second.dot"));
}

#[test]
fn an_experiment_gives_each_figure_beside_its_reference() {
    let lines = Lab::new().json("experiment anxiety --runs 1");
    assert!(
        lines.len() >= 2 && lines.iter().all(|line| line["measure"].is_string() && !line["ours"].is_null()),
        "{lines:?}"
    );
}

#[test]
fn easing_meets_its_targets_on_a_sample_of_every_method() {
    let lab = Lab::new();
    let mut held = 0;
    for line in [lab.json("experiment spots --runs 2"), lab.json("experiment stubborn --runs 4")].concat() {
        let (ours, reference) = (line["ours"].as_f64().unwrap(), line["reference"].as_str().unwrap());
        let bound = |words| reference.strip_prefix(words).map(|bound: &str| bound.parse::<f64>().unwrap());
        let (least, most) = (bound("at least "), bound("at most "));
        assert!(least.is_none_or(|least| ours >= least) && most.is_none_or(|most| ours <= most), "{line}");
        held += usize::from(least.or(most).is_some());
    }
    assert_eq!(held, 42);
}

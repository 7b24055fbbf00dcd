//! Other people's levels. These tests are ignored unless asked for, as `.ci/run` does where it has the levels.

use std::path::PathBuf;

use crate::Lab;

/// The files of one set, copied into the lab's folder, as words for a command line.
fn set(lab: &Lab, name: &str, except: &[&str]) -> String {
    let corpus = std::env::var_os("UPBEAT_CORPUS").expect("UPBEAT_CORPUS names the folder of other people's levels");
    let mut files: Vec<_> =
        std::fs::read_dir(PathBuf::from(corpus).join(name)).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| !except.iter().any(|stem| file.file_stem().unwrap() == *stem));
    files.sort();
    let copy = |file: &PathBuf| {
        let copy = format!("{}-{}", name.replace('/', "-"), file.file_name().unwrap().to_string_lossy());
        lab.write(&copy, std::fs::read(file).unwrap());
        copy
    };
    files.iter().map(copy).collect::<Vec<_>>().join(" ")
}

#[test]
#[ignore = "needs UPBEAT_CORPUS"]
fn every_level_known_to_be_winnable_is_proven() {
    let lab = Lab::new();
    let doubtful = ["lvl-1", "lvl-20", "lvl-23", "lvl-30"];
    for (name, except, count) in
        [("original", &[][..], 15), ("vglc", &[], 15), ("notch", &[], 30), ("ore", &[], 30), ("pattern", &doubtful, 26)]
    {
        let files = set(&lab, name, except);
        assert_eq!(
            lab.json(&format!("check {files}")).iter().filter(|line| line["verdict"] == "winnable").count(),
            count
        );
    }
}

#[test]
#[ignore = "needs UPBEAT_CORPUS"]
fn underground_levels_are_measured_from_their_floor() {
    let lab = Lab::new();
    set(&lab, "vglc", &[]);
    for file in ["vglc-mario-1-2.txt", "vglc-mario-4-2.txt"] {
        let [guessed, given] = ["", " --start 1,12"].map(|start| lab.json(&format!("analyze {file}{start}")).remove(0));
        assert!(guessed["groups"] == given["groups"] && guessed["group_count"].as_f64() > Some(4.0), "{guessed}");
    }
}

#[test]
#[ignore = "needs UPBEAT_CORPUS"]
fn the_expert_finishes_each_original_and_the_novice_clears_those_that_people_often_do() {
    let lab = Lab::new();
    let files = set(&lab, "original", &[]);
    let lines = lab.json(&format!("playtest {files} --skill expert --attempts 3"));
    assert!(lines.len() == 15 && lines.iter().all(|line| line["finish_rate"] == 1.0), "{lines:?}");
    for number in [1, 6, 7, 8, 13] {
        let line = &lab.json(&format!("playtest original-lvl-{number}.txt --skill novice --attempts 40"))[0];
        assert!(line["clear_rate"].as_f64() >= Some(0.05), "{line}");
    }
}

#[test]
#[ignore = "needs UPBEAT_CORPUS"]
fn every_learned_level_that_is_not_winnable_is_mended() {
    let (lab, mut mended) = (Lab::new(), 0);
    for name in ["MarioGPT", "MarioGAN", "MarioDiffusion"] {
        let lines = lab.run(&format!("check --json {}", set(&lab, &format!("learned/{name}"), &[]))).lines();
        for file in lines.iter().filter(|line| line["verdict"] != "winnable").map(|line| line["file"].as_str().unwrap())
        {
            let eased = &lab.json(&format!("ease {file} --out mended.txt --force"))[0];
            assert!(eased["kept"].as_f64() >= Some(0.9), "{file}: {eased}");
            mended += lab.json("check mended.txt").len();
        }
    }
    assert_eq!(mended, 37);
}

#[test]
#[ignore = "needs UPBEAT_CORPUS"]
fn every_dungeon_graph_is_built_with_its_locks_and_won() {
    let lab = Lab::new();
    let files = set(&lab, "zelda-graphs", &[]);
    let lines = lab.run(&format!("check --json {files}")).lines();
    assert!(lines.len() == 9 && lines.iter().all(|line| line["verdict"] == "winnable"), "{lines:?}");
    assert!(
        lab.json(&format!("analyze {files}"))
            .iter()
            .all(|line| line["keys"].as_u64() > Some(0) && line["tool"] == "bombs")
    );
}

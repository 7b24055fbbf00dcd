//! The designed levels that ship with the game.

use std::path::Path;

use upbeat_import::Reading;
use upbeat_platformer::{Level, Move, Moves, Survey, Tile};

use crate::Lab;

/// A lab with each level that no generator made, and those levels by the names of their files.
fn designed() -> (Lab, Vec<(String, Level)>) {
    let (lab, mut levels) = (Lab::new(), Vec::new());
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("../../levels").read_dir().unwrap().flatten() {
        let (name, text) = (entry.file_name().into_string().unwrap(), std::fs::read_to_string(entry.path()).unwrap());
        let document = Reading::first(&text, None).unwrap().document;
        if let (Some(level), None) = (document.platformer(), document.order()) {
            lab.write(&name, text);
            levels.push((name, level.clone()));
        }
    }
    (lab, levels)
}

#[test]
fn each_move_and_each_kind_of_ground_has_one_with_a_tower_and_a_descent_among_them() {
    let (_, levels) = designed();
    let has = |test: &dyn Fn(&Level) -> bool| levels.iter().any(|(_, level)| test(level));
    for &one in Move::ALL {
        assert!(has(&|level| level.rules.moves == Moves::NONE.with(one)), "{one}");
    }
    let is_ground =
        |tile: Tile| !tile.is_classic() && ![Tile::Key, Tile::Lock, Tile::Latent, Tile::Exit].contains(&tile);
    for (tile, _) in Tile::SYMBOLS.into_iter().filter(|entry| is_ground(entry.0)) {
        assert!(has(&|level| level.rules.moves.is_empty() && level.has_tile(|it| it == tile)), "{tile:?}");
    }
    assert!(has(&|level| level.start.y - level.goal.y > level.width()));
    assert!(has(&|level| level.goal.y - level.start.y > level.width()));
}

#[test]
fn each_is_won_with_every_note_has_no_trap_and_needs_each_of_its_moves() {
    let (lab, levels) = designed();
    for (name, level) in levels {
        let checked = &lab.json(&format!("check {name}"))[0];
        assert!(checked["verdict"] == "winnable" && checked["complete"] == true, "{checked}");
        assert!(checked["traps"] == serde_json::json!([]) && checked["notes"] == serde_json::json!([]), "{checked}");
        for one in level.rules.moves.iter() {
            assert_eq!(lab.run(&format!("check {name} --without {one}")).status, 1, "{name} without {one}");
        }
    }
}

#[test]
fn the_survey_finds_the_way_and_no_prize_out_of_reach() {
    let faults = designed().1.into_iter().map(|(name, level)| {
        let survey = Survey::new(&level);
        (name, survey.dead_ends().to_vec(), survey.prizes_out_of_reach(&level))
    });
    assert_eq!(Vec::from_iter(faults.filter(|(_, ends, prizes)| !ends.is_empty() || !prizes.is_empty())), []);
}

#[test]
fn a_simulated_player_finishes_each() {
    let (lab, levels) = designed();
    for (name, _) in levels {
        assert_eq!(
            lab.json(&format!("playtest {name} --skill average --attempts 1 --seed 5"))[0]["finish_rate"],
            1.0,
            "{name}"
        );
    }
}

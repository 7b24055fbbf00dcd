//! The key, its locks and latent ledges, and second exits: in the rules, and to the solver.

use upbeat_evolve::Progress;
use upbeat_platformer::*;

use crate::Trial;

/// Under a ceiling, with a goal that must be touched.
fn level(drawing: &str) -> Level {
    let mut level = crate::level(drawing);
    level.fill(0..level.width(), 0..10, Tile::Ground);
    level.rules.touch_goal = true;
    level
}

fn verdict(level: Level) -> Verdict {
    check(Stage::new(level), &Progress::default()).unwrap()
}

fn without(tile: Tile, mut level: Level) -> Level {
    let cells: Vec<_> = level.cells().filter(|cell| cell.1 == tile).collect();
    cells.into_iter().for_each(|(at, _)| level.set(at.x, at.y, Tile::Air));
    level
}

const LOCKED: &str = "------------▣---
                      -¶-----M----▣--F
                      XXXXXXXXXXXXXXXX";

const LATENT: &str = "----------------------------
                      -¶--M----------------------F
                      XXXXXX┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄XXX";

#[test]
fn a_lock_stops_the_hero_until_the_key_is_taken() {
    let mut trial = Trial::new(level(LOCKED));
    assert_eq!(trial.press("120R").cell(), (11, 1));
    trial.press("160L 240R");
    assert_eq!(trial.state.status, Status::Won);
    assert_eq!(trial.events.iter().filter(|event| matches!(event, Event::Unlocked(_))).count(), 1);
}

#[test]
fn a_latent_ledge_bears_the_hero_only_once_the_key_is_taken() {
    assert_eq!(Trial::new(level(LATENT)).press("120R").state.status, Status::Dead);
    assert_eq!(Trial::new(level(LATENT)).press("60L 400R").state.status, Status::Won);
}

#[test]
fn the_key_stays_taken_after_a_death() {
    let mut trial = Trial::new(level("---¶-M------F --XXXXXXXXXXX"));
    assert_eq!(trial.press("160L").state.status, Status::Dead);
    assert!(trial.stage.respawn(&trial.state).is_unlocked && !trial.stage.start().is_unlocked);
}

#[test]
fn the_solver_goes_back_for_the_key_and_rules_out_a_win_with_none() {
    for drawing in [LOCKED, LATENT] {
        assert!(matches!(verdict(level(drawing)), Verdict::Winnable(_)));
        assert!(matches!(verdict(without(Tile::Key, level(drawing))), Verdict::Unwinnable(_)));
    }
}

#[test]
fn a_key_behind_its_own_lock_is_no_way_through() {
    let drawing = "-----▣------ -M---▣--¶--F XXXXXXXXXXXX";
    assert!(matches!(verdict(level(drawing)), Verdict::Unwinnable(_)));
}

#[test]
fn a_second_exit_wins_and_a_level_with_one_in_reach_is_never_ruled_out() {
    let walled = level("--------X--- -∩---M--X--F XXXXXXXXXXXX");
    let mut trial = Trial::new(walled.clone());
    assert_eq!(trial.press("90L").state.status, Status::Won);
    assert!(trial.stage.is_in_a_second_exit(&trial.state));
    assert!(!matches!(verdict(walled.clone()), Verdict::Unwinnable(_)));
    assert!(matches!(verdict(without(Tile::Exit, walled)), Verdict::Unwinnable(_)));
}

#[test]
fn an_enemy_that_no_hero_could_wake_is_no_way_over_a_wall() {
    let wall = "----------XX".to_owned() + &"-".repeat(60) + " ";
    let floor = format!("-M--------XX{}G---F {}", "-".repeat(55), "X".repeat(72));
    let mut level = crate::level(&(wall.repeat(4) + &floor));
    level.rules.touch_goal = true;
    assert!(matches!(verdict(level.clone()), Verdict::Unwinnable(_)));
    level.set_enemy(Cell::new(8, 12), Some(Foe { species: Species::Wary, winged: true }));
    assert!(!matches!(verdict(level), Verdict::Unwinnable(_)));
}

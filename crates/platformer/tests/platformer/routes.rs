//! Levels that run up, down, left or round: their places, their landmarks, and their enemies.

use upbeat_evolve::{Dice, EasingRequest, FunModel, Progress, Skill, Target};
use upbeat_platformer::*;

use crate::{Trial, level};

/// Storeys of so many rows, each with its way up at the other end from the last one's, and a gap halfway along.
fn tower(storeys: i32) -> Level {
    const STOREY: i32 = 8;
    let mut level = Level::empty(30, STOREY * storeys);
    for storey in 0..storeys {
        let (floor, way_up) = (level.height() - 1 - STOREY * storey, if storey % 2 == 0 { 27 } else { 0 });
        level.fill(0..30, floor..floor + 1, Tile::Ground);
        level.fill(14..16, floor..floor + 1, Tile::Spikes);
        level.fill(27 - way_up..30 - way_up, floor..floor + i32::from(storey > 0), Tile::Ledge);
        level.fill(way_up..way_up + 3, floor - 4..floor - 3, Tile::Ledge);
    }
    let top_end = if storeys % 2 == 0 { 5 } else { 24 };
    (level.start, level.goal) = (Cell::new(5, level.height() - 2), Cell::new(top_end, STOREY - 2));
    level.rules.touch_goal = true;
    level
}

#[test]
fn a_tower_of_the_most_rows_is_proven_and_measured_storey_by_storey() {
    let level = tower(32);
    assert_eq!(level.height(), MAX_HEIGHT);
    let survey = Survey::new(&level);
    let gaps: Vec<_> = survey.impulses().into_iter().filter(|impulse| impulse.amount >= 1.0).map(|it| it.at).collect();
    assert_eq!((survey.dead_ends(), gaps.len()), (&[][..], 32));
    assert!(gaps.windows(2).all(|pair| (20.0..45.0).contains(&(pair[1] - pair[0]))), "{gaps:?}");
    let Ok(Verdict::Winnable(proven)) = check(Stage::new(level), &Progress::default()) else { panic!() };
    let shares: Vec<_> = proven.path().iter().map(|feet| survey.route().progress(feet.cell())).collect();
    assert!(shares[0] == 0.0 && shares[shares.len() - 1] > 0.99);
    assert!(shares.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.04));
}

#[test]
fn a_place_is_a_column_only_in_a_level_that_runs_to_the_right() {
    let place = |drawing: &str| Route::of(&level(drawing)).place(Cell::new(3, 10));
    assert_eq!([place("-M--------F XXXXXXXXXXX"), place("-F--------M XXXXXXXXXXX")], [3, 7]);
}

#[test]
fn a_goal_and_a_checkpoint_that_must_be_touched_are_not_passed_on_another_storey() {
    let mut level = tower(2);
    level.set_checkpoints([Cell::new(8, 6), Cell::new(8, 14)]);
    let mut trial = Trial::new(level);
    trial.press("45R 60L");
    assert_eq!((trial.state.status, trial.state.last_checkpoint()), (Status::Playing, Some(Cell::new(8, 14))));
    trial.press("200R");
    assert_eq!(trial.stage.respawn(&trial.state).hero.body.feet().cell(), Cell::new(8, 14));
}

#[test]
fn an_enemy_on_a_far_storey_sleeps_until_the_hero_is_near() {
    let mut level = tower(6);
    [6, 38].into_iter().for_each(|y| level.set_enemy(Cell::new(10, y), Some(Foe::plain(Species::Wary))));
    let mut trial = Trial::new(level);
    trial.press("1");
    assert_eq!((trial.state.actors().len(), trial.stage.asleep(&trial.state).count()), (1, 1));
}

#[test]
fn a_way_round_a_chasm_that_is_too_wide_is_found() {
    let mut level = Level::empty(70, 40);
    level.fill(0..70, 38..40, Tile::Ground);
    level.fill(0..8, 8..9, Tile::Ground);
    level.fill(60..70, 8..38, Tile::Ground);
    (12..38).step_by(3).for_each(|y| level.fill(57..60, y - 1..y, Tile::Ledge));
    (level.start, level.goal, level.rules.touch_goal) = (Cell::new(2, 7), Cell::new(66, 7), true);
    assert!(Route::of(&level).length() > 110);
    assert!(matches!(check(Stage::new(level), &Progress::default()), Ok(Verdict::Winnable(_))));
}

#[test]
fn easing_changes_only_the_storey_where_the_player_failed() {
    let level = tower(4);
    let mut easing = Easing::new(&level, &FunModel::default(), &Target::constant(6.0));
    let setback = Setback::Struck { at: Cell::new(15, 22), by: Cell::new(15, 23) };
    let eased = easing.ease(&EasingRequest::after(setback), &Progress::default()).unwrap().unwrap();
    let changed: Vec<_> = level.cells().filter(|&(at, tile)| eased.level().tile(at.x, at.y) != tile).collect();
    assert!(!changed.is_empty() && changed.iter().all(|cell| cell.0.y == 23), "{changed:?}");
    let (route, stage) = (Route::of(&level), Stage::new(level));
    let below = Setback::Struck { at: Cell::new(15, 30), by: Cell::new(15, 31) };
    assert!(!route.spot(&stage, setback).is_same_as(&route.spot(&stage, below)));
}

#[test]
fn a_simulated_player_climbs_a_tower() {
    let (stage, mut player) = (Stage::new(tower(4)), Player::new(Skill::Expert, Dice::new(1, "tower")));
    let mut state = stage.start();
    while state.status == Status::Playing && !player.is_at_a_loss() {
        let input = player.input(&stage, &state);
        step(&stage, &mut state, input);
    }
    assert_eq!(state.status, Status::Won, "{:?}", state.hero);
}

#[test]
fn a_tower_with_a_storey_shut_off_is_certainly_unwinnable_and_is_mended_there() {
    let mut level = tower(4);
    level.fill(0..3, 15..16, Tile::Ground);
    assert!(matches!(check(Stage::new(level.clone()), &Progress::default()), Ok(Verdict::Unwinnable(_))));
    let mended = mend(&level, &Progress::default()).unwrap().unwrap();
    assert!(level.cells().filter(|&(at, tile)| mended.proven.level().tile(at.x, at.y) != tile).count() <= 3);
}

#[test]
fn the_route_follows_a_glide_down_a_sloping_tunnel() {
    let mut level = Level::empty(60, 30);
    level.fill(0..60, 0..30, Tile::Ground);
    for x in 0..60 {
        let floor = 8 + (x - 6).clamp(0, 42) / 3;
        level.fill(x..x + 1, floor - 6..floor, Tile::Air);
        level.fill(x..x + 1, floor..floor + 2 * i32::from((6..42).contains(&x)), Tile::Air);
        level.fill(x..x + 1, floor + 2..floor + 2 + i32::from((6..42).contains(&x)), Tile::Spikes);
    }
    (level.start, level.goal) = (Cell::new(1, 7), Cell::new(58, 21));
    level.rules = Rules { moves: Moves::NONE.with(Move::Glide), touch_goal: true, ..Rules::default() };
    let survey = Survey::new(&level);
    assert!(matches!(check(Stage::new(level), &Progress::default()), Ok(Verdict::Winnable(_))));
    assert_eq!(survey.dead_ends(), []);
    assert!(survey.route().demands().iter().any(|demand| demand.need == Need::Move(Move::Glide)));
}

//! How far and how high the hero jumps: at least the community's numbers, and at most one tile further.

use upbeat_platformer::{Cell, Input, Level, Stage, Status, TILE, Tile, step};

/// Whether any moment of takeoff clears the gap to a landing that is `rise` higher.
fn clears(gap: i32, rise: i32, run: bool) -> bool {
    let mut level = Level::empty(20 + gap, 20);
    level.fill(0..12, 12..20, Tile::Ground);
    level.fill(12 + gap..20 + gap, 12 - rise..20, Tile::Ground);
    (level.start, level.goal) = (Cell::new(1, 11), Cell::new(19 + gap, 0));
    let stage = Stage::new(level);
    (0..140).any(|takeoff| {
        let mut state = stage.start();
        (0..400).for_each(|tick| {
            drop(step(&stage, &mut state, Input { right: true, run, jump: tick >= takeoff, ..Input::default() }))
        });
        state.status == Status::Won
    })
}

macro_rules! cells {
    ($($name:ident: $rise:literal, $run:literal => $gap:literal;)*) => {$(
        #[test]
        fn $name() {
            assert!(clears($gap, $rise, $run), "falls short");
            assert!(!clears($gap + 2, $rise, $run), "reaches too far");
        }
    )*};
}

cells! {
    walking_3_down: -3, false => 6;
    walking_2_down: -2, false => 6;
    walking_1_down: -1, false => 6;
    walking_level: 0, false => 5;
    walking_1_up: 1, false => 5;
    walking_2_up: 2, false => 5;
    walking_3_up: 3, false => 4;
    walking_4_up: 4, false => 3;
    running_3_down: -3, true => 12;
    running_2_down: -2, true => 12;
    running_1_down: -1, true => 11;
    running_level: 0, true => 10;
    running_1_up: 1, true => 10;
    running_2_up: 2, true => 9;
    running_3_up: 3, true => 8;
    running_4_up: 4, true => 6;
}

#[test]
fn a_wall_of_four_is_climbed_and_one_of_five_is_not() {
    assert!(clears(0, 4, false));
    assert!(!clears(0, 5, true));
}

#[test]
fn a_full_jump_rises_4_16_tiles_and_a_tap_1_6() {
    let stage = crate::stage("M-F XXX");
    let height = |held: i32| {
        let mut state = stage.start();
        let floor = state.hero.body.y;
        let mut advance = |tick| {
            step(&stage, &mut state, Input { jump: tick < held, ..Input::default() });
            floor - state.hero.body.y
        };
        f64::from((0..60).map(&mut advance).max().unwrap()) / f64::from(TILE)
    };
    assert!((height(60) - 4.16).abs() < 0.01 && (height(1) - 1.6).abs() < 0.02, "{} {}", height(60), height(1));
}

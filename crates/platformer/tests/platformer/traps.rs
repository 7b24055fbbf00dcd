//! Traps: each that is listed is one, and the plain kinds are all listed.

use upbeat_evolve::{Dice, Progress};
use upbeat_platformer::*;

use crate::level;

fn traps(level: &Level) -> Vec<Cell> {
    let Ok(Verdict::Winnable(proven)) = check(Stage::new(level.clone()), &Progress::default()) else {
        return Vec::new();
    };
    proven.traps(Engine::Ours, &Progress::default()).unwrap().into_iter().map(|trap| trap.at).collect()
}

fn well(depth: usize, top: &str) -> Level {
    level(&format!("{top} {} XXXXXXXXXXXXXX", "XXXXXX--XXXXXX ".repeat(depth)))
}

#[test]
fn a_well_is_a_trap_only_if_no_jump_gets_out_and_it_lies_before_the_goal() {
    let count = |depth, top| traps(&well(depth, top)).len();
    assert_eq!([count(4, "M------------F"), count(6, "M------------F"), count(6, "F------------M")], [0, 1, 1]);
    assert_eq!(count(6, "M--F----------"), 0);
}

#[test]
fn a_well_with_a_spring_or_a_hidden_block_is_no_trap() {
    let (mut sprung, mut stepped) = (well(6, "M------------F"), well(6, "M------------F"));
    sprung.add_device(Device::new("spring".parse().unwrap(), Cell::new(6, 16)));
    stepped.set(6, 13, Tile::from_symbol('2').unwrap());
    assert_eq!([traps(&sprung), traps(&stepped)], [[], []]);
}

#[test]
fn a_well_is_a_trap_under_a_floor_that_gives_way_and_whatever_sleeps_far_off() {
    let covered = |kind: &str| {
        let mut level = well(7, "M------------F");
        level.add_device(Device::new(kind.parse().unwrap(), Cell::new(6, 11)));
        traps(&level).len()
    };
    assert_eq!(["crumble", "blinker", "belt"].map(covered), [1, 1, 0]);
    let floor = format!("XXXXXX--{} ", "X".repeat(42));
    let far_off = level(&format!("M{}g--F {} {}", "-".repeat(45), floor.repeat(7), "X".repeat(50)));
    assert_eq!(traps(&far_off).len(), 1);
}

/// Ground with wells of about the depth that a jump gets out of, and odds and ends that may help.
fn pitted(dice: &mut Dice) -> Level {
    const GROUND: i32 = 8;
    let mut level = Level::empty(48, 18);
    level.fill(0..48, GROUND..18, Tile::Ground);
    for x in (6..42).step_by(9) {
        let (width, depth) = (dice.range(1..=6), dice.range(4..=8));
        level.fill(x..x + width, GROUND..GROUND + depth, Tile::Air);
        for _ in 0..dice.range(0..=2) {
            let at = Cell::new(dice.range(x - 1..=x + width), dice.range(GROUND - 3..=GROUND + depth - 1));
            let symbol = dice.pick(&['S', '?', '2', '%', '#', 'B', 'g', 'K', 'd']);
            match (Tile::from_symbol(symbol), Foe::from_symbol(symbol)) {
                (Some(tile), _) => level.set(at.x, at.y, tile),
                (_, Some(foe)) => level.set_enemy(at, Some(foe)),
                _ => level.add_device(Device::new(dice.pick(&DeviceKind::all().collect::<Vec<_>>()), at)),
            }
        }
    }
    (level.start, level.goal) = (Cell::new(1, GROUND - 1), Cell::new(47, GROUND - 1));
    level
}

/// Whether random play, which goes on from any place that it has been, ever wins.
fn is_ever_won(stage: &Stage, from: State, dice: &mut Dice) -> bool {
    let mut visited = vec![from];
    (0..1500).any(|_| {
        let drawn = (0..3).map(|_| &visited[dice.index(visited.len())]);
        let mut state = drawn.max_by_key(|state| state.hero.body.x - state.hero.body.y).unwrap().clone();
        let [right, left, down, jump] = [0.7, 0.2, 0.1, 0.6].map(|chance| dice.chance(chance));
        let input = Input { right, left, down, jump, run: true, ..Input::default() };
        (0..dice.range(1..=25)).for_each(|_| drop(step(stage, &mut state, input)));
        let status = state.status;
        visited.extend((status == Status::Playing).then_some(state));
        status == Status::Won
    })
}

#[test]
fn a_hero_started_in_a_listed_trap_never_wins() {
    let (dice, mut listed, mut won_from_the_start) = (&mut Dice::new(1, "traps"), 0, 0);
    for level in (0..60).map(|_| pitted(dice)).collect::<Vec<_>>() {
        let stage = Stage::new(level.clone());
        won_from_the_start += u32::from(is_ever_won(&stage, stage.start(), dice));
        for at in traps(&level) {
            assert!(!is_ever_won(&stage, stage.start_at(at, Form::Small), dice), "{at:?}\n{}", level.to_text());
            listed += 1;
        }
    }
    assert!(listed > 40 && won_from_the_start > 20, "{listed} traps and {won_from_the_start} wins say little");
}

//! What the flood rules out, and that it never rules out what play can do.

use upbeat_evolve::Dice;

use super::*;
use crate::solver::scout::Scout;
use crate::solver::task::SearchTask;
use crate::{Foe, Input, Stage, step};

fn is_ruled_out(level: &Level, engine: Engine) -> bool {
    goal_is_out_of_reach(level, engine, &Progress::default()).unwrap()
}

/// Whether each engine is ruled out, ours first. Rows are between spaces.
fn verdicts(drawing: &str) -> [bool; 2] {
    let level = Level::from_text(&drawing.replace(' ', "\n")).unwrap().level;
    [Engine::Ours, Engine::Community].map(|engine| is_ruled_out(&level, engine))
}

#[test]
fn the_communitys_engine_goes_one_tile_beyond_its_table_and_never_three() {
    for rise in -3..=4 {
        let verdict = |more: i32| {
            let gap = crate::movement::running_reach(rise) + more;
            let mut level = Level::empty(34 + gap, 16);
            level.fill(0..30, 11..16, Tile::Ground);
            level.fill(30 + gap..level.width(), 11 - rise..16, Tile::Ground);
            level.start = Cell::new(1, 10);
            level.goal.x = level.width() - 1;
            is_ruled_out(&level, Engine::Community)
        };
        assert_eq!([1, 3].map(verdict), [false, true], "{rise} up");
    }
}

#[test]
fn only_in_the_communitys_engine_do_shells_break_bricks() {
    let walled = |row: &str| verdicts(&format!("{}{row} XXXXXXXXXXXX", "-------XXX-- ".repeat(9)));
    assert_eq!(walled("M--k---SSS-F"), [true, false]);
    assert_eq!(walled("M--g---SSS-F"), [true, true]);
    assert_eq!(walled("M--k---SXS-F"), [true, true]);
    assert_eq!(walled("M------SSSkF"), [true, false], "a shell is taken to be kicked wherever it is");
}

#[test]
fn only_in_the_communitys_engine_can_a_shot_be_escorted_to_a_far_wall() {
    let verdicts_with_a_cannon_in = |x: i32| {
        let mut level = Level::empty(130, 14);
        level.fill(0..130, 13..14, Tile::Ground);
        level.fill(70..71, 6..13, Tile::Ground);
        level.set(x, 9, Tile::Cannon);
        level.start = Cell::new(5, 12);
        [Engine::Ours, Engine::Community].map(|engine| is_ruled_out(&level, engine))
    };
    assert_eq!([0, 60, 120].map(verdicts_with_a_cannon_in), [[true, false], [false, false], [true, true]]);
}

#[test]
fn a_brick_breaks_only_from_below_and_after_a_power_up() {
    let roofed = |block: char| format!("XXXSXX-- X----X-- X-{block}--X-- X----X-- XM---X-F XXXXXXXX");
    assert_eq!([verdicts(&roofed('?')), verdicts(&roofed('Q'))], [[false; 2], [true; 2]]);
    let wall = "-----SS-- ".repeat(6) + "--?--SS-- -----SS-- M----SS-F XXXXXXXXX";
    assert_eq!(verdicts(&wall), [true; 2]);
}

#[test]
fn enemies_that_fall_out_of_the_level_before_the_hero_is_near_are_no_bridge() {
    let (bank, gap) = ("-".repeat(14), 20);
    let level = |foe: &str| format!("M{bank}{}-F X{}{}XX", foe.repeat(gap), "X".repeat(14), "-".repeat(gap));
    assert_eq!([verdicts(&level("g")), verdicts(&level("R"))], [[true; 2], [false; 2]]);
}

/// Wherever random play gets to in a random jumble, the flood must get to as well.
#[test]
fn the_flood_covers_all_that_play_reaches() {
    let mut dice = Dice::new(1, "jumbles");
    let mut ruled_out = 0;
    for _ in 0..150 {
        let mut level = Level::empty(40, 14);
        level.fill(0..4, 12..14, Tile::Ground);
        for _ in 0..dice.range(8..=30) {
            let (x, y) = (dice.range(3..=38), dice.range(0..=13));
            let tile = dice.pick(&[
                Tile::Ground,
                Tile::Ground,
                Tile::Ground,
                Tile::Ledge,
                Tile::Brick,
                Tile::HiddenCoin,
                Tile::PrizePower,
            ]);
            level.fill(x..x + dice.range(1..=3), y..y + dice.range(1..=7), tile);
        }
        level.set_enemy(Cell::new(dice.range(3..=20), dice.range(0..=11)), Some(dice.pick(&Foe::SYMBOLS).0));
        level.start = Cell::new(1, 11);
        let stage = Stage::new(level.clone());
        // Play restarts from far places that it has been, so that it presses on every limit.
        let mut visited = vec![stage.start()];
        for _ in 0..1500 {
            let mut state = (0..3)
                .map(|_| &visited[dice.index(visited.len())])
                .max_by_key(|state| state.hero.body.x)
                .unwrap()
                .clone();
            let input = Input {
                right: dice.chance(0.8),
                left: dice.chance(0.15),
                jump: dice.chance(0.6),
                run: true,
                ..Input::default()
            };
            (0..dice.range(1..=25)).for_each(|_| drop(step(&stage, &mut state, input)));
            visited.extend((state.hero.body.y < 14 * TILE).then_some(state));
        }
        level.goal.x = visited.iter().map(|state| cell_of(state.hero.body.x)).max().unwrap();
        for engine in [Engine::Ours, Engine::Community] {
            assert!(!is_ruled_out(&level, engine), "{engine:?}\n{}", level.to_text());
        }
        level.goal.x = 39;
        ruled_out += u32::from(is_ruled_out(&level, Engine::Ours));
    }
    assert!(ruled_out > 20, "only {ruled_out} jumbles were ruled out, so the test says little");
}

#[test]
fn a_device_that_says_nothing_rules_nothing_out() {
    let level = Level::from_text("M---------------------F\nXX-------------------XX").unwrap().level;
    let is_ruled_out = |aids: &[_]| {
        Flooder::with(aids.iter().copied(), &level, Engine::Ours, flooder::Arrival::AtTheStart).is_some_and(
            |mut flooder| flooder.flood(level.start, &FxHashSet::default(), &Progress::default()).unwrap().is_some(),
        )
    };
    assert_eq!([is_ruled_out(&[]), is_ruled_out(&[None])], [true, false]);
}

#[test]
fn nor_does_a_move_that_says_nothing() {
    let level = Level::empty(8, 8);
    assert_eq!([&[][..], &[None]].map(|moves| Abilities::with(&level, moves.iter().copied()).is_some()), [true, false]);
}

/// A wall or a gap that is a little too much for a plain jump, among things that may or may not help over it.
fn nearly_passable(dice: &mut Dice) -> Level {
    const OBSTACLE: i32 = 30;
    let mut level = Level::empty(52, 16);
    level.fill(0..52, 14..16, Tile::Ground);
    level.start = Cell::new(dice.pick(&[1, 1, 18]), 13);
    if dice.chance(0.5) {
        level.fill(OBSTACLE..OBSTACLE + dice.range(11..=17), 14..16, Tile::Air);
    } else {
        level.fill(OBSTACLE..OBSTACLE + 2, 14 - dice.range(5..=10)..14, dice.pick(&[Tile::Ground, Tile::Brick]));
    }
    for _ in 0..dice.range(0..=4) {
        let (x, y) = (dice.range(19..=OBSTACLE + 8), dice.range(4..=13));
        let tiles = [Tile::Ground, Tile::Ledge, Tile::Brick, Tile::HiddenCoin, Tile::PrizePower, Tile::Cannon];
        level.fill(x..x + dice.range(1..=2), y..y + 1, dice.pick(&tiles));
    }
    for _ in 0..dice.range(1..=3) {
        let foe = dice.pick(&Foe::SYMBOLS).0;
        let foe = if dice.chance(0.5) { Foe::SYMBOLS[0].0 } else { foe };
        level.set_enemy(Cell::new(dice.range(20..=OBSTACLE + 16), dice.range(2..=13)), Some(foe));
    }
    level
}

#[test]
fn the_scout_wins_nothing_that_the_flood_rules_out() {
    let (dice, mut ruled_out) = (&mut Dice::new(1, "nearly"), 0);
    for level in (0..300).map(|_| nearly_passable(dice)).filter(|level| is_ruled_out(level, Engine::Ours)) {
        let stage = Stage::new(level);
        let task = SearchTask::to_the_goal(stage.level());
        let found = Scout::new(&stage, &task, stage.start()).run(200_000, u64::MAX, &Progress::default()).unwrap();
        assert!(found.is_err(), "\n{}", stage.level().to_text());
        ruled_out += 1;
    }
    assert!(ruled_out > 30, "only {ruled_out} were ruled out, so the test says little");
}

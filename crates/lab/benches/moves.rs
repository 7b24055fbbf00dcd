//! How long a quick check of 250 columns takes with every move, and with none: `cargo bench -p upbeat-lab --bench moves`.
//!
//! No level has a proof stored, so each is searched. `UPBEAT_SEED` gives the first seed.

use std::time::Instant;

use upbeat_evolve::{Dice, Difficulty, Progress};
use upbeat_levels::{Mode, Order};
use upbeat_platformer::{Cell, Foe, Level, Moves, Rules, Stage, Tile, Verdict, check};

const SEEDS: u64 = 60;
const WIDTH: i32 = 250;
const HEIGHT: i32 = 40;
const FLOOR: i32 = 34;

/// Builds something that a plain hero cannot pass, from a column. Returns its width.
type Obstacle = fn(&mut Level, i32, &mut Dice) -> i32;

const OBSTACLES: [Obstacle; 6] = [chasm, cliff, shaft, cracked_wall, trapdoor, flooded_tunnel];

fn chasm(level: &mut Level, x: i32, dice: &mut Dice) -> i32 {
    let width = dice.range(12..=22);
    level.fill(x..x + width, FLOOR..HEIGHT, Tile::Air);
    width
}

fn cliff(level: &mut Level, x: i32, dice: &mut Dice) -> i32 {
    let width = dice.range(4..=8);
    level.fill(x..x + width, FLOOR - dice.range(5..=7)..FLOOR, Tile::Ground);
    width
}

fn shaft(level: &mut Level, x: i32, dice: &mut Dice) -> i32 {
    let (top, far_wall) = (FLOOR - dice.range(12..=22), x + 1 + dice.range(3..=4));
    level.fill(x..x + 1, top..FLOOR - 2, Tile::Ground);
    level.fill(far_wall..far_wall + 3, top..FLOOR, Tile::Ground);
    far_wall + 3 - x
}

fn cracked_wall(level: &mut Level, x: i32, _: &mut Dice) -> i32 {
    level.fill(x..x + 2, 0..FLOOR, Tile::Ground);
    level.fill(x..x + 2, FLOOR - 3..FLOOR, Tile::Cracked);
    2
}

/// A wall, and a way under it that is open at its far end.
fn underpass(level: &mut Level, x: i32, filling: Tile) -> i32 {
    const LENGTH: i32 = 12;
    level.fill(x..x + LENGTH, FLOOR..FLOOR + 4, filling);
    level.fill(x + 3..x + LENGTH - 3, FLOOR..FLOOR + 1, Tile::Ground);
    level.fill(x + 5..x + 7, 0..FLOOR, Tile::Ground);
    LENGTH
}

fn trapdoor(level: &mut Level, x: i32, _: &mut Dice) -> i32 {
    let width = underpass(level, x, Tile::Air);
    level.fill(x..x + 3, FLOOR..FLOOR + 1, Tile::Cracked);
    width
}

fn flooded_tunnel(level: &mut Level, x: i32, _: &mut Dice) -> i32 {
    underpass(level, x, Tile::Water)
}

/// One obstacle after another, with an enemy between.
fn course(seed: u64) -> Level {
    let (mut level, mut dice) = (Level::empty(WIDTH, HEIGHT), Dice::new(seed, "course"));
    level.fill(0..WIDTH, FLOOR..HEIGHT, Tile::Ground);
    let mut x = 10;
    while x < WIDTH - 30 {
        x += dice.pick(&OBSTACLES)(&mut level, x, &mut dice) + dice.range(7..=10);
        level.set_enemy(Cell::new(x - 2, FLOOR - 1), Some(dice.pick(&Foe::SYMBOLS).0));
    }
    (level.start, level.goal) = (Cell::new(2, FLOOR - 1), Cell::new(WIDTH - 2, FLOOR - 1));
    level.rules = Rules { moves: Moves::ALL, touch_goal: true, shared_world: true };
    level
}

fn adventure(seed: u64, moves: Moves) -> Level {
    let order = Order::new(Mode::Platformer, seed, Difficulty::nearest((1 + seed % 12) as f64))
        .by_method(Mode::Platformer.journey_method());
    let made = order.make(&Progress::default()).expect("every default order can be met");
    let mut level = made.document.platformer().expect("it is a platformer level").clone();
    level.rules.moves = moves;
    level
}

fn report(name: &str, levels: impl Iterator<Item = Level>) {
    let timed = |level: Level| {
        let began = Instant::now();
        let is_won = matches!(check(Stage::new(level), &Progress::default()), Ok(Verdict::Winnable(_)));
        (began.elapsed().as_secs_f64() * 1000.0, is_won)
    };
    let (mut times, wins): (Vec<_>, Vec<_>) = levels.map(timed).unzip();
    times.sort_by(f64::total_cmp);
    let (median, worst, won) =
        (times[times.len() / 2], times[times.len() - 1], wins.iter().filter(|&&won| won).count());
    println!("{name:<32} median {median:>7.1} ms   worst {worst:>7.1} ms   {won} of {} won", wins.len());
}

fn main() {
    let first = std::env::var("UPBEAT_SEED").map_or(1, |seed| seed.parse().expect("UPBEAT_SEED is a number"));
    let seeds = first..first + SEEDS;
    report("adventures, with no move", seeds.clone().map(|seed| adventure(seed, Moves::NONE)));
    report("adventures, with every move", seeds.clone().map(|seed| adventure(seed, Moves::ALL)));
    report("courses that need moves", seeds.map(course));
}

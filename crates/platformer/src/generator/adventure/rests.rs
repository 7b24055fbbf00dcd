//! The plain parts of a rest: slopes, strolls, the ground before a group, and the way down to the goal.

use upbeat_evolve::Dice;

use super::classic::{self, Sketch};
use super::layout::{LADDER, RELEASE, TREAD};
use super::programme::Programme;
use crate::Tile;
use crate::devices::{Figure, Landing};
use crate::ledges::RUNG;
use crate::movement::CLIMB;

/// A stroll of fewer columns than this is bare, and furniture is tried so many times to fit the rows.
const FURNISHED_FROM: i32 = 6;
const TRIES: usize = 4;

/// Terraces that are each an easy step, or ledges up a cliff.
pub(super) fn slope(rise: i32, width: i32) -> Figure {
    let mut figure = Figure::new(Landing::Pillar);
    if rise >= LADDER.0 {
        let rungs = (rise + RUNG - 1) / RUNG;
        for rung in 1..rungs {
            let (on, up) = (if (rungs - rung) % 2 == 1 { LADDER.1 - 2 } else { 0 }, rise * rung / rungs);
            figure.ledge(on, up, 2).coins(on, up + 1, 2);
        }
        figure.ground(LADDER.1).climb(rise).ground(width - LADDER.1);
        return figure;
    }
    let terraces = width / TREAD - 1;
    figure.ground(TREAD);
    for terrace in 0..terraces {
        let step = rise * (terrace + 1) / terraces - rise * terrace / terraces;
        figure.climb(step).coins(0, 2, if rise < -RUNG { TREAD } else { 0 }).ground(TREAD);
    }
    figure
}

/// `sky` is the rows that are free above its floor.
pub(super) fn stroll(programme: &Programme, width: i32, sky: i32, may_float: bool, dice: &mut Dice) -> Sketch {
    let mut bare = Figure::new(programme.landing);
    if width >= FURNISHED_FROM && may_float && matches!(programme.landing, Landing::Canopy | Landing::Plank) {
        // One unbroken floor, so that nobody can slip under a part of it.
        let (shelf, up) = (dice.range(3..=width - 3).min(5), dice.range(2..=RUNG));
        let on = dice.range(1..=width - shelf - 1);
        bare.coins(on, up + 1, shelf).block(on, up, [shelf, 1], Tile::Ledge).landing(width);
        return bare.into();
    }
    let tries = if width < FURNISHED_FROM { 0 } else { TRIES };
    let mut furnished = (0..tries).map(|_| classic::furnished(programme, width, dice));
    furnished.find(|sketch| -sketch.figure.top <= sky).unwrap_or_else(|| bare.ground(width).clone().into())
}

pub(super) fn lead(width: i32, has_power: bool) -> Figure {
    let mut figure = Figure::new(Landing::Pillar);
    figure.block(2, CLIMB, [i32::from(has_power), 1], Tile::PrizePower).ground(width);
    figure
}

/// A last flourish that asks for nothing: a stair to leap from, a heap of coins, or a wave of them.
pub(super) fn release(dice: &mut Dice) -> Figure {
    let mut figure = Figure::new(Landing::Pillar);
    match dice.range(0..=2) {
        0 => {
            (1..=3).for_each(|step| _ = figure.block(step, 1, [1, step], Tile::Hard));
            figure.coins(5, 6, 2).coins(7, 5, 1).coins(8, 3, 1);
        }
        1 => (0..3).for_each(|row| _ = figure.coins(1 + row, 1 + row, RELEASE - 2 - 2 * row)),
        _ => (1..RELEASE).for_each(|on| _ = figure.block(on, 1 + (on % 4 - 2).abs(), [1, 2], Tile::Coin)),
    }
    figure.ground(RELEASE);
    figure
}

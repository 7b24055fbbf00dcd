//! The plain parts of a rest: slopes, strolls, the ground before a group, and the way down to the goal.

use upbeat_evolve::Dice;

use super::classic::{self, CountedSegment};
use super::layout::{LADDER, RELEASE, TREAD};
use super::plan::AdventurePlan;
use crate::Tile;
use crate::devices::{Landing, Segment};
use crate::ledges::RUNG;
use crate::movement::CLIMB;

/// A stroll of fewer columns than this is bare, and furniture is tried so many times to fit the rows.
const FURNISHED_FROM: i32 = 6;
const TRIES: usize = 4;

/// Terraces that are each an easy step, or ledges up a cliff.
pub(super) fn slope(rise: i32, width: i32) -> Segment {
    let mut segment = Segment::new(Landing::Pillar);
    if rise >= LADDER.0 {
        let rungs = (rise + RUNG - 1) / RUNG;
        for rung in 1..rungs {
            let (on, up) = (if (rungs - rung) % 2 == 1 { LADDER.1 - 2 } else { 0 }, rise * rung / rungs);
            segment.ledge(on, up, 2).coins(on, up + 1, 2);
        }
        segment.ground(LADDER.1).climb(rise).ground(width - LADDER.1);
        return segment;
    }
    let terraces = width / TREAD - 1;
    segment.ground(TREAD);
    for terrace in 0..terraces {
        let step = rise * (terrace + 1) / terraces - rise * terrace / terraces;
        segment.climb(step).coins(0, 2, if rise < -RUNG { TREAD } else { 0 }).ground(TREAD);
    }
    segment
}

/// `sky` is the rows that are free above its floor.
pub(super) fn stroll(plan: &AdventurePlan, width: i32, sky: i32, may_float: bool, dice: &mut Dice) -> CountedSegment {
    let mut bare = Segment::new(plan.landing);
    if width >= FURNISHED_FROM && may_float && matches!(plan.landing, Landing::Canopy | Landing::Plank) {
        // One unbroken floor, so that nobody can slip under a part of it.
        let (shelf, up) = (dice.range(3..=width - 3).min(5), dice.range(2..=RUNG));
        let on = dice.range(1..=width - shelf - 1);
        bare.coins(on, up + 1, shelf).block(on, up, [shelf, 1], Tile::Ledge).landing(width);
        return bare.into();
    }
    let tries = if width < FURNISHED_FROM { 0 } else { TRIES };
    let mut furnished = (0..tries).map(|_| classic::furnished(plan, width, dice));
    furnished.find(|sketch| -sketch.segment.top <= sky).unwrap_or_else(|| bare.ground(width).clone().into())
}

pub(super) fn lead(width: i32, has_power: bool) -> Segment {
    let mut segment = Segment::new(Landing::Pillar);
    segment.block(2, CLIMB, [i32::from(has_power), 1], Tile::PrizePower).ground(width);
    segment
}

/// A last flourish that asks for nothing: a stair to leap from, a heap of coins, or a wave of them.
pub(super) fn release(dice: &mut Dice) -> Segment {
    let mut segment = Segment::new(Landing::Pillar);
    match dice.range(0..=2) {
        0 => {
            (1..=3).for_each(|step| _ = segment.block(step, 1, [1, step], Tile::Hard));
            segment.coins(5, 6, 2).coins(7, 5, 1).coins(8, 3, 1);
        }
        1 => (0..3).for_each(|row| _ = segment.coins(1 + row, 1 + row, RELEASE - 2 - 2 * row)),
        _ => (1..RELEASE).for_each(|on| _ = segment.block(on, 1 + (on % 4 - 2).abs(), [1, 2], Tile::Coin)),
    }
    segment.ground(RELEASE);
    segment
}

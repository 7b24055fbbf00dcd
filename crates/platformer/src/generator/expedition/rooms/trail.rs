//! The ground between scenes: a camp, and a few of the things that its theme has, in any order and at any height.

use upbeat_evolve::Dice;

use super::super::room::Sketch;
use super::Brief;
use super::figure::landing;
use crate::devices::Segment;
use crate::{Cell, Level, Theme, Tile};

/// The columns of a camp, and the fewest that a trail has.
const CAMP: i32 = 5;
pub(in super::super) const NARROWEST_TRAIL: i32 = 2;
/// The rows that a landmark needs.
const HEADROOM: i32 = 7;

/// Draws itself in exactly so many columns, and ends as high as it began. With it goes the fewest that it needs.
type Feature = (i32, fn(&mut Segment, i32, &mut Dice));

const KNOLL: Feature = (4, |way, width, dice| {
    let rows = dice.range(1..=(width - 2) / 2);
    ramp(way, rows);
    way.coins(0, 2, width - 2 * rows).ground(width - 2 * rows);
    ramp(way, -rows);
});
const DELL: Feature = (5, |way, width, dice| {
    let rows = dice.range(1..=(width - 3) / 2);
    ramp(way, -rows);
    way.ground(width - 2 * rows);
    ramp(way, rows);
});
const POND: Feature = (5, |way, width, dice| {
    let depth = dice.range(2..=3);
    way.pillar(0, 0, width, Tile::Ground).block(1, 0, [width - 2, 1], Tile::Water);
    way.block(2, 1 - depth, [width - 4, depth - 1], Tile::Water).block(width / 2, 1 - depth, [1, 1], Tile::SunkenCoin);
    way.pillar(1, -depth, width - 2, Tile::Ground).gap(width);
});
const FOOTBRIDGE: Feature = (5, |way, width, dice| {
    let depth = dice.range(3..=4);
    way.pillar(0, 0, 1, Tile::Ground).pillar(width - 1, 0, 1, Tile::Ground).pillar(1, -depth, width - 2, Tile::Ground);
    way.block(1, 1 - depth, [width - 2, depth - 2], Tile::Water).ledge(1, 0, width - 2).gap(width);
});
const BLOCKS: Feature = (5, |way, width, dice| {
    let count = dice.range(2..=width - 2);
    way.block(1, 4, [count, 1], Tile::Brick).block(dice.range(1..=count), 4, [1, 1], Tile::PrizeCoin);
    way.block(dice.range(1..=count), 4, [1, 1], dice.pick(&[Tile::BrickShower, Tile::BrickCoin, Tile::PrizeCoin]));
    way.ground(width);
});
const TREE: Feature = (4, |way, width, dice| {
    let (rows, crown) = (dice.range(3..=4), dice.range(3..=(width - 1).min(5)));
    way.block(1 + (crown - 1) / 2, 1, [2 - crown % 2, rows - 1], Tile::Stem).ledge(1, rows, crown);
    way.coins(2, rows + 1, crown - 2).ground(width);
});
const PIPE: Feature = (4, |way, width, dice| {
    way.block(dice.range(1..=width - 3), 1, [2, dice.range(2..=3)], Tile::Pipe).ground(width);
});
const RUIN: Feature = (5, |way, width, dice| {
    let (rows, peak) = (dice.range(2..=3), dice.range(1..=width - 2));
    for on in 1..width - 1 {
        way.block(on, 1, [1, rows - (on - peak).abs()], Tile::Hard);
    }
    way.coins(peak, rows + 2, 1).ground(width);
});
const BOULDER: Feature = (4, |way, width, dice| {
    let across = dice.range(2..=(width - 2).min(4));
    way.block(1, 1, [across, 1], Tile::Ground).block(dice.range(1..=2), 2, [across - 1, 1], Tile::Ground).ground(width);
});
const GANTRY: Feature = (5, |way, width, dice| {
    let (rows, ladder) = (dice.range(4..=5), dice.pick(&[1, width - 2]));
    way.ledge(1, rows, width - 2).block(ladder, 1, [1, rows], Tile::Ladder).block(
        width - 1 - ladder,
        1,
        [1, rows - 1],
        Tile::Stem,
    );
    way.coins(2, rows + 1, width - 4).ground(width);
});

fn features(theme: Theme) -> &'static [Feature] {
    match theme {
        Theme::Meadow => &[KNOLL, KNOLL, DELL, POND, BLOCKS, TREE, BOULDER],
        Theme::Treetops => &[TREE, TREE, KNOLL, DELL, FOOTBRIDGE],
        Theme::Cave => &[BOULDER, BOULDER, DELL, KNOLL, POND, BLOCKS],
        Theme::Pipeworks => &[PIPE, GANTRY, BLOCKS, FOOTBRIDGE, RUIN],
        Theme::Bridges => &[FOOTBRIDGE, FOOTBRIDGE, POND, KNOLL, BOULDER, GANTRY],
        Theme::Fortress => &[RUIN, RUIN, BLOCKS, GANTRY, FOOTBRIDGE],
    }
}

/// A slope of so many rows up, or down. It takes a column for each.
fn ramp(way: &mut Segment, rows: i32) {
    for _ in 0..rows.abs() {
        let tile = if rows > 0 { Tile::SlopeUp } else { Tile::SlopeDown };
        way.climb(rows.signum().min(0)).block(0, 1, [1, 1], tile).ground(1).climb(rows.signum().max(0));
    }
}

#[derive(Clone, Copy)]
enum Part {
    Camp,
    Feature(usize, i32),
    /// So many rows up, in as many columns and one more.
    Rise(i32),
    /// So many columns of it, and then so many of a landing.
    Pit(i32, i32),
    Level,
}

pub(super) fn sketch(brief: &mut Brief, width: i32, rise: i32, pits: i32) -> Sketch {
    let Brief { plan, is_wet, ref mut dice, space } = *brief;
    let features = if is_wet { &[BOULDER, RUIN] } else { features(plan.theme) };
    let (mut parts, mut columns) = (Vec::new(), width - NARROWEST_TRAIL);
    let mut add = |part: Part, needs: i32| {
        let fits = needs <= columns;
        parts.extend(fits.then_some(part));
        columns -= if fits { needs } else { 0 };
        fits
    };
    let mut rows_left = rise;
    while rows_left != 0 {
        let rows = dice.range(1..=4).min(rows_left.abs()) * rise.signum();
        if !add(Part::Rise(rows), rows.abs() + 1) {
            break;
        }
        rows_left -= rows;
    }
    for _ in 0..if is_wet { 0 } else { pits } {
        let (gap, ground) = (dice.range(2..=3) + space.heat / 3, dice.range(3..=4));
        add(Part::Pit(gap, ground), gap + ground);
    }
    add(Part::Camp, CAMP);
    let mut numbers = Vec::from_iter(0..features.len());
    dice.shuffle(&mut numbers);
    for &number in numbers.iter().cycle().take(width as usize / 4) {
        let width = features[number].0 + dice.range(0..=4);
        add(Part::Feature(number, width), width);
    }
    while add(Part::Level, 1) {}
    dice.shuffle(&mut parts);
    let has_steps = is_wet || (matches!(plan.theme, Theme::Fortress | Theme::Pipeworks) && dice.chance(0.7));
    let (mut way, mut camp) = (Segment::new(landing(plan.theme)), None);
    for part in parts {
        match part {
            Part::Camp => {
                camp = Some(way.cell(CAMP / 2, 1));
                way.top = way.top.min(-way.rise - HEADROOM);
                way.ground(CAMP);
            }
            Part::Feature(number, width) => features[number].1(&mut way, width, dice),
            Part::Rise(rows) if has_steps => {
                way.ground(1).climb(rows / 2).ground(rows.abs() - 1).climb(rows - rows / 2).ground(1);
            }
            Part::Rise(rows) => {
                ramp(&mut way, rows);
                way.ground(1);
            }
            Part::Pit(gap, ground) => {
                way.ground(1).coins(gap / 2, 3, 1).gap(gap).landing(ground - 1);
                way.bottom = way.bottom.max(1 - way.rise);
            }
            Part::Level => _ = way.ground(1),
        }
    }
    way.climb(rows_left);
    let (mut level, floor) = way.between_banks(NARROWEST_TRAIL / 2);
    if is_wet {
        submerge(&mut level, dice);
    }
    Sketch { camp: camp.map(|camp| camp.shifted(Cell::new(NARROWEST_TRAIL / 2, floor))), ..level.into() }
}

/// Fills it with water under a ragged ceiling, and sometimes sets a current through it.
fn submerge(level: &mut Level, dice: &mut Dice) {
    const LEAST_DEPTH: i32 = 4;
    let (current, mut roof) = (dice.pick(&[Tile::Water, Tile::CurrentRight, Tile::CurrentRight, Tile::CurrentLeft]), 1);
    for x in 0..level.width() {
        let floor = (0..level.height()).find(|&y| level.tile(x, y).is_solid()).unwrap_or(level.height());
        roof = (roof + dice.range(-1..=1)).min(floor - LEAST_DEPTH - 1).max(1);
        level.fill(x..x + 1, 0..roof, Tile::Ground);
        for y in roof..floor {
            let flows = y <= roof + 1 && (2..level.width() - 2).contains(&x);
            level.set(
                x,
                y,
                if level.tile(x, y) == Tile::Coin {
                    Tile::SunkenCoin
                } else if flows {
                    current
                } else {
                    Tile::Water
                },
            );
        }
    }
}

//! Two ways, one over the other, with a shaft at each end. The way that is not level with the doors may need a move.

use std::rc::Rc;

use super::super::landscape::{Cover, FOUNDATION, Landscape, Plot, Surroundings};
use super::super::room::{Room, Sketch};
use super::super::space::{Form, Space};
use super::shaft::{Means, by_means, means_of};
use super::{Brief, Fit, NARROWEST_TRAIL};
use crate::{Cell, Level, Move, Sight, Tile};

/// The columns of the hole that leads down to a low road.
const HOLE: i32 = 2;
const PRIZE_HEIGHT: i32 = 3;

/// A way, with a trail after it to make up so many columns.
fn lane(brief: &Brief, sketch: &Sketch, columns: i32, number: u16) -> Vec<Sketch> {
    let width = columns - sketch.level.width();
    let trail =
        Space { form: Form::Trail { width, rise: 0, pits: 0 }, seed: brief.space.seed ^ number, ..brief.space.clone() };
    let trail = (width >= NARROWEST_TRAIL).then(|| Brief::new(brief.plan, &trail, false).sketch(Fit::default()));
    [sketch.clone()].into_iter().chain(trail).collect()
}

/// Lays some sketches door to door, from a cell.
pub(super) fn in_a_row(sketches: Vec<Sketch>, mut door: Cell, cover: Cover) -> Vec<Plot> {
    let plot = |sketch: Sketch| {
        let corner = Cell::new(door.x, door.y - sketch.level.start.y);
        let plot = Plot { room: Rc::new(Room::unmeasured(sketch.level)), corner, cover };
        door = plot.exit().shifted(Cell::new(1, 0));
        plot
    };
    sketches.into_iter().map(plot).collect()
}

pub(super) fn sketch(brief: &mut Brief, ways: &[Space; 2], is_above: bool) -> Sketch {
    let sketches = ways.each_ref().map(|way| Brief::new(brief.plan, way, false).sketch(Fit::default()));
    let [main, other] = sketches.each_ref().map(|sketch| sketch.level.width());
    let columns = main.max(other) + if (main - other).abs() == 1 { NARROWEST_TRAIL } else { 0 };
    let [main, other] = [0, 1].map(|number| lane(brief, &sketches[number], columns, number as u16 + 1));
    let (high, low) = if is_above { (other, main) } else { (main, other) };
    let low = in_a_row(low, Cell::default(), Cover::Indoors);
    let mut high = in_a_row(high, Cell::default(), Cover::Open);
    let pairs = high.iter().flat_map(|over| low.iter().map(move |under| (over.area(), under.area())));
    let overlapping = pairs.filter(|(over, under)| over.first.x <= under.last.x && under.first.x <= over.last.x);
    let rise = overlapping.map(|(over, under)| over.last.y + FOUNDATION + 1 - under.first.y).max().unwrap_or(0);
    high.iter_mut().for_each(|plot| plot.corner.y -= rise);
    let (high_end, low_end) = (high[high.len() - 1].exit(), low[low.len() - 1].exit());
    let (ups, downs, fall) = (means_of(brief, true), means_of(brief, false), low_end.y - high_end.y);
    let dice = &mut brief.dice;
    // The split is entered at its foot or its head, and the merge is left at the same.
    let [mut split, merge] = if is_above {
        [by_means(&ups, rise, false, dice), by_means(&[Means::Fall], -fall, false, dice)]
    } else {
        let mut merge = by_means(&ups, fall, true, dice);
        merge.level = merge.level.mirrored();
        let (head, width) = (merge.level.goal.y + 1, merge.level.width());
        merge.level.fill(0..width, head..head + 1, Tile::Ledge);
        merge.level.start = Cell::new(0, head - 1);
        let mut split = by_means(&[Means::Fall], -rise, false, dice);
        span(&mut split.level, downs.contains(&Means::Move(Move::Pound)));
        [split, merge]
    };
    let sign = if is_above { Sight::SignUp } else { Sight::SignDown };
    split.level.scenery.sights.extend([(split.level.start.shifted(Cell::new(1, 0)), sign)]);
    let topics = sketches.iter().chain([&split]).fold(merge.topics, |all, sketch| all.with(sketch.topics));
    let entry = Cell::new(-split.level.width(), if is_above { 0 } else { -rise });
    let (split, merge) = (
        in_a_row(vec![split], entry, Cover::Open),
        in_a_row(vec![merge], high_end.shifted(Cell::new(1, 0)), Cover::Open),
    );
    let exit = merge[0].exit();
    let land = Landscape::round(&[split, high, low, merge].concat(), Surroundings::None, true, dice);
    let Some(Landscape { mut level, shift }) = land else { return Level::empty(0, 0).into() };
    (level.start, level.goal) = (entry.shifted(shift), exit.shifted(shift));
    // The way that takes some finding pays for it.
    let prize = if is_above { high_end } else { low_end }.shifted(shift).down(-PRIZE_HEIGHT);
    if level.tile(prize.x, prize.y) == Tile::Air {
        level.set(prize.x, prize.y, Tile::PrizePower);
    }
    Sketch { topics, ..level.into() }
}

/// Carries the floor on over the head of a shaft, but for a hole, which may have a cracked lid.
fn span(shaft: &mut Level, has_a_lid: bool) {
    let (floor, width) = (shaft.start.y + 1, shaft.width());
    shaft.fill(0..width, floor..floor + 1, Tile::Ground);
    let hole = width - HOLE - 2;
    shaft.fill(hole..hole + HOLE, floor..floor + 1, if has_a_lid { Tile::Cracked } else { Tile::Air });
}

//! From a script's layout to its level.

use upbeat_evolve::{Dice, Genome};

use super::classic::CountedSegment;
use super::layout::{Layout, LayoutSlot, SlotContent};
use super::plan::AdventurePlan;
use super::rests;
use super::roof::add_roof;
use crate::generator::countable::Countable;
use crate::generator::element::Element;
use crate::generator::frame::{BASE, HEIGHT, MARGIN};
use crate::{Cell, Level, Prize, Tile};

/// The columns of the start and of the goal, from the level's two ends.
const START: i32 = 3;
const GOAL: i32 = 5;
/// The ground is unbroken up to this column, but for the first group's pits.
pub(super) const FIRM_START: i32 = 30;

/// The level has no more rows than it needs. `seed` is for the furniture of its rests.
pub(super) fn assemble(plan: &AdventurePlan, layout: &Layout, seed: u64) -> (Level, Genome<Element>) {
    let sketch =
        |(index, placed): (u64, &LayoutSlot)| sketch(plan, placed, &mut Dice::new(seed.wrapping_add(index), "rest"));
    let sketches: Vec<_> = (0..).zip(&layout.slots).map(sketch).collect();
    let parts = || layout.slots.iter().zip(&sketches);
    let lowest = parts().map(|(placed, sketch)| placed.floor - sketch.segment.bottom).chain(layout.ends).min();
    let spare = lowest.filter(|_| !plan.is_anchored).map_or(0, |lowest| (lowest - BASE).max(0));
    let highest = parts().map(|(placed, sketch)| placed.floor - sketch.segment.top + 1).max().unwrap_or(0);
    let height = if plan.is_full_height { plan.rows } else { (highest - spare).clamp(HEIGHT, plan.rows) };
    let (width, row) = (plan.spec().width, |floor: i32| height + spare - floor);
    let (mut level, mut genome) = (Level::empty(width, height), Genome::default());
    if plan.spec().host.is_none() {
        level.fill(0..MARGIN, row(layout.ends[0])..height, Tile::Ground);
        level.fill(width - MARGIN..width, row(layout.ends[1])..height, Tile::Ground);
    }
    for (placed, sketch) in parts() {
        sketch.segment.draw(&mut level, Cell::new(placed.x, row(placed.floor)));
        sketch.elements.iter().for_each(|element| genome.add(element.shifted(placed.x)));
    }
    if let Some(pinned) = &plan.pinned {
        plan.spec().reserved().for_each(|columns| level.paste(columns.start, pinned, columns));
        plan.spec().pins.iter().for_each(|&pin| genome.pin(pin));
    }
    if plan.is_roofed {
        add_roof(&mut level, |x| plan.spec().owns(Cell::new(x, 0)), &mut Dice::new(seed, "roof"));
    }
    (level.start, level.goal) =
        (Cell::new(START, row(layout.ends[0]) - 1), Cell::new(width - GOAL, row(layout.ends[1]) - 1));
    (level.theme, level.tempo) = (plan.spec().theme, plan.tempo);
    thin_out(plan, &mut level);
    (level, genome)
}

fn sketch(plan: &AdventurePlan, placed: &LayoutSlot, dice: &mut Dice) -> CountedSegment {
    match placed.content {
        SlotContent::Interlude(segment) => segment.clone().into(),
        SlotContent::Slope(rise) => rests::slope(rise, placed.width).into(),
        SlotContent::Stroll => {
            rests::stroll(plan, placed.width, plan.rows - 1 - placed.floor, placed.x > FIRM_START, dice)
        }
        SlotContent::Lead(has_power) => rests::lead(placed.width, has_power).into(),
        SlotContent::Group(group) => group.sketch.clone(),
        SlotContent::Release => rests::release(dice).into(),
    }
}

/// Takes away the coins and the power-ups that are more than a requirement allows, evenly along the level.
fn thin_out(plan: &AdventurePlan, level: &mut Level) {
    for need in &plan.spec().requirements {
        let (is_counted, rest): (fn(Tile) -> bool, _) = match need.kind {
            Countable::Coin => (|tile| tile == Tile::Coin, Tile::Air),
            Countable::PowerUp => (|tile| tile.prize() == Some(Prize::Power), Tile::PrizeCoin),
            _ => continue,
        };
        let cells: Vec<_> = level.cells().filter(|&(_, tile)| is_counted(tile)).map(|(at, _)| at).collect();
        let surplus = cells.len().saturating_sub(need.bound.most() as usize);
        let ours: Vec<_> = cells.into_iter().filter(|&at| plan.spec().owns(at)).collect();
        for at in (0..surplus.min(ours.len())).map(|index| ours[index * ours.len() / surplus.min(ours.len())]) {
            level.set(at.x, at.y, rest);
        }
    }
}

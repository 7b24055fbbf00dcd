//! A request's counts. Those of hazards, coins and power-ups are met by adding some or leaving some out; any other, by rooms.

use upbeat_evolve::{Dice, Genome};

use super::hazards::Thing;
use super::plan::ExpeditionPlan;
use super::space::Form;
use crate::generator::countable::Countable;
use crate::generator::element::Element;
use crate::{Cell, Level, Prize, Tile};

/// Each requirement that a level misses, and by how many.
pub(super) fn misses(plan: &ExpeditionPlan, level: &Level, elements: &Genome<Element>) -> Vec<(String, u32)> {
    let things =
        plan.requirements.iter().map(|need| (need.to_string(), need.bound.penalty(need.kind.count(level, elements))));
    let devices = plan.devices.iter().map(|need| (need.to_string(), need.bound.penalty(need.kind.count(level))));
    things.chain(devices).filter(|miss| miss.1 > 0).collect()
}

/// A room that adds to one of the counts that must be above 0.
pub(super) fn wanted_form(plan: &ExpeditionPlan, dice: &mut Dice) -> Option<Form> {
    let things = plan.requirements.iter().filter(|need| need.bound.least() > 0).map(|need| match need.kind {
        Countable::Hole => Form::Trail { width: 22, rise: 0, pits: dice.range(1..=3) },
        kind => Form::Element(kind),
    });
    let mut forms: Vec<_> = things.collect();
    for need in plan.devices.iter().filter(|need| need.bound.least() > 0) {
        forms.push(Form::Figure { kind: need.kind, stage: dice.range(0..=2), lean: dice.range(-1..=1) });
    }
    forms.get(dice.index(forms.len())).cloned()
}

/// Takes things out of a level, and puts in some of those that are `spare`, until it has as many as it should.
pub(super) fn meet_with_hazards(plan: &ExpeditionPlan, level: &mut Level, mut spare: Vec<Thing>, dice: &mut Dice) {
    let of_foes = plan.requirements.iter().map(|need| (need.bound, Some(need.kind), None));
    for (bound, foes, kind) in of_foes.chain(plan.devices.iter().map(|need| (need.bound, None, Some(need.kind)))) {
        let counts = |thing: &Thing| match thing {
            Thing::Enemy(enemy) => foes.is_some_and(|kind| kind.covers(enemy.foe)),
            Thing::Device(device) => kind.is_some_and(|kind| device.is(kind)),
        };
        let mut present: Vec<_> = Thing::within(level).into_iter().filter(counts).collect();
        dice.shuffle(&mut present);
        dice.shuffle(&mut spare);
        present.iter().skip(bound.most() as usize).for_each(|thing| thing.remove_from(level));
        let wanting = (bound.least() as usize).saturating_sub(present.len());
        spare
            .iter()
            .filter(|thing| counts(thing) && !present.contains(thing))
            .take(wanting)
            .for_each(|thing| thing.add_to(level));
    }
}

/// The same for coins and power-ups. `way` has cells that the hero stands in.
pub(super) fn meet_with_prizes(plan: &ExpeditionPlan, level: &mut Level, way: &[Cell], dice: &mut Dice) {
    const BLOCK_HEIGHT: i32 = 3;
    for need in &plan.requirements {
        let (is_one, new, rows_up, lesser): (fn(Tile) -> bool, _, _, _) = match need.kind {
            Countable::Coin => (|tile| tile == Tile::Coin, Tile::Coin, 0..=2, Tile::Air),
            Countable::PowerUp => (
                |tile| tile.prize() == Some(Prize::Power),
                Tile::PrizePower,
                BLOCK_HEIGHT..=BLOCK_HEIGHT,
                Tile::PrizeCoin,
            ),
            _ => continue,
        };
        let mut present: Vec<_> = level.cells().filter(|cell| is_one(cell.1)).map(|cell| cell.0).collect();
        dice.shuffle(&mut present);
        present.iter().skip(need.bound.most() as usize).for_each(|at| level.set(at.x, at.y, lesser));
        let mut places: Vec<_> = way.iter().flat_map(|at| rows_up.clone().map(|up| at.down(-up))).collect();
        dice.shuffle(&mut places);
        let mut wanting = (need.bound.least() as usize).saturating_sub(present.len());
        for at in places {
            let clear = if new.is_solid() { 2 } else { 0 };
            let is_open = |at: Cell| level.tile(at.x, at.y) == Tile::Air && level.contains(at.x, at.y);
            let is_free = level.devices_near(at.x..=at.x).all(|device| !device.room().contains(at));
            if wanting > 0 && is_free && crate::cell::Area::row(at, 1).grown(clear).cells().all(is_open) {
                level.set(at.x, at.y, new);
                wanting -= 1;
            }
        }
    }
}

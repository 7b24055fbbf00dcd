//! Enemies between two walls: banks on the ground, or the sides of a dip in it.

use super::idea::{Beat, Idea};
use crate::generator::composer::Composer;
use crate::generator::element::{Bank, Shape};
use crate::generator::style::{SHELLED, WALKER};

/// A shell kicked between two walls never stops, which is no fit surprise below this M.
const RICOCHETS_FROM: f64 = 7.0;

pub(in crate::generator) const PENS: Idea = Idea { rehearsal: Some(empty_pen), ..Idea::new("pens", pen) };
pub(in crate::generator) const DIPS: Idea = Idea { rehearsal: Some(empty_dip), ..Idea::new("dips", dip) };

fn without_ricochets(composer: &Composer, beat: Beat) -> Beat {
    let is_unfit = beat.foe == SHELLED && beat.m < RICOCHETS_FROM && composer.style.spec.allows_foe(WALKER);
    Beat { foe: if is_unfit { WALKER } else { beat.foe }, ..beat }
}

fn pen(composer: &mut Composer, beat: Beat) -> f64 {
    let (beat, bank) = (without_ricochets(composer, beat), composer.style.bank);
    let (count, challenge) = beat.herd();
    let left = if bank == Bank::Cannon { Bank::Rock } else { bank };
    let right = if composer.stage > 0 && beat.heat > 2.0 { bank } else { left };
    let (cannon, width) = (i32::from(right == Bank::Cannon), (2 * count + composer.dice.range(1..=2)).max(4));
    composer.lay(Shape::EnemyPitAbove { width, foe: beat.foe, count: (count - cannon).max(1), left, right });
    composer.x += if beat.m < 7.0 { 2 } else { 0 };
    challenge
}

fn dip(composer: &mut Composer, beat: Beat) -> f64 {
    let beat = without_ricochets(composer, beat);
    let (count, challenge) = beat.herd();
    let width = 2 * count + composer.dice.range(2..=3);
    if composer.is_twist() {
        composer.put(1, Shape::CoinArc { lift: 2, count: width - 2, bow: 1 });
    }
    composer.lay(Shape::EnemyPit { width, foe: beat.foe, count });
    composer.x += beat.breath - 1;
    challenge
}

fn empty_pen(composer: &mut Composer, _: Idea) {
    composer.put(2, Shape::CoinArc { lift: 1, count: 2, bow: 0 });
    composer.lay(Shape::EnemyPitAbove { width: 4, foe: WALKER, count: 0, left: Bank::Rock, right: Bank::Rock });
}

pub(super) fn empty_dip(composer: &mut Composer, _: Idea) {
    composer.put(0, Shape::CoinArc { lift: 2, count: 5, bow: 2 });
    composer.x += 1;
    composer.lay(Shape::EnemyPit { width: 3, foe: WALKER, count: 0 });
}

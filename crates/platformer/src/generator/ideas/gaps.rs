//! Holes: in level ground, between terraces, and at the top of stairs.

use super::idea::{Beat, Idea};
use super::pens::empty_dip;
use crate::challenge::gap_challenge;
use crate::generator::composer::Composer;
use crate::generator::element::Shape;
use crate::generator::frame::BASE;

pub(in crate::generator) const GAPS: Idea = Idea {
    rehearsal: Some(empty_dip),
    lone_hazard: Some(|dice| Shape::Hole { width: dice.range(2..=3) }),
    ..Idea::over_holes("gaps", |composer, beat| hole(composer, beat, false))
};
pub(in crate::generator) const TERRACES: Idea =
    Idea { name: "terraces", segment: |composer, beat| hole(composer, beat, beat.heat > 1.2), ..GAPS };
pub(in crate::generator) const LEAPS: Idea = Idea { rehearsal: Some(safe_leap), ..Idea::over_holes("leaps", leap) };

fn hole(composer: &mut Composer, Beat { heat, m, index, breath, .. }: Beat, changes_height: bool) -> f64 {
    let gap = composer.gap(heat, m);
    let mut spent = gap_challenge(gap, 0) + composer.hoverer(composer.is_twist(), gap, heat);
    composer.lay(Shape::Hole { width: gap });
    if changes_height {
        let step = composer.dice.range(1..=2) * if composer.ground + 1 > BASE + 2 + index % 2 { -1 } else { 1 };
        composer.ground += step;
        composer.put(0, Shape::Steps { height: composer.ground, steps: 1, tread: 1 });
        spent += gap_challenge(gap, step.abs()) - gap_challenge(gap, 0);
    }
    spent + composer.yard(heat - spent, breath + 1, true)
}

fn leap(composer: &mut Composer, Beat { heat, m, index, .. }: Beat) -> f64 {
    let (height, gap) = (composer.dice.range(2..=if m < 7.0 { 3 } else { 2 }), composer.gap(heat, m));
    composer.lay(Shape::Staircase { height, rising: true, landing: 1 });
    let spent = gap_challenge(gap, 4) + composer.hoverer(composer.is_twist(), gap, heat);
    composer.lay(Shape::Hole { width: gap });
    if index % 2 == 0 && m < 7.0 {
        composer.lay(Shape::Staircase { height, rising: false, landing: 1 });
    }
    spent + composer.yard(heat - spent, 1, true)
}

fn safe_leap(composer: &mut Composer, _: Idea) {
    composer.lay(Shape::Staircase { height: 2, rising: true, landing: 0 });
    composer.x += 2;
    composer.lay(Shape::Staircase { height: 2, rising: false, landing: 0 });
}

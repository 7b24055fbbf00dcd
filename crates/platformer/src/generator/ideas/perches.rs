//! Platforms over a void.

use super::hills::empty_hill;
use super::idea::{Beat, Idea};
use super::pipes::empty_pipe;
use crate::challenge::gap_challenge;
use crate::generator::composer::Composer;
use crate::generator::element::{Footing, Shape};
use crate::generator::style::WARY;

/// Short platforms at many heights.
pub(in crate::generator) fn perches(footing: Footing) -> Idea {
    Idea {
        name: "perches",
        segment: |composer, beat| perch(composer, beat, false),
        rehearsal: Some(if footing == Footing::Pipe { empty_pipe } else { empty_hill }),
        ..spans(footing)
    }
}

/// Long, level platforms with enemies on them.
pub(in crate::generator) fn spans(footing: Footing) -> Idea {
    Idea {
        rehearsal: Some(empty_hill),
        is_allowed: |spec, idea| {
            !idea.footing.is_some_and(|footing| spec.forbids(Shape::Platform { width: 2, lift: 0, footing }))
        },
        footing: Some(footing),
        ..Idea::over_holes("spans", |composer, beat| perch(composer, beat, true))
    }
}

/// A jump to a platform over a void: to a short one at another height, or to a long one with enemies.
fn perch(composer: &mut Composer, Beat { idea, heat, m, .. }: Beat, long: bool) -> f64 {
    let footing = idea.footing.unwrap_or(Footing::Plank);
    let solid = matches!(footing, Footing::Pillar | Footing::Pipe);
    let top = if composer.style.roof.is_some() || solid { 4 } else { 7 }.min(10 - composer.ground);
    let swing = if long || heat < 1.3 {
        i32::from(composer.stage > 0 || composer.lift == 0)
    } else {
        2 + i32::from(heat > 2.0)
    };
    let lift = composer.dice.range((composer.lift - swing).max(0)..=(composer.lift + swing).min(top));
    let climb = (lift - composer.lift).abs();
    let gap = if long {
        2 + i32::from(heat > 2.2) + i32::from(heat > 3.4)
    } else {
        composer.gap(heat, m).min(6 - (lift - composer.lift).max(0))
    };
    let flier = if composer.is_merciless() { 0.0 } else { composer.hoverer(composer.is_twist(), gap, heat) };
    let mut spent = gap_challenge(gap, climb) + flier;
    composer.void(gap);
    composer.x += gap;
    let guards =
        if composer.style.spec.allows_foe(WARY) && m > 2.5 { ((heat - spent).round() as i32).clamp(0, 3) } else { 0 };
    let width = match footing {
        Footing::Pipe => {
            if guards > 0 || m < 4.0 {
                4
            } else {
                2
            }
        }
        _ if m > 10.0 => (2 * guards).max(2),
        _ if long => (2 * guards + 1).max(composer.dice.range(4..=6) + i32::from(m < 7.0)),
        _ if guards > 0 => 2 * guards + if m > 7.0 { 1 } else { composer.dice.range(2..=3) },
        _ => composer.dice.range(3..=5) + i32::from(m < 3.5) - i32::from(composer.stage > 0 && m > 5.0),
    };
    composer.deck(width, lift, footing);
    for guard in 0..guards.min(width / 2) {
        composer.put(width - 1 - i32::from(width > 2 * guards) - 2 * guard, Shape::Enemy { foe: WARY, lift: lift + 1 });
        spent += 1.0;
    }
    if guards == 0 && composer.dice.chance(0.3) {
        composer.put(0, Shape::CoinArc { lift: lift + 1, count: width, bow: 0 });
    }
    composer.x += width;
    spent + gap_challenge(gap, 2 * (4 - width).max(0)) - gap_challenge(gap, 0)
}

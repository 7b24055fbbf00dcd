//! Cannons.

use super::idea::{Beat, Idea};
use crate::challenge::CANNON;
use crate::generator::composer::Composer;
use crate::generator::element::Shape;

/// One cannon is a whole group at M 2, and no way to begin.
const LEAST_M: f64 = 3.5;

pub(in crate::generator) const BATTERY: Idea = Idea {
    is_allowed: |spec, _| spec.m(0) >= LEAST_M && !spec.forbids(Shape::Cannon { height: 1 }),
    lone_hazard: Some(|dice| Shape::Cannon { height: dice.range(1..=3) }),
    ..Idea::new("battery", cannon)
};

fn cannon(composer: &mut Composer, Beat { heat, index, breath, .. }: Beat) -> f64 {
    let height = 1 + (index + composer.dice.range(0..=1)) % 3;
    composer.lay(Shape::Cannon { height });
    CANNON + composer.yard(heat - CANNON, breath + 1, false)
}

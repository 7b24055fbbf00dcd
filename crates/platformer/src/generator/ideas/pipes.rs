//! Pipes with plants.

use super::idea::{Beat, Idea};
use crate::challenge::{PLANT, gap_challenge};
use crate::generator::composer::Composer;
use crate::generator::element::Shape;

pub(in crate::generator) const PIPES: Idea = Idea {
    rehearsal: Some(empty_pipe),
    is_allowed: |spec, _| !spec.forbids(Shape::Pipe { height: 2, plant: true }),
    lone_hazard: Some(|dice| Shape::Pipe { height: dice.range(2..=4), plant: true }),
    ..Idea::new("pipes", pipe)
};

fn pipe(composer: &mut Composer, Beat { heat, index, breath, .. }: Beat) -> f64 {
    let height = 2 + (index + i32::from(composer.stage) + composer.dice.range(0..=1)) % 3;
    composer.lay(Shape::Pipe { height, plant: true });
    if composer.is_twist() && heat > 2.2 && composer.style.spec.allows_holes() {
        composer.lay(Shape::Hole { width: 2 });
        let spent = PLANT + gap_challenge(2, 2 + height);
        return spent + composer.yard(heat - spent, 2, true);
    }
    PLANT + composer.yard(heat - PLANT, breath, false)
}

pub(super) fn empty_pipe(composer: &mut Composer, _: Idea) {
    composer.lay(Shape::Pipe { height: 2, plant: false });
}

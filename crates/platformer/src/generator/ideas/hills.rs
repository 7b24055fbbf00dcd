//! Enemies that come down from hills.

use super::idea::{Beat, Idea};
use crate::generator::composer::Composer;
use crate::generator::element::Shape;

pub(in crate::generator) const HILLS: Idea = Idea { rehearsal: Some(empty_hill), ..Idea::new("hills", hill) };

fn hill(composer: &mut Composer, beat: Beat) -> f64 {
    let (count, challenge) = beat.herd();
    let height = 2 + (beat.index + composer.dice.range(0..=1)) % 3;
    let width = 2 * count + composer.dice.range(1..=2);
    if composer.stage > 0 && beat.index % 2 == 1 {
        composer.put(2, Shape::Hill { width, height: height + 3 });
        composer.put(2, Shape::CoinArc { lift: height + 4, count: width, bow: 0 });
    }
    composer.lay(Shape::HillWithEnemies { width, height, foe: beat.foe, count });
    composer.x += beat.breath - 1;
    challenge
}

pub(super) fn empty_hill(composer: &mut Composer, _: Idea) {
    composer.put(0, Shape::CoinArc { lift: 4, count: 4, bow: 0 });
    composer.lay(Shape::Hill { width: 4, height: 3 });
}

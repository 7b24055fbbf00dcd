//! Enemies in file, on foot or on the wing.

use super::idea::{Beat, Idea};
use crate::generator::composer::Composer;
use crate::generator::element::Shape;
use crate::generator::style::HOPPER;

/// Up to this M a flock has no wings.
const WINGLESS: f64 = 2.5;

pub(in crate::generator) const MARCH: Idea = Idea::new("march", march);
pub(in crate::generator) const FLOCK: Idea =
    Idea { is_allowed: |spec, _| spec.allows_foe(HOPPER), ..Idea::new("flock", flock) };

fn march(composer: &mut Composer, beat: Beat) -> f64 {
    if composer.stage > 0 && beat.index % 2 == 0 {
        let (count, _) = beat.herd();
        composer.put(-1, Shape::Blocks { width: 2 * count + 1, lift: 4, masonry: composer.style.masonry });
    }
    file(composer, beat)
}

fn flock(composer: &mut Composer, beat: Beat) -> f64 {
    let winged = composer.style.cast.iter().copied().find(|foe| foe.winged).unwrap_or(HOPPER);
    file(composer, Beat { foe: if beat.m > WINGLESS { winged } else { beat.foe }, ..beat })
}

fn file(composer: &mut Composer, beat: Beat) -> f64 {
    let (count, challenge) = beat.herd();
    composer.lay(Shape::EnemyRow { foe: beat.foe, count });
    composer.x += beat.breath;
    if composer.is_twist() || (beat.index % 2 == 1 && composer.dice.chance(0.6)) {
        composer.lay(Shape::Staircase { height: 1 + beat.index % 2, rising: false, landing: 0 });
    }
    composer.x += 1;
    challenge
}

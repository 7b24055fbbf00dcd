//! Enemies under a low roof.

use super::idea::{Beat, Idea};
use crate::Species;
use crate::challenge::foe_challenge;
use crate::generator::composer::Composer;
use crate::generator::element::{Masonry, Shape};
use crate::generator::frame::HEIGHT;

pub(in crate::generator) const TUNNEL: Idea = Idea::new("tunnel", tunnel);

fn tunnel(composer: &mut Composer, Beat { heat, index, foe, breath, .. }: Beat) -> f64 {
    // Under a low roof, what cannot be stomped cannot be passed.
    let foe = if foe.species == Species::Spiked { composer.style.foe(composer.end, 1.0, composer.dice) } else { foe };
    let count = ((heat / (foe_challenge(foe) + 0.25)).round() as i32).clamp(1, 3);
    let (width, room) = (2 * count + breath, if composer.stage == 0 { 5 } else { 4 - index % 2 });
    let roof = match composer.style.roof {
        Some(brick) => Shape::Roof { width: width + 1, depth: HEIGHT - composer.ground - room, brick },
        None => Shape::Blocks { width, lift: room + 1, masonry: Masonry::Bricks },
    };
    composer.put(-1, roof);
    composer.lay(Shape::EnemyRow { foe, count });
    composer.x += breath + if composer.is_twist() { 2 } else { 0 };
    f64::from(count) * foe_challenge(foe) + if room == 3 { f64::from(count) / 2.0 } else { 0.0 }
}

//! The first meeting with one of the papers' enemies: in a sealed vault, and then in segments of its own.

use crate::devices::{Landing, Segment};
use crate::generator::composer::Composer;
use crate::generator::countable::Countable;
use crate::generator::ideas::{BATTERY, Beat, Idea, MARCH, PIPES};
use crate::generator::style::{HOPPER, SHELLED, SPIKED};
use crate::{Enemy, Foe, Tile};

/// The columns of a vault, and the rows of its hollow: for what stays low, and for what hops or rears.
const VAULT: i32 = 8;
const LOW: i32 = 2;
const TALL: i32 = 4;

/// An idea whose every segment has that enemy.
pub(super) fn idea(kind: Countable) -> Idea {
    match kind {
        Countable::Plant => PIPES,
        Countable::Cannon => BATTERY,
        Countable::Winged => Idea::new("winged", |composer, beat| march(composer, beat, HOPPER)),
        Countable::Spiked => Idea::new("spiked", |composer, beat| march(composer, beat, SPIKED)),
        _ => Idea::new("shelled", |composer, beat| march(composer, beat, SHELLED)),
    }
}

fn march(composer: &mut Composer, beat: Beat, foe: Foe) -> f64 {
    (MARCH.segment)(composer, Beat { foe, ..beat })
}

/// Level ground, under which that enemy can be watched.
pub(super) fn rehearsal(kind: Countable) -> Segment {
    let (mut segment, middle) = (Segment::new(Landing::Pillar), VAULT / 2);
    let rows = if matches!(kind, Countable::Plant | Countable::Winged) { TALL } else { LOW };
    segment.vault(VAULT, rows);
    let at = segment.cell(middle, -rows);
    match kind {
        Countable::Plant => _ = segment.block(middle - 1, -rows, [2, 1], Tile::PlantPipe),
        Countable::Cannon => _ = segment.block(VAULT - 2, -rows, [1, 1], Tile::Cannon),
        Countable::Winged => segment.enemies.push(Enemy { at, foe: HOPPER }),
        Countable::Spiked => segment.enemies.push(Enemy { at, foe: SPIKED }),
        _ => segment.enemies.push(Enemy { at, foe: SHELLED }),
    }
    segment.gap(VAULT);
    segment
}

//! What evolution may not put round a device. A hero who is carried or thrown has less choice than one on foot.

use crate::cell::Area;
use crate::devices::Passage;
use crate::{Cell, Device, Enemy, Level, Survey};

/// A thrown hero comes down within about this many columns.
const FLIGHT: i32 = 7;
/// Only one flier may hover within this many columns after a device that throws.
const FLIERS_APART: i32 = 4;

pub(super) fn is_obstructed(level: &Level, survey: &Survey, device: &Device) -> bool {
    let is_over_a_stop = |x: i32| device.stops().iter().any(|stop| stop.columns().contains(&x));
    let is_taken = |at: Cell| level.enemy(at).is_some_and(|foe| !foe.hovers() || is_over_a_stop(at.x));
    let throws = matches!(device.passage(), Some(Passage::Throw(_)));
    device.room().cells().any(|at| level.tile(at.x, at.y).is_floor() || is_taken(at))
        || (throws && is_unfair_throw(level, survey, device))
}

/// Whether it has lost the floor that it stands on, is crowded by fliers, or is a rehearsal that ends among enemies.
fn is_unfair_throw(level: &Level, survey: &Survey, device: &Device) -> bool {
    let (first, end) = (*device.columns().start(), device.columns().end() + 1);
    let fliers = |enemies: &[Enemy]| enemies.iter().filter(|enemy| enemy.foe.hovers()).count();
    !device.stops().into_iter().flat_map(Area::cells).all(|at| level.tile(at.x, at.y).is_floor())
        || fliers(level.enemies_in(first - 1..end + 1)) > 0
        || fliers(level.enemies_in(end..end + FLIERS_APART)) > 1
        || (!survey.is_a_threat(device) && !level.enemies_in(first..end + FLIGHT).is_empty())
}

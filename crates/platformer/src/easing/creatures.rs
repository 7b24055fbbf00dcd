//! Help against enemies, plants and cannons: a gentler form, or none.

use super::Help;
use crate::mending::still;
use crate::{Cell, Foe, Level, Species, Tile};

/// Takes the wings and spikes from the enemy in a cell, if it has any.
pub(super) fn soften(level: &mut Level, at: Cell) -> Option<Help> {
    let foe = level.enemy(at)?;
    level.set_enemy(at, Some(tamed(foe)?));
    Some(if foe.species == Species::Spiked { Help::SpikesGone } else { Help::WingsGone })
}

/// Takes away the enemy, the plant or the cannon that the level has in a cell.
pub(super) fn remove(level: &mut Level, at: Cell) -> Option<Help> {
    let help = match level.enemy(at) {
        Some(_) => Help::EnemyGone,
        None if level.has_plant(at.x, at.y) => Help::PlantGone,
        None if level.tile(at.x, at.y) == Tile::Cannon => Help::CannonSilenced,
        None => return None,
    };
    match help {
        Help::EnemyGone => level.set_enemy(at, None),
        _ => still(level, at),
    }
    Some(help)
}

/// An enemy without its wings and spikes, if it has any. One that hovers has nothing to stand on.
pub(super) fn tamed(foe: Foe) -> Option<Foe> {
    let plain = Foe::plain(if foe.species == Species::Spiked { Species::Walker } else { foe.species });
    (plain != foe && !foe.hovers()).then_some(plain)
}

//! Help against enemies, plants and cannons: gentler forms of each, and a power-up to meet them with.

use std::ops::RangeInclusive;

use super::Help;
use crate::{Cell, Foe, Level, Prize, Species, Survey, Tile};

/// How many columns before a spot a power-up may be put: far enough to catch it in peace.
const POWER_UP_LEAD: RangeInclusive<i32> = 5..=24;
/// A new block is this many rows above the hero's feet, as the generator's are.
const BLOCK_HEIGHT: i32 = 3;
/// And it has open, level ground for this many columns on each side.
const BLOCK_CLEARANCE: i32 = 2;

/// One step of help against whatever the level has in this cell.
pub(super) fn ease(level: &mut Level, at: Cell) -> Option<Help> {
    let help = match level.enemy(at) {
        Some(foe) if tamed(foe).is_some() && foe.species == Species::Spiked => Help::SpikesGone,
        Some(foe) if tamed(foe).is_some() => Help::WingsGone,
        Some(_) => Help::EnemyGone,
        None if level.has_plant(at.x, at.y) => Help::PlantGone,
        None if level.tile(at.x, at.y) == Tile::Cannon => Help::CannonSilenced,
        None => return None,
    };
    match level.enemy(at) {
        Some(foe) => level.set_enemy(at, tamed(foe)),
        None => still(level, at),
    }
    Some(help)
}

/// An enemy without its wings and spikes, if it has any. One that hovers has nothing to stand on.
pub(super) fn tamed(foe: Foe) -> Option<Foe> {
    let plain = Foe::plain(if foe.species == Species::Spiked { Species::Walker } else { foe.species });
    (plain != foe && !foe.hovers()).then_some(plain)
}

/// Leaves an empty pipe where there was a plant, and hard blocks where there was a cannon.
pub(crate) fn still(level: &mut Level, at: Cell) {
    let (columns, body, quiet) = match level.tile(at.x, at.y) {
        Tile::PlantPipe => (2, Tile::PlantPipe, Tile::Pipe),
        Tile::Cannon => (1, Tile::CannonPost, Tile::Hard),
        _ => return,
    };
    for x in at.x..at.x + columns {
        let rows = (at.y..level.height()).take_while(|&y| level.tile(x, y) == body || Cell::new(x, y) == at).count();
        level.fill(x..x + 1, at.y..at.y + rows as i32, quiet);
    }
}

/// Puts a power-up on the way from the respawn to a column, unless one is there already. Says whether it did.
pub(super) fn add_power_up(level: &mut Level, column: i32) -> bool {
    let (survey, way) = (Survey::new(level), level.onward());
    let respawn = level.checkpoint_before(column - way).unwrap_or(level.start);
    let columns = POWER_UP_LEAD.map(|lead| column - way * lead).filter(|x| (x - respawn.x) * way > 0);
    let block = |x: i32| Cell::new(x, survey.row(x) - BLOCK_HEIGHT);
    let has_power = |x: i32| level.column(x).iter().any(|tile| tile.prize() == Some(Prize::Power));
    let has_room = |&at: &Cell| {
        let feet = at.y + BLOCK_HEIGHT;
        let is_open = |x: i32, y: i32| matches!(level.tile(x, y), Tile::Air | Tile::Coin | Tile::Stem);
        let is_level = |x: i32| level.tile(x, feet + 1).is_floor() && (at.y - 1..=feet).all(|y| is_open(x, y));
        at.y > 0
            && (at.x - BLOCK_CLEARANCE..=at.x + BLOCK_CLEARANCE).all(is_level)
            && level.enemies_in(at.x - BLOCK_CLEARANCE..at.x + BLOCK_CLEARANCE + 1).is_empty()
    };
    let Some(at) = columns.clone().map(block).find(has_room).filter(|_| !columns.clone().any(has_power)) else {
        return false;
    };
    level.set(at.x, at.y, Tile::PrizePower);
    true
}

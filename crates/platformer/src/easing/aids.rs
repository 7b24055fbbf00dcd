//! Help that leaves an obstacle as it is: a checkpoint nearer to it, and a power-up to meet it with.

use std::ops::RangeInclusive;

use super::ground::is_free;
use crate::{Cell, Enemy, Level, Prize, Route, Stage, Tile};

/// How many places before a spot a checkpoint may be put: the least leaves room for a run-up.
const CHECKPOINT_LEAD: RangeInclusive<i32> = 6..=40;
/// It must save at least this many places of the walk back.
const LEAST_SAVING: i32 = 16;
/// The way to a note may begin this many places before it, so a checkpoint there could cut it off.
const WAY_TO_A_NOTE: i32 = 24;
/// How many places before a spot a power-up may be put, and how far behind the respawn, where it is still in view.
const POWER_UP_LEAD: RangeInclusive<i32> = 2..=40;
const BEHIND_THE_RESPAWN: i32 = 5;
/// A new block is this many rows above the hero's feet, as the generator's are.
const BLOCK_HEIGHT: i32 = 3;
/// And it has open, level ground for this many columns on each side.
const BLOCK_CLEARANCE: i32 = 2;

/// `spot` is the first place of the spot. Says whether the walk back was long, and there was room for one.
pub(super) fn add_checkpoint(level: &mut Level, route: &Route, spot: i32) -> bool {
    let (stage, respawn) = (Stage::new(level.clone()), route.place(route.respawn_before(level, spot)));
    let is_before_a_note =
        |place: i32| level.notes().any(|note| (0..WAY_TO_A_NOTE).contains(&(route.place(note.at()) - place)));
    let places = CHECKPOINT_LEAD.map(|lead| spot - lead).take_while(|place| place - respawn >= LEAST_SAVING);
    let mut cells = places.filter(|&place| !is_before_a_note(place)).map(|place| route.cell(place));
    let Some(at) = cells.find(|&at| stage.suits_a_checkpoint(at)) else { return false };
    level.set_checkpoints(stage.level().checkpoints().chain([at]));
    true
}

/// Puts a power-up on the way from the respawn to a place, unless one is there already. Says whether it did.
pub(super) fn add_power_up(level: &mut Level, route: &Route, spot: i32) -> bool {
    let respawn = route.place(route.respawn_before(level, spot + BLOCK_CLEARANCE));
    let mut places: Vec<_> = POWER_UP_LEAD.map(|lead| spot - lead).collect();
    places.retain(|place| place - respawn >= -BEHIND_THE_RESPAWN);
    // Ahead of the respawn if it can be, and there as far from the danger as it can be.
    places.sort_by_key(|&place| (place <= respawn, (place - respawn).abs()));
    let block = |&place: &i32| route.cell(place).down(-BLOCK_HEIGHT);
    let has_power =
        level.cells().any(|(at, tile)| tile.prize() == Some(Prize::Power) && places.contains(&route.place(at)));
    let has_room = |&at: &Cell| {
        let feet = at.y + BLOCK_HEIGHT;
        let is_open = |x: i32, y: i32| matches!(level.tile(x, y), Tile::Air | Tile::Coin | Tile::Stem);
        let is_level = |x: i32| level.tile(x, feet + 1).is_safe_floor() && (at.y - 1..=feet).all(|y| is_open(x, y));
        let is_on_another_storey =
            |enemy: &Enemy| level.rules.touch_goal && (enemy.at.y - at.y).abs() > 2 * BLOCK_HEIGHT;
        at.y > 0
            && is_free(level, at)
            && (at.x - BLOCK_CLEARANCE..=at.x + BLOCK_CLEARANCE).all(is_level)
            && level.enemies_in(at.x - BLOCK_CLEARANCE..at.x + BLOCK_CLEARANCE + 1).iter().all(is_on_another_storey)
    };
    let Some(at) = places.iter().map(block).find(has_room).filter(|_| !has_power) else {
        return false;
    };
    level.set(at.x, at.y, Tile::PrizePower);
    true
}

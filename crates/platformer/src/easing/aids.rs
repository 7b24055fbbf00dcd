//! Help that leaves an obstacle as it is: a checkpoint nearer to it, and a power-up to meet it with.

use std::ops::RangeInclusive;

use super::ground::is_free;
use crate::{Cell, Level, Prize, Stage, Survey, Tile};

/// How many columns before a spot a checkpoint may be put: the least leaves room for a run-up.
const CHECKPOINT_LEAD: RangeInclusive<i32> = 6..=40;
/// It must save at least this many columns of the walk back.
const LEAST_SAVING: i32 = 16;
/// The way to a note may begin this many columns before it, so a checkpoint there could cut it off.
const WAY_TO_A_NOTE: i32 = 24;
/// How many columns before a spot a power-up may be put, and how far behind the respawn, where it is still in view.
const POWER_UP_LEAD: RangeInclusive<i32> = 2..=40;
const BEHIND_THE_RESPAWN: i32 = 5;
/// A new block is this many rows above the hero's feet, as the generator's are.
const BLOCK_HEIGHT: i32 = 3;
/// And it has open, level ground for this many columns on each side.
const BLOCK_CLEARANCE: i32 = 2;

/// `column` is the first of the spot. Says whether the walk back was long, and there was a place for one.
pub(super) fn add_checkpoint(level: &mut Level, column: i32) -> bool {
    let (stage, survey, way) = (Stage::new(level.clone()), Survey::new(level), level.onward());
    let respawn = level.checkpoint_before(column).unwrap_or(level.start);
    let is_before_a_note = |x: i32| level.notes().any(|note| (0..WAY_TO_A_NOTE).contains(&((note.at().x - x) * way)));
    let columns = CHECKPOINT_LEAD.map(|lead| column - way * lead).take_while(|x| (x - respawn.x) * way >= LEAST_SAVING);
    let mut places = columns.filter(|&x| !is_before_a_note(x)).map(|x| Cell::new(x, survey.row(x)));
    let Some(at) = places.find(|&at| stage.suits_a_checkpoint(at)) else { return false };
    level.set_checkpoints(stage.level().checkpoints().chain([at]));
    true
}

/// Puts a power-up on the way from the respawn to a column, unless one is there already. Says whether it did.
pub(super) fn add_power_up(level: &mut Level, column: i32) -> bool {
    let (survey, way) = (Survey::new(level), level.onward());
    let respawn = level.checkpoint_before(column + way * BLOCK_CLEARANCE).unwrap_or(level.start);
    let from_respawn = |x: i32| (x - respawn.x) * way;
    let mut columns: Vec<_> = POWER_UP_LEAD.map(|lead| column - way * lead).collect();
    columns.retain(|&x| from_respawn(x) >= -BEHIND_THE_RESPAWN);
    // Ahead of the respawn if it can be, and there as far from the danger as it can be.
    columns.sort_by_key(|&x| (from_respawn(x) <= 0, from_respawn(x).abs()));
    let block = |&x: &i32| Cell::new(x, survey.row(x) - BLOCK_HEIGHT);
    let has_power = |&x: &i32| level.column(x).iter().any(|tile| tile.prize() == Some(Prize::Power));
    let has_room = |&at: &Cell| {
        let feet = at.y + BLOCK_HEIGHT;
        let is_open = |x: i32, y: i32| matches!(level.tile(x, y), Tile::Air | Tile::Coin | Tile::Stem);
        let is_level = |x: i32| level.tile(x, feet + 1).is_floor() && (at.y - 1..=feet).all(|y| is_open(x, y));
        at.y > 0
            && is_free(level, at)
            && (at.x - BLOCK_CLEARANCE..=at.x + BLOCK_CLEARANCE).all(is_level)
            && level.enemies_in(at.x - BLOCK_CLEARANCE..at.x + BLOCK_CLEARANCE + 1).is_empty()
    };
    let Some(at) = columns.iter().map(block).find(has_room).filter(|_| !columns.iter().any(has_power)) else {
        return false;
    };
    level.set(at.x, at.y, Tile::PrizePower);
    true
}

//! A trail of coins along the way that a level's proof takes.

use std::ops::Range;

use crate::generator::generated::Generated;
use crate::{ProvenLevel, Stage, Tile};

/// A trail is so many columns of coins, and then so many without.
const DASH: i32 = 6;
const SPACE: i32 = 2;
/// It keeps so many columns from the start and from the goal.
const CLEARANCE: i32 = 3;

/// The same level with the coins. Both proofs are replayed, and if either no longer holds it goes without.
pub(super) fn with_trail(made: Generated, columns: Range<i32>) -> Generated {
    if columns.is_empty() {
        return made;
    }
    let mut level = made.proven.level().clone();
    let (mut next, end) = (columns.start.max(level.start.x + CLEARANCE), columns.end.min(level.goal.x - CLEARANCE));
    for feet in made.proven.path() {
        let at = feet.cell();
        if !(next..end).contains(&at.x) {
            continue;
        }
        next = at.x + 1;
        let is_free = level.contains(at.x, at.y)
            && level.tile(at.x, at.y) == Tile::Air
            && level.enemy(at).is_none()
            && level.device(at).is_none();
        if is_free && at.x % (DASH + SPACE) >= SPACE {
            level.set(at.x, at.y, Tile::Coin);
        }
    }
    let stage = Stage::new(level);
    let replay = |proof: &crate::Proof| ProvenLevel::new(stage.clone(), proof.clone());
    let stays_complete = made.complete.as_ref().is_none_or(|proof| replay(proof).is_some_and(|it| it.is_complete()));
    match replay(made.proven.proof()).filter(|_| stays_complete) {
        Some(proven) => Generated { proven, ..made },
        None => made,
    }
}

//! The challenge metric (eq. 2 of the rhythm-group paper) of single jumps and enemies.
//!
//! One plain enemy on open ground, or a two-tile hole between wide platforms, is 1.

use crate::movement::{CLIMB, COMFORTABLE_GAP, running_reach};
use crate::terrain::{Jump, Terrain};
use crate::{Foe, Species, Tile};

/// The paper's fp max: a platform this long is as good as an endless one.
pub(crate) const FOOTPRINT: i32 = 4;
/// What a tile of height, or of missing footprint, counts beside a tile of gap.
const SECONDARY: f64 = 0.5;
// The weights follow the simulated average player's deaths at each kind of hazard; see docs/methods.md.
/// Every jump over a pit, and each tile of eq. 2 in it.
const JUMP: (f64, f64) = (0.75, 0.125);
/// Added for each tile of gap beyond a comfortable one, where a walk stops being enough.
const STRETCH: f64 = 1.0;
/// What an enemy gains by wings, and by spikes.
const WINGS: f64 = 0.75;
const SPIKES: f64 = 0.5;
pub(crate) const PLANT: f64 = 0.75;
pub(crate) const CANNON: f64 = 2.0;
/// How fast anxiety falls: by this much challenge a column.
pub const ANXIETY_DECAY: f64 = 0.1;

/// Eq. 2. A jump that costs nothing to miss holds no challenge. The columns that the hero's moves add to its reach
/// come off a gap, as far as a comfortable one.
pub(crate) fn jump_challenge(terrain: &Terrain, jump: Jump) -> f64 {
    let missing = |surface: usize| (FOOTPRINT - terrain.surfaces[surface].length()).max(0);
    let (mut gap, mut rows) = (jump.gap(), jump.rise().abs());
    if !terrain.movement.moves.is_empty() {
        let gained = terrain.movement.reach(jump.rise()) - running_reach(jump.rise());
        (gap, rows) = ((gap - gained).max(gap.min(COMFORTABLE_GAP)), rows.min(CLIMB));
    }
    if jump.deadly { gap_challenge(gap, rows + missing(jump.from) + missing(jump.to)) } else { 0.0 }
}

/// The challenge of each cell of the route that is in some ground, or for spikes beside it. None of it but the spikes
/// kills, so these are what is thought fair to a person for the time and the care that they take.
pub(crate) fn ground_challenge(tile: Tile) -> f64 {
    match tile {
        Tile::Spikes => 0.2,
        Tile::FalseWall | Tile::Cracked | Tile::Crate | Tile::Brick => 0.1,
        _ if tile.flow().is_some_and(|flow| flow != (0, 0)) => 0.08,
        _ if tile.is_climbable() => 0.05,
        _ => 0.03,
    }
}

/// The challenge of a gap, with this many tiles of height and of missing footprint.
pub(crate) fn gap_challenge(gap: i32, secondary: i32) -> f64 {
    JUMP.0
        + JUMP.1 * (f64::from(gap) + SECONDARY * f64::from(secondary))
        + STRETCH * f64::from((gap - COMFORTABLE_GAP).max(0))
}

/// The challenge of an enemy on open ground. One that hovers in place is no worse than one that walks.
pub(crate) fn foe_challenge(foe: Foe) -> f64 {
    1.0 + if foe.species == Species::Spiked { SPIKES } else { 0.0 }
        + if foe.winged && !foe.hovers() { WINGS } else { 0.0 }
}

/// What an enemy gains by standing on a surface so short that there is little room to meet it.
pub(crate) fn narrowness(length: i32) -> f64 {
    f64::from((FOOTPRINT + 1 - length).max(0)) * SECONDARY * JUMP.1
}

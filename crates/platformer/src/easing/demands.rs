//! Help where the route asks for a move or for some ground, and help against spikes.

use rustc_hash::FxHashSet;

use super::Help;
use crate::ledges::add_ledge;
use crate::{Cell, Demand, Level, Need, Route, Tile};

/// One step changes at most so many cells of a current, a false wall or a bed of spikes.
const LARGEST_PATCH: usize = 48;
/// Softening blunts one spike in so many, from the one that killed.
const SPIKES_FOR_A_LOSS: usize = 3;
/// A ledge goes halfway along a flight of at least so many cells.
const SHORTEST_FLIGHT: usize = 3;

/// A step that leaves the demand, in a gentler form.
pub(super) fn soften(level: &mut Level, route: &Route, demand: Demand) -> Option<Help> {
    match level.tile(demand.at.x, demand.at.y) {
        Tile::Spikes => blunt_some(level, demand.at),
        Tile::FalseWall => replace_patch(level, demand.at, Tile::Air, 2).then_some(Help::OpeningShown),
        tile if tile.is_water() => calm(level, demand.at),
        tile if tile.is_solid() => None,
        _ => add_a_rest(level, route, demand.at).then_some(Help::Foothold),
    }
}

/// Takes away what is in the way.
pub(super) fn remove(level: &mut Level, at: Cell) -> Option<Help> {
    match level.tile(at.x, at.y) {
        Tile::Spikes => replace_patch(level, at, Tile::Hard, LARGEST_PATCH).then_some(Help::SpikesBlunted),
        Tile::Cracked | Tile::Brick | Tile::Crate | Tile::FalseWall => {
            replace_patch(level, at, Tile::Air, LARGEST_PATCH).then_some(Help::WayOpened)
        }
        _ => None,
    }
}

/// The gentler form that evolution may choose away from where the player failed, if a demand has one.
pub(super) fn can_be_calmed(need: Need) -> bool {
    matches!(need, Need::Ground(tile) if tile == Tile::Spikes || tile.flow().is_some_and(|flow| flow != (0, 0)))
}

pub(super) fn calm(level: &mut Level, at: Cell) -> Option<Help> {
    match level.tile(at.x, at.y) {
        Tile::Spikes => blunt_some(level, at),
        tile if can_be_calmed(Need::Ground(tile)) => {
            replace_patch(level, at, Tile::Water, LARGEST_PATCH).then_some(Help::CurrentCalmed)
        }
        _ => None,
    }
}

/// It leaves some.
fn blunt_some(level: &mut Level, at: Cell) -> Option<Help> {
    let count = patch(level, at, LARGEST_PATCH).len();
    (count > 1 && replace_patch(level, at, Tile::Hard, count.div_ceil(SPIKES_FOR_A_LOSS))).then_some(Help::FewerSpikes)
}

/// A cell, and up to so many in all of those with the same tile that it touches, nearest first.
fn patch(level: &Level, at: Cell, most: usize) -> Vec<Cell> {
    let (tile, mut cells, mut known) = (level.tile(at.x, at.y), vec![at], FxHashSet::from_iter([at]));
    let mut next = 0;
    while next < cells.len() && cells.len() < most {
        let is_alike = |at: &Cell| level.contains(at.x, at.y) && level.tile(at.x, at.y) == tile;
        cells.extend(cells[next].neighbours().into_iter().filter(|at| is_alike(at) && known.insert(*at)));
        next += 1;
    }
    cells.truncate(most);
    cells
}

fn replace_patch(level: &mut Level, at: Cell, by: Tile, most: usize) -> bool {
    patch(level, at, most).into_iter().for_each(|at| level.set(at.x, at.y, by));
    level.contains(at.x, at.y)
}

/// A ledge halfway along the next stretch of the route that has no floor. Says whether there was a place for one. None
/// goes where the route drops, since a ledge cannot be passed from above.
pub(super) fn add_a_rest(level: &mut Level, route: &Route, from: Cell) -> bool {
    let nearest = (0..route.cells.len()).min_by_key(|&index| route.cells[index].steps_to(from)).unwrap_or(0);
    let is_borne = |at: &Cell| level.tile(at.x, at.y + 1).is_safe_floor() || level.tile(at.x, at.y).is_water();
    let stretches = route.cells[nearest..].split(is_borne);
    let Some(flight) = stretches.take(LARGEST_PATCH / 4).find(|flight| flight.len() >= SHORTEST_FLIGHT) else {
        return false;
    };
    let mut middle_first: Vec<_> = (0..flight.len()).collect();
    middle_first.sort_by_key(|index| index.abs_diff(flight.len() / 2));
    let is_dropping = |index: usize| flight.get(index + 1).is_some_and(|next| next.y > flight[index].y);
    // What is climbed gets its ledge at the side.
    let beside = |at: Cell| [0, -1, 1].map(|across| Cell::new(at.x + across, at.y + 1));
    let sides = |at: Cell| if level.tile(at.x, at.y + 1).is_climbable() { 3 } else { 1 };
    let rests = middle_first.into_iter().filter(|&index| !is_dropping(index)).map(|index| flight[index]);
    let places: Vec<_> = rests.flat_map(|at| beside(at).into_iter().take(sides(at))).collect();
    places.into_iter().any(|at| add_ledge(level, at))
}

//! Telling where a level is played from its roof and its scenery, for a start that has to be guessed.

use rustc_hash::FxHashSet;

use crate::movement::CLIMB;
use crate::{Cell, Level, Tile};

/// A start is moved by at most so many columns.
const SCREEN: i32 = 16;
/// A roof covers this share of so many columns from the start, and lies within so many rows of the start's floor.
const ROOFED_SHARE: f64 = 0.6;
const ROOF_COLUMNS: i32 = 40;
const ROOF_UNEVENNESS: i32 = 2;
/// A pocket in scenery has at most so many cells, or so many rows; and a slot so many columns.
const POCKET_CELLS: usize = 30;
const POCKET_ROWS: i32 = 2;
const SLOT_COLUMNS: i32 = 2;
/// What is wider than one in so many of the level's columns is a part of its way, and no scenery.
const SCENERY_PARTS: i32 = 4;

/// Why the first place to stand is not where play begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outside {
    OnTheRoof,
    InScenery,
}

/// Where play begins, if that is not at the first place to stand.
pub(super) fn better_start(level: &Level, first: Cell) -> Option<(Outside, Cell)> {
    let columns = first.x..(first.x + SCREEN).min(level.width() - 1);
    let is_open = |at: &Cell| !is_in_scenery(level, *at);
    if is_on_a_roof(level, first) {
        let mut under = columns.flat_map(|x| places_to_stand(level, x)).filter(|at| at.y > first.y + ROOF_UNEVENNESS);
        return under.find(is_open).map(|at| (Outside::OnTheRoof, at));
    } else if is_open(&first) {
        return None;
    }
    let is_solid = |x: i32| level.tile(x, first.y).is_solid();
    let beyond_walls = columns.clone().filter(|&x| !is_solid(x) && is_solid(x - 1));
    let level_with_it = beyond_walls.filter_map(|x| level.landing_place(Cell::new(x, first.y)));
    let others = columns.flat_map(|x| places_to_stand(level, x));
    let start = level_with_it.chain(others).find(|at| is_open(at) && !is_on_a_roof(level, *at));
    start.map(|at| (Outside::InScenery, at))
}

/// From the lowest up.
fn places_to_stand(level: &Level, x: i32) -> impl Iterator<Item = Cell> {
    let stands = move |&y: &i32| !level.tile(x, y).is_solid() && level.tile(x, y + 1).is_floor();
    (0..level.height()).rev().filter(stands).map(move |y| Cell::new(x, y))
}

/// Whether its floor runs on over another floor, and the things to meet are under it.
pub(super) fn is_on_a_roof(level: &Level, place: Cell) -> bool {
    let roof = place.y + 1;
    let columns = place.x..(place.x + ROOF_COLUMNS).min(level.width());
    let is_roofed = |&x: &i32| {
        let top = (0..level.height()).find(|&y| level.tile(x, y).is_solid());
        let is_hollow = || (roof + 2..level.height()).any(|y| (y - 1..=y).all(|y| !level.tile(x, y).is_solid()));
        top.is_some_and(|top| (top - roof).abs() <= ROOF_UNEVENNESS) && is_hollow()
    };
    let is_floored = |&x: &i32| level.standing_place(x).is_some_and(|at| at.y > roof + 1);
    let roofed = columns.clone().filter(is_roofed);
    if (roofed.clone().count() as f64) < ROOFED_SHARE * columns.len() as f64
        || 2 * roofed.clone().filter(is_floored).count() < roofed.count()
    {
        return false;
    }
    let is_a_thing = |tile: Tile| tile == Tile::Coin || tile.prize().is_some();
    let things = level.cells().filter(|&(_, tile)| is_a_thing(tile)).map(|(at, _)| at);
    let things = things.chain(level.enemies().iter().map(|enemy| enemy.at));
    let (above, below): (Vec<_>, Vec<_>) = things.partition(|at| at.y < roof);
    above.len() < below.len() || (above.is_empty() && 2 * roof < level.height())
}

/// Whether it is in a small pocket, or at the bottom of a slot that no jump gets out of.
fn is_in_scenery(level: &Level, place: Cell) -> bool {
    let widest = (level.width() / SCENERY_PARTS).min(2 * SCREEN);
    let is_a_pocket = |cells: Vec<Cell>| cells.len() <= POCKET_CELLS || span(&cells, |at| at.y) <= POCKET_ROWS;
    let is_a_slot = |cells: Vec<Cell>| {
        let has_a_step = cells.iter().any(|at| at.y < place.y && level.tile(at.x, at.y + 1).is_floor());
        span(&cells, |at| at.x) <= SLOT_COLUMNS && !has_a_step
    };
    space_round(level, place, -1, widest).is_some_and(is_a_pocket)
        || space_round(level, place, place.y - CLIMB, widest).is_some_and(is_a_slot)
}

fn span(cells: &[Cell], along: fn(&Cell) -> i32) -> i32 {
    let places = cells.iter().map(along);
    places.clone().max().zip(places.min()).map_or(0, |(most, least)| most - least + 1)
}

/// The open cells that are joined to one, up to some row; none if they reach so many columns from it.
pub(super) fn space_round(level: &Level, place: Cell, top: i32, columns: i32) -> Option<Vec<Cell>> {
    let (mut seen, mut open) = (FxHashSet::from_iter([place]), vec![place]);
    while let Some(at) = open.pop() {
        if (at.x - place.x).abs() >= columns {
            return None;
        }
        let beside = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(x, y)| at.shifted(Cell::new(x, y)));
        let is_open =
            |at: &Cell| level.contains(at.x, at.y.max(0)) && at.y >= top && !level.tile(at.x, at.y).is_solid();
        open.extend(beside.into_iter().filter(|at| is_open(at) && seen.insert(*at)));
    }
    Some(seen.into_iter().collect())
}

//! Telling where a level is played from its roof and its scenery, for a start that has to be guessed.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use crate::movement::CLIMB;
use crate::{Cell, Level, Tile};

/// A start is moved by at most so many columns.
const SCREEN: i32 = 16;
/// A roof covers this share of so many columns from the start, and lies within so many rows of the start's floor.
const ROOFED_SHARE: f64 = 0.6;
const ROOF_COLUMNS: i32 = 40;
const ROOF_UNEVENNESS: i32 = 2;
/// A floor in the top one of so many parts of a level leaves no room to play on it.
const ROOF_PARTS: i32 = 4;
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
    InACellar,
    InScenery,
}

/// Where play begins, beside the first place to stand.
#[derive(Default)]
pub(super) struct Beginning {
    pub better: Option<(Outside, Cell)>,
    /// A start on another storey that is nearly as likely as the one chosen.
    pub rival: Option<Cell>,
}

pub(super) fn beginning(level: &Level, first: Cell) -> Beginning {
    let columns = first.x..(first.x + SCREEN).min(level.width() - 1);
    let is_open = |at: &Cell| !is_in_scenery(level, *at);
    if is_on_a_roof(level, first) {
        let mut under = columns.flat_map(|x| places_to_stand(level, x));
        let lower = under.find(|at| at.y > first.y + ROOF_UNEVENNESS && is_open(at));
        return lower.map_or(Beginning::default(), |lower| of_two_storeys(level, [first, lower], first));
    } else if is_open(&first) {
        let surface =
            places_to_stand(level, first.x).last().filter(|&top| top != first && !is_near_the_top(level, top));
        if let Some(surface) = surface.filter(|_| is_in_a_cavity(level, first)) {
            return Beginning { better: Some((Outside::InScenery, surface)), rival: None };
        }
        let upper = places_to_stand(level, first.x).skip(1).find(|&at| is_on_a_roof(level, at));
        let upper = upper.filter(|&upper| are_apart(level, [upper, first]));
        return upper.map_or(Beginning::default(), |upper| of_two_storeys(level, [upper, first], first));
    }
    let columns = first.x..=first.x + SCREEN.min(level.width() / SCENERY_PARTS);
    let is_solid = |x: i32| level.tile(x, first.y).is_solid();
    let beyond_walls = columns.clone().filter(|&x| !is_solid(x) && is_solid(x - 1));
    let level_with_it = beyond_walls.filter_map(|x| level.landing_place(Cell::new(x, first.y)));
    let others = columns.flat_map(|x| places_to_stand(level, x));
    let is_a_start = |at: &Cell| {
        at.x < level.width() - 1 && is_open(at) && !(is_near_the_top(level, *at) && is_on_a_roof(level, *at))
    };
    Beginning { better: level_with_it.chain(others).find(is_a_start).map(|at| (Outside::InScenery, at)), rival: None }
}

/// A floor near the top of the picture is a roof. Of two others, play is on the one with more things to meet.
fn of_two_storeys(level: &Level, [upper, lower]: [Cell; 2], first: Cell) -> Beginning {
    let is_a_thing = |tile: Tile| tile == Tile::Coin || tile.prize().is_some();
    let things = level.cells().filter(|&(_, tile)| is_a_thing(tile)).map(|(at, _)| at);
    let things = things.chain(level.enemies().iter().map(|enemy| enemy.at));
    let (above, below): (Vec<_>, Vec<_>) = things.partition(|at| at.y <= upper.y);
    let is_a_roof = is_near_the_top(level, upper);
    let start = match above.len().cmp(&below.len()) {
        _ if is_a_roof => lower,
        Ordering::Less => lower,
        Ordering::Greater => upper,
        Ordering::Equal if 2 * (upper.y + 1) < level.height() => lower,
        Ordering::Equal => first,
    };
    let (why, other) = if start == lower { (Outside::OnTheRoof, upper) } else { (Outside::InACellar, lower) };
    let is_in_doubt = !is_a_roof && (are_apart(level, [upper, lower]) || start == upper);
    Beginning { better: (start != first).then_some((why, start)), rival: is_in_doubt.then_some(other) }
}

fn is_near_the_top(level: &Level, place: Cell) -> bool {
    ROOF_PARTS * (place.y + 1) <= level.height()
}

/// Whether an unbroken floor parts two places, for as far as a roof is looked at.
fn are_apart(level: &Level, [upper, lower]: [Cell; 2]) -> bool {
    let is_parted = |x: i32| (upper.y + 1..=lower.y).any(|y| level.tile(x, y).is_solid());
    (upper.x..(upper.x + ROOF_COLUMNS).min(level.width())).all(is_parted)
}

/// From the lowest up.
fn places_to_stand(level: &Level, x: i32) -> impl Iterator<Item = Cell> {
    let stands = move |&y: &i32| !level.tile(x, y).is_solid() && level.tile(x, y + 1).is_floor();
    (0..level.height()).rev().filter(stands).map(move |y| Cell::new(x, y))
}

/// Whether its floor runs on over another floor.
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
    roofed.clone().count() as f64 >= ROOFED_SHARE * columns.len() as f64
        && 2 * roofed.clone().filter(is_floored).count() >= roofed.count()
}

/// Whether it is in a small pocket, or at the bottom of a slot that no jump gets out of.
pub(super) fn is_in_scenery(level: &Level, place: Cell) -> bool {
    let widest = (level.width() / SCENERY_PARTS).min(2 * SCREEN);
    let is_a_pocket = |cells: Vec<Cell>| cells.len() <= POCKET_CELLS || span(&cells, |at| at.y) <= POCKET_ROWS;
    let is_a_slot = |cells: Vec<Cell>| {
        let has_a_step = cells.iter().any(|at| at.y < place.y && level.tile(at.x, at.y + 1).is_floor());
        // A pipe or a cannon is an obstacle, however near the edge it stands.
        let is_an_obstacle = |tile: Tile| tile.is_pipe() || matches!(tile, Tile::Cannon | Tile::CannonPost);
        let faces_an_obstacle = cells.iter().any(|at| is_an_obstacle(level.tile(at.x + 1, at.y)));
        span(&cells, |at| at.x) <= SLOT_COLUMNS && !has_a_step && !faces_an_obstacle
    };
    space_round(level, place, -1, widest).is_some_and(is_a_pocket)
        || space_round(level, place, place.y - CLIMB, widest).is_some_and(is_a_slot)
}

/// Whether it is in a sealed space that holds nothing, and ends in the first half of the level.
fn is_in_a_cavity(level: &Level, place: Cell) -> bool {
    let is_bare = |at: &Cell| at.y >= 0 && level.tile(at.x, at.y) == Tile::Air && level.enemy(*at).is_none();
    space_round(level, place, -1, ROOF_COLUMNS.min(level.width() / 2)).is_some_and(|cells| cells.iter().all(is_bare))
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

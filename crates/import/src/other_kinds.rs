//! Telling what only reads as a platformer level: a graph as a table of numbers, or a map seen from above.

use std::collections::BTreeSet;

use serde_json::{Map, Value};
use upbeat_platformer::{Enemy, Legend, Level, Tile};

use super::grids::Grid;

const EDGES: &str = "this seems to be a graph, as a list of edges, and not a side-on level; graphs are read from DOT";
const MATRIX: &str =
    "this seems to be a graph, as a matrix of edges, and not a side-on level; graphs are read from DOT";
const NEIGHBOURS: &str =
    "this seems to be a graph, as lists of neighbours, and not a side-on level; graphs are read from DOT";
const FROM_ABOVE: &str = "this does not look like a side-on level: it has walls every way and no sky, as a maze or a map \
                          seen from above has";
const ALL_WALL: &str = "this does not look like a side-on level: most of it is solid, so it may be a maze or a map seen \
                        from above, or numbered in another way";

/// An object with a list under one of these keys is a graph.
const EDGE_KEYS: [&str; 8] =
    ["edges", "links", "passages", "connections", "corridors", "adjacency", "edge_list", "edge_index"];
/// Less than this many rows or columns tell nothing.
const FEWEST_NODES: usize = 3;
const SMALLEST_MAP: i32 = 5;
/// A map is at most so many times as wide as it is high.
const WIDEST_MAP: i32 = 4;
/// So many open rows at the top are a sky.
const SKY_ROWS: i32 = 2;
/// In a map, the upper half has at least this share of the lower half's walls, and upright faces are at least this
/// share of the flat ones. A side-on level is heavy at the bottom, and made of floors.
const EVENNESS: f64 = 0.45;
/// A map has at least so many upright faces for each cell. With so many flat ones, there is no room to jump.
const FEWEST_FACES: f64 = 0.04;
const CRAMPED_FACES: f64 = 0.45;
/// A maze has so many faces of either kind for each cell.
const MAZE_FACES: f64 = 0.7;
const MOSTLY: f64 = 2.0 / 3.0;

pub(super) fn graph_in_object(fields: &Map<String, Value>) -> Option<&'static str> {
    let is_edges = |(key, value): (&String, &Value)| {
        EDGE_KEYS.contains(&&*key.to_lowercase()) && (value.is_array() || value.is_object())
    };
    fields.iter().any(is_edges).then_some(EDGES)
}

/// Pairs of words, such as `["start", "key"]`.
pub(super) fn graph_in_list(rows: &[Value]) -> Option<&'static str> {
    let is_a_word = |end: &Value| end.as_str().is_some_and(|word| word.chars().any(char::is_alphanumeric));
    let is_an_edge = |row: &Value| match row {
        Value::Array(ends) => ends.len() == 2 && ends[0] != ends[1] && ends.iter().all(is_a_word),
        Value::Object(fields) => {
            [["source", "target"], ["from", "to"]].iter().any(|ends| ends.iter().all(|&end| fields.contains_key(end)))
        }
        _ => false,
    };
    rows.iter().all(is_an_edge).then_some(EDGES)
}

pub(super) fn graph_in(Grid(rows): &Grid) -> Option<&'static str> {
    let (height, width) = (rows.len(), rows.first()?.len());
    if rows.iter().any(|row| row.len() != width) {
        let lists_others = |(node, row): (usize, &Vec<f32>)| {
            let others: BTreeSet<_> = row.iter().map(|other| other.to_bits()).collect();
            others.len() == row.len() && row.iter().all(|&other| other != node as f32 && other < height as f32)
        };
        return (height >= FEWEST_NODES && rows.iter().enumerate().all(lists_others)).then_some(NEIGHBOURS);
    }
    // A third column has the edges' weights, or their locks.
    let in_rows =
        (width == 2 || width == 3 && height >= FEWEST_NODES) && are_edges(rows.iter().map(|row| (row[0], row[1])));
    let in_columns =
        height == 2 && width >= FEWEST_NODES && are_edges(rows[0].iter().copied().zip(rows[1].iter().copied()));
    let is_a_matrix = height == width
        && height >= FEWEST_NODES
        && (0..height)
            .all(|node| rows[node][node] == 0.0 && (0..node).all(|other| rows[node][other] == rows[other][node]))
        && rows.iter().all(|row| row.iter().any(|&edge| edge != 0.0));
    (in_rows || in_columns).then_some(EDGES).or(is_a_matrix.then_some(MATRIX))
}

/// Whether no pair joins a node to itself, and few come twice.
fn are_edges(pairs: impl Iterator<Item = (f32, f32)>) -> bool {
    let pairs: Vec<_> = pairs.map(|(from, to)| (from.to_bits(), to.to_bits())).collect();
    let different = pairs.iter().collect::<BTreeSet<_>>().len();
    pairs.iter().all(|(from, to)| from != to) && different > 1 && different as f64 > MOSTLY * pairs.len() as f64
}

/// Like [`map_in`], for a level that came as numbers.
pub(super) fn map_in_numbers(level: &Level, legend: &Legend) -> Option<&'static str> {
    let solid = level.cells().filter(|(_, tile)| tile.is_solid()).count() as f64;
    let is_all_wall = !legend.has_numbers() && solid > MOSTLY * f64::from(level.width() * level.height());
    map_in(level, false).or((is_all_wall && has_the_shape_of_a_map(level)).then_some(ALL_WALL))
}

fn has_the_shape_of_a_map(level: &Level) -> bool {
    level.width().min(level.height()) >= SMALLEST_MAP && level.width() <= WIDEST_MAP * level.height()
}

/// Whether its walls show no up and down. Its outermost tiles are left out, since either kind may have a frame.
/// Only a true maze is taken for a map however wide it is, or if it `is_marked` as a platformer.
pub(super) fn map_in(level: &Level, is_marked: bool) -> Option<&'static str> {
    let is_side_on = |tile: Tile| tile.is_pipe() || matches!(tile, Tile::Ledge | Tile::Stem | Tile::CannonPost);
    let has_a_sky = level.cells().all(|(at, tile)| at.y >= SKY_ROWS || !tile.is_solid());
    if level.width().min(level.height()) < SMALLEST_MAP || has_a_sky || level.cells().any(|(_, tile)| is_side_on(tile))
    {
        return None;
    }
    let (right, bottom) = (level.width() - 2, level.height() - 2);
    let is_solid = |x, y| level.tile(x, y).is_solid();
    let count = |test: &dyn Fn(i32, i32) -> bool| {
        (1..=right).flat_map(|x| (1..=bottom).map(move |y| (x, y))).filter(|&(x, y)| test(x, y)).count() as f64
    };
    let upright = count(&|x, y| x < right && is_solid(x, y) != is_solid(x + 1, y));
    let flat = count(&|x, y| y < bottom && is_solid(x, y) != is_solid(x, y + 1));
    let half = |is_upper: bool| {
        let is_in_it = |y: i32| if is_upper { 2 * y < level.height() - 1 } else { 2 * y > level.height() - 1 };
        level.cells().filter(|(at, tile)| is_in_it(at.y) && tile.is_solid()).count() as f64
    };
    let cells = f64::from(right * bottom);
    let has_walls_every_way = upright >= (EVENNESS * flat).max(FEWEST_FACES * cells) || flat >= CRAMPED_FACES * cells;
    let is_a_maze = upright + flat >= MAZE_FACES * cells;
    let is_filled = |y: i32| (1..=right).filter(|&x| is_solid(x, y)).count() as f64 > MOSTLY * f64::from(right);
    let stands = |enemy: &Enemy| is_solid(enemy.at.x, enemy.at.y + 1);
    let has_a_floor =
        is_filled(bottom) && (!is_filled(1) || !level.enemies().is_empty() && level.enemies().iter().all(stands));
    let may_be_a_map = is_a_maze || (has_the_shape_of_a_map(level) && !is_marked && !has_a_floor);
    (may_be_a_map && half(true) >= EVENNESS * half(false) && has_walls_every_way).then_some(FROM_ABOVE)
}

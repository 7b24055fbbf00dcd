//! Lays any mission out on a grid of rooms, with as few corridors as it can, and stairs as a last resort.

use std::collections::{BTreeMap, VecDeque};

use upbeat_evolve::Dice;

use super::furnish::FloorPlan;
use crate::mission::Adjacency;
use crate::{Cell, Door, Lock, Mission, Node, Room, Side, Theme};

/// The tiles of one room of the grid.
pub(crate) const ROOM: Cell = Cell::new(19, 13);
/// The most corridor rooms that one edge may take.
const LONGEST_CORRIDOR: usize = 3;
/// Stairs are as bad as this many corridor rooms.
const STAIRS_COST: i32 = 4;
/// Layouts to try, shared out over the size of the mission.
const EFFORT: usize = 2400;

/// A room to be: its purpose, and the mission's node that it belongs to.
type Place = (Node, Option<usize>);

/// One try at a layout.
#[derive(Default)]
struct Placement {
    /// The grid cell of each place, and then of each corridor room.
    cells: Vec<Cell>,
    taken: BTreeMap<Cell, usize>,
    joins: Vec<(usize, usize)>,
    stairs: Vec<(usize, usize)>,
    /// For each edge: whether it is stairs, and the place of those or of its first join in their list.
    firsts: Vec<(bool, usize)>,
}

pub(super) fn lay_out(mission: &Mission, theme: Theme, dice: &mut Dice) -> FloorPlan {
    let (plan, _) = lay_out_graph(mission.nodes(), mission.edges(), theme, dice);
    FloorPlan { end: mission.end(), mission: Some(mission.clone()), ..plan }
}

/// A plan with no mission, whose first rooms are the nodes. With it comes the first door of each edge, whose first end
/// is towards the edge's first node.
pub(super) fn lay_out_graph(
    nodes: &[Node],
    edges: &[(usize, usize)],
    theme: Theme,
    dice: &mut Dice,
) -> (FloorPlan, Vec<usize>) {
    let (mut places, edges) = with_annexes(nodes, edges);
    let adjacency = Adjacency::new(places.len(), edges.iter().copied());
    let drafts =
        (0..(EFFORT / (places.len() + edges.len())).max(2)).map(|_| Placement::new(&adjacency, &edges, theme, dice));
    let placement = drafts.min_by_key(|placement| placement.cost(theme)).unwrap_or_default();
    places.resize(placement.cells.len(), (Node::Empty, None));
    let (corner, _) = placement.bounds();
    let room = |(&(purpose, node), cell): (&Place, &Cell)| {
        Room::bare(purpose, node, Cell::new((cell.x - corner.x) * ROOM.x, (cell.y - corner.y) * ROOM.y), ROOM)
    };
    let rooms: Vec<_> = places.iter().zip(&placement.cells).map(room).collect();
    let mut used = vec![[false; 4]; rooms.len()];
    let mut doors = Vec::new();
    for &(a, b) in &placement.joins {
        let side = Side::ALL
            .into_iter()
            .find(|side| placement.cells[a] + side.step() == placement.cells[b])
            .unwrap_or(Side::North);
        // Puzzles are built round doors in the middle of their walls.
        let centred =
            [a, b].iter().any(|&end| matches!(places[end].0, Node::BridgePuzzle | Node::ChestPuzzle | Node::FloorTrap));
        let shift = if centred || theme == Theme::Crypt { 0 } else { dice.range(-1..=1) };
        (used[a][side as usize], used[b][side.opposite() as usize]) = (true, true);
        doors.push(Door { ends: [(a, doorway(side, shift)), (b, doorway(side.opposite(), shift))], lock: Lock::None });
    }
    for &(a, b) in &placement.stairs {
        // No room has more than four links, so a wall is always left.
        let ends = [a, b].map(|end| {
            (
                end,
                doorway(
                    Side::ALL
                        .into_iter()
                        .find(|&side| !std::mem::replace(&mut used[end][side as usize], true))
                        .unwrap_or(Side::North),
                    0,
                ),
            )
        });
        doors.push(Door { ends, lock: Lock::None });
    }
    let number = |&(is_stairs, index): &(bool, usize)| index + if is_stairs { placement.joins.len() } else { 0 };
    let firsts = placement.firsts.iter().map(number).collect();
    (FloorPlan { rooms, doors, end: 0, mission: None, staffed: false, has_own_locks: false }, firsts)
}

pub(crate) fn doorway(side: Side, shift: i32) -> Cell {
    match side {
        Side::North => Cell::new(ROOM.x / 2 + 3 * shift, 0),
        Side::South => Cell::new(ROOM.x / 2 + 3 * shift, ROOM.y - 1),
        Side::West => Cell::new(0, ROOM.y / 2 + 2 * shift),
        Side::East => Cell::new(ROOM.x - 1, ROOM.y / 2 + 2 * shift),
    }
}

/// A room has four walls, so a node with more edges hands some to an empty annex: the paper's first step, for any node.
fn with_annexes(nodes: &[Node], edges: &[(usize, usize)]) -> (Vec<Place>, Vec<(usize, usize)>) {
    let mut places: Vec<Place> = nodes.iter().enumerate().map(|(node, &purpose)| (purpose, Some(node))).collect();
    let (mut edges, mut place) = (edges.to_vec(), 0);
    while place < places.len() {
        let ends: Vec<_> = edges.iter_mut().rev().flat_map(|(a, b)| [a, b]).filter(|end| **end == place).collect();
        if ends.len() > 4 {
            ends.into_iter().skip(3).for_each(|end| *end = places.len());
            edges.push((place, places.len()));
            places.push((Node::Empty, places[place].1));
        }
        place += 1;
    }
    (places, edges)
}

impl Placement {
    fn new(adjacency: &Adjacency, edges: &[(usize, usize)], theme: Theme, dice: &mut Dice) -> Self {
        let mut placement = Self { cells: vec![Cell::default(); adjacency.count()], ..Self::default() };
        let (mut placed, mut waiting) = (vec![false; adjacency.count()], VecDeque::from([(0, 0)]));
        while let Some((place, parent)) = if dice.chance(0.8) { waiting.pop_front() } else { waiting.pop_back() } {
            if std::mem::replace(&mut placed[place], true) {
                continue;
            }
            let neighbours = || adjacency.of(place).iter().map(|link| link.0);
            let badness = |&cell: &Cell| {
                let apart: i32 = neighbours()
                    .filter(|&other| placed[other])
                    .map(|other| cell.steps_to(placement.cells[other]))
                    .sum();
                let free = cell.neighbours().iter().filter(|beside| !placement.taken.contains_key(beside)).count();
                let cramped = neighbours().filter(|&other| !placed[other]).count().saturating_sub(free) as i32;
                let leaning = match theme {
                    Theme::Crypt => free as i32,
                    Theme::Grotto => 3 * (cell.y - placement.cells[parent].y).abs(),
                    Theme::Foundry => 3 * (cell.x - placement.cells[parent].x).abs(),
                };
                20 * apart + 40 * cramped + leaning + dice.range(0..=9)
            };
            let cell =
                placement.nearest_free(placement.cells[parent]).into_iter().min_by_key(badness).unwrap_or_default();
            placement.cells[place] = cell;
            placement.taken.insert(cell, place);
            waiting.extend(neighbours().filter(|&other| !placed[other]).map(|other| (other, place)));
        }
        for &(a, b) in edges {
            placement.link(a, b);
        }
        placement
    }

    fn nearest_free(&self, to: Cell) -> Vec<Cell> {
        let ring = |steps: i32| {
            let cells = (-steps..=steps).flat_map(|x| [1, -1].map(|side| to + Cell::new(x, side * (steps - x.abs()))));
            cells.filter(|cell| !self.taken.contains_key(cell)).collect::<Vec<_>>()
        };
        (0..).map(ring).find(|free| !free.is_empty()).unwrap_or_default()
    }

    /// Joins two places: directly, or by a corridor of their own (the paper's second step, for any loop that does
    /// not fit), or by stairs.
    fn link(&mut self, a: usize, b: usize) {
        let goal = self.cells[b];
        let mut ways = VecDeque::from([vec![self.cells[a]]]);
        while let Some(way) = ways.pop_front() {
            let tip = way[way.len() - 1];
            if tip.steps_to(goal) == 1 {
                let mut last = a;
                self.firsts.push((false, self.joins.len()));
                for &cell in &way[1..] {
                    self.taken.insert(cell, self.cells.len());
                    self.joins.push((std::mem::replace(&mut last, self.cells.len()), self.cells.len()));
                    self.cells.push(cell);
                }
                return self.joins.push((last, b));
            }
            let promising = |cell: &Cell| {
                !self.taken.contains_key(cell) && way.len() + cell.steps_to(goal) as usize <= LONGEST_CORRIDOR + 1
            };
            ways.extend(tip.neighbours().into_iter().filter(promising).map(|cell| [&way[..], &[cell]].concat()));
        }
        self.firsts.push((true, self.stairs.len()));
        self.stairs.push((a, b));
    }

    fn bounds(&self) -> (Cell, Cell) {
        let pick = |choose: fn(i32, i32) -> i32| {
            self.cells.iter().fold(Cell::default(), |a, b| Cell::new(choose(a.x, b.x), choose(a.y, b.y)))
        };
        (pick(i32::min), pick(i32::max))
    }

    /// Corridors and stairs first; then how well the outline suits the theme.
    fn cost(&self, theme: Theme) -> (i32, i32) {
        let (least, most) = self.bounds();
        let (width, height) = (most.x - least.x + 1, most.y - least.y + 1);
        let outline = match theme {
            Theme::Crypt => width * height + (width - height).abs(),
            Theme::Grotto => (width - 2 * height - 1).abs(),
            Theme::Foundry => (2 * height - 3 * width - 3).abs(),
        };
        (self.cells.len() as i32 + STAIRS_COST * self.stairs.len() as i32, outline)
    }
}

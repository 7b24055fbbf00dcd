//! The plane that parts lie in: tier 1 repair, what joins what, and the heuristics that lead towards a joined dungeon.

use upbeat_evolve::{DesignElement, Dice, Genome, Space, nearest_first, repair};

use super::Part;
use crate::mission::Adjacency;
use crate::{Cell, Kind, Side};

/// The paper's units to a cell of the grid.
pub(super) const CELL: i32 = 30;
/// Cells across and down.
pub(super) const PLANE: Cell = Cell::new(30, 24);
/// Rooms past this many are dropped, which keeps a run quick.
const MOST_ROOMS: usize = 30;
const NOBODY: u8 = u8::MAX;

/// A room, in cells.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    pub corner: Cell,
    pub size: Cell,
}

pub(super) struct Plane {
    pub rooms: Vec<Rectangle>,
    /// The two cells of each door that joins two rooms.
    pub doors: Vec<[Cell; 2]>,
    owners: [u8; (PLANE.x * PLANE.y) as usize],
}

impl Rectangle {
    fn of(part: &Part) -> Option<Self> {
        let &Part::Room { x, y, width, height } = part else { return None };
        Some(Self { corner: Cell::new(x / CELL, y / CELL), size: Cell::new(width / CELL, height / CELL) })
    }

    fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.size.y).flat_map(move |y| (0..self.size.x).map(move |x| self.corner + Cell::new(x, y)))
    }

    pub(super) fn holds(self, cell: Cell) -> bool {
        (0..self.size.x).contains(&(cell.x - self.corner.x)) && (0..self.size.y).contains(&(cell.y - self.corner.y))
    }

    /// Each cell on its edge, with the way out there.
    fn edges(self) -> impl Iterator<Item = (Cell, Cell)> {
        self.cells()
            .flat_map(|cell| Side::ALL.map(|side| (cell, side.step())))
            .filter(move |&(cell, way)| !self.holds(cell + way))
    }

    pub(super) fn random_edge(self, dice: &mut Dice) -> (Cell, Cell) {
        self.edges().nth(dice.index(2 * (self.size.x + self.size.y) as usize)).unwrap_or_default()
    }
}

fn index(cell: Cell) -> Option<usize> {
    ((0..PLANE.x).contains(&cell.x) && (0..PLANE.y).contains(&cell.y)).then(|| (cell.y * PLANE.x + cell.x) as usize)
}

/// The cells on the two sides of a door, if it is in the middle of a cell's side.
fn sides(x: i32, y: i32) -> Option<[Cell; 2]> {
    let cell = Cell::new(x / CELL, y / CELL);
    match (x % CELL, y % CELL) {
        (0, 15) => Some([cell + Side::West.step(), cell]),
        (15, 0) => Some([cell + Side::North.step(), cell]),
        _ => None,
    }
}

impl Space<Part> for Plane {
    fn fits(&self, part: &Part) -> bool {
        Rectangle::of(part).is_none_or(|room| {
            self.rooms.len() < MOST_ROOMS
                && room.cells().all(|cell| index(cell).is_some_and(|at| self.owners[at] == NOBODY))
        })
    }

    fn occupy(&mut self, part: &Part) {
        if let Some(room) = Rectangle::of(part) {
            room.cells().filter_map(index).for_each(|at| self.owners[at] = self.rooms.len() as u8);
            self.rooms.push(room);
        }
    }
}

/// Snaps rooms to the grid, moves or shrinks those that overlap, and snaps doors to the nearest wall.
/// What still has no place is dropped.
pub(super) fn mend(genome: &mut Genome<Part>) {
    let snap = |value: &mut i32| *value = (*value + CELL / 2).div_euclid(CELL) * CELL;
    genome.alter(|part| {
        if let Part::Room { x, y, width, height } = part {
            [x, y, width, height].into_iter().for_each(snap);
        }
    });
    let alternatives = |&part: &Part| {
        let shrunk = if let Part::Room { x, y, .. } = part {
            Part::Room { x, y, width: 2 * CELL, height: 2 * CELL }
        } else {
            part
        };
        let moved = move |mut part: Part, (across, down): (i32, i32)| {
            let (x, y) = part.place();
            (*x, *y) = (*x + across * CELL, *y + down * CELL);
            part
        };
        let ways = || nearest_first(1).flat_map(|step| [(step, 0), (0, step)]);
        ways().map(move |way| moved(part, way)).chain([shrunk]).chain(ways().map(move |way| moved(shrunk, way)))
    };
    let mut plane = Plane::empty();
    if repair(genome, &mut plane, alternatives) > 0 {
        let mut placed = plane.rooms.clone();
        let same = |a: &Rectangle, b: Rectangle| (a.corner, a.size) == (b.corner, b.size);
        genome.retain(|part| {
            Rectangle::of(part).is_none_or(|room| {
                placed.iter().position(|other| same(other, room)).map(|at| placed.swap_remove(at)).is_some()
            })
        });
    }
    genome.alter(|part| {
        if let Part::Door { x, y } = part
            && sides(*x, *y).is_none_or(|[a, b]| plane.room_at(a) == plane.room_at(b))
        {
            let walls = plane
                .rooms
                .iter()
                .filter(|room| room.corner.steps_to(Cell::new(*x / CELL, *y / CELL)) < 7)
                .flat_map(|room| room.edges());
            let spots = walls.map(|(cell, way)| {
                Cell::new(cell.x * CELL + (1 + way.x) * CELL / 2, cell.y * CELL + (1 + way.y) * CELL / 2)
            });
            Cell { x: *x, y: *y } =
                spots.min_by_key(|spot| spot.steps_to(Cell::new(*x, *y))).unwrap_or(Cell::new(-CELL, 0));
        }
    });
    let mut last = None;
    genome.retain(|&part| match part {
        Part::Enemy { x, y, .. } => plane.room_at(Cell::new(x / CELL, y / CELL)).is_some(),
        _ => part.position(0) >= 0 && last.replace(part) != Some(part),
    });
}

impl Plane {
    fn empty() -> Self {
        Self { rooms: Vec::with_capacity(MOST_ROOMS), doors: Vec::new(), owners: [NOBODY; _] }
    }

    /// Reads a mended genome.
    pub(super) fn new(genome: &Genome<Part>) -> Self {
        let mut plane = Self::empty();
        genome.elements().for_each(|part| plane.occupy(part));
        let joins = |[a, b]: &[Cell; 2]| plane.room_at(*a).zip(plane.room_at(*b)).is_some_and(|(a, b)| a != b);
        let doors =
            genome.elements().filter_map(|part| if let &Part::Door { x, y } = part { sides(x, y) } else { None });
        let mut doors: Vec<_> = doors.filter(joins).collect();
        doors.sort_unstable();
        doors.dedup();
        Self { doors, ..plane }
    }

    /// Whether these rooms could all be pinned as they are.
    pub(super) fn accepts(parts: &[Part]) -> bool {
        let mut plane = Self::empty();
        parts.iter().all(|part| {
            let sound = match *part {
                Part::Room { x, y, width, height } => {
                    x % CELL == 0
                        && y % CELL == 0
                        && [width, height].iter().all(|side| [2 * CELL, 3 * CELL].contains(side))
                }
                _ => true,
            };
            (sound && plane.fits(part)).then(|| plane.occupy(part)).is_some()
        })
    }

    pub(super) fn room_at(&self, cell: Cell) -> Option<usize> {
        index(cell).map(|at| self.owners[at]).filter(|&owner| owner != NOBODY).map(usize::from)
    }

    /// Each enemy that is in a room: the room, its place, and its kind.
    pub(super) fn enemies<'a>(
        &'a self,
        genome: &'a Genome<Part>,
    ) -> impl Iterator<Item = (usize, (i32, i32), Kind)> + 'a {
        genome.elements().filter_map(|part| {
            let &Part::Enemy { x, y, species, elite } = part else { return None };
            Some((self.room_at(Cell::new(x / CELL, y / CELL))?, (x, y), Kind::Monster { species, elite }))
        })
    }

    fn joins(&self) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        self.doors.iter().filter_map(|&[a, b]| self.room_at(a).zip(self.room_at(b)))
    }

    /// The rooms of the shortest path between two cells.
    pub(super) fn path(&self, ends: [Cell; 2]) -> Option<Vec<usize>> {
        let (adjacency, first, last) =
            (Adjacency::new(self.rooms.len(), self.joins()), self.room_at(ends[0])?, self.room_at(ends[1])?);
        let flood = adjacency.flood(first, |_| true);
        flood.to(last)?;
        Some([first].into_iter().chain(adjacency.path(&flood, last, |_| true).into_iter().map(|step| step.0)).collect())
    }

    /// The rooms that can be reached from a cell, nearest first.
    pub(super) fn reachable(&self, from: Cell) -> Vec<usize> {
        let Some(first) = self.room_at(from) else { return Vec::new() };
        let flood = Adjacency::new(self.rooms.len(), self.joins()).flood(first, |_| true);
        let mut rooms: Vec<_> = (0..self.rooms.len()).filter(|&room| flood.to(room).is_some()).collect();
        rooms.sort_by_key(|&room| flood.to(room));
        rooms
    }

    /// The paper's three, in their order: how many ends have a room; how far one can travel from the ends; and how
    /// far from all the other rooms. Travel is the distance gained in cells, so that winding about earns nothing.
    pub(super) fn heuristics(&self, ends: [Cell; 2]) -> [i32; 3] {
        let mut group: Vec<_> = (0..self.rooms.len()).collect();
        for (a, b) in self.joins() {
            let (from, to) = (group[a], group[b]);
            group.iter_mut().filter(|group| **group == from).for_each(|group| *group = to);
        }
        let travel = |room: usize, from: Cell| {
            let joined = self.rooms.iter().zip(&group).filter(|(_, other)| **other == group[room]);
            joined.map(|(other, _)| (other.corner + Cell::new(1, 1)).steps_to(from)).max().unwrap_or(0)
        };
        let covered = ends.map(|end| self.room_at(end));
        let from_ends = covered.iter().zip(ends).filter_map(|(room, end)| Some(travel((*room)?, end))).sum();
        let others = (0..self.rooms.len()).filter(|&room| !covered.contains(&Some(room)));
        [
            covered.iter().flatten().count() as i32,
            from_ends,
            others.map(|room| travel(room, self.rooms[room].corner + Cell::new(1, 1))).sum(),
        ]
    }
}

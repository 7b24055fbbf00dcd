//! A level as a player reads it: the surfaces to stand on, and the jumps between them.
//!
//! This is an estimate, fast enough to run on every candidate of every generation. Only the solver proves anything.
//!
//! A cell in which the hero can hold on counts as one to stand in: in water, on a slope, on something to climb, or
//! beside one wall of a shaft that a move can climb. So a ladder is a stack of short surfaces, and a pool of long ones.

mod columns;
mod jumps;
mod passages;
mod rows;

use std::ops::RangeInclusive;

pub(crate) use self::columns::Columns;
use self::columns::{Column, column, with_columns};
pub(crate) use self::rows::Rows;
use crate::cell::Area;
use crate::movement::{Movement, walking_reach};
use crate::{Cell, Level};

/// An unbroken run of cells to stand in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Surface {
    pub y: i32,
    pub first: i32,
    pub last: i32,
}

/// A way from one surface to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Jump {
    pub from: usize,
    pub to: usize,
    pub takeoff: Cell,
    pub landing: Cell,
    /// Whether falling short is death.
    pub deadly: bool,
    /// The cell of the device that carries or throws the hero all the way. Its challenge stands for the jump's.
    pub aid: Option<Cell>,
}

pub(crate) struct Terrain {
    height: i32,
    pub movement: Movement,
    pub columns: Columns,
    /// In order of their first column.
    pub surfaces: Vec<Surface>,
    /// The surface of each cell that can be stood in, column after column; and where each column's begin.
    owners: Vec<u32>,
    first_owners: Vec<u32>,
    /// The ways that are no plain jumps, in order of the surface that they leave.
    passages: Vec<Jump>,
}

impl Surface {
    pub(crate) fn length(self) -> i32 {
        self.last - self.first + 1
    }

    pub(crate) fn area(self) -> Area {
        Area::new(self.first..=self.last, self.y..=self.y)
    }
}

impl Jump {
    /// The columns between the two surfaces.
    pub(crate) fn gap(self) -> i32 {
        ((self.landing.x - self.takeoff.x).abs() - 1).max(0)
    }

    /// How much higher the landing is.
    pub(crate) fn rise(self) -> i32 {
        self.takeoff.y - self.landing.y
    }

    /// The widest gap that this jump could clear at a walk.
    pub(crate) fn walking_reach(self) -> i32 {
        walking_reach(self.rise())
    }
}

/// The surfaces, and a terrain's `owners` and `first_owners`.
fn surfaces_of<R: Rows>(columns: &[Column<R>]) -> (Vec<Surface>, Vec<u32>, Vec<u32>) {
    let width = columns.len();
    let (mut surfaces, mut owners) = (Vec::with_capacity(width / 2), Vec::with_capacity(2 * width));
    let mut first_owners = Vec::with_capacity(width);
    // The surface that was last met in each row.
    let (mut before, mut latest) = (R::default(), vec![0; R::COUNT as usize]);
    for (x, column) in (0..).zip(columns) {
        first_owners.push(owners.len() as u32);
        for y in column.standing().each() {
            if !before.has(y) {
                latest[y as usize] = surfaces.len() as u32;
                surfaces.push(Surface { y, first: x, last: x });
            }
            surfaces[latest[y as usize] as usize].last = x;
            owners.push(latest[y as usize]);
        }
        before = column.standing();
    }
    (surfaces, owners, first_owners)
}

impl Terrain {
    pub(crate) fn new(level: &Level) -> Self {
        let movement = Movement::of(level);
        Self::with_columns(level, movement, Columns::new(level, &movement))
    }

    /// For a caller who has the level's movement and columns already.
    pub(crate) fn with_columns(level: &Level, movement: Movement, columns: Columns) -> Self {
        let (surfaces, owners, first_owners) = with_columns!(&columns, columns => surfaces_of(columns));
        let mut terrain =
            Self { height: level.height(), movement, columns, surfaces, owners, first_owners, passages: Vec::new() };
        terrain.passages = level.devices().iter().flat_map(|device| terrain.passages_of(device)).collect();
        if !level.is_classic() {
            terrain.passages.append(&mut terrain.descents(level));
        }
        terrain.passages.sort_by_key(|jump| jump.from);
        terrain
    }

    /// The surface that something let go in this cell comes to rest on.
    pub(crate) fn surface_under(&self, at: Cell) -> Option<usize> {
        Some(self.owner(at.x, self.columns.standing_below(at)?))
    }

    /// The place to stand on the middle of a device's stop, and its surface, unless it is buried or off the level.
    pub(crate) fn place_on(&self, stop: Area) -> Option<(Cell, usize)> {
        let at = stop.middle().down(-1);
        self.surface_at(at).map(|surface| (at, surface))
    }

    pub(crate) fn surface_at(&self, at: Cell) -> Option<usize> {
        (at.y < self.height && self.columns.can_stand(at)).then(|| self.owner(at.x, at.y))
    }

    /// Whether the goal can be got to from a surface, by walking along it or with a jump straight up.
    pub(crate) fn is_at_the_goal(&self, level: &Level, surface: usize) -> bool {
        self.is_at(level, level.goal, surface)
    }

    /// The same for any landmark.
    pub(crate) fn is_at(&self, level: &Level, landmark: Cell, surface: usize) -> bool {
        let Surface { y, first, last } = self.surfaces[surface];
        let is_in_reach = || y - landmark.y <= self.movement.climb && self.surface_under(landmark) == Some(surface);
        (first..=last).contains(&landmark.x) && (!level.rules.touch_goal || is_in_reach())
    }

    /// The surfaces that have a cell in these columns, in order.
    pub(crate) fn surfaces_within(&self, columns: RangeInclusive<i32>) -> impl Iterator<Item = usize> {
        let (left, right) = columns.into_inner();
        let mut crossing: Vec<_> = with_columns!(&self.columns, all => column(all, left).standing().each().map(|y| self.owner(left, y)).collect());
        crossing.sort_unstable();
        let [from, to] = [left, right].map(|x| self.surfaces.partition_point(|surface| surface.first <= x));
        crossing.into_iter().chain(from..to)
    }

    /// Whether a fall from this cell is death.
    pub(crate) fn is_pit(&self, x: i32, y: i32) -> bool {
        self.columns.is_pit(Cell::new(x, y))
    }

    /// Whether any surface passes a test, of those from which a jump straight up, or nearly, touches this cell.
    pub(crate) fn any_surface_below(&self, at: Cell, across: i32, test: impl Fn(usize) -> bool) -> bool {
        let rows = (at.y - across, at.y + self.movement.climb + i32::from(across == 0));
        let in_column =
            |x: i32| with_columns!(&self.columns, all => self.any_open_to(column(all, x), x, at.y, rows, &test));
        (at.x - across..=at.x + across).any(in_column)
    }

    fn any_open_to<R: Rows>(
        &self,
        column: Column<R>,
        x: i32,
        row: i32,
        (top, bottom): (i32, i32),
        test: impl Fn(usize) -> bool,
    ) -> bool {
        let within = (column.standing() & R::between(top, bottom)).each();
        within.filter(|&y| (column.solid & R::between(row + 1, y)).is_empty()).any(|y| test(self.owner(x, y)))
    }

    /// The surface of a cell that can be stood in.
    #[inline]
    pub(crate) fn owner(&self, x: i32, y: i32) -> usize {
        let higher = with_columns!(&self.columns, columns => above(columns[x as usize].standing(), y));
        self.owners[self.first_owners[x as usize] as usize + higher] as usize
    }

    /// Adds every jump from one surface.
    pub(crate) fn jumps_from(&self, from: usize, jumps: &mut Vec<Jump>) {
        self.unaided_jumps_from(from, jumps);
        jumps.extend(self.passages_from(from));
    }

    /// The ways from one surface that are no plain jumps.
    pub(crate) fn passages_from(&self, from: usize) -> impl Iterator<Item = Jump> {
        let first = self.passages.partition_point(|jump| jump.from < from);
        self.passages[first..].iter().copied().take_while(move |jump| jump.from == from)
    }
}

/// How many of some rows are above one.
#[inline]
fn above<R: Rows>(rows: R, y: i32) -> usize {
    (rows & !(!R::default() << y)).count()
}

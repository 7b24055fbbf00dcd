//! A level as a player reads it: the surfaces to stand on, and the jumps between them.
//!
//! This is an estimate, fast enough to run on every candidate of every generation. Only the solver proves anything.

use std::ops::RangeInclusive;

use crate::cell::Area;
use crate::devices::Passage;
use crate::movement::{
    CLIMB, WIDEST_GAP, apex, reach_under_a_ceiling, reach_when_thrown, running_reach, walking_reach,
};
use crate::rules::tuning::TILE;
use crate::{Cell, Device, Level, MAX_HEIGHT, Tile};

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

/// One column, with a bit for each row.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Column {
    pub solid: u64,
    /// Tiles, and the stops of devices.
    pub floor: u64,
    /// Tiles alone.
    firm: u64,
}

pub(crate) struct Terrain {
    height: i32,
    pub columns: Vec<Column>,
    /// In order of their first column.
    pub surfaces: Vec<Surface>,
    /// The surface of each cell that can be stood in, column after column; and where each column's begin.
    owners: Vec<u32>,
    first_owners: Vec<u32>,
    /// The ways that devices open, in order of the surface that they leave.
    passages: Vec<Jump>,
}

/// A mask of the rows from `top` to `bottom`, both included.
fn rows(top: i32, bottom: i32) -> u64 {
    if bottom < top.max(0) { 0 } else { (u64::MAX >> (63 - bottom.min(63))) & (u64::MAX << top.clamp(0, 63)) }
}

fn bits(mut mask: u64) -> impl Iterator<Item = i32> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as i32);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

impl Column {
    fn of(tiles: &[Tile]) -> Self {
        /// For each tile: whether it is solid in the lowest bit, and whether it is a floor in the lowest of the upper half.
        const BITS: [u64; Tile::SYMBOLS.len()] = {
            let (mut bits, mut index) = ([0; _], 0);
            while index < bits.len() {
                let tile = Tile::SYMBOLS[index].0;
                bits[tile as usize] = tile.is_solid() as u64 | (tile.is_floor() as u64) << u32::BITS;
                index += 1;
            }
            bits
        };
        let (mut solid, mut floor) = (0, 0);
        let mut prepend = |tiles: &[Tile]| {
            let both = tiles.iter().rev().fold(0, |both, &tile| 2 * both + BITS[tile as usize]);
            (solid, floor) = (solid << tiles.len() | u64::from(both as u32), floor << tiles.len() | both >> u32::BITS);
        };
        let (whole, rest) = tiles.as_chunks::<16>();
        prepend(rest);
        whole.iter().rev().for_each(|sixteen| prepend(sixteen));
        Self { solid, floor, firm: floor }
    }

    pub(crate) fn standing(self) -> u64 {
        self.floor >> 1 & !self.solid
    }

    /// How many rows are free from `y` upwards; many if the sky is open.
    pub(crate) fn headroom(self, y: i32) -> i32 {
        let above = self.solid & rows(0, y);
        if above == 0 { 64 } else { y - (63 - above.leading_zeros() as i32) }
    }
}

impl Surface {
    pub(crate) fn length(self) -> i32 {
        self.last - self.first + 1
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

pub(crate) fn columns_of(level: &Level) -> Vec<Column> {
    let mut last = Column::default();
    let column = |(x, repeats): (i32, bool)| {
        if !repeats {
            last = Column::of(level.column(x));
        }
        last
    };
    let mut columns: Vec<_> = (0..).zip(level.repeats()).map(column).collect();
    for at in level.devices().iter().flat_map(Device::stops).flat_map(Area::cells) {
        if level.contains(at.x, at.y) {
            columns[at.x as usize].floor |= 1 << at.y;
        }
    }
    for pit in level.devices().iter().filter_map(Device::pit) {
        for x in pit.columns().filter(|&x| level.contains(x, 0) && !level.tile(x, pit.first.y).is_solid()) {
            let (column, above) = (&mut columns[x as usize], rows(0, pit.first.y - 1));
            (column.floor, column.firm) = (column.floor & above, column.firm & above);
        }
    }
    columns
}

impl Terrain {
    pub(crate) fn new(level: &Level) -> Self {
        Self::with_columns(level, columns_of(level))
    }

    /// For a caller who has the level's [columns](columns_of) already.
    pub(crate) fn with_columns(level: &Level, columns: Vec<Column>) -> Self {
        let (width, height) = (level.width(), level.height());
        let mut terrain = Self {
            height,
            columns,
            surfaces: Vec::with_capacity(width as usize / 2),
            owners: Vec::with_capacity(2 * width as usize),
            first_owners: Vec::with_capacity(width as usize),
            passages: Vec::new(),
        };
        // The surface that was last met in each row.
        let (mut before, mut latest) = (0, [0; MAX_HEIGHT as usize]);
        for (x, column) in (0..).zip(&terrain.columns) {
            terrain.first_owners.push(terrain.owners.len() as u32);
            for y in bits(column.standing()) {
                if before >> y & 1 == 0 {
                    latest[y as usize] = terrain.surfaces.len() as u32;
                    terrain.surfaces.push(Surface { y, first: x, last: x });
                }
                terrain.surfaces[latest[y as usize] as usize].last = x;
                terrain.owners.push(latest[y as usize]);
            }
            before = column.standing();
        }
        terrain.passages = level.devices().iter().flat_map(|device| terrain.passages_of(device)).collect();
        terrain.passages.sort_by_key(|jump| jump.from);
        terrain
    }

    /// A column; beyond the level's sides, a wall.
    pub(crate) fn column(&self, x: i32) -> Column {
        self.columns.get(x as usize).copied().unwrap_or(Column { solid: u64::MAX, floor: u64::MAX, firm: u64::MAX })
    }

    /// The surface that something let go in this cell comes to rest on.
    pub(crate) fn surface_under(&self, at: Cell) -> Option<usize> {
        let y = bits(self.column(at.x).standing() & rows(at.y, 63)).next()?;
        Some(self.owner(at.x, y))
    }

    /// The place to stand on the middle of a device's stop, and its surface, unless it is buried or off the level.
    pub(crate) fn place_on(&self, stop: Area) -> Option<(Cell, usize)> {
        let at = stop.middle().shifted(Cell::new(0, -1));
        self.surface_at(at).map(|surface| (at, surface))
    }

    pub(crate) fn surface_at(&self, at: Cell) -> Option<usize> {
        let is_one = (0..self.height).contains(&at.y) && self.column(at.x).standing() >> at.y & 1 == 1;
        is_one.then(|| self.owner(at.x, at.y))
    }

    /// The surfaces that have a cell in these columns, in order.
    pub(crate) fn surfaces_within(&self, columns: RangeInclusive<i32>) -> impl Iterator<Item = usize> {
        let (left, right) = columns.into_inner();
        let mut crossing: Vec<_> = bits(self.column(left).standing()).map(|y| self.owner(left, y)).collect();
        crossing.sort_unstable();
        let [from, to] = [left, right].map(|x| self.surfaces.partition_point(|surface| surface.first <= x));
        crossing.into_iter().chain(from..to)
    }

    /// Whether a fall from this cell is death.
    pub(crate) fn is_pit(&self, x: i32, y: i32) -> bool {
        self.column(x).firm & rows(y, 63) == 0
    }

    /// The surfaces from which a jump straight up, or nearly, touches this cell.
    pub(crate) fn surfaces_below(&self, at: Cell, across: i32) -> impl Iterator<Item = usize> + '_ {
        (at.x - across..=at.x + across).flat_map(move |x| {
            let column = self.column(x);
            let within = bits(column.standing() & rows(at.y - across, at.y + CLIMB + i32::from(across == 0)));
            within.filter(move |&y| column.solid & rows(at.y + 1, y) == 0).map(move |y| self.owner(x, y))
        })
    }

    /// The surface of a cell that can be stood in.
    pub(crate) fn owner(&self, x: i32, y: i32) -> usize {
        let higher = bits(self.columns[x as usize].standing() & !(u64::MAX << y)).count();
        self.owners[self.first_owners[x as usize] as usize + higher] as usize
    }

    /// Adds every jump from one surface.
    pub(crate) fn jumps_from(&self, from: usize, jumps: &mut Vec<Jump>) {
        self.unaided_jumps_from(from, jumps);
        jumps.extend(self.passages_from(from));
    }

    pub(crate) fn unaided_jumps_from(&self, from: usize, jumps: &mut Vec<Jump>) {
        let surface = self.surfaces[from];
        self.jumps_across(from, Cell::new(surface.last, surface.y), 1, jumps);
        self.jumps_across(from, Cell::new(surface.first, surface.y), -1, jumps);
        self.jumps_up(from, jumps);
    }

    /// The ways that devices open from one surface.
    pub(crate) fn passages_from(&self, from: usize) -> impl Iterator<Item = Jump> {
        let first = self.passages.partition_point(|jump| jump.from < from);
        self.passages[first..].iter().copied().take_while(move |jump| jump.from == from)
    }

    fn passages_of(&self, device: &Device) -> Vec<Jump> {
        let Some(passage) = device.passage() else { return Vec::new() };
        let stops = device.stops();
        let place = |stop: Option<&Area>| self.place_on(*stop?);
        let link =
            |(takeoff, from), (landing, to)| Jump { from, to, takeoff, landing, deadly: false, aid: Some(device.at()) };
        match (passage, place(stops.first()), place(stops.last())) {
            (Passage::Ride, Some(near), Some(far)) if self.is_open_between(near.0, far.0) => {
                vec![link(near, far), link(far, near)]
            }
            (Passage::Throw(speed), Some(pad), _) => {
                let landings = [-1, 1].into_iter().flat_map(|side| self.landings(pad.0, speed, side));
                landings.map(|at| link(pad, (at, self.owner(at.x, at.y)))).collect()
            }
            (Passage::Warp(exit), ..) => {
                let under = |at: Cell| {
                    self.surface_under(at).map(|surface| (Cell::new(at.x, self.surfaces[surface].y), surface))
                };
                Vec::from_iter(under(device.at()).zip(under(exit)).map(|(from, to)| link(from, to)))
            }
            _ => Vec::new(),
        }
    }

    /// Whether no solid tile lies on the straight line between two cells.
    fn is_open_between(&self, from: Cell, to: Cell) -> bool {
        let steps = (to.x - from.x).abs().max((to.y - from.y).abs()).max(1);
        let along = |from: i32, to: i32, step: i32| from + (to - from) * step / steps;
        (0..=steps).all(|step| self.column(along(from.x, to.x, step)).solid >> along(from.y, to.y, step) & 1 == 0)
    }

    /// The nearest cell of each surface that a hero who is thrown up can steer to, on one side.
    fn landings(&self, pad: Cell, speed: i32, side: i32) -> Vec<Cell> {
        let mut top = pad.y - (apex(speed) / TILE).min(self.column(pad.x).headroom(pad.y) - 1);
        let (mut landings, mut behind) = (Vec::new(), 1 << pad.y);
        for across in 0..=WIDEST_GAP {
            let (x, column) = (pad.x + side * across, self.column(pad.x + side * across));
            // A ceiling presses its flight down, and it lands on the highest floor under that.
            top += (top.max(0)..=pad.y).take_while(|&y| column.solid >> y & 1 == 1).count() as i32;
            if top > pad.y {
                break;
            }
            let y = bits(column.standing() & rows(top, 63)).next().filter(|y| behind >> y & 1 == 0);
            landings.extend(y.filter(|y| across - 1 <= reach_when_thrown(speed, pad.y - y)).map(|y| Cell::new(x, y)));
            behind = column.standing();
        }
        landings
    }

    fn jumps_across(&self, from: usize, takeoff: Cell, side: i32, jumps: &mut Vec<Jump>) {
        let (mut passed, mut behind, mut deadly) = (self.column(takeoff.x), Column::default(), false);
        let ceiling = takeoff.y - passed.headroom(takeoff.y);
        let (landable, fall) = (rows((takeoff.y - CLIMB).max(ceiling + 1), 63), rows(takeoff.y - CLIMB, 63));
        let flight = rows(takeoff.y - CLIMB, takeoff.y);
        for gap in 0..=WIDEST_GAP {
            let x = takeoff.x + side * (gap + 1);
            let column = self.column(x);
            let edges = column.standing() & !behind.standing() & landable;
            for y in bits(edges) {
                let top = y.min(takeoff.y);
                // The way down is through the landing's column, or through the one before it and in from the side.
                let over = match (column.floor & rows(top, y) & !(1 << top) == 0, column.solid >> top & 1 == 0) {
                    (true, true) => Column { solid: passed.solid | column.solid, ..Column::default() },
                    _ if gap > 0 && behind.floor & rows(top + 1, y) == 0 => passed,
                    _ => continue,
                };
                if gap <= reach_under_a_ceiling(over.headroom(top)).min(running_reach(takeoff.y - y)) {
                    let landing = Cell::new(x, y);
                    jumps.push(Jump { from, to: self.owner(x, y), takeoff, landing, deadly, aid: None });
                }
            }
            deadly |= column.firm & fall == 0;
            (passed.solid, behind) = (passed.solid | column.solid, column);
            if !passed.solid & flight == 0 {
                break;
            }
        }
    }

    fn jumps_up(&self, from: usize, jumps: &mut Vec<Jump>) {
        let Surface { y: low, first, last } = self.surfaces[from];
        let within = rows(low - CLIMB, low - 1);
        for (x, column) in (first..).zip(&self.columns[first as usize..=last as usize]) {
            for y in bits(column.standing() & within) {
                let to = self.owner(x, y);
                let above = self.surfaces[to];
                let through = (x == above.first.max(first)).then_some(x);
                let beside = [(x == above.first).then_some(x - 1), (x == above.last).then_some(x + 1)];
                let clear = |&x: &i32| (first..=last).contains(&x) && self.column(x).solid & rows(y, low) == 0;
                if let Some(takeoff) = through.into_iter().chain(beside.into_iter().flatten()).find(clear) {
                    jumps.push(Jump {
                        from,
                        to,
                        takeoff: Cell::new(takeoff, low),
                        landing: Cell::new(x, y),
                        deadly: false,
                        aid: None,
                    });
                }
            }
        }
    }
}

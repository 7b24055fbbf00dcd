//! The land round some rooms: ground under them, rock between storeys, and hills over whatever is indoors.

use std::rc::Rc;

use upbeat_evolve::Dice;

use super::room::Room;
use crate::cell::Area;
use crate::{Cell, Level, Move, Tile};

/// The rows under a room that are its own: for spikes to close a pit with, and ground under those.
pub(super) const FOUNDATION: i32 = 2;
/// Columns of land beyond the outermost rooms.
const MARGIN: i32 = 2;
/// Rock is at least so thick over a room, and a hill has up to so many rows more.
const ROOF: i32 = 3;
const RELIEF: i32 = 4;
/// A hill rises so many rows over any open room before it, so that no move climbs it; and a row less for each so many
/// columns from that room, as a glide sinks.
const UNCLIMBABLE: i32 = 6;
const COLUMNS_FOR_A_ROW: i32 = 3;
/// A hero with no glide sinks a row for each column, beyond so many.
const LONGEST_LEAP: i32 = 15;
/// A hill's top rises from each end, a row for each column, for up to so many.
const SUMMIT: usize = 6;
/// An indoor pit that would be deeper than this ends in spikes.
const DEEPEST_PIT: i32 = 5;
/// So does one out of doors that would be deeper than this, or a fall would take too long.
const DEEPEST_CHASM: i32 = 16;
/// A ceiling is hollowed out by up to so many rows.
const VAULT: i32 = 2;

/// A room in its place.
#[derive(Clone)]
pub(super) struct Plot {
    pub room: Rc<Room>,
    pub corner: Cell,
    pub cover: Cover,
}

/// What is round a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cover {
    /// Sky above, and ground below.
    Open,
    /// Sky above and below.
    Afloat,
    /// Rock, and a back wall.
    Indoors,
}

/// What is round them all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surroundings {
    /// Nothing: they are to be one room.
    None,
    Sky,
    /// A ceiling over everything.
    Cave,
}

impl Plot {
    pub fn area(&self) -> Area {
        let level = &self.room.level;
        Area::new(0..=level.width() - 1, 0..=level.height() - 1).shifted(self.corner)
    }

    pub fn entry(&self) -> Cell {
        self.room.level.start.shifted(self.corner)
    }

    pub fn exit(&self) -> Cell {
        self.room.level.goal.shifted(self.corner)
    }

    fn column(&self, x: i32) -> &[Tile] {
        self.room.level.column(x - self.corner.x)
    }

    /// Whether rock goes on above it in a column.
    fn is_roofed(&self, x: i32) -> bool {
        self.cover == Cover::Indoors || self.column(x).first().is_some_and(|tile| tile.is_solid())
    }
}

/// A level with the rooms in it, and by how much their cells have moved.
pub(super) struct Landscape {
    pub level: Level,
    pub shift: Cell,
}

/// Smooth random numbers from 0 to `most`, one for each column.
fn undulation(columns: usize, most: i32, dice: &mut Dice) -> Vec<i32> {
    let (mut value, mut aim) = (0, 0);
    let mut next = || {
        aim = if value == aim && dice.chance(0.4) { dice.range(0..=most) } else { aim };
        value += (aim - value).signum();
        value
    };
    (0..columns).map(|_| next()).collect()
}

/// The top of the hill over each column, where there is one.
fn skyline(plots: &[Plot], columns: &[Vec<usize>], left: i32, dice: &mut Dice) -> Vec<Option<i32>> {
    let relief = undulation(columns.len(), RELIEF, dice);
    let areas: Vec<_> = plots.iter().map(Plot::area).collect();
    let glides = plots.iter().any(|plot| plot.room.level.rules.moves.has(Move::Glide));
    let sinking = |columns: i32| match columns - LONGEST_LEAP {
        beyond @ 1.. if !glides => LONGEST_LEAP / COLUMNS_FOR_A_ROW + beyond,
        _ => columns / COLUMNS_FOR_A_ROW,
    };
    let top = |(number, stack): (usize, &Vec<usize>)| {
        let (x, highest) = (left + number as i32, *stack.first()?);
        let columns_to = |area: Area| (area.first.x - x).max(x - area.last.x).max(0);
        let tops = plots.iter().zip(&areas).enumerate().filter_map(|(other, (plot, &area))| match plot.cover {
            Cover::Indoors => Some(area.first.y - ROOF + columns_to(area)),
            _ if other <= highest => Some(area.first.y - UNCLIMBABLE + sinking(columns_to(area))),
            _ => None,
        });
        tops.min().filter(|_| plots[highest].is_roofed(x)).map(|top| top - relief[number])
    };
    let mut tops: Vec<_> = columns.iter().enumerate().map(top).collect();
    for hill in tops.chunk_by_mut(|one, other| one.is_some() == other.is_some()) {
        let last = hill.len() - 1;
        hill.iter_mut().flatten().enumerate().for_each(|(on, top)| *top -= on.min(last - on).min(SUMMIT) as i32);
    }
    tops
}

impl Landscape {
    /// The plots are in the order of the route. None if they need too large a level.
    pub fn round(plots: &[Plot], surroundings: Surroundings, allows_holes: bool, dice: &mut Dice) -> Option<Self> {
        let bounds = plots.iter().map(Plot::area).reduce(Area::joined)?;
        let (left, is_a_room) = (bounds.first.x, surroundings == Surroundings::None);
        // For each column, its plots from the top.
        let mut columns = vec![Vec::new(); bounds.columns().count()];
        for (number, plot) in plots.iter().enumerate() {
            plot.area().columns().for_each(|x| columns[(x - left) as usize].push(number));
        }
        columns.iter_mut().for_each(|stack| stack.sort_by_key(|&number| plots[number].corner.y));
        let hills = if surroundings == Surroundings::Sky { skyline(plots, &columns, left, dice) } else { Vec::new() };
        let (top, bottom, margin) = match surroundings {
            Surroundings::None => (bounds.first.y, bounds.last.y, 0),
            Surroundings::Sky => {
                (hills.iter().flatten().fold(bounds.first.y, |a, &b| a.min(b - 1)), bounds.last.y + 1, MARGIN)
            }
            Surroundings::Cave => (bounds.first.y - ROOF - VAULT, bounds.last.y + 1, MARGIN),
        };
        let bottom = bottom + if allows_holes || is_a_room { 0 } else { FOUNDATION };
        let mut level = Level::sized(columns.len() + 2 * margin as usize, (bottom - top + 1) as usize).ok()?;
        let shift = Cell::new(margin - left, -top);
        plots.iter().for_each(|plot| level.stamp(plot.corner.shifted(shift), &plot.room.level));
        let mut land = Self { level, shift };
        let (vaults, roots) = (undulation(columns.len(), VAULT, dice), undulation(columns.len(), FOUNDATION, dice));
        for (number, stack) in columns.iter().enumerate() {
            let (x, Some(&highest)) = (left + number as i32, stack.first()) else { continue };
            let roof = plots[highest].corner.y;
            match surroundings {
                Surroundings::Sky => land.pile_over(x, hills[number].unwrap_or(roof), &plots[highest]),
                _ if plots[highest].is_roofed(x) => land.fill(x, top..roof, Tile::Ground),
                Surroundings::Cave => {
                    land.fill(x, top..(roof - 2 * ROOF).max(top + ROOF) + vaults[number], Tile::Ground)
                }
                Surroundings::None => {}
            }
            for (depth, plot) in stack.iter().map(|&number| &plots[number]).enumerate() {
                let beside = columns[number.saturating_sub(1)..(number + 2).min(columns.len())].iter().flatten();
                let is_over_a_room = beside.into_iter().any(|&other| plots[other].corner.y > plot.area().last.y);
                let is_deep = plot.cover == Cover::Indoors && bottom - plot.area().last.y > DEEPEST_PIT;
                let is_sealed = is_over_a_room || (!is_a_room && (is_deep || !allows_holes));
                let below = stack.get(depth + 1).map(|&number| &plots[number]);
                land.found(x, (plot, below), is_sealed, roots[number]);
            }
        }
        if !is_a_room {
            land.close_the_margins(plots, &columns);
            land.round_the_hills(&hills, left);
        }
        plots
            .iter()
            .filter(|plot| plot.cover == Cover::Indoors)
            .for_each(|plot| land.wall_in(plot, plots, (&vaults, left)));
        plots.iter().filter(|plot| plot.cover != Cover::Indoors).for_each(|plot| land.wall_under_the_crags(plot));
        Some(land)
    }

    fn tile(&self, at: Cell) -> Tile {
        self.level.tile(at.x + self.shift.x, at.y + self.shift.y)
    }

    fn fill(&mut self, x: i32, rows: std::ops::Range<i32>, tile: Tile) {
        let Cell { x, y } = Cell::new(x, 0).shifted(self.shift);
        self.level.fill(x..x + 1, rows.start + y..rows.end.saturating_add(y), tile);
    }

    /// Fills a column from a row down to a plot. Over a building out of doors, that is more of the building.
    fn pile_over(&mut self, x: i32, top: i32, plot: &Plot) {
        let rock = plot.column(x).iter().take_while(|&&tile| tile == Tile::Ground).count();
        let is_built = plot.cover != Cover::Indoors && rock > 0 && plot.column(x).get(rock) == Some(&Tile::Hard);
        match is_built {
            true => self.fill(x, top..plot.corner.y + rock as i32, Tile::Hard),
            false => self.fill(x, top..plot.corner.y, Tile::Ground),
        }
    }

    /// Fills a column from a plot down to the next, or to the bottom. `roots` is how far a floating one reaches.
    fn found(&mut self, x: i32, (plot, below): (&Plot, Option<&Plot>), is_sealed: bool, roots: i32) {
        let (first, foot) = (plot.area().last.y + 1, plot.column(x).last().copied().unwrap_or_default());
        let end = match below {
            Some(below) if below.is_roofed(x) => below.corner.y,
            Some(below) => below.corner.y.min(first + FOUNDATION + roots),
            None if plot.cover == Cover::Afloat => first + FOUNDATION + roots,
            None => self.level.height() - self.shift.y,
        };
        match foot {
            Tile::Air | Tile::Stem if is_sealed => {
                self.fill(x, first..end, Tile::Ground);
                self.fill(x, first..first + 1, Tile::Spikes);
            }
            Tile::Air | Tile::Stem if plot.cover == Cover::Open && end - first > DEEPEST_CHASM => {
                let bed = first + DEEPEST_PIT;
                self.fill(x, first..bed, foot);
                self.fill(x, bed..end, Tile::Ground);
                self.fill(x, bed..bed + 1, Tile::Spikes);
            }
            Tile::Air => {}
            Tile::Stem | Tile::Pipe if !is_sealed => self.fill(x, first..end, foot),
            _ => self.fill(x, first..end, Tile::Ground),
        }
    }

    /// The outermost columns go on to the level's sides: their ground does, and whatever is indoors ends in rock.
    fn close_the_margins(&mut self, plots: &[Plot], columns: &[Vec<usize>]) {
        let width = self.level.width();
        for (edge, stack, margin) in
            [(MARGIN, columns.first(), 0..MARGIN), (width - MARGIN - 1, columns.last(), width - MARGIN..width)]
        {
            let indoors =
                stack.into_iter().flatten().map(|&number| &plots[number]).filter(|it| it.cover == Cover::Indoors);
            let walled: Vec<_> = indoors.map(|plot| plot.area().shifted(self.shift)).collect();
            for y in 0..self.level.height() {
                let tile = self.level.tile(edge, y);
                if tile.is_solid() || tile.is_water() || walled.iter().any(|area| area.contains(Cell::new(edge, y))) {
                    self.level.fill(margin.clone(), y..y + 1, Tile::Ground);
                }
            }
        }
    }

    /// A step of one row in a hill becomes a slope.
    fn round_the_hills(&mut self, hills: &[Option<i32>], left: i32) {
        for (x, three) in (left + 1..).zip(hills.windows(3)) {
            let [Some(before), Some(top), Some(after)] = *three else { continue };
            match (top - before, top - after) {
                _ if self.tile(Cell::new(x, top)) != Tile::Ground => {}
                (1, ..=0) => self.fill(x, top - 1..top, Tile::SlopeDown),
                (..=0, 1) => self.fill(x, top - 1..top, Tile::SlopeUp),
                _ => {}
            }
        }
    }

    /// Where an open room's own rock goes on above it, what is under that is a cave.
    fn wall_under_the_crags(&mut self, plot: &Plot) {
        let (area, columns) = (plot.area().shifted(self.shift), Vec::from_iter(plot.area().columns()));
        for run in columns.chunk_by(|&one, &other| plot.is_roofed(one) == plot.is_roofed(other)) {
            if run.len() > 1 && plot.is_roofed(run[0]) {
                let [first, last] = [run[0], run[run.len() - 1]].map(|x| x + self.shift.x);
                self.level.scenery.indoors.push((Cell::new(first, area.first.y), Cell::new(last, area.last.y)));
            }
        }
    }

    /// Gives an indoor room a back wall and a vaulted ceiling, and closes its sides where no other room is.
    fn wall_in(&mut self, plot: &Plot, plots: &[Plot], (vaults, left): (&[i32], i32)) {
        let area = plot.area();
        let near: Vec<_> =
            plots.iter().map(Plot::area).filter(|other| other.grown(VAULT + ROOF).overlaps(area)).collect();
        let is_land = |at: Cell| !near.iter().any(|other| other.contains(at) || other.contains(at.down(-FOUNDATION)));
        for x in [area.first.x - 1, area.last.x + 1] {
            let is_a_leak = |y: &i32| !near.iter().any(|other| other.contains(Cell::new(x, *y)));
            let leaks =
                (area.first.y - 1..=area.last.y).filter(is_a_leak).filter(|&y| self.tile(Cell::new(x, y)) == Tile::Air);
            leaks.collect::<Vec<_>>().into_iter().for_each(|y| self.fill(x, y..y + 1, Tile::Ground));
        }
        for x in area.first.x + 1..area.last.x {
            let rows = area.first.y - vaults[(x - left) as usize]..area.first.y;
            let is_rock = |y: i32| is_land(Cell::new(x, y)) && self.tile(Cell::new(x, y)) == Tile::Ground;
            if plot.column(x)[0] == Tile::Air && (rows.start - 1..rows.end).all(is_rock) {
                self.fill(x, rows, Tile::Air);
            }
        }
        let (first, last) = (area.first.down(-VAULT).shifted(self.shift), area.last.down(1).shifted(self.shift));
        let is_over_a_room = plots.iter().any(|other| {
            other.area().overlaps(Area {
                last: area.last.down(self.level.height()),
                first: Cell::new(area.first.x, area.last.y + 1),
            })
        });
        let bottom = self.level.height() - 1;
        let last = Cell::new(last.x, if is_over_a_room { last.y.min(bottom) } else { bottom });
        self.level.scenery.indoors.push((Cell::new(first.x, first.y.max(0)), last));
    }
}

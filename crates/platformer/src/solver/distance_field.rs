//! The search's sense of direction: steps to a target, for a hero who climbs as high as the level's own.
//!
//! That is enough to see round walls and out of dead ends, and to know a fall that nothing can save. In a classic level
//! a flight may be of any length. In any other, a route may go the long way round a chasm, so a flight that is too long
//! for the hero's moves counts only where there is no other way.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::cell::Area;
use crate::devices::Reach;
use crate::movement::{CLIMB, Movement, apex};
use crate::rules::cell_of;
use crate::rules::tuning::{GRAVITY_HELD, GRAVITY_RELEASED, JUMP, LEDGE_NUDGE, PIXEL, TILE};
use crate::{Cell, Device, Hero, Level, Tile};

/// Rows kept above the level, where a jump from its top row goes.
const SKY: i32 = CLIMB + 1;
const UNKNOWN: u16 = u16::MAX;

/// Distances for each cell and each number of tiles still to rise.
pub(crate) struct DistanceField {
    /// It knows no way from any other column.
    columns: RangeInclusive<i32>,
    /// With the sky's, and one shut row at the bottom. A shut column stands at each end too, so no step leaves the table.
    rows: i32,
    movement: Movement,
    /// For each cell, one for each rise from 0 to the highest climb.
    steps: Vec<u16>,
}

/// A cell on a way to the target, and what the hero must have left of its flight there.
#[derive(Clone, Copy)]
struct Waypoint {
    /// The cell's index.
    at: u32,
    rise: u8,
    /// Columns across and rows up.
    flight: u8,
    steps: u16,
}

#[derive(Clone, Copy, Default)]
struct Opening {
    /// Whether the hero can get in from the side, from above, and from below.
    across: bool,
    down: bool,
    up: bool,
    /// Whether a jump can begin there.
    has_a_footing: bool,
}

/// The search backwards from the target.
struct Spreading<'a> {
    level: &'a Level,
    field: DistanceField,
    /// What each cell is to the hero.
    cells: Vec<Opening>,
    /// Beside each of the field's steps, the least flight that has been needed there.
    flights: Vec<u8>,
    /// None once flights may be of any length.
    longest_flight: Option<u8>,
    queue: VecDeque<Waypoint>,
    too_far: Vec<Waypoint>,
}

impl DistanceField {
    pub(crate) fn new(level: &Level) -> Self {
        Self::to(level, level.area_of(level.goal), 0..=level.width() - 1)
    }

    pub(super) fn to(level: &Level, target: Area, within: RangeInclusive<i32>) -> Self {
        let (columns, rows) =
            ((*within.start()).max(0)..=(*within.end()).min(level.width() - 1), level.height() + SKY + 1);
        let (movement, cells) = (Movement::of(level), (columns.clone().count() + 2) * rows as usize);
        let states = cells * (movement.climb as usize + 1);
        let openings = Tile::SYMBOLS.map(|(tile, _)| Opening {
            across: movement.passes_across(tile),
            down: movement.passes_down(tile),
            up: !tile.is_solid(),
            has_a_footing: false,
        });
        let mut each_cell = vec![Opening::default(); cells];
        for (x, column) in columns.clone().zip(each_cell.chunks_mut(rows as usize).skip(1)) {
            for (y, cell) in (-SKY..level.height()).zip(column) {
                let (opening, below) = (openings[level.tile(x, y) as usize], level.tile(x, y + 1));
                *cell = Opening { has_a_footing: below.is_safe_floor() || below.is_hidden(), ..opening };
            }
        }
        let mut spreading = Spreading {
            level,
            field: Self { columns, rows, movement, steps: vec![UNKNOWN; states] },
            cells: each_cell,
            flights: vec![u8::MAX; states],
            longest_flight: (!level.is_classic()).then(|| movement.flight_length() as u8),
            queue: VecDeque::new(),
            too_far: Vec::new(),
        };
        let warps = spreading.mark_aids();
        for at in spreading.field.indices(target) {
            spreading.reach(Waypoint { at, rise: 0, flight: 0, steps: 0 });
        }
        let furthest = spreading.spread(&warps);
        if !spreading.too_far.is_empty() {
            spreading.allow_any_flight(furthest);
            spreading.spread(&warps);
        }
        spreading.field
    }

    #[inline]
    fn index(&self, Cell { x, y }: Cell) -> Option<usize> {
        let is_known = self.columns.contains(&x) && (0..self.rows - 1).contains(&(y + SKY));
        is_known.then(|| ((x - self.columns.start() + 1) * self.rows + y + SKY) as usize)
    }

    fn indices(&self, area: Area) -> Vec<u32> {
        area.cells().filter_map(|at| self.index(at)).map(|index| index as u32).collect()
    }

    #[inline]
    fn steps(&self, at: Cell, rise: i32) -> Option<i32> {
        let steps = self.steps[self.index(at)? * (self.movement.climb as usize + 1) + rise as usize];
        (steps != UNKNOWN).then_some(steps.into())
    }

    /// The steps left for a hero who stands in a cell.
    pub(super) fn steps_from(&self, at: Cell) -> Option<i32> {
        self.steps(at, CLIMB)
    }

    /// The distance left, in sixteenths of a step; none where the distance field knows no way on.
    pub(crate) fn distance(&self, hero: &Hero) -> Option<u32> {
        let body = hero.body;
        let gravity = if hero.jumping || hero.stands_on.is_some() { GRAVITY_HELD } else { GRAVITY_RELEASED };
        let speed = if hero.grounded { JUMP } else { (-body.vy).max(0) };
        let feet = body.y - 1 - LEDGE_NUDGE;
        let y = cell_of(feet).max(-SKY);
        let rise =
            (y - cell_of(feet - speed * speed / (2 * gravity)) + self.rise_in_hand(hero)).clamp(0, self.movement.climb);
        let (x, into) = (cell_of(body.x), body.x.rem_euclid(TILE) / PIXEL);
        let at = |x: i32| self.steps(Cell::new(x, y), rise);
        // Measured to the middle of this column or a neighbour, so that every pixel of progress counts.
        let here = at(x).map(|steps| steps * 16 + (into - 8).abs());
        let left = at(x - 1).map(|steps| steps * 16 + into + 8);
        let right = at(x + 1).map(|steps| steps * 16 + 24 - into);
        [here, left, right].into_iter().flatten().min().map(|distance| distance as u32)
    }

    /// The rows that the moves which the hero has not spent can still add.
    fn rise_in_hand(&self, hero: &Hero) -> i32 {
        let gain = |one| Movement::PLAIN.with(one).climb - CLIMB;
        if self.movement.climb == CLIMB {
            0
        } else {
            self.movement.climb - CLIMB - hero.spent.iter().map(gain).sum::<i32>()
        }
    }
}

impl Spreading<'_> {
    /// Returns each warp's exit with each cell of its mouth, in order.
    fn mark_aids(&mut self) -> Vec<(u32, u32)> {
        let (level, field, mut warps) = (self.level, &self.field, Vec::new());
        let mut mark = |at: Cell| field.index(at).into_iter().for_each(|index| self.cells[index].has_a_footing = true);
        for reach in level.devices_near(field.columns.clone()).filter_map(aid) {
            match reach {
                Reach::Floors(floors) => floors.shifted(Cell::new(0, -1)).cells().for_each(&mut mark),
                Reach::Throws(pad, speed) => {
                    let gain = if speed >= JUMP { field.movement.throw_gain } else { 0 };
                    Area::new(pad.columns(), pad.first.y + CLIMB - apex(speed + gain) / TILE..=pad.last.y)
                        .cells()
                        .for_each(&mut mark);
                }
                Reach::Warps(mouth, exit) => {
                    let Some(exit) = field.index(exit) else { continue };
                    warps.extend(field.indices(mouth).into_iter().map(|mouth| (exit as u32, mouth)));
                }
                Reach::Nothing => {}
            }
        }
        if self.longest_flight.is_some() {
            let is_held = |at: &Cell| level.tile(at.x, at.y).is_a_hold() || field.movement.is_in_a_shaft(level, *at);
            Area::new(field.columns.clone(), 0..=level.height() - 1).cells().filter(is_held).for_each(mark);
        }
        warps.sort_by_key(|warp| warp.0);
        warps
    }

    /// Having more rise left is never worse, so one entry settles a cell for every greater rise too.
    #[inline(always)]
    fn reach(&mut self, mut way: Waypoint) {
        let index = way.at as usize;
        let (opening, rises) = (self.cells[index], self.field.movement.climb as usize + 1);
        let first = index * rises;
        if self.flights[first] == 0 || !(opening.across || opening.down) {
            return;
        }
        if self.longest_flight.is_some_and(|longest| way.flight > longest) {
            return self.too_far.push(way);
        }
        if opening.has_a_footing {
            (way.rise, way.flight) = (0, 0);
        }
        if way.flight < self.flights[first + usize::from(way.rise)] {
            for state in first + usize::from(way.rise)..first + rises {
                self.field.steps[state] = self.field.steps[state].min(way.steps);
                self.flights[state] = self.flights[state].min(way.flight);
            }
            self.queue.push_back(way);
        }
    }

    /// Returns the most steps that it has got to.
    fn spread(&mut self, warps: &[(u32, u32)]) -> u16 {
        let (movement, mut furthest) = (self.field.movement, 0);
        let (cost, regained) = (u8::from(self.longest_flight.is_some()), movement.glide.unwrap_or(1) as u8);
        while let Some(Waypoint { at, rise, flight, steps }) = self.queue.pop_front() {
            furthest = (steps + 1).min(UNKNOWN - 1);
            let (opening, rows) = (self.cells[at as usize], self.field.rows as u32);
            let [left, right, above, below] = [at - rows, at + rows, at - 1, at + 1];
            let before = |at: u32, rise: u8, flight: u8| Waypoint { at, rise, flight, steps: furthest };
            if opening.across {
                self.reach(before(left, rise, flight + cost));
                self.reach(before(right, rise, flight + cost));
            }
            if i32::from(rise) < movement.climb && opening.up {
                self.reach(before(below, rise + 1, flight + cost));
            }
            // Only a move rises after a fall.
            if i32::from(rise) <= movement.climb - CLIMB && opening.down {
                self.reach(before(above, rise, flight.saturating_sub(regained)));
            }
            let here = &warps[warps.partition_point(|warp| warp.0 < at)..];
            for &(_, mouth) in here.iter().take_while(|warp| warp.0 == at) {
                self.reach(before(mouth, 0, 0));
            }
        }
        furthest
    }

    /// What is known already stays, and is nearer than anything that is found from now on.
    fn allow_any_flight(&mut self, furthest: u16) {
        self.longest_flight = None;
        self.flights.iter_mut().filter(|flight| **flight < u8::MAX).for_each(|flight| *flight = 0);
        for way in std::mem::take(&mut self.too_far) {
            self.reach(Waypoint { flight: 0, steps: way.steps.saturating_add(furthest).min(UNKNOWN - 1), ..way });
        }
    }
}

/// A bounce off a creature is too chancy to steer by, as is one off any other enemy.
fn aid(device: &Device) -> Option<Reach> {
    device.reach().filter(|_| device.danger().is_none())
}

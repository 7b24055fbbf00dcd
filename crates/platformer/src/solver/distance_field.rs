//! The search's sense of direction: steps to a target for a hero who jumps as high as ours and glides any way across.
//!
//! That is enough to see round walls and out of dead ends, and to know a fall that nothing can save.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use crate::cell::Area;
use crate::devices::Reach;
use crate::movement::{CLIMB, apex};
use crate::rules::cell_of;
use crate::rules::tuning::{GRAVITY_HELD, GRAVITY_RELEASED, JUMP, LEDGE_NUDGE, PIXEL, TILE};
use crate::{Cell, Device, Hero, Level};

/// Rows kept above the level, where a jump from its top row goes.
const SKY: i32 = CLIMB + 1;
/// The tiles that a full jump rises.
const LIFT: usize = CLIMB as usize;

/// Distances for each cell and each number of tiles still to rise.
pub(crate) struct DistanceField {
    /// It knows no way from any other column.
    columns: RangeInclusive<i32>,
    rows: i32,
    steps: Vec<[u16; LIFT + 1]>,
}

impl DistanceField {
    pub(crate) fn new(level: &Level) -> Self {
        Self::to_column(level, level.goal.x, 0..=level.width() - 1)
    }

    pub(super) fn to_column(level: &Level, x: i32, within: RangeInclusive<i32>) -> Self {
        Self::to(level, Area::new(x..=x, -SKY..=level.height() - 1), within)
    }

    pub(super) fn to(level: &Level, target: Area, within: RangeInclusive<i32>) -> Self {
        let (columns, rows) = ((*within.start()).max(0)..=(*within.end()).min(level.width() - 1), level.height() + SKY);
        let steps = vec![[u16::MAX; LIFT + 1]; columns.clone().count() * rows as usize];
        let (mut queue, mut distance_field) = (VecDeque::new(), Self { columns: columns.clone(), rows, steps });
        let (mut aided, mut warps) = (vec![false; distance_field.steps.len()], Vec::new());
        for reach in level.devices_near(columns.clone()).filter_map(aid) {
            let takeoffs = match reach {
                Reach::Floors(floors) => floors.shifted(Cell::new(0, -1)),
                Reach::Throws(pad, speed) => {
                    Area::new(pad.columns(), pad.first.y + CLIMB - apex(speed) / TILE..=pad.last.y)
                }
                Reach::Warps(mouth, exit) => {
                    warps.push((exit, mouth));
                    continue;
                }
                Reach::Nothing => continue,
            };
            takeoffs.cells().filter_map(|at| index(&columns, rows, at.x, at.y)).for_each(|index| aided[index] = true);
        }
        warps.sort_by_key(|warp| warp.0);
        // Having more rise left is never worse, so one entry settles a cell for every greater rise too.
        let mut reach = |queue: &mut VecDeque<_>, x: i32, y: i32, rise: usize, steps: u16| {
            let Some(index) = index(&columns, rows, x, y) else { return };
            let cell = &mut distance_field.steps[index];
            if cell[0] < u16::MAX || level.tile(x, y).is_solid() {
                return;
            }
            let below = level.tile(x, y + 1);
            let rise = if below.is_floor() || below.is_hidden() || aided[index] { 0 } else { rise };
            if cell[rise] == u16::MAX {
                cell[rise..].iter_mut().for_each(|known| *known = steps.min(*known));
                queue.push_back((x, y, rise, steps));
            }
        };
        target.cells().for_each(|at| reach(&mut queue, at.x, at.y, 0, 0));
        while let Some((x, y, rise, steps)) = queue.pop_front() {
            let next = (steps + 1).min(u16::MAX - 1);
            reach(&mut queue, x - 1, y, rise, next);
            reach(&mut queue, x + 1, y, rise, next);
            if rise < LIFT {
                reach(&mut queue, x, y + 1, rise + 1, next);
            }
            if rise == 0 && !level.tile(x, y).is_floor() {
                reach(&mut queue, x, y - 1, 0, next);
            }
            let here = &warps[warps.partition_point(|warp| warp.0 < Cell::new(x, y))..];
            for (_, mouth) in here.iter().take_while(|warp| warp.0 == Cell::new(x, y)) {
                mouth.cells().for_each(|at| reach(&mut queue, at.x, at.y, 0, next));
            }
        }
        distance_field
    }

    /// The distance left, in sixteenths of a step; none where the distance field knows no way on.
    pub(crate) fn distance(&self, hero: &Hero) -> Option<u32> {
        let body = hero.body;
        let gravity = if hero.jumping { GRAVITY_HELD } else { GRAVITY_RELEASED };
        let speed = if hero.grounded { JUMP } else { (-body.vy).max(0) };
        let feet = body.y - 1 - LEDGE_NUDGE;
        let y = cell_of(feet).max(-SKY);
        let rise = (y - cell_of(feet - speed * speed / (2 * gravity))).clamp(0, LIFT as i32) as usize;
        let at = |x: i32| index(&self.columns, self.rows, x, y).map(|i| self.steps[i][rise]).filter(|&s| s != u16::MAX);
        let x = cell_of(body.x);
        let into = body.x.rem_euclid(TILE) / PIXEL;
        // Measured to the middle of this column or a neighbour, so that every pixel of progress counts.
        let here = at(x).map(|steps| i32::from(steps) * 16 + (into - 8).abs());
        let left = at(x - 1).map(|steps| i32::from(steps) * 16 + into + 8);
        let right = at(x + 1).map(|steps| i32::from(steps) * 16 + 24 - into);
        [here, left, right].into_iter().flatten().min().map(|distance| distance as u32)
    }
}

/// A bounce off a creature is too chancy to steer by, as is one off any other enemy.
fn aid(device: &Device) -> Option<Reach> {
    device.reach().filter(|_| device.danger().is_none())
}

fn index(columns: &RangeInclusive<i32>, rows: i32, x: i32, y: i32) -> Option<usize> {
    (columns.contains(&x) && (0..rows).contains(&(y + SKY))).then(|| ((x - columns.start()) * rows + y + SKY) as usize)
}

//! The search's sense of direction: steps to the goal for a hero who jumps as high as ours and glides any way across.
//!
//! That is enough to see round walls and out of dead ends, and to know a fall that nothing can save.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::cell::Area;
use crate::devices::Reach;
use crate::movement::{CLIMB, apex};
use crate::rules::cell_of;
use crate::rules::tuning::{GRAVITY_HELD, GRAVITY_RELEASED, JUMP, LEDGE_NUDGE, PIXEL, TILE};
use crate::{Cell, Hero, Level};

/// Rows kept above the level, where a jump from its top row goes.
const SKY: i32 = CLIMB + 1;
/// The tiles that a full jump rises.
const LIFT: usize = CLIMB as usize;

/// Distances for each cell and each number of tiles still to rise.
pub(crate) struct Compass {
    width: i32,
    rows: i32,
    steps: Vec<[u16; LIFT + 1]>,
}

impl Compass {
    pub(crate) fn new(level: &Level) -> Self {
        let (width, rows) = (level.width(), level.height() + SKY);
        let mut compass = Self { width, rows, steps: vec![[u16::MAX; LIFT + 1]; (width * rows) as usize] };
        let (mut queue, aided) = (VecDeque::new(), aided_takeoffs(level));
        // Having more rise left is never worse, so one entry settles a cell for every greater rise too.
        let mut reach = |queue: &mut VecDeque<_>, x: i32, y: i32, rise: usize, steps: u16| {
            let Some(index) = index(width, rows, x, y).filter(|_| !level.tile(x, y).is_solid()) else { return };
            let below = level.tile(x, y + 1);
            let rise = if below.is_floor() || below.is_hidden() || aided.contains(&Cell::new(x, y)) { 0 } else { rise };
            let cell = &mut compass.steps[index];
            if cell[rise] == u16::MAX {
                cell[rise..].iter_mut().for_each(|known| *known = steps.min(*known));
                queue.push_back((x, y, rise, steps));
            }
        };
        (-SKY..level.height()).for_each(|y| reach(&mut queue, level.goal.x, y, 0, 0));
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
        }
        compass
    }

    /// The distance left, in sixteenths of a step; none where the compass knows no way on.
    pub(crate) fn distance(&self, hero: &Hero) -> Option<u32> {
        let body = hero.body;
        let gravity = if hero.jumping { GRAVITY_HELD } else { GRAVITY_RELEASED };
        let speed = if hero.grounded { JUMP } else { (-body.vy).max(0) };
        let feet = body.y - 1 - LEDGE_NUDGE;
        let y = cell_of(feet).max(-SKY);
        let rise = (y - cell_of(feet - speed * speed / (2 * gravity))).clamp(0, LIFT as i32) as usize;
        let at = |x: i32| index(self.width, self.rows, x, y).map(|i| self.steps[i][rise]).filter(|&s| s != u16::MAX);
        let x = cell_of(body.x);
        let into = body.x.rem_euclid(TILE) / PIXEL;
        // Measured to the middle of this column or a neighbour, so that every pixel of progress counts.
        let here = at(x).map(|steps| i32::from(steps) * 16 + (into - 8).abs());
        let left = at(x - 1).map(|steps| i32::from(steps) * 16 + into + 8);
        let right = at(x + 1).map(|steps| i32::from(steps) * 16 + 24 - into);
        [here, left, right].into_iter().flatten().min().map(|distance| distance as u32)
    }
}

/// The cells from which a device lets the hero go as high as a jump from there would.
fn aided_takeoffs(level: &Level) -> FxHashSet<Cell> {
    let takeoffs = |reach| match reach {
        Reach::Floors(floors) => floors.shifted(Cell::new(0, -1)),
        Reach::Throws(pad, speed) => Area::new(pad.columns(), pad.first.y + CLIMB - apex(speed) / TILE..=pad.last.y),
    };
    level.devices().iter().filter_map(|device| device.reach()).map(takeoffs).flat_map(Area::cells).collect()
}

fn index(width: i32, rows: i32, x: i32, y: i32) -> Option<usize> {
    ((0..width).contains(&x) && (0..rows).contains(&(y + SKY))).then(|| (x * rows + y + SKY) as usize)
}

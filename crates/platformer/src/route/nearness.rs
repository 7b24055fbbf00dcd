//! Which of some cells each cell of a level is nearest to. It goes round walls, so two storeys are far apart.

use std::collections::VecDeque;

use crate::movement::Movement;
use crate::{Cell, Level};

#[derive(PartialEq, Eq)]
pub(super) struct Nearness {
    width: i32,
    height: i32,
    /// Column after column: the steps to the nearest, and its number.
    nearest: Vec<(u32, u32)>,
}

const UNKNOWN: (u32, u32) = (u32::MAX, 0);

impl Nearness {
    /// What cannot be got to through the open is then given to whatever is nearest through walls.
    pub(super) fn to(level: &Level, movement: &Movement, cells: &[Cell]) -> Self {
        let (width, height) = (level.width(), level.height());
        let mut nearness = Self { width, height, nearest: vec![UNKNOWN; (width * height) as usize] };
        let is_open =
            |at: Cell| movement.passes_across(level.tile(at.x, at.y)) || movement.passes_down(level.tile(at.x, at.y));
        let (mut open, mut walled) = (VecDeque::new(), VecDeque::new());
        for (number, &at) in (0..).zip(cells) {
            if nearness.claim(at, (0, number)) {
                if is_open(at) { &mut open } else { &mut walled }.push_back(at);
            }
        }
        while let Some((at, is_walled)) =
            open.pop_front().map(|at| (at, false)).or_else(|| Some((walled.pop_front()?, true)))
        {
            let (steps, number) = nearness.of(at);
            for next in at.neighbours() {
                if nearness.claim(next, (steps + 1, number)) {
                    if is_walled || !is_open(next) { &mut walled } else { &mut open }.push_back(next);
                }
            }
        }
        nearness
    }

    /// Says whether the cell is on the grid, and was still unknown.
    fn claim(&mut self, at: Cell, nearest: (u32, u32)) -> bool {
        let is_free = (0..self.width).contains(&at.x) && (0..self.height).contains(&at.y) && self.of(at) == UNKNOWN;
        if is_free {
            self.nearest[(at.x * self.height + at.y) as usize] = nearest;
        }
        is_free
    }

    /// A cell off the grid counts as the nearest on it.
    fn of(&self, at: Cell) -> (u32, u32) {
        self.nearest[(at.x.clamp(0, self.width - 1) * self.height + at.y.clamp(0, self.height - 1)) as usize]
    }

    pub(super) fn distance(&self, at: Cell) -> u32 {
        self.of(at).0
    }

    /// The number of the nearest.
    pub(super) fn nearest(&self, at: Cell) -> u32 {
        self.of(at).1
    }
}

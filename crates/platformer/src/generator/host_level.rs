//! An existing level, of which only the unlocked cells are to be regenerated.

use std::ops::Range;

use ethnum::U256;
use upbeat_evolve::{Cancelled, Progress};

use super::frame::BASE;
use crate::terrain::Rows;
use crate::{Cell, Level, Point, ProvenLevel, Stage, Survey, Tile, prove, solver};

/// Nothing can be made of fewer columns than this.
pub(super) const NARROWEST: usize = 4;
/// The rows and the columns of a stair.
const RISER: i32 = 3;
const TREAD: i32 = 2;
/// The columns that an easy jump crosses.
const LEAP: i32 = 4;

/// A level, and which of its cells may change.
#[derive(Clone)]
pub(super) struct HostLevel {
    pub level: Level,
    /// For each column, a bit for each row.
    free: Vec<U256>,
    /// The runs of columns that have any free cell.
    pub runs: Vec<Range<i32>>,
    /// Rows of ground beside the first run.
    pub ground: i32,
    /// The rows between the bottom of the level and the bottom of what is built for it.
    raised: i32,
}

impl HostLevel {
    /// Runs of fewer free columns than `narrowest` stay as they are.
    pub(super) fn new(level: &Level, narrowest: usize, is_free: impl Fn(Cell) -> bool) -> Self {
        let is_landmark = |x: i32| level.landmarks().any(|mark| (mark.x - x).abs() <= 2);
        let mask = |x: i32| {
            (0..level.height())
                .filter(|&y| !is_landmark(x) && is_free(Cell::new(x, y)))
                .fold(U256::ZERO, |mask, y| mask | U256::only(y))
        };
        let mut free: Vec<U256> = (0..level.width()).map(mask).collect();
        let (mut runs, mut start) = (Vec::new(), 0);
        for run in free.chunk_by_mut(|a, b| a.is_empty() == b.is_empty()) {
            let columns = start..start + run.len() as i32;
            start = columns.end;
            if !run[0].is_empty() && run.len() >= narrowest { runs.push(columns) } else { run.fill(U256::ZERO) }
        }
        let beside = runs
            .first()
            .and_then(|run: &Range<i32>| level.standing_place(run.start - 1).or(level.standing_place(run.end)));
        Self {
            level: level.clone(),
            free,
            runs,
            ground: beside.map_or(BASE, |at| (level.height() - 1 - at.y).clamp(BASE, 7)),
            raised: 0,
        }
    }

    /// The same for a method that builds on one low floor. If the floors beside the runs are far from that, it is
    /// raised to the lowest of them, and the ends of the runs become stairs up to the others.
    pub(super) fn terraced(self) -> Self {
        let (survey, width, height) = (Survey::new(&self.level), self.level.width(), self.level.height());
        // A wall just after a run may have been climbed by something in the run.
        let banks_of = |run: &Range<i32>| {
            let ([left, right], beyond) = (self.banks(run, &survey), (run.end + LEAP).min(width - 1));
            let wall = self.banks(&(beyond..beyond), &survey)[1];
            [left, if wall > right + 2 * RISER { wall } else { right }]
        };
        let banks: Vec<_> = self.runs.iter().map(banks_of).collect();
        if banks.iter().flatten().all(|bank| (bank - self.ground).abs() <= RISER) {
            return self;
        }
        let floor = banks.iter().flatten().copied().min().unwrap_or(BASE);
        let mut terraces = Level::empty(width, height);
        for (run, [left, right]) in self.runs.iter().zip(banks) {
            let stair = |bank: i32, columns: i32| bank - RISER * (columns / TREAD + 1);
            for x in run.clone() {
                let rows = floor.max(stair(left, x - run.start)).max(stair(right, run.end - 1 - x));
                terraces.fill(x..x + 1, height - rows..height, Tile::Ground);
            }
        }
        let is_free = |at: Cell| self.is_free(at) && terraces.tile(at.x, height - floor - 1) == Tile::Air;
        let between = Self::new(&self.merged_with(&terraces), NARROWEST, is_free);
        let ground = floor.min(2 * BASE);
        if between.runs.is_empty() { self } else { Self { ground, raised: floor - ground, ..between } }
    }

    pub(super) fn is_free(&self, at: Cell) -> bool {
        self.level.contains(at.x, at.y) && self.free[at.x as usize].has(at.y)
    }

    /// Proves a version of the level, or says where the search stuck.
    pub(super) fn prove(&self, stage: Stage, progress: &Progress) -> Result<Result<ProvenLevel, Point>, Cancelled> {
        Ok(match prove(stage.clone(), progress)? {
            // Where it sticks in the designer's own part, that part may need faster inputs than a generated level does.
            Err(stuck) if !self.is_near(stuck.cell().x) => solver::prove_by_any_means(stage, progress)?.ok_or(stuck),
            found => found,
        })
    }

    /// Whether a note is among what stays.
    pub(super) fn keeps_a_note(&self) -> bool {
        self.level.notes().any(|note| !self.is_free(note.at()))
    }

    /// The rows of ground under the route, on the left of a run and on its right. `survey` is of the level.
    pub(super) fn banks(&self, run: &Range<i32>, survey: &Survey) -> [i32; 2] {
        let level = &self.level;
        let floor = |x: i32| level.landing_place(Cell::new(x, survey.row(x))).or(level.standing_place(x));
        let [left, right] = [(0..run.start).rev().find_map(floor), (run.end..level.width()).find_map(floor)];
        [left.or(right), right.or(left)].map(|at| at.map_or(BASE, |at| (level.height() - 1 - at.y).max(BASE)))
    }

    /// Whether a column is free, or a short way before a free one.
    pub(super) fn is_near(&self, x: i32) -> bool {
        self.runs.iter().any(|run| (run.start - 2..run.end).contains(&x))
    }

    /// The columns with no free cell.
    pub(super) fn fixed(&self) -> impl Iterator<Item = Range<i32>> + '_ {
        let starts = [0].into_iter().chain(self.runs.iter().map(|run| run.end));
        starts.zip(self.runs.iter().map(|run| run.start).chain([self.level.width()])).map(|(start, end)| start..end)
    }

    /// The level, with its free cells taken from another whose bottom row is level with its own, or goes on down to it.
    pub(super) fn merged_with(&self, other: &Level) -> Level {
        let (mut level, drop) = (self.level.clone(), self.level.height() - other.height() - self.raised);
        for run in &self.runs {
            for at in run
                .clone()
                .flat_map(|x| (0..self.level.height()).map(move |y| Cell::new(x, y)))
                .filter(|&at| self.is_free(at))
            {
                level.set(at.x, at.y, other.tile(at.x, (at.y - drop).min(other.height() - 1)));
            }
            self.level
                .enemies_in(run.clone())
                .iter()
                .filter(|enemy| self.is_free(enemy.at))
                .for_each(|enemy| level.set_enemy(enemy.at, None));
            for device in self.level.devices_in(run.clone()).iter().filter(|device| self.is_free(device.at())) {
                level.remove_device(device.at());
            }
            for device in other.devices_in(run.clone()) {
                let at = Cell::new(device.at().x, device.at().y + drop);
                if self.is_free(at) {
                    level.add_device(device.moved_to(at));
                }
            }
            let moved =
                other.enemies_in(run.clone()).iter().map(|enemy| (Cell::new(enemy.at.x, enemy.at.y + drop), enemy.foe));
            moved.filter(|&(at, _)| self.is_free(at)).for_each(|(at, foe)| level.set_enemy(at, Some(foe)));
        }
        level
    }
}

//! A pit between two banks, and the steps by which it narrows and closes.

use serde::{Deserialize, Serialize};

use super::ground::{FloorMaterial, extend_bank, is_free};
use crate::ledges::add_ledge;
use crate::movement::{CLIMB, COMFORTABLE_GAP};
use crate::terrain::Jump;
use crate::{Cell, Level, Survey, Tile};

/// A step of help takes one column in this many from a gap.
const COLUMNS_FOR_A_LOSS: i32 = 3;
/// A gap with no far bank is taken to be this wide: an easy jump at a walk.
const EASY_WIDTH: i32 = COMFORTABLE_GAP;
/// How far off a far bank is looked for.
const FURTHEST_BANK: i32 = 14;
/// The highest rise that needs no step before it.
const EASY_RISE: i32 = 2;

/// Each bank is the last cell that can be stood in. The near one is on the side of the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Gap {
    pub near: Cell,
    pub far: Cell,
}

impl Gap {
    pub(super) fn of(jump: Jump) -> Self {
        Self { near: jump.takeoff, far: jump.landing }
    }

    /// The gap that a cell with no floor below it is in. It need not be on the route: a player may take a low road.
    pub(super) fn around(level: &Level, survey: &Survey, void: Cell) -> Self {
        let way = level.onward();
        let void = Cell::new(void.x, void.y.clamp(0, level.height() - 2));
        let bank = |x: i32, rise: i32| level.landing_place(Cell::new(x, void.y - rise));
        let behind = |rise| (1..=FURTHEST_BANK).find_map(|back| bank(void.x - way * back, rise));
        let on_route = survey.route.jumps.iter().map(|&jump| Self::of(jump)).find(|gap| {
            let is_from_there = behind(0).is_none_or(|bank| bank.y <= gap.near.y.max(gap.far.y));
            // A high road that passes over the near bank too is not the far side of this pit.
            let begins_there = !level.tile(gap.far.x - way, gap.far.y + 1).is_floor();
            let is_overhead = gap.far.x == void.x && gap.way() == way && gap.far.y < void.y && begins_there;
            is_from_there && (gap.spans(void.x) || is_overhead)
        });
        on_route.unwrap_or_else(|| {
            let near = behind(0).unwrap_or(Cell::new(void.x - way, void.y));
            let ahead = |rise: i32| {
                let bank = |x: i32| {
                    // A wall is a bank too, however high it is.
                    let wall = level.tile(x, near.y).is_solid().then_some(Cell::new(x, near.y));
                    level.landing_place(Cell::new(x, near.y - rise)).or(wall)
                };
                (0..=FURTHEST_BANK).find_map(|on| bank(void.x + way * on))
            };
            let nowhere = Cell::new(void.x + way * EASY_WIDTH, near.y);
            Self { near, far: ahead(EASY_RISE).or_else(|| ahead(CLIMB)).unwrap_or(nowhere) }
        })
    }

    /// The gap that the lowest road has in a column. A higher road may pass over it, so that the route shows none.
    pub(super) fn lowest(level: &Level, survey: &Survey, column: i32) -> Option<Self> {
        let depth = |x: i32| (1..level.height()).rev().find(|&y| level.tile(x, y).is_floor());
        let mut behind = (1..=FURTHEST_BANK).map(|back| column - level.onward() * back);
        let bank = behind.find(|&x| (0..level.width()).contains(&x) && depth(x) > depth(column))?;
        let feet = (0..depth(bank)?).rev().find(|&y| !level.tile(bank, y).is_solid())?;
        let void = Cell::new(column, feet.max(depth(column).unwrap_or(0)));
        level.landing_place(void).is_none().then(|| Self::around(level, survey, void))
    }

    /// Whether a column lies between the banks.
    pub(super) fn spans(self, x: i32) -> bool {
        self.near.x.min(self.far.x) < x && x < self.near.x.max(self.far.x)
    }

    pub(super) fn width(self) -> i32 {
        ((self.far.x - self.near.x).abs() - 1).max(0)
    }

    fn way(self) -> i32 {
        if self.far.x < self.near.x { -1 } else { 1 }
    }

    /// What is left of it, in a level where its banks may have grown.
    pub(super) fn left_in(mut self, level: &Level) -> Self {
        let way = self.way();
        while self.width() > 0 && level.tile(self.near.x + way, self.near.y + 1).is_safe_floor() {
            self.near.x += way;
        }
        while self.width() > 0 && level.tile(self.far.x - way, self.far.y + 1).is_safe_floor() {
            self.far.x -= way;
        }
        self
    }

    /// Whether more than one column is left of it. A walker strides over one, between level banks.
    pub(super) fn is_a_jump_in(self, level: &Level) -> bool {
        self.left_in(level).width() > 1
    }

    /// One step of help, which leaves it a gap. Says whether it was wide enough for that.
    pub(super) fn narrow(self, level: &mut Level, footing: FloorMaterial) -> bool {
        let width = self.left_in(level).width();
        let loss = (width + COLUMNS_FOR_A_LOSS - 1) / COLUMNS_FOR_A_LOSS;
        if width > 1 {
            self.narrow_to(level, width - loss, footing);
        }
        width > 1
    }

    /// A step halfway up to a high far bank, for a gap that can be no narrower. Says whether that was needed.
    pub(super) fn add_foothold(self, level: &mut Level) -> bool {
        let Self { near, far } = self.left_in(level);
        near.y - far.y > EASY_RISE && add_ledge(level, Cell::new(near.x, near.y + 1 - EASY_RISE))
    }

    /// The lower bank grows. The higher one would become an overhang, and a player could still fall under it.
    pub(super) fn narrow_to(self, level: &mut Level, width: i32, footing: FloorMaterial) {
        let (mut gap, way) = (self.left_in(level), self.way());
        while gap.width() > width {
            let grows_far = gap.far.y >= gap.near.y && level.tile(gap.far.x, gap.far.y + 1).is_floor();
            let (bank, step) = if grows_far { (&mut gap.far, -way) } else { (&mut gap.near, way) };
            let floor = Cell::new(bank.x, bank.y + 1);
            bank.x += step;
            extend_bank(level, floor, Cell::new(bank.x, floor.y), footing);
        }
        if gap.width() == 0 {
            gap.join(level, footing);
        }
    }

    /// Makes the way from one bank to the other a wall that can be climbed, with nowhere to fall under it.
    fn join(self, level: &mut Level, footing: FloorMaterial) {
        let Self { near, far } = self;
        let wall = if level.tile(near.x, near.y + 1) == Tile::Ground { Tile::Ground } else { Tile::Hard };
        let foot = Cell::new(far.x, near.y);
        if level.landing_place(foot).is_none() && !level.tile(foot.x, foot.y).is_solid() {
            extend_bank(level, Cell::new(near.x, near.y + 1), Cell::new(foot.x, foot.y + 1), footing);
            for at in (far.y + 1..=near.y).map(|y| Cell::new(far.x, y)) {
                if is_free(level, at) || level.tile(at.x, at.y) == Tile::Ledge {
                    level.set(at.x, at.y, wall);
                }
            }
        }
        if near.y - far.y > EASY_RISE && level.tile(far.x, near.y).is_solid() {
            add_ledge(level, Cell::new(near.x, near.y + 1 - EASY_RISE));
        }
    }
}

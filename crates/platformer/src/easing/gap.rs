//! A pit between two banks, and the steps by which it narrows and closes.

use serde::{Deserialize, Serialize};

use crate::movement::{CLIMB, COMFORTABLE_GAP};
use crate::terrain::Jump;
use crate::{Cell, Level, Survey, Tile};

/// The widest that a gap is left by a step of help: an easy jump at a walk.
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
        while self.width() > 0 && level.tile(self.near.x + way, self.near.y + 1).is_floor() {
            self.near.x += way;
        }
        while self.width() > 0 && level.tile(self.far.x - way, self.far.y + 1).is_floor() {
            self.far.x -= way;
        }
        self
    }

    /// Whether more than one column is left of it. A walker strides over one, between level banks.
    pub(super) fn is_a_jump_in(self, level: &Level) -> bool {
        self.left_in(level).width() > 1
    }

    /// One step of help: half the width, or an easy one. Any gap is closed by the fourth. Says whether it now is.
    pub(super) fn ease(self, level: &mut Level) -> bool {
        let width = self.left_in(level).width();
        let wanted = if width <= 1 { 0 } else { ((width + 1) / 2).min(EASY_WIDTH) };
        self.narrow_to(level, wanted);
        self.left_in(level).width() == 0
    }

    /// The lower bank grows. The higher one would become an overhang, and a player could still fall under it.
    pub(super) fn narrow_to(self, level: &mut Level, width: i32) {
        let (mut gap, way) = (self.left_in(level), self.way());
        while gap.width() > width {
            let grows_far = gap.far.y >= gap.near.y && level.tile(gap.far.x, gap.far.y + 1).is_floor();
            let (bank, step) = if grows_far { (&mut gap.far, -way) } else { (&mut gap.near, way) };
            let is_ground = level.tile(bank.x, bank.y + 1) == Tile::Ground;
            bank.x += step;
            lay_floor(level, *bank, is_ground);
        }
        if gap.width() == 0 {
            gap.join(level);
        }
    }

    /// Makes the way from one bank to the other a wall that can be climbed, with nowhere to fall under it.
    fn join(self, level: &mut Level) {
        let Self { near, far } = self;
        let is_ground = level.tile(near.x, near.y + 1) == Tile::Ground;
        let foot = Cell::new(far.x, near.y);
        if level.landing_place(foot).is_none() && !level.tile(foot.x, foot.y).is_solid() {
            lay_floor(level, foot, is_ground);
            for y in far.y + 1..=near.y {
                build(level, Cell::new(far.x, y), if is_ground { Tile::Ground } else { Tile::Hard });
            }
        }
        if near.y - far.y > EASY_RISE && level.tile(far.x, near.y).is_solid() {
            crate::ledges::add_ledge(level, Cell::new(near.x, near.y + 1 - EASY_RISE));
        }
    }
}

/// A floor under a cell: ground all the way down where that is wanted and buries nothing, and otherwise a ledge.
fn lay_floor(level: &mut Level, over: Cell, as_ground: bool) {
    let (x, floor) = (over.x, over.y + 1);
    let is_empty = |y: i32| {
        let cell = Cell::new(x, y);
        !level.tile(x, y).is_floor() && level.enemy(cell).is_none() && !is_landmark(level, cell)
    };
    if as_ground && (floor..level.height()).all(is_empty) {
        level.fill(x..x + 1, floor..level.height(), Tile::Ground);
    } else if !level.tile(x, floor).is_floor() {
        level.set(x, floor, Tile::Ledge);
    }
}

fn build(level: &mut Level, at: Cell, tile: Tile) {
    if !level.tile(at.x, at.y).is_solid() && !is_landmark(level, at) {
        level.set(at.x, at.y, tile);
        level.set_enemy(at, None);
    }
}

fn is_landmark(level: &Level, cell: Cell) -> bool {
    level.landmarks().any(|landmark| landmark == cell)
}

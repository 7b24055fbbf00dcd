//! The way through a level that needs the fewest changes, if any cell can be stood in for the price of a ledge under
//! it, and any tile can be dug out. It is an estimate from the hero's reach, and knows nothing of enemies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use upbeat_evolve::{Cancelled, Progress};

use super::{FixKind, TileFix};
use crate::cell::Area;
use crate::movement::{CLIMB, Movement, reach_under_a_ceiling, running_reach, walking_reach};
use crate::terrain::Columns;
use crate::{Cell, Level, Tile};

/// What a change costs. Effort only decides between ways with as many changes, and so spaces the ledges evenly.
const A_LEDGE: u64 = 1 << 30;
const A_DIG: u64 = A_LEDGE + A_LEDGE / 8;
/// Half a pipe or a cannon looks broken.
const A_DIG_THROUGH_A_FIXTURE: u64 = 2 * A_LEDGE;
const EFFORT_FOR_A_ROW: u64 = 4;
/// A new ledge is at most this many rows below the takeoff.
const DEEPEST_LEDGE: i32 = 3;
/// Nothing is changed this far behind the furthest place that has been got to with no more changes.
const LOOKING_BACK: i32 = 32;

/// How much of its reach the hero is asked for.
#[derive(Clone, Copy)]
pub(super) enum JumpDemand {
    /// A run from a ledge of one tile.
    Bold,
    Careful,
    Timid,
}

impl JumpDemand {
    fn climb(self) -> i32 {
        match self {
            Self::Bold => CLIMB,
            Self::Careful => CLIMB - 1,
            Self::Timid => CLIMB - 2,
        }
    }

    fn widest_gap(self, rise: i32, headroom: i32) -> i32 {
        let (open, spare) = match self {
            Self::Bold => (running_reach(rise) - 2, 0),
            Self::Careful => (walking_reach(rise), 1),
            Self::Timid => (walking_reach(rise) - 3, 3),
        };
        open.min((reach_under_a_ceiling(headroom) - spare).max(0))
    }
}

struct Planner<'a> {
    level: &'a Level,
    columns: Columns,
    target: Area,
    demand: JumpDemand,
}

/// The changes that lead from a cell to any of some others. If nothing does, there are none.
pub(super) fn cheapest(
    level: &Level,
    from: Cell,
    target: Area,
    demand: JumpDemand,
    progress: &Progress,
) -> Result<Vec<TileFix>, Cancelled> {
    let planner = Planner { level, columns: Columns::new(level, &Movement::of(level)), target, demand };
    let from = level.landing_place(from).unwrap_or(Cell::new(from.x, from.y.clamp(0, level.height() - 1)));
    // For each cell, the least cost so far and the cell before it.
    let (mut best, mut open) = (FxHashMap::from_iter([(from, (0, from))]), BinaryHeap::from([Reverse((0, from))]));
    let (mut nearest, mut onward) = (i32::MAX, Vec::new());
    while let Some(Reverse((cost, at))) = open.pop() {
        progress.check()?;
        let left = target.distance_from(at);
        nearest = nearest.min(left);
        if left == 0 {
            let way = std::iter::successors(Some(at), |cell| (*cell != from).then(|| best[cell].1));
            let mut changes: Vec<_> = way.flat_map(|to| planner.changes(best[&to].1, to)).flatten().collect();
            changes.sort_unstable();
            changes.dedup();
            return Ok(changes);
        } else if cost > best[&at].0 || (left > nearest + LOOKING_BACK && !planner.is_natural(at)) {
            continue;
        }
        planner.moves_from(at, &mut onward);
        for to in onward.drain(..) {
            let (gap, rows) = ((to.x - at.x).unsigned_abs().saturating_sub(1), (to.y - at.y).unsigned_abs());
            let effort = 1 + u64::from(gap * gap) + EFFORT_FOR_A_ROW * u64::from(rows);
            let cost =
                cost + effort + planner.changes(at, to).into_iter().flatten().map(|it| planner.price(it)).sum::<u64>();
            if best.get(&to).is_none_or(|known| cost < known.0) {
                best.insert(to, (cost, at));
                open.push(Reverse((cost, to)));
            }
        }
    }
    Ok(Vec::new())
}

impl Planner<'_> {
    fn is_solid(&self, x: i32, y: i32) -> bool {
        self.level.tile(x, y).is_solid()
    }

    fn is_floor(&self, x: i32, y: i32) -> bool {
        self.level.contains(x, y) && self.columns.is_floor(Cell::new(x, y))
    }

    fn is_natural(&self, at: Cell) -> bool {
        !self.is_solid(at.x, at.y) && self.is_floor(at.x, at.y + 1)
    }

    /// The target is reached in the air too.
    fn can_stand(&self, at: Cell) -> bool {
        let below = Cell::new(at.x, at.y + 1);
        let takes_a_ledge = || {
            matches!(self.level.tile(below.x, below.y), Tile::Air | Tile::Stem | Tile::Coin)
                && self.level.enemy(below).is_none()
                && self.level.landmarks().take(2).all(|landmark| landmark != below)
        };
        self.level.contains(at.x, at.y)
            && (self.target.contains(at)
                || self.is_floor(below.x, below.y)
                || (self.level.contains(below.x, below.y) && takes_a_ledge()))
    }

    fn price(&self, change: TileFix) -> u64 {
        let tile = self.level.tile(change.at.x, change.at.y);
        match change.kind {
            FixKind::Dig if tile.is_pipe() || matches!(tile, Tile::Cannon | Tile::CannonPost) => {
                A_DIG_THROUGH_A_FIXTURE
            }
            FixKind::Dig => A_DIG,
            _ => A_LEDGE,
        }
    }

    /// What a move needs. A step up or down needs room for its corner too.
    fn changes(&self, from: Cell, to: Cell) -> [Option<TileFix>; 3] {
        if from == to {
            return [None; 3];
        }
        let dig = |at: Cell| self.is_solid(at.x, at.y).then_some(TileFix { at, kind: FixKind::Dig });
        let corner = if to.y < from.y { Cell::new(from.x, to.y) } else { Cell::new(to.x, from.y) };
        let is_borne = self.target.contains(to) || self.is_floor(to.x, to.y + 1);
        let ledge = (!is_borne).then_some(TileFix { at: Cell::new(to.x, to.y + 1), kind: FixKind::Ledge });
        [dig(to), dig(corner).filter(|_| to.y != from.y), ledge]
    }

    fn moves_from(&self, from: Cell, moves: &mut Vec<Cell>) {
        let stops_a_head = |y: i32| self.is_solid(from.x, y) || self.level.tile(from.x, y).is_hidden();
        let overhead = (1..=self.demand.climb()).take_while(|up| !stops_a_head(from.y - up)).count() as i32;
        moves.extend((1..=overhead).map(|up| Cell::new(from.x, from.y - up)));
        for side in [-1, 1] {
            let steps = (-1..=1).map(|down| Cell::new(from.x + side, from.y + down));
            // One cannot step down through a floor that stays.
            moves.extend(steps.filter(|to| to.y <= from.y || self.level.tile(to.x, to.y) != Tile::Ledge));
            (0..=overhead.min(from.y)).for_each(|up| self.jumps(from, side, from.y - up, moves));
        }
        moves.retain(|&to| self.can_stand(to));
    }

    /// The jumps that go straight up to a row, and along it. Those along the takeoff's own row may then drop.
    fn jumps(&self, from: Cell, side: i32, row: i32, moves: &mut Vec<Cell>) {
        let headroom_in = |x: i32| self.columns.headroom(Cell::new(x, row));
        let mut headroom = headroom_in(from.x).max(1);
        for gap in 0..=self.demand.widest_gap(-DEEPEST_LEDGE, i32::MAX) {
            let x = from.x + side * (gap + 1);
            if !self.level.contains(x, row) || self.is_solid(x, row) {
                return;
            }
            headroom = headroom.min(headroom_in(x));
            let depth = if row == from.y { self.level.height() } else { row + 1 };
            for y in row..depth {
                let (lands, rise) = (self.is_floor(x, y + 1), from.y - y);
                if gap <= self.demand.widest_gap(rise, headroom) && (lands || -rise <= DEEPEST_LEDGE) {
                    moves.push(Cell::new(x, y));
                }
                if lands {
                    break;
                }
            }
        }
    }
}

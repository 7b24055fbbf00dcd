//! The route that a player would take: the least effort from the start to the goal.
//!
//! A *place* in a level is a distance along its route, in cells. Rhythm groups, the coach, easing, the progress bar and
//! the music all count in places. In a level that runs to the right, a place is a column.

mod dead_ends;
mod demands;
mod nearness;
mod places;
mod spot;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

use self::dead_ends::Leaper;
pub use self::demands::{Demand, Need};
use self::nearness::Nearness;
use crate::links::{Links, ReusableLinks, effort};
use crate::terrain::{Jump, Surface, Terrain};
use crate::{Cell, Level};

/// A coin can be taken from a surface that is this many columns to either side of it.
const COIN_REACH: i32 = 3;

/// The effort of walking one column, where the route may wind. On the way to a column every route walks as far.
const WALKING: u32 = 5;

/// The way that a player would take through a level.
#[derive(PartialEq, Eq)]
pub struct Route {
    /// The jumps taken, in order.
    pub(crate) jumps: Vec<Jump>,
    /// Each place with no way on. The route leaps to the next surface there, so that the rest is still measured.
    pub(crate) dead_ends: Vec<Cell>,
    /// For each surface, whether the hero can get there.
    pub(crate) reachable: Vec<bool>,
    /// For each surface, whether the route runs along it.
    pub(crate) walked: Vec<bool>,
    /// Places that the hero can get into, and never on from.
    pub(crate) traps: Vec<Cell>,
    /// The row that the route is in at each column.
    pub(crate) rows: Vec<i32>,
    /// Those of every surface that the hero can get to.
    pub(crate) links: Links,
    /// Its cells in order, unless the level is classic and runs to the right.
    pub(crate) cells: Vec<Cell>,
    /// Which of those each cell of the level is nearest to, unless the level runs to the right.
    nearness: Option<Nearness>,
    demands: Vec<Demand>,
    /// The places of the start and the goal.
    ends: (i32, i32),
}

/// Surfaces by their cost and then their number, least first. The two are packed, so that one comparison does for both.
struct Queue(BinaryHeap<Reverse<u64>>);

impl Queue {
    fn push(&mut self, cost: u32, surface: usize) {
        self.0.push(Reverse(u64::from(cost) << u32::BITS | surface as u64));
    }

    fn pop(&mut self) -> Option<(u32, usize)> {
        self.0.pop().map(|Reverse(both)| ((both >> u32::BITS) as u32, both as u32 as usize))
    }
}

impl Route {
    pub(crate) fn new(level: &Level, terrain: &Terrain, precedents: &[ReusableLinks]) -> Self {
        let surfaces = &terrain.surfaces;
        let (is_goal, is_winding) = (|index: usize| terrain.is_at_the_goal(level, index), !level.runs_rightwards());
        let start = terrain.surface_under(level.start).or(surfaces.iter().position(|s| s.last >= level.start.x));
        // For each surface: the least effort to get there, and the place in `taken` of the last jump on that way.
        let (mut best, mut taken) =
            (vec![(u32::MAX, None); surfaces.len()], Vec::<Jump>::with_capacity(2 * surfaces.len()));
        let (mut links, mut scratch, mut dead_ends) = (Links::new(terrain), Vec::new(), Vec::new());
        // The two surfaces of each way that is not among the links.
        let mut other_ways = Vec::new();
        let mut open = Queue(BinaryHeap::with_capacity(surfaces.len()));
        let (mut goal, mut furthest, mut leaper) = (None, start, Leaper::new(level, terrain));
        if let Some(start) = start {
            best[start].0 = 0;
            open.push(0, start);
        }
        loop {
            while let Some((cost, from)) = open.pop() {
                if cost > best[from].0 {
                    continue;
                }
                furthest = furthest.filter(|&known| surfaces[known].last >= surfaces[from].last).or(Some(from));
                goal = goal.or(is_goal(from).then_some(from));
                let arrival = is_winding.then(|| best[from].1.map_or(level.start, |last| taken[last as usize].landing));
                let mut offer = |Jump { to, takeoff, .. }, effort: u32, next: usize| {
                    let walk = arrival.map_or(0, |arrival| WALKING * arrival.x.abs_diff(takeoff.x));
                    let cost = cost.saturating_add(walk + effort);
                    let is_better = cost < best[to].0;
                    if is_better {
                        best[to] = (cost, Some(next as u32));
                        open.push(cost, to);
                    }
                    is_better
                };
                for link in links.find(terrain, from, precedents, &mut scratch) {
                    if offer(link.jump(terrain, from), link.effort, taken.len()) {
                        taken.push(link.jump(terrain, from));
                    }
                }
                for jump in terrain.passages_from(from) {
                    other_ways.push((from, jump.to));
                    if offer(jump, effort(terrain, jump), taken.len()) {
                        taken.push(jump);
                    }
                }
            }
            let Some(from) = furthest.filter(|_| goal.is_none()) else { break };
            let Some((takeoff, leap)) = leaper.leap(from, |surface| best[surface].0 < u32::MAX) else { break };
            dead_ends.push(takeoff);
            let Some(leap) = leap else {
                furthest = terrain.surface_at(takeoff);
                break;
            };
            other_ways.push((leap.from, leap.to));
            best[leap.to] = (best[leap.from].0, Some(taken.len() as u32));
            taken.push(leap);
            open.push(best[leap.to].0, leap.to);
        }
        let end = goal.or(furthest);
        let onto = |surface: usize| best[surface].1.map(|index| taken[index as usize]);
        let mut jumps = Vec::with_capacity(surfaces.len());
        jumps.extend(std::iter::successors(end.and_then(onto), |jump: &Jump| onto(jump.from)));
        jumps.reverse();
        let reachable: Vec<_> = best.iter().map(|entry| entry.0 < u32::MAX).collect();
        let mut walked = vec![false; surfaces.len()];
        start.into_iter().chain(jumps.iter().map(|jump| jump.to)).for_each(|surface| walked[surface] = true);
        let leaves = escapes(&walked, &links, other_ways);
        let trapped = |&(index, surface): &(usize, &Surface)| {
            reachable[index] && !leaves[index] && is_short_of_the_goal(level, surface)
        };
        let traps = surfaces.iter().enumerate().filter(trapped).map(|(_, s)| Cell::new(s.first, s.y)).collect();
        let rows = rows(level.width(), start.map_or(level.start.y, |start| surfaces[start].y), &jumps);
        let has_cells = is_winding || !level.is_classic();
        let cells = if has_cells { places::cells(level, terrain, start, &jumps) } else { Vec::new() };
        let nearness = is_winding.then(|| Nearness::to(level, &terrain.movement, &cells));
        let ends = if is_winding { (0, cells.len() as i32 - 1) } else { (level.start.x, level.goal.x) };
        let demands = if level.is_classic() { Vec::new() } else { demands::along(level, terrain, &jumps, &cells) };
        Self { jumps, dead_ends, reachable, walked, traps, rows, links, cells, nearness, demands, ends }
    }

    /// Finds a level's route.
    pub fn of(level: &Level) -> Self {
        Self::new(level, &Terrain::new(level), &[])
    }

    /// Whether the hero can take the coin in a cell, or strike the block there.
    pub(crate) fn can_take(&self, terrain: &Terrain, at: Cell, is_block: bool) -> bool {
        let is_in_reach = |surface: usize| self.reachable[surface] && (!is_block || terrain.surfaces[surface].y > at.y);
        terrain.any_surface_below(at, if is_block { 0 } else { COIN_REACH }, is_in_reach)
    }
}

/// Play ends in the goal's column, unless the goal must be touched.
fn is_short_of_the_goal(level: &Level, surface: &Surface) -> bool {
    level.rules.touch_goal
        || if level.onward() > 0 { surface.last < level.goal.x } else { surface.first > level.goal.x }
}

/// For each surface, whether some jumps lead from it back to the route.
fn escapes(walked: &[bool], links: &Links, mut other_ways: Vec<(usize, usize)>) -> Vec<bool> {
    let mut leaves = walked.to_vec();
    other_ways.sort_unstable();
    let ways_from =
        |from| other_ways[other_ways.partition_point(|way| way.0 < from)..].iter().take_while(move |way| way.0 == from);
    let mut doubtful: Vec<_> = (0..walked.len()).filter(|&surface| !walked[surface]).collect();
    loop {
        let before = doubtful.len();
        doubtful.retain(|&from| {
            leaves[from] = links.found(from).unwrap_or_default().iter().any(|link| leaves[link.to as usize])
                || ways_from(from).any(|way| leaves[way.1]);
            !leaves[from]
        });
        if doubtful.len() == before {
            return leaves;
        }
        doubtful.reverse();
    }
}

fn rows(width: i32, start: i32, jumps: &[Jump]) -> Vec<i32> {
    let (mut rows, mut row) = (Vec::with_capacity(width as usize), start);
    for jump in jumps {
        rows.resize(rows.len().max(jump.takeoff.x as usize + 1), row);
        rows.resize(rows.len().max(jump.landing.x as usize), row.min(jump.landing.y));
        row = jump.landing.y;
    }
    rows.resize(width as usize, row);
    rows
}

impl fmt::Debug for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route").field("jumps", &self.jumps).finish_non_exhaustive()
    }
}

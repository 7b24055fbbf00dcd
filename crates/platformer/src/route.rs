//! The route that a player would take: the least effort from the start to the goal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::links::{Links, ReusableLinks, effort};
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level};

/// A coin can be taken from a surface that is this many columns to either side of it.
const COIN_REACH: i32 = 3;

#[derive(PartialEq, Eq)]
pub(crate) struct Route {
    /// The jumps taken, in order.
    pub jumps: Vec<Jump>,
    /// Each place with no way on. The route leaps to the next surface there, so that the rest is still measured.
    pub dead_ends: Vec<Cell>,
    /// For each surface, whether the hero can get there.
    pub reachable: Vec<bool>,
    /// For each surface, whether the route runs along it.
    pub walked: Vec<bool>,
    /// Places that the hero can get into, and never on from.
    pub traps: Vec<Cell>,
    /// The row that the route is in at each column.
    pub rows: Vec<i32>,
    /// Those of every surface that the hero can get to.
    pub links: Links,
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
        let is_goal = |index: usize| (surfaces[index].first..=surfaces[index].last).contains(&level.goal.x);
        let start = terrain.surface_under(level.start).or(surfaces.iter().position(|s| s.last >= level.start.x));
        // For each surface: the least effort to get there, and the place in `taken` of the last jump on that way.
        let (mut best, mut taken) = (vec![(u32::MAX, None); surfaces.len()], Vec::with_capacity(2 * surfaces.len()));
        let (mut links, mut scratch, mut dead_ends) = (Links::new(terrain), Vec::new(), Vec::new());
        // The two surfaces of each way that is not among the links.
        let mut other_ways = Vec::new();
        let mut open = Queue(BinaryHeap::with_capacity(surfaces.len()));
        let (mut goal, mut furthest) = (None, start);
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
                let mut offer = |to: usize, effort: u32, next: usize| {
                    let cost = cost.saturating_add(effort);
                    let is_better = cost < best[to].0;
                    if is_better {
                        best[to] = (cost, Some(next as u32));
                        open.push(cost, to);
                    }
                    is_better
                };
                for link in links.find(terrain, from, precedents, &mut scratch) {
                    if offer(link.to as usize, link.effort, taken.len()) {
                        taken.push(link.jump(terrain, from));
                    }
                }
                for jump in terrain.passages_from(from) {
                    other_ways.push((from, jump.to));
                    if offer(jump.to, effort(terrain, jump), taken.len()) {
                        taken.push(jump);
                    }
                }
            }
            let Some(from) = furthest.filter(|&from| goal.is_none() && surfaces[from].last < level.goal.x) else {
                break;
            };
            let takeoff = Cell::new(surfaces[from].last, surfaces[from].y);
            dead_ends.push(takeoff);
            let beyond = surfaces.partition_point(|surface| surface.first <= takeoff.x);
            let Some(next) = surfaces.get(beyond) else { break };
            let deadly = terrain.is_pit(takeoff.x + 1, takeoff.y);
            let leap = Jump { from, to: beyond, takeoff, landing: Cell::new(next.first, next.y), deadly, aid: None };
            other_ways.push((from, beyond));
            best[beyond] = (best[from].0, Some(taken.len() as u32));
            taken.push(leap);
            open.push(best[from].0, beyond);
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
        let trapped =
            |&(index, _): &(usize, _)| reachable[index] && !leaves[index] && surfaces[index].last < level.goal.x;
        let traps = surfaces.iter().enumerate().filter(trapped).map(|(_, s)| Cell::new(s.first, s.y)).collect();
        let rows = rows(level.width(), start.map_or(level.start.y, |start| surfaces[start].y), &jumps);
        Self { jumps, dead_ends, reachable, walked, traps, rows, links }
    }

    /// Whether the hero can take the coin in a cell, or strike the block there.
    pub(crate) fn can_take(&self, terrain: &Terrain, at: Cell, is_block: bool) -> bool {
        terrain
            .surfaces_below(at, if is_block { 0 } else { COIN_REACH })
            .any(|surface| self.reachable[surface] && (!is_block || terrain.surfaces[surface].y > at.y))
    }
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

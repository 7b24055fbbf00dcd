//! The route that a player would take: the least effort from the start to the goal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::challenge::jump_challenge;
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level};

/// A coin can be taken from a surface that is this many columns to either side of it.
const COIN_REACH: i32 = 3;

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
}

// Effort, in hundredths of a unit of challenge. People keep low, walk where they can, and seldom turn back.
const JUMPING: i32 = 10;
const A_COLUMN_OF_GAP: i32 = 25;
const A_ROW_OF_RISE: i32 = 10;
const RUNNING: i32 = 400;
const TURNING_BACK: i32 = 100;
const A_UNIT_OF_CHALLENGE: f64 = 100.0;

fn effort(terrain: &Terrain, jump: Jump) -> u32 {
    let needs_run = jump.aid.is_none() && jump.gap() > jump.walking_reach();
    let backwards = jump.landing.x < jump.takeoff.x;
    let toil = JUMPING
        + A_COLUMN_OF_GAP * jump.gap()
        + A_ROW_OF_RISE * jump.rise().max(0)
        + RUNNING * i32::from(needs_run)
        + TURNING_BACK * i32::from(backwards);
    toil as u32 + (A_UNIT_OF_CHALLENGE * jump_challenge(terrain, jump)) as u32
}

impl Route {
    pub(crate) fn new(level: &Level, terrain: &Terrain) -> Self {
        let surfaces = &terrain.surfaces;
        let is_goal = |index: usize| (surfaces[index].first..=surfaces[index].last).contains(&level.goal.x);
        let start = terrain.surface_under(level.start).or(surfaces.iter().position(|s| s.last >= level.start.x));
        let mut best: Vec<(u32, Option<Jump>)> = vec![(u32::MAX, None); surfaces.len()];
        let (mut links, mut onward, mut dead_ends) = (Vec::with_capacity(6 * surfaces.len()), Vec::new(), Vec::new());
        let mut open = BinaryHeap::new();
        let (mut goal, mut furthest) = (None, start);
        if let Some(start) = start {
            best[start].0 = 0;
            open.push(Reverse((0, start)));
        }
        loop {
            while let Some(Reverse((cost, from))) = open.pop() {
                if cost > best[from].0 {
                    continue;
                }
                furthest = furthest.filter(|&known| surfaces[known].last >= surfaces[from].last).or(Some(from));
                goal = goal.or(is_goal(from).then_some(from));
                terrain.jumps_from(from, &mut onward);
                for jump in onward.drain(..) {
                    links.push((from as u32, jump.to as u32));
                    let cost = cost.saturating_add(effort(terrain, jump));
                    if cost < best[jump.to].0 {
                        best[jump.to] = (cost, Some(jump));
                        open.push(Reverse((cost, jump.to)));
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
            links.push((from as u32, beyond as u32));
            best[beyond] = (best[from].0, Some(leap));
            open.push(Reverse((best[from].0, beyond)));
        }
        let end = goal.or(furthest);
        let mut jumps: Vec<_> =
            std::iter::successors(end.and_then(|end| best[end].1), |jump| best[jump.from].1).collect();
        jumps.reverse();
        let reachable: Vec<_> = best.iter().map(|entry| entry.0 < u32::MAX).collect();
        let mut walked = vec![false; surfaces.len()];
        start.into_iter().chain(jumps.iter().map(|jump| jump.to)).for_each(|surface| walked[surface] = true);
        let leaves = escapes(&walked, &links);
        let trapped =
            |&(index, _): &(usize, _)| reachable[index] && !leaves[index] && surfaces[index].last < level.goal.x;
        let traps = surfaces.iter().enumerate().filter(trapped).map(|(_, s)| Cell::new(s.first, s.y)).collect();
        let rows = rows(level.width(), start.map_or(level.start.y, |start| surfaces[start].y), &jumps);
        Self { jumps, dead_ends, reachable, walked, traps, rows }
    }

    /// Whether the hero can take the coin in a cell, or strike the block there.
    pub(crate) fn can_take(&self, terrain: &Terrain, at: Cell, is_block: bool) -> bool {
        terrain
            .surfaces_below(at, if is_block { 0 } else { COIN_REACH })
            .any(|surface| self.reachable[surface] && (!is_block || terrain.surfaces[surface].y > at.y))
    }
}

/// For each surface, whether some links lead from it back to the route. Each is a jump's two surfaces.
fn escapes(walked: &[bool], links: &[(u32, u32)]) -> Vec<bool> {
    let mut leaves = walked.to_vec();
    loop {
        let mut grew = false;
        for &(from, to) in links.iter().rev().chain(links) {
            grew |= leaves[to as usize] && !std::mem::replace(&mut leaves[from as usize], true);
        }
        if !grew {
            return leaves;
        }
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

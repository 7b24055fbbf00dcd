//! The search for the jumps of least effort, a leg at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::dead_ends::Leaper;
use crate::links::{Links, ReusableLinks, effort};
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level, Tile};

/// The effort of walking one column, where the route may wind. On the way to a column every route walks as far.
const WALKING: u32 = 5;
/// The effort of coming again to a surface of the way to the key. People take the way that is new.
const RETRACING: u32 = 2_000;

/// A part of the route.
#[derive(Clone, Copy)]
pub(super) enum Leg {
    Whole,
    ToTheKey(Cell),
    FromTheKey(Cell),
}

/// Its public fields are those of the route so far.
pub(super) struct Wayfinder<'a> {
    level: &'a Level,
    terrain: &'a Terrain,
    precedents: &'a [ReusableLinks<'a>],
    /// The surface that it has got to.
    end: Option<usize>,
    pub jumps: Vec<Jump>,
    pub dead_ends: Vec<Cell>,
    pub reachable: Vec<bool>,
    pub walked: Vec<bool>,
    pub links: Links,
    /// The two surfaces of each way that is not among the links.
    pub other_ways: Vec<(usize, usize)>,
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

impl<'a> Wayfinder<'a> {
    pub fn new(level: &'a Level, terrain: &'a Terrain, precedents: &'a [ReusableLinks], start: Option<usize>) -> Self {
        let count = terrain.surfaces.len();
        Self {
            level,
            terrain,
            precedents,
            end: start,
            jumps: Vec::with_capacity(count),
            dead_ends: Vec::new(),
            reachable: vec![false; count],
            walked: vec![false; count],
            links: Links::new(terrain),
            other_ways: Vec::new(),
        }
    }

    pub fn go_on(&mut self, leg: Leg) {
        let (level, terrain, start) = (self.level, self.terrain, self.end);
        let (surfaces, is_winding) = (&terrain.surfaces, !level.runs_rightwards());
        let (origin, target) = match leg {
            Leg::Whole => (level.start, level.goal),
            Leg::ToTheKey(key) => (level.start, key),
            Leg::FromTheKey(key) => (key, level.goal),
        };
        // For each surface: the least effort to get there, and the place in `taken` of the last jump on that way.
        let (mut best, mut taken) =
            (vec![(u32::MAX, None); surfaces.len()], Vec::<Jump>::with_capacity(2 * surfaces.len()));
        let (mut open, mut scratch) = (Queue(BinaryHeap::with_capacity(surfaces.len())), Vec::new());
        let (mut goal, mut furthest, mut leaper) = (None, start, Leaper::new(level, terrain, target));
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
                goal = goal.or(terrain.is_at(level, target, from).then_some(from));
                let arrival = is_winding.then(|| best[from].1.map_or(origin, |last| taken[last as usize].landing));
                let mut offer = |Jump { to, takeoff, landing, .. }, effort: u32, next: usize| {
                    let reluctance = match leg {
                        Leg::ToTheKey(_) if level.tile(landing.x, landing.y + 1) == Tile::Latent => u32::MAX,
                        Leg::FromTheKey(_) if self.walked[to] => RETRACING,
                        _ => 0,
                    };
                    let walk = arrival.map_or(0, |arrival| WALKING * arrival.x.abs_diff(takeoff.x));
                    let cost = cost.saturating_add(walk + effort).saturating_add(reluctance);
                    let is_better = cost < best[to].0;
                    if is_better {
                        best[to] = (cost, Some(next as u32));
                        open.push(cost, to);
                    }
                    is_better
                };
                for link in self.links.find(terrain, from, self.precedents, &mut scratch) {
                    if offer(link.jump(terrain, from), link.effort, taken.len()) {
                        taken.push(link.jump(terrain, from));
                    }
                }
                for jump in terrain.passages_from(from) {
                    self.other_ways.push((from, jump.to));
                    if offer(jump, effort(terrain, jump), taken.len()) {
                        taken.push(jump);
                    }
                }
            }
            let Some(from) = furthest.filter(|_| goal.is_none()) else { break };
            let Some((takeoff, leap)) = leaper.leap(from, |surface| best[surface].0 < u32::MAX) else { break };
            self.dead_ends.push(takeoff);
            let Some(leap) = leap else {
                furthest = terrain.surface_at(takeoff);
                break;
            };
            self.other_ways.push((leap.from, leap.to));
            best[leap.to] = (best[leap.from].0, Some(taken.len() as u32));
            taken.push(leap);
            open.push(best[leap.to].0, leap.to);
        }
        self.end = goal.or(furthest);
        let (onto, first) = (|surface: usize| best[surface].1.map(|index| taken[index as usize]), self.jumps.len());
        self.jumps.extend(std::iter::successors(self.end.and_then(onto), |jump: &Jump| onto(jump.from)));
        self.jumps[first..].reverse();
        self.reachable.iter_mut().zip(&best).for_each(|(is_reachable, entry)| *is_reachable |= entry.0 < u32::MAX);
        start.into_iter().chain(self.jumps.iter().map(|jump| jump.to)).for_each(|surface| self.walked[surface] = true);
    }
}

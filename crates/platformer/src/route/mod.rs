//! The route that a player would take: the least effort from the start to the goal, by way of any key.
//!
//! A *place* in a level is a distance along its route, in cells. Rhythm groups, the coach, easing, the progress bar and
//! the music all count in places. In a level that runs to the right, a place is a column.

mod dead_ends;
mod demands;
mod nearness;
mod places;
mod spot;
mod wayfinder;

use std::fmt;

pub use self::demands::{Demand, Need};
use self::nearness::Nearness;
use self::wayfinder::{Leg, Wayfinder};
use crate::links::{Links, ReusableLinks};
use crate::terrain::{Jump, Surface, Terrain};
use crate::{Cell, Level};

/// A coin can be taken from a surface that is this many columns to either side of it.
const COIN_REACH: i32 = 3;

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
    /// The place of the key, if it winds by way of one.
    key_place: Option<usize>,
}

impl Route {
    pub(crate) fn new(level: &Level, terrain: &Terrain, precedents: &[ReusableLinks]) -> Self {
        let (surfaces, is_winding, key) = (&terrain.surfaces, !level.runs_rightwards(), level.key());
        let start = terrain.surface_under(level.start).or(surfaces.iter().position(|s| s.last >= level.start.x));
        let mut finder = Wayfinder::new(level, terrain, precedents, start);
        if let Some(key) = key {
            finder.go_on(Leg::ToTheKey(key));
        }
        let via = key.map(|key| (finder.jumps.len(), key));
        finder.go_on(key.map_or(Leg::Whole, Leg::FromTheKey));
        let Wayfinder { jumps, dead_ends, reachable, walked, links, other_ways, .. } = finder;
        let leaves = escapes(&walked, &links, other_ways);
        let trapped = |&(index, surface): &(usize, &Surface)| {
            reachable[index] && !leaves[index] && is_short_of_the_goal(level, surface)
        };
        let traps = surfaces.iter().enumerate().filter(trapped).map(|(_, s)| Cell::new(s.first, s.y)).collect();
        let rows = rows(level.width(), start.map_or(level.start.y, |start| surfaces[start].y), &jumps);
        let has_cells = is_winding || !level.is_classic();
        let cells = if has_cells { places::cells(level, terrain, start, &jumps, via) } else { Vec::new() };
        let nearness = is_winding.then(|| Nearness::to(level, &terrain.movement, &cells));
        let ends = if is_winding { (0, cells.len() as i32 - 1) } else { (level.start.x, level.goal.x) };
        let demands = if level.is_classic() { Vec::new() } else { demands::along(level, terrain, &jumps, &cells) };
        let key_place = key.zip(nearness.as_ref()).map(|(key, nearness)| nearness.nearest(key) as usize);
        Self { jumps, dead_ends, reachable, walked, traps, rows, links, cells, nearness, demands, ends, key_place }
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

//! Traps: places that a living hero can get into, and from which there is certainly no win.
//!
//! The terrain's jumps say which surfaces lie off the proof's way, with no way back. Those jumps are an estimate, so
//! each such surface is a trap only if a flood from there comes neither to the goal nor back to that way.

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashSet;
use upbeat_evolve::{Cancelled, Progress};

use super::ProvenLevel;
use super::flood::{Engine, FloodedArea, Flooder};
use crate::cell::Area;
use crate::ledges::{RUNG, add_ledge};
use crate::rules::tuning::{TILE, WAKE};
use crate::terrain::{Jump, Surface, Terrain};
use crate::{Cell, Device, Level};

/// One trap, with all that can be reached from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trap {
    /// Where a hero who gets in comes to stand.
    pub at: Cell,
    /// Where that hero was before.
    pub entered_from: Cell,
    /// The cell of the device that brought it, if one did.
    pub brought_by: Option<Cell>,
    /// The hero never gets beyond these.
    pub columns: RangeInclusive<i32>,
    /// Every place where the hero can stand in it.
    pub floors: Vec<Cell>,
}

impl ProvenLevel {
    /// The level's traps by some rules, from left to right.
    pub fn traps(&self, engine: Engine, progress: &Progress) -> Result<Vec<Trap>, Cancelled> {
        let (level, terrain) = (self.level(), Terrain::new(self.level()));
        let standing = self.path().into_iter().filter(|feet| feet.y % TILE == 0);
        let trodden: Vec<_> = standing.filter_map(|feet| terrain.surface_at(feet.cell())).collect();
        let (jumps, leads_on) = explore(level, &terrain, &trodden);
        let mut ways_in: Vec<_> = jumps.into_iter().filter(|jump| !leads_on[jump.to]).collect();
        if ways_in.is_empty() {
            return Ok(Vec::new());
        }
        let deserted = with_enemies_in(level, 0..0);
        let Some(mut flooder) = Flooder::for_any_moment(&deserted, engine) else { return Ok(Vec::new()) };
        let cells = |index: usize| {
            let surface = terrain.surfaces[index];
            (surface.first..=surface.last).map(move |x| Cell::new(x, surface.y))
        };
        let mut exits: FxHashSet<_> = (0..leads_on.len()).filter(|&index| leads_on[index]).flat_map(cells).collect();
        // A trap is named where it is entered: straight from the way if it can be, and by the shortest step.
        ways_in.sort_by_key(|jump| (!leads_on[jump.from], jump.landing.y, jump.gap(), jump.rise().abs()));
        let (mut traps, mut trapped) = (Vec::new(), FxHashSet::default());
        for Jump { to, takeoff, landing, aid, .. } in ways_in {
            if trapped.contains(&landing) || trapped.contains(&takeoff) || exits.contains(&landing) {
                continue;
            }
            // A place is first flooded with no enemies, and then with those that are near.
            let mut pool = flooder.flood(landing, &exits, progress)?;
            if let Some(bare) = pool.take_if(|pool| !level.enemies_in(waking_range(pool)).is_empty()) {
                // The flood holds only if the enemies lead the hero no further, where it would wake others.
                let with_enemies = || with_enemies_in(level, waking_range(&bare));
                pool = flooder.flood_another(with_enemies, landing, &exits, progress)?;
                pool.take_if(|pool| pool.columns != bare.columns);
            }
            match pool {
                Some(pool) => {
                    let floors: Vec<_> = pool.floors.into_iter().chain(cells(to)).collect();
                    trapped.extend(floors.iter().copied());
                    traps.push(Trap {
                        at: landing,
                        entered_from: takeoff,
                        brought_by: aid,
                        columns: pool.columns,
                        floors,
                    });
                }
                None => exits.extend(cells(to)),
            }
        }
        traps.sort_by_key(|trap| trap.at);
        Ok(traps)
    }
}

/// The columns whose enemies a hero in a pool may wake.
fn waking_range(pool: &FloodedArea) -> Range<i32> {
    let margin = WAKE / TILE + 2;
    pool.columns.start() - margin..pool.columns.end() + margin + 1
}

fn with_enemies_in(level: &Level, columns: Range<i32>) -> Level {
    let mut kept = level.clone();
    let others = level.enemies().iter().rev().filter(|enemy| !columns.contains(&enemy.at.x));
    others.for_each(|enemy| kept.set_enemy(enemy.at, None));
    kept
}

/// Every jump that can be come to from some surfaces; and for each surface, whether jumps lead from it back to one of
/// those, or to the goal.
fn explore(level: &Level, terrain: &Terrain, trodden: &[usize]) -> (Vec<Jump>, Vec<bool>) {
    let (mut is_reached, mut open) = (vec![false; terrain.surfaces.len()], VecDeque::from(trodden.to_vec()));
    let (mut jumps, mut found, mut homes) = (Vec::new(), Vec::new(), trodden.to_vec());
    while let Some(from) = open.pop_front() {
        if std::mem::replace(&mut is_reached[from], true) {
            continue;
        }
        terrain.jumps_from(from, &mut found);
        found.extend(falls_through(level, terrain, from));
        for jump in found.drain(..) {
            // Play ends in the goal's column, and only a pipe leads past that.
            let is_a_warp = jump.aid.and_then(|at| level.device(at)).is_some_and(|device| device.exit().is_some());
            if level.rules.touch_goal || level.is_short_of_the_goal(jump.landing) || is_a_warp {
                open.push_back(jump.to);
                jumps.push(jump);
            }
        }
        homes.extend(terrain.is_at_the_goal(level, from).then_some(from));
    }
    jumps.sort_by_key(|jump| jump.to);
    let mut leads_on = vec![false; terrain.surfaces.len()];
    while let Some(home) = homes.pop() {
        if !std::mem::replace(&mut leads_on[home], true) {
            let onto = jumps[jumps.partition_point(|jump| jump.to < home)..].iter().take_while(|jump| jump.to == home);
            homes.extend(onto.map(|jump| jump.from));
        }
    }
    (jumps, leads_on)
}

/// The falls from a surface where it is a device that does not always bear.
fn falls_through(level: &Level, terrain: &Terrain, from: usize) -> impl Iterator<Item = Jump> {
    let Surface { y, first, last } = terrain.surfaces[from];
    let stops = level.devices_near(first..=last).filter(|device| device.gives_way()).flat_map(Device::stops);
    let floors = stops.flat_map(Area::cells).filter(move |at| at.y == y + 1 && (first..=last).contains(&at.x));
    floors.filter(|at| !level.tile(at.x, at.y).is_floor()).filter_map(move |at| {
        let to = terrain.surface_under(at)?;
        let (takeoff, landing) = (Cell::new(at.x, y), Cell::new(at.x, terrain.surfaces[to].y));
        Some(Jump { from, to, takeoff, landing, deadly: false, aid: None })
    })
}

impl Trap {
    /// Adds a ladder of ledges, from the trap's floor to within a jump of where it is entered.
    pub fn add_ladder(&self, level: &mut Level) {
        let rungs = (1..).map(|rung| self.at.y - rung * RUNG).take_while(|&y| y + RUNG > self.entered_from.y + 1);
        rungs.for_each(|y| _ = add_ledge(level, Cell::new(self.at.x, y + 1)));
    }
}

//! Which way a player thinks best, among the surfaces that it has seen.

use std::ops::{Range, RangeInclusive};

use super::cue::Cue;
use crate::rules::tuning::HALF_WIDTH;
use crate::terrain::{CLIMB, Jump, Surface, Terrain};
use crate::{Cell, Hero, Level, Point};

// What a player would rather not do, in tenths of the toil of walking one column.
const WALKING: i32 = 10;
const JUMPING: i32 = 8;
const CLIMBING_A_ROW: i32 = 4;
const OVER_A_PIT: i32 = 15;
/// For each column by which a gap is wider than a walk clears in comfort; it grows with the square.
const STRETCHING: i32 = 8;
/// For each time that this very jump has failed.
const DOUBTING: i32 = 80;
/// For each column between a surface's end and the edge of what is known, where a way on may well be out of sight.
const HOPING: i32 = 12;
/// The same beyond `HOPEFUL_COLUMNS`, where a way on would have been seen.
const DESPAIRING: i32 = 150;
const HOPEFUL_COLUMNS: i32 = 6;
const UNREACHED: i32 = i32::MAX / 4;

/// A thing that takes the hero somewhere can be boarded from this many columns away.
const BOARDING: i32 = 6;
/// A way that turns back more often than this is not found.
const MOST_TURNS: usize = 8;
/// Bearings kept: enough for every stretch of a usual level, so that the next life need not take them again.
const MOST_RECENT: usize = 48;

/// A level's surfaces, and the jumps from those that have been looked at.
pub(super) struct Map {
    terrain: Terrain,
    /// For each surface, in order of takeoff.
    jumps: Vec<Option<Vec<Jump>>>,
    level: Level,
    /// The last bearings taken, oldest first. Each holds until something new is known of its columns.
    recent: Vec<(Knowledge, Bearings)>,
}

/// The columns known, the number of doubts in them, and the cues that lead somewhere.
type Knowledge = (RangeInclusive<i32>, usize, Vec<Cue>);

/// A way off a surface.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exit {
    pub takeoff: Cell,
    pub landing: Cell,
    /// What takes the hero on from the landing.
    pub cue: Option<Cue>,
    pub needs_run: bool,
    /// The place that it leads to, and the column there.
    arrival: (usize, i32),
    toil: i32,
    /// The toil from its takeoff to the end of what is known.
    remaining: i32,
}

struct Place {
    index: usize,
    surface: Surface,
    exits: Range<usize>,
}

/// The toil that remains from everywhere nearby.
pub(super) struct Bearings {
    places: Vec<Place>,
    exits: Vec<Exit>,
    /// The goal's column if it has been seen, and otherwise the furthest that has.
    target: i32,
    sees_goal: bool,
}

impl Map {
    pub fn new(level: &Level) -> Self {
        let terrain = Terrain::new(level);
        Self { jumps: vec![None; terrain.surfaces.len()], terrain, level: level.clone(), recent: Vec::new() }
    }

    pub fn is_of(&self, level: &Level) -> bool {
        self.level == *level
    }

    /// Uses nothing outside the `known` columns. Each doubt is the takeoff and the landing of a jump that failed.
    pub fn bearings(&mut self, known: RangeInclusive<i32>, doubts: &[(Cell, Cell)], cues: &[Cue]) -> &Bearings {
        let links = cues.iter().copied().filter(|cue| cue.link().is_some()).collect();
        let knowledge = (known.clone(), doubts.iter().filter(|doubt| known.contains(&doubt.0.x)).count(), links);
        let taken = match self.recent.iter().rposition(|recent| recent.0 == knowledge) {
            Some(index) => self.recent.remove(index),
            None => (knowledge, self.take_bearings(known, doubts, cues)),
        };
        if self.recent.len() >= MOST_RECENT {
            self.recent.remove(0);
        }
        &self.recent.push_mut(taken).1
    }

    fn take_bearings(&mut self, known: RangeInclusive<i32>, doubts: &[(Cell, Cell)], cues: &[Cue]) -> Bearings {
        let (left, right) = (*known.start(), *known.end());
        let place = |index: usize| {
            let Surface { y, first, last } = self.terrain.surfaces[index];
            Place { index, surface: Surface { y, first: first.max(left), last: last.min(right) }, exits: 0..0 }
        };
        let mut bearings = Bearings {
            places: self.terrain.surfaces_within(known.clone()).map(place).collect(),
            exits: Vec::new(),
            target: self.level.goal.x.clamp(left, right),
            sees_goal: known.contains(&self.level.goal.x),
        };
        for slot in 0..bearings.places.len() {
            let (Place { index, surface, .. }, first_exit) = (&bearings.places[slot], bearings.exits.len());
            let (index, surface) = (*index, *surface);
            let jumps = self.jumps_from(index);
            let in_sight = jumps[jumps.partition_point(|jump| jump.takeoff.x < left)..]
                .iter()
                .take_while(|jump| jump.takeoff.x <= right)
                .filter(|jump| known.contains(&jump.landing.x));
            for &jump in in_sight {
                if let Ok(to) = bearings.places.binary_search_by_key(&jump.to, |place| place.index) {
                    bearings.exits.push(Exit::by_jump(jump, to));
                }
            }
            for &cue in cues {
                bearings.exits.extend(bearings.boarding(surface, cue));
            }
            bearings.places[slot].exits = first_exit..bearings.exits.len();
        }
        for doubt in doubts.iter().filter(|doubt| known.contains(&doubt.0.x)) {
            let doubted = bearings.exits.iter_mut().filter(|exit| (exit.takeoff, exit.landing) == *doubt);
            doubted.for_each(|exit| exit.toil += DOUBTING);
        }
        bearings.add_up();
        bearings
    }

    fn jumps_from(&mut self, surface: usize) -> &[Jump] {
        self.jumps[surface].get_or_insert_with(|| {
            let mut jumps = Vec::new();
            self.terrain.jumps_from(surface, &mut jumps);
            jumps.sort_by_key(|jump| jump.takeoff.x);
            jumps
        })
    }
}

impl Exit {
    fn by_jump(jump: Jump, to: usize) -> Self {
        let stretch = (jump.gap() + 1 - jump.walking_reach()).max(0);
        let toil = WALKING * (jump.landing.x - jump.takeoff.x).abs()
            + JUMPING
            + CLIMBING_A_ROW * jump.rise().max(0)
            + OVER_A_PIT * i32::from(jump.deadly)
            + STRETCHING * stretch * stretch;
        let (takeoff, landing) = (jump.takeoff, jump.landing);
        Self {
            takeoff,
            landing,
            cue: None,
            needs_run: stretch > 0,
            arrival: (to, landing.x),
            toil,
            remaining: UNREACHED,
        }
    }
}

impl Bearings {
    /// The exit from a surface onto a thing that takes the hero somewhere known.
    fn boarding(&self, surface: Surface, cue: Cue) -> Option<Exit> {
        let (from, to) = cue.link()?;
        let takeoff = Cell::new(from.x.clamp(surface.first, surface.last), surface.y);
        let across = (from.x - takeoff.x).abs();
        let exit = Exit {
            takeoff,
            landing: from,
            cue: Some(cue),
            needs_run: across > BOARDING / 2,
            arrival: (self.place_under(to)?, to.x),
            toil: JUMPING + WALKING * (across + (to.x - from.x).abs()),
            remaining: UNREACHED,
        };
        (across <= BOARDING && takeoff.y - from.y <= CLIMB).then_some(exit)
    }

    /// Works back from the target, again and again, until no exit gets cheaper.
    fn add_up(&mut self) {
        let is_leftwards = self.places.first().is_some_and(|place| self.target <= place.surface.first);
        for _ in 0..MOST_TURNS {
            let mut has_changed = false;
            for count in 0..self.exits.len() {
                let index = if is_leftwards { count } else { self.exits.len() - 1 - count };
                let Exit { arrival: (place, x), toil, remaining, .. } = self.exits[index];
                let found = toil + self.best_from(place, x).0;
                has_changed |= found < remaining;
                self.exits[index].remaining = found.min(remaining);
            }
            if !has_changed {
                break;
            }
        }
    }

    /// The least toil from a column of a place, and the exit to take, unless it is best to walk to its end.
    fn best_from(&self, place: usize, x: i32) -> (i32, Option<&Exit>) {
        let Place { surface, exits, .. } = &self.places[place];
        let end = self.target.clamp(surface.first, surface.last);
        let short = (self.target - end).abs();
        let hopeful = if self.sees_goal { 0 } else { short.min(HOPEFUL_COLUMNS) };
        let mut best = (WALKING * (end - x).abs() + HOPING * hopeful + DESPAIRING * (short - hopeful), None);
        for exit in &self.exits[exits.clone()] {
            let toil = WALKING * (exit.takeoff.x - x).abs() + exit.remaining;
            if toil < best.0 {
                best = (toil, Some(exit));
            }
        }
        best
    }

    fn place_under(&self, cell: Cell) -> Option<usize> {
        let is_under = |surface: Surface| surface.y >= cell.y && (surface.first..=surface.last).contains(&cell.x);
        let under = self.places.iter().enumerate().filter(|(_, place)| is_under(place.surface));
        under.min_by_key(|(_, place)| place.surface.y).map(|(slot, _)| slot)
    }

    /// The place that a hero stands on, if only by a toe, or else the one below it; and the column there.
    fn place_of(&self, hero: &Hero) -> Option<(usize, i32)> {
        let Point { x, y } = hero.body.feet();
        let [middle, left, right] = [x, x - HALF_WIDTH, x + HALF_WIDTH - 1].map(|x| Point { x, y }.cell());
        let toes = [left, right].into_iter().filter(|&toe| toe != middle);
        let under = [middle].into_iter().chain(toes).filter_map(|cell| Some((self.place_under(cell)?, cell.x)));
        under.min_by_key(|&(place, _)| self.places[place].surface.y)
    }

    /// The toil that remains for a hero at rest.
    pub fn remaining(&self, hero: &Hero) -> i32 {
        let cell = hero.body.feet().cell();
        let is_aboard = |exit: &&Exit| exit.landing == cell && matches!(exit.cue, Some(Cue::Ride { .. }));
        let riding = self.exits.iter().filter(is_aboard).map(|exit| exit.remaining - JUMPING).min();
        let walking = self.place_of(hero).map(|(place, x)| self.best_from(place, x).0);
        riding.into_iter().chain(walking).min().unwrap_or(UNREACHED)
    }

    /// The exit that a hero should take next.
    pub fn exit(&self, hero: &Hero) -> Option<Exit> {
        self.place_of(hero).and_then(|(place, x)| self.best_from(place, x).1.copied())
    }

    /// The surface that a hero stands on, or is above.
    pub fn surface_of(&self, hero: &Hero) -> Option<Surface> {
        self.place_of(hero).map(|(place, _)| self.places[place].surface)
    }

    /// The surface that an exit lands on, unless it lands on a thing.
    pub fn surface_after(&self, exit: &Exit) -> Option<Surface> {
        exit.cue.is_none().then(|| self.places[exit.arrival.0].surface)
    }
}

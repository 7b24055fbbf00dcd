//! Which way a player thinks best, among the surfaces that it has seen.

use std::ops::{Range, RangeInclusive};

use crate::rules::tuning::HALF_WIDTH;
use crate::terrain::{Jump, Surface, Terrain};
use crate::{Cell, Hero, Level, Point};

// Penalties, in tenths of the cost of walking one column.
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

/// A way that turns back more often than this is not found; and the same where the goal must be touched.
const MOST_TURNS: usize = 8;
const MOST_WINDINGS: usize = 256;
/// How many [`RouteCosts`] are cached: enough for a usual level, so that the next life need not compute them again.
const MOST_RECENT: usize = 48;

/// A level's surfaces, and the jumps from those that have been looked at.
pub(super) struct SurfaceMap {
    terrain: Terrain,
    /// For each surface, in order of takeoff.
    jumps: Vec<Option<Vec<Jump>>>,
    level: Level,
    /// The costs last computed, oldest first. Each holds until something new is known of its columns.
    recent: Vec<(Knowledge, RouteCosts)>,
}

/// The columns known, and the number of doubts in them.
type Knowledge = (RangeInclusive<i32>, usize);

/// A way off a surface.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exit {
    pub takeoff: Cell,
    pub landing: Cell,
    /// The cell of the device that carries or throws the hero all the way.
    pub aid: Option<Cell>,
    pub needs_run: bool,
    /// The place that it leads to, and the column there.
    arrival: (usize, i32),
    cost: i32,
    /// The cost from its takeoff to the end of what is known.
    remaining: i32,
}

struct Place {
    index: usize,
    surface: Surface,
    exits: Range<usize>,
}

/// The cost that remains from everywhere nearby.
pub(super) struct RouteCosts {
    places: Vec<Place>,
    exits: Vec<Exit>,
    /// The goal's column if it has been seen, and otherwise the furthest that has.
    target: i32,
    sees_goal: bool,
    /// Where the goal must be touched, only these places lead to it.
    at_the_goal: Option<Vec<usize>>,
}

impl SurfaceMap {
    pub fn new(level: &Level) -> Self {
        let terrain = Terrain::new(level);
        Self { jumps: vec![None; terrain.surfaces.len()], terrain, level: level.clone(), recent: Vec::new() }
    }

    pub fn is_of(&self, level: &Level) -> bool {
        self.level == *level
    }

    /// Uses nothing outside the `known` columns. Each doubt is the takeoff and the landing of a jump that failed.
    pub fn costs(&mut self, known: RangeInclusive<i32>, doubts: &[(Cell, Cell)]) -> &RouteCosts {
        let knowledge = (known.clone(), doubts.iter().filter(|doubt| known.contains(&doubt.0.x)).count());
        let taken = match self.recent.iter().rposition(|recent| recent.0 == knowledge) {
            Some(index) => self.recent.remove(index),
            None => (knowledge, self.compute_costs(known, doubts)),
        };
        if self.recent.len() >= MOST_RECENT {
            self.recent.remove(0);
        }
        &self.recent.push_mut(taken).1
    }

    fn compute_costs(&mut self, known: RangeInclusive<i32>, doubts: &[(Cell, Cell)]) -> RouteCosts {
        let (left, right) = (*known.start(), *known.end());
        let place = |index: usize| {
            let Surface { y, first, last } = self.terrain.surfaces[index];
            Place { index, surface: Surface { y, first: first.max(left), last: last.min(right) }, exits: 0..0 }
        };
        let mut costs = RouteCosts {
            places: self.terrain.surfaces_within(known.clone()).map(place).collect(),
            exits: Vec::new(),
            target: self.level.goal.x.clamp(left, right),
            sees_goal: known.contains(&self.level.goal.x),
            at_the_goal: self.level.rules.touch_goal.then(|| {
                (0..self.terrain.surfaces.len())
                    .filter(|&index| self.terrain.is_at_the_goal(&self.level, index))
                    .collect()
            }),
        };
        for slot in 0..costs.places.len() {
            let (index, first_exit) = (costs.places[slot].index, costs.exits.len());
            let jumps = self.jumps_from(index);
            let in_sight = jumps[jumps.partition_point(|jump| jump.takeoff.x < left)..]
                .iter()
                .take_while(|jump| jump.takeoff.x <= right)
                .filter(|jump| known.contains(&jump.landing.x));
            for &jump in in_sight {
                if let Ok(to) = costs.places.binary_search_by_key(&jump.to, |place| place.index) {
                    costs.exits.push(Exit::by_jump(jump, to));
                }
            }
            costs.places[slot].exits = first_exit..costs.exits.len();
        }
        for doubt in doubts.iter().filter(|doubt| known.contains(&doubt.0.x)) {
            let doubted = costs.exits.iter_mut().filter(|exit| (exit.takeoff, exit.landing) == *doubt);
            doubted.for_each(|exit| exit.cost += DOUBTING);
        }
        costs.add_up();
        costs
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
        let stretch = if jump.aid.is_some() { 0 } else { (jump.gap() + 1 - jump.walking_reach()).max(0) };
        let cost = WALKING * (jump.landing.x - jump.takeoff.x).abs()
            + JUMPING
            + CLIMBING_A_ROW * jump.rise().max(0)
            + OVER_A_PIT * i32::from(jump.deadly)
            + STRETCHING * stretch * stretch;
        let (takeoff, landing) = (jump.takeoff, jump.landing);
        Self {
            takeoff,
            landing,
            aid: jump.aid,
            needs_run: stretch > 0,
            arrival: (to, landing.x),
            cost,
            remaining: UNREACHED,
        }
    }
}

impl RouteCosts {
    /// Works back from the target, again and again, until no exit gets cheaper.
    fn add_up(&mut self) {
        let is_leftwards = self.places.first().is_some_and(|place| self.target <= place.surface.first);
        // Many exits arrive in one cell. What remains from there holds until an exit of its place gets cheaper.
        let mut known: Vec<_> = self.places.iter().map(|place| vec![None; place.surface.length() as usize]).collect();
        let owners: Vec<_> =
            self.places.iter().enumerate().flat_map(|(slot, place)| place.exits.clone().map(move |_| slot)).collect();
        let mut is_stale = vec![false; self.places.len()];
        for _ in 0..if self.at_the_goal.is_some() { MOST_WINDINGS } else { MOST_TURNS } {
            let mut has_changed = false;
            for count in 0..self.exits.len() {
                let index = if is_leftwards { count } else { self.exits.len() - 1 - count };
                let Exit { arrival: (place, x), cost, remaining, .. } = self.exits[index];
                if std::mem::take(&mut is_stale[place]) {
                    known[place].fill(None);
                }
                let cell = &mut known[place][(x - self.places[place].surface.first) as usize];
                let found = cost + *cell.get_or_insert_with(|| self.best_from(place, x).0);
                if found < remaining {
                    (self.exits[index].remaining, is_stale[owners[index]], has_changed) = (found, true, true);
                }
            }
            if !has_changed {
                break;
            }
        }
    }

    /// The least cost from a column of a place, and the exit to take, unless it is best to walk to its end.
    fn best_from(&self, place: usize, x: i32) -> (i32, Option<&Exit>) {
        let Place { index, surface, exits } = &self.places[place];
        let end = self.target.clamp(surface.first, surface.last);
        let short = (self.target - end).abs();
        let hopeful = if self.sees_goal { 0 } else { short.min(HOPEFUL_COLUMNS) };
        let mut best = (WALKING * (end - x).abs() + HOPING * hopeful + DESPAIRING * (short - hopeful), None);
        if self.at_the_goal.as_ref().is_some_and(|ends| !ends.contains(index)) {
            best.0 = UNREACHED;
        }
        for exit in &self.exits[exits.clone()] {
            let cost = WALKING * (exit.takeoff.x - x).abs() + exit.remaining;
            if cost < best.0 {
                best = (cost, Some(exit));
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

    /// For a hero on a ride, the best way on from whichever end is better. It is the same all along the ride.
    fn after_ride(&self, hero: &Hero) -> Option<(i32, Option<&Exit>)> {
        let deck = hero.aboard?;
        let ends = self.exits.iter().filter(|exit| exit.aid == Some(deck)).map(|exit| exit.arrival);
        ends.map(|(place, x)| self.best_from(place, x)).min_by_key(|best| best.0).map(|(cost, exit)| (cost + 1, exit))
    }

    fn best_for(&self, hero: &Hero) -> Option<(i32, Option<&Exit>)> {
        self.after_ride(hero).or_else(|| self.place_of(hero).map(|(place, x)| self.best_from(place, x)))
    }

    /// Whether a hero stands on something that takes it somewhere known.
    pub fn is_riding(&self, hero: &Hero) -> bool {
        self.after_ride(hero).is_some()
    }

    /// The cost that remains for a hero at rest, or just thrown.
    pub fn remaining(&self, hero: &Hero) -> i32 {
        self.best_for(hero).map_or(UNREACHED, |best| best.0)
    }

    /// The exit that a hero should take next.
    pub fn exit(&self, hero: &Hero) -> Option<Exit> {
        self.best_for(hero).and_then(|best| best.1.copied())
    }

    /// The surface that a hero stands on, or is above.
    pub fn surface_of(&self, hero: &Hero) -> Option<Surface> {
        self.place_of(hero).map(|(place, _)| self.places[place].surface)
    }

    /// The surface that an exit lands on.
    pub fn surface_after(&self, exit: &Exit) -> Surface {
        self.places[exit.arrival.0].surface
    }
}

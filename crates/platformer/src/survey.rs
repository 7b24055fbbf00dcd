//! A level, measured: its route, and the challenge along it, with places for time.

use std::ops::RangeInclusive;
use std::sync::Arc;

use upbeat_evolve::{FunModel, Impulse, RhythmGroup, Target};

use crate::challenge::{CANNON, PLANT, foe_challenge, jump_challenge, narrowness};
use crate::ledges::{add_ledge, footholds};
use crate::movement::{CLIMB, walking_reach};
use crate::route::{Need, Route};
use crate::survey_cache::SurveyCache;
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Device, Enemy, Foe, Level, Species, Tile};

/// Where a level is not classic, the hero is taken to get so many columns from a surface, and twice as far from its route.
const BY_A_FLIGHT: i32 = 6;

/// Added for a shell that would rebound between two walls.
const RICOCHET: f64 = 0.5;
/// Added for an enemy under a ceiling too low to jump freely.
const CRAMPED: f64 = 0.5;
/// The share that counts of a danger which the route passes near, and of one which it passes far from.
const NEAR: f64 = 0.5;
const FAR: f64 = 0.125;
/// A danger within this many rows of the route is near it.
const NEAR_ROWS: i32 = 2;
/// Rows above the route, from least to most, in which a flier is in the way; the same for a cannon's shot.
const FLIER_ROWS: RangeInclusive<i32> = -3..=CLIMB;
const SHOT_ROWS: RangeInclusive<i32> = -1..=2;
/// The same for what a device hurts with, from its lowest cell.
const DEVICE_ROWS: i32 = 3;
/// A cannon is in the way if its shots are, within this many places before it.
const FIELD_OF_FIRE: i32 = 8;
/// A floor between walls is a pen up to this length. Up to the second, one jump clears it, and this share counts.
const LONGEST_PEN: i32 = 10;
const NARROW_PEN: (i32, f64) = (walking_reach(0), 0.75);
/// An enemy that starts within this many columns of a pit walks into it before the hero comes; of a perch's end, off it.
const DOOMED: i32 = 3;
const DROPPING: i32 = 6;

/// What makes a place hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Danger {
    /// A jump over a pit of this many columns.
    Gap(i32),
    /// An enemy.
    Foe(Foe),
    /// A pipe plant.
    Plant,
    /// A cannon.
    Cannon,
}

/// One impulse of challenge, and its cause.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hazard {
    /// Where; for a gap, its first column, in the row of the takeoff.
    pub at: Cell,
    /// What.
    pub danger: Danger,
    /// How much.
    pub challenge: f64,
}

/// The cause of an impulse of challenge. [`Danger`] is the papers' vocabulary, and has no word for a device.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    Danger(Danger),
    /// The device that the level has in this cell.
    Device(Cell),
    /// A move, or a stretch of some ground.
    Demand(Need),
}

/// A hazard, a device that can hurt, one stop of a device over a pit, or a demand of the route.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Threat {
    pub at: Cell,
    pub cause: Cause,
    pub challenge: f64,
}

/// A level, measured.
pub struct Survey {
    pub(crate) terrain: Arc<Terrain>,
    pub(crate) route: Arc<Route>,
    hazards: Vec<Hazard>,
    /// The hazards, the devices and the demands, in the order of the route.
    pub(crate) threats: Vec<Threat>,
}

impl Survey {
    /// Finds the route through a level, and the hazards on it.
    pub fn new(level: &Level) -> Self {
        Self::on(level, SurveyCache::new(level, &[]))
    }

    /// The cache must be this level's.
    pub(crate) fn on(level: &Level, SurveyCache { terrain, route, .. }: SurveyCache) -> Self {
        let mut survey = Self { terrain, route, hazards: Vec::new(), threats: Vec::new() };
        let mut hazards = Vec::with_capacity(64);
        hazards.extend(survey.route.jumps.iter().filter(|jump| jump.deadly).map(|&jump| Hazard {
            at: Cell::new(jump.takeoff.x.min(jump.landing.x) + 1, jump.takeoff.y),
            danger: Danger::Gap(jump.gap()),
            challenge: jump_challenge(&survey.terrain, jump),
        }));
        hazards.extend(level.enemies().iter().map(|&enemy| survey.enemy(enemy)));
        // Plants and cannons are the tops of things, so only the floors of surfaces and of overhangs need a look.
        survey.terrain.columns.for_each_top(|Cell { x, y: top }| {
            if !matches!(level.tile(x, top), Tile::PlantPipe | Tile::Cannon | Tile::CannonPost) {
                return;
            } else if level.has_plant(x, top) {
                let share = if survey.route.rows_up_to(Cell::new(x, top - 1)).abs() <= NEAR_ROWS { 1.0 } else { FAR };
                hazards.push(Hazard { at: Cell::new(x, top), danger: Danger::Plant, challenge: PLANT * share });
            }
            let stack = (top..).take_while(|&y| matches!(level.tile(x, y), Tile::Cannon | Tile::CannonPost));
            hazards.extend(stack.filter(|&y| level.tile(x, y) == Tile::Cannon).map(|y| survey.cannon(x, y)));
        });
        let last = if level.rules.touch_goal { level.width() } else { level.goal.x.max(level.start.x) };
        hazards.retain(|hazard| hazard.challenge > 0.0 && hazard.at.x <= last);
        hazards.sort_by_key(|hazard| hazard.at);
        let threat = |&Hazard { at, danger, challenge }| Threat { at, cause: Cause::Danger(danger), challenge };
        let devices = level.devices().iter().flat_map(|device| survey.device(device));
        let mut threats: Vec<_> = hazards.iter().map(threat).collect();
        if !level.devices().is_empty() || !survey.route.cells.is_empty() {
            let demands = survey.route.demands().iter();
            threats.extend(devices.filter(|threat| threat.at.x <= last));
            threats.extend(demands.map(|it| Threat {
                at: it.at,
                cause: Cause::Demand(it.need),
                challenge: it.challenge(),
            }));
            threats.sort_by_key(|threat| (survey.route.place(threat.at), threat.at));
        }
        (survey.hazards, survey.threats) = (hazards, threats);
        survey
    }

    /// The way that a player would take.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The hazards, from left to right. Devices are not among them, but count in the impulses and the groups.
    pub fn hazards(&self) -> &[Hazard] {
        &self.hazards
    }

    /// The jump that a gap among the hazards stands for.
    pub(crate) fn jump_over(&self, gap: &Hazard) -> Option<Jump> {
        let begins_there = |jump: &Jump| Cell::new(jump.takeoff.x.min(jump.landing.x) + 1, jump.takeoff.y) == gap.at;
        self.route.jumps.iter().copied().find(|jump| jump.deadly && begins_there(jump))
    }

    /// The hazards and the devices as the model of fun sees them.
    pub fn impulses(&self) -> Vec<Impulse> {
        let impulse = |threat: &Threat| Impulse { at: self.route.place(threat.at).into(), amount: threat.challenge };
        self.threats.iter().map(impulse).collect()
    }

    /// The level's rhythm groups.
    pub fn groups(&self, model: &FunModel, target: &Target) -> Vec<RhythmGroup> {
        model.groups(&self.impulses(), self.route.length().into(), target)
    }

    /// Places where the route finds no way on.
    pub fn dead_ends(&self) -> &[Cell] {
        &self.route.dead_ends
    }

    /// Adds ledges that lead on from one of the [dead ends](Survey::dead_ends).
    pub fn bridge(&self, level: &mut Level, dead_end: Cell) {
        let landing =
            self.route.jumps.iter().find(|jump| jump.takeoff == dead_end).map_or(level.goal, |jump| jump.landing);
        for at in footholds(dead_end, landing) {
            _ = add_ledge(level, at);
        }
    }

    /// Places that the hero can get into, and never on from.
    pub fn traps(&self) -> &[Cell] {
        &self.route.traps
    }

    /// The coins and prize blocks that the hero cannot get at.
    pub fn prizes_out_of_reach(&self, level: &Level) -> Vec<Cell> {
        let prizes = level.cells().filter(|&(_, tile)| tile.is_coin() || tile.prize().is_some());
        // A move or a thrown thing opens a block from any side, and a flight takes coins far from any floor or hold.
        let is_classic = level.is_classic();
        let has_means = !level.rules.moves.is_empty() || level.has_something_to_throw();
        let is_by_a_flight = |at: Cell| {
            self.route.cells.iter().any(|cell| cell.steps_to(at) <= 2 * BY_A_FLIGHT)
                || self.terrain.any_surface_below(at, BY_A_FLIGHT, |surface| self.route.reachable[surface])
        };
        prizes
            .filter(|&(at, tile)| !self.route.can_take(&self.terrain, at, !tile.is_coin()))
            .filter(|&(at, tile)| is_classic || !(tile.is_coin() || has_means) || !is_by_a_flight(at))
            .filter(|&(at, tile)| !tile.is_coin() || !self.is_by_a_device(level, at))
            .map(|(at, _)| at)
            .collect()
    }

    /// The notes that the hero does not seem able to get at. The solver may know better.
    pub fn notes_out_of_reach(&self, level: &Level) -> Vec<Cell> {
        let is_in_reach = |at: Cell| self.route.can_take(&self.terrain, at, false) || self.is_by_a_device(level, at);
        level.notes().map(|note| note.at()).filter(|&at| !is_in_reach(at)).collect()
    }

    /// Whether a hero who uses a device that it can get to passes near a cell.
    fn is_by_a_device(&self, level: &Level, at: Cell) -> bool {
        let is_reached = |stop| self.terrain.place_on(stop).is_some_and(|(_, surface)| self.route.reachable[surface]);
        let mut near = level.devices_near(at.x - CLIMB..=at.x + CLIMB);
        near.any(|device| {
            (device.room().first.y - 1..=device.room().last.y).contains(&at.y)
                && device.stops().into_iter().any(is_reached)
        })
    }

    /// The row that the route is in where it is nearest to a cell.
    pub fn row_by(&self, at: Cell) -> i32 {
        self.route.cell(self.route.place(at)).y
    }

    /// The row that the route is in at a column, in a level that runs to the right.
    pub fn row(&self, x: i32) -> i32 {
        self.route.rows[(x.max(0) as usize).min(self.route.rows.len() - 1)]
    }

    /// Each impulse of challenge: its place, the name of its cause, and how much. Gaps, enemies, plants and cannons
    /// go by those words, and devices, moves and ground by their own names.
    pub fn causes(&self, level: &Level) -> Vec<(Cell, &'static str, f64)> {
        let name = |cause| match cause {
            Cause::Danger(Danger::Gap(_)) => "gap",
            Cause::Danger(Danger::Foe(_)) => "enemy",
            Cause::Danger(Danger::Plant) => "plant",
            Cause::Danger(Danger::Cannon) => "cannon",
            Cause::Demand(need) => need.name(),
            Cause::Device(at) => level.device(at).map_or("device", |device| device.facts().name),
        };
        self.threats.iter().map(|threat| (threat.at, name(threat.cause), threat.challenge)).collect()
    }

    /// Whether the route stands on each of a device's stops.
    pub(crate) fn uses(&self, device: &Device) -> bool {
        let is_walked = |stop| self.terrain.place_on(stop).is_some_and(|(_, surface)| self.route.walked[surface]);
        device.stops().into_iter().all(is_walked)
    }

    /// A device's challenge: where it hurts, if the route goes there; or shared among its stops, if a fall costs a life.
    fn device(&self, device: &Device) -> Vec<Threat> {
        if let Some(danger) = device.danger() {
            let rows = danger.first.y - danger.last.y - 1..=DEVICE_ROWS;
            let is_by_the_route = |x: i32| rows.contains(&self.route.rows_up_to(Cell::new(x, danger.last.y)));
            let threat =
                Threat { at: danger.middle(), cause: Cause::Device(device.at()), challenge: device.challenge() };
            return Vec::from_iter(danger.columns().any(is_by_the_route).then_some(threat));
        }
        let (room, stops) = (device.room(), device.stops());
        let flights = self.route.jumps.iter().filter(|jump| jump.aid == Some(device.at()));
        let passed = flights.flat_map(|jump| jump.takeoff.x.min(jump.landing.x)..jump.takeoff.x.max(jump.landing.x));
        if !room.columns().chain(passed).any(|x| self.terrain.is_pit(x, room.first.y)) {
            return Vec::new();
        }
        let challenge = device.challenge() * if self.uses(device) { 1.0 } else { FAR } / stops.len() as f64;
        stops.iter().map(|stop| Threat { at: stop.middle(), cause: Cause::Device(device.at()), challenge }).collect()
    }

    fn enemy(&self, Enemy { at, foe }: Enemy) -> Hazard {
        let open_ground = foe_challenge(foe);
        let challenge = match self.terrain.surface_under(at) {
            _ if foe.hovers() => open_ground * if FLIER_ROWS.contains(&self.route.rows_up_to(at)) { 1.0 } else { FAR },
            None => 0.0,
            Some(index) => {
                let surface = self.terrain.surfaces[index];
                let strays = foe.species != Species::Wary;
                let headroom = |x: i32| self.terrain.columns.headroom(Cell::new(x, surface.y));
                let narrow = narrowness(surface.length());
                let cramped = if headroom(at.x) < CLIMB { CRAMPED } else { 0.0 };
                let walled = |x: i32| headroom(x) == 0;
                let penned = surface.length() <= LONGEST_PEN && walled(surface.first - 1) && walled(surface.last + 1);
                let above_route = self.route.rows_up_to(Cell::new(at.x, surface.y));
                match self.route.walked[index] {
                    // It walks into the pit before the hero comes.
                    _ if strays
                        && at.x - surface.first < DOOMED
                        && self.terrain.is_pit(surface.first - 1, surface.y) =>
                    {
                        FAR
                    }
                    true if penned && foe.species == Species::Shelled => open_ground + RICOCHET,
                    // One jump clears a narrow pen, from bank to bank.
                    true if penned && !foe.winged && surface.length() <= NARROW_PEN.0 => open_ground * NARROW_PEN.1,
                    true => open_ground + narrow + cramped,
                    // It walks off its perch and onto the route.
                    false if strays && above_route > 0 && at.x - surface.first < DROPPING => open_ground,
                    false if above_route.abs() <= NEAR_ROWS => open_ground * NEAR,
                    false => open_ground * FAR,
                }
            }
        };
        Hazard { at, danger: Danger::Foe(foe), challenge }
    }

    fn cannon(&self, x: i32, y: i32) -> Hazard {
        let place = self.route.place(Cell::new(x, y));
        let in_the_way =
            (place - FIELD_OF_FIRE..place).any(|before| SHOT_ROWS.contains(&(self.route.cell(before).y - y)));
        Hazard { at: Cell::new(x, y), danger: Danger::Cannon, challenge: CANNON * if in_the_way { 1.0 } else { NEAR } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survey(text: &str) -> Survey {
        Survey::new(&Level::from_text(text).unwrap().level)
    }

    fn challenges(text: &str) -> Vec<f64> {
        survey(text).hazards().iter().map(|hazard| hazard.challenge).collect()
    }

    #[test]
    fn the_unit_is_a_plain_enemy_or_a_two_tile_hole() {
        assert_eq!(challenges("M-------g--------F\nXXXXXXXXXXXXXXXXXX"), [1.0]);
        assert_eq!(challenges("M----------F\nXXXXX--XXXXX"), [1.0]);
    }

    #[test]
    fn height_and_narrow_landings_add_to_a_jump() {
        // Gap 5, 1 higher, 2 short of a footprint: 3/4 + (5 + 3/2) / 8, and 1 for the stretch. Then gap 4, 1 lower.
        assert_eq!(challenges("--------------------\nM---------XX-------F\nXXXXX-----XX----XXXX"), [2.5625, 1.4375]);
    }

    #[test]
    fn a_bridged_hole_is_no_challenge() {
        assert_eq!(challenges("M----------F\nXXXX%%%%XXXX\nXXXX----XXXX"), []);
    }

    #[test]
    fn walls_too_high_are_dead_ends_and_deep_wells_are_traps() {
        let wall = "--------\n".to_owned() + &"----X---\n".repeat(4) + "M---X--F\nXXXXXXXX";
        assert_eq!(survey(&wall).dead_ends(), [Cell::new(3, 5)]);
        let well = "M------F\n".to_owned() + &"XXX--XXX\n".repeat(5) + "XXXXXXXX";
        assert_eq!((survey(&well).dead_ends(), survey(&well).traps()), (&[][..], &[Cell::new(3, 5)][..]));
    }
}

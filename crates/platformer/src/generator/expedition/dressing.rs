//! What a level gets once its rooms are in place: checkpoints, power-ups, bushes, and calm where the hero comes back.

use upbeat_evolve::Dice;

use super::counts;
use super::hazards::{Thing, device};
use super::layout::Stop;
use super::plan::ExpeditionPlan;
use super::shape::{FloorPlan, RouteShape};
use super::space::{Form, Genome};
use crate::generator::countable::Countable;
use crate::generator::dress::BREATHER;
use crate::rules::step_silently;
use crate::{Cell, Input, Level, Setback, Stage, Status, Tile, Weather};

/// The fewest places between checkpoints at M 0, and how many more for each unit of M.
const BETWEEN_CHECKPOINTS: (f64, f64) = (42.0, 2.0);
/// The same between blocks with a power-up.
const BETWEEN_POWER_UPS: (f64, f64) = (70.0, 12.0);
/// The same between berry bushes, where the more is for each unit of M squared: a gentle level forgives many hits.
const BETWEEN_BUSHES: (f64, f64) = (32.0, 1.8);
/// Above this M there are none.
const UNFORGIVING: f64 = 10.5;
/// The rows from the hero's feet up to a block.
const BLOCK_HEIGHT: i32 = 3;

pub(super) struct Dresser<'a> {
    pub plan: &'a ExpeditionPlan,
    pub genome: &'a Genome,
    pub stops: &'a [Stop],
    /// By how much the stops' cells have moved in the level.
    pub shift: Cell,
    pub level: Level,
    pub dice: &'a mut Dice,
}

impl Dresser<'_> {
    fn cell(&self, stop: &Stop, at: Cell) -> Cell {
        at.shifted(stop.plot.corner).shifted(self.shift)
    }

    fn form(&self, stop: &Stop) -> &Form {
        &self.genome.spaces[stop.space].form
    }

    /// Each camp's stop, by its number, and its cell.
    pub fn camps(&self) -> Vec<(usize, Cell)> {
        let stops = self.stops.iter().enumerate();
        stops.filter_map(|(number, stop)| Some((number, self.cell(stop, stop.plot.room.camp?)))).collect()
    }

    pub fn length(&self) -> i32 {
        self.stops.last().map_or(1, |stop| stop.place + stop.plot.room.length)
    }

    /// Those camps that are far enough from the one before, and from the start, to be checkpoints.
    fn spaced_camps(&self) -> Vec<(usize, Cell)> {
        let (least, for_each_m) = BETWEEN_CHECKPOINTS;
        let (mut camps, mut last) = (self.camps(), 0);
        camps.retain(|&(number, _)| {
            let place = self.stops[number].place;
            let m = self.m_at(&self.stops[number]);
            let is_due = f64::from(place - last) >= least + for_each_m * m && f64::from(self.length() - place) > least;
            last = if is_due { place } else { last };
            is_due
        });
        camps
    }

    /// All that bears on the route or on its challenge.
    pub fn prepare(&mut self) {
        self.level.set_checkpoints(self.spaced_camps().into_iter().map(|camp| camp.1));
        match self.plan.floor_plan {
            FloorPlan::Hall => self.put_the_key_by_the_balcony(),
            _ if self.plan.shape == RouteShape::Music => {
                self.level.start = self.camps().first().map_or(self.level.start, |camp| camp.1);
            }
            _ => {}
        }
        self.add_pursuers();
        self.add_power_ups();
        self.add_bushes();
    }

    /// At the very end of the loop, so that turning back saves nothing.
    fn put_the_key_by_the_balcony(&mut self) {
        let trapdoor = self.genome.spaces.iter().position(|space| matches!(space.form, Form::Trapdoor { .. }));
        if let Some(last) = self.stops.iter().find(|stop| Some(stop.space + 1) == trapdoor) {
            let at = last.plot.exit().shifted(self.shift);
            self.level.set(at.x, at.y, Tile::Key);
        }
    }

    pub fn add_block(&mut self, under: Cell, tile: Tile) -> bool {
        let at = under.down(-BLOCK_HEIGHT);
        let has_room = (at.y - 2..=under.y).all(|y| (-1..=1).all(|on| self.level.tile(at.x + on, y) == Tile::Air));
        if has_room {
            self.level.set(at.x, at.y, tile);
        }
        has_room
    }

    fn m_at(&self, stop: &Stop) -> f64 {
        self.plan.m(f64::from(stop.place) / f64::from(self.length()))
    }

    /// The first comes at the first camp that has room for it, unless the opening has its own.
    fn add_power_ups(&mut self) {
        let mut due = 0.0;
        for stop in self.stops {
            let (room, place) = (&stop.plot.room, f64::from(stop.place));
            let site =
                room.camp.map(|at| self.cell(stop, at).shifted(Cell::new(stop.heading, 0))).filter(|_| place >= due);
            if room.level.has_tile(|tile| tile == Tile::PrizePower)
                || site.is_some_and(|at| self.add_block(at, Tile::PrizePower))
            {
                due = place + BETWEEN_POWER_UPS.0 + BETWEEN_POWER_UPS.1 * self.m_at(stop);
            }
        }
    }

    /// Each is just past a camp, or else where one room meets the next.
    fn add_bushes(&mut self) {
        let mut due = 0.0;
        for stop in self.stops.iter().filter(|stop| stop.place > 0 && !stop.is_wet) {
            let (room, place, m) = (&stop.plot.room, f64::from(stop.place), self.m_at(stop));
            let past_the_camp = room.camp.map(|at| at.shifted(Cell::new(2 * stop.heading, 0)));
            let is_bare = |&at: &Cell| {
                let [own, floor] = [at, at.down(1)].map(|at| self.level.tile(at.x, at.y));
                own == Tile::Air && floor.is_safe_floor() && self.level.device(at).is_none()
            };
            let mut sites = past_the_camp.into_iter().chain([room.level.start]).map(|at| self.cell(stop, at));
            let Some(at) = sites.find(is_bare).filter(|_| place >= due && m <= UNFORGIVING) else { continue };
            let bush = device("bush", at, &[]);
            if self.plan.allows_kind(bush.kind()) && !self.plan.bans(Countable::PowerUp) {
                self.level.add_device(bush);
            }
            due = place + BETWEEN_BUSHES.0 + BETWEEN_BUSHES.1 * m * m;
        }
    }

    /// All else, once the level has its hazards.
    pub fn finish(mut self) -> Level {
        self.shorten_leaps();
        self.calm_the_landmarks();
        self.set_the_scene();
        let way = self.way();
        if self.level.scenery.weather == Weather::Meteors {
            for at in way.iter().filter(|_| self.dice.chance(0.3)).collect::<Vec<_>>() {
                self.level.set(at.x, at.y, Tile::Coin);
            }
        }
        counts::meet_with_prizes(self.plan, &mut self.level, &way, self.dice);
        self.level
    }

    /// The cells of bare floor on its trails.
    fn way(&self) -> Vec<Cell> {
        let trails = self
            .stops
            .iter()
            .filter(|stop| matches!(self.form(stop), Form::Trail { .. } | Form::Element(_) | Form::Bars(_)));
        let floors = trails.flat_map(|stop| {
            let level = &stop.plot.room.level;
            (0..level.width()).filter_map(move |x| Some(self.cell(stop, level.landing_place(Cell::new(x, 0))?)))
        });
        floors
            .filter(|&at| self.level.tile(at.x, at.y) == Tile::Air && self.level.landmarks().all(|it| it != at))
            .collect()
    }

    /// A leaper lurks no lower than the floor of its pit, now that the pit may have one.
    fn shorten_leaps(&mut self) {
        for leaper in self.level.devices().to_vec().into_iter().filter(|device| device.facts().name == "leaper") {
            let (Cell { x, y }, dials) = (leaper.at(), leaper.dials());
            let depth = dials.iter().find(|dial| dial.name == "depth").map_or(1, |dial| dial.value);
            let floor = (2..=depth).find(|&down| self.level.tile(x, y + down).is_solid());
            self.level.add_device(floor.and_then(|down| leaper.with(&[("depth", down - 1)]).ok()).unwrap_or(leaper));
        }
    }

    /// Whatever would kill a hero who stands still at the start or at a checkpoint goes. If it cannot, the checkpoint does.
    fn calm_the_landmarks(&mut self) {
        let (mut stage, mut unsafe_places) = (Stage::new(self.level.clone()), Vec::new());
        for at in [self.level.start].into_iter().chain(self.level.checkpoints()).collect::<Vec<_>>() {
            loop {
                let mut state = stage.at_checkpoint(at);
                (0..BREATHER).for_each(|_| drop(step_silently(&stage, &mut state, Input::default())));
                let killer = match stage.setback(&state) {
                    _ if state.status != Status::Dead => break,
                    Setback::Struck { by, .. } => Thing::within(&self.level).into_iter().find(|thing| thing.at() == by),
                    _ => None,
                };
                let Some(killer) = killer else { break unsafe_places.push(at) };
                killer.remove_from(&mut self.level);
                stage = Stage::new(self.level.clone());
            }
        }
        self.level.set_checkpoints(stage.level().checkpoints().filter(|at| !unsafe_places.contains(at)));
    }
}

//! What a level gets once its rooms are in place: checkpoints, power-ups, and calm where the hero comes back.

use upbeat_evolve::Dice;

use super::counts;
use super::hazards::Thing;
use super::layout::Stop;
use super::plan::ExpeditionPlan;
use super::shape::{FloorPlan, RouteShape};
use super::space::{Form, Genome};
use crate::generator::dress::BREATHER;
use crate::rules::step_silently;
use crate::{Cell, Input, Level, Prize, Setback, Stage, Status, Tile, Weather};

/// The fewest places between checkpoints at M 0, and how many more for each unit of M.
const BETWEEN_CHECKPOINTS: (f64, f64) = (42.0, 2.0);
/// The same between power-ups.
const BETWEEN_POWER_UPS: (f64, f64) = (50.0, 14.0);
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

    /// Those camps that are at least so far from the one before, and from the start.
    fn spaced_camps(&self, (least, for_each_m): (f64, f64)) -> Vec<(usize, Cell)> {
        let (mut camps, mut last) = (self.camps(), 0);
        camps.retain(|&(number, _)| {
            let place = self.stops[number].place;
            let m = self.plan.m(f64::from(place) / f64::from(self.length()));
            let is_due = f64::from(place - last) >= least + for_each_m * m && f64::from(self.length() - place) > least;
            last = if is_due { place } else { last };
            is_due
        });
        camps
    }

    /// All that bears on the route or on its challenge.
    pub fn prepare(&mut self) {
        self.level.set_checkpoints(self.spaced_camps(BETWEEN_CHECKPOINTS).into_iter().map(|camp| camp.1));
        match self.plan.floor_plan {
            FloorPlan::Hall => self.put_the_key_by_the_balcony(),
            _ if self.plan.shape == RouteShape::Music => {
                self.level.start = self.camps().first().map_or(self.level.start, |camp| camp.1);
            }
            _ => {}
        }
        self.add_pursuers();
        self.add_power_ups();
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

    fn add_power_ups(&mut self) {
        let first = self.stops.first().map(|stop| &stop.plot.room.level);
        let opens_with_one = first.is_some_and(|level| level.has_tile(|tile| tile.prize() == Some(Prize::Power)));
        let early = self.camps().first().copied().filter(|_| !opens_with_one);
        for (number, camp) in early.into_iter().chain(self.spaced_camps(BETWEEN_POWER_UPS)) {
            let tile = self.dice.pick(&[Tile::PrizePower, Tile::PrizePower, Tile::PrizePower, Tile::BrickPower]);
            self.add_block(camp.shifted(Cell::new(self.stops[number].heading, 0)), tile);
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

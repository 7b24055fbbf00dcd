//! From a setback to the thing in the level that caused it.
//!
//! Where only a column is known, scripted players replay that part of the level, so that an enemy is found wherever it had
//! walked from, and a pit wherever the fall had drifted to.

use super::climb::wall_height;
use super::devices;
use super::gap::Gap;
use crate::devices::Passage;
use crate::rules::step_silently;
use crate::survey::{Cause, Threat};
use crate::terrain::Jump;
use crate::{
    Cell, Danger, Demand, Device, Hazard, Level, Need, Route, Setback, Stage, State, Status, Stubborn, Survey, Tile,
};

/// How many columns ahead of a stuck player its obstacle may be, and how far from a column its culprit.
const REACH: i32 = 12;
/// A replay starts from the respawn, if that is no further than this, and from these many columns before it.
const FURTHEST_RESPAWN: i32 = 200;
const RUN_UPS: [i32; 3] = [14, 8, 3];
/// The intervals at which the scripted players jump, where one who only walks does not explain a death.
const HOPS: [u32; 3] = [40, 60, 90];
/// A scripted player who gets no further for this many ticks is stuck.
const PATIENCE: u32 = 200;
/// A failure this many places before or after a jump of the route is taken to be at that jump.
const BESIDE_A_GAP: i32 = 3;
/// A death this many columns from the one reported is taken for the same.
const SAME_PLACE: i32 = 1;

/// Something that can be made gentler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Culprit {
    Gap(Gap),
    /// The enemy, plant or cannon that the level has in this cell.
    Creature(Cell),
    /// The wall ahead of this standing place.
    Wall(Cell),
    /// The device that the level has in this cell.
    Device(Cell),
    /// A move or some ground that the route asks for, or spikes.
    Demand(Demand),
    /// The next flight of a winding route, from this cell.
    Flight(Cell),
}

/// Finds the causes of setbacks in one level.
pub(super) struct BlameFinder {
    stage: Stage,
    survey: Survey,
}

impl BlameFinder {
    pub(super) fn new(level: &Level) -> Self {
        Self { stage: Stage::new(level.clone()), survey: Survey::new(level) }
    }

    pub(super) fn stage(&self) -> &Stage {
        &self.stage
    }

    pub(super) fn route(&self) -> &Route {
        self.survey.route()
    }

    fn level(&self) -> &Level {
        self.stage.level()
    }

    fn devices_at(&self, void: Cell) -> Vec<Cell> {
        let (level, route) = (self.level(), self.route());
        let way = if level.rules.touch_goal { route.heading(route.place(void)) } else { level.onward() };
        devices::blamed_for(level, void, way)
    }

    /// What to make gentler. There can be several where the cause is not known, or between two devices.
    pub(super) fn culprits(&self, setback: Setback) -> Vec<Culprit> {
        match setback {
            Setback::Somehow(place) if place >= self.route().length() as usize => Vec::new(),
            _ if !self.stage.is_classic
                && let Some(culprits) = self.along_the_route(setback) =>
            {
                culprits
            }
            Setback::Somehow(place) => self.suspects(self.route().cell(place as i32).x),
            _ if setback.column() >= self.level().width() as usize => Vec::new(),
            Setback::Fell(void) => self.at_a_pit(void),
            Setback::Struck { at, by } if self.level().device(by).is_some_and(|device| device.is_a_pit()) => {
                [self.over_lava(at), vec![Culprit::Device(by)]].concat()
            }
            Setback::Struck { by, .. } if self.level().device(by).is_some() => vec![Culprit::Device(by)],
            Setback::Struck { by, .. } => vec![Culprit::Creature(by)],
            Setback::Stuck(at) => Vec::from_iter(self.obstacle_ahead(at).or_else(|| self.nearest_hazard(at.x))),
        }
    }

    /// In a level that is not classic, a walker's re-enactment explains little, and the route is asked first.
    fn along_the_route(&self, setback: Setback) -> Option<Vec<Culprit>> {
        let (level, route, here) = (self.level(), self.route(), self.route().place_of(setback));
        let gap = || {
            let distance = |jump: &&Jump| (route.place(jump.takeoff) - here).max(here - route.place(jump.landing));
            let nearest = route.jumps.iter().filter(|jump| jump.deadly && jump.gap() > 0).min_by_key(distance);
            nearest.filter(|jump| distance(jump) <= BESIDE_A_GAP).map(|&jump| Culprit::Gap(Gap::of(jump)))
        };
        let ahead = |demand: &&Demand| {
            let can_be_helped = !matches!(demand.need, Need::Ground(Tile::Water | Tile::SlopeUp | Tile::SlopeDown));
            can_be_helped && (-demand.cells..=REACH).contains(&(route.place(demand.at) - here))
        };
        let demand =
            || route.demands().iter().filter(ahead).min_by_key(|it| route.place(it.at)).map(|&it| Culprit::Demand(it));
        let flight = level.rules.touch_goal.then_some(Culprit::Flight(route.cell(here)));
        let lurking = |threat: &Threat| match threat.cause {
            _ if route.place(threat.at) != here => None,
            Cause::Device(at) => Some(Culprit::Device(at)),
            Cause::Danger(Danger::Foe(_) | Danger::Plant | Danger::Cannon) => Some(Culprit::Creature(threat.at)),
            _ => None,
        };
        let lurkers: Vec<_> = self.survey.threats.iter().filter_map(lurking).collect();
        match setback {
            Setback::Somehow(_) if !lurkers.is_empty() => Some(lurkers),
            Setback::Struck { by, .. } if level.tile(by.x, by.y) == Tile::Spikes => {
                Some(vec![Culprit::Demand(Demand { at: by, need: Need::Ground(Tile::Spikes), cells: 1 })])
            }
            Setback::Struck { .. } => None,
            Setback::Fell(void) if !self.devices_at(void).is_empty() => None,
            Setback::Fell(_) => gap().or_else(demand).or(flight).map(|culprit| vec![culprit]),
            Setback::Stuck(_) | Setback::Somehow(_) => {
                let bars_the_way = |threat: &&Threat| (0..=REACH / 2).contains(&(route.place(threat.at) - here));
                let device = self.survey.threats.iter().filter(bars_the_way).find_map(|threat| match threat.cause {
                    Cause::Device(at) => Some(Culprit::Device(at)),
                    _ => None,
                });
                device.or_else(gap).or_else(demand).or(flight).map(|culprit| vec![culprit])
            }
        }
    }

    /// What stops someone who walks on and jumps only at walls, within some columns of one.
    pub(super) fn stopping_a_walker(&self, column: i32, within: i32) -> Option<Culprit> {
        self.acted_out(Stubborn::default(), column, within)
    }

    /// The devices that lead over a pit; and the pit itself, unless one of them could become a floor over it.
    fn at_a_pit(&self, void: Cell) -> Vec<Culprit> {
        let devices = self.devices_at(void);
        let throws =
            |&at: &Cell| self.level().device(at).is_some_and(|it| matches!(it.passage(), Some(Passage::Throw(_))));
        let gap = devices.iter().all(throws).then(|| Culprit::Gap(Gap::around(self.level(), &self.survey, void)));
        gap.into_iter().chain(devices.into_iter().map(Culprit::Device)).collect()
    }

    /// The devices that lead over lava at a cell, or else the route's jump there.
    fn over_lava(&self, at: Cell) -> Vec<Culprit> {
        let devices = self.devices_at(at);
        let gap = self.survey.route.jumps.iter().map(|&jump| Gap::of(jump)).find(|gap| gap.spans(at.x));
        let gap = gap.filter(|_| devices.is_empty()).map(Culprit::Gap);
        gap.into_iter().chain(devices.into_iter().map(Culprit::Device)).collect()
    }

    fn suspects(&self, column: i32) -> Vec<Culprit> {
        let here = self.survey.hazards().iter().filter(|hazard| distance(hazard, column) == 0);
        let mut suspects: Vec<_> = here.filter_map(|hazard| self.culprit_of(hazard)).collect();
        let is_a_threat =
            |device: &&Device| self.survey.threats.iter().any(|it| it.cause == Cause::Device(device.at()));
        let devices = self.level().devices_near(column..=column).filter(is_a_threat);
        suspects.extend(devices.filter(|device| device.eased().is_some()).map(|device| Culprit::Device(device.at())));
        suspects.extend(self.stopping_a_walker(column, SAME_PLACE));
        if suspects.is_empty() {
            let hopped = HOPS.iter().find_map(|&hop| self.acted_out(Stubborn::hopping(hop), column, SAME_PLACE));
            let nearby = || self.stopping_a_walker(column, REACH / 2).or_else(|| self.nearest_hazard(column));
            let ahead = || self.obstacle_ahead(Cell::new(column, self.survey.row(column)));
            suspects.extend(hopped.or_else(nearby).or_else(ahead));
        }
        suspects
    }

    fn culprit_of(&self, hazard: &Hazard) -> Option<Culprit> {
        let Danger::Gap(_) = hazard.danger else { return Some(Culprit::Creature(hazard.at)) };
        self.survey.jump_over(hazard).map(|jump| Culprit::Gap(Gap::of(jump)))
    }

    fn nearest_hazard(&self, column: i32) -> Option<Culprit> {
        let near = self.survey.hazards().iter().filter(|hazard| distance(hazard, column) <= REACH);
        self.culprit_of(near.min_by_key(|hazard| distance(hazard, column))?)
    }

    /// The culprit of the failure that comes nearest to a column, when the player sets out from several places.
    fn acted_out(&self, player: Stubborn, column: i32, within: i32) -> Option<Culprit> {
        let failures = self
            .entrances(column)
            .filter_map(|state| self.fate(player, state, column + within * self.level().onward()));
        let miss =
            |&(ended, setback): &(i32, Setback)| (ended - column).abs().min((setback.column() as i32 - column).abs());
        let (_, setback) = failures.filter(|failure| miss(failure) <= within).min_by_key(miss)?;
        self.culprits(setback).pop()
    }

    fn entrances(&self, column: i32) -> impl Iterator<Item = State> {
        let (level, way) = (self.level(), self.level().onward());
        let respawn =
            level.checkpoint_before(column).map_or_else(|| self.stage.start(), |at| self.stage.at_checkpoint(at));
        let is_near = (respawn.hero.body.feet().cell().x - column).abs() <= FURTHEST_RESPAWN;
        let on_route = move |back: i32| {
            let x = column - way * back;
            level.landing_place(Cell::new(x, self.survey.row(x)))
        };
        let run_ups = RUN_UPS.into_iter().filter_map(move |back| (back..back + REACH).find_map(on_route));
        is_near.then_some(respawn).into_iter().chain(run_ups.map(|cell| self.stage.start_at(cell, Default::default())))
    }

    /// The column in which a player's life ends, and how; none if it is still on its feet beyond column `last`.
    fn fate(&self, mut player: Stubborn, mut state: State, last: i32) -> Option<(i32, Setback)> {
        let (way, mut furthest, mut idle) = (self.level().onward(), i32::MIN, 0);
        while state.status == Status::Playing && idle < PATIENCE {
            let input = player.input(&self.stage, &state);
            step_silently(&self.stage, &mut state, input);
            let along = state.hero.body.feet().cell().x * way;
            if state.status == Status::Won || (along > last * way && state.hero.grounded) {
                return None;
            }
            (furthest, idle) = if along > furthest { (along, 0) } else { (furthest, idle + 1) };
        }
        Some((state.hero.body.feet().cell().x, self.stage.setback(&state)))
    }

    /// The wall that a stuck player stands at; or else the highest that is in sight, or the pit that comes before any.
    fn obstacle_ahead(&self, stuck: Cell) -> Option<Culprit> {
        let (level, way) = (self.level(), self.level().onward());
        if let Some(boss) = level.devices_near(stuck.x..=stuck.x).find(|device| device.is_a_boss()) {
            return Some(Culprit::Device(boss.at()));
        }
        // One who is stuck with no tile below is aboard something.
        let Some(mut at) = level.landing_place(stuck) else {
            return self.devices_at(stuck).first().copied().map(Culprit::Device);
        };
        let mut highest = None;
        let is_solid = |x: i32, y: i32| level.tile(x, y).is_solid();
        if is_solid(at.x + way, at.y) || is_solid(at.x + way, at.y - 1) {
            return Some(Culprit::Wall(at));
        }
        for x in (1..=REACH).map(|on| stuck.x + way * on).take_while(|x| (level.goal.x - x) * way >= 0) {
            let height = wall_height(level, Cell::new(x, at.y));
            if height > highest.map_or(1, |(height, _)| height) {
                highest = Some((height, Culprit::Wall(at)));
            }
            let next = Cell::new(x, at.y - height);
            match level.landing_place(next) {
                Some(landing) => at = landing,
                None if highest.is_some() => break,
                None => return self.at_a_pit(next).pop(),
            }
        }
        highest.map(|(_, wall)| wall)
    }
}

/// How many columns lie between a hazard and a column; none, if the hazard takes that one up.
fn distance(hazard: &Hazard, column: i32) -> i32 {
    let width = match hazard.danger {
        Danger::Gap(width) => width.max(1),
        Danger::Plant => 2,
        Danger::Foe(_) | Danger::Cannon => 1,
    };
    (hazard.at.x - column).max(column - (hazard.at.x + width - 1)).max(0)
}

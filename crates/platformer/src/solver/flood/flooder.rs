//! A level made ready to be flooded, from one place after another, within one budget.

use rustc_hash::{FxHashMap, FxHashSet};
use upbeat_evolve::{Cancelled, Progress};

use super::abilities::Abilities;
use super::creatures::Bouncers;
use super::features::Features;
use super::shots::{Cannons, FollowingShots};
use super::tiles::FloodTiles;
use super::{Engine, Flood, FloodedArea};
use crate::devices::Reach;
use crate::rules::tuning::JUMP;
use crate::{Cell, Device, Level};

/// Ticks of flight to follow before giving up: so many, and more for each column.
const BUDGET: u64 = 3_000_000;
const BUDGET_FOR_A_COLUMN: u64 = 1_200;
/// Building a [`FloodState`] costs a tick for each cell of the level. Copying one costs a tick for this many cells.
const CELLS_COPIED_IN_A_TICK: u64 = 64;
const TICKS_TO_PREPARE_A_CELL: u64 = 2;

pub(in crate::solver) struct Flooder<'a> {
    inputs: FloodInputs<'a>,
    /// Each flood begins with a copy of this.
    state: FloodState,
    ticks_left: u64,
}

/// What no flood changes.
struct FloodInputs<'a> {
    level: &'a Level,
    engine: Engine,
    /// Whether the hero may come upon an enemy from anywhere, and not only from the start.
    is_roaming: bool,
    abilities: Abilities,
    /// The cells from which devices throw, and how fast.
    pads: Vec<(Cell, i32)>,
    warps: FxHashMap<Cell, Vec<Cell>>,
    cannons: Cannons,
}

/// What a flood changes as it runs.
#[derive(Clone)]
struct FloodState {
    tiles: FloodTiles,
    bouncers: Bouncers,
    features: Features,
    following_shots: FollowingShots,
    /// The tiles' count of changes before the enemies' paths were traced.
    changes: usize,
}

/// How a hero may be when a flood begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrival {
    AtTheStart,
    SmallAnywhere,
    GrownAnywhere,
}

impl<'a> Flooder<'a> {
    /// Each constructor gives None if a device or a move does not say what it allows.
    pub(in crate::solver) fn for_the_start(level: &'a Level, engine: Engine) -> Option<Self> {
        Self::with(level.devices().iter().map(Device::reach), level, engine, Arrival::AtTheStart)
    }

    pub(in crate::solver) fn for_checkpoints(level: &'a Level) -> Option<Self> {
        Self::with(level.devices().iter().map(Device::reach), level, Engine::Ours, Arrival::SmallAnywhere)
    }

    /// For a hero in the midst of play, who may have any power-up that the level holds.
    pub(in crate::solver) fn for_any_moment(level: &'a Level, engine: Engine) -> Option<Self> {
        let arrival = if level.has_a_power_up() { Arrival::GrownAnywhere } else { Arrival::SmallAnywhere };
        Self::with(level.devices().iter().map(Device::reach), level, engine, arrival)
    }

    /// `aids` is what each device says that it allows. One that says nothing might allow anything.
    pub(super) fn with(
        aids: impl Iterator<Item = Option<Reach>>,
        level: &'a Level,
        engine: Engine,
        arrival: Arrival,
    ) -> Option<Self> {
        let (mut decks, mut pads, mut warps) = (FxHashSet::default(), Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for aid in aids {
            match aid? {
                Reach::Floors(floors) => decks.extend(floors.cells()),
                Reach::Throws(pad, speed) => pads.extend(pad.cells().map(|at| (at, speed))),
                Reach::Warps(mouth, exit) => mouth.cells().for_each(|at| warps.entry(at).or_default().push(exit)),
                Reach::Nothing => {}
            }
        }
        let is_roaming = arrival != Arrival::AtTheStart || !warps.is_empty() || !level.is_classic();
        let inputs = FloodInputs {
            level,
            engine,
            is_roaming,
            abilities: Abilities::of(level)?,
            pads,
            warps,
            cannons: Cannons::of(level),
        };
        let state =
            inputs.state(FloodTiles::new(level, decks, arrival == Arrival::GrownAnywhere), FollowingShots::None);
        let ticks_left =
            (BUDGET + BUDGET_FOR_A_COLUMN * level.width().max(level.height()) as u64).saturating_sub(inputs.cells());
        Some(Self { inputs, state, ticks_left })
    }

    /// Floods another version of the level, for any moment of play, out of this one's budget.
    pub(in crate::solver) fn flood_another(
        &mut self,
        version: impl FnOnce() -> Level,
        from: Cell,
        exits: &FxHashSet<Cell>,
        progress: &Progress,
    ) -> Result<Option<FloodedArea>, Cancelled> {
        let Some(ticks_left) = self.ticks_left.checked_sub(TICKS_TO_PREPARE_A_CELL * self.inputs.cells()) else {
            return Ok(None);
        };
        let version = version();
        let Some(mut other) = Flooder::for_any_moment(&version, self.inputs.engine) else { return Ok(None) };
        other.ticks_left = ticks_left;
        let pool = other.flood(from, exits, progress)?;
        self.ticks_left = other.ticks_left;
        Ok(pool)
    }

    /// What a hero in a cell can get to, if that certainly has neither the goal nor any of some places to stand.
    pub(in crate::solver) fn flood(
        &mut self,
        from: Cell,
        exits: &FxHashSet<Cell>,
        progress: &Progress,
    ) -> Result<Option<FloodedArea>, Cancelled> {
        if self.ticks_left == 0 {
            return Ok(None);
        }
        let FloodInputs { level, engine, .. } = self.inputs;
        let (mut state, mut ticks) = (self.state.clone(), self.inputs.cells() / CELLS_COPIED_IN_A_TICK);
        // A broken brick or a shot may open a way from somewhere that the flood has left behind, so then it begins again.
        loop {
            let FloodState { mut tiles, bouncers, features, following_shots, changes } = state;
            let mut flood = Flood {
                level,
                engine,
                abilities: &self.inputs.abilities,
                following_shots,
                tiles: &mut tiles,
                bouncers,
                features,
                warps: self.inputs.warps.clone(),
                followed: FxHashMap::default(),
                pending: Vec::new(),
                exits,
                has_got_out: false,
                floors: Vec::new(),
                ticks,
            };
            let pool = flood.falling_short(from, self.ticks_left, progress)?;
            self.ticks_left = self.ticks_left.saturating_sub(flood.ticks);
            let Some(pool) = pool else { return Ok(None) };
            let next_shots = self.inputs.cannons.following_shots(engine, &pool.columns);
            if tiles.changes() == changes && next_shots == following_shots {
                return Ok(Some(pool));
            }
            (state, ticks) = (self.inputs.state(tiles, next_shots), self.inputs.cells());
        }
    }
}

impl FloodInputs<'_> {
    fn cells(&self) -> u64 {
        (self.level.width() * self.level.height()) as u64
    }

    fn state(&self, mut tiles: FloodTiles, following_shots: FollowingShots) -> FloodState {
        let (level, changes) = (self.level, tiles.changes());
        let mut bouncers = Bouncers::of_creatures(level, &mut tiles, self.engine, self.is_roaming, &self.pads);
        self.cannons.add_shots(level, following_shots, &mut bouncers);
        let gain = |speed: i32| if speed >= JUMP { self.abilities.throw_gain } else { 0 };
        self.pads.iter().for_each(|&(at, speed)| bouncers.add(at, speed + gain(speed)));
        self.abilities.pads(level).into_iter().for_each(|(at, speed)| bouncers.add(at, speed));
        let floors =
            level.cells().map(|(at, _)| at).filter(|at| tiles.may_bear(at.x, at.y) || tiles.is_wall(at.x, at.y));
        let touched = bouncers.cells().chain(self.warps.keys().copied()).flat_map(|at| [at, Cell::new(at.x, at.y + 1)]);
        let features = Features::new(level, floors.chain(tiles.decks()).chain(touched));
        FloodState { tiles, bouncers, features, following_shots, changes }
    }
}

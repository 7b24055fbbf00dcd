//! A level made ready for play: what never changes, and how bodies meet its tiles.

use std::ops::RangeInclusive;

use super::marks::Marks;
use super::tuning::*;
use super::{Actor, Body, Form, Hero, Point, Role, State, Status, cell_of};
use crate::devices::BEHIND;
use crate::{Cell, Device, Level, Prize, Tile};

/// Spreads a small number over all the bits of a digest: 2³² over the golden ratio.
const SCRAMBLE: u32 = 0x9e37_79b9;

/// A level, with the tables that [`step`](super::step) needs.
#[derive(Clone, Debug)]
pub struct Stage {
    level: Level,
    /// For each column: the number of changeable tiles before it, and a mask of its own.
    changeable: Vec<(u32, u64)>,
    /// For each column, the row of its lowest floor.
    lowest_floors: Vec<Option<u8>>,
    /// Enemies, plants and cannons, from left to right.
    pub(super) sleepers: Vec<Actor>,
    unchanged: Marks,
    /// For each column, a run of the level's devices that has all those that can be in it. Neither end ever goes back.
    pub(super) nearby: Vec<(u16, u16)>,
    pub(super) has_a_boss: bool,
}

impl Stage {
    /// Prepares a level.
    pub fn new(level: Level) -> Self {
        let mut placed: Vec<_> = level.enemies().iter().map(|e| (Point::foot_of(e.at), Role::Foe(e.foe))).collect();
        let (mut changeable, mut count) = (Vec::with_capacity(level.width() as usize), 0);
        for x in 0..level.width() {
            let mut mask = 0_u64;
            for (y, &tile) in (0..).zip(level.column(x)) {
                mask |= u64::from(tile.remains().is_some()) << y;
                if tile == Tile::Cannon {
                    placed.push((Point::foot_of(Cell::new(x, y)), Role::Cannon));
                } else if level.has_plant(x, y) {
                    let half = if level.tile(x + 1, y).is_pipe() { TILE } else { TILE / 2 };
                    placed.push((Point { x: x * TILE + half, y: y * TILE }, Role::Plant));
                }
            }
            changeable.push((count, mask));
            count += mask.count_ones();
        }
        placed.sort_by_key(|(feet, _)| feet.x);
        let sleeper = |(id, (feet, role)): (u32, (Point, Role))| {
            // Neighbouring cannons take turns, and the first shot comes soon enough to be seen from afar.
            let delay = CANNON_LEAD + (cell_of(feet.x) * CANNON_STAGGER % CANNON_SPREAD) as u16;
            let timer = if role == Role::Cannon { CANNON_PERIOD - delay } else { 0 };
            Actor { id, role, body: Body::at(feet), source: id, timer, gone: false }
        };
        let sleepers = (0..).zip(placed).map(sleeper).collect();
        let lowest_floor = |x| level.column(x).iter().rposition(|tile| tile.is_floor()).map(|row| row as u8);
        let lowest_floors = (0..level.width()).map(lowest_floor).collect();
        let (nearby, has_a_boss) = (nearby(&level), level.devices().iter().any(Device::is_a_boss));
        Self { level, changeable, lowest_floors, sleepers, unchanged: Marks::new(count as usize), nearby, has_a_boss }
    }

    /// The level as it was made.
    pub fn level(&self) -> &Level {
        &self.level
    }

    /// The coins that the level holds, in the open and in blocks.
    pub fn coins(&self) -> u32 {
        let worth = |tile: Tile| match tile.prize() {
            Some(Prize::Coin) => 1,
            Some(Prize::Shower) => SHOWER,
            _ => u32::from(tile == Tile::Coin),
        };
        self.level.cells().map(|(_, tile)| worth(tile)).sum()
    }

    /// The state in which the level begins.
    pub fn start(&self) -> State {
        self.start_at(self.level.start, Form::Small)
    }

    /// A fresh state with the hero in any cell and form.
    pub fn start_at(&self, cell: Cell, form: Form) -> State {
        let body = Body::at(Point::foot_of(cell));
        let here = self.sleepers.partition_point(|sleeper| sleeper.body.x < body.x) as u32;
        let ducking = form != Form::Small && self.level.tile(cell.x, cell.y - 1).is_solid();
        let grounded = self.level.tile(cell.x, cell.y + 1).is_floor();
        State {
            hero: Hero { body, form, ducking, grounded, ..Hero::default() },
            status: Status::Playing,
            tick: 0,
            coins: 0,
            banked: None,
            actors: Vec::new(),
            woken: (here, here),
            next_id: self.sleepers.len() as u32,
            changed: self.unchanged.clone(),
            alterations: 0,
            memories: Vec::new(),
            gone: Default::default(),
            killer: None,
            brink: None,
            is_imagined: false,
        }
    }

    /// The state at the first checkpoint, if there is one. The enemies behind it stay beaten.
    pub fn checkpoint(&self) -> Option<State> {
        self.level.checkpoints().next().map(|cell| self.at_checkpoint(cell))
    }

    pub(crate) fn at_checkpoint(&self, cell: Cell) -> State {
        let state = self.start_at(cell, Form::Small);
        let woken = if cell.x > self.level.start.x { (0, state.woken.1) } else { state.woken };
        State { banked: Some((cell, 0)), woken, ..state }
    }

    /// The state that follows a death: at the last checkpoint that was passed, and otherwise at the start. The notes
    /// that were taken stay taken.
    pub fn respawn(&self, dead: &State) -> State {
        // The checkpoint that was passed may be one of another version of the level.
        let own = |passed: Cell| self.level.checkpoint_before(passed.x);
        let state = match dead.banked.and_then(|(passed, coins)| Some((own(passed)?, coins))) {
            Some((cell, coins)) => State { coins, banked: Some((cell, coins)), ..self.at_checkpoint(cell) },
            None => self.start(),
        };
        let is_kept = |at: &Cell| self.level.device(*at).is_some_and(|device| device.is_collectible());
        State { gone: dead.gone.iter().copied().filter(is_kept).collect(), ..state }
    }

    /// The enemies that have not woken yet, for a view wide enough to show them.
    pub fn asleep(&self, state: &State) -> impl Iterator<Item = &Actor> {
        self.sleepers[..state.woken.0 as usize].iter().chain(&self.sleepers[state.woken.1 as usize..])
    }

    /// The tile in a cell, as play has left it. The level's sides are walls; above and below it is air.
    #[inline(always)]
    pub fn tile(&self, state: &State, x: i32, y: i32) -> Tile {
        if !self.level.contains(x, 0) {
            return Tile::Hard;
        }
        let tile = self.level.tile(x, y);
        if matches!(tile, Tile::Air | Tile::Ground) {
            return tile;
        }
        match tile.remains() {
            Some(remains) if state.changed.has(self.bit(x, y)) => remains,
            _ => tile,
        }
    }

    /// Whether the level as it was made has no floor below a cell.
    #[inline]
    pub(crate) fn is_bottomless(&self, cell: Cell) -> bool {
        self.lowest_floors.get(cell.x as usize).copied().flatten().is_none_or(|row| i32::from(row) <= cell.y)
    }

    /// Takes, spends or breaks a changeable tile.
    pub(super) fn change(&self, state: &mut State, cell: Cell) {
        let bit = self.bit(cell.x, cell.y);
        state.changed.set(bit);
        if self.level.tile(cell.x, cell.y) != Tile::Coin {
            // A sum, so that the order of the changes does not matter.
            state.alterations =
                state.alterations.wrapping_add((bit as u32 + 1).wrapping_mul(SCRAMBLE).rotate_left(bit as u32));
        }
    }

    fn bit(&self, x: i32, y: i32) -> usize {
        let (before, mask) = self.changeable[x as usize];
        (before + (mask & ((1 << y) - 1)).count_ones()) as usize
    }

    /// Whether a box with these feet overlaps a solid tile.
    pub(super) fn blocked(&self, state: &State, feet: Point, half_width: i32, height: i32) -> bool {
        columns(feet.x, half_width).any(|x| self.wall(state, x, feet.y, height))
    }

    #[inline]
    fn wall(&self, state: &State, x: i32, feet: i32, height: i32) -> bool {
        (cell_of(feet - height)..cell_of(feet - 1) + 1).any(|y| self.tile(state, x, y).is_solid())
    }

    /// Moves a body sideways by its speed, up to any wall. Says whether it met one.
    #[inline]
    pub(super) fn slide(&self, state: &State, body: &mut Body, half_width: i32, height: i32) -> bool {
        let edge = if body.vx > 0 { half_width - 1 } else { -half_width };
        let (from, to) = (cell_of(body.x + edge), cell_of(body.x + body.vx + edge));
        let stopped = from != to && self.wall(state, to, body.y, height);
        body.x = match stopped {
            false => body.x + body.vx,
            true if body.vx > 0 => to * TILE - half_width,
            true => from * TILE + half_width,
        };
        stopped
    }

    /// Moves a body down by its speed, as far as any floor. Says whether it is on one.
    #[inline]
    pub(super) fn sink(&self, state: &State, body: &mut Body, half_width: i32) -> bool {
        let row = cell_of(body.y + body.vy - 1);
        let lands =
            row != cell_of(body.y - 1) && columns(body.x, half_width).any(|x| self.tile(state, x, row).is_floor());
        if lands {
            (body.y, body.vy) = (row * TILE, 0);
        } else {
            body.y += body.vy;
        }
        lands
    }
}

fn nearby(level: &Level) -> Vec<(u16, u16)> {
    let (devices, mut first) = (level.devices(), 0);
    let run = |x: i32| {
        first += devices[first..].iter().take_while(|device| *device.columns().end() < x).count();
        let candidates = &devices[..devices.partition_point(|device| device.at().x <= x + BEHIND)];
        let end = candidates.iter().rposition(|device| *device.columns().start() <= x).map_or(0, |last| last + 1);
        (first as u16, end as u16)
    };
    (0..level.width()).map(run).collect()
}

/// The columns that a box covers.
pub(super) fn columns(x: i32, half_width: i32) -> RangeInclusive<i32> {
    cell_of(x - half_width)..=cell_of(x + half_width - 1)
}

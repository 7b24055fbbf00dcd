//! A level made ready for play: what never changes, and how bodies meet its tiles.

use std::ops::Range;

use super::marks::Marks;
use super::tuning::*;
use super::{Actor, Body, Form, Hero, Point, Role, State, Status, cell_of};
use crate::devices::BEHIND;
use crate::{Cell, Device, Level, Prize, Tile};

/// Spreads a small number over all the bits of a digest: 2³² over the golden ratio.
const SCRAMBLE: u32 = 0x9e37_79b9;

/// The rows of a column that one mask holds.
const BAND: usize = u64::BITS as usize;

/// A level, with the tables that [`step`](super::step) needs.
#[derive(Clone, Debug)]
pub struct Stage {
    level: Level,
    /// For each band of each column: the number of changeable tiles before it, and a mask of its own.
    changeable: Vec<(u32, u64)>,
    /// The sleepers' marks follow those of the tiles.
    pub(super) first_sleepers_bit: usize,
    /// Whether the hero only runs and jumps. Most of the rules can then be passed over.
    pub(crate) is_classic: bool,
    pub(super) has_slopes: bool,
    /// For each column, whether it has a slope. Empty in a classic level.
    pub(super) sloped_columns: Vec<bool>,
    /// For each column, the row of its lowest floor or hold.
    lowest_floors: Vec<Option<u8>>,
    /// For each column, whether it has a checkpoint.
    pub(super) checkpoint_columns: Vec<bool>,
    /// Enemies, plants and cannons, from left to right.
    pub(super) sleepers: Vec<Actor>,
    unchanged: Marks,
    /// For each column, a run of the level's devices that has all those that can be in it. Neither end ever goes back.
    pub(super) nearby: Vec<(u16, u16)>,
    pub(super) has_a_boss: bool,
    /// Whether any device's deck leaves its room.
    pub(crate) has_a_ferry: bool,
    pub(super) keys: Vec<Cell>,
}

impl Stage {
    /// Prepares a level.
    pub fn new(level: Level) -> Self {
        let mut placed: Vec<_> = level.enemies().iter().map(|e| (Point::foot_of(e.at), Role::Foe(e.foe))).collect();
        let (mut changeable, mut count) = (Vec::with_capacity(level.width() as usize), 0);
        for x in 0..level.width() {
            for band in level.column(x).chunks(BAND) {
                let mask = band.iter().rev().fold(0, |mask, tile| mask << 1 | u64::from(tile.remains().is_some()));
                changeable.push((count, mask));
                count += mask.count_ones();
            }
            for (y, &tile) in (0..).zip(level.column(x)) {
                if tile == Tile::Cannon {
                    placed.push((Point::foot_of(Cell::new(x, y)), Role::Cannon));
                } else if level.has_plant(x, y) {
                    let half = if level.tile(x + 1, y).is_pipe() { TILE } else { TILE / 2 };
                    placed.push((Point { x: x * TILE + half, y: y * TILE }, Role::Plant));
                }
            }
        }
        placed.sort_by_key(|(feet, _)| feet.x);
        let sleeper = |(id, (feet, role)): (u32, (Point, Role))| {
            // Neighbouring cannons take turns, and the first shot comes soon enough to be seen from afar.
            let delay = CANNON_LEAD + (cell_of(feet.x) * CANNON_STAGGER % CANNON_SPREAD) as u16;
            let timer = if role == Role::Cannon { CANNON_PERIOD - delay } else { 0 };
            Actor { id, role, body: Body::at(feet), source: id, timer, gone: false }
        };
        let sleepers: Vec<_> = (0..).zip(placed).map(sleeper).collect();
        let bears = |tile: &Tile| tile.is_floor() || tile.is_a_hold();
        let lowest_floor = |x| level.column(x).iter().rposition(bears).map(|row| row as u8);
        let lowest_floors = (0..level.width()).map(lowest_floor).collect();
        let (nearby, has_a_boss) = (nearby(&level), level.devices().iter().any(Device::is_a_boss));
        let is_classic = level.is_classic();
        let is_sloped = |x: i32| level.column(x).iter().any(|tile| tile.downhill().is_some());
        let sloped_columns: Vec<_> = (0..level.width()).filter(|_| !is_classic).map(is_sloped).collect();
        Self {
            has_a_ferry: level.devices().iter().any(Device::is_a_ferry),
            keys: if is_classic { Vec::new() } else { level.keys() },
            checkpoint_columns: (0..level.width()).map(|x| level.checkpoint_in(x).is_some()).collect(),
            unchanged: Marks::new(count as usize + if level.rules.touch_goal { sleepers.len() } else { 0 }),
            first_sleepers_bit: count as usize,
            is_classic,
            has_slopes: sloped_columns.contains(&true),
            sloped_columns,
            level,
            changeable,
            lowest_floors,
            sleepers,
            nearby,
            has_a_boss,
        }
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
            _ => u32::from(tile.is_coin()),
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
            lit: Vec::new(),
            is_unlocked: false,
            lifted: Vec::new(),
            mark: None,
            killer: None,
            brink: None,
            is_imagined: false,
        }
    }

    /// The tile in a cell, as play has left it. The level's sides are walls; above and below it is air.
    #[inline(always)]
    pub fn tile(&self, state: &State, x: i32, y: i32) -> Tile {
        if !self.level.contains(x, 0) {
            return Tile::Hard;
        }
        match self.level.tile(x, y) {
            Tile::Air => Tile::Air,
            Tile::Ground => Tile::Ground,
            rarer => self.as_play_left_it(state, rarer, x, y),
        }
    }

    /// It is kept out of line, so that the look at air or ground stays small enough to be put in line everywhere.
    #[inline(never)]
    fn as_play_left_it(&self, state: &State, tile: Tile, x: i32, y: i32) -> Tile {
        match (tile, tile.remains()) {
            (_, Some(remains)) if state.changed.has(self.bit(x, y)) => remains,
            (Tile::Key | Tile::Lock, _) if state.is_unlocked => Tile::Air,
            (Tile::Latent, _) if state.is_unlocked => Tile::Ledge,
            (Tile::Latent, _) => Tile::Air,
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
        state.changed.set(bit, true);
        if !self.level.tile(cell.x, cell.y).is_coin() {
            // A sum, so that the order of the changes does not matter.
            state.alterations = state.alterations.wrapping_add(scrambled(bit));
        }
    }

    /// Puts a block back as it was made.
    pub(super) fn restore(&self, state: &mut State, cell: Cell) {
        let bit = self.bit(cell.x, cell.y);
        state.changed.set(bit, false);
        state.alterations = state.alterations.wrapping_sub(scrambled(bit));
    }

    /// The tile that holds a point, as play has left it.
    pub(super) fn tile_at(&self, state: &State, point: Point) -> Tile {
        self.tile(state, cell_of(point.x), cell_of(point.y))
    }

    fn bit(&self, x: i32, y: i32) -> usize {
        let (bands, y) = ((self.level.height() as usize).div_ceil(BAND), y as usize);
        let (before, mask) = self.changeable[x as usize * bands + y / BAND];
        (before + (mask & ((1 << (y % BAND)) - 1)).count_ones()) as usize
    }

    /// Whether a box with these feet overlaps a solid tile.
    pub(super) fn blocked(&self, state: &State, feet: Point, half_width: i32, height: i32) -> bool {
        columns(feet.x, half_width).any(|x| self.wall(state, x, feet.y, height))
    }

    #[inline(always)]
    pub(super) fn wall(&self, state: &State, x: i32, feet: i32, height: i32) -> bool {
        (cell_of(feet - height)..cell_of(feet - 1) + 1).any(|y| self.tile(state, x, y).is_solid())
    }

    /// Moves a body sideways by its speed, up to any wall. Says whether it met one.
    #[inline(always)]
    pub(super) fn slide(&self, state: &State, body: &mut Body, half_width: i32, height: i32) -> bool {
        if self.has_slopes && !self.mount_slope(state, body, half_width, height) {
            return true;
        }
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
    #[inline(always)]
    pub(super) fn sink(&self, state: &State, body: &mut Body, half_width: i32) -> bool {
        if self.has_slopes {
            self.sink_among_slopes(state, body, half_width)
        } else {
            self.sink_flat(state, body, half_width)
        }
    }

    /// Whether the top of a cell is a floor. A ladder's top rung is one.
    #[inline(always)]
    pub(super) fn bears(&self, state: &State, x: i32, y: i32) -> bool {
        let tile = self.tile(state, x, y);
        tile.is_floor() || (tile == Tile::Ladder && self.level.tile(x, y - 1) != Tile::Ladder)
    }

    #[inline(always)]
    pub(super) fn sink_flat(&self, state: &State, body: &mut Body, half_width: i32) -> bool {
        let row = cell_of(body.y + body.vy - 1);
        // No body is wider than a tile.
        let (left, right) = (cell_of(body.x - half_width), cell_of(body.x + half_width - 1));
        let lands = row != cell_of(body.y - 1) && (self.bears(state, left, row) || self.bears(state, right, row));
        if lands {
            (body.y, body.vy) = (row * TILE, 0);
        } else {
            body.y += body.vy;
        }
        lands
    }
}

fn scrambled(bit: usize) -> u32 {
    (bit as u32 + 1).wrapping_mul(SCRAMBLE).rotate_left(bit as u32)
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
pub(super) fn columns(x: i32, half_width: i32) -> Range<i32> {
    cell_of(x - half_width)..cell_of(x + half_width - 1) + 1
}

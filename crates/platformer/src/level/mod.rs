//! A level as it is made, stored and edited: a grid of tiles, its enemies and devices, and its landmarks.

mod copying;
mod key;
mod landmarks;
mod rules;
mod scenery;
mod stored;

use std::ops::{Range, RangeInclusive};

pub use rules::Rules;
pub use scenery::{Light, Scenery, Sight, Weather};
use serde::{Deserialize, Serialize};
use upbeat_evolve::Tempo;

use crate::devices::{AHEAD, BEHIND};
use crate::{Cell, Device, Foe, Theme, Tile};

/// The most columns that a level can have.
pub const MAX_WIDTH: i32 = 20_000;
/// The most rows that a level can have.
pub const MAX_HEIGHT: i32 = 256;
/// The most cells that a level can have: the widest may be 64 rows high.
pub const MAX_CELLS: i32 = 64 * MAX_WIDTH;
/// The most enemies that a level can have.
pub const MAX_ENEMIES: usize = 20_000;
/// The most devices that a level can have.
pub(crate) const MAX_DEVICES: usize = 5_000;

/// An enemy in its starting place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enemy {
    /// Where it starts.
    pub at: Cell,
    /// What it is.
    pub foe: Foe,
}

/// A whole level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "stored::Stored", into = "stored::Stored")]
pub struct Level {
    width: i32,
    height: i32,
    /// Column after column, each from the top.
    tiles: Vec<Tile>,
    /// In order of place, and at most one to a cell.
    enemies: Vec<Enemy>,
    /// The same.
    devices: Vec<Device>,
    /// The beat that its devices keep.
    pub tempo: Tempo,
    /// Where the hero begins.
    pub start: Cell,
    /// Where the hero comes back after a death. They run from left to right, but a file may put any one first.
    checkpoints: Vec<Cell>,
    /// Whether its file listed checkpoints but named no first one. It is written back so, to keep its fingerprint.
    omits_first_checkpoint: bool,
    /// The level is won on reaching this cell's column, or on touching the cell if its rules say so.
    pub goal: Cell,
    /// What it asks for.
    pub rules: Rules,
    /// How it looks.
    pub theme: Theme,
    /// What makes it a place.
    pub scenery: Scenery,
}

/// Why something is not a level.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LevelError {
    /// Too small or too large.
    #[error(
        "the level is {0} by {1} tiles; it must be from 2 by 2 to {MAX_WIDTH} by {MAX_HEIGHT}, and have at most {MAX_CELLS} tiles"
    )]
    Size(usize, usize),
    /// Too many enemies.
    #[error("the level has {0} enemies; the limit is {MAX_ENEMIES}")]
    Crowded(usize),
    /// Too many sights or indoor places.
    #[error("the level's scenery names more than {} cells", scenery::MOST_SCENERY)]
    Scenery,
    /// A row of another length than the first.
    #[error("row {0} of the tiles is not as long as the first")]
    Ragged(usize),
    /// A symbol that is no tile.
    #[error("row {row}, column {column} of the tiles: {symbol:?} is not a tile")]
    Symbol {
        /// From 1.
        row: usize,
        /// From 1.
        column: usize,
        /// What stands there.
        symbol: char,
    },
    /// Something placed where it cannot be.
    #[error("the {what} at x {}, y {} is {problem}", at.x, at.y)]
    Misplaced {
        /// The start, the goal, the checkpoint, an enemy or a device.
        what: &'static str,
        /// Where it is.
        at: Cell,
        /// What is wrong with that place.
        problem: &'static str,
    },
}

impl Level {
    /// A level of air, from the top left to the top right. Sizes beyond the limits are brought within them.
    pub fn empty(width: i32, height: i32) -> Self {
        let width = width.clamp(2, MAX_WIDTH);
        let height = height.clamp(2, Self::most_rows(width));
        Self {
            width,
            height,
            tiles: vec![Tile::Air; (width * height) as usize],
            enemies: Vec::new(),
            devices: Vec::new(),
            tempo: Tempo::default(),
            start: Cell::new(0, 0),
            checkpoints: Vec::new(),
            omits_first_checkpoint: false,
            goal: Cell::new(width - 1, 0),
            rules: Rules::default(),
            theme: Theme::default(),
            scenery: Scenery::default(),
        }
    }

    /// The most rows that a level of so many columns can have.
    pub fn most_rows(width: i32) -> i32 {
        MAX_HEIGHT.min(MAX_CELLS / width.max(1))
    }

    /// Like [`Level::empty`], but refuses a size beyond the limits.
    pub(crate) fn sized(width: usize, height: usize) -> Result<Self, LevelError> {
        if (2..=MAX_WIDTH as usize).contains(&width) && (2..=Self::most_rows(width as i32) as usize).contains(&height) {
            Ok(Self::empty(width as i32, height as i32))
        } else {
            Err(LevelError::Size(width, height))
        }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Whether the cell is on the grid.
    pub fn contains(&self, x: i32, y: i32) -> bool {
        (x as u32) < self.width as u32 && (y as u32) < self.height as u32
    }

    /// The tile in a cell; air off the grid.
    pub fn tile(&self, x: i32, y: i32) -> Tile {
        if self.contains(x, y) { self.tiles[(x * self.height + y) as usize] } else { Tile::Air }
    }

    /// Changes a tile; off the grid it does nothing.
    pub fn set(&mut self, x: i32, y: i32, tile: Tile) {
        if self.contains(x, y) {
            self.tiles[(x * self.height + y) as usize] = tile;
        }
    }

    /// Fills the part of a rectangle that is on the grid.
    pub fn fill(&mut self, columns: Range<i32>, rows: Range<i32>, tile: Tile) {
        let (top, bottom) = (rows.start.clamp(0, self.height), rows.end.clamp(0, self.height));
        if top < bottom {
            for x in columns.start.max(0)..columns.end.min(self.width) {
                match &mut self.tiles[(x * self.height + top) as usize..(x * self.height + bottom) as usize] {
                    // Most are so short that a call to fill them would cost more than the filling.
                    [only] => *only = tile,
                    [first, second] => (*first, *second) = (tile, tile),
                    tiles => tiles.fill(tile),
                }
            }
        }
    }

    /// A level of air over ground, whose top is in each of these rows in turn.
    pub(crate) fn on_ground<const ROWS: usize>(tops: &[i32]) -> Self {
        let air_then_ground = [[Tile::Air; ROWS], [Tile::Ground; ROWS]];
        let both = air_then_ground.as_flattened();
        let column = |&top: &i32| both[ROWS - top.clamp(0, ROWS as i32) as usize..].as_chunks::<ROWS>().0[0];
        let (width, tiles) = (tops.len() as i32, tops.iter().map(column).collect::<Vec<_>>().into_flattened());
        let enemies = Vec::with_capacity(tops.len() / 4);
        Self { width, tiles, enemies, goal: Cell::new(width - 1, 0), ..Self::empty(0, ROWS as i32) }
    }

    /// One column's tiles, from the top; none off the grid.
    pub fn column(&self, x: i32) -> &[Tile] {
        if self.contains(x, 0) { &self.tiles[(x * self.height) as usize..][..self.height as usize] } else { &[] }
    }

    /// For each column, whether it has the same tiles as the one on its left.
    pub(crate) fn repeats(&self) -> Vec<bool> {
        /// The height of most levels, and so many tiles as can be compared at once.
        const USUAL: usize = 16;
        let mut repeats = vec![false; self.width as usize];
        if self.height as usize == USUAL {
            let bytes = |tiles: &[Tile; USUAL]| u128::from_ne_bytes(tiles.map(|tile| tile as u8));
            let pairs = self.tiles.as_chunks().0.windows(2);
            repeats
                .iter_mut()
                .skip(1)
                .zip(pairs)
                .for_each(|(repeats, pair)| *repeats = bytes(&pair[0]) == bytes(&pair[1]));
        } else {
            (1..self.width).for_each(|x| repeats[x as usize] = self.column(x) == self.column(x - 1));
        }
        repeats
    }

    /// Every cell with its tile, column after column.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Tile)> + '_ {
        (0..self.width).flat_map(move |x| (0..).zip(self.column(x)).map(move |(y, &tile)| (Cell::new(x, y), tile)))
    }

    /// The enemies, from left to right.
    pub fn enemies(&self) -> &[Enemy] {
        &self.enemies
    }

    /// The enemies in some columns.
    pub fn enemies_in(&self, columns: Range<i32>) -> &[Enemy] {
        let from = |x: i32| self.enemies.partition_point(|enemy| enemy.at.x < x);
        &self.enemies[from(columns.start)..from(columns.end.max(columns.start))]
    }

    /// The enemy that starts in a cell.
    pub fn enemy(&self, at: Cell) -> Option<Foe> {
        self.enemies.binary_search_by_key(&at, |enemy| enemy.at).ok().map(|index| self.enemies[index].foe)
    }

    /// Puts an enemy in a cell, or clears it; off the grid it does nothing.
    pub fn set_enemy(&mut self, at: Cell, foe: Option<Foe>) {
        match (self.enemies.binary_search_by_key(&at, |enemy| enemy.at), foe) {
            (Ok(index), Some(foe)) => self.enemies[index].foe = foe,
            (Ok(index), None) => drop(self.enemies.remove(index)),
            (Err(index), Some(foe)) if self.contains(at.x, at.y) => self.enemies.insert(index, Enemy { at, foe }),
            (Err(_), _) => {}
        }
    }

    /// The devices, from left to right.
    pub fn devices(&self) -> &[Device] {
        &self.devices
    }

    /// The devices whose own cells are in some columns.
    pub fn devices_in(&self, columns: Range<i32>) -> &[Device] {
        let from = |x: i32| self.devices.partition_point(|device| device.at().x < x);
        &self.devices[from(columns.start)..from(columns.end.max(columns.start))]
    }

    /// The devices that can ever be in some columns.
    pub fn devices_near(&self, columns: RangeInclusive<i32>) -> impl Iterator<Item = &Device> + Clone {
        let (first, last) = columns.into_inner();
        let candidates = self.devices_in(first.saturating_sub(AHEAD)..last.saturating_add(BEHIND + 1));
        candidates.iter().filter(move |device| *device.columns().end() >= first && *device.columns().start() <= last)
    }

    /// The devices that a complete run takes, from left to right.
    pub fn notes(&self) -> impl Iterator<Item = &Device> + Clone {
        self.devices.iter().filter(|device| device.is_collectible())
    }

    /// The device whose own cell this is.
    pub fn device(&self, at: Cell) -> Option<Device> {
        self.devices.binary_search_by_key(&at, Device::at).ok().map(|index| self.devices[index])
    }

    /// Puts a device in its cell, in place of any other there. Off the grid, or past the limit, it does nothing.
    pub fn add_device(&mut self, device: Device) {
        let has_room = self.contains(device.at().x, device.at().y) && self.devices.len() < MAX_DEVICES;
        match self.devices.binary_search_by_key(&device.at(), Device::at) {
            Ok(index) => self.devices[index] = device,
            Err(index) if has_room => self.devices.insert(index, device),
            Err(_) => {}
        }
    }

    /// Takes away the device whose own cell this is.
    pub fn remove_device(&mut self, at: Cell) {
        if let Ok(index) = self.devices.binary_search_by_key(&at, Device::at) {
            self.devices.remove(index);
        }
    }

    /// Replaces whole columns, from `x` on, with some of another level's, and all that is in them. Their bottoms align.
    pub fn paste(&mut self, x: i32, source: &Self, columns: Range<i32>) {
        let (shift, drop) = (x - columns.start, self.height - source.height);
        self.enemies.retain(|enemy| !columns.contains(&(enemy.at.x - shift)));
        self.devices.retain(|device| !columns.contains(&(device.at().x - shift)));
        for device in source.devices_in(columns.clone()) {
            self.add_device(device.moved_to(device.at().shifted(Cell::new(shift, drop))));
        }
        for from in columns.clone() {
            for y in 0..self.height {
                self.set(from + shift, y, source.tile(from, y - drop));
            }
        }
        for enemy in source.enemies_in(columns) {
            self.set_enemy(Cell::new(enemy.at.x + shift, enemy.at.y + drop), Some(enemy.foe));
        }
    }

    /// The lowest cell of a column that has a floor under it and no wall in it.
    pub fn standing_place(&self, x: i32) -> Option<Cell> {
        let stands = |&y: &i32| !self.tile(x, y).is_solid() && self.tile(x, y + 1).is_safe_floor();
        (0..self.height).rev().find(stands).map(|y| Cell::new(x, y))
    }

    /// Where something let go in a cell comes to rest, unless it falls out of the level or onto spikes.
    pub(crate) fn landing_place(&self, from: Cell) -> Option<Cell> {
        let stands = |&y: &i32| !self.tile(from.x, y).is_solid() && self.tile(from.x, y + 1).is_floor();
        let y = (from.y.max(0)..self.height).find(stands)?;
        self.tile(from.x, y + 1).is_safe_floor().then_some(Cell::new(from.x, y))
    }

    /// The way from the start to the goal: 1 for rightwards, and -1 for leftwards.
    pub(crate) fn onward(&self) -> i32 {
        if self.goal.x < self.start.x { -1 } else { 1 }
    }

    /// A word on each device that is probably not where its author meant it to be.
    pub fn misplaced_devices(&self) -> Vec<String> {
        let doubt = |device: &Device| {
            let problem = match device.at() {
                Cell { x, y } if self.tile(x, y).is_solid() && device.danger().is_none() => "is inside a solid tile",
                _ if device.stops().iter().any(|stop| !self.contains(stop.last.x, stop.last.y)) => {
                    "reaches outside the level"
                }
                _ => return None,
            };
            Some(format!("the {} at x {}, y {} {problem}", device.facts().name, device.at().x, device.at().y))
        };
        self.devices.iter().filter_map(doubt).collect()
    }

    /// The same for each enemy.
    pub fn misplaced_enemies(&self) -> Vec<String> {
        let buried = self.enemies.iter().map(|enemy| enemy.at).filter(|at| self.tile(at.x, at.y).is_solid());
        buried.map(|at| format!("the enemy at x {}, y {} is inside a solid tile", at.x, at.y)).collect()
    }

    /// Whether a column's tiles, enemies or devices are not those of another level's.
    pub fn differs_at(&self, other: &Self, x: i32) -> bool {
        self.column(x) != other.column(x)
            || self.enemies_in(x..x + 1) != other.enemies_in(x..x + 1)
            || self.devices_in(x..x + 1) != other.devices_in(x..x + 1)
    }

    /// Whether a pipe tile is the left one of its pipe. Pipes side by side pair up from the left.
    pub fn is_pipe_left(&self, x: i32, y: i32) -> bool {
        // The cap keeps a solid field of pipe tiles from costing the square of its width.
        let run = (1..=32).take_while(|back| self.tile(x - back, y).is_pipe()).count();
        self.tile(x, y).is_pipe() && if run == 32 { x % 2 == 0 } else { run % 2 == 0 }
    }

    /// Whether the cell is the top left of a pipe.
    pub fn is_pipe_mouth(&self, x: i32, y: i32) -> bool {
        self.tile(x, y).is_pipe() && !self.tile(x, y - 1).is_pipe() && self.is_pipe_left(x, y)
    }

    /// Whether a plant lives in this cell.
    pub fn has_plant(&self, x: i32, y: i32) -> bool {
        self.tile(x, y) == Tile::PlantPipe && self.is_pipe_mouth(x, y) && !self.tile(x, y - 1).is_solid()
    }

    /// Checks what the fields cannot: that the landmarks are on the grid, and the hero's not inside a wall.
    pub fn validate(&self) -> Result<(), LevelError> {
        let checkpoints = self.checkpoints().map(|at| ("checkpoint", at));
        for (what, at) in [("start", self.start)].into_iter().chain(checkpoints).chain([("goal", self.goal)]) {
            if !self.contains(at.x, at.y) {
                return Err(LevelError::Misplaced { what, at, problem: "outside the level" });
            } else if what != "goal" && self.tile(at.x, at.y).is_solid() {
                return Err(LevelError::Misplaced { what, at, problem: "inside a solid tile" });
            }
        }
        if let Some(at) = self.scenery.cells().find(|at| !self.contains(at.x, at.y)) {
            return Err(LevelError::Misplaced { what: "scenery", at, problem: "outside the level" });
        } else if self.scenery.cells().count() > scenery::MOST_SCENERY {
            return Err(LevelError::Scenery);
        }
        if self.enemies.len() > MAX_ENEMIES { Err(LevelError::Crowded(self.enemies.len())) } else { Ok(()) }
    }
}

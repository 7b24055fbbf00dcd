//! One room: a grid of tiles, and the things in it.

use serde::{Deserialize, Serialize};

use super::{Cell, Kind, Side, Thing, Tile};
use crate::devices::RouteEffect;
use crate::{Device, Node};

/// The most tiles along a room's side.
pub(crate) const MAX_SIDE: usize = 40;
/// The most things in a room: one bit each records which are gone.
pub(crate) const MAX_THINGS: usize = 64;

/// A room. Its outermost tiles are wall, but for its doorways.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Room {
    /// What it is for.
    pub purpose: Node,
    /// The mission's node that it stands for, or is an annex of; a corridor has none.
    pub node: Option<usize>,
    /// Its top left tile, on the plan of the whole dungeon.
    pub origin: Cell,
    /// Its storey, from 0. Each has its own part of the plan, and stairs join them.
    pub storey: u8,
    /// How fast its traps go, from 1 to 3.
    pub tempo: u8,
    /// How far easing has calmed it, from 0 to 4: whatever attacks in it warns for longer, moves more slowly, and
    /// rests for longer. At 4 nothing in it can take the last heart.
    pub calm: u8,
    /// What is in it.
    pub things: Vec<Thing>,
    /// Its devices, each in a cell of its own.
    pub devices: Vec<Device>,
    size: Cell,
    tiles: Vec<Tile>,
}

impl Room {
    /// An empty floor with a wall round it.
    pub(crate) fn bare(purpose: Node, node: Option<usize>, origin: Cell, size: Cell) -> Self {
        let tiles = vec![Tile::Floor; (size.x * size.y) as usize];
        let mut room = Self {
            purpose,
            node,
            origin,
            storey: 0,
            tempo: 1,
            calm: 0,
            things: Vec::new(),
            devices: Vec::new(),
            size,
            tiles,
        };
        for cell in room.cells() {
            if room.side_of(cell).is_some() {
                room.set(cell, Tile::Wall);
            }
        }
        room
    }

    /// Columns and rows, walls included.
    pub fn size(&self) -> Cell {
        self.size
    }

    /// The middle cell.
    pub fn centre(&self) -> Cell {
        Cell::new(self.size.x / 2, self.size.y / 2)
    }

    /// Every cell, row after row.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        Cell::default().block(self.size.x, self.size.y)
    }

    /// The tile in a cell; wall outside the room.
    #[inline]
    pub fn tile(&self, cell: Cell) -> Tile {
        self.index(cell).map_or(Tile::Wall, |index| self.tiles[index])
    }

    pub(crate) fn set(&mut self, cell: Cell, tile: Tile) {
        if let Some(index) = self.index(cell) {
            self.tiles[index] = tile;
        }
    }

    pub(crate) fn add(&mut self, at: Cell, kind: Kind) {
        self.things.push(Thing { at, kind });
    }

    /// A cell's place in a list of all the room's cells.
    #[inline]
    pub(crate) fn index(&self, cell: Cell) -> Option<usize> {
        ((cell.x as u32) < self.size.x as u32 && (cell.y as u32) < self.size.y as u32)
            .then(|| (cell.y * self.size.x + cell.x) as usize)
    }

    /// The outer wall that a cell is in, if any.
    pub fn side_of(&self, cell: Cell) -> Option<Side> {
        Side::ALL.into_iter().find(|side| self.index(cell + side.step()).is_none())
    }

    /// The cell just inside a doorway.
    pub(crate) fn inside(&self, doorway: Cell) -> Cell {
        self.side_of(doorway).map_or(doorway, |side| doorway + side.opposite().step())
    }

    /// Whether any tile passes the test.
    pub fn has(&self, test: impl Fn(Tile) -> bool) -> bool {
        self.tiles.iter().any(|&tile| test(tile))
    }

    /// Whether it has timed traps.
    pub fn is_trapped(&self) -> bool {
        self.has(|tile| matches!(tile, Tile::Spikes(_)))
    }

    /// Whether it can hurt the hero even when it has no monsters.
    pub fn is_perilous(&self) -> bool {
        self.is_trapped() || self.devices.iter().any(Device::is_trap)
    }

    /// Whether it begins with monsters or a boss.
    pub fn has_fight(&self) -> bool {
        self.count(Kind::fights) > 0 || self.devices.iter().any(Device::fights)
    }

    pub(crate) fn has_puzzle(&self) -> bool {
        self.has(|tile| tile == Tile::Plate)
            || self.count(|kind| matches!(kind, Kind::Chime { .. })) > 0
            || self.devices.iter().any(|device| matches!(device.route_effect(), RouteEffect::Puzzle(_)))
    }

    /// The place in its list of the device that it has in a cell.
    pub(crate) fn device_in(&self, cell: Cell) -> Option<usize> {
        self.devices.iter().position(|device| device.at() == cell)
    }

    /// Whether a cell stops all that flies: it is wall, or a doorway.
    pub(crate) fn is_walled(&self, cell: Cell) -> bool {
        self.tile(cell) == Tile::Wall || self.side_of(cell).is_some()
    }

    /// How many things pass the test.
    pub fn count(&self, test: impl Fn(Kind) -> bool) -> usize {
        self.things.iter().filter(|thing| test(thing.kind)).count()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Room")]
struct Stored {
    purpose: Node,
    #[serde(default)]
    node: Option<usize>,
    origin: Cell,
    #[serde(default, skip_serializing_if = "is_zero")]
    storey: u8,
    #[serde(default = "slowest")]
    tempo: u8,
    #[serde(default, skip_serializing_if = "is_zero")]
    calm: u8,
    tiles: Vec<String>,
    #[serde(default)]
    things: Vec<Thing>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    devices: Vec<Device>,
}

fn slowest() -> u8 {
    1
}

fn is_zero(number: &u8) -> bool {
    *number == 0
}

impl From<Room> for Stored {
    fn from(Room { purpose, node, origin, storey, tempo, calm, things, devices, size, tiles }: Room) -> Self {
        let tiles = tiles.chunks(size.x as usize).map(|row| row.iter().map(|tile| tile.symbol()).collect()).collect();
        Self { purpose, node, origin, storey, tempo, calm, tiles, things, devices }
    }
}

impl TryFrom<Stored> for Room {
    type Error = String;

    fn try_from(stored: Stored) -> Result<Self, String> {
        let Stored { purpose, node, origin, storey, tempo, calm, tiles: rows, things, devices } = stored;
        let width = rows.first().map_or(0, |row| row.chars().count());
        if ![width, rows.len()].iter().all(|side| (3..=MAX_SIDE).contains(side)) {
            return Err(format!("a room is {width} by {} tiles; each side must be from 3 to {MAX_SIDE}", rows.len()));
        } else if rows.iter().any(|row| row.chars().count() != width) {
            return Err("a room's rows differ in length".to_owned());
        }
        let tile = |symbol| Tile::from_symbol(symbol).ok_or_else(|| format!("{symbol:?} is not a tile of a room"));
        let tiles = rows.iter().flat_map(|row| row.chars()).map(tile).collect::<Result<_, _>>()?;
        let size = Cell::new(width as i32, rows.len() as i32);
        Ok(Self { purpose, node, origin, storey, tempo, calm, things, devices, size, tiles })
    }
}

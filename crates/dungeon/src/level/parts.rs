//! What a dungeon is made of.

use std::fmt;
use std::ops::Add;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{UnknownName, by_name};

/// A column and a row, counted from 0 at the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cell {
    /// The column.
    pub x: i32,
    /// The row.
    pub y: i32,
}

/// A wall of a room, or the way towards it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    North,
    East,
    South,
    West,
}

/// What the floor is, in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tile {
    Floor,
    Wall,
    /// Stops walkers, but not fliers or bolts.
    Pit,
    /// Stops walkers and bolts.
    Pillar,
    /// Floor on which blocks can be pushed.
    Rink,
    /// Rink that wants a block on it.
    Plate,
    /// Floor that swaps the bridges when it is stepped on.
    Toggle,
    /// Over a pit; out at first.
    SunBridge,
    /// Over a pit; in at first.
    MoonBridge,
    /// A timed trap, and by how many quarters of its cycle it lags.
    Spikes(u8),
}

/// The kinds of monster. Each asks for its own answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Species {
    /// Closes in and lunges: strike first.
    Chaser,
    /// Keeps away and shoots: corner it, or parry.
    Shooter,
    /// Charges in a line: step aside, then strike while it is dazed.
    Charger,
    /// Circles over everything and swoops: wait for it.
    Flier,
    /// Blocks blows from the front: get behind it, or let it swing first.
    Guard,
}

/// A battle card, good for one use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Card {
    /// Wounds every monster in the room.
    Blast,
    /// Stops them for a while.
    Freeze,
    /// Keeps the hero from harm for a while.
    Ward,
}

/// Something worth having.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Loot {
    /// Fills the hearts.
    Potion,
    /// One more heart.
    Vessel,
    Card(Card),
    /// Bursts out as this many loose coins.
    Gold(u8),
}

/// What a thing is. Keys, switches, loot, chests and the exit can be used only once their room is solved; see
/// [`Dungeon::offers`](crate::Dungeon::offers).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Kind {
    /// An elite one is quicker and tougher.
    Monster {
        species: Species,
        elite: bool,
    },
    /// Its might, from 1 to 12, is its challenge.
    Boss {
        might: u8,
    },
    /// Breaks at a blow.
    Pot {
        gold: u8,
    },
    /// Is pushed over the rink.
    Block,
    /// A room's chimes are struck in order, from 0.
    Chime {
        order: u8,
    },
    /// Opens any one locked door.
    Key,
    /// Opens every gate with the same number.
    Switch {
        gate: u8,
    },
    Loot(Loot),
    Chest(Loot),
    /// Sold at an altar.
    Ware {
        loot: Loot,
        price: u8,
    },
    Exit,
}

/// A thing in its starting place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Thing {
    pub at: Cell,
    pub kind: Kind,
}

/// What keeps a door shut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lock {
    #[default]
    None,
    /// It takes a key.
    Key,
    /// It opens with the switch of this number.
    Gate(u8),
}

/// A dungeon's character, which decides its rooms' shapes, its monsters and its outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    /// Square halls with pillars, packed close.
    #[default]
    Crypt,
    /// Ragged caves with pools, straggling sideways.
    Grotto,
    /// Cut corners and channels of lava, stacked high.
    Foundry,
}

impl Cell {
    /// The cell at a column and a row.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The four cells beside this one.
    pub(crate) fn neighbours(self) -> [Self; 4] {
        Side::ALL.map(|side| self + side.step())
    }

    /// The cells after this one in a straight line, without end.
    pub(crate) fn ray(self, way: Side) -> impl Iterator<Item = Self> + Clone {
        std::iter::successors(Some(self + way.step()), move |&cell| Some(cell + way.step()))
    }

    /// The cells of a rectangle that has this one at its top left, row after row.
    pub(crate) fn block(self, columns: i32, rows: i32) -> impl Iterator<Item = Self> + Clone {
        (0..rows).flat_map(move |y| (0..columns).map(move |x| self + Self::new(x, y)))
    }

    /// Steps to another cell, if nothing is in the way.
    pub(crate) fn steps_to(self, other: Self) -> i32 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }
}

impl Add for Cell {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Side {
    /// Clockwise from the top.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// One cell that way.
    pub fn step(self) -> Cell {
        match self {
            Self::North => Cell::new(0, -1),
            Self::East => Cell::new(1, 0),
            Self::South => Cell::new(0, 1),
            Self::West => Cell::new(-1, 0),
        }
    }

    /// The one that a way leads to; across, if it leads both across and down.
    pub(crate) fn towards(way: Cell) -> Self {
        match way {
            Cell { x: 1.., .. } => Self::East,
            Cell { x: ..=-1, .. } => Self::West,
            Cell { y: ..0, .. } => Self::North,
            _ => Self::South,
        }
    }

    /// The other way.
    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }
}

impl Tile {
    const SYMBOLS: [(Self, char); 13] = [
        (Self::Floor, '.'),
        (Self::Wall, '#'),
        (Self::Pit, '~'),
        (Self::Pillar, 'O'),
        (Self::Rink, ':'),
        (Self::Plate, 'x'),
        (Self::Toggle, 't'),
        (Self::SunBridge, 's'),
        (Self::MoonBridge, 'm'),
        (Self::Spikes(0), '0'),
        (Self::Spikes(1), '1'),
        (Self::Spikes(2), '2'),
        (Self::Spikes(3), '3'),
    ];

    pub(super) fn symbol(self) -> char {
        Self::SYMBOLS.iter().find(|entry| entry.0 == self).map_or('0', |entry| entry.1)
    }

    pub(super) fn from_symbol(symbol: char) -> Option<Self> {
        Self::SYMBOLS.iter().find(|entry| entry.1 == symbol).map(|entry| entry.0)
    }

    /// Whether it can be walked on. `moon` says which bridges are out; with none, all are.
    pub fn bears(self, moon: Option<bool>) -> bool {
        match self {
            Self::Wall | Self::Pit | Self::Pillar => false,
            Self::SunBridge => moon != Some(true),
            Self::MoonBridge => moon != Some(false),
            _ => true,
        }
    }

    /// Whether a block can be pushed onto it.
    pub(crate) fn takes_blocks(self) -> bool {
        matches!(self, Self::Rink | Self::Plate)
    }
}

impl Kind {
    /// Whether it must be beaten before the doors open.
    pub fn fights(self) -> bool {
        matches!(self, Self::Monster { .. } | Self::Boss { .. })
    }
}

impl Theme {
    /// Every theme.
    pub const ALL: [Self; 3] = [Self::Crypt, Self::Grotto, Self::Foundry];

    /// Its name in commands and in the art.
    pub fn name(self) -> &'static str {
        match self {
            Self::Crypt => "crypt",
            Self::Grotto => "grotto",
            Self::Foundry => "foundry",
        }
    }
}

impl FromStr for Theme {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.into_iter().map(|theme| (theme, theme.name())))
    }
}

impl fmt::Display for Theme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

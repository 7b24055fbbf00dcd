//! What a requirement can count. Most things are counted in the finished tiles, whichever element made them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Genome, UnknownName, by_name};

use super::element::{Bank, Element, Footing, Helper, Shape};
use crate::{DeviceKind, Foe, Level, Prize, Species, Tile};

/// A kind of thing in a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Countable {
    /// A run of columns with nothing solid in the bottom row.
    Hole,
    /// A pipe, with or without a plant.
    Pipe,
    /// A pipe plant.
    Plant,
    /// A cannon.
    Cannon,
    /// Any enemy that moves about.
    Enemy,
    /// A walker, winged or not.
    Walker,
    /// A shelled enemy of either kind, winged or not.
    Shelled,
    /// A spiked enemy, winged or not.
    Spiked,
    /// Any enemy with wings.
    Winged,
    /// A coin in the open.
    Coin,
    /// A block with a power-up.
    PowerUp,
    /// The rest count the design element of that name.
    Block,
    Platform,
    Staircase,
    Blocks,
    Hill,
    HillWithEnemies,
    Steps,
    EnemyPit,
    EnemyPitAbove,
    EnemyRow,
    CoinArc,
    Impediment,
}

use Countable::*;

const NAMES: [(Countable, &str); 23] = [
    (Hole, "hole"),
    (Pipe, "pipe"),
    (Plant, "plant"),
    (Cannon, "cannon"),
    (Enemy, "enemy"),
    (Walker, "walker"),
    (Shelled, "shelled"),
    (Spiked, "spiked"),
    (Winged, "winged"),
    (Coin, "coin"),
    (PowerUp, "power-up"),
    (Block, "block"),
    (Platform, "platform"),
    (Staircase, "staircase"),
    (Blocks, "blocks"),
    (Hill, "hill"),
    (HillWithEnemies, "hill-with-enemies"),
    (Steps, "steps"),
    (EnemyPit, "enemy-pit"),
    (EnemyPitAbove, "enemy-pit-above"),
    (EnemyRow, "enemy-row"),
    (CoinArc, "coin-arc"),
    (Impediment, "impediment"),
];

impl Countable {
    /// How many a level holds.
    pub fn count(self, level: &Level, genome: &Genome<Element>) -> u32 {
        let tiles =
            |test: fn(Tile) -> bool| (0..level.width()).flat_map(|x| level.column(x)).filter(|&&t| test(t)).count();
        let pipes = || level.cells().filter(|&(at, tile)| tile.is_pipe() && level.is_pipe_mouth(at.x, at.y));
        let floored = |x: i32| level.tile(x, level.height() - 1).is_solid();
        let count = match self {
            Hole => (0..level.width()).filter(|&x| !floored(x) && (x == 0 || floored(x - 1))).count(),
            Pipe => pipes().count(),
            Plant => pipes().filter(|(at, _)| level.has_plant(at.x, at.y)).count(),
            Cannon => tiles(|tile| tile == Tile::Cannon),
            Coin => tiles(|tile| tile == Tile::Coin),
            PowerUp => tiles(|tile| tile.prize() == Some(Prize::Power)),
            Enemy | Walker | Shelled | Spiked | Winged => level.enemies().iter().filter(|e| self.covers(e.foe)).count(),
            _ => genome.elements().filter(|element| self.made_by(element.shape)).count(),
        };
        count as u32
    }

    /// Whether this enemy counts.
    pub(super) fn covers(self, foe: Foe) -> bool {
        match self {
            Walker => foe.species == Species::Walker,
            Shelled => matches!(foe.species, Species::Shelled | Species::Wary),
            Spiked => foe.species == Species::Spiked,
            Winged => foe.winged,
            _ => self == Enemy,
        }
    }

    /// Whether a shape adds to this count.
    pub(super) fn made_by(self, mut shape: Shape) -> bool {
        let banked = |bank| matches!(shape, Shape::EnemyPitAbove { left, right, .. } if left == bank || right == bank);
        match self {
            Hole => matches!(shape, Shape::Hole { .. }),
            Pipe => {
                matches!(shape, Shape::Pipe { .. } | Shape::Platform { footing: Footing::Pipe, .. })
                    || matches!(
                        shape,
                        Shape::Impediment { pipe: true, .. } | Shape::Impediment { helper: Helper::Pipe, .. }
                    )
                    || banked(Bank::Pipe)
            }
            Plant => matches!(shape, Shape::Pipe { plant: true, .. }),
            Cannon => matches!(shape, Shape::Cannon { .. }) || banked(Bank::Cannon),
            Enemy | Walker | Shelled | Spiked | Winged => shape.foe().is_some_and(|foe| self.covers(*foe)),
            Coin | CoinArc => matches!(shape, Shape::CoinArc { .. }),
            PowerUp => matches!(shape, Shape::Block { tile, .. } if tile.prize() == Some(Prize::Power)),
            Block => matches!(shape, Shape::Block { .. }),
            Platform => matches!(shape, Shape::Platform { .. }),
            Staircase => matches!(shape, Shape::Staircase { .. }),
            Blocks => matches!(shape, Shape::Blocks { .. }),
            Hill => matches!(shape, Shape::Hill { .. }),
            HillWithEnemies => matches!(shape, Shape::HillWithEnemies { .. }),
            Steps => matches!(shape, Shape::Steps { .. }),
            EnemyPit => matches!(shape, Shape::EnemyPit { .. }),
            EnemyPitAbove => matches!(shape, Shape::EnemyPitAbove { .. }),
            EnemyRow => matches!(shape, Shape::EnemyRow { .. }),
            Impediment => matches!(shape, Shape::Impediment { .. }),
        }
    }

    /// Whether each of these also counts as one of `whole`.
    pub(super) fn is_within(self, whole: Self) -> bool {
        matches!((self, whole), (Plant, Pipe) | (Walker | Shelled | Spiked | Winged, Enemy))
    }

    /// More than any level of this width could hold.
    pub(super) fn capacity(self, width: i32) -> u32 {
        let width = width as u32;
        match self {
            Hole | Pipe | Plant => width / 2,
            Coin | Block | PowerUp | CoinArc | Blocks => width * 12,
            _ => width * 2,
        }
    }
}

impl DeviceKind {
    /// How many a level holds.
    pub(super) fn count(self, level: &Level) -> u32 {
        level.devices().iter().filter(|device| device.is(self)).count() as u32
    }
}

impl FromStr for Countable {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, NAMES.into_iter())
    }
}

impl fmt::Display for Countable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|entry| entry.0 == *self).map_or("", |entry| entry.1))
    }
}

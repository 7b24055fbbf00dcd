//! What a level is made of: tiles, enemies and themes, with their symbols and names.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{UnknownName, by_name};

/// What fills one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Tile {
    /// Nothing.
    #[default]
    Air,
    /// Scenery under a ledge.
    Stem,
    /// A coin.
    Coin,
    /// A one-way platform.
    Ledge,
    /// Unseen and passable until struck from below; pays a coin.
    HiddenCoin,
    /// Unseen and passable until struck from below; pays a shower of coins.
    HiddenShower,
    /// Ground.
    Ground,
    /// A hard block.
    Hard,
    /// A block that has paid out.
    Spent,
    /// A pipe.
    Pipe,
    /// A pipe with a plant, which lives in its top left tile.
    PlantPipe,
    /// The head of a cannon, which fires.
    Cannon,
    /// The body of a cannon.
    CannonPost,
    /// A brick, which a grown hero breaks.
    Brick,
    /// A brick with a coin.
    BrickCoin,
    /// A brick with a power-up.
    BrickPower,
    /// A brick with a shower of coins.
    BrickShower,
    /// A prize block with a coin.
    PrizeCoin,
    /// A prize block with a power-up.
    PrizePower,
    /// A slope that rises to the right. It bears from above only.
    SlopeUp,
    /// A slope that falls to the right.
    SlopeDown,
    /// Still water.
    Water,
    /// A coin in still water.
    SunkenCoin,
    /// Water that flows to the left.
    CurrentLeft,
    /// Water that flows to the right.
    CurrentRight,
    /// Water that flows upwards.
    CurrentUp,
    /// Water that flows downwards.
    CurrentDown,
    /// A ladder, whose top can be stood on.
    Ladder,
    /// Growth that is climbed in any direction.
    Vine,
    /// A rope, upright or level. It catches a hero who jumps at it.
    Rope,
    /// A solid block that kills whoever touches it.
    Spikes,
    /// A block that a move or a thrown thing breaks, with all the cracked blocks that it touches.
    Cracked,
    /// It looks like ground, and is air.
    FalseWall,
    /// A block that can be carried and thrown.
    Crate,
    /// The key. It is taken as a checkpoint is touched, and stays taken after a death.
    Key,
    /// A block that goes when the key is taken.
    Lock,
    /// The outline of a ledge, which comes when the key is taken.
    Latent,
    /// A second exit. A hero who stands on a floor in it has won.
    Exit,
}

/// What a block pays when struck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prize {
    /// One coin.
    Coin,
    /// The next form.
    Power,
    /// Loose coins.
    Shower,
}

/// The kinds of enemy that move about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Species {
    /// Plod: walks, off ledges too.
    Walker,
    /// Tambo: walks off ledges, and leaves a shell.
    Shelled,
    /// Wary Tambo: turns at ledges, and leaves a shell.
    Wary,
    /// Burr: cannot be stomped.
    Spiked,
}

/// An enemy's kind. With wings it hops, except the wary kind, which hovers up and down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Foe {
    /// Its body.
    pub species: Species,
    /// Whether it has wings.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub winged: bool,
}

/// A level's character, which decides its elements, its shape and its look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Theme {
    /// Open, rolling ground.
    #[default]
    Meadow,
    /// Canopies over a void.
    Treetops,
    /// Under a ceiling.
    Cave,
    /// Pipes and plants.
    Pipeworks,
    /// Long spans between cliffs.
    Bridges,
    /// Walls, stairs and cannons.
    Fortress,
}

fn symbol_of<T: PartialEq>(thing: T, symbols: &[(T, char)]) -> char {
    symbols.iter().find(|entry| entry.0 == thing).expect("each table of symbols is complete").1
}

impl Tile {
    /// Every tile, with the symbol that is written for it. Those that the research community's levels lack are not
    /// ASCII, so that a letter of somebody's own legend is never taken for one.
    pub const SYMBOLS: [(Self, char); 38] = [
        (Self::Air, '-'),
        (Self::Stem, '|'),
        (Self::Coin, 'o'),
        (Self::Ledge, '%'),
        (Self::HiddenCoin, '2'),
        (Self::HiddenShower, '1'),
        (Self::Ground, 'X'),
        (Self::Hard, '#'),
        (Self::Spent, 'D'),
        (Self::Pipe, 't'),
        (Self::PlantPipe, 'T'),
        (Self::Cannon, 'B'),
        (Self::CannonPost, 'b'),
        (Self::Brick, 'S'),
        (Self::BrickCoin, 'C'),
        (Self::BrickPower, 'U'),
        (Self::BrickShower, 'L'),
        (Self::PrizeCoin, 'Q'),
        (Self::PrizePower, '?'),
        (Self::SlopeUp, '◢'),
        (Self::SlopeDown, '◣'),
        (Self::Water, '≈'),
        (Self::SunkenCoin, 'ø'),
        (Self::CurrentLeft, '←'),
        (Self::CurrentRight, '→'),
        (Self::CurrentUp, '↑'),
        (Self::CurrentDown, '↓'),
        (Self::Ladder, '╫'),
        (Self::Vine, '§'),
        (Self::Rope, '¦'),
        (Self::Spikes, '▲'),
        (Self::Cracked, '▒'),
        (Self::FalseWall, '░'),
        (Self::Crate, '□'),
        (Self::Key, '¶'),
        (Self::Lock, '▣'),
        (Self::Latent, '┄'),
        (Self::Exit, '∩'),
    ];

    /// The tile's symbol in text.
    pub fn symbol(self) -> char {
        symbol_of(self, &Self::SYMBOLS)
    }

    /// The tile that a symbol stands for, in any dialect.
    pub fn from_symbol(symbol: char) -> Option<Self> {
        match symbol {
            ' ' => Some(Self::Air),
            '!' => Some(Self::PrizeCoin),
            '@' => Some(Self::PrizePower),
            '<' | '>' | '[' | ']' => Some(Self::Pipe),
            _ => Self::SYMBOLS.iter().find(|entry| entry.1 == symbol).map(|entry| entry.0),
        }
    }

    /// Whether it stops a body from every side.
    pub const fn is_solid(self) -> bool {
        match self {
            Self::Air | Self::Stem | Self::Coin | Self::Ledge | Self::HiddenCoin | Self::HiddenShower => false,
            Self::Spikes | Self::Cracked | Self::Crate | Self::Lock => true,
            _ => self.is_classic(),
        }
    }

    /// Whether the research community's levels have it. A level of these alone is all running and jumping.
    pub const fn is_classic(self) -> bool {
        self as u8 <= Self::PrizePower as u8
    }

    /// Whether it is a coin, in air or in water.
    pub fn is_coin(self) -> bool {
        matches!(self, Self::Coin | Self::SunkenCoin)
    }

    /// For a slope, the way down it: -1 for leftwards, and 1 for rightwards.
    pub fn downhill(self) -> Option<i32> {
        match self {
            Self::SlopeUp => Some(-1),
            Self::SlopeDown => Some(1),
            _ => None,
        }
    }

    /// For water, the way that it flows: so many columns and rows.
    pub fn flow(self) -> Option<(i32, i32)> {
        match self {
            Self::Water | Self::SunkenCoin => Some((0, 0)),
            Self::CurrentLeft => Some((-1, 0)),
            Self::CurrentRight => Some((1, 0)),
            Self::CurrentUp => Some((0, -1)),
            Self::CurrentDown => Some((0, 1)),
            _ => None,
        }
    }

    /// Whether it is water of any kind.
    pub fn is_water(self) -> bool {
        self.flow().is_some()
    }

    /// Whether it is a ladder, a vine or a rope.
    pub fn is_climbable(self) -> bool {
        matches!(self, Self::Ladder | Self::Vine | Self::Rope)
    }

    /// Whether a hero in its cell can stay there, and jump from there, with no floor below.
    pub fn is_a_hold(self) -> bool {
        self.is_water() || self.is_climbable() || self.downhill().is_some()
    }

    /// The same with left and right swapped.
    #[must_use]
    pub fn mirrored(self) -> Self {
        match self {
            Self::SlopeUp => Self::SlopeDown,
            Self::SlopeDown => Self::SlopeUp,
            Self::CurrentLeft => Self::CurrentRight,
            Self::CurrentRight => Self::CurrentLeft,
            other => other,
        }
    }

    /// Whether it can be stood on, and does not kill.
    pub fn is_safe_floor(self) -> bool {
        self.is_floor() && self != Self::Spikes
    }

    /// Whether it can be stood on.
    pub const fn is_floor(self) -> bool {
        self.is_solid() || matches!(self, Self::Ledge | Self::Latent)
    }

    /// Whether it is a hidden block.
    pub fn is_hidden(self) -> bool {
        matches!(self, Self::HiddenCoin | Self::HiddenShower)
    }

    /// Whether it is part of a pipe.
    pub fn is_pipe(self) -> bool {
        matches!(self, Self::Pipe | Self::PlantPipe)
    }

    /// What it pays when struck.
    pub fn prize(self) -> Option<Prize> {
        match self {
            Self::HiddenCoin | Self::BrickCoin | Self::PrizeCoin => Some(Prize::Coin),
            Self::BrickPower | Self::PrizePower => Some(Prize::Power),
            Self::HiddenShower | Self::BrickShower => Some(Prize::Shower),
            _ => None,
        }
    }

    /// What is left once it is taken, struck or broken, for the tiles that play can change.
    pub(crate) fn remains(self) -> Option<Self> {
        match self {
            Self::Coin | Self::Brick | Self::Cracked | Self::Crate => Some(Self::Air),
            Self::SunkenCoin => Some(Self::Water),
            _ => self.prize().map(|_| Self::Spent),
        }
    }
}

impl Foe {
    /// Every enemy, with its symbol.
    pub const SYMBOLS: [(Self, char); 8] = [
        (Self::plain(Species::Walker), 'g'),
        (Self::plain(Species::Shelled), 'k'),
        (Self::plain(Species::Wary), 'r'),
        (Self::plain(Species::Spiked), 'y'),
        (Self::with_wings(Species::Walker), 'G'),
        (Self::with_wings(Species::Shelled), 'K'),
        (Self::with_wings(Species::Wary), 'R'),
        (Self::with_wings(Species::Spiked), 'Y'),
    ];

    /// The species on foot.
    pub const fn plain(species: Species) -> Self {
        Self { species, winged: false }
    }

    /// The species with wings.
    pub(crate) const fn with_wings(species: Species) -> Self {
        Self { species, winged: true }
    }

    /// The enemy's symbol in text.
    pub fn symbol(self) -> char {
        symbol_of(self, &Self::SYMBOLS)
    }

    /// The enemy that a symbol stands for, in any dialect.
    pub fn from_symbol(symbol: char) -> Option<Self> {
        let symbol = if symbol == 'E' { 'g' } else { symbol };
        Self::SYMBOLS.iter().find(|entry| entry.1 == symbol).map(|entry| entry.0)
    }

    /// Whether it stays in the air where it is put.
    pub(crate) fn hovers(self) -> bool {
        self.winged && self.species == Species::Wary
    }
}

impl Theme {
    /// Every theme.
    pub const ALL: [Self; 6] =
        [Self::Meadow, Self::Treetops, Self::Cave, Self::Pipeworks, Self::Bridges, Self::Fortress];

    /// Its name in commands and in the art.
    pub fn name(self) -> &'static str {
        match self {
            Self::Meadow => "meadow",
            Self::Treetops => "treetops",
            Self::Cave => "cave",
            Self::Pipeworks => "pipeworks",
            Self::Bridges => "bridges",
            Self::Fortress => "fortress",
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_symbol_reads_back() {
        assert!(Tile::SYMBOLS.iter().all(|&(tile, _)| Tile::from_symbol(tile.symbol()) == Some(tile)));
        assert!(Tile::SYMBOLS.iter().enumerate().all(|(index, entry)| entry.0 as usize == index));
        assert!(Foe::SYMBOLS.iter().all(|&(foe, _)| Foe::from_symbol(foe.symbol()) == Some(foe)));
    }
}

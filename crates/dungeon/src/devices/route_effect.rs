//! What a device does to the ways through a dungeon: all that the proof, the route and the map know of it.

use crate::Tool;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RouteEffect {
    /// The device does not declare its effect.
    Unknown,
    /// It opens no way, and shuts none.
    None,
    /// It has this for the hero, once its room is solved.
    Gives(Prize),
    /// It keeps shut the door that it is in.
    Seals(Sealing),
    /// It bars its room until it is solved, which may need a prize from elsewhere.
    Puzzle(Option<Prize>),
    /// The grapple draws the hero to it.
    Post,
    /// A blow on it swaps the sun's shutters and the moon's.
    Crystal,
}

/// What a device can give that the way on may need, or that a complete run takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prize {
    Tool(Tool),
    BossKey,
    Clue,
    Secret,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sealing {
    pub seal: Seal,
    /// Whether the door looks like wall until it is open.
    pub is_hidden: bool,
}

/// What a device keeps a door shut with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seal {
    /// It opens to the boss's key.
    BossKey,
    /// This tool opens it.
    Tool(Tool),
    /// The hero opens it from this side, with nothing but hand or sword.
    ThisSide,
    /// It opens only from the other side.
    FarSide,
    /// It is never passed from this side.
    OneWay,
    /// It is open by day, until a crystal is struck.
    Sun,
    /// It is open by night.
    Moon,
}

/// What a map shows of a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MapSymbol {
    /// A boss, or a lesser one.
    Boss,
    /// Something to take.
    Prize,
    /// A crystal.
    Crystal,
    /// A puzzle that needs something from another room.
    Riddle,
    /// Something to find one's way by.
    Landmark,
}

impl Seal {
    /// Whether it is broken once, and then leaves its door open both ways.
    pub(crate) fn breaks(self) -> bool {
        matches!(self, Self::BossKey | Self::Tool(_) | Self::ThisSide)
    }

    /// Whether it is shut whatever the hero has, with the crystals standing so.
    pub(crate) fn always_bars(self, night: bool) -> bool {
        self == Self::OneWay || self == if night { Self::Sun } else { Self::Moon }
    }

    /// Its name in diagrams and in DOT.
    pub fn name(self) -> &'static str {
        match self {
            Self::BossKey => "boss key",
            Self::Tool(tool) => tool.name(),
            Self::ThisSide | Self::FarSide => "latch",
            Self::OneWay => "one way",
            Self::Sun => "sun",
            Self::Moon => "moon",
        }
    }
}

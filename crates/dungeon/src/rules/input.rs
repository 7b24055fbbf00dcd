//! What goes into a tick.

use crate::Cell;

/// The buttons held during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub left: bool,
    pub right: bool,
    pub up: bool,
    pub down: bool,
    /// Swing the sword.
    pub strike: bool,
    /// Roll, untouchable for a moment.
    pub dodge: bool,
    /// Play the first battle card.
    pub card: bool,
    /// Loose gold picked up. It is moved outside the rules, so no proof holds any.
    pub pickups: u8,
}

/// Every button during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pad {
    /// The buttons that every dungeon knows.
    pub input: Input,
    /// Use the tool.
    pub tool: bool,
}

impl From<Input> for Pad {
    fn from(input: Input) -> Self {
        Self { input, tool: false }
    }
}

impl From<Pad> for Input {
    /// The same tick, as a proof or a log holds it.
    fn from(Pad { input, tool }: Pad) -> Self {
        if tool { input.with_tool() } else { input }
    }
}

impl Input {
    /// An input has no button for the tool, so strike, dodge and card all at once stand for it. Thus a recording of
    /// inputs holds any play, and [`step`](super::step) can replay it.
    pub(crate) fn with_tool(self) -> Self {
        Self { strike: true, dodge: true, card: true, ..self }
    }

    pub(super) fn uses_tool(self) -> bool {
        self.strike && self.dodge && self.card
    }

    /// Moving in one of the eight directions, or standing.
    pub(crate) fn towards(direction: Cell) -> Self {
        Self {
            left: direction.x < 0,
            right: direction.x > 0,
            up: direction.y < 0,
            down: direction.y > 0,
            ..Self::default()
        }
    }
}

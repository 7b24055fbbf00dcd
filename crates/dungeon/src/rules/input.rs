//! What goes into a tick.

use upbeat_evolve::Buttons;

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
    /// Use the tool. Leave it unset until the hero has one: a recording would replay it as three other buttons.
    pub tool: bool,
    /// Loose gold picked up. It is moved outside the rules, so no proof holds any.
    pub pickups: u8,
}

/// A recording has no letter for the tool. It is stored, and read back, as strike, dodge and card together.
impl Buttons for Input {
    fn buttons(&mut self) -> impl Iterator<Item = (char, &mut bool)> {
        if std::mem::take(&mut self.tool) {
            (self.strike, self.dodge, self.card) = (true, true, true);
        }
        let Self { left, right, up, down, strike, dodge, card, .. } = self;
        [('L', left), ('R', right), ('U', up), ('D', down), ('S', strike), ('G', dodge), ('C', card)].into_iter()
    }
}

impl Input {
    /// Whether the tool's button is held, or the three that stand for it in a recording.
    pub(super) fn uses_tool(self) -> bool {
        self.tool || (self.strike && self.dodge && self.card)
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

//! The rules that a level asks for, beyond running and jumping to a column.

use super::Level;
use crate::{Moves, Tile};

/// What a level asks for. With none of it, a level plays as the research community's do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// The moves that its hero has.
    pub moves: Moves,
    /// Whether the goal and the checkpoints must be touched, rather than their columns reached. The route may then run
    /// any way, so enemies wake only when the hero is near in height too.
    pub touch_goal: bool,
    /// Whether devices carry, throw and crush enemies too, and a shell can be carried.
    pub shared_world: bool,
}

impl Level {
    /// Whether it asks for no rules, and has only classic tiles.
    pub fn is_classic(&self) -> bool {
        // Unlike a search that stops at the first, this looks at many tiles at once.
        let highest = self.tiles.iter().fold(0, |highest, &tile| highest.max(tile as u8));
        self.rules == Rules::default() && Tile::SYMBOLS[usize::from(highest)].0.is_classic()
    }

    /// Whether any tile passes a test.
    pub fn has_tile(&self, test: impl Fn(Tile) -> bool) -> bool {
        // Within a chunk there is no early exit, so many tiles are looked at at once.
        const CHUNK: usize = 256;
        self.tiles.chunks(CHUNK).any(|chunk| chunk.iter().fold(false, |found, &tile| found | test(tile)))
    }

    /// Whether it is won by reaching a column that is right of the start. A place along its route is then a column.
    pub fn runs_rightwards(&self) -> bool {
        !self.rules.touch_goal && self.onward() > 0
    }
}

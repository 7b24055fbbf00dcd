//! Blocks that a move or a thrown thing runs into.

use super::{Event, TickContext};
use crate::{Cell, Tile};

/// At most so many cracked blocks give way at one blow.
const MOST_BROKEN: usize = 64;

impl TickContext<'_> {
    /// Breaks a cracked block, and those that it touches. Says whether the cell had one.
    pub(super) fn break_cracked(&mut self, cell: Cell) -> bool {
        let (mut next, mut broken) = (std::collections::VecDeque::new(), 0);
        next.extend((self.stage.tile(self.state, cell.x, cell.y) == Tile::Cracked).then_some(cell));
        while let Some(at) = next.pop_front().filter(|_| broken < MOST_BROKEN) {
            if self.stage.tile(self.state, at.x, at.y) == Tile::Cracked {
                self.break_block(at);
                next.extend(at.neighbours());
                broken += 1;
            }
        }
        broken > 0
    }

    pub(super) fn break_block(&mut self, cell: Cell) {
        self.stage.change(self.state, cell);
        self.events.push(Event::Broke(cell));
    }

    /// Has a block pay out, if it is solid and has a prize.
    pub(super) fn knock(&mut self, cell: Cell) {
        let tile = self.stage.tile(self.state, cell.x, cell.y);
        if tile.is_solid() && tile.prize().is_some() {
            self.strike(cell);
        }
    }
}

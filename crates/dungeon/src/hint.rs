//! What to do next, for a player who is stuck without dying: a puzzle's next move, or the way to what opens the way.

use crate::solver::locks::Map;
use crate::solver::puzzles::{Field, no_pot, pushes};
use crate::{Cell, Dungeon, Kind, Lock, Room, Side, State, Tile};

/// One next move.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// What it is a move towards.
    pub errand: Errand,
    /// The room where that is done.
    pub room: usize,
    /// The cell of the hero's room to go to, strike or push.
    pub at: Cell,
    /// The way to push it, or to leave by it.
    pub way: Option<Side>,
    /// The move, in a player's words.
    pub words: String,
}

/// What a player must do to get on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Errand {
    /// Solve the room that they are in.
    Puzzle,
    /// Fetch a key.
    Key,
    /// Press a switch.
    Switch,
    /// Spend a key on a door.
    Lock,
    /// Reach the exit.
    Exit,
}

/// An errand, its room, and its cell there.
type Goal = (Errand, usize, Cell);

impl Dungeon {
    /// The hero's next move. None during a fight, and where there is no way on.
    pub fn hint(&self, state: &State) -> Option<Hint> {
        match () {
            () if !state.monsters().is_empty() => None,
            () if state.has_solved(state.room) => self.way_on(state),
            () => self.next_move(state),
        }
    }

    fn next_move(&self, state: &State) -> Option<Hint> {
        let (room, here) = (&self.rooms()[state.room], state.hero.at.cell());
        let hint = |at, way, words: String| Hint { errand: Errand::Puzzle, room: state.room, at, way, words };
        if let Some(chime) = room.things.iter().find(|thing| thing.kind == Kind::Chime { order: state.rung }) {
            return Some(match first_toggle(room, here, state.moon, chime.at) {
                Some(toggle) => hint(toggle, None, "Step on this plate next".to_owned()),
                None => hint(chime.at, None, "Strike this chime next".to_owned()),
            });
        }
        if let Some(&(block, side)) = pushes(room, state.blocks(), here, false).solution.unwrap_or_default().first() {
            return Some(hint(block, Some(side), format!("Push this block {}", direction(side))));
        }
        let &(_, doorway) = self.doorways(state.room).iter().find(|doorway| Some(doorway.0) == state.entry)?;
        Some(hint(doorway, room.side_of(doorway), "Leave and come back, to reset the blocks".to_owned()))
    }

    fn way_on(&self, state: &State) -> Option<Hint> {
        let (map, is_open) = (Map::of(self), |door: usize| state.ledger.unlocked[door]);
        let flood = map.adjacency.flood(state.room, is_open);
        let nearest = |goals: Vec<Goal>| {
            goals.into_iter().filter(|goal| flood.to(goal.1).is_some()).min_by_key(|goal| flood.to(goal.1))
        };
        let locks = |doors: Vec<usize>| {
            let fits = |&door: &usize| state.keys > 0 && !is_open(door) && self.doors()[door].lock == Lock::Key;
            let ends = doors.into_iter().filter(fits).flat_map(|door| self.doors()[door].ends);
            nearest(ends.map(|(room, doorway)| (Errand::Lock, room, doorway)).collect())
        };
        // A key can be wasted in somebody's own dungeon, so the locks of a winning order come before the others.
        let (errand, room, cell) = nearest(self.waiting(state, &[Errand::Exit]))
            .or_else(|| locks(map.choices().winning.unwrap_or_default()))
            .or_else(|| nearest(self.waiting(state, &[Errand::Key, Errand::Switch])))
            .or_else(|| locks((0..self.doors().len()).collect()))?;
        let path = map.adjacency.path(&flood, room, is_open);
        let doorway = |door: usize| self.doorways(state.room).iter().find(|doorway| doorway.0 == door);
        let at = path.first().and_then(|step| doorway(step.1)).map_or(cell, |doorway| doorway.1);
        let what = match errand {
            Errand::Key => "The next key",
            Errand::Switch => "The next switch",
            Errand::Lock => "A door for your key",
            Errand::Exit | Errand::Puzzle => "The way out",
        };
        let words = match path.len() {
            0 => format!("{what} is here"),
            1 => format!("{what} is through this door"),
            rooms => format!("{what} is {rooms} rooms this way"),
        };
        Some(Hint { errand, room, at, way: self.rooms()[state.room].side_of(at), words })
    }

    /// The things not yet taken that some errands are for.
    fn waiting(&self, state: &State, errands: &[Errand]) -> Vec<Goal> {
        let mut goals = Vec::new();
        for (place, room) in self.rooms().iter().enumerate() {
            for (_, thing) in room.things.iter().enumerate().filter(|&(index, _)| !state.is_gone(place, index)) {
                let errand = match thing.kind {
                    Kind::Key => Errand::Key,
                    Kind::Switch { .. } => Errand::Switch,
                    Kind::Exit => Errand::Exit,
                    _ => continue,
                };
                goals.extend(errands.contains(&errand).then_some((errand, place, thing.at)));
            }
        }
        goals
    }
}

/// The first plate that swaps the bridges, on the shortest way from one cell to another.
fn first_toggle(room: &Room, from: Cell, moon: bool, to: Cell) -> Option<Cell> {
    let (field, mut at) = (Field::new(room, to, true, no_pot(room)), from);
    let mut left = field.steps(room, from, moon)?;
    while room.tile(at) != Tile::Toggle || at == from {
        let steps = |cell: Cell| field.steps(room, cell, moon != (room.tile(cell) == Tile::Toggle));
        let onward = at.neighbours().into_iter().filter(|&cell| room.tile(cell).bears(Some(moon)));
        (left, at) = onward.filter_map(|cell| Some((steps(cell)?, cell))).min().filter(|next| next.0 < left)?;
        if at == from {
            break;
        }
    }
    Some(at)
}

fn direction(side: Side) -> &'static str {
    match side {
        Side::North => "up",
        Side::East => "right",
        Side::South => "down",
        Side::West => "left",
    }
}

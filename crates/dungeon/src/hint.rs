//! What to do next, for a player who is stuck without dying: a puzzle's next move, or the way to what opens the way.

use serde::{Deserialize, Serialize};

use crate::devices::{Prize, RouteEffect, Task};
use crate::solver::chart::Token;
use crate::solver::dungeon_chart::DungeonChart;
use crate::solver::puzzles::{Field, no_pot, pushes};
use crate::{Cell, Device, Dungeon, Kind, Room, Side, State, Tile};

/// One next move.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hint {
    /// What it is a move towards.
    pub goal: HintGoal,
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HintGoal {
    /// Solve the room that they are in.
    Puzzle,
    /// Fetch a key.
    Key,
    /// Press a switch.
    Switch,
    /// Spend a key on a door.
    Lock,
    /// Fetch a tool, the boss's key, or the words of a tablet.
    Prize,
    /// Reach the exit.
    Exit,
}

impl Dungeon {
    /// The hero's next move. None during a fight, and where there is no way on.
    pub fn hint(&self, state: &State) -> Option<Hint> {
        match () {
            () if !state.monsters().is_empty() => None,
            () if state.has_solved(state.room) || self.must_leave(state) => self.way_on(state),
            () => self.next_move(state),
        }
    }

    fn next_move(&self, state: &State) -> Option<Hint> {
        let (room, here) = (&self.rooms()[state.room], state.hero.at.cell());
        let hint = |at, way, words: String| Hint { goal: HintGoal::Puzzle, room: state.room, at, way, words };
        if let Some(task) = self.puzzle_task(state) {
            let (at, way, words) = self.pointer(state, task)?;
            return Some(hint(at, way, words));
        }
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

    /// Whether the hero's room has a puzzle for which something must be fetched first.
    fn must_leave(&self, state: &State) -> bool {
        self.has_puzzle_left(state) && self.puzzle_task(state).is_none()
    }

    /// Where to point for a task, which way, and with what words.
    fn pointer(&self, state: &State, task: Task) -> Option<(Cell, Option<Side>, String)> {
        let (room, here) = (&self.rooms()[state.room], state.hero.at.cell());
        let (from, way) = match task {
            Task::Touch(cell) => return Some((cell, room.side_of(cell), "Go to this".to_owned())),
            Task::Strike(cell) => return Some((cell, room.side_of(cell), "Strike this next".to_owned())),
            Task::Throw(from, way) => (from, way),
            Task::Hit(cell) => {
                state.tool()?.stands(room, cell).into_iter().min_by_key(|stand| stand.0.steps_to(here))?
            }
        };
        Some((from, Some(way), format!("Stand here, face {}, and use the {}", direction(way), state.tool()?)))
    }

    /// The first move towards the nearest thing to take or open, or towards the exit.
    fn way_on(&self, state: &State) -> Option<Hint> {
        let (dungeon_chart, room) = (DungeonChart::of(self), &self.rooms()[state.room]);
        let (chart, mut walk) = (&dungeon_chart.chart, dungeon_chart.walk_from(state)?);
        let held = walk.held;
        // What lies at the hero's feet is taken before it walks on.
        if chart.places[walk.spot.place].gifts & !held & !chart.secrets == 0 {
            // A key can be wasted in somebody's own dungeon, so the locks of a winning order come before the others.
            let safe = chart.search_dead_ends().safe_locks(chart);
            [safe, chart.locks].into_iter().any(|may_open| chart.walk_on(&mut walk, may_open, 0));
        }
        let gained = (walk.held | chart.places[walk.spot.place].gifts) & !held & !chart.secrets;
        let tokens = chart.tokens.iter().zip(0..u128::BITS).filter(|(_, bit)| gained >> bit & 1 == 1);
        let mut goals = tokens.filter_map(|(token, bit)| match token {
            Token::Key(..) => Some((HintGoal::Key, "The next key")),
            Token::Switch(_) => Some((HintGoal::Switch, "The next switch")),
            Token::Tool(_) => Some((HintGoal::Prize, "This dungeon's tool")),
            Token::BossKey => Some((HintGoal::Prize, "The great key")),
            Token::Clue => Some((HintGoal::Prize, "The bells' tablet")),
            _ => (chart.locks >> bit & 1 == 1).then_some((HintGoal::Lock, "A door for your key")),
        });
        let (goal, what) = goals.next_back().or(chart.is_won(&walk).then_some((HintGoal::Exit, "The way out")))?;
        // The walk ends beyond a lock, but the key is used on its near side.
        let way_there = &walk.steps[..walk.steps.len().saturating_sub(usize::from(goal == HintGoal::Lock))];
        let there = way_there.last().map_or(state.room, |step| step.room);
        let hint = |(at, way, words)| Hint { goal, room: there, at, way, words };
        let Some(step) = walk.steps.first() else {
            let is_prize =
                |device: &&Device| matches!(device.route_effect(), RouteEffect::Gives(prize) if prize != Prize::Secret);
            let is_wanted = |kind| {
                matches!(
                    (goal, kind),
                    (HintGoal::Key, Kind::Key) | (HintGoal::Switch, Kind::Switch { .. }) | (HintGoal::Exit, Kind::Exit)
                )
            };
            let mut things = room.things.iter().enumerate().filter(|&(index, _)| !state.is_gone(state.room, index));
            let thing = things.find(|(_, thing)| is_wanted(thing.kind)).map(|(_, thing)| thing.at);
            let at = thing.or(room.devices.iter().find(is_prize).map(Device::at))?;
            return Some(hint((at, None, how_far(what, 0))));
        };
        let crystal = room
            .devices
            .iter()
            .find(|device| step.night != state.night && device.route_effect() == RouteEffect::Crystal);
        let seal = self
            .sealing(state.room, step.door)
            .and_then(|(index, _)| room.devices[index].task(self.now(state, state.room, index)));
        let &(_, doorway) = self.doorways(state.room).iter().find(|doorway| doorway.0 == step.door)?;
        Some(hint(match crystal.map(|crystal| Task::Strike(crystal.at())).or(seal) {
            None | Some(Task::Touch(_)) => (doorway, room.side_of(doorway), how_far(what, way_there.len())),
            Some(task) => self.pointer(state, task)?,
        }))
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

fn how_far(what: &str, rooms: usize) -> String {
    match rooms {
        0 => format!("{what} is here"),
        1 => format!("{what} is through this door"),
        _ => format!("{what} is {rooms} rooms this way"),
    }
}

fn direction(side: Side) -> &'static str {
    match side {
        Side::North => "up",
        Side::East => "right",
        Side::South => "down",
        Side::West => "left",
    }
}

//! The one set of rules: [`step`]. The game, the bot and the simulated players all call it.

mod boss;
mod combat;
mod hero;
mod monsters;
mod rooms;
mod state;
pub(crate) mod tuning;

pub(crate) use state::Harm;
pub use state::{Act, Bolt, Event, Gate, Hero, Input, Monster, Point, Spikes, State, Status};

use crate::{Dungeon, Room};

/// Plays one tick, 1/60 s, and says what happened. Once the dungeon is won or lost it does nothing.
pub fn step(dungeon: &Dungeon, state: &mut State, input: Input) -> Vec<Event> {
    let mut turn = Turn { dungeon, room: &dungeon.rooms()[state.room], state, events: Vec::new() };
    if turn.state.status != Status::Playing {
        return turn.events;
    }
    turn.listen(input);
    if turn.state.pause > 0 {
        turn.state.pause -= 1;
        return turn.events;
    }
    turn.state.clock = turn.state.clock.saturating_add(1);
    turn.move_hero(input);
    turn.cut();
    turn.move_monsters();
    turn.move_bolts();
    turn.suffer();
    if turn.state.status == Status::Playing {
        turn.solve();
        turn.collect();
        turn.leave();
    }
    turn.events
}

/// One tick in the making.
struct Turn<'a> {
    dungeon: &'a Dungeon,
    room: &'a Room,
    state: &'a mut State,
    events: Vec<Event>,
}

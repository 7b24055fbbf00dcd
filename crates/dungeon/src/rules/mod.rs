//! The one set of rules: [`step`]. The game, the bot and the simulated players all call it.

mod boss;
mod combat;
mod devices;
mod hero;
mod monsters;
mod rooms;
mod state;
pub(crate) mod tuning;

pub(crate) use state::Harm;
pub use state::{Act, Bolt, Event, Gate, Happenings, Hero, Input, Monster, Pad, Point, Signal, Spikes, State, Status};

use crate::{Dungeon, Room};

/// Plays one tick, 1/60 s, and says what happened. Once the dungeon is won or lost it does nothing.
pub fn step(dungeon: &Dungeon, state: &mut State, input: Input) -> Vec<Event> {
    advance(dungeon, state, input.into()).events
}

/// The whole of [`step`]: it takes every button, and tells what the devices did too.
pub fn advance(dungeon: &Dungeon, state: &mut State, Pad { input }: Pad) -> Happenings {
    let mut turn = Turn { dungeon, room: &dungeon.rooms()[state.room], state, events: Vec::new(), signals: Vec::new() };
    if turn.state.status == Status::Playing {
        turn.play(input);
    }
    Happenings { events: turn.events, signals: turn.signals }
}

/// One tick in the making.
struct Turn<'a> {
    dungeon: &'a Dungeon,
    room: &'a Room,
    state: &'a mut State,
    events: Vec<Event>,
    signals: Vec<Signal>,
}

impl Turn<'_> {
    fn play(&mut self, input: Input) {
        self.state.tick = self.state.tick.saturating_add(1);
        self.listen(input);
        if self.state.pause > 0 {
            self.state.pause -= 1;
            return;
        }
        self.state.clock = self.state.clock.saturating_add(1);
        self.move_hero(input);
        self.cut();
        self.move_monsters();
        self.move_bolts();
        let blow = self.meet_devices();
        self.suffer(blow);
        if self.state.status == Status::Playing {
            self.solve();
            self.collect();
            self.leave();
        }
    }
}

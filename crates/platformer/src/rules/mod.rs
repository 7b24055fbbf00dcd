//! The one set of rules: [`step`]. The game, the solver and the simulated players all call it.

mod actors;
mod contact;
mod devices;
mod handover;
mod hero;
mod marks;
mod seen;
mod setback;
mod shared_slice;
mod stage;
mod state;
pub(crate) mod tuning;

pub use setback::Setback;
pub use stage::Stage;
pub use state::{Actor, Body, Event, Form, Happenings, Hero, Input, Pad, Point, Role, Signal, State, Status};

/// Plays one tick, 1/60 s, and says what happened. Once the level is won or lost it does nothing.
pub fn step(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    play_tick(stage, state, input.into(), false).events
}

/// The whole of [`step`]: it takes every button, and tells what the devices did too.
pub fn advance(stage: &Stage, state: &mut State, pad: Pad) -> Happenings {
    play_tick(stage, state, pad, true)
}

/// A search plays millions of ticks, and has no use for signals.
fn play_tick(stage: &Stage, state: &mut State, Pad { input }: Pad, wants_signals: bool) -> Happenings {
    let mut turn = Turn { stage, state, events: Vec::new(), signals: wants_signals.then(Vec::new) };
    if turn.state.status == Status::Playing {
        let before = turn.state.hero;
        turn.state.tick = turn.state.tick.saturating_add(1);
        turn.carry_hero();
        turn.move_hero(input);
        turn.meet_devices(&before);
        turn.wake_enemies();
        turn.move_actors();
        turn.strike_enemies();
        turn.touch_actors(before.body.y);
        turn.collect(input.pickups);
        turn.pass_landmarks();
    }
    Happenings { events: turn.events, signals: turn.signals.unwrap_or_default() }
}

/// One tick in the making.
struct Turn<'a> {
    stage: &'a Stage,
    state: &'a mut State,
    events: Vec<Event>,
    signals: Option<Vec<Signal>>,
}

/// The column or row that holds a coordinate.
pub(crate) fn cell_of(coordinate: i32) -> i32 {
    // A tile is a power of two, and this rounds down.
    const _: () = assert!(tuning::TILE.count_ones() == 1);
    coordinate >> tuning::TILE.ilog2()
}

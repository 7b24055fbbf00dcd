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
pub use state::{Actor, Body, Event, Form, Hero, Input, Point, Role, State, Status};

/// Plays one tick, 1/60 s, and says what happened. Once the level is won or lost it does nothing.
pub fn step(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    play_tick(stage, state, input, true)
}

/// [`step`] without any [`Event::Device`]. Finding the devices' sounds would slow a search of millions of ticks.
pub(crate) fn step_silently(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    play_tick(stage, state, input, false)
}

fn play_tick(stage: &Stage, state: &mut State, input: Input, reports_devices: bool) -> Vec<Event> {
    let mut turn = TickContext { stage, state, events: Vec::new(), reports_devices };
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
    turn.events
}

/// One tick in the making.
struct TickContext<'a> {
    stage: &'a Stage,
    state: &'a mut State,
    events: Vec<Event>,
    reports_devices: bool,
}

/// The column or row that holds a coordinate.
pub(crate) fn cell_of(coordinate: i32) -> i32 {
    // A tile is a power of two, and this rounds down.
    const _: () = assert!(tuning::TILE.count_ones() == 1);
    coordinate >> tuning::TILE.ilog2()
}

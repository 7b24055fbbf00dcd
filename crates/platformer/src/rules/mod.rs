//! The one set of rules: [`step`]. The game, the solver and the simulated players all call it.
//!
//! `hero` runs and jumps. `slopes`, `swimming` and `climbing` are its other stances, and each of its `moves` is a file.

mod actors;
mod blows;
mod breaking;
mod carrying;
mod climbing;
mod contact;
mod devices;
mod event;
mod handover;
mod hero;
mod input;
mod landmarks;
mod marks;
pub(crate) mod moves;
mod seen;
mod setback;
mod shared_slice;
mod shared_world;
mod slopes;
mod spikes;
mod stage;
mod state;
mod swimming;
pub(crate) mod tuning;
mod waking;

pub(crate) use blows::{Blow, Force};
pub use event::{Effect, Event};
pub use input::Input;
pub use moves::{Move, MoveFacts, Moves};
pub use setback::Setback;
pub use stage::Stage;
pub use state::{Actor, Body, Form, Hero, Load, Point, Role, Stance, State, Status};

/// Plays one tick, 1/60 s, and says what happened. Once the level is won or lost it does nothing.
pub fn step(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    play_tick(stage, state, input, true)
}

/// [`step`] without any [`Event::Device`] or [`Event::Effect`]. Finding the devices' sounds would slow a search of millions of ticks.
pub(crate) fn step_silently(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    play_tick(stage, state, input, false)
}

fn play_tick(stage: &Stage, state: &mut State, input: Input, is_watched: bool) -> Vec<Event> {
    let mut turn = TickContext { stage, state, events: Vec::new(), is_watched, blow: None };
    if turn.state.status == Status::Playing {
        let before = turn.state.hero;
        turn.state.tick = turn.state.tick.saturating_add(1);
        turn.carry_hero();
        turn.move_hero(input, &before);
        turn.meet_devices(&before);
        turn.wake_enemies();
        turn.move_actors();
        turn.land_blow();
        turn.strike_enemies();
        turn.touch_actors(before.body.y);
        turn.touch_spikes();
        turn.collect(input);
        turn.pass_landmarks();
    }
    turn.events
}

/// One tick in the making.
struct TickContext<'a> {
    stage: &'a Stage,
    state: &'a mut State,
    events: Vec<Event>,
    /// Whether anyone will hear and see it.
    is_watched: bool,
    /// What the hero's move or slide deals in this tick.
    blow: Option<Blow>,
}

/// The column or row that holds a coordinate.
pub(crate) fn cell_of(coordinate: i32) -> i32 {
    // A tile is a power of two, and this rounds down.
    const _: () = assert!(tuning::TILE.count_ones() == 1);
    coordinate >> tuning::TILE.ilog2()
}

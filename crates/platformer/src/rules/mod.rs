//! The one set of rules: [`step`]. The game, the solver and the simulated players all call it.

mod actors;
mod contact;
mod handover;
mod hero;
mod marks;
mod seen;
mod setback;
mod stage;
mod state;
pub(crate) mod tuning;

pub(crate) use hero::vertical_speed;
pub use setback::Setback;
pub use stage::Stage;
pub use state::{Actor, Body, Event, Form, Hero, Input, Point, Role, State, Status};

/// Plays one tick, 1/60 s, and says what happened. Once the level is won or lost it does nothing.
pub fn step(stage: &Stage, state: &mut State, input: Input) -> Vec<Event> {
    let mut turn = Turn { stage, state, events: Vec::new() };
    if turn.state.status == Status::Playing {
        let feet_before = turn.state.hero.body.y;
        turn.state.tick = turn.state.tick.saturating_add(1);
        turn.move_hero(input);
        turn.wake_enemies();
        turn.move_actors();
        turn.strike_enemies();
        turn.touch_actors(feet_before);
        turn.collect(input.pickups);
        turn.pass_landmarks();
    }
    turn.events
}

/// One tick in the making.
struct Turn<'a> {
    stage: &'a Stage,
    state: &'a mut State,
    events: Vec<Event>,
}

/// The column or row that holds a coordinate.
pub(crate) fn cell_of(coordinate: i32) -> i32 {
    coordinate.div_euclid(tuning::TILE)
}

//! A ghost that takes the hero's place for a moment, to show the way through a spot.

use bevy::prelude::*;
use upbeat_platformer::{Proof, State};

use super::{Play, hero, spawn_at, tiles, view};
use crate::session::{self, Outcome};

/// Ticks for which the ghost stands before it sets off, so that the player finds it.
const READY_TICKS: u32 = 30;

/// Sets the player's own play aside, and plays some inputs from a state.
pub fn demonstrate(world: &mut World, from: State, inputs: &Proof) {
    let Some(own) = world.remove_resource::<Play>() else { return };
    session::clear(world);
    world.insert_resource(view::View::default());
    spawn_at(world, own.stage.clone(), from, Some(inputs.inputs().collect()));
    world.resource_mut::<Play>().interrupted = Some(Box::new(own));
}

/// Gives the player's own play back, as it was.
pub fn end_demonstration(world: &mut World) {
    let Some(own) = world.get_resource_mut::<Play>().and_then(|mut play| play.interrupted.take()) else { return };
    session::clear(world);
    world.insert_resource(*own);
    world.insert_resource(view::View::default());
    world.insert_resource(hero::Stretch::default());
    tiles::spawn(world);
}

pub fn tick(mut play: ResMut<Play>, mut outcomes: MessageWriter<Outcome>) {
    play.begin_tick();
    if play.state.tick == 0 && play.over_for < READY_TICKS {
        play.over_for += 1;
    } else if let Some(input) = play.replay.as_mut().and_then(Iterator::next) {
        play.over_for = 0;
        play.advance(input);
    } else {
        outcomes.write(Outcome::Stalled);
    }
}

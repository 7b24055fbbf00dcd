//! A ghost that takes the hero's place for a moment, to show the way through a room.

use bevy::prelude::*;
use upbeat_dungeon::{Proof, State};

use super::{Play, spawn_at, tiles};
use crate::session::{self, Outcome};

/// Sets the player's own play aside, and plays some inputs from a state.
pub fn demonstrate(world: &mut World, from: State, inputs: &Proof) {
    let Some(own) = world.remove_resource::<Play>() else { return };
    session::clear(world);
    spawn_at(world, own.dungeon.clone(), from, Some(Vec::from_iter(inputs.inputs()).into_iter()));
    world.resource_mut::<Play>().interrupted = Some(Box::new(own));
}

/// Gives the player's own play back, as it was.
pub fn end_demonstration(world: &mut World) {
    let Some(own) = world.get_resource_mut::<Play>().and_then(|mut play| play.interrupted.take()) else { return };
    session::clear(world);
    // The room that it was sliding from is laid no more.
    world.insert_resource(Play { slide: None, ..*own });
    tiles::spawn(world);
}

pub fn tick(mut play: ResMut<Play>, mut outcomes: MessageWriter<Outcome>) {
    let play = &mut *play;
    if !play.begin_tick() {
        match play.replay.as_mut().and_then(Iterator::next) {
            Some(input) => play.advance(input),
            None => _ = outcomes.write(Outcome::Stalled),
        }
    }
    if play.state.clock == 0 {
        play.before.clone_from(&play.state);
    }
}

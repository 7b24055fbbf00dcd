//! Help laid over the level: prompts that teach each thing in place, until it is done; and the reveal of groups and route.
//!
//! `side` (the platformer) and `above` (the dungeon) say when a prompt can be followed, and what counts as done. They
//! name no kind of device. `moves` does the same for the platformer's moves, its ground and its groove.

mod above;
mod lessons;
mod moves;
mod prompts;
mod reveal;
mod side;

use bevy::prelude::*;
pub use moves::moves_in_words;
#[cfg(test)]
pub use {lessons::Topic, prompts::Prompts};

use crate::session::{Demonstrating, Session};

pub fn plugin(app: &mut App) {
    app.add_plugins((above::plugin, side::plugin, prompts::plugin, reveal::plugin));
}

/// A condition for systems that speak to a player.
fn is_for_a_player(session: Option<Res<Session>>, demonstrating: Option<Res<Demonstrating>>) -> bool {
    session.is_some_and(|session| !session.purpose.plays_itself()) && demonstrating.is_none()
}

//! The ghost that the player is racing. `ghosts` chooses it and moves it, and the modes draw it.

use bevy::prelude::*;
use upbeat_runs::Replay;

/// The ghost's run as far as it has come, and its final time.
#[derive(Resource, Default)]
pub struct Race(pub Option<(Replay, u32)>);

impl Race {
    pub fn replay(&self) -> Option<&Replay> {
        self.0.as_ref().map(|(replay, _)| replay)
    }

    pub fn time_to_beat(&self) -> Option<u32> {
        self.0.as_ref().map(|&(_, ticks)| ticks)
    }
}

//! Which day it is.

use bevy::prelude::*;
use upbeat_campaign::Day;

use crate::wall_clock;

/// A clock that gives seconds of Unix time.
#[derive(Resource)]
pub struct Calendar(pub fn() -> u64);

impl Default for Calendar {
    fn default() -> Self {
        Self(|| wall_clock::now().as_secs())
    }
}

impl Calendar {
    pub fn today(&self) -> Day {
        Day::at(self.0())
    }

    pub fn minutes_left(&self) -> u64 {
        Day::seconds_left(self.0()).div_ceil(60)
    }
}

//! What a room is fitted out to match.

use upbeat_evolve::Difficulty;

use super::Request;
use crate::{Theme, Tool};

/// What a refitted room takes from the rest of its dungeon, and its difficulty.
#[derive(Clone, Copy)]
pub(crate) struct RoomStyle {
    pub theme: Theme,
    pub tool: Option<Tool>,
    pub bell_order: Option<i32>,
    pub m: f64,
    /// Of a room of monsters or traps.
    pub challenge: f64,
}

impl RoomStyle {
    pub(super) fn request(self, seed: u64) -> Request {
        Request { theme: Some(self.theme), ..Request::new(seed, Difficulty::nearest(self.m)) }
    }
}

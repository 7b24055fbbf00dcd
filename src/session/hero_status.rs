//! The hero, for the parts of the game that know neither mode.

use bevy::prelude::*;

#[derive(Resource)]
pub struct HeroStatus {
    /// Where its feet are, in pixels.
    pub at: IVec2,
    /// How far along it is, in the measure of the level's pacing.
    pub along: f64,
    /// What it is seen to be doing.
    pub pose: &'static str,
}

impl Default for HeroStatus {
    fn default() -> Self {
        Self { at: IVec2::ZERO, along: 0.0, pose: "idle" }
    }
}

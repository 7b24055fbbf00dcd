//! The words that every part of the game shares: which screen is shown, and the order in which systems run.

use bevy::prelude::*;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Title,
    Loading,
    Playing,
    Paused,
    Map,
    Offer,
    /// A ghost shows the way through the spot where the player keeps failing.
    Demonstration,
    Result,
    Share,
    /// The world map.
    Journey,
    /// The world map's menu.
    Camp,
    Shop,
    Collection,
    Story,
    /// The last scene of the story, and the credits.
    Ending,
    Slots,
    /// A save slot, to or from a file.
    Carry,
    /// The offer of a backup, after a world.
    Backup,
    /// The dungeons outside the journey that are half done.
    HalfDone,
    /// What has been erased, replaced or given up.
    SetAside,
    /// Asks before progress is erased, replaced or given up.
    Question,
    Daily,
    Workshop,
    Runs,
    /// A saved run, to watch or race.
    Guest,
    Levels,
    /// Renaming and removing kept levels, on a touch screen.
    Kept,
    Code,
    Settings,
    Controls,
    /// The settings of the beat, and the tap test.
    Beat,
    Watch,
    Editor,
}

impl Screen {
    /// Whether the level is in motion, with no menu over it.
    pub fn shows_play(self) -> bool {
        matches!(self, Self::Playing | Self::Demonstration)
    }
}

/// The steps of a tick, sixty times a second.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tick {
    /// Find what the hero picks up.
    Sense,
    /// Call the rules.
    Step,
    /// Act on deaths and wins.
    Judge,
}

/// The steps of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Frame {
    /// Collect finished work, and start new work.
    Work,
    /// Aim the view, keep the level's entities in step with the rules, and paint the rest.
    Level,
    /// Show what moves over it.
    Effects,
    /// Run the menus, and paint them.
    Screen,
    /// Hand the sprites and the painting to the renderer.
    Present,
}

/// Marks an entity that goes when its level does.
#[derive(Component, Clone, Copy, Default)]
pub struct OfLevel;

pub const TICKS_A_SECOND: f64 = 60.0;

pub fn plugin(app: &mut App) {
    app.init_state::<Screen>()
        .insert_resource(Time::<Fixed>::from_hz(TICKS_A_SECOND))
        .configure_sets(FixedUpdate, (Tick::Sense, Tick::Step, Tick::Judge).chain())
        .configure_sets(Update, (Frame::Work, Frame::Level, Frame::Effects, Frame::Screen, Frame::Present).chain());
}

//! Upbeat, the game. Each folder is a plugin; the order in which their systems run is declared here, once.

mod adaptation;
mod coaching;
mod display;
mod dungeon;
mod editor;
mod generation;
#[cfg(test)]
#[path = "../tests/headless/mod.rs"]
mod headless;
mod input;
mod launch;
mod loose;
mod platformer;
mod play_log;
mod screens;
mod session;
mod sound;
mod store;
mod theme;
mod trace;

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::*;
use clap::Parser;

/// The steps of a tick, sixty times a second.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tick {
    /// Find what the hero picks up.
    Sense,
    /// Call the rules.
    Step,
    /// Act on deaths and wins.
    Judge,
}

/// The steps of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Frame {
    /// Collect finished work, and start new work.
    Work,
    /// Aim the view, and paint the level.
    Level,
    /// Paint what moves over it.
    Effects,
    /// Run the menus, and paint them.
    Screen,
    /// Hand the painting to the renderer.
    Present,
}

fn main() -> AppExit {
    launch::run(launch::Options::parse())
}

/// The whole game, but for the window, the renderer and the sound device.
fn game(app: &mut App) {
    // Our systems are few and short, and run in a chain: handing them to other threads costs more than it saves.
    for schedule in
        [First.intern(), PreUpdate.intern(), FixedUpdate.intern(), Update.intern(), PostUpdate.intern(), Last.intern()]
    {
        app.edit_schedule(schedule, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    app.insert_resource(Time::<Fixed>::from_hz(60.0))
        .configure_sets(FixedUpdate, (Tick::Sense, Tick::Step, Tick::Judge).chain())
        .configure_sets(Update, (Frame::Work, Frame::Level, Frame::Effects, Frame::Screen, Frame::Present).chain())
        .add_plugins((store::plugin, input::plugin, theme::plugin, generation::plugin, session::plugin))
        .add_plugins((loose::plugin, platformer::plugin, dungeon::plugin, adaptation::plugin, screens::plugin))
        .add_plugins((coaching::plugin, sound::plugin, play_log::plugin));
}

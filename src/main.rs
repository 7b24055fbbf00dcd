//! Upbeat, the game. Each folder is a plugin, and uses only those in the rows below it; see ARCHITECTURE.md.

// On Windows, no console opens beside the window.
#![cfg_attr(not(test), windows_subsystem = "windows")]

mod adaptation;
mod background;
#[cfg(target_family = "wasm")]
mod browser;
mod coaching;
mod display;
mod dungeon;
mod editor;
mod generation;
mod ghosts;
#[cfg(test)]
#[path = "../tests/headless/mod.rs"]
mod headless;
mod input;
mod launch;
mod loose;
mod page;
mod platformer;
mod play_log;
mod preview;
mod progress;
mod screens;
mod session;
mod sound;
mod states;
mod store;
mod terminal;
mod theme;
mod trace;
mod wall_clock;

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::*;

#[cfg(target_family = "wasm")]
use self::browser::run;
#[cfg(not(target_family = "wasm"))]
use self::launch::desktop::run;

fn main() -> AppExit {
    run()
}

/// The whole game, but for the window, the renderer and the sound device.
fn game(app: &mut App) {
    // Our systems are few and short, and run in a chain: handing them to other threads costs more than it saves.
    for schedule in
        [First.intern(), PreUpdate.intern(), FixedUpdate.intern(), Update.intern(), PostUpdate.intern(), Last.intern()]
    {
        app.edit_schedule(schedule, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    app.add_plugins(states::plugin)
        .add_plugins((store::plugin, input::plugin, theme::plugin, generation::plugin, session::plugin))
        .add_plugins((loose::plugin, platformer::plugin, dungeon::plugin, adaptation::plugin, screens::plugin))
        .add_plugins((coaching::plugin, sound::plugin, play_log::plugin, preview::plugin))
        .add_plugins((progress::plugin, ghosts::plugin));
}

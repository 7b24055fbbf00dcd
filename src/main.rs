//! Upbeat, the game. Each folder is a plugin, and uses only those in the rows below it; see ARCHITECTURE.md.

// On Windows, no console opens beside the window.
#![cfg_attr(not(test), windows_subsystem = "windows")]

mod adaptation;
mod background;
mod bindings;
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
mod notices;
mod page;
mod platformer;
mod play_log;
mod preview;
mod progress;
mod screens;
mod seeds;
mod session;
mod sound;
mod states;
mod store;
mod terminal;
mod theme;
mod trace;
mod wall_clock;

use bevy::prelude::*;

#[cfg(target_family = "wasm")]
use self::browser::run;
#[cfg(not(target_family = "wasm"))]
use self::launch::desktop::run;

fn main() -> AppExit {
    run()
}

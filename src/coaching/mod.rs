//! Help laid over the level: prompts that teach each thing once, in place; and the reveal of groups and route.

mod devices;
mod lessons;
mod reveal;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins((devices::plugin, lessons::plugin, reveal::plugin));
}

//! The game's plugins, in the order in which they are added.

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::*;

use crate::{
    adaptation, coaching, dungeon, generation, ghosts, input, loose, notices, platformer, play_log, preview, progress,
    screens, session, sound, states, store, theme,
};

/// The whole game, but for the window, the renderer and the sound device.
pub fn game(app: &mut App) {
    // Our systems are few and short, and run in a chain: handing them to other threads costs more than it saves.
    for schedule in
        [First.intern(), PreUpdate.intern(), FixedUpdate.intern(), Update.intern(), PostUpdate.intern(), Last.intern()]
    {
        app.edit_schedule(schedule, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    }
    app.add_plugins((states::plugin, notices::plugin))
        .add_plugins((store::plugin, input::plugin, theme::plugin, generation::plugin, session::plugin))
        .add_plugins((loose::plugin, platformer::plugin, dungeon::plugin, adaptation::plugin, screens::plugin))
        .add_plugins((coaching::plugin, sound::plugin, play_log::plugin, preview::plugin))
        .add_plugins((progress::plugin, ghosts::plugin));
}

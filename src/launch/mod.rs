//! From a command line or a link to a running app.

#[cfg(not(target_family = "wasm"))]
pub mod desktop;
#[cfg(any(test, target_family = "wasm"))]
mod link;
mod options;
mod plugins;

use bevy::app::PluginGroupBuilder;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
pub use options::Options;
use upbeat_levels::{ModelFile, Order};

use self::options::Command;
use crate::generation::{LevelMaker, Source};
use crate::notices::Notices;
use crate::progress::Calendar;
use crate::screens;
use crate::session::{Purpose, daily_level, request};
use crate::store::{Profile, Store};

/// Bevy's own plugins, with this window.
pub fn engine(window: Window) -> PluginGroupBuilder {
    DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(ImagePlugin::default_nearest())
        .set(LogPlugin { level: Level::ERROR, ..default() })
}

/// [`set_up`], and also all that needs a window or a sound device.
pub fn set_up_in_full(app: &mut App, options: Options, store: Store) {
    let command = options.command.clone();
    set_up(app, options, store);
    app.add_plugins((crate::display::plugin, crate::editor::plugin, crate::sound::speaker::plugin));
    if let Some(Command::Edit { file }) = command {
        crate::editor::open(app.world_mut(), file);
    }
}

/// Adds the game to an app, and has it begin as the options say.
pub fn set_up(app: &mut App, options: Options, store: Store) {
    app.insert_resource(store.clone()).add_plugins(plugins::game);
    if options.trace {
        app.add_plugins(crate::trace::plugin);
    }
    let model = match &options.model {
        Some(path) => store.load_named(path).map(Some),
        None => store.load(&store.model()),
    };
    match model {
        Ok(model) => app.world_mut().resource_mut::<LevelMaker>().learned = model.map(|ModelFile(learned)| learned),
        Err(error) => app.world_mut().resource_mut::<Notices>().warn(error),
    }
    let (generator, link) = (options.generator(), options.link());
    let Options { file, code, daily, mode, method, seed, m, rooms, autoplay, .. } = options;
    if let Some(mode) = daily {
        let today = app.world().resource::<Calendar>().today();
        let purpose = if autoplay { Purpose::Autoplay } else { Purpose::Daily(today) };
        let source = daily_level(app.world().resource(), today, mode);
        return request(app.world_mut(), source, purpose);
    } else if let Some(path) = file.as_deref().filter(|path| screens::is_carried(path)) {
        return screens::bring_in(app.world_mut(), path);
    }
    let source = match link.map(Source::Link).or(file.map(Source::File)).or(code.map(Source::Order)) {
        Some(source) => source,
        None if autoplay || mode.is_some() || method.is_some() || seed.is_some() || m.is_some() => {
            let Ok(method) = generator else { return };
            let mode = method.mode();
            let mut profile = app.world_mut().resource_mut::<Profile>();
            if let Some(m) = m.filter(|_| !autoplay) {
                profile.choose(mode, m);
            }
            let m = m.unwrap_or(profile.m(mode));
            let mut order = app.world().resource::<LevelMaker>().order(mode, seed, m).by_method(method);
            if let Order::Dungeon(request) = &mut order {
                request.rooms = rooms;
            }
            Source::Order(order)
        }
        None => return,
    };
    request(app.world_mut(), source, if autoplay { Purpose::Autoplay } else { Purpose::Free });
}

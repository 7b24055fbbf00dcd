//! The start on a desktop: from the command line to a window.

use std::path::Path;

use bevy::prelude::*;
use bevy::window::WindowResizeConstraints;
use clap::Parser;
use upbeat_files::FileError;
use upbeat_import::Reading;
use upbeat_runs::Ghost;

use super::{Options, engine, set_up_in_full};
use crate::background::task_pools;
use crate::store::{Disk, Store};
use crate::terminal::{self, complain};
use crate::theme::SMALLEST_VIEW;

/// Whether a file holds a level, or a saved run.
fn check_file(path: &Path) -> Result<(), FileError> {
    match upbeat_files::file::read_text(path)? {
        text if Ghost::is_in(&text) => Ghost::parse(&text).map(drop).map_err(|cause| FileError::new(path, cause)),
        _ => Reading::open(path).map(drop),
    }
}

pub fn run() -> AppExit {
    terminal::attach();
    let options = Options::parse();
    if let Err(error) = options.generator() {
        complain(error);
        return AppExit::from_code(2);
    }
    // With nobody at the keys, a bad file should not cost a window, or wait for one to be closed.
    if let Some(Err(error)) =
        options.file.as_deref().filter(|_| options.autoplay && options.link().is_none()).map(check_file)
    {
        complain(error);
        return AppExit::from_code(2);
    }
    let smallest = SMALLEST_VIEW.as_vec2();
    let window = Window {
        title: "Upbeat".to_owned(),
        name: Some("upbeat".to_owned()),
        resolution: options.window.into(),
        resize_constraints: WindowResizeConstraints { min_width: smallest.x, min_height: smallest.y, ..default() },
        ..default()
    };
    let plugins = engine(window).set(task_pools()).disable::<bevy::audio::AudioPlugin>();
    let mut app = App::new();
    explaining_failure(|| _ = app.add_plugins(plugins));
    let store = Store::on_this_machine(Disk, options.data_dir.clone());
    set_up_in_full(&mut app, options, store);
    app.run()
}

/// Bevy panics when it cannot open a window or find a graphics driver. That becomes one sentence.
fn explaining_failure(start_engine: impl FnOnce()) {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(|panic| {
        let is_window = panic.location().is_some_and(|place| place.file().contains("winit"));
        let lack = if is_window { "no display to open a window on" } else { "no usable graphics driver" };
        terminal::alert(&format!("Upbeat found {lack}; `upbeat-lab` makes, checks and draws levels without one."));
        std::process::exit(2);
    }));
    start_engine();
    std::panic::set_hook(usual);
}

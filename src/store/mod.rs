//! What is kept between runs, and where it lives.

mod journey;
mod kept;
mod mirror;
mod profile;
mod settings;

use std::path::PathBuf;

use bevy::prelude::*;
use directories::ProjectDirs;

pub use journey::{Journey, WORLD};
pub use profile::{Lesson, Profile};
pub use settings::{Policy, Settings};

use crate::theme::Notices;

/// The folders for settings and for everything else.
#[derive(Resource, Clone)]
pub struct Store {
    config: PathBuf,
    data: PathBuf,
}

pub fn plugin(app: &mut App) {
    let store = app.init_resource::<Notices>().world().resource::<Store>().clone();
    mirror::add::<Settings>(app, store.config.join("settings.ron"));
    mirror::add::<Profile>(app, store.data.join("profile.ron"));
}

impl Store {
    pub fn new(folder: Option<PathBuf>) -> Self {
        match (folder, ProjectDirs::from("", "", "Upbeat")) {
            (None, Some(usual)) => Self { config: usual.config_dir().to_owned(), data: usual.data_dir().to_owned() },
            (folder, _) => {
                let folder = folder.unwrap_or_else(|| "upbeat-data".into());
                Self { config: folder.clone(), data: folder }
            }
        }
    }
}

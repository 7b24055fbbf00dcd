//! What is kept between runs: where it lives, and how it is loaded and saved without ever being lost.

mod kept;
mod profile;
mod settings;

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy::tasks::{IoTaskPool, Task, block_on, futures::check_ready};
use directories::ProjectDirs;
use upbeat_levels::FileError;
use upbeat_levels::file::{self, Stored};

pub use profile::Profile;
pub use settings::Settings;

use crate::theme::Notices;

/// The folders for settings and for everything else.
#[derive(Resource, Clone)]
pub struct Store {
    config: PathBuf,
    data: PathBuf,
}

/// A resource's file, and what is known to be in it.
#[derive(Resource)]
struct Kept<T> {
    /// None if what is there could be neither read nor set aside, and so must not be written over.
    path: Option<PathBuf>,
    saved: T,
    saving: Option<Task<Result<(), FileError>>>,
}

pub fn plugin(app: &mut App) {
    let store = app.init_resource::<Notices>().world().resource::<Store>().clone();
    keep::<Settings>(app, store.config.join("settings.ron"));
    keep::<Profile>(app, store.data.join("profile.ron"));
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

/// Loads a resource from its file, and saves it whenever it changes.
fn keep<T: Resource + Stored + Default + Clone + PartialEq>(app: &mut App, path: PathBuf) {
    let (value, path) = match path.exists().then(|| file::load::<T>(&path)) {
        None => (T::default(), Some(path)),
        Some(Ok(value)) => (value, Some(path)),
        Some(Err(error)) => {
            let aside = set_aside(&path);
            let message = match &aside {
                Some(name) => format!("{error}. It was set aside as {name}."),
                None => format!("{error}. It is left as it is, and nothing will be saved there."),
            };
            eprintln!("{message}");
            app.world_mut().resource_mut::<Notices>().post(message);
            (T::default(), aside.map(|_| path))
        }
    };
    app.insert_resource(Kept { path, saved: value.clone(), saving: None }).insert_resource(value);
    app.add_systems(Last, save::<T>.after(bevy::window::ExitSystems));
}

/// Renames a file that cannot be read, to a name that is not taken.
fn set_aside(path: &Path) -> Option<String> {
    let aside =
        (1..1000).map(|number| path.with_extension(format!("damaged-{number}.ron"))).find(|aside| !aside.exists())?;
    std::fs::rename(path, &aside).ok()?;
    Some(aside.file_name()?.to_string_lossy().into_owned())
}

/// Saves off the frame's thread, one write at a time; on the way out it waits for the last.
fn save<T: Resource + Stored + Clone + PartialEq>(
    value: Res<T>,
    mut kept: ResMut<Kept<T>>,
    mut notices: ResMut<Notices>,
    exits: MessageReader<AppExit>,
) {
    let mut collect = |kept: &mut Kept<T>| {
        let done = kept
            .saving
            .as_mut()
            .and_then(|task| if exits.is_empty() { check_ready(task) } else { Some(block_on(task)) });
        if let Some(result) = done {
            kept.saving = None;
            if let Err(error) = result {
                eprintln!("{error}");
                notices.post(error);
            }
        }
    };
    collect(&mut kept);
    if let Some(path) = kept.path.clone().filter(|_| kept.saving.is_none() && kept.saved != *value) {
        let value = value.clone();
        kept.saved = value.clone();
        kept.saving = Some(IoTaskPool::get().spawn(async move { file::save(&path, &value) }));
        collect(&mut kept);
    }
}

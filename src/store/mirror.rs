//! Keeps a resource and its file alike, off the frame's thread, without ever losing what the file holds.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use upbeat_levels::FileError;
use upbeat_levels::file::{Stored, is_newer_text};

use super::Store;
use crate::background::{Queue, Task};
use crate::theme::Notices;

/// How often a failed save is tried again, or the file is read for what another running game has saved.
const INTERVAL: Duration = Duration::from_secs(2);
/// How many damaged versions of a file can be set aside.
const MOST_SET_ASIDE: u32 = 999;

#[derive(Resource)]
struct Mirror<T> {
    path: PathBuf,
    /// What the file was last known to hold.
    saved: T,
    errand: Option<Task<Outcome<T>>>,
    next_look: Duration,
    /// Whether the last save failed. The player hears of that once.
    is_failing: bool,
}

enum Outcome<T> {
    Saved(Result<T, FileError>),
    Read(Option<T>),
}

/// Loads a resource from its file, and saves it whenever it changes. Killed saves are swept from in and below its folder.
pub fn add<T: Resource<Mutability = Mutable> + Stored + Default + Clone + PartialEq>(
    app: &mut App,
    store: &Store,
    path: PathBuf,
) {
    if let Some(folder) = path.parent().map(Path::to_owned) {
        app.add_systems(Startup, move |store: Res<Store>| {
            let (store, folder) = (store.clone(), folder.clone());
            Task::start(Queue::Storage, move || store.storage.sweep(&folder));
        });
    }
    let (value, may_save) = match store.load::<T>(&path) {
        Ok(value) => (value.unwrap_or_default(), true),
        Err(error) => {
            // A newer Upbeat must find its file where it left it.
            let is_newer = store.storage.read(&path).is_ok_and(|text| is_newer_text::<T>(&text));
            let aside = if is_newer { None } else { set_aside(store, &path) };
            let message = match &aside {
                Some(name) => format!("{error}. It was set aside as {name}."),
                None => format!("{error}. It is left as it is, and nothing will be saved there."),
            };
            app.world_mut().resource_mut::<Notices>().warn(message);
            (T::default(), aside.is_some())
        }
    };
    if may_save {
        app.insert_resource(Mirror {
            path,
            saved: value.clone(),
            errand: None,
            next_look: INTERVAL,
            is_failing: false,
        })
        .add_systems(Last, reconcile::<T>.after(bevy::window::ExitSystems));
    }
    app.insert_resource(value);
}

/// Renames a file that cannot be read, to a name that is not taken.
fn set_aside(store: &Store, path: &Path) -> Option<String> {
    let aside = (1..=MOST_SET_ASIDE)
        .map(|number| path.with_extension(format!("damaged-{number}.ron")))
        .find(|aside| !store.storage.exists(aside))?;
    store.storage.rename(path, &aside).ok()?;
    Some(aside.file_name()?.to_string_lossy().into_owned())
}

/// One errand at a time; on the way out it waits for the last.
fn reconcile<T: Resource<Mutability = Mutable> + Stored + Clone + PartialEq>(
    mut value: ResMut<T>,
    mut mirror: ResMut<Mirror<T>>,
    mut notices: ResMut<Notices>,
    store: Res<Store>,
    time: Res<Time<Real>>,
    exits: MessageReader<AppExit>,
) {
    let is_leaving = !exits.is_empty();
    mirror.collect(&mut value, &mut notices, is_leaving);
    let (is_due, is_changed) = (is_leaving || time.elapsed() >= mirror.next_look, mirror.saved != *value);
    if mirror.errand.is_none() && (is_due || (is_changed && !mirror.is_failing)) {
        let (store, path, unsaved) = (store.clone(), mirror.path.clone(), is_changed.then(|| value.clone()));
        mirror.next_look = time.elapsed() + INTERVAL;
        mirror.errand = Some(Task::start(Queue::Storage, move || match unsaved {
            Some(value) => Outcome::Saved(store.save(&path, &value).map(|()| value)),
            None => Outcome::Read(store.load(&path).ok().flatten()),
        }));
        mirror.collect(&mut value, &mut notices, is_leaving);
    }
}

impl<T: Resource<Mutability = Mutable> + Clone + PartialEq> Mirror<T> {
    fn collect(&mut self, value: &mut ResMut<T>, notices: &mut Notices, waits: bool) {
        let done = self.errand.as_mut().and_then(|task| if waits { task.finish() } else { task.take() });
        match done {
            None => return,
            Some(Outcome::Saved(Ok(saved))) => (self.saved, self.is_failing) = (saved, false),
            Some(Outcome::Saved(Err(error))) if !self.is_failing => {
                notices.warn(error);
                self.is_failing = true;
            }
            // Taking on another game's progress keeps this one's next save from undoing it.
            Some(Outcome::Read(Some(theirs))) if self.saved == **value => {
                value.set_if_neq(theirs.clone());
                self.saved = theirs;
            }
            Some(_) => {}
        }
        self.errand = None;
    }
}

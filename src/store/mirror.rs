//! Keeps a resource and its file alike, off the frame's thread, without ever losing what the file holds.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use upbeat_levels::FileError;
use upbeat_levels::file::{Stored, from_ron, is_newer_text, to_ron};

use super::merge::Merge;
use super::{Saving, Store};
use crate::background::{Queue, Task};
use crate::theme::Notices;

/// How often a failed save is tried again, or the file is read for what another running game has saved.
const INTERVAL: Duration = Duration::from_secs(2);
/// How many damaged versions of a file can be set aside.
const MOST_SET_ASIDE: u32 = 999;

#[derive(Resource)]
struct Mirror<T> {
    path: PathBuf,
    agreed: Agreement<T>,
    /// The resource as it was when the errand began, and the errand.
    errand: Option<(T, Errand<T>)>,
    next_look: Duration,
    /// Whether the last save failed. The player hears of that once.
    is_failing: bool,
}

/// The resource and the file's text, when they were last alike.
#[derive(Clone)]
struct Agreement<T> {
    value: T,
    text: String,
}

type Errand<T> = Task<Result<Agreement<T>, FileError>>;

pub trait Mirrored: Resource<Mutability = Mutable> + Stored + Merge + Default + Clone + PartialEq {}

impl<T: Resource<Mutability = Mutable> + Stored + Merge + Default + Clone + PartialEq> Mirrored for T {}

/// Loads a resource from its file, and saves it whenever it changes. Killed saves are swept from in and below its folder.
pub fn add<T: Mirrored>(app: &mut App, store: &Store, path: PathBuf) {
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
            agreed: Agreement { value: value.clone(), text: String::new() },
            errand: None,
            next_look: INTERVAL,
            is_failing: false,
        })
        .add_systems(Last, reconcile::<T>.in_set(Saving).after(bevy::window::ExitSystems));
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
fn reconcile<T: Mirrored>(
    mut value: ResMut<T>,
    mut mirror: ResMut<Mirror<T>>,
    mut notices: ResMut<Notices>,
    store: Res<Store>,
    time: Res<Time<Real>>,
    exits: MessageReader<AppExit>,
) {
    let is_leaving = !exits.is_empty();
    mirror.collect(&mut value, &mut notices, is_leaving);
    let (is_due, is_changed) = (is_leaving || time.elapsed() >= mirror.next_look, mirror.agreed.value != *value);
    if mirror.errand.is_none() && (is_due || (is_changed && !mirror.is_failing)) {
        let (store, path, agreed, ours) = (store.clone(), mirror.path.clone(), mirror.agreed.clone(), value.clone());
        mirror.next_look = time.elapsed() + INTERVAL;
        let task = Task::start(Queue::Storage, move || agree(&store, &path, agreed, ours));
        mirror.errand = Some((value.clone(), task));
        mirror.collect(&mut value, &mut notices, is_leaving);
    }
}

/// Takes in what another game has saved since the last agreement, and saves what this one has changed.
fn agree<T: Mirrored>(store: &Store, path: &Path, last: Agreement<T>, ours: T) -> Result<Agreement<T>, FileError> {
    let (text, is_changed) = (store.storage.read(path).unwrap_or_default(), ours != last.value);
    let value = match (text != last.text).then(|| from_ron::<T>(&text)) {
        Some(Ok(theirs)) => T::merged(&last.value, &ours, &theirs),
        Some(Err(cause)) if is_changed && is_newer_text::<T>(&text) => return Err(FileError::new(path, cause)),
        Some(Err(_)) if !is_changed => return Ok(last),
        _ => ours,
    };
    if !is_changed {
        return Ok(Agreement { value, text });
    }
    let text = to_ron(&value);
    store.storage.write(path, &text).map(|()| Agreement { value, text })
}

impl<T: Mirrored> Mirror<T> {
    fn collect(&mut self, value: &mut ResMut<T>, notices: &mut Notices, waits: bool) {
        let Some((sent, task)) = &mut self.errand else { return };
        match if waits { task.finish() } else { task.take() } {
            None => return,
            Some(Ok(agreed)) => {
                if agreed.value != *sent {
                    // The game has gone on meanwhile.
                    **value = T::merged(sent, value, &agreed.value);
                }
                (self.agreed, self.is_failing) = (agreed, false);
            }
            Some(Err(error)) if !self.is_failing => {
                notices.warn(error);
                self.is_failing = true;
            }
            Some(Err(_)) => {}
        }
        self.errand = None;
    }
}

//! Keeps a resource and its file alike, off the frame's thread, without ever losing what either holds.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use upbeat_files::FileError;
use upbeat_files::file::{MAX_BYTES, Stored, from_ron, is_newer_text, to_ron};

use super::merge::Merge;
use super::{Durability, Saving, Store};
use crate::background::{Queue, Task};
use crate::notices::Notices;

/// How often a failed save is tried again, or the file is read for what another running game has saved.
const INTERVAL: Duration = Duration::from_secs(2);
/// How many damaged versions of a file can be kept.
const MOST_DAMAGED: u32 = 999;

#[derive(Resource)]
pub struct SyncedFile<T> {
    store: Store,
    path: PathBuf,
    agreed: Agreement<T>,
    /// The resource as it was when the task began, and the task.
    task_under_way: Option<(T, SyncTask<T>)>,
    next_look: Duration,
    /// Whether the last save failed. The player hears of that once.
    is_failing: bool,
}

/// The resource and the file's text, when they were last alike. There is no text if there was no file.
#[derive(Clone)]
struct Agreement<T> {
    value: T,
    text: Option<String>,
}

/// It gives an agreement, and the news if a damaged file had to make way for it.
type SyncTask<T> = Task<Result<(Agreement<T>, Option<String>), FileError>>;

/// What is under a file's name.
enum Found<T> {
    Nothing,
    Whole(T, String),
    /// A newer Upbeat must find its file where it left it.
    Newer(FileError),
    Damaged(FileError),
}

pub trait Synced: Resource<Mutability = Mutable> + Stored + Merge + Default + Clone + PartialEq {}

impl<T: Resource<Mutability = Mutable> + Stored + Merge + Default + Clone + PartialEq> Synced for T {}

/// Loads a resource from its file, and saves it whenever it changes. Killed saves are swept from in and below its folder.
pub fn add<T: Synced>(app: &mut App, store: &Store, path: PathBuf) {
    if let Some(folder) = path.parent().map(Path::to_owned) {
        app.add_systems(Startup, move |store: Res<Store>| {
            let (store, folder) = (store.clone(), folder.clone());
            Task::start(Queue::Storage, move || store.storage.sweep(&folder));
        });
    }
    let mut agreed = Agreement { value: T::default(), text: None };
    let mut spare = None;
    let trouble = match find(store, &path) {
        Found::Nothing => None,
        Found::Whole(value, text) => {
            agreed = Agreement { value, text: Some(text) };
            None
        }
        Found::Newer(error) => Some(Err(error)),
        Found::Damaged(error) => Some(rename_damaged(store, error).map(|news| {
            match store.storage.spare_of(&path).map(|spare| find(store, &spare)) {
                Some(Found::Whole(value, _)) => {
                    spare = Some(value);
                    news + " The game goes on from its spare copy."
                }
                _ => news + " What it held is not in the game now. A backup can be brought in, under Save slots.",
            }
        })),
    };
    let is_failing = matches!(trouble, Some(Err(_)));
    if let Some(trouble) = trouble {
        let left = |error| format!("{error}. It is left as it is, and nothing will be saved there.");
        app.world_mut().resource_mut::<Notices>().warn(trouble.unwrap_or_else(left));
    }
    app.insert_resource(spare.unwrap_or_else(|| agreed.value.clone()))
        .insert_resource(SyncedFile {
            store: store.clone(),
            path,
            agreed,
            task_under_way: None,
            next_look: INTERVAL,
            is_failing,
        })
        .add_systems(Last, reconcile::<T>.in_set(Saving).after(bevy::window::ExitSystems));
}

fn find<T: Stored>(store: &Store, path: &Path) -> Found<T> {
    match store.storage.read(path) {
        Err(_) if !store.storage.exists(path) => Found::Nothing,
        Err(error) => Found::Damaged(error),
        Ok(text) => match from_ron(&text) {
            Ok(value) => Found::Whole(value, text),
            Err(cause) if is_newer_text::<T>(&text) => Found::Newer(FileError::new(path, cause)),
            Err(cause) => Found::Damaged(FileError::new(path, cause)),
        },
    }
}

/// Renames a file that cannot be read, to a name that is not taken. Returns the words that tell the player.
fn rename_damaged(store: &Store, damage: FileError) -> Result<String, FileError> {
    let mut names = (1..=MOST_DAMAGED).map(|number| damage.path.with_extension(format!("damaged-{number}.ron")));
    match names.find(|aside| !store.storage.exists(aside)) {
        Some(aside) if store.storage.rename(&damage.path, &aside).is_ok() => {
            // The parser's account of the damage is for whoever would mend the file.
            crate::terminal::complain(&damage);
            let [name, aside] = [&damage.path, &aside].map(|path| path.file_name().unwrap_or_default().display());
            Ok(format!("{name} is damaged, and was renamed {aside}."))
        }
        _ => Err(damage),
    }
}

/// One task at a time; on the way out it waits for the last.
fn reconcile<T: Synced>(
    mut value: ResMut<T>,
    mut file: ResMut<SyncedFile<T>>,
    mut notices: ResMut<Notices>,
    time: Res<Time<Real>>,
    exits: MessageReader<AppExit>,
) {
    let is_leaving = !exits.is_empty();
    file.collect(&mut value, &mut notices, is_leaving);
    let (is_due, is_changed) = (is_leaving || time.elapsed() >= file.next_look, file.agreed.value != *value);
    if file.task_under_way.is_none() && (is_due || (is_changed && !file.is_failing)) {
        let (store, path, agreed, ours) = (file.store.clone(), file.path.clone(), file.agreed.clone(), value.clone());
        file.next_look = time.elapsed() + INTERVAL;
        let task = Task::start(Queue::Storage, move || agree(&store, &path, agreed, ours));
        file.task_under_way = Some((value.clone(), task));
        file.collect(&mut value, &mut notices, is_leaving);
    }
}

/// Takes in what another game has saved since the last agreement, and saves whatever the file then lacks: what this game
/// has changed, or everything if the file has been deleted or damaged.
fn agree<T: Synced>(
    store: &Store,
    path: &Path,
    last: Agreement<T>,
    ours: T,
) -> Result<(Agreement<T>, Option<String>), FileError> {
    let is_changed = ours != last.value;
    let is_as_it_was = || match &last.text {
        Some(text) => store.storage.read(path).is_ok_and(|now| now == *text),
        None => !store.storage.exists(path),
    };
    if !is_changed && is_as_it_was() {
        return Ok((last, None));
    }
    let _turn = store.storage.take_turn(path);
    let (value, news) = match if is_as_it_was() { Found::Nothing } else { find(store, path) } {
        Found::Nothing => (ours, None),
        Found::Whole(theirs, text) => {
            let value = T::merged(&last.value, &ours, &theirs);
            if !is_changed && !value.is_missing_from(&theirs) {
                return Ok((Agreement { value, text: Some(text) }, None));
            }
            (value, None)
        }
        Found::Newer(error) => return Err(error),
        Found::Damaged(error) => {
            (ours, Some(rename_damaged(store, error)? + " Nothing is lost: this game has written it again."))
        }
    };
    let text = to_ron(&value);
    if text.len() as u64 > MAX_BYTES {
        return Err(FileError::new(path, "could not be saved: it has grown too large to be read again"));
    }
    store.storage.write(path, &text)?;
    if let Some(spare) = store.storage.spare_of(path) {
        // The save itself has been made, whatever becomes of this.
        let _ = store.storage.write(&spare, &text);
    }
    Ok((Agreement { value, text: Some(text) }, news))
}

impl<T: Synced> SyncedFile<T> {
    /// Whether changes are reaching the storage. Nothing may be called saved while they are not.
    pub fn is_saving(&self) -> bool {
        !self.is_failing && !matches!(self.store.storage.durability(&self.path), Durability::Refused(_))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether no save is under way or due.
    pub fn is_at_rest(&self, value: &T) -> bool {
        self.task_under_way.is_none() && self.agreed.value == *value
    }

    fn collect(&mut self, value: &mut ResMut<T>, notices: &mut Notices, waits: bool) {
        let Some((sent, task)) = &mut self.task_under_way else { return };
        match if waits { task.finish() } else { task.take() } {
            None => return,
            Some(Ok((agreed, news))) => {
                if **value == *sent {
                    value.set_if_neq(agreed.value.clone());
                } else if agreed.value != *sent {
                    // The game has gone on meanwhile.
                    **value = T::merged(sent, value, &agreed.value);
                }
                news.into_iter().for_each(|news| notices.warn(news));
                (self.agreed, self.is_failing) = (agreed, false);
            }
            Some(Err(error)) if !self.is_failing => {
                notices.warn(error);
                self.is_failing = true;
            }
            Some(Err(_)) => {}
        }
        self.task_under_way = None;
    }
}

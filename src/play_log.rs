//! Keeps a log of each level in the data folder, if the player has asked for that. Nothing is sent anywhere.

use std::path::PathBuf;

use bevy::prelude::*;
use upbeat_files::FileError;
use upbeat_runs::{Kit, LogEntry, PlayLog};

use crate::background::{Queue, Task};
use crate::notices::Notices;
use crate::session::{self, Begun, Ended, Outcome, Session, Spawn};
use crate::states::Tick;
use crate::store::{Settings, Store};
use crate::{dungeon, platformer};

#[derive(Resource, Default)]
struct OpenLog {
    /// The log of the level in play.
    open: Option<(PathBuf, PlayLog)>,
    /// Saves go one at a time, so that an older state of a log never replaces a newer.
    waiting: Vec<(PathBuf, PlayLog)>,
    saving: Option<Task<Result<(), FileError>>>,
    /// The player hears of a failed save once.
    has_failed: bool,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<OpenLog>()
        .add_observer(begin)
        .add_observer(set_out)
        .add_observer(|_: On<Ended>, mut open_log: ResMut<OpenLog>| open_log.close())
        .add_systems(FixedUpdate, follow.in_set(Tick::Judge).before(session::judge))
        .add_systems(Last, save.after(bevy::window::ExitSystems));
}

/// Opens a log for a level that a person is about to play.
fn begin(
    _: On<Begun>,
    session: Res<Session>,
    settings: Res<Settings>,
    store: Res<Store>,
    mut open_log: ResMut<OpenLog>,
) {
    if settings.play_log && session.purpose.is_in_earnest() {
        open_log.open = Some((store.new_log(session.document.mode()), PlayLog::new(&session.document)));
    }
}

fn set_out(_: On<Spawn>, session: Res<Session>, resumed: Option<Res<dungeon::Resumed>>, mut open_log: ResMut<OpenLog>) {
    let Some((_, log)) = &mut open_log.open else { return };
    log.entries.extend((session.run.kit != Kit::default()).then_some(LogEntry::Equipped(session.run.kit)));
    log.entries.extend(resumed.is_some().then_some(LogEntry::Resumed));
}

pub fn record(world: &mut World, entry: LogEntry) {
    world.resource_mut::<OpenLog>().record(entry);
}

impl OpenLog {
    /// All but inputs are saved at once, so that a crash loses at most one life.
    fn record(&mut self, entry: LogEntry) {
        let Some((path, log)) = &mut self.open else { return };
        log.entries.push(entry);
        self.waiting.retain(|waiting| waiting.0 != *path);
        self.waiting.push((path.clone(), log.clone()));
    }

    fn close(&mut self) {
        self.waiting.extend(self.open.take().filter(|(_, log)| !log.entries.is_empty()));
    }
}

fn follow(
    mut outcomes: MessageReader<Outcome>,
    mut open_log: ResMut<OpenLog>,
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
) {
    for outcome in outcomes.read() {
        let Some((_, log)) = &mut open_log.open else { continue };
        match (outcome, &side, &above) {
            (Outcome::Played { .. }, Some(play), _) => log.ran(play.input),
            (Outcome::Played { .. }, _, Some(play)) => log.explored(play.input),
            (Outcome::Died { .. }, Some(play), _) => {
                let cell = play.state.hero.body.feet().cell();
                open_log.record(LogEntry::Died { x: cell.x, y: cell.y.clamp(0, play.stage.level().height() - 1) });
            }
            (Outcome::Died { .. }, _, Some(play)) => {
                let cell = play.dungeon.rooms()[play.state.room].origin + play.state.hero.at.cell();
                open_log.record(LogEntry::Died { x: cell.x, y: cell.y });
            }
            (Outcome::Won, ..) => {
                log.entries.push(LogEntry::Won);
                open_log.close();
            }
            _ => {}
        }
    }
}

/// On the way out it waits for every save.
fn save(
    mut open_log: ResMut<OpenLog>,
    settings: Res<Settings>,
    store: Res<Store>,
    mut notices: ResMut<Notices>,
    exits: MessageReader<AppExit>,
) {
    let is_leaving = !exits.is_empty();
    if is_leaving || !settings.play_log {
        open_log.close();
    }
    loop {
        if let Some(task) = &mut open_log.saving {
            let Some(saved) = (if is_leaving { task.finish() } else { task.take() }) else { return };
            open_log.saving = None;
            if let Some(error) = saved.err().filter(|_| !open_log.has_failed) {
                notices.warn(error);
                open_log.has_failed = true;
            }
        }
        if open_log.waiting.is_empty() {
            return;
        }
        let (store, (path, log)) = (store.clone(), open_log.waiting.remove(0));
        open_log.saving = Some(Task::start(Queue::Storage, move || store.save(&path, &log)));
    }
}

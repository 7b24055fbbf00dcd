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
struct Logbook {
    /// The log of the level in play.
    open: Option<(PathBuf, PlayLog)>,
    /// Saves go one at a time, so that an older state of a log never replaces a newer.
    waiting: Vec<(PathBuf, PlayLog)>,
    saving: Option<Task<Result<(), FileError>>>,
    /// The player hears of a failed save once.
    has_failed: bool,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Logbook>()
        .add_observer(begin)
        .add_observer(set_out)
        .add_observer(|_: On<Ended>, mut logbook: ResMut<Logbook>| logbook.close())
        .add_systems(FixedUpdate, follow.in_set(Tick::Judge).before(session::judge))
        .add_systems(Last, save.after(bevy::window::ExitSystems));
}

/// Opens a log for a level that a person is about to play.
fn begin(
    _: On<Begun>,
    session: Res<Session>,
    settings: Res<Settings>,
    store: Res<Store>,
    mut logbook: ResMut<Logbook>,
) {
    if settings.play_log && session.purpose.is_in_earnest() {
        logbook.open = Some((store.new_log(session.document.mode()), PlayLog::new(&session.document)));
    }
}

fn set_out(_: On<Spawn>, session: Res<Session>, resumed: Option<Res<dungeon::Resumed>>, mut logbook: ResMut<Logbook>) {
    let Some((_, log)) = &mut logbook.open else { return };
    log.entries.extend((session.run.kit != Kit::default()).then_some(LogEntry::Equipped(session.run.kit)));
    log.entries.extend(resumed.is_some().then_some(LogEntry::Resumed));
}

pub fn record(world: &mut World, entry: LogEntry) {
    world.resource_mut::<Logbook>().record(entry);
}

impl Logbook {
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
    mut logbook: ResMut<Logbook>,
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
) {
    for outcome in outcomes.read() {
        let Some((_, log)) = &mut logbook.open else { continue };
        match (outcome, &side, &above) {
            (Outcome::Played { .. }, Some(play), _) => log.ran(play.input),
            (Outcome::Played { .. }, _, Some(play)) => log.explored(play.input),
            (Outcome::Died { .. }, Some(play), _) => {
                let cell = play.state.hero.body.feet().cell();
                logbook.record(LogEntry::Died { x: cell.x, y: cell.y.clamp(0, play.stage.level().height() - 1) });
            }
            (Outcome::Died { .. }, _, Some(play)) => {
                let cell = play.dungeon.rooms()[play.state.room].origin + play.state.hero.at.cell();
                logbook.record(LogEntry::Died { x: cell.x, y: cell.y });
            }
            (Outcome::Won, ..) => {
                log.entries.push(LogEntry::Won);
                logbook.close();
            }
            _ => {}
        }
    }
}

/// On the way out it waits for every save.
fn save(
    mut logbook: ResMut<Logbook>,
    settings: Res<Settings>,
    store: Res<Store>,
    mut notices: ResMut<Notices>,
    exits: MessageReader<AppExit>,
) {
    let is_leaving = !exits.is_empty();
    if is_leaving || !settings.play_log {
        logbook.close();
    }
    loop {
        if let Some(task) = &mut logbook.saving {
            let Some(saved) = (if is_leaving { task.finish() } else { task.take() }) else { return };
            logbook.saving = None;
            if let Some(error) = saved.err().filter(|_| !logbook.has_failed) {
                notices.warn(error);
                logbook.has_failed = true;
            }
        }
        if logbook.waiting.is_empty() {
            return;
        }
        let (store, (path, log)) = (store.clone(), logbook.waiting.remove(0));
        logbook.saving = Some(Task::start(Queue::Storage, move || store.save(&path, &log)));
    }
}

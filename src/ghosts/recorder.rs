//! Records the run in play. A win is replayed in the background, and kept if it is the level's fastest.

use std::sync::Arc;

use bevy::prelude::*;
use upbeat_files::FileError;
use upbeat_levels::Document;
use upbeat_runs::{Ghost, RunRecording};

use super::Rivals;
use crate::background::{Queue, Task};
use crate::notices::Notices;
use crate::session::{Outcome, Session, SettingOut};
use crate::store::Store;
use crate::{dungeon, platformer};

#[derive(Resource, Default)]
pub struct Recorder {
    /// None for a run that could not be replayed from the start: one that is eased or resumed, or that went back by choice.
    recording: Option<RunRecording>,
    /// The win just gone, once it has been replayed.
    pub latest: Option<Arc<Ghost>>,
    finishing: Option<Task<Finished>>,
}

struct Finished {
    ghost: Option<Ghost>,
    saving: Result<(), FileError>,
}

pub fn set_out(_: On<SettingOut>, mut recorder: ResMut<Recorder>) {
    (recorder.recording, recorder.latest) = (None, None);
}

pub fn follow(
    mut outcomes: MessageReader<Outcome>,
    mut recorder: ResMut<Recorder>,
    (session, store): (Res<Session>, Res<Store>),
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
) {
    for outcome in outcomes.read() {
        if matches!(outcome, Outcome::Played { .. }) && session.run.ticks == 1 && session.purpose.is_in_earnest() {
            let level = Document { title: session.document.name(), ..session.document.clone() };
            recorder.recording = Some(RunRecording::new(&level, session.run.kit));
        }
        recorder.recording.take_if(|_| session.run.is_aided || *outcome == Outcome::Died { is_by_choice: true });
        match (outcome, &mut recorder.recording, &side, &above) {
            (Outcome::Played { .. }, Some(recording), Some(play), _) => recording.ran(play.input),
            (Outcome::Played { .. }, Some(recording), _, Some(play)) => recording.explored(play.input),
            (Outcome::Won, ..) => recorder.finish(store.clone()),
            _ => {}
        }
    }
}

impl Recorder {
    fn finish(&mut self, store: Store) {
        let Some(recording) = self.recording.take() else { return };
        self.finishing = Some(Task::start(Queue::Storage, move || {
            let ghost = Ghost::new(recording).ok();
            Finished { saving: ghost.as_ref().map_or(Ok(()), |ghost| store.offer_best_run(ghost)), ghost }
        }));
    }
}

/// On the way out it waits for the save.
pub fn collect(
    mut recorder: ResMut<Recorder>,
    mut rivals: ResMut<Rivals>,
    mut notices: ResMut<Notices>,
    exits: MessageReader<AppExit>,
) {
    let finished =
        recorder.finishing.as_mut().and_then(|task| if exits.is_empty() { task.take() } else { task.finish() });
    let Some(Finished { ghost, saving }) = finished else { return };
    if let Err(error) = saving {
        notices.warn(error);
    }
    let ghost = ghost.map(Arc::new);
    if let Some(ghost) = &ghost {
        rivals.offer_best(ghost.clone());
    }
    // If the next run has begun, this is no longer the latest.
    (recorder.latest, recorder.finishing) = (ghost.filter(|_| recorder.recording.is_none()), None);
}

//! Stores each level that the profile names, and removes one when the profile names it no more.

use std::collections::BTreeSet;

use bevy::prelude::*;
use upbeat_files::FileError;
use upbeat_levels::Fingerprint;

use crate::background::{Queue, Task};
use crate::generation::{Ready, Source};
use crate::notices::Notices;
use crate::session::{Begun, Purpose, Session};
use crate::store::{Profile, Store};

/// What this game has done about the stored levels.
#[derive(Resource, Default)]
pub struct StoredLevels {
    /// Those that the profile named when it was last looked at. A file that this game never saw named is left alone:
    /// it may be another running game's, or that of a profile which could not be read.
    named: BTreeSet<Fingerprint>,
    /// Whether the level in play has been stored.
    has_stored: bool,
    /// One at a time, so that a removal never overtakes a later save of the same level.
    writing: Option<Task<Result<(), FileError>>>,
}

/// A level of the journey or of the day is the player's from its first moment.
pub fn begin(_: On<Begun>, session: Res<Session>, mut profile: ResMut<Profile>, mut keeping: ResMut<StoredLevels>) {
    keeping.has_stored = false;
    match session.purpose {
        Purpose::Journey(stop, m, _) if let Some(journey) = session.journey_mut(&mut profile) => {
            journey.note_entered(stop, m, session.fingerprint);
        }
        Purpose::Daily(day) => profile.note_daily_level(day, session.document.mode(), session.fingerprint),
        _ => {}
    }
}

pub fn keep(
    (session, profile, store): (Option<Res<Session>>, Res<Profile>, Res<Store>),
    (mut keeping, mut notices): (ResMut<StoredLevels>, ResMut<Notices>),
    exits: MessageReader<AppExit>,
) {
    let named = profile.levels();
    let dropped: Vec<_> = keeping.named.difference(&named).copied().collect();
    let in_play = session.filter(|session| named.contains(&session.fingerprint));
    let unstored = in_play.as_ref().filter(|session| !keeping.has_stored && !is_the_stored_copy(session));
    let unstored = unstored.map(|session| (session.fingerprint, session.original.document().clone()));
    (keeping.named, keeping.has_stored) = (named, in_play.is_some());
    let has_work = unstored.is_some() || !dropped.is_empty();
    keeping.collect(has_work, &mut notices);
    if has_work {
        let store = store.clone();
        keeping.writing = Some(Task::start(Queue::Storage, move || {
            dropped.into_iter().for_each(|level| store.storage.remove(&store.entered_level(level)));
            unstored.map_or(Ok(()), |(level, document)| store.save_level(&store.entered_level(level), &document))
        }));
    }
    keeping.collect(!exits.is_empty(), &mut notices);
}

/// Any other level is written over what is stored, which may be damaged.
fn is_the_stored_copy(session: &Session) -> bool {
    matches!((&session.source, &session.original), (Source::Entered(..), Ready::Opened { .. }))
}

impl StoredLevels {
    fn collect(&mut self, must_finish: bool, notices: &mut Notices) {
        let result = self.writing.as_mut().and_then(|task| if must_finish { task.finish() } else { task.take() });
        if let Some(Err(error)) = result {
            notices.warn(error);
        }
    }
}

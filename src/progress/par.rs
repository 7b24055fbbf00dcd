//! Works out a level's par in the background, while it is played.

use bevy::prelude::*;
use upbeat_levels::Fingerprint;
use upbeat_work::FindPar;

use crate::background::Job;
use crate::session::{Begun, Session};

/// The time to beat in the level last begun. A second go need not wait for it.
#[derive(Resource, Default)]
pub struct Par {
    /// None until it has been worked out.
    pub ticks: Option<u32>,
    search: Option<(Fingerprint, Job<u32>)>,
}

pub fn begin(_: On<Begun>, session: Res<Session>, mut par: ResMut<Par>) {
    if par.search.as_ref().is_some_and(|(level, _)| *level != session.fingerprint) {
        *par = Par::default();
    }
    if let Some(proven) = session.proven.clone().filter(|_| session.purpose.is_in_earnest() && par.search.is_none()) {
        par.search = Some((session.fingerprint, Job::compute(FindPar(session.document.clone(), proven))));
    }
}

pub fn collect(mut par: ResMut<Par>) {
    par.ticks = par.search.as_mut().and_then(|(_, job)| job.peek()?.as_ref().ok().copied());
}

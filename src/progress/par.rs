//! Works out a level's par in the background, while it is played.

use bevy::prelude::*;
use upbeat_levels::Fingerprint;
use upbeat_work::FindPar;

use crate::background::Job;
use crate::session::{Begun, Session};

/// The par of the level last begun, which a second go need not wait for.
#[derive(Resource, Default)]
pub struct Reckoning(Option<(Fingerprint, Job<u32>)>);

pub fn begin(_: On<Begun>, session: Res<Session>, mut reckoning: ResMut<Reckoning>) {
    reckoning.0.take_if(|(level, _)| *level != session.fingerprint);
    if let Some(proven) = session.proven.clone().filter(|_| session.purpose.is_in_earnest() && reckoning.0.is_none()) {
        reckoning.0 = Some((session.fingerprint, Job::compute(FindPar(session.document.clone(), proven))));
    }
}

pub fn collect(mut session: ResMut<Session>, mut reckoning: ResMut<Reckoning>) {
    session.par = reckoning.0.as_mut().and_then(|(_, job)| job.peek()?.as_ref().ok().copied());
}

//! Enters a win in the profile.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_evolve::Difficulty;

use super::{Par, Visit};
use crate::dungeon;
use crate::session::{Assessment, Outcome, Purpose, Race, Run, Session};
use crate::store::{Best, Journey, Profile, Record};

/// The win that has just happened, for the result screen.
#[derive(Resource)]
pub struct Tally {
    pub run: Best,
    /// The best before it.
    pub earlier: Option<Best>,
    /// The time of the ghost that was raced.
    pub rival: Option<u32>,
    pub has_opened_bonus: bool,
    /// The player's M before the win, and after, if it counted.
    pub shift: Option<(Difficulty, Difficulty)>,
}

/// The level of the journey that has just been won for the first time, so that the hero walks on from it.
#[derive(Resource)]
pub struct Onward(pub Stop);

impl Best {
    fn of(run: &Run, par: Option<u32>) -> Self {
        Self {
            ticks: run.ticks,
            deaths: run.deaths.len() as u32,
            is_aided: run.is_aided,
            par,
            notes: (run.notes.0 as u32, run.notes.1 as u32),
            has_beaten_par: par.is_some_and(|par| run.ticks <= par),
            has_been_flawless: run.deaths.is_empty(),
            string: run.string,
        }
    }
}

pub fn record(
    mut outcomes: MessageReader<Outcome>,
    (session, delve): (Res<Session>, Option<Res<dungeon::Play>>),
    (par, race, assessment): (Res<Par>, Res<Race>, Res<Assessment>),
    (mut profile, mut visit): (ResMut<Profile>, ResMut<Visit>),
    mut commands: Commands,
) {
    if outcomes.read().filter(|&&outcome| outcome == Outcome::Won).count() == 0 || !session.purpose.is_in_earnest() {
        return;
    }
    let (run, earlier) = (Best::of(&session.run, par.ticks), best_so_far(&session, &profile));
    let is_bonus_open = |profile: &Profile| match (session.purpose, session.journey(profile)) {
        (Purpose::Journey(stop, ..), Some(journey)) => journey.is_open(Stop::new(stop.world, Place::Bonus)),
        _ => false,
    };
    let was_bonus_open = is_bonus_open(&profile);
    visit.finish(&session, &mut profile);
    if let (Purpose::Journey(stop, ..), Some(journey)) = (session.purpose, session.journey_mut(&mut profile)) {
        if !journey.is_won(stop) {
            commands.insert_resource(Onward(stop));
        }
        bank(journey, &session, delve.map_or(session.run.loot.into(), |delve| visit.gain(&delve.state)));
    }
    enter(run, &session, &mut profile);
    let (rival, has_opened_bonus) = (race.time_to_beat(), is_bonus_open(&profile) && !was_bonus_open);
    commands.insert_resource(Tally { run, earlier, rival, has_opened_bonus, shift: assessment.shift });
}

/// A quick win may come before its par does.
pub fn note_par(mut tally: If<ResMut<Tally>>, session: Res<Session>, par: Res<Par>, mut profile: ResMut<Profile>) {
    if tally.run.par != par.ticks {
        tally.run = Best::of(&session.run, par.ticks);
        enter(tally.run, &session, &mut profile);
    }
}

/// `coins` is what the run has found, less what it has spent.
fn bank(journey: &mut Journey, session: &Session, coins: i64) {
    journey.earn(coins);
    journey.ticks = journey.ticks.saturating_add(session.run.ticks.into());
    journey.deaths = journey.deaths.saturating_add(session.run.all_deaths() as u32);
}

fn best_so_far(session: &Session, profile: &Profile) -> Option<Best> {
    match session.purpose {
        Purpose::Journey(stop, ..) => session.journey(profile)?.best(stop),
        Purpose::Daily(day) => profile.dailies.best(day, session.document.mode()),
        _ => profile.bests.get(&session.fingerprint).copied(),
    }
}

/// Every win is also filed under its level, so that it shows if that level is kept.
fn enter(run: Best, session: &Session, profile: &mut Profile) {
    let best = run.with_earlier(best_so_far(session, profile));
    match session.purpose {
        Purpose::Journey(stop, m, _) if let Some(journey) = session.journey_mut(profile) => {
            journey.records.insert(stop, Record { m, level: Some(session.fingerprint), best });
            journey.entered.remove(&stop);
        }
        Purpose::Daily(day) => profile.dailies.set(day, session.document.mode(), best),
        _ => {}
    }
    let filed = run.with_earlier(profile.bests.get(&session.fingerprint).copied());
    profile.bests.insert(session.fingerprint, filed);
}

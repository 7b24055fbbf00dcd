//! Keeps a dungeon's progress in the profile as it is made, and takes it up again at the next visit.

use bevy::prelude::*;
use upbeat_coach::EasedRooms;
use upbeat_dungeon::{State as DungeonState, Status};
use upbeat_levels::Order;
use upbeat_runs::Kit;

use crate::adaptation::{Adaptation, EarlierStruggle};
use crate::dungeon::{Play, Resumed};
use crate::notices::Notices;
use crate::session::{Purpose, Session, SettingOut, Swapped};
use crate::states::Screen;
use crate::store::{HalfDoneRun, Home, Profile, Reason};

/// In play, the clock alone is worth saving once it has run on for this many ticks.
const STALE_TICKS: u32 = 300;

/// This game's part in the run of the dungeon in play. Another running game may be in the same dungeon.
#[derive(Resource, Default)]
pub struct Visit {
    /// What the hero's gold would be if the run had found and spent none.
    gold_without_run: i64,
    /// The run as this game last saved it, or took it up.
    saved: Option<HalfDoneRun>,
    /// How the version in play differs from the dungeon as it was made.
    easing: Option<EasedRooms>,
}

impl Visit {
    /// The half-done run that is in play, if it has got anywhere.
    pub fn run(&self) -> Option<&HalfDoneRun> {
        self.saved.as_ref()
    }

    pub(super) fn gain(&self, state: &DungeonState) -> i64 {
        i64::from(state.gold).saturating_sub(self.gold_without_run)
    }

    /// Sets the stored run aside if another game has played on in it. Says whether that was so.
    fn make_way(&self, home: Home, session: &Session, profile: &mut Profile) -> bool {
        let is_ours = |stored: &HalfDoneRun| self.saved.as_ref().is_some_and(|saved| saved.bookmark == stored.bookmark);
        let is_anothers = profile.saved_run(home, session.fingerprint).is_some_and(|stored| !is_ours(stored));
        if is_anothers {
            profile.set_run_aside(home, session.fingerprint, Reason::Replaced);
        }
        is_anothers
    }

    /// Clears the saved run of a dungeon that has been won.
    pub(super) fn finish(&mut self, session: &Session, profile: &mut Profile) {
        if let Some(home) = home(session) {
            self.make_way(home, session, profile);
            profile.take_run(home, session.fingerprint);
        }
        self.saved = None;
    }
}

/// Where the run of the dungeon in play is saved. A race against a saved run is from the start, and leaves the player's
/// own progress alone.
fn home(session: &Session) -> Option<Home> {
    match session.purpose {
        _ if session.document.dungeon().is_none() || session.original.ghost().is_some() => None,
        Purpose::Journey(stop, m, id) => Some(Home::Journey { id, stop, m }),
        purpose => purpose.is_in_earnest().then_some(Home::List),
    }
}

/// Sets aside the run of the dungeon in play, if it has one.
pub fn give_up(session: &Session, profile: &mut Profile, reason: Reason) {
    if let Some(home) = home(session) {
        profile.set_run_aside(home, session.fingerprint, reason);
    }
}

/// Gives the hero the journey's kit, and any progress that was left in this dungeon.
pub fn set_out(
    how: On<SettingOut>,
    (mut session, mut visit): (ResMut<Session>, ResMut<Visit>),
    (mut profile, mut struggle): (ResMut<Profile>, ResMut<EarlierStruggle>),
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    struggle.0 = None;
    if *how == SettingOut::StartingOver {
        give_up(&session, &mut profile, Reason::StartedOver);
    }
    let kit = session.journey(&profile).map(|journey| journey.kit());
    session.run.kit = kit.unwrap_or(session.run.kit);
    *visit = Visit { gold_without_run: session.run.kit.gold.into(), easing: easing_of(&session), ..default() };
    let stored = home(&session).and_then(|home| profile.saved_run(home, session.fingerprint));
    let Some(underway) = stored.filter(|run| run.level == session.fingerprint) else { return };
    let Some(mut state) = session.document.dungeon().and_then(|dungeon| dungeon.resume(&underway.bookmark)) else {
        return notices.warn("What was saved of this dungeon does not fit it, so it begins afresh.");
    };
    if let Some(eased) = underway.easing.as_ref().and_then(|easing| easing.applied_to(&session.document)) {
        let versions = eased.document.dungeon().zip(session.document.dungeon());
        state = versions.map(|(eased, original)| eased.adopt(original, &state)).unwrap_or(state);
        (session.pacing, session.document) = (eased.document.pacing(None), eased.document);
        (session.proven, visit.easing) = (Some(eased.proven), underway.easing.clone());
    }
    state.gold = kit.map_or(state.gold, |kit| kit.gold);
    (visit.gold_without_run, visit.saved) =
        (i64::from(state.gold).saturating_sub(underway.gain()), Some(underway.clone()));
    session.run.kit = bring_in(session.run.kit, underway.kit, &mut state);
    (session.run.ticks, session.run.loot, session.run.is_aided) =
        (underway.ticks, underway.gold_found, underway.is_aided);
    session.run.deaths = underway.deaths.iter().map(|&along| along.into()).collect();
    commands.insert_resource(Resumed(state));
    struggle.0 = underway.stuck.map(|stuck| (stuck, underway.bookmark.clone()));
    let help = if visit.easing.is_some() { ", and so is the help" } else { "" };
    notices.tell(format!("Welcome back. All that you found and opened is as you left it{help}."));
}

fn easing_of(session: &Session) -> Option<EasedRooms> {
    EasedRooms::between(session.original.document(), &session.document)
}

pub fn note_easing(_: On<Swapped>, session: Res<Session>, mut visit: ResMut<Visit>) {
    visit.easing = easing_of(&session);
}

/// What was bought since the last visit counts too. A charm that has been brought in stays the only one. Returns all
/// that has now been brought.
fn bring_in(mut kit: Kit, earlier: Kit, state: &mut DungeonState) -> Kit {
    if kit.hearts > earlier.hearts {
        state.add_hearts(kit.hearts - earlier.hearts);
    }
    if let Some(charm) = kit.charm.filter(|charm| earlier.charm.is_none() && !state.charms().contains(charm)) {
        state.add_charm(charm);
    }
    kit.charm = earlier.charm.or(kit.charm);
    kit
}

/// A pause saves once, and no more: meanwhile another running game may get further in the same dungeon.
pub fn keep(
    (play, session, screen): (Res<Play>, Res<Session>, Res<State<Screen>>),
    (mut visit, mut profile): (ResMut<Visit>, ResMut<Profile>),
    (mut notices, adaptation): (ResMut<Notices>, Option<Res<Adaptation>>),
    mut was_playing: Local<bool>,
) {
    let is_playing = *screen.get() == Screen::Playing;
    if !std::mem::replace(&mut *was_playing, is_playing) && !is_playing {
        return;
    }
    let (Some(home), Some(original)) = (home(&session), session.original.document().dungeon()) else { return };
    let has_set_out = session.run.loot > 0 || (1..play.dungeon.rooms().len()).any(|room| play.state.has_visited(room));
    let gain = visit.gain(&play.state);
    let has_had_help = visit.easing.is_some() && !session.run.deaths.is_empty();
    if (!has_set_out && !has_had_help && gain == 0) || play.state.status == Status::Won {
        return;
    }
    let bookmark = original.adopt(&play.dungeon, &play.state).bookmark();
    let patience = if is_playing { STALE_TICKS } else { 0 };
    let stuck = adaptation.filter(|_| visit.easing.is_some()).and_then(|adaptation| adaptation.coach.stuck_room());
    let is_current =
        |saved: &HalfDoneRun| saved.bookmark == bookmark && saved.easing == visit.easing && saved.stuck == stuck;
    if visit.run().is_some_and(|saved| is_current(saved) && session.run.ticks.abs_diff(saved.ticks) <= patience) {
        return;
    }
    let is_listed = home == Home::List;
    let underway = HalfDoneRun {
        level: session.fingerprint,
        name: is_listed.then(|| session.name()),
        day: if let Purpose::Daily(day) = session.purpose { Some(day) } else { None },
        request: match session.source.order() {
            Some(Order::Dungeon(request)) if is_listed => Some(request.clone()),
            _ => None,
        },
        bookmark,
        kit: session.run.kit,
        ticks: session.run.ticks,
        deaths: session.run.deaths.iter().map(|&along| along as u16).collect(),
        gold_found: session.run.loot,
        net_gold: (gain != i64::from(session.run.loot)).then_some(gain),
        is_aided: session.run.is_aided,
        easing: visit.easing.clone(),
        stuck,
    };
    if visit.make_way(home, &session, &mut profile) {
        notices.tell("This dungeon had another saved run. The pause menu can bring it back.");
    }
    visit.saved = Some(underway.clone());
    profile.save_run(home, underway);
}

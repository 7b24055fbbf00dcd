//! Keeps a dungeon's progress in the profile as it is made, and takes it up again at the next visit.

use bevy::prelude::*;
use upbeat_dungeon::Status;
use upbeat_levels::{Kit, Order};

use crate::dungeon::Play;
use crate::generation::Source;
use crate::session::{Purpose, Session, SettingOut};
use crate::states::Screen;
use crate::store::{Profile, Underway};
use crate::theme::Notices;

/// Outside the journey, this many dungeons can be half done at once.
const MOST_UNDERWAY: usize = 6;
/// In play, the clock alone is worth saving once it has run on for this many ticks.
const STALE_TICKS: u32 = 300;

/// Gives the hero the journey's kit, and any progress that was left in this dungeon.
pub fn set_out(
    how: On<SettingOut>,
    mut session: ResMut<Session>,
    mut profile: ResMut<Profile>,
    mut notices: ResMut<Notices>,
) {
    let purse = match (session.purpose, &profile.journey) {
        (Purpose::Journey(..), Some(journey)) => {
            session.kit = journey.kit();
            Some(journey.coins)
        }
        _ => None,
    };
    if !is_marked(&session) {
        return;
    }
    if *how == SettingOut::StartingOver {
        return forget(&session, &mut profile);
    }
    let Some(underway) = find(&session, &profile) else { return };
    let Some(mut state) = session.document.dungeon().and_then(|dungeon| dungeon.resume(&underway.bookmark)) else {
        return notices.warn("What was saved of this dungeon does not fit it, so it begins afresh.");
    };
    state.gold = purse.unwrap_or(state.gold);
    session.kit = bring_in(session.kit, underway.kit, &mut state);
    (session.ticks, session.loot, session.is_aided) = (underway.ticks, underway.gold_found, underway.is_aided);
    session.deaths = underway.deaths.iter().map(|&along| along.into()).collect();
    session.resumed = Some(state);
    notices.tell("Welcome back. All that you found and opened is as you left it.");
}

/// What was bought since the last visit counts too. A charm that has been brought in stays the only one. Returns all
/// that has now been brought.
fn bring_in(mut kit: Kit, earlier: Kit, state: &mut upbeat_dungeon::State) -> Kit {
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
    (play, session): (Res<Play>, Res<Session>),
    screen: Res<State<Screen>>,
    mut profile: ResMut<Profile>,
    mut was_playing: Local<bool>,
) {
    let is_playing = *screen.get() == Screen::Playing;
    if !std::mem::replace(&mut *was_playing, is_playing) && !is_playing {
        return;
    }
    let has_set_out = (1..play.dungeon.rooms().len()).any(|room| play.state.has_visited(room));
    let Some(original) = session.original.document().dungeon() else { return };
    if !is_marked(&session) || !has_set_out || play.state.status == Status::Won {
        return;
    }
    let bookmark = original.adopt(&play.dungeon, &play.state).bookmark();
    let patience = if is_playing { STALE_TICKS } else { 0 };
    let is_current = |kept: &Underway| kept.bookmark == bookmark && session.ticks.abs_diff(kept.ticks) <= patience;
    if find(&session, &profile).is_some_and(is_current) {
        return;
    }
    let underway = Underway {
        level: session.fingerprint,
        request: match (session.purpose, &session.source) {
            (Purpose::Free, Source::Order(Order::Dungeon(request))) => Some(request.clone()),
            _ => None,
        },
        bookmark,
        kit: session.kit,
        ticks: session.ticks,
        deaths: session.deaths.iter().map(|&along| along as u16).collect(),
        gold_found: session.loot,
        is_aided: session.is_aided,
    };
    forget(&session, &mut profile);
    let profile = &mut *profile;
    if let (Purpose::Journey(stop, m), Some(journey)) = (session.purpose, &mut profile.journey) {
        journey.underway.insert(stop, (m, underway));
    } else {
        profile.underway.insert(0, underway);
        profile.underway.truncate(MOST_UNDERWAY);
    }
}

pub fn forget(session: &Session, profile: &mut Profile) {
    match (session.purpose, &mut profile.journey) {
        (Purpose::Journey(stop, _), Some(journey)) => _ = journey.underway.remove(&stop),
        _ if is_marked(session) => profile.underway.retain(|underway| underway.level != session.fingerprint),
        _ => {}
    }
}

/// A race against a saved run is from the start, and leaves the player's own progress alone.
fn is_marked(session: &Session) -> bool {
    session.purpose.is_in_earnest() && session.original.ghost().is_none()
}

fn find<'a>(session: &Session, profile: &'a Profile) -> Option<&'a Underway> {
    let is_this = |underway: &&Underway| underway.level == session.fingerprint;
    match (session.purpose, &profile.journey) {
        (Purpose::Journey(stop, _), Some(journey)) => journey.underway.get(&stop).map(|it| &it.1).filter(is_this),
        _ => profile.underway.iter().find(is_this),
    }
}

//! One level being played, in either mode: how it begins, what is recorded, and how it ends.

pub mod clock;
mod events;
pub mod hud;
mod purpose;
mod verdict;

use std::time::Duration;

use bevy::platform::time::Instant;
use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Document, Fingerprint, Ghost, Kit, Pacing, Proven, Replay};

pub use events::{Begun, Ended, GoingBack, Outcome, SettingOut, Spawn, Swap, Swapped};
pub use purpose::{Purpose, daily_level, journey_level};
pub use verdict::judge;

use crate::generation::{Ready, Source};
use crate::notices::Notices;
use crate::states::{Frame, OfLevel, Screen, Tick};
use crate::store::{Journey, Profile};
use crate::theme::Effects;

/// So many of the things that had to be assumed to open a level are told.
const MOST_NOTES: usize = 2;

#[derive(Resource)]
pub struct Session {
    pub purpose: Purpose,
    pub source: Source,
    /// The level before any easing, its fingerprint, and its pacing.
    pub original: Ready,
    pub fingerprint: Fingerprint,
    pub first_pacing: Pacing,
    /// The level as it is played now, eased or not.
    pub document: Document,
    pub proven: Option<Proven>,
    pub pacing: Pacing,
    /// What the hero sets out with.
    pub kit: Kit,
    /// Where an earlier visit left off, until the dungeon takes it up.
    pub resumed: Option<upbeat_dungeon::State>,
    /// The ghost that is being raced, and its final time.
    pub rival: Option<(Replay, u32)>,
    /// Where each death of this run happened, in the measure of `pacing`.
    pub deaths: Vec<f64>,
    /// Deaths in the runs that were given up, to start over.
    earlier_deaths: usize,
    pub ticks: u32,
    /// The time to beat, once it has been worked out.
    pub par: Option<u32>,
    /// Whether the player has needed help in this level, given or not.
    pub has_struggled: bool,
    /// What the estimate of skill adds to the count of deaths: see [`Coach::adjustment`](upbeat_levels::Coach::adjustment).
    pub deaths_adjustment: f64,
    /// Whether a ghost has the hero's place for a moment. Nothing that it does counts.
    pub is_demonstrating: bool,
    /// Whether any of this run was played in an eased version.
    pub is_aided: bool,
    /// Whether this run has been won.
    pub is_won: bool,
    /// What the win made of the player's difficulty: the M before it, and after.
    pub shift: Option<(Difficulty, Difficulty)>,
    /// How long the level took to put in the world.
    pub spawning: Duration,
    /// The coins gathered here; and, once it is won, those that there were.
    pub loot: u32,
    pub all_loot: u32,
    /// The notes taken, or a dungeon's secrets found, and those that the level has.
    pub notes: (usize, usize),
    /// Where the hero is, in pixels.
    pub hero: IVec2,
    /// How far along the hero is, in the measure of `pacing`.
    pub along: f64,
    /// What the hero is seen to be doing.
    pub pose: &'static str,
}

/// The level that the loading screen waits for.
#[derive(Resource)]
pub struct Wanted {
    pub source: Source,
    pub purpose: Purpose,
    /// Where the player goes if it cannot be had, or they will not wait.
    pub way_back: Screen,
}

pub fn plugin(app: &mut App) {
    let in_a_level = resource_exists::<Session>.and_then(in_state(Screen::Playing).or_else(in_state(Screen::Title)));
    app.add_message::<Outcome>()
        .add_systems(FixedUpdate, judge.in_set(Tick::Judge).run_if(resource_exists::<Session>))
        .add_systems(Update, verdict::prepare_next.in_set(Frame::Work).run_if(in_a_level));
}

impl Session {
    /// The level with the next seed, if this is one of an endless run of them.
    pub fn next(&self, m: Difficulty) -> Option<Source> {
        let (Some(order), Purpose::Free | Purpose::Backdrop) = (self.source.order(), self.purpose) else {
            return None;
        };
        Some(Source::Order(order.clone().with(order.seed().wrapping_add(1), m)))
    }

    /// A few words that say which level this is.
    pub fn name(&self) -> String {
        match self.purpose {
            Purpose::Journey(stop, ..) => format!("World {stop}"),
            _ => self.document.name().unwrap_or_default(),
        }
    }

    /// The saved run that plays the level, if one does.
    pub fn script(&self) -> Option<&Ghost> {
        self.original.ghost().filter(|_| self.purpose.plays_itself())
    }

    /// The journey that this is a level of.
    pub fn journey<'a>(&self, profile: &'a Profile) -> Option<&'a Journey> {
        if let Purpose::Journey(.., id) = self.purpose { profile.journey_by(id) } else { None }
    }

    pub fn journey_mut<'a>(&self, profile: &'a mut Profile) -> Option<&'a mut Journey> {
        if let Purpose::Journey(.., id) = self.purpose { profile.journey_by_mut(id) } else { None }
    }

    /// Whether the version being played is an eased one.
    pub fn is_eased(&self) -> bool {
        self.document != *self.original.document()
    }

    /// Deaths in this level, in this run and before it.
    pub fn all_deaths(&self) -> usize {
        self.earlier_deaths + self.deaths.len()
    }
}

/// A condition for systems that must not mistake a ghost's demonstration for the player's own play.
pub fn is_demonstrating(session: Option<Res<Session>>) -> bool {
    session.is_some_and(|session| session.is_demonstrating)
}

/// Goes to the loading screen, and from there into a level.
pub fn request(world: &mut World, source: Source, purpose: Purpose) {
    let ends_a_level = world.get_resource::<Session>().is_some_and(|session| session.purpose != Purpose::Backdrop);
    let way_back = match (**world.resource::<State<Screen>>(), world.get_resource::<Wanted>()) {
        _ if ends_a_level || purpose != Purpose::Free => purpose.way_out().0,
        (Screen::Loading, Some(earlier)) => earlier.way_back,
        (Screen::Question, _) => purpose.way_out().0,
        (screen, _) => screen,
    };
    world.insert_resource(Wanted { source, purpose, way_back });
    world.resource_mut::<NextState<Screen>>().set(Screen::Loading);
}

/// Replaces whatever is being played.
pub fn begin(world: &mut World, ready: Ready, source: Source, purpose: Purpose) {
    begin_from(world, ready, source, purpose, None);
}

/// The same, and a dungeon may begin in a state other than its first.
pub fn begin_from(
    world: &mut World,
    mut ready: Ready,
    source: Source,
    purpose: Purpose,
    resumed: Option<upbeat_dungeon::State>,
) {
    let start = Instant::now();
    end(world);
    if let Ready::Opened { notes, .. } = &mut ready {
        notes.truncate(MOST_NOTES);
        world.resource_mut::<Notices>().about_file(std::mem::take(notes));
    }
    let (document, pacing) = (ready.document().clone(), ready.document().pacing(None));
    world.insert_resource(Session {
        purpose,
        source,
        fingerprint: document.fingerprint(),
        first_pacing: pacing.clone(),
        document,
        proven: ready.proven().cloned(),
        pacing,
        // A race is fair if both set out alike.
        kit: ready.ghost().map(Ghost::kit).unwrap_or_default(),
        original: ready,
        resumed,
        rival: None,
        deaths: Vec::new(),
        earlier_deaths: 0,
        ticks: 0,
        par: None,
        has_struggled: false,
        deaths_adjustment: 0.0,
        is_demonstrating: false,
        is_aided: false,
        is_won: false,
        shift: None,
        spawning: Duration::ZERO,
        loot: 0,
        all_loot: 0,
        notes: (0, 0),
        hero: IVec2::ZERO,
        along: 0.0,
        pose: "idle",
    });
    announce(world, Begun);
    set_out(world, SettingOut::Arriving);
    world.resource_mut::<Session>().spawning = start.elapsed();
}

/// Plays the level again, as it was made.
pub fn play_again(world: &mut World) {
    let Session { original, source, purpose, .. } = world.resource::<Session>();
    begin(world, original.clone(), source.clone(), *purpose);
    world.resource_mut::<NextState<Screen>>().set(Screen::Playing);
}

/// Begins a fresh run of the version that is being played.
pub fn start_over(world: &mut World) {
    let session = world.resource_mut::<Session>().into_inner();
    session.earlier_deaths += std::mem::take(&mut session.deaths).len();
    (session.ticks, session.loot, session.rival, session.is_won) = (0, 0, None, false);
    session.is_aided = session.is_eased();
    set_out(world, SettingOut::StartingOver);
}

fn set_out(world: &mut World, how: SettingOut) {
    clear(world);
    announce(world, how);
    announce(world, Spawn);
}

/// Puts another version of the level in its place, keeping the player's progress.
pub fn swap(world: &mut World, document: Document, proven: Option<Proven>, swap: Swap) {
    let mut session = world.resource_mut::<Session>();
    (session.pacing, session.document, session.proven) = (document.pacing(None), document, proven);
    session.is_aided = true;
    announce(world, Swapped(swap));
}

pub fn end(world: &mut World) {
    clear(world);
    world.remove_resource::<Session>();
    announce(world, Ended);
}

/// Returns once every observer has answered.
fn announce<'a>(world: &mut World, event: impl Event<Trigger<'a>: Default>) {
    world.trigger(event);
    world.flush();
}

/// Takes the level's entities and effects out of the world.
pub fn clear(world: &mut World) {
    let entities: Vec<_> = world.query_filtered::<Entity, With<OfLevel>>().iter(world).collect();
    for entity in entities {
        world.despawn(entity);
    }
    world.resource_mut::<Effects>().clear();
}

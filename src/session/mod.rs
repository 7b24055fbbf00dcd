//! The level in play, in either mode: how it begins, is swapped for an easier version, and ends.

mod assessment;
pub mod clock;
mod events;
mod hero_status;
pub mod hud;
pub mod life_cycle;
mod purpose;
mod race;
mod run;

use std::time::Duration;

pub use assessment::{Assessment, judge};
use bevy::platform::time::Instant;
use bevy::prelude::*;
pub use events::{Begun, Ended, GoingBack, Outcome, SettingOut, Spawn, Swap, Swapped};
pub use hero_status::HeroStatus;
pub use life_cycle::{Demonstrating, is_demonstrating};
pub use purpose::{Purpose, daily_level, journey_level};
pub use race::Race;
pub use run::Run;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Document, Fingerprint, Pacing, Proven};
use upbeat_runs::Ghost;

use crate::generation::{Ready, Source};
use crate::notices::Notices;
use crate::states::{Frame, OfLevel, Screen, Tick};
use crate::store::{Journey, Profile};
use crate::theme::Effects;

/// So many of the things that had to be assumed to open a level are told.
const MOST_NOTES: usize = 2;

/// Which level is in play, and why.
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
    pub run: Run,
}

/// How long the last level took to put in the world.
#[derive(Resource, Default)]
pub struct SpawnTime(pub Duration);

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
        .init_resource::<Assessment>()
        .init_resource::<HeroStatus>()
        .init_resource::<Race>()
        .init_resource::<SpawnTime>()
        .add_systems(FixedUpdate, judge.in_set(Tick::Judge).run_if(resource_exists::<Session>))
        .add_systems(Update, assessment::prepare_next.in_set(Frame::Work).run_if(in_a_level));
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
pub fn begin(world: &mut World, mut ready: Ready, source: Source, purpose: Purpose) {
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
        run: Run::new(ready.ghost().map(Ghost::kit).unwrap_or_default()),
        original: ready,
    });
    world.insert_resource(Assessment::default());
    world.insert_resource(HeroStatus::default());
    announce(world, Begun);
    set_out(world, SettingOut::Arriving);
    world.insert_resource(SpawnTime(start.elapsed()));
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
    session.run = session.run.next(session.is_eased());
    set_out(world, SettingOut::StartingOver);
}

fn set_out(world: &mut World, how: SettingOut) {
    clear(world);
    world.insert_resource(Race::default());
    announce(world, how);
    announce(world, Spawn);
}

/// Puts another version of the level in its place, keeping the player's progress.
pub fn swap(world: &mut World, document: Document, proven: Option<Proven>, swap: Swap) {
    let mut session = world.resource_mut::<Session>();
    (session.pacing, session.document, session.proven) = (document.pacing(None), document, proven);
    session.run.is_aided = true;
    announce(world, Swapped(swap));
}

pub fn end(world: &mut World) {
    clear(world);
    world.remove_resource::<Session>();
    world.remove_resource::<Demonstrating>();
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

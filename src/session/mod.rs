//! One level being played, in either mode: how it begins, what is recorded, and how it ends.

mod events;
pub mod hud;

use std::time::{Duration, Instant};

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Document, Estimate, Mode, Pacing, Proven};

pub use events::{Begun, Ended, Outcome, Spawn, Swap, Swapped};

use crate::generation::{LevelMaker, Ready, Source};
use crate::states::{Frame, OfLevel, Screen, Tick};
use crate::store::{Journey, Profile};
use crate::terminal::complain;
use crate::theme::{Effects, Notices};

/// Why a level is being played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The player chose it.
    Free,
    /// It is this level of the journey.
    Journey(u32),
    /// It plays itself behind the title.
    Backdrop,
    /// `--autoplay`.
    Autoplay,
    /// The designer is trying it, in this form.
    Trial(upbeat_platformer::Form),
}

#[derive(Resource)]
pub struct Session {
    pub purpose: Purpose,
    pub source: Source,
    /// The level as it is played now, eased or not.
    pub document: Document,
    pub proven: Option<Proven>,
    pub pacing: Pacing,
    /// The M and the pacing before any easing.
    pub first_m: Option<Difficulty>,
    pub first_pacing: Pacing,
    /// Where each death happened, in the measure of `pacing`.
    pub deaths: Vec<f64>,
    pub ticks: u32,
    /// Whether the player has needed help in this level, given or not.
    pub has_struggled: bool,
    /// How long the level took to put in the world.
    pub spawning: Duration,
    /// Coins, or gold.
    pub loot: u32,
    /// The notes taken, and those that the level has.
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
pub struct Wanted(pub Source, pub Purpose);

pub fn plugin(app: &mut App) {
    let in_a_level = resource_exists::<Session>.and_then(in_state(Screen::Playing).or_else(in_state(Screen::Title)));
    app.add_message::<Outcome>()
        .add_systems(FixedUpdate, judge.in_set(Tick::Judge).run_if(resource_exists::<Session>))
        .add_systems(Update, prepare_next.in_set(Frame::Work).run_if(in_a_level));
}

impl Purpose {
    /// Whether the proof plays, rather than a person.
    pub fn plays_itself(self) -> bool {
        matches!(self, Self::Backdrop | Self::Autoplay)
    }

    /// Whether a player plays it for its own sake, so that it adapts, and says something of their skill.
    pub fn is_in_earnest(self) -> bool {
        matches!(self, Self::Free | Self::Journey(_))
    }
}

impl Session {
    /// The level that follows this one: the next seed or the journey's next, at the player's M.
    pub fn next(&self, profile: &Profile) -> Option<Source> {
        let Source::Order(order) = &self.source else { return None };
        Some(Source::Order(match (self.purpose, profile.journey) {
            (Purpose::Journey(level), Some(journey)) => {
                let next = level.saturating_add(1);
                journey.order(next, profile.m(Journey::mode(next)))
            }
            (Purpose::Backdrop, _) => order.clone().with(order.seed().wrapping_add(1), order.m()),
            _ => order.clone().with(order.seed().wrapping_add(1), profile.m(order.mode())),
        }))
    }

    /// A few words that say which level this is, and the M that it was made for.
    pub fn name(&self) -> String {
        let has_own_title = self.document.title.is_some();
        match self.first_m.filter(|_| !has_own_title && self.document.order().is_some()) {
            Some(m) => format!("{}  ·  M {m}", self.title()),
            None => self.title(),
        }
    }

    /// The same, without the M.
    pub fn title(&self) -> String {
        match (self.purpose, &self.document.title, self.document.order()) {
            (Purpose::Journey(level), ..) => format!("World {}", Journey::name(level)),
            (_, Some(title), _) => upbeat_levels::file::printable(title),
            (_, None, Some(order)) => format!("Seed {}", order.seed()),
            (_, None, None) => String::new(),
        }
    }

    /// What winning now would make of the estimate of skill. Only a level made at that estimate says anything of it.
    fn verdict(&self, profile: &Profile) -> Option<(Mode, Estimate)> {
        let Source::Order(order) = &self.source else { return None };
        let estimate = profile.estimate(order.mode());
        (self.purpose.is_in_earnest() && order.m() == estimate.m && !profile.locked)
            .then(|| (order.mode(), estimate.after(self.deaths.len(), self.has_struggled)))
    }
}

/// Goes to the loading screen, and from there into a level.
pub fn request(world: &mut World, source: Source, purpose: Purpose) {
    world.insert_resource(Wanted(source, purpose));
    world.resource_mut::<NextState<Screen>>().set(Screen::Loading);
}

/// Replaces whatever is being played.
pub fn begin(world: &mut World, ready: Ready, source: Source, purpose: Purpose) {
    let start = Instant::now();
    end(world);
    let (document, proven) = match ready {
        Ready::Generated(made) => (made.document, Some(made.proven)),
        Ready::Opened { document, proven, notes } => {
            notes.iter().take(2).for_each(|note| world.resource_mut::<Notices>().post(note));
            (document, proven)
        }
    };
    let (pacing, (deaths, hero, along)) = (document.pacing(None), default());
    world.insert_resource(Session {
        purpose,
        source,
        first_m: document.m(),
        document,
        proven,
        first_pacing: pacing.clone(),
        pacing,
        deaths,
        ticks: 0,
        has_struggled: false,
        spawning: Duration::ZERO,
        loot: 0,
        notes: (0, 0),
        hero,
        along,
        pose: "idle",
    });
    announce(world, Begun);
    spawn(world);
    world.resource_mut::<Session>().spawning = start.elapsed();
}

/// Puts the session's level in the world, from its start.
pub fn spawn(world: &mut World) {
    clear(world);
    announce(world, Spawn);
}

/// Puts another version of the level in its place, keeping the player's progress.
pub fn swap(world: &mut World, document: Document, proven: Option<Proven>, swap: Swap) {
    let mut session = world.resource_mut::<Session>();
    (session.pacing, session.document, session.proven) = (document.pacing(None), document, proven);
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

pub fn judge(
    mut outcomes: MessageReader<Outcome>,
    mut session: ResMut<Session>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    for &outcome in outcomes.read() {
        match (outcome, session.purpose) {
            (Outcome::Played { .. } | Outcome::Respawned, _) => {}
            (_, Purpose::Backdrop) => commands.queue(end),
            (Outcome::Won, Purpose::Autoplay) => _ = commands.write_message(AppExit::Success),
            (_, Purpose::Autoplay) => {
                complain("the proof did not win");
                commands.write_message(AppExit::from_code(1));
            }
            (Outcome::Died { .. }, _) => {
                let along = session.along;
                session.deaths.push(along);
            }
            (Outcome::Won, Purpose::Trial(_)) => screen.set(Screen::Editor),
            (Outcome::Won, purpose) => {
                if let Some((mode, estimate)) = session.verdict(&profile) {
                    profile.learn(mode, estimate);
                }
                if let (Purpose::Journey(level), Some(journey)) = (purpose, &mut profile.journey) {
                    journey.won = journey.won.max(level.saturating_add(1));
                }
                screen.set(Screen::Result);
            }
            (Outcome::Stalled, _) => {}
        }
    }
}

/// The next level evolves while this one is played, at the M that a win now would lead to.
fn prepare_next(session: Res<Session>, profile: Res<Profile>, mut maker: ResMut<LevelMaker>) {
    let mut expected = profile.clone();
    if let Some((mode, estimate)) = session.verdict(&profile) {
        expected.learn(mode, estimate);
    }
    if let Some(next) = session.next(&expected).filter(|_| session.purpose != Purpose::Autoplay) {
        maker.prepare(&next);
    }
}

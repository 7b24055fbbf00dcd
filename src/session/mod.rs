//! One level being played, in either mode: how it begins, what is recorded, and how it ends.

mod journey;

use std::time::{Duration, Instant};

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Content, Document, Estimate, Mode, Pacing, Proven};

pub use journey::{Journey, WORLD};

use crate::adaptation::Adaptation;
use crate::generation::{Forge, Ready, Source};
use crate::launch::complain;
use crate::screens::Screen;
use crate::store::Profile;
use crate::theme::{Effects, Notices};
use crate::{Frame, Tick, dungeon, platformer, play_log};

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
    /// How long the level took to put in the world.
    pub spawning: Duration,
    /// Coins, or gold.
    pub loot: u32,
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

/// Marks an entity that goes when its level does.
#[derive(Component, Clone, Copy, Default)]
pub struct OfLevel;

/// What a mode tells the rest of the game. A place is a column, or a room.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// One tick: where, whether that place is now behind the player, and whether any button was down.
    Played {
        place: usize,
        passes: bool,
        trying: bool,
    },
    Died {
        place: usize,
    },
    /// The hero is back after a death.
    Respawned,
    /// The level is won, and the cheering is over.
    Won,
    /// A proof ran out without a win.
    Stalled,
}

/// When another version of the level takes its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swap {
    /// The hero goes back to the checkpoint or the last safe room.
    Respawning,
    /// The hero stays where it is, and play goes on.
    InPlace,
}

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
    fn verdict(&self, profile: &Profile, adaptation: &Adaptation) -> Option<(Mode, Estimate)> {
        let Source::Order(order) = &self.source else { return None };
        let estimate = profile.estimate(order.mode());
        (order.m() == estimate.m && !profile.locked)
            .then(|| (order.mode(), estimate.after(self.deaths.len(), adaptation.coach.has_struggled())))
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
    if matches!(purpose, Purpose::Free | Purpose::Journey(_)) {
        world.insert_resource(Adaptation::new(&document, proven.as_ref()));
        play_log::begin(world, &document);
    }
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
        spawning: Duration::ZERO,
        loot: 0,
        hero,
        along,
        pose: "idle",
    });
    spawn(world);
    world.resource_mut::<Session>().spawning = start.elapsed();
}

/// Puts the session's level in the world, from its start.
pub fn spawn(world: &mut World) {
    clear(world);
    let session = world.resource::<Session>();
    match (session.proven.clone(), session.document.content.clone(), session.purpose.plays_itself()) {
        (Some(Proven::Platformer(proven)), _, replay) => platformer::spawn_proven(world, &proven, replay),
        (Some(Proven::Dungeon(proven)), _, replay) => dungeon::spawn_proven(world, &proven, replay),
        (None, Content::Platformer { level, .. }, _) => platformer::spawn_unproven(world, level),
        (None, Content::Dungeon { level, .. }, _) => dungeon::spawn_unproven(world, level),
    }
}

/// Puts another version of the level in its place, keeping the player's progress.
pub fn swap(world: &mut World, document: Document, proven: Option<Proven>, swap: Swap) {
    let (side, above) = (world.remove_resource::<platformer::Play>(), world.remove_resource::<dungeon::Play>());
    let mut session = world.resource_mut::<Session>();
    (session.pacing, session.document, session.proven) = (document.pacing(None), document, proven);
    if let Some(before) = side {
        clear(world);
        platformer::carry_on(world, &before, swap);
    } else if let Some(before) = above {
        match swap {
            Swap::InPlace => dungeon::swap_in_place(world, before),
            Swap::Respawning => {
                spawn(world);
                dungeon::carry_on(world, &before);
            }
        }
    }
}

pub fn end(world: &mut World) {
    clear(world);
    play_log::end(world);
    world.remove_resource::<Session>();
    world.remove_resource::<Adaptation>();
}

fn clear(world: &mut World) {
    let entities: Vec<_> = world.query_filtered::<Entity, With<OfLevel>>().iter(world).collect();
    for entity in entities {
        world.despawn(entity);
    }
    platformer::clear(world);
    dungeon::clear(world);
    world.resource_mut::<Effects>().clear();
}

pub fn judge(
    mut outcomes: MessageReader<Outcome>,
    mut session: ResMut<Session>,
    adaptation: Option<Res<Adaptation>>,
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
                if let Some((mode, estimate)) =
                    adaptation.as_ref().and_then(|adaptation| session.verdict(&profile, adaptation))
                {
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
fn prepare_next(
    session: Res<Session>,
    adaptation: Option<Res<Adaptation>>,
    profile: Res<Profile>,
    mut forge: ResMut<Forge>,
) {
    let mut expected = profile.clone();
    adaptation
        .and_then(|adaptation| session.verdict(&profile, &adaptation))
        .into_iter()
        .for_each(|(mode, estimate)| expected.learn(mode, estimate));
    if let Some(next) = session.next(&expected).filter(|_| session.purpose != Purpose::Autoplay) {
        forge.prepare(&next);
    }
}

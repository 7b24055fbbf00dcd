//! One level being played, in either mode: how it begins, what is recorded, and how it ends.

use bevy::prelude::*;
use upbeat_levels::{Content, Document, Pacing, Proven};

use crate::generation::{Forge, Ready, Source};
use crate::screens::Screen;
use crate::store::Profile;
use crate::theme::{Effects, Notices};
use crate::{Frame, Tick, dungeon, platformer};

/// Why a level is being played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The player chose it.
    Free,
    /// It plays itself behind the title.
    Backdrop,
    /// `--autoplay`.
    Autoplay,
}

#[derive(Resource)]
pub struct Session {
    pub purpose: Purpose,
    pub source: Source,
    pub document: Document,
    pub proven: Option<Proven>,
    pub pacing: Pacing,
    /// Where each death happened, in the measure of `pacing`.
    pub deaths: Vec<f64>,
    pub ticks: u32,
    /// Coins, or gold.
    pub loot: u32,
    /// Where the hero is, in pixels.
    pub hero: IVec2,
    /// What the hero is seen to be doing.
    pub pose: &'static str,
}

/// The level that the loading screen waits for.
#[derive(Resource)]
pub struct Wanted(pub Source, pub Purpose);

/// Marks an entity that goes when its level does.
#[derive(Component, Clone, Copy, Default)]
pub struct OfLevel;

/// What a mode tells the session.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The hero died here, in the measure of the level's pacing.
    Died(f64),
    /// The level is won, and the cheering is over.
    Won,
    /// A proof ran out without a win.
    Stalled,
}

pub fn plugin(app: &mut App) {
    app.add_message::<Outcome>()
        .add_systems(FixedUpdate, judge.in_set(Tick::Judge).run_if(resource_exists::<Session>))
        .add_systems(
            Update,
            prepare_next
                .in_set(Frame::Work)
                .run_if(resource_exists::<Session>.and_then(not(in_state(Screen::Loading)))),
        );
}

impl Purpose {
    /// Whether the proof plays, rather than a person.
    pub fn plays_itself(self) -> bool {
        matches!(self, Self::Backdrop | Self::Autoplay)
    }
}

impl Session {
    /// The level that follows this one: the next seed, at the player's M.
    pub fn next(&self, profile: &Profile) -> Option<Source> {
        let Source::Order(order) = &self.source else { return None };
        Some(Source::Order(order.clone().with(order.seed().wrapping_add(1), profile.m(order.mode()))))
    }

    /// A few words that say which level this is.
    pub fn name(&self) -> String {
        match (&self.document.title, self.document.order()) {
            (Some(title), _) => upbeat_levels::file::printable(title),
            (None, Some(order)) => format!("Seed {}  ·  M {}", order.seed(), order.m()),
            (None, None) => String::new(),
        }
    }
}

/// Goes to the loading screen, and from there into a level.
pub fn request(world: &mut World, source: Source, purpose: Purpose) {
    world.insert_resource(Wanted(source, purpose));
    world.resource_mut::<NextState<Screen>>().set(Screen::Loading);
}

/// Replaces whatever is being played.
pub fn begin(world: &mut World, ready: Ready, source: Source, purpose: Purpose) {
    end(world);
    let (document, proven) = match ready {
        Ready::Generated(made) => (made.document, Some(made.proven)),
        Ready::Opened { document, proven, notes } => {
            notes.iter().take(2).for_each(|note| world.resource_mut::<Notices>().post(note));
            (document, proven)
        }
    };
    let pacing = document.pacing(None);
    let (deaths, hero) = default();
    world.insert_resource(Session {
        purpose,
        source,
        document,
        proven,
        pacing,
        deaths,
        ticks: 0,
        loot: 0,
        hero,
        pose: "idle",
    });
    spawn(world);
}

/// Puts the session's level in the world, from its start.
pub fn spawn(world: &mut World) {
    clear(world);
    let session = world.resource::<Session>();
    match (session.proven.clone(), session.document.content.clone(), session.purpose.plays_itself()) {
        (Some(Proven::Platformer(proven)), _, replay) => platformer::spawn_proven(world, &proven, replay),
        (Some(Proven::Dungeon(proven)), _, replay) => dungeon::spawn_proven(world, &proven, replay),
        (None, Content::Dungeon { level, .. }, _) => dungeon::spawn_unproven(world, level),
        (None, Content::Platformer { level, .. }, _) => platformer::spawn_unproven(world, level),
    }
}

pub fn end(world: &mut World) {
    clear(world);
    world.remove_resource::<Session>();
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

fn judge(
    mut outcomes: MessageReader<Outcome>,
    mut session: ResMut<Session>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    for &outcome in outcomes.read() {
        match (outcome, session.purpose) {
            (_, Purpose::Backdrop) => commands.queue(end),
            (Outcome::Won, Purpose::Autoplay) => _ = commands.write_message(AppExit::Success),
            (_, Purpose::Autoplay) => {
                eprintln!("error: the proof did not win");
                commands.write_message(AppExit::from_code(1));
            }
            (Outcome::Died(place), _) => session.deaths.push(place),
            (Outcome::Won, _) => screen.set(Screen::Result),
            (Outcome::Stalled, _) => {}
        }
    }
}

/// The next level evolves while this one is played.
fn prepare_next(session: Res<Session>, profile: Res<Profile>, mut forge: ResMut<Forge>) {
    if let Some(next) = session.next(&profile).filter(|_| session.purpose != Purpose::Autoplay) {
        forge.prepare(&next);
    }
}

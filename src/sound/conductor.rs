//! Chooses the tune and how many of its layers play, and tells the mixer where the game is in its bar.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_dungeon::Monster;
use upbeat_evolve::{Dice, Tempo};
use upbeat_levels::{Content, Document};

use super::Sound;
use super::beat::Moment;
use super::music::{LAYERS, Piece, Score, Tune};
use crate::session::life_cycle::ModePlay;
use crate::session::{Purpose, Session};
use crate::states::{Screen, TICKS_A_SECOND};
use crate::store::Settings;
use crate::{dungeon, platformer};

/// How far ahead of its first hazard a platformer group is heard coming, in places.
const UPBEAT: f64 = 6.0;

/// The piece of a screen that has its own. Any other plays the level's, or with no level the menu's.
fn piece_of(screen: Screen) -> Option<Piece> {
    match screen {
        Screen::Journey | Screen::Camp | Screen::Shop | Screen::Collection | Screen::Story | Screen::Backup => {
            Some(Piece::Map)
        }
        Screen::Ending => Some(Piece::Ending),
        _ => None,
    }
}

/// What should be heard.
struct WantedSound {
    tune: Tune,
    layers: usize,
    /// The tempo of a level that has a beat.
    tempo: Option<Tempo>,
    /// Its tick, where anything at hand keeps that beat.
    tick: Option<u32>,
}

/// The level in play, if there is one.
#[derive(SystemParam)]
pub struct InPlay<'w> {
    session: Option<Res<'w, Session>>,
    side: Option<Res<'w, platformer::Play>>,
    above: Option<Res<'w, dungeon::Play>>,
}

pub fn conduct(
    sound: Res<Sound>,
    (screen, level, settings): (Res<State<Screen>>, InPlay, Res<Settings>),
    (real, game): (Res<Time<Real>>, Res<Time<Virtual>>),
    fixed: Res<Time<Fixed>>,
    mut score: Local<Option<Arc<Score>>>,
    mut last: Local<Option<Moment>>,
) {
    let screen = *screen.get();
    if screen == Screen::Loading {
        return;
    }
    let own = piece_of(screen).map(WantedSound::as_written);
    let wanted = own.or_else(|| level.wanted(screen)).unwrap_or(WantedSound::as_written(Piece::Menu));
    if score.as_ref().is_none_or(|score| score.tune != wanted.tune) {
        (*score, *last) = (Some(Arc::new(Score::arrange(wanted.tune))), None);
    }
    let ticks_a_second = TICKS_A_SECOND * game.relative_speed_f64();
    let mut desk = sound.0.desk();
    (desk.score, desk.layers) = (score.clone(), wanted.layers);
    desk.beats_a_second = wanted.tempo.map(|tempo| ticks_a_second / f64::from(tempo.ticks(1)));
    let Some((tempo, tick)) = wanted.tempo.zip(wanted.tick) else {
        (desk.reading, *last) = (None, None);
        return;
    };
    // While the tick stands still, as in a pause, the music goes on by itself.
    if last.is_none_or(|last| last.tick != tick) {
        let (overstep, seconds) = (fixed.overstep_fraction_f64(), real.elapsed_secs_f64());
        let now = Moment { tick, overstep, seconds, ticks_a_second };
        let mut reading = now.reading(tempo, last.replace(now));
        // Sound that comes late is played early.
        reading.beat += f64::from(settings.sound_lag) / 1000.0 * ticks_a_second / f64::from(tempo.ticks(1));
        desk.report(reading);
    }
}

impl WantedSound {
    fn as_written(piece: Piece) -> Self {
        Self { tune: Tune { piece, seed: None }, layers: LAYERS, tempo: None, tick: None }
    }
}

impl InPlay<'_> {
    fn wanted(&self, screen: Screen) -> Option<WantedSound> {
        let session = self.session.as_ref().filter(|session| session.purpose != Purpose::Backdrop)?;
        let mut wanted = match (&self.side, &self.above) {
            (Some(play), _) => in_platformer(play, session),
            (_, Some(play)) => in_dungeon(play, session),
            _ => return None,
        };
        if !screen.shows_play() {
            wanted.layers = 1;
        }
        Some(wanted)
    }
}

fn in_platformer(play: &platformer::Play, session: &Session) -> WantedSound {
    let level = play.stage.level();
    let (piece, layers) = match play.stage.arena(&play.state) {
        Some(_) => (Piece::Boss, LAYERS),
        None => (level.theme.into(), layers(session, play, UPBEAT)),
    };
    let (seed, layers) = (Some(seed_of(&session.document)), layers.max(1 + play.grooving.groove.stage()));
    WantedSound { tune: Tune { piece, seed }, layers, tempo: Some(level.tempo), tick: Some(play.state.tick) }
}

fn in_dungeon(play: &dungeon::Play, session: &Session) -> WantedSound {
    let (piece, layers) = match play.state.monsters().iter().find(|monster| monster.is_boss()).map(Monster::phase) {
        Some(phase) => (Piece::Boss, 1 + phase as usize),
        None if play.is_dangerous() => (play.dungeon.theme().into(), layers(session, play, 0.0).max(2)),
        None => (play.dungeon.theme().into(), 1),
    };
    let (seed, tempo) = (Some(seed_of(&session.document)), play.dungeon.has_a_beat().then_some(play.dungeon.tempo));
    let is_at_hand = !play.dungeon.rooms()[play.state.room].devices.is_empty();
    WantedSound { tune: Tune { piece, seed }, layers, tempo, tick: is_at_hand.then_some(play.state.tick) }
}

/// A level's seed. For one that has none, its title and its size stand in, since easing changes neither.
fn seed_of(document: &Document) -> u64 {
    let size = match &document.content {
        Content::Platformer { origin: Some(origin), .. } => return origin.request.seed,
        Content::Dungeon { origin: Some(origin), .. } => return origin.request.seed,
        Content::Platformer { level, .. } => level.width() as u64,
        Content::Dungeon { level, .. } => level.rooms().len() as u64,
    };
    Dice::new(size, document.title.as_deref().unwrap_or_default()).range(0..=i32::MAX) as u64
}

/// One layer in a rest, two once a group begins, and three once half its challenge is met.
fn layers(session: &Session, play: &impl ModePlay, lead: f64) -> usize {
    let (pacing, along) = (&session.pacing, play.hero_status().along);
    let Some(group) =
        pacing.groups.iter().find(|group| (group.first - lead..=group.last + lead / 2.0).contains(&along))
    else {
        return 1;
    };
    let met: f64 = pacing
        .impulses
        .iter()
        .filter(|impulse| (group.first..=along).contains(&impulse.at))
        .map(|impulse| impulse.amount)
        .sum();
    if 2.0 * met >= group.challenge { 3 } else { 2 }
}

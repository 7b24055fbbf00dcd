//! Effects, and music that follows the rhythm groups.

mod beat;
mod mixer;
mod synth;

use std::sync::Arc;

use bevy::audio::{AddAudioSource, AudioPlugin};
use bevy::prelude::*;
use upbeat_dungeon::Monster;
use upbeat_evolve::Tempo;

use self::beat::{Pace, Paced};
use self::mixer::Mixer;
use self::synth::Sounds;
use crate::background::{Queue, Task};
use crate::session::{Purpose, Session};
use crate::states::{Frame, Screen};
use crate::store::Settings;
use crate::theme::{Effects, Focus};
use crate::{dungeon, platformer};

#[cfg(test)]
pub use self::synth::effect_names;

/// How far ahead of its first hazard a platformer group is heard coming, in columns.
const UPBEAT: f64 = 6.0;

#[derive(Resource, Default)]
pub struct Sound(pub Mixer);

pub fn plugin(app: &mut App) {
    app.init_resource::<Sound>().add_systems(Update, (conduct, keep_time).chain().in_set(Frame::Present));
    if app.is_plugin_added::<AudioPlugin>() {
        app.add_audio_source::<Mixer>().add_systems(Startup, connect);
    }
}

fn connect(sound: Res<Sound>, mut mixers: ResMut<Assets<Mixer>>, mut commands: Commands) {
    let sounds = sound.0.sounds.clone();
    Task::start(Queue::Computing, move || _ = sounds.get_or_init(Sounds::render));
    commands.spawn(AudioPlayer(mixers.add(sound.0.clone())));
}

fn conduct(
    sound: Res<Sound>,
    (mut effects, mut focus): (ResMut<Effects>, ResMut<Focus>),
    settings: Res<Settings>,
    screen: Res<State<Screen>>,
    session: Option<Res<Session>>,
    delve: Option<Res<dungeon::Play>>,
) {
    let (mut desk, is_backdrop) =
        (sound.0.desk(), session.as_ref().is_some_and(|session| session.purpose == Purpose::Backdrop));
    for cue in effects.cues.drain(..).filter(|_| !is_backdrop).chain(focus.cue.take()) {
        debug_assert!(synth::effect_names().any(|name| name == cue), "there is no effect called {cue}");
        desk.play(cue);
    }
    // Squared, since equal steps of that sound about equal.
    let gain = |tenths: u8| (f32::from(tenths.min(10)) / 10.0).powi(2);
    (desk.music_volume, desk.effects_volume) = (gain(settings.music), gain(settings.effects));
    let boss = delve
        .as_ref()
        .and_then(|delve| delve.state.monsters().iter().find(|monster| monster.is_boss()).map(Monster::phase));
    (desk.tune, desk.layers) = match (session.filter(|_| !is_backdrop), delve, boss) {
        _ if *screen.get() == Screen::Loading => return,
        (None, ..) => ("menu", 3),
        (_, _, Some(phase)) => ("boss", 1 + phase as usize),
        (Some(session), Some(delve), _) => {
            ("dungeon", if delve.is_dangerous() { layers(&session, 0.0).max(2) } else { 1 })
        }
        (Some(session), None, _) => ("platformer", layers(&session, UPBEAT)),
    };
    if !matches!(screen.get(), Screen::Playing) && desk.tune != "menu" {
        desk.layers = 1;
    }
}

/// The tempo of a level that has devices; and its tick, where any of them is at hand.
fn beat_of(side: Option<&platformer::Play>, above: Option<&dungeon::Play>) -> Option<(Tempo, Option<u32>)> {
    match (side, above) {
        (Some(play), _) if !play.stage.level().devices().is_empty() => {
            Some((play.stage.level().tempo, Some(play.state.tick)))
        }
        (_, Some(play)) if play.dungeon.has_a_beat() => {
            let is_at_hand = !play.dungeon.rooms()[play.state.room].devices.is_empty();
            Some((play.dungeon.tempo, is_at_hand.then_some(play.state.tick)))
        }
        _ => None,
    }
}

/// Has the tune rendered at the level's tempo, and tells the mixer where the game is in it.
fn keep_time(
    sound: Res<Sound>,
    (side, above): (Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    time: Res<Time<Virtual>>,
    mut rendering: Local<Option<(Pace, Task<Option<Paced>>)>>,
    mut last_tick: Local<Option<u32>>,
) {
    let mut desk = sound.0.desk();
    let Some((tempo, tick)) = beat_of(side.as_deref(), above.as_deref()).filter(|_| desk.tune != "menu") else {
        (desk.paced, *rendering) = (None, None);
        return;
    };
    let pace = (desk.tune, beat::half_beat(tempo, time.relative_speed()));
    rendering.take_if(|(rendered, _)| *rendered != pace);
    let render = move || Some(Paced { pace, layers: synth::paced(pace.0, pace.1)? });
    let (_, task) = rendering.get_or_insert_with(|| (pace, Task::start(Queue::Computing, render)));
    if let Some(paced) = task.take() {
        desk.paced = paced.map(Arc::new);
    }
    if desk.paced.as_ref().is_none_or(|paced| paced.pace != pace) {
        // Silence for a moment is better than the wrong beat.
        desk.layers = 0;
    } else if std::mem::replace(&mut *last_tick, tick) != tick {
        desk.share_of_bar = tick.map(|tick| beat::share_of_bar(tempo, tick));
    }
}

/// One layer in a rest, two once a group begins, and three once half its challenge is met.
fn layers(session: &Session, lead: f64) -> usize {
    let (pacing, along) = (&session.pacing, session.along);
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

//! Effects, and music that follows the rhythm groups.

mod mixer;
mod synth;

use bevy::audio::{AddAudioSource, AudioPlugin};
use bevy::prelude::*;
use bevy::tasks::AsyncComputeTaskPool;
use upbeat_dungeon::Monster;

use self::mixer::Mixer;
use self::synth::{Sounds, effect_names};
use crate::dungeon;
use crate::session::{Purpose, Session};
use crate::states::{Frame, Screen};
use crate::store::Settings;
use crate::theme::{Effects, Focus};

/// How far ahead of its first hazard a platformer group is heard coming, in columns.
const UPBEAT: f64 = 6.0;

#[derive(Resource, Default)]
pub struct Sound(pub Mixer);

pub fn plugin(app: &mut App) {
    app.init_resource::<Sound>().add_systems(Update, conduct.in_set(Frame::Present));
    if app.is_plugin_added::<AudioPlugin>() {
        app.add_audio_source::<Mixer>().add_systems(Startup, connect);
    }
}

fn connect(sound: Res<Sound>, mut mixers: ResMut<Assets<Mixer>>, mut commands: Commands) {
    let sounds = sound.0.sounds.clone();
    AsyncComputeTaskPool::get().spawn(async move { _ = sounds.get_or_init(Sounds::render) }).detach();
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
        debug_assert!(effect_names().any(|name| name == cue), "there is no effect called {cue}");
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

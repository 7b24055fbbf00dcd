//! Effects, and music that keeps time with the rules and follows the rhythm groups and the groove.
//!
//! The `conductor` picks a tune, `music` synthesises it, `beat` keeps it to the tick, and the `mixer` adds `effects`.
//! Only `speaker` knows the audio output, and in a browser `web_audio` takes its place.

mod beat;
mod conductor;
mod effects;
mod mixer;
mod music;
#[cfg_attr(target_family = "wasm", path = "web_audio.rs")]
pub mod speaker;

use bevy::prelude::*;

#[cfg(test)]
pub use self::{
    beat::Reading,
    conductor::conduct,
    effects::effect_names,
    mixer::{Mixer, MixingDesk, Stream},
    music::{Drum, Piece, Score, Timbre, Tune},
};
use crate::session::{Purpose, Session};
use crate::states::{Frame, Screen};
use crate::store::Settings;
use crate::theme::{Effects, Focus};

/// Samples a second.
pub const RATE: u32 = 32_000;
/// Samples mixed at a time: 2 ms.
const BLOCK: usize = 64;

#[derive(Resource, Default)]
pub struct Sound(pub mixer::Mixer);

pub fn plugin(app: &mut App) {
    app.init_resource::<Sound>().add_systems(Update, (conductor::conduct, cue).chain().in_set(Frame::Present));
}

/// Hands the mixer this frame's effects, and the volumes.
fn cue(
    sound: Res<Sound>,
    (mut effects, mut focus): (ResMut<Effects>, ResMut<Focus>),
    (settings, screen): (Res<Settings>, Res<State<Screen>>),
    session: Option<Res<Session>>,
) {
    let (mut desk, is_backdrop) = (sound.0.desk(), session.is_some_and(|session| session.purpose == Purpose::Backdrop));
    for cue in effects.cues.drain(..).filter(|_| !is_backdrop).chain(focus.cue.take()) {
        debug_assert!(effects::effect_names().any(|name| name == cue), "there is no effect called {cue}");
        desk.play(cue);
    }
    // Squared, since equal steps of that sound about equal.
    let gain = |tenths: u8| (f32::from(tenths.min(10)) / 10.0).powi(2);
    (desk.music_volume, desk.effects_volume) = match screen.get() {
        // The tap test's ticks must be all that is heard, whichever volume is turned up.
        Screen::Beat => (0.0, gain(settings.music.max(settings.effects))),
        _ => (gain(settings.music), gain(settings.effects)),
    };
}

/// The files of `assets/sound` are ours and compiled in, so a fault in one is a bug.
fn number(word: &str) -> f32 {
    word.trim().parse().unwrap_or_else(|_| panic!("{word:?} in the built-in sound is not a number"))
}

/// The root mean square.
fn level(samples: &[f32]) -> f32 {
    (samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len() as f32).sqrt()
}

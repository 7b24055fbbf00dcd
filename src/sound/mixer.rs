//! One endless stream that mixes the music's layers and the effects. Being one, its layers cannot drift apart, and
//! with no device to draw on it nothing piles up.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::time::Duration;

use bevy::audio::{ChannelCount, Decodable, SampleRate, Source};
use bevy::prelude::*;

use super::beat::{Drift, Paced};
use super::synth::{RATE, Sounds};

/// Effects at once; a further one takes the place of the oldest.
pub const VOICES: usize = 10;
/// Samples mixed at a time: 8 ms.
const BLOCK: usize = 256;
/// How much a layer's gain may change from one sample to the next: a full fade in 0.4 s.
const FADE: f32 = 2.5 / RATE as f32;

/// What the game wants heard.
#[derive(Default)]
pub struct Desk {
    pub tune: &'static str,
    /// The same at the level's tempo, to be played in its place.
    pub paced: Option<Arc<Paced>>,
    /// How far through its bar the game is, each time that it has moved on.
    pub share_of_bar: Option<f32>,
    /// How many of its layers.
    pub layers: usize,
    pub music_volume: f32,
    pub effects_volume: f32,
    /// Each effect that is sounding, and how far it has got.
    pub voices: Vec<(&'static str, usize)>,
}

/// The game's end of the stream.
#[derive(Asset, TypePath, Clone, Default)]
pub struct Mixer {
    desk: Arc<Mutex<Desk>>,
    pub sounds: Arc<OnceLock<Sounds>>,
}

/// The device's end.
pub struct Stream {
    mixer: Mixer,
    block: std::array::IntoIter<f32, BLOCK>,
    tune: &'static str,
    paced: Option<Arc<Paced>>,
    drift: Drift,
    position: usize,
    gains: [f32; 3],
}

impl Mixer {
    pub fn desk(&self) -> MutexGuard<'_, Desk> {
        self.desk.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }
}

impl Desk {
    pub fn play(&mut self, effect: &'static str) {
        // The same effect twice at one moment would only be louder.
        if !self.voices.contains(&(effect, 0)) {
            self.voices.drain(..(self.voices.len() + 1).saturating_sub(VOICES));
            self.voices.push((effect, 0));
        }
    }
}

impl Stream {
    fn mix(&mut self) -> [f32; BLOCK] {
        let (mut block, mut desk) = ([0.0; BLOCK], self.mixer.desk());
        let Some(sounds) = self.mixer.sounds.get() else { return block };
        let pace = |paced: &Option<Arc<Paced>>| paced.as_ref().map(|paced| paced.pace);
        // One tune fades out before the next begins.
        if self.gains == [0.0; 3] && (self.tune, pace(&self.paced)) != (desk.tune, pace(&desk.paced)) {
            (self.tune, self.paced, self.position) = (desk.tune, desk.paced.clone(), 0);
        }
        let is_wanted = (self.tune, pace(&self.paced)) == (desk.tune, pace(&desk.paced));
        let before = self.position;
        if let Some((paced, share)) = self.paced.as_ref().filter(|_| is_wanted).zip(desk.share_of_bar.take()) {
            self.position = self.drift.follow(paced, before, share).unwrap_or(before);
        }
        let layers = self.paced.as_ref().map(|paced| &paced.layers).or(sounds.tunes.get(self.tune));
        for (index, layer) in layers.into_iter().flatten().enumerate() {
            let wanted = if is_wanted && index < desk.layers { desk.music_volume } else { 0.0 };
            for (offset, sample) in block.iter_mut().enumerate() {
                self.gains[index] += (wanted - self.gains[index]).clamp(-FADE, FADE);
                // A skip is spread over the block, or it would click.
                let [old, new] = [before, self.position].map(|position| layer[(position + offset) % layer.len()]);
                *sample += old.lerp(new, offset as f32 / BLOCK as f32) * self.gains[index];
            }
        }
        self.position += BLOCK;
        let volume = desk.effects_volume;
        desk.voices.retain_mut(|(name, position)| {
            let rest = sounds.effects.get(name).and_then(|samples| samples.get(*position..)).unwrap_or_default();
            block.iter_mut().zip(rest).for_each(|(sample, effect)| *sample += effect * volume);
            *position += BLOCK;
            rest.len() > BLOCK
        });
        // However many sound at once, this stays within the device's range.
        block.map(f32::tanh)
    }
}

impl Iterator for Stream {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.block.next().or_else(|| {
            self.block = self.mix().into_iter();
            self.block.next()
        })
    }
}

impl Source for Stream {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        ChannelCount::MIN
    }

    fn sample_rate(&self) -> SampleRate {
        const { SampleRate::new(RATE).unwrap() }
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}

impl Decodable for Mixer {
    type Decoder = Stream;

    fn decoder(&self) -> Stream {
        let (block, drift) = ([0.0; BLOCK].into_iter(), Drift::default());
        Stream { mixer: self.clone(), block, tune: "", paced: None, drift, position: 0, gains: [0.0; 3] }
    }
}

#[cfg(test)]
mod tests {
    use upbeat_evolve::Tempo;

    use super::super::beat::{half_beat, share_of_bar};
    use super::super::synth::{level, paced};
    use super::*;

    #[test]
    fn layers_and_effects_are_heard_and_silence_is_silent() {
        let mixer = Mixer::default();
        mixer.sounds.get_or_init(Sounds::render);
        let listen = |layers, music_volume, effect: Option<&'static str>| {
            *mixer.desk() = Desk { tune: "platformer", layers, music_volume, effects_volume: 1.0, ..default() };
            if let Some(effect) = effect {
                mixer.desk().play(effect);
            }
            level(&mixer.decoder().take(4 * RATE as usize).collect::<Vec<_>>())
        };
        assert!(listen(3, 1.0, None) > 1.05 * listen(1, 1.0, None));
        assert!(listen(3, 0.0, None) == 0.0 && listen(3, 0.0, Some("jump")) > 0.0 && mixer.desk().voices.is_empty());
    }

    #[test]
    fn a_paced_tune_keeps_to_the_tick_and_skips_only_when_the_two_part() {
        let (mixer, tempo, speed) = (Mixer::default(), Tempo::nearest(30), 0.7);
        mixer.sounds.get_or_init(Sounds::render);
        let pace = ("platformer", half_beat(tempo, speed));
        let tune = Arc::new(Paced { pace, layers: paced(pace.0, pace.1).unwrap() });
        let (bar, mut stream, mut skips) = (tune.samples_a_bar(), mixer.decoder(), 0);
        *mixer.desk() = Desk { tune: pace.0, paced: Some(tune), layers: 3, music_volume: 1.0, ..default() };
        let samples_a_tick = 2.0 * pace.1 as f64 / 30.0;
        let (mut due, mut mixed) = (0.0, 0.0);
        // A life, a pause in the middle of it, and a respawn.
        let ticks = (0..500).map(Some).chain([None; 50]).chain((500..700).chain(0..500).map(Some));
        for tick in ticks {
            mixer.desk().share_of_bar = tick.map(|tick| share_of_bar(tempo, tick));
            due += samples_a_tick;
            while mixed < due {
                let expected = stream.position + BLOCK;
                Stream::mix(&mut stream);
                (skips, mixed) = (skips + u32::from(stream.position != expected), mixed + BLOCK as f64);
            }
            if let Some(tick) = tick.filter(|tick| tick % 100 == 50) {
                let off = (stream.position % bar) as f32 - share_of_bar(tempo, tick + 1) * bar as f32;
                assert!(off.abs() < 2.0 * BLOCK as f32, "{off} samples off at tick {tick}");
            }
        }
        assert_eq!(skips, 2);
    }
}

//! One endless stream that mixes the music's layers and the effects. Being one, its layers cannot drift apart, and
//! with no device to draw on it nothing piles up.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::time::Duration;

use bevy::audio::{ChannelCount, Decodable, SampleRate, Source};
use bevy::prelude::*;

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
        // One tune fades out before the next begins.
        if self.tune != desk.tune && self.gains == [0.0; 3] {
            (self.tune, self.position) = (desk.tune, 0);
        }
        for (index, layer) in sounds.tunes.get(self.tune).into_iter().flatten().enumerate() {
            let wanted = if self.tune == desk.tune && index < desk.layers { desk.music_volume } else { 0.0 };
            for (offset, sample) in block.iter_mut().enumerate() {
                self.gains[index] += (wanted - self.gains[index]).clamp(-FADE, FADE);
                *sample += layer[(self.position + offset) % layer.len()] * self.gains[index];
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
        Stream { mixer: self.clone(), block: [0.0; BLOCK].into_iter(), tune: "", position: 0, gains: [0.0; 3] }
    }
}

#[cfg(test)]
mod tests {
    use super::super::synth::level;
    use super::*;

    #[test]
    fn layers_and_effects_are_heard_and_silence_is_silent() {
        let mixer = Mixer::default();
        mixer.sounds.get_or_init(Sounds::render);
        let listen = |layers, music_volume, effect: Option<&'static str>| {
            *mixer.desk() = Desk { tune: "platformer", layers, music_volume, effects_volume: 1.0, voices: Vec::new() };
            if let Some(effect) = effect {
                mixer.desk().play(effect);
            }
            level(&mixer.decoder().take(4 * RATE as usize).collect::<Vec<_>>())
        };
        assert!(listen(3, 1.0, None) > 1.05 * listen(1, 1.0, None));
        assert!(listen(3, 0.0, None) == 0.0 && listen(3, 0.0, Some("jump")) > 0.0 && mixer.desk().voices.is_empty());
    }
}

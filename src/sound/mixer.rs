//! One endless stream that mixes the music and the effects. With no device to draw on it, nothing piles up.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use super::BLOCK;
use super::beat::Reading;
use super::effects::{self, Library};
use super::music::{Band, Direction, Score};
use crate::theme::Effects;

/// Effects at once; a further one takes the place of the oldest.
const VOICES: usize = 10;
/// Samples up to this size pass as they are. Greater ones are squeezed into what is left of the device's range.
const KNEE: f32 = 0.75;
/// Notes of the tune that are sounded within so many beats of each other follow on.
const RUN_OF_NOTES: f64 = 1.0;
/// The pitch in the tune for which its effect is played as it is written.
const TUNE_NOTE_UNMOVED: i32 = 72;

/// What the game wants heard.
#[derive(Default)]
pub struct MixingDesk {
    pub score: Option<Arc<Score>>,
    /// The level's tempo at the game's speed, to be taken in place of the piece's own.
    pub beats_a_second: Option<f64>,
    /// Where the game is, each time that it has moved on.
    pub reading: Option<Reading>,
    /// How many of the score's layers.
    pub layers: usize,
    pub music_volume: f32,
    pub effects_volume: f32,
    /// Each effect that is sounding, and how far it has got.
    pub voices: Vec<(&'static str, Progress)>,
    /// Where the music has got to.
    pub beat: f64,
    /// The number of the tune's note that the player last sounded, and the beat at which they did.
    pub last_tune_note: Option<(usize, f64)>,
}

#[derive(PartialEq)]
pub struct Progress {
    /// Samples mixed so far.
    mixed: usize,
    /// The semitones from C to the music's key as the effect began.
    key: i32,
}

/// The game's end of the stream.
#[derive(Clone, Default)]
pub struct Mixer {
    desk: Arc<Mutex<MixingDesk>>,
    effects: Arc<OnceLock<Library>>,
}

/// The device's end.
pub struct Stream {
    mixer: Mixer,
    band: Band,
    block: [f32; BLOCK],
    /// How much of the block has been taken.
    taken: usize,
}

impl Mixer {
    pub fn desk(&self) -> MutexGuard<'_, MixingDesk> {
        self.desk.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    /// Until this is done the effects are silent. The music does not wait for it.
    pub fn render_effects(&self) {
        self.effects.get_or_init(effects::render);
    }

    pub fn stream(&self) -> Stream {
        Stream { mixer: self.clone(), band: Band::default(), block: [0.0; BLOCK], taken: BLOCK }
    }
}

impl MixingDesk {
    pub fn play(&mut self, effect: &'static str) {
        let own_key = if effect == Effects::TUNE_CUE { self.next_tune_note() } else { None };
        let voice =
            (effect, Progress { mixed: 0, key: own_key.or(self.score.as_ref().map(|score| score.key)).unwrap_or(0) });
        // The same effect twice at one moment would only be louder.
        if !self.voices.contains(&voice) {
            self.voices.drain(..(self.voices.len() + 1).saturating_sub(VOICES));
            self.voices.push(voice);
        }
    }

    /// The semitones from the effect's own pitch to the note that the band is playing, an octave up. In a quick run, as
    /// through a row of coins, it is the note after the last.
    fn next_tune_note(&mut self) -> Option<i32> {
        let score = self.score.as_ref().filter(|score| !score.melody.is_empty())?;
        let sounding = || score.melody.partition_point(|note| note.end <= self.beat.rem_euclid(score.beats));
        let in_a_run = self.last_tune_note.filter(|last| (self.beat - last.1).abs() < RUN_OF_NOTES);
        let number = in_a_run.map_or_else(sounding, |last| last.0 + 1) % score.melody.len();
        self.last_tune_note = Some((number, self.beat));
        Some(score.melody[number].pitch - TUNE_NOTE_UNMOVED)
    }

    /// Replaces any reading that the mixer has not yet taken, but not the news of a break.
    pub fn report(&mut self, mut reading: Reading) {
        reading.follows_a_break |= self.reading.is_some_and(|unread| unread.follows_a_break);
        self.reading = Some(reading);
    }

    fn mix_effects(&mut self, library: Option<&Library>, block: &mut [f32; BLOCK]) {
        let volume = self.effects_volume;
        self.voices.retain_mut(|(name, Progress { mixed, key })| {
            let from = std::mem::replace(mixed, *mixed + BLOCK);
            library.and_then(|library| library.get(name)).is_some_and(|effect| effect.mix(from, *key, volume, block))
        });
    }
}

impl Stream {
    fn mix(&mut self) {
        self.block = [0.0; BLOCK];
        let mut desk = self.mixer.desk();
        desk.beat = self.band.beat();
        desk.mix_effects(self.mixer.effects.get(), &mut self.block);
        let direction = desk.score.clone().map(|score| Direction {
            score,
            beats_a_second: desk.beats_a_second,
            reading: desk.reading.take(),
            layers: desk.layers,
            volume: desk.music_volume,
        });
        // The game need not wait while the music is made.
        drop(desk);
        if let Some(direction) = direction {
            self.band.play(direction, &mut self.block);
        }
    }
}

/// However many sound at once, this stays within the device's range.
fn limit(sample: f32) -> f32 {
    let excess = sample.abs() - KNEE;
    if excess <= 0.0 { sample } else { (KNEE + (1.0 - KNEE) * (excess / (1.0 - KNEE)).tanh()).copysign(sample) }
}

impl Iterator for Stream {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        if self.taken == BLOCK {
            self.mix();
            self.taken = 0;
        }
        self.taken += 1;
        Some(limit(self.block[self.taken - 1]))
    }
}

#[cfg(test)]
mod tests {
    use super::super::music::{Piece, Tune};
    use super::super::{RATE, level};
    use super::*;

    #[test]
    fn layers_and_effects_are_heard_and_silence_is_silent() {
        let mixer = Mixer::default();
        mixer.render_effects();
        let listen = |layers, music_volume, effect: Option<&'static str>| {
            let score = Some(Arc::new(Score::arrange(Tune { piece: Piece::Meadow, seed: None })));
            *mixer.desk() = MixingDesk { score, layers, music_volume, effects_volume: 1.0, ..MixingDesk::default() };
            if let Some(effect) = effect {
                mixer.desk().play(effect);
            }
            level(&mixer.stream().take(4 * RATE as usize).collect::<Vec<_>>())
        };
        assert!(listen(3, 1.0, None) > 1.05 * listen(1, 1.0, None));
        assert!(listen(4, 1.0, None) > 1.05 * listen(3, 1.0, None));
        assert!(listen(3, 0.0, None) == 0.0 && listen(3, 0.0, Some("jump")) > 0.0 && mixer.desk().voices.is_empty());
    }

    #[test]
    fn a_row_of_coins_in_a_groove_plays_the_tune_from_where_the_band_is() {
        let score = Arc::new(Score::arrange(Tune { piece: Piece::Meadow, seed: None }));
        let mut desk = MixingDesk { score: Some(score.clone()), beat: score.melody[5].start, ..MixingDesk::default() };
        let keys: Vec<_> = (0..4).filter_map(|_| desk.next_tune_note()).map(|key| key + TUNE_NOTE_UNMOVED).collect();
        assert_eq!(keys, Vec::from_iter(score.melody[5..9].iter().map(|note| note.pitch)));
    }

    #[test]
    fn the_loudest_effects_at_once_stay_in_range() {
        let mixer = Mixer::default();
        mixer.render_effects();
        mixer.desk().effects_volume = 1.0;
        for effect in ["win", "grow", "hurt", "die", "crash", "roar", "card", "bomb.blast", "boss.hit", "tool.take"] {
            mixer.desk().play(effect);
        }
        let peak = mixer.stream().take(RATE as usize).fold(0.0, |peak, sample| sample.abs().max(peak));
        assert!(KNEE < peak && peak <= 1.0, "{peak}");
    }
}

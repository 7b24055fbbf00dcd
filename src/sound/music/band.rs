//! Plays a score. A change of tune, of tempo or of place only changes which notes start next: those that are sounding
//! die away as they would.

use std::sync::Arc;

use super::hall::Hall;
use super::note::Note;
use super::score::Score;
use super::sheet::BEATS_A_SECTION;
use super::voice::Voice;
use super::{LAYERS_IN_A_GROOVE, Timbre, Tune};
use crate::sound::beat::{BEATS_A_BAR, Clock, Reading};
use crate::sound::{BLOCK, RATE};

const BLOCK_SECONDS: f64 = BLOCK as f64 / RATE as f64;
/// How much a layer's gain may change from one block to the next: a full fade in 0.4 s.
const FADE: f32 = BLOCK_SECONDS as f32 / 0.4;
/// How much the volume, or the size of the hall, may change from one sample to the next: fully in 20 ms.
const SLIDE: f32 = 50.0 / RATE as f32;
/// After a skip, the band joins in on a note that has at least so many beats left.
const WORTH_JOINING: f64 = 0.3;

/// What the game asks of the band.
pub struct Direction {
    pub score: Arc<Score>,
    pub beats_a_second: Option<f64>,
    pub reading: Option<Reading>,
    pub layers: usize,
    pub volume: f32,
}

#[derive(Default)]
pub struct Band {
    tune: Option<Tune>,
    clock: Clock,
    /// The tune before this one, and the beat at which it was left. If it comes back, it goes on from that section.
    left: Option<(Tune, f64)>,
    voices: Vec<Voice>,
    gains: [f32; LAYERS_IN_A_GROOVE],
    volume: f32,
    hall: Hall,
    hall_size: f32,
}

fn slide(value: &mut f32, target: f32, most: f32) {
    *value += (target - *value).clamp(-most, most);
}

impl Band {
    /// Adds the music's next samples to a block.
    pub fn play(&mut self, direction: Direction, block: &mut [f32; BLOCK]) {
        let Direction { score, beats_a_second, reading, layers, volume } = direction;
        let beats_a_second = beats_a_second.unwrap_or(score.beats_a_second);
        let wanted = std::array::from_fn(|layer| f32::from(layer < layers));
        if self.tune.is_none() {
            self.gains = wanted;
        }
        self.gains.iter_mut().zip(wanted).for_each(|(gain, wanted)| slide(gain, wanted, FADE));
        if self.tune != Some(score.tune) {
            self.begin(score.tune, reading);
            self.join(&score, beats_a_second);
        } else if reading.is_some_and(|reading| self.clock.follow(reading, beats_a_second)) {
            self.join(&score, beats_a_second);
        }
        for (sample, dry) in block.iter_mut().zip(self.next_notes(&score, beats_a_second)) {
            slide(&mut self.volume, volume, SLIDE);
            slide(&mut self.hall_size, score.hall, SLIDE);
            *sample += (dry + self.hall.echo(dry, self.hall_size)) * self.volume;
        }
    }

    /// How far it has got, from the start of the tune.
    pub fn beat(&self) -> f64 {
        self.clock.beat
    }

    fn begin(&mut self, tune: Tune, reading: Option<Reading>) {
        let beat =
            self.left.filter(|left| left.0 == tune).map_or(0.0, |left| left.1 - left.1.rem_euclid(BEATS_A_SECTION));
        self.left = self.tune.replace(tune).map(|left| (left, self.clock.beat));
        self.clock = Clock::at(beat + reading.map_or(0.0, |reading| reading.beat));
    }

    /// Lets go of what is sounding, and takes up the notes that are held at the clock's beat.
    fn join(&mut self, score: &Score, beats_a_second: f64) {
        self.voices.iter_mut().for_each(Voice::let_go);
        let now = self.clock.beat;
        let is_held = |note: &Note| matches!(note.timbre, Timbre::Pitched(_)) && note.end - now >= WORTH_JOINING;
        let held = score.starting(now - 2.0 * BEATS_A_BAR..now).filter(is_held);
        self.voices.extend(held.map(|note| Voice::new(note, ((note.end - now) / beats_a_second) as f32)));
    }

    /// One block of the notes that are sounding, and of those that start in it.
    fn next_notes(&mut self, score: &Score, beats_a_second: f64) -> [f32; BLOCK] {
        let (mut block, beats) = ([0.0; BLOCK], self.clock.advance(BLOCK_SECONDS, beats_a_second));
        self.voices.retain_mut(|voice| voice.sound(self.gains[voice.note.layer], &mut block));
        for note in score.starting(beats.clone()).filter(|note| self.gains[note.layer] > 0.0) {
            let first = ((note.start - beats.start) / (beats.end - beats.start) * BLOCK as f64) as usize;
            let mut voice = Voice::new(note, ((note.end - note.start) / beats_a_second) as f32);
            if voice.sound(self.gains[note.layer], &mut block[first.min(BLOCK - 1)..]) {
                self.voices.push(voice);
            }
        }
        block
    }
}

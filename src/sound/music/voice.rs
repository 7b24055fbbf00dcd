//! One note as it sounds. Its loudness and its tone only ever slide, from silence and back to it, so it cannot click.

use std::f32::consts::TAU;

use super::Timbre;
use super::harmony::hertz;
use super::instruments::{Instrument, WAVE_BITS};
use super::note::Note;
use crate::sound::RATE;

/// Vibrato wavers so many times a second, and takes so many seconds to grow.
const WAVERING: f32 = 5.3;
const WAVERING_GROWS: f32 = 0.45;
/// The bits of a phase that lie between two samples of a wave.
const BETWEEN_BITS: u32 = u32::BITS - WAVE_BITS;

pub struct Voice {
    pub note: Note,
    /// Samples so far.
    age: usize,
    /// The age in seconds at which it is let go.
    held: f32,
    /// How far through its wave it is, with a whole turn at 2 to the 32.
    phase: u32,
    /// How loud its last sample was, and how much of its upper harmonics that had.
    size: f32,
    brightness: f32,
}

impl Voice {
    pub fn new(note: Note, seconds: f32) -> Self {
        let held = if let Timbre::Pitched(instrument) = note.timbre { seconds * instrument.design.legato } else { 0.0 };
        Self { note, age: 0, held, phase: 0, size: 0.0, brightness: 1.0 }
    }

    pub fn let_go(&mut self) {
        self.held = self.held.min(self.age as f32 / RATE as f32);
    }

    /// Adds its next samples to a block, at the gain of its layer. Returns whether it goes on.
    pub fn sound(&mut self, gain: f32, block: &mut [f32]) -> bool {
        let (from, loudness) = (self.age, gain * self.note.loudness);
        self.age += block.len();
        match self.note.timbre {
            Timbre::Pitched(instrument) => self.sing(instrument, loudness, block),
            Timbre::Struck(drum) => {
                block.iter_mut().zip(&drum.samples[from..]).for_each(|(sample, stroke)| *sample += stroke * loudness);
                self.age < drum.samples.len()
            }
        }
    }

    fn sing(&mut self, instrument: &Instrument, loudness: f32, block: &mut [f32]) -> bool {
        let (design, age, hertz) = (instrument.design, self.age as f32 / RATE as f32, hertz(self.note.pitch));
        let waver = design.vibrato * (age / WAVERING_GROWS).min(1.0) * (TAU * WAVERING * age).sin();
        let stride = (hertz * (1.0 + waver) / RATE as f32 * u32::MAX as f32) as u32;
        let [bright, mellow] = instrument.waves(hertz);
        let dulling = (self.brightness - (-design.mellowing * age).exp()) / block.len() as f32;
        let slope = (loudness * instrument.envelope(age, self.held) - self.size) / block.len() as f32;
        for sample in block {
            let index = (self.phase >> BETWEEN_BITS) as usize;
            let between = (self.phase % (1 << BETWEEN_BITS)) as f32 / (1 << BETWEEN_BITS) as f32;
            let before = mellow[index] + (bright[index] - mellow[index]) * self.brightness;
            let after = mellow[index + 1] + (bright[index + 1] - mellow[index + 1]) * self.brightness;
            (self.phase, self.size) = (self.phase.wrapping_add(stride), self.size + slope);
            self.brightness -= dulling;
            *sample += (before + (after - before) * between) * self.size;
        }
        age < self.held + design.release
    }
}

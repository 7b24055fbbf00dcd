//! The pitched instruments. Each is a sum of harmonics, of which the upper ones may die away, under an envelope.

use std::f32::consts::TAU;
use std::sync::LazyLock;

/// A wave has 2 to this power of samples, and the first again at its end.
pub const WAVE_BITS: u32 = 9;
const WAVE: usize = 1 << WAVE_BITS;
/// Harmonics above so many Hz are left out, so that high notes are not shrill and do not alias.
const HIGHEST: f32 = 7000.0;
/// The harmonics that a note has left once it has mellowed.
const MELLOW: usize = 2;
/// Every instrument is as loud as every other over a note of so many seconds.
const USUAL_NOTE: f32 = 0.3;

pub type Wave = [f32; WAVE + 1];

#[derive(Clone, Copy)]
pub struct Design {
    pub name: &'static str,
    harmonics: &'static [f32],
    /// Seconds to rise, and to fall silent once let go.
    attack: f32,
    pub release: f32,
    /// How fast a held note dies away, and its upper harmonics besides, in e-folds a second.
    decay: f32,
    pub mellowing: f32,
    /// The share of its written length for which a note is held.
    pub legato: f32,
    /// How far the pitch wavers, as a share of itself.
    pub vibrato: f32,
}

const BLOWN: Design = Design {
    name: "",
    harmonics: &[],
    attack: 0.012,
    release: 0.07,
    decay: 0.6,
    mellowing: 0.0,
    legato: 0.88,
    vibrato: 0.005,
};
const BOWED: Design = Design { attack: 0.05, release: 0.2, decay: 0.2, legato: 0.96, vibrato: 0.004, ..BLOWN };
const PLUCKED: Design =
    Design { attack: 0.004, release: 0.2, decay: 3.0, mellowing: 5.0, legato: 1.0, vibrato: 0.0, ..BLOWN };
const BASS: Design = Design { attack: 0.005, release: 0.05, decay: 1.2, mellowing: 1.0, legato: 0.88, ..PLUCKED };

const SAW: &[f32] = &[1.0, 0.5, 0.33, 0.25, 0.2, 0.16, 0.13, 0.1, 0.08, 0.06, 0.04, 0.03];
const DESIGNS: [Design; 18] = [
    Design {
        name: "pulse",
        harmonics: &[1.0, 0.7, 0.33, 0.0, 0.18, 0.2, 0.11, 0.0, 0.06],
        attack: 0.005,
        decay: 1.4,
        ..BLOWN
    },
    Design { name: "reed", harmonics: &[1.0, 0.04, 0.45, 0.05, 0.24, 0.02, 0.12, 0.0, 0.05], ..BLOWN },
    Design { name: "flute", harmonics: &[1.0, 0.28, 0.12, 0.04, 0.02], attack: 0.022, vibrato: 0.007, ..BLOWN },
    Design { name: "horn", harmonics: &[1.0, 0.6, 0.3, 0.14, 0.06, 0.03], attack: 0.025, vibrato: 0.003, ..BLOWN },
    Design { name: "brass", harmonics: &[1.0, 0.85, 0.65, 0.45, 0.3, 0.2, 0.12, 0.07], mellowing: 0.8, ..BLOWN },
    Design { name: "saw", harmonics: SAW, attack: 0.005, decay: 1.0, mellowing: 0.7, vibrato: 0.008, ..BLOWN },
    Design {
        name: "organ",
        harmonics: &[1.0, 0.75, 0.3, 0.45, 0.0, 0.18, 0.0, 0.2],
        decay: 0.1,
        vibrato: 0.0,
        ..BLOWN
    },
    Design { name: "fiddle", harmonics: SAW, attack: 0.025, release: 0.1, vibrato: 0.007, ..BOWED },
    Design { name: "strings", harmonics: &[1.0, 0.5, 0.3, 0.2, 0.12, 0.08, 0.05], attack: 0.12, ..BOWED },
    Design { name: "choir", harmonics: &[1.0, 0.45, 0.3, 0.05, 0.02], attack: 0.16, release: 0.3, ..BOWED },
    Design { name: "bell", harmonics: &[1.0, 0.1, 0.5, 0.0, 0.22, 0.0, 0.08], decay: 2.2, release: 0.35, ..PLUCKED },
    Design { name: "glass", harmonics: &[1.0, 0.12, 0.0, 0.3, 0.0, 0.0, 0.1], decay: 2.0, release: 0.35, ..PLUCKED },
    Design { name: "marimba", harmonics: &[1.0, 0.0, 0.0, 0.6, 0.0, 0.1], decay: 5.0, mellowing: 22.0, ..PLUCKED },
    Design { name: "harp", harmonics: &[1.0, 0.45, 0.3, 0.16, 0.1, 0.05], ..PLUCKED },
    Design {
        name: "keys",
        harmonics: &[1.0, 0.35, 0.25, 0.12, 0.1],
        decay: 1.6,
        release: 0.1,
        mellowing: 2.5,
        ..PLUCKED
    },
    Design { name: "twang", harmonics: &[1.0, 0.7, 0.8, 0.55, 0.45, 0.3, 0.25, 0.15, 0.1], release: 0.08, ..PLUCKED },
    // A small speaker gives only the harmonics of a bass, so these have enough of them.
    Design { name: "round", harmonics: &[1.0, 0.5, 0.3, 0.14, 0.08, 0.03], ..BASS },
    Design {
        name: "growl",
        harmonics: &[1.0, 0.7, 0.55, 0.45, 0.36, 0.3, 0.24, 0.2, 0.16, 0.12, 0.1],
        mellowing: 3.0,
        ..BASS
    },
];

static INSTRUMENTS: LazyLock<Vec<Instrument>> = LazyLock::new(|| DESIGNS.into_iter().map(Instrument::build).collect());

pub struct Instrument {
    pub design: Design,
    /// Its wave with one harmonic, with two, and so on.
    waves: Vec<Wave>,
    gain: f32,
}

impl Instrument {
    pub fn named(name: &str) -> &'static Self {
        INSTRUMENTS.iter().find(|it| it.design.name == name).unwrap_or_else(|| panic!("no instrument is {name:?}"))
    }

    fn build(design: Design) -> Self {
        let sine: Wave = std::array::from_fn(|index| (TAU * index as f32 / WAVE as f32).sin());
        let cosine = |index: usize| sine[(index + WAVE / 4) % WAVE];
        let add = |wave: &mut Wave, (harmonic, size): (usize, &f32)| {
            // Pairs of harmonics start a quarter of a turn apart, or they would all peak together.
            let shape = |index: usize| if harmonic % 4 < 2 { sine[index % WAVE] } else { cosine(index) };
            wave.iter_mut().enumerate().for_each(|(index, sample)| *sample += size * shape(index * harmonic));
            Some(*wave)
        };
        let waves = (1..).zip(design.harmonics).scan([0.0; WAVE + 1], add).collect();
        let plain = Self { design, waves, gain: 1.0 };
        Self { gain: (USUAL_NOTE / plain.energy(USUAL_NOTE)).sqrt(), ..plain }
    }

    /// Its wave at a pitch: as a note begins, and once it has mellowed.
    pub fn waves(&self, hertz: f32) -> [&Wave; 2] {
        let harmonics = ((HIGHEST / hertz) as usize).clamp(1, self.waves.len());
        [&self.waves[harmonics - 1], &self.waves[harmonics.min(MELLOW) - 1]]
    }

    /// How loud a note is at an age, if it is let go at another.
    pub fn envelope(&self, age: f32, held: f32) -> f32 {
        let Design { attack, decay, release, .. } = self.design;
        let left = (1.0 - (age - held) / release).clamp(0.0, 1.0);
        self.gain * (age / attack).min(1.0) * (-decay * age).exp() * left * left
    }

    /// About the integral of the square of a note that is written for so many seconds.
    pub fn energy(&self, seconds: f32) -> f32 {
        let Design { harmonics, attack, release, decay, mellowing, legato, .. } = self.design;
        // The squares of the rise and of the release count for a third and a fifth of their time.
        let sounding = (seconds * legato - attack * 2.0 / 3.0 + release / 5.0).max(0.0);
        let of_harmonic = |(index, size): (usize, &f32)| {
            let rate = 2.0 * if index < MELLOW { decay } else { decay + mellowing };
            size * size / 2.0 * (1.0 - (-rate * sounding).exp()) / rate
        };
        self.gain * self.gain * harmonics.iter().enumerate().map(of_harmonic).sum::<f32>()
    }
}

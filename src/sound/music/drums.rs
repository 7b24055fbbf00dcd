//! The drums. Each is one recording, made of a tone and of noise.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use upbeat_evolve::Dice;

use crate::sound::RATE;

/// A stroke at loudness 1 peaks at this, which is about the peak of a note at loudness 1.
const PEAK: f32 = 2.0;
/// How fast a skin's pitch settles, in e-folds a second.
const SETTLING: f32 = 35.0;
/// A stroke dies away by so many e-folds in its length.
const DECAY: f32 = 4.0;

#[derive(Clone, Copy)]
struct Design {
    name: &'static str,
    attack: f32,
    seconds: f32,
    /// The tone's partials in Hz, and how many times higher they begin.
    partials: &'static [f32],
    bend: f32,
    /// The size of the noise beside a partial, and the band that it fills, in Hz.
    noise: f32,
    band: (f32, f32),
}

const SKIN: Design =
    Design { name: "", attack: 0.001, seconds: 0.2, partials: &[], bend: 1.0, noise: 0.0, band: (800.0, 5000.0) };
const METAL: Design = Design { noise: 1.0, band: (6000.0, 11_000.0), ..SKIN };

const DESIGNS: [Design; 11] = [
    Design { name: "kick", partials: &[55.0], bend: 3.4, noise: 0.06, ..SKIN },
    Design { name: "tom", partials: &[110.0, 171.0], bend: 1.6, seconds: 0.32, noise: 0.25, ..SKIN },
    Design { name: "bongo", partials: &[310.0], bend: 1.3, seconds: 0.11, noise: 0.15, ..SKIN },
    Design { name: "snare", partials: &[190.0], bend: 1.4, seconds: 0.18, noise: 3.5, ..SKIN },
    Design { name: "block", partials: &[880.0, 1390.0], seconds: 0.05, noise: 0.3, ..SKIN },
    Design { name: "drip", partials: &[1700.0], bend: 0.45, seconds: 0.09, ..SKIN },
    Design { name: "anvil", partials: &[1130.0, 1790.0, 2710.0, 3980.0], seconds: 0.24, ..METAL },
    Design { name: "tick", seconds: 0.035, band: (2500.0, 8000.0), ..METAL },
    Design { name: "hat", seconds: 0.06, ..METAL },
    Design { name: "shaker", attack: 0.012, seconds: 0.09, band: (4000.0, 8000.0), ..METAL },
    Design { name: "cymbal", attack: 0.003, seconds: 1.3, band: (3500.0, 9000.0), ..METAL },
];

static DRUMS: LazyLock<Vec<Drum>> = LazyLock::new(|| DESIGNS.into_iter().map(Drum::record).collect());

pub struct Drum {
    pub name: &'static str,
    /// They begin and end at silence.
    pub samples: Vec<f32>,
    /// The integral of their square.
    pub energy: f32,
}

impl Drum {
    pub fn named(name: &str) -> Option<&'static Self> {
        DRUMS.iter().find(|drum| drum.name == name)
    }

    fn record(design: Design) -> Self {
        let (mut dice, step) = (Dice::new(0, design.name), 1.0 / RATE as f32);
        let (mut turns, mut low, mut banded) = (0.0, 0.0, 0.0);
        let follows = |hertz: f32| 1.0 - (-TAU * hertz * step).exp();
        let sample = |index: usize| {
            let (time, white) = (index as f32 * step, 2.0 * dice.unit() as f32 - 1.0);
            turns += step * (1.0 + (design.bend - 1.0) * (-SETTLING * time).exp());
            low += follows(design.band.0) * (white - low);
            banded += follows(design.band.1) * (white - low - banded);
            let tone: f32 = design.partials.iter().map(|hertz| (TAU * hertz * turns).sin()).sum();
            let fall = (-DECAY * time / design.seconds).exp() - (-DECAY).exp();
            (tone + design.noise * banded) * (time / design.attack).min(1.0) * fall
        };
        let mut samples: Vec<_> = (0..(design.seconds / step) as usize).map(sample).collect();
        let peak = samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
        samples.iter_mut().for_each(|sample| *sample *= PEAK / peak);
        Self { name: design.name, energy: samples.iter().map(|sample| sample * sample * step).sum(), samples }
    }
}

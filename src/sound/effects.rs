//! Turns the text of `assets/sound/effects.txt` into samples.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use super::{RATE, level, number};

const EFFECTS: &str = include_str!("../../assets/sound/effects.txt");
/// The root mean square of the first tenth of a second of an effect at loudness 1.
const EFFECT_LEVEL: f32 = 0.15;

pub type Library = BTreeMap<&'static str, Effect>;

pub struct Effect {
    samples: Vec<f32>,
    /// Whether it is written in C, to be moved to the key of the music.
    is_tuned: bool,
}

fn lines() -> impl Iterator<Item = &'static str> {
    EFFECTS.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The name of every effect, without rendering any.
pub fn effect_names() -> impl Iterator<Item = &'static str> {
    lines().filter_map(|line| line.split([' ', ':']).next())
}

pub fn render() -> Library {
    effect_names().zip(lines().map(Effect::render)).collect()
}

impl Effect {
    fn render(line: &str) -> Self {
        let (head, tones) = line.split_once(':').unwrap_or_default();
        let part = |part: &str| match part.split_whitespace().collect::<Vec<_>>()[..] {
            [wave, from, to, millis] => tone(wave, (number(from), number(to)), number(millis) / 1000.0),
            _ => panic!("{part:?} in the built-in sound is not a tone"),
        };
        let samples: Vec<_> = tones.split(',').flat_map(part).collect();
        let gain = EFFECT_LEVEL * head.split_once('*').map_or(1.0, |(_, loudness)| number(loudness))
            / level(&samples[..samples.len().min(RATE as usize / 10)]);
        Self { samples: samples.into_iter().map(|sample| sample * gain).collect(), is_tuned: head.contains('~') }
    }

    /// Adds to a block what follows the samples already mixed, in a key so many semitones from C. Returns whether any
    /// of the effect is left.
    pub fn mix(&self, mixed: usize, key: i32, volume: f32, block: &mut [f32]) -> bool {
        let pace = if self.is_tuned { (key as f32 / 12.0).exp2() } else { 1.0 };
        for (index, sample) in (mixed..).zip(block) {
            let place = index as f32 * pace;
            let Some(&[before, after]) = self.samples.get(place as usize..place as usize + 2) else { return false };
            *sample += (before + (after - before) * place.fract()) * volume;
        }
        true
    }
}

/// One tone. It begins and ends at silence, so it cannot click.
fn tone(wave: &str, (from, to): (f32, f32), seconds: f32) -> Vec<f32> {
    let count = (seconds * RATE as f32) as usize;
    let (mut phase, mut noise, mut smooth) = (0.0_f32, 0x2545_f491_u32, 0.0);
    let sample = |index: usize| {
        let (time, share) = (index as f32 / RATE as f32, index as f32 / count as f32);
        phase += from * (to / from).powf(share) / RATE as f32;
        if phase >= 1.0 {
            (phase, noise) = (phase.fract(), noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        }
        let (raw, decay) = match wave {
            "square" => (if phase < 0.5 { 0.7 } else { -0.7 }, 1.5),
            "pulse" => (if phase < 0.25 { 1.05 } else { -0.35 }, 2.0),
            "saw" => (1.0 - 2.0 * phase, 3.0),
            "triangle" => (4.0 * (phase - 0.5).abs() - 1.0, 1.0),
            "bell" => ((TAU * phase + 1.6 * (-7.0 * time).exp() * (2.0 * TAU * phase).sin()).sin(), 3.5),
            "noise" => ((noise >> 16) as f32 / 32_768.0 - 1.0, 2.0 / seconds),
            _ => panic!("{wave:?} in the built-in sound is not a wave"),
        };
        // A gentle low-pass takes the edge, and most of the aliasing, off the bright waves.
        smooth += 0.55 * (raw - smooth);
        smooth
            * (-decay * time).exp()
            * (time / 0.003).min(1.0)
            * ((count - 1 - index) as f32 / RATE as f32 / (seconds * 0.3).min(0.04)).min(1.0)
    };
    (0..count).map(sample).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_effect_clips_or_clicks_or_is_too_faint() {
        let library = render();
        assert_eq!(library.len(), effect_names().count(), "two effects have one name");
        for (name, Effect { samples, .. }) in &library {
            let peak = samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
            assert!((0.04..0.6).contains(&peak), "{name}: {peak}");
            assert!(samples[0] == 0.0 && samples[samples.len() - 1].abs() < 1e-4, "{name}");
        }
    }

    #[test]
    fn a_tuned_effect_takes_the_key_of_the_music_and_no_other_does() {
        let library = render();
        let waves = |name: &str, key| {
            let mut block = [0.0; 800];
            library[name].mix(0, key, 1.0, &mut block);
            block.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count() as f32
        };
        // A fourth is four waves to three.
        assert!((waves("switch.tick", 5) / waves("switch.tick", 0) - 4.0 / 3.0).abs() < 0.05);
        assert_eq!(waves("coin", 5), waves("coin", 0));
    }
}

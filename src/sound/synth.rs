//! Turns the text of `assets/sound` into samples. Those files are ours and compiled in, so a fault in one is a bug.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

/// Samples a second.
pub const RATE: u32 = 32_000;
/// The root mean square of each whole tune, and of the first tenth of a second of an effect at loudness 1.
const TUNE_LEVEL: f32 = 0.11;
const EFFECT_LEVEL: f32 = 0.15;

/// Three layers of the same length, which loop.
pub type Tune = [Vec<f32>; 3];

pub struct Sounds {
    pub effects: BTreeMap<&'static str, Vec<f32>>,
    pub tunes: BTreeMap<&'static str, Tune>,
}

fn lines(source: &'static str) -> impl Iterator<Item = &'static str> {
    source.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn number(word: &str) -> f32 {
    word.parse().unwrap_or_else(|_| panic!("{word:?} in the built-in sound is not a number"))
}

/// The name of every effect, without rendering any.
pub fn effect_names() -> impl Iterator<Item = &'static str> {
    lines(EFFECTS).filter_map(|line| line.split([' ', ':']).next())
}

const EFFECTS: &str = include_str!("../../assets/sound/effects.txt");
const TUNES: &str = include_str!("../../assets/sound/tunes.txt");

impl Sounds {
    pub fn render() -> Self {
        let tunes = tune_sources().map(|source| tune(source, None));
        Self { effects: effect_names().zip(lines(EFFECTS).map(effect)).collect(), tunes: tunes.collect() }
    }
}

fn tune_sources() -> impl Iterator<Item = &'static str> {
    TUNES.split("\ntune ").skip(1)
}

/// A tune at another tempo than its own: with so many samples to half a beat. Its pitch stays as it is.
pub fn paced(name: &str, half_beat: usize) -> Option<Tune> {
    tune_sources().find(|source| source.split(' ').next() == Some(name)).map(|source| tune(source, Some(half_beat)).1)
}

pub fn level(samples: &[f32]) -> f32 {
    (samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len() as f32).sqrt()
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

fn effect(line: &str) -> Vec<f32> {
    let (head, tones) = line.split_once(':').unwrap_or_default();
    let part = |part: &str| match part.split_whitespace().collect::<Vec<_>>()[..] {
        [wave, from, to, millis] => tone(wave, (number(from), number(to)), number(millis) / 1000.0),
        _ => panic!("{part:?} in the built-in sound is not a tone"),
    };
    let samples: Vec<_> = tones.split(',').flat_map(part).collect();
    let gain = EFFECT_LEVEL * head.split_once('*').map_or(1.0, |(_, loudness)| number(loudness))
        / level(&samples[..samples.len().min(RATE as usize / 10)]);
    samples.into_iter().map(|sample| sample * gain).collect()
}

/// The pitch of a note such as `C#4` or `Bb2`, in Hz.
fn pitch(note: &str) -> f32 {
    let (name, octave) = note.split_at(note.len() - 1);
    let natural = "C D EF G A B"
        .find(&name[..1])
        .unwrap_or_else(|| panic!("{note:?} in the built-in sound is not a note")) as f32;
    let semitones = natural + f32::from(name.ends_with('#')) - f32::from(name.ends_with('b')) + 12.0 * number(octave);
    440.0 * ((semitones - 57.0) / 12.0).exp2()
}

fn tune(source: &'static str, half_beat: Option<usize>) -> (&'static str, Tune) {
    let (heading, body) = source.split_once('\n').unwrap_or_default();
    let (name, beats) = heading.split_once(' ').unwrap_or_default();
    let step = half_beat.unwrap_or_else(|| (30.0 / number(beats) * RATE as f32) as usize);
    let body = body.replace("\n ", " ");
    let voice = |line| -> Option<(Vec<&str>, Vec<&str>)> {
        let (head, notes) = str::split_once(line, ':')?;
        assert!(
            notes.split_terminator('|').all(|bar| bar.split_whitespace().count() == 8),
            "a bar of {name} is not eight half beats"
        );
        Some((head.split(' ').collect(), notes.split_whitespace().filter(|&word| word != "|").collect()))
    };
    let voices: Vec<_> = body.lines().filter_map(voice).collect();
    let steps = voices.iter().map(|voice| voice.1.len()).max().unwrap_or(0);
    let mut layers: Tune = std::array::from_fn(|_| vec![0.0; steps * step]);
    for (head, words) in &voices {
        let (layer, wave, loudness) = (&mut layers[number(head[0]) as usize], head[1], number(head[2]));
        for (index, word) in words.iter().cycle().take(steps).enumerate().filter(|(_, word)| !["-", "."].contains(word))
        {
            let held = 1 + words.iter().cycle().skip(index + 1).take_while(|&&word| word == "-").count();
            let seconds = (held * step) as f32 / RATE as f32;
            let note = match wave {
                "kick" => tone("triangle", (170.0, 40.0), 0.12),
                "snare" => tone("noise", (7000.0, 3000.0), 0.13),
                "hat" => tone("noise", (15_000.0, 15_000.0), 0.035),
                // A bell rings on past its beat; what passes the end of the tune comes round to its start.
                _ => {
                    tone(wave, (pitch(word), pitch(word)), if wave == "bell" { seconds + 0.25 } else { seconds * 0.94 })
                }
            };
            note.iter()
                .enumerate()
                .for_each(|(offset, sample)| layer[(index * step + offset) % (steps * step)] += sample * loudness);
        }
    }
    let whole: Vec<_> = (0..steps * step).map(|index| layers.iter().map(|layer| layer[index]).sum()).collect();
    let gain = TUNE_LEVEL / level(&whole);
    layers.iter_mut().flatten().for_each(|sample| *sample *= gain);
    (name, layers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_are_in_tune() {
        assert_eq!([pitch("A4"), pitch("A5")], [440.0, 880.0]);
        assert!((pitch("C4") - 261.63).abs() < 0.01 && pitch("C#3") == pitch("Db3") && pitch("Bb2") == pitch("A#2"));
    }

    #[test]
    fn nothing_clips_or_clicks_and_all_is_about_as_loud() {
        let (sounds, peak) =
            (Sounds::render(), |samples: &[f32]| samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs())));
        for (name, samples) in &sounds.effects {
            assert!(
                (0.04..0.6).contains(&peak(samples)) && samples[0] == 0.0 && samples[samples.len() - 1].abs() < 1e-4,
                "{name}: {}",
                peak(samples)
            );
        }
        assert_eq!(sounds.tunes.keys().copied().collect::<Vec<_>>(), ["boss", "dungeon", "menu", "platformer"]);
        for (name, layers) in &sounds.tunes {
            assert!(layers.iter().map(|layer| peak(layer)).sum::<f32>() < 0.75, "{name} could clip");
            assert!((0.08..=TUNE_LEVEL).contains(&level(&layers[0])), "{name} is {} in a rest", level(&layers[0]));
            for layer in layers {
                let steps: Vec<_> = layer[layer.len() - 200..].windows(2).map(|pair| pair[1] - pair[0]).collect();
                assert!(
                    level(layer) > 0.01 && (layer[0] - layer[layer.len() - 1]).abs() <= peak(&steps) + 0.002,
                    "{name} clicks where it loops"
                );
            }
        }
    }
}

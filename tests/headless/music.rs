//! The music as the mixer gives it: peaks, loudness and clicks.

use std::f64::consts::PI;
use std::path::PathBuf;
use std::sync::Arc;

use crate::sound::{Mixer, MixingDesk, Piece, RATE, Reading, Score, Timbre, Tune};

/// The fastest tempo that a level can have, in beats a second.
const FASTEST: f64 = 3.0;
/// A step in the wave of this size, which is 46 dB under full scale, counts as a click.
const CLICK: f32 = 0.005;

fn samples(seconds: f64) -> usize {
    (seconds * f64::from(RATE)) as usize
}

fn playing(score: Score, beats_a_second: Option<f64>, layers: usize) -> Mixer {
    let mixer = Mixer::default();
    *mixer.desk() =
        MixingDesk { score: Some(Arc::new(score)), beats_a_second, layers, music_volume: 1.0, ..MixingDesk::default() };
    mixer
}

/// A tune once through, and so many seconds on into its second time.
fn render(score: Score, beats_a_second: Option<f64>, layers: usize, more: f64) -> Vec<f32> {
    let seconds = score.beats / beats_a_second.unwrap_or(score.beats_a_second);
    playing(score, beats_a_second, layers).stream().take(samples(seconds + more)).collect()
}

/// Drums are bursts of noise, and would hide a click. Each is a recording that is always played to its end.
fn without_drums(piece: Piece) -> Score {
    let mut score = Score::arrange(Tune { piece, seed: None });
    score.notes.retain(|note| matches!(note.timbre, Timbre::Pitched(_)));
    score
}

fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

/// In LUFS, ungated: the mean square after the two filters of ITU-R BS.1770, a shelf for the treble and a cut of the bass.
fn loudness(samples: &[f32]) -> f64 {
    let filter = |hertz: f64, q: f64, [high, band, low]: [f64; 3]| {
        let (k, mut state) = ((PI * hertz / f64::from(RATE)).tan(), [0.0; 2]);
        let terms = |[high, band, low]: [f64; 3]| {
            let terms =
                [high + band * k / q + low * k * k, 2.0 * (low * k * k - high), high - band * k / q + low * k * k];
            terms.map(|term| term / (1.0 + k / q + k * k))
        };
        let (forward, back) = (terms([high, band, low]), terms([1.0; 3]));
        move |sample: f64| {
            let out = forward[0] * sample + state[0];
            state = [forward[1] * sample - back[1] * out + state[1], forward[2] * sample - back[2] * out];
            out
        }
    };
    let (shelf, cut) = (filter(1682.0, 0.707, [1.585, 1.259, 1.0]), filter(38.1, 0.5, [1.0, 0.0, 0.0]));
    let energy: f64 = samples.iter().map(|&sample| f64::from(sample)).map(shelf).map(cut).map(|it| it * it).sum();
    -0.691 + 10.0 * (energy / samples.len() as f64).log10()
}

/// The size of the sharpest step in the wave. Notes have no harmonic above 7 kHz, and a step has every one: differenced
/// many times, the samples keep only what is far above that.
fn sharpest_step(samples: &[f32]) -> f32 {
    const ORDER: usize = 24;
    let sharpest = |samples: &[f32]| {
        let difference = |wave: Vec<f32>, _| wave.windows(2).map(|pair| pair[1] - pair[0]).collect();
        peak(&(0..ORDER).fold(samples.to_vec(), difference))
    };
    sharpest(samples) / sharpest(&[[0.0; 2 * ORDER], [1.0; 2 * ORDER]].concat())
}

#[test]
fn the_measures_know_a_standard_tone_and_a_splice() {
    let tone: Vec<_> =
        (0..RATE).map(|index| (2.0 * PI * 997.0 * f64::from(index) / f64::from(RATE)).sin() as f32).collect();
    assert!((loudness(&tone) + 3.01).abs() < 0.1, "{}", loudness(&tone));
    let music: Vec<_> = playing(without_drums(Piece::Crypt), None, 3).stream().take(samples(3.0)).collect();
    let spliced = [&music[..samples(1.0)], &music[samples(2.0)..]].concat();
    assert!(sharpest_step(&music) < CLICK && sharpest_step(&spliced) > CLICK);
    let raised = |(index, sample): (usize, &f32)| sample + if index > samples(1.5) { 1.5 * CLICK } else { 0.0 };
    assert!(sharpest_step(&music.iter().enumerate().map(raised).collect::<Vec<_>>()) > CLICK);
}

#[test]
fn no_piece_comes_near_clipping_and_all_are_about_as_loud() {
    for (&piece, seed) in Piece::ALL.iter().zip(1..) {
        let whole = render(Score::arrange(Tune { piece, seed: Some(seed) }), Some(FASTEST), 3, 0.0);
        let opening = |layers| {
            let mixer = playing(Score::arrange(Tune { piece, seed: None }), None, layers);
            loudness(&mixer.stream().take(samples(8.0)).collect::<Vec<_>>())
        };
        let (peak, fast, [rest, full]) = (peak(&whole), loudness(&whole), [1, 3].map(opening));
        println!(
            "{piece:?}: peak {peak:.2} and {fast:.1} LUFS at the fastest; opens at {full:.1}, in a rest {rest:.1}"
        );
        assert!(peak < 0.75, "{piece:?} peaks at {peak}");
        assert!([fast, full].iter().all(|lufs| (-23.0..-19.0).contains(lufs)), "{piece:?}: {fast} and {full} LUFS");
        assert!((0.1..3.0).contains(&(full - rest)), "{piece:?} is {rest} LUFS in a rest, and {full} in full");
    }
}

#[test]
fn no_piece_clicks_or_falls_silent_where_it_loops() {
    for &piece in Piece::ALL {
        let mixer = playing(without_drums(piece), Some(FASTEST), 3);
        let mut stream = mixer.stream();
        let first: Vec<_> = stream.by_ref().take(samples(0.1)).collect();
        // A skip back over the bar line reaches the end of the tune, a beat and a half before it loops.
        mixer.desk().report(Reading { beat: 2.5, follows_a_break: true });
        let round: Vec<_> = stream.take(samples(1.0)).collect();
        let step = sharpest_step(&[&first[..], &round].concat());
        println!("{piece:?}: the sharpest step round the loop is {step:.4}");
        assert!(step < CLICK, "{piece:?} has a step of {step}");
        let again = &round[samples(0.5)..samples(0.6)];
        assert!((loudness(again) - loudness(&first)).abs() < 4.0, "{piece:?} does not begin again as it began");
    }
}

#[test]
fn nothing_clicks_at_a_change_of_tune_layers_tempo_volume_or_place() {
    let mixer = playing(without_drums(Piece::Menu), None, 3);
    let (mut stream, mut heard) = (mixer.stream(), Vec::new());
    for &piece in Piece::ALL {
        let changes: [&dyn Fn(&mut MixingDesk); 7] = [
            &|desk| (desk.score, desk.beats_a_second) = (Some(Arc::new(without_drums(piece))), Some(2.5)),
            &|desk| desk.layers = 1,
            &|desk| desk.report(Reading { beat: 3.3, follows_a_break: true }),
            &|desk| desk.beats_a_second = Some(1.25),
            &|desk| desk.music_volume = 0.2,
            &|desk| (desk.layers, desk.music_volume) = (3, 1.0),
            &|desk| desk.report(Reading { beat: 1.1, follows_a_break: true }),
        ];
        for change in changes {
            change(&mut mixer.desk());
            heard.extend(stream.by_ref().take(samples(0.33)));
        }
    }
    let (step, peak) = (sharpest_step(&heard), peak(&heard));
    println!("the sharpest step is {step:.4}, and the peak {peak:.2}");
    assert!(step < CLICK && (0.2..0.75).contains(&peak), "a step of {step}, and a peak of {peak}");
}

/// `UPBEAT_MUSIC=FOLDER scripts/test -- --ignored write_every_piece`, with `UPBEAT_SEED=N` for a level's arrangement.
#[test]
#[ignore = "writes 90 MB of WAV files, to be listened to"]
fn write_every_piece() {
    let folder = std::env::var_os("UPBEAT_MUSIC").map_or(std::env::temp_dir().join("upbeat-music"), PathBuf::from);
    let seed = std::env::var("UPBEAT_SEED").ok().map(|seed| seed.parse().expect("UPBEAT_SEED is a whole number"));
    std::fs::create_dir_all(&folder).unwrap();
    for &piece in Piece::ALL {
        let (path, samples) =
            (folder.join(format!("{}.wav", piece.name())), render(Score::arrange(Tune { piece, seed }), None, 3, 4.0));
        let format = hound::WavSpec {
            channels: 1,
            sample_rate: RATE,
            bits_per_sample: 16,
            sample_format: hound::SampleFormat::Int,
        };
        let mut file = hound::WavWriter::create(&path, format).unwrap();
        samples.iter().for_each(|sample| file.write_sample((sample * f32::from(i16::MAX)) as i16).unwrap());
        file.finalize().unwrap();
        assert_eq!(hound::WavReader::open(&path).unwrap().len() as usize, samples.len());
        println!("{}: peak {:.2}, {:.1} LUFS", path.display(), peak(&samples), loudness(&samples));
    }
}

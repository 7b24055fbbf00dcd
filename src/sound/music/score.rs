//! Arranges a sheet into every note that is played. A seed picks the order of the sections, the key, the instruments
//! that lead and the ornaments. A section that comes round again is led by another instrument, with a second voice.

use std::ops::{Range, RangeInclusive};

use upbeat_evolve::Dice;

use super::harmony::{OCTAVE, Pitch, Tones, pitch};
use super::note::Note;
use super::ornaments::{embellish, second_voice};
use super::sheet::{BEATS_A_SECTION, Part, Section, Sheet};
use super::{LAYERS, Timbre, Tune};

/// The semitones by which a seed may move the key.
pub const SHIFTS: RangeInclusive<Pitch> = -2..=2;
/// The root mean square of every tune, with all its layers, at its own tempo.
const TUNE_LEVEL: f32 = 0.09;
/// The share of notes that get an ornament when a section is first heard, and when it is heard again.
const ORNAMENTS: [f64; 2] = [0.15, 0.55];
/// The loudness of a soft stroke, and of an accompanying note that is off the beat.
const SOFT: f32 = 0.55;
const OFF_THE_BEAT: f32 = 0.85;
/// The loudness of what a full groove adds: the tune on bells, a clap on every other beat, and a shaker in between.
const GROOVE_BELLS: f32 = 0.5;
const GROOVE_CLAP: f32 = 0.6;
const GROOVE_SHAKER: f32 = 0.45;

pub struct Score {
    pub tune: Tune,
    /// In the order in which they start.
    pub notes: Vec<Note>,
    /// The plain tune's notes, in order.
    pub melody: Vec<Note>,
    /// The length of the loop.
    pub beats: f64,
    /// The piece's own tempo.
    pub beats_a_second: f64,
    /// The semitones from C to the nearest keynote.
    pub key: Pitch,
    pub hall: f32,
}

impl Score {
    pub fn arrange(tune: Tune) -> Self {
        let (sheet, mut dice) = (Sheet::read(tune.piece), Dice::new(tune.seed.unwrap_or(0), tune.piece.name()));
        let (mut form, mut leads, mut shift) = (&sheet.forms[0], sheet.leads.clone(), 0);
        if tune.seed.is_some() {
            (form, shift) = (&sheet.forms[dice.index(sheet.forms.len())], dice.range(SHIFTS));
            dice.shuffle(&mut leads);
        }
        let (mut notes, mut whole_melody) = (Vec::new(), Vec::new());
        for (place, &name) in form.iter().enumerate() {
            let (section, heard) = (sheet.section(name), form[..place].iter().filter(|&&other| other == name).count());
            // The sections take the leads in turn by their letter, so that A and A' are one voice and B answers it.
            let letter = usize::from(name.as_bytes()[0] - b'A');
            let plain = melody(section, Timbre::Pitched(leads[(letter + heard) % leads.len()]));
            let mut played = embellish(&plain, section, sheet.key, ORNAMENTS[heard.min(1)], &mut dice);
            if heard > 0 {
                played.extend(second_voice(&played, section));
            }
            played.extend(sheet.parts.iter().flat_map(|part| accompaniment(part, section)));
            let timed = |beat| place as f64 * BEATS_A_SECTION + swung(beat, sheet.swing);
            let placed =
                |note: Note| Note { start: timed(note.start), end: timed(note.end), pitch: note.pitch + shift, ..note };
            notes.extend(played.into_iter().chain(groove_layer(&plain)).map(placed));
            whole_melody.extend(plain.into_iter().map(placed));
        }
        notes.sort_by(|one, other| one.start.total_cmp(&other.start));
        let key = Tones { root: sheet.key.root + shift, ..sheet.key }.root_from(-OCTAVE / 2);
        let (beats, beats_a_second) = (form.len() as f64 * BEATS_A_SECTION, sheet.beats_a_minute / 60.0);
        Self { tune, notes, melody: whole_melody, beats, beats_a_second, key, hall: sheet.hall }.levelled()
    }

    /// Makes it as loud as every other. Notes are unrelated waves, so their energies add.
    fn levelled(mut self) -> Self {
        let energy = |note: &Note| match note.timbre {
            Timbre::Pitched(instrument) => instrument.energy(((note.end - note.start) / self.beats_a_second) as f32),
            Timbre::Struck(drum) => drum.energy,
        };
        let usual = self.notes.iter().filter(|note| note.layer < LAYERS);
        let total: f32 = usual.map(|note| note.loudness.powi(2) * energy(note)).sum();
        let gain = TUNE_LEVEL / (total / (self.beats / self.beats_a_second) as f32).sqrt();
        self.notes.iter_mut().for_each(|note| note.loudness *= gain);
        self
    }

    /// The notes that start within some beats, which may lie in any lap of the loop, and are timed for that lap.
    pub fn starting(&self, beats: Range<f64>) -> impl Iterator<Item = Note> {
        let first_lap = (beats.start / self.beats).floor() * self.beats;
        [first_lap, first_lap + self.beats].into_iter().flat_map(move |lap| {
            let before = |beat: f64| self.notes.partition_point(|note| note.start < beat - lap);
            let notes = self.notes[before(beats.start)..before(beats.end)].iter();
            notes.map(move |&note| Note { start: note.start + lap, end: note.end + lap, ..note })
        })
    }
}

fn groove_layer(melody: &[Note]) -> impl Iterator<Item = Note> {
    let stroke = |start: f64, drum: &str, loudness: f32| Note {
        start,
        end: start + 0.5,
        pitch: 0,
        loudness,
        layer: LAYERS,
        timbre: Timbre::named(drum),
    };
    let beats = 0..BEATS_A_SECTION as u32;
    let claps = beats.clone().skip(1).step_by(2).map(move |beat| stroke(beat.into(), "snare", GROOVE_CLAP));
    let shakes = beats.map(move |beat| stroke(f64::from(beat) + 0.5, "shaker", GROOVE_SHAKER));
    let bell = |&note: &Note| Note { loudness: GROOVE_BELLS, layer: LAYERS, timbre: Timbre::named("bell"), ..note };
    melody.iter().map(bell).chain(claps).chain(shakes)
}

/// Delays the second half of each beat. The beats themselves stay where they are.
fn swung(beat: f64, swing: f64) -> f64 {
    let share = beat.fract();
    beat + (2.0 * swing - 1.0) * share.min(1.0 - share)
}

pub fn melody(section: &Section, timbre: Timbre) -> Vec<Note> {
    let notes = section.melody.iter();
    notes
        .map(|word| Note { start: word.start, end: word.end, pitch: pitch(word.text), loudness: 1.0, layer: 0, timbre })
        .collect()
}

/// A part's pattern over a section's chords. What is held into another chord moves to that chord.
fn accompaniment(part: &Part, section: &Section) -> Vec<Note> {
    let mut notes = Vec::new();
    for word in section.pattern_of(part) {
        let (layer, timbre) = (part.layer, part.timbre);
        let note = Note { start: word.start, end: word.end, pitch: 0, loudness: part.loudness, layer, timbre };
        match (timbre, word.text) {
            (Timbre::Struck(_), "x") => notes.push(note),
            (Timbre::Struck(_), "o") => notes.push(Note { loudness: SOFT * part.loudness, ..note }),
            (Timbre::Struck(_), other) => panic!("{other:?} is not a stroke"),
            (Timbre::Pitched(_), figure) => {
                let loudness = part.loudness * if word.start.fract() == 0.0 { 1.0 } else { OFF_THE_BEAT };
                for chord in section.chords.iter().filter(|chord| chord.start < word.end && word.start < chord.end) {
                    let (start, end) = (word.start.max(chord.start), word.end.min(chord.end));
                    let pitches = realise(figure, Tones::chord(chord.text), part.lowest);
                    notes.extend(pitches.into_iter().map(|pitch| Note { start, end, pitch, loudness, ..note }));
                }
            }
        }
    }
    notes
}

/// The pitches that a word of a pattern stands for, under a chord.
fn realise(figure: &str, chord: Tones, lowest: Pitch) -> Vec<Pitch> {
    let (root, third, fifth) = (chord.root_from(lowest), chord.steps[1], chord.steps[2]);
    match (figure, figure.parse::<usize>()) {
        ("R", _) => vec![root],
        ("T", _) => vec![root + third],
        ("F", _) => vec![root + fifth],
        ("O", _) => vec![root + OCTAVE],
        ("P", _) => vec![root, root + fifth],
        // Of four tones, the bass has the root already.
        ("C", _) => Tones { steps: &chord.steps[chord.steps.len() - 3..], ..chord }.up_from(lowest).take(3).collect(),
        (_, Ok(place @ 1..)) => chord.up_from(lowest).skip(place - 1).take(1).collect(),
        _ => panic!("{figure:?} is not a word of a pattern"),
    }
}

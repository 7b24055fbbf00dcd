//! What can be checked of the music from its notes alone. `tests/headless/music.rs` checks how it sounds.

use std::collections::BTreeSet;

use super::harmony::{Pitch, Tones, pitch};
use super::note::Note;
use super::score::{SHIFTS, melody};
use super::sheet::{BEATS_A_SECTION, Section, Sheet};
use super::{LAYERS_IN_A_GROOVE, Piece, Score, Timbre, Tune};

fn plain_melody(section: &Section) -> Vec<Note> {
    melody(section, Timbre::named("flute"))
}

fn arrangements(piece: Piece) -> impl Iterator<Item = Score> {
    [None].into_iter().chain((0..12).map(Some)).map(move |seed| Score::arrange(Tune { piece, seed }))
}

/// All that is heard of the notes that start in a section of the loop.
fn heard(score: &Score, section: usize) -> Vec<(i64, Pitch, &'static str)> {
    let from = section as f64 * BEATS_A_SECTION;
    let name = |note: Note| match note.timbre {
        Timbre::Pitched(instrument) => instrument.design.name,
        Timbre::Struck(drum) => drum.name,
    };
    let notes = score.starting(from..from + BEATS_A_SECTION);
    notes.map(|note| (((note.start - from) * 1200.0).round() as i64, note.pitch, name(note))).collect()
}

/// The rules of thumb of a melody over chords that a section breaks.
fn faults(section: &Section, key: Tones) -> Vec<String> {
    let (notes, mut faults) = (plain_melody(section), Vec::new());
    for (index, note) in notes.iter().enumerate() {
        // A note that comes half a beat early, and is held, belongs to the chord that it anticipates.
        let is_early = note.start.fract() == 0.5 && note.end - note.start > 1.0;
        let chord = section.chord_at(if is_early { note.start.ceil() } else { note.start });
        let leap = notes.get(index + 1).map_or(0, |next| (next.pitch - note.pitch).abs());
        let mut strong_beats = (0..BEATS_A_SECTION as u32).step_by(2).map(f64::from);
        let is_off_its_chord =
            |beat: f64| (note.start..note.end).contains(&beat) && !section.chord_at(beat).has(note.pitch);
        let rules = [
            (strong_beats.any(is_off_its_chord), "is off the chord on a strong beat"),
            (!chord.has(note.pitch) && note.end - note.start > 1.0, "is long and off the chord"),
            (!chord.has(note.pitch) && !key.has(note.pitch) && leap != 1, "is out of key, and leads nowhere"),
            (
                !chord.has(note.pitch) && note.end - note.start >= 1.0 && chord.has(note.pitch - 1) && leap > 2,
                "grates on the chord, and is left by a leap",
            ),
            (leap > 12, "leaps more than an octave"),
            (!(pitch("G3")..=pitch("E6")).contains(&note.pitch), "is out of range"),
        ];
        let broken = rules.into_iter().filter(|rule| rule.0);
        faults.extend(broken.map(|rule| format!("{} bar {}: {}", section.name, 1.0 + note.start / 4.0, rule.1)));
    }
    faults
}

#[test]
fn every_melody_fits_its_chords() {
    let faults_of = |piece: &Piece| {
        let sheet = Sheet::read(*piece);
        let faults = sheet.sections.iter().flat_map(|section| faults(section, sheet.key));
        faults.map(|fault| format!("{piece:?} {fault}")).collect::<Vec<_>>()
    };
    assert_eq!(Piece::ALL.iter().flat_map(faults_of).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_melody_over_another_s_chords_would_be_seen() {
    let (meadow, cave) = (Sheet::read(Piece::Meadow), Sheet::read(Piece::Cave));
    let (melody, chords) = (meadow.sections[0].melody.clone(), cave.sections[0].chords.clone());
    assert!(faults(&Section { melody, chords, ..Section::default() }, cave.key).len() > 5);
}

#[test]
fn no_two_pieces_share_a_key_or_a_phrase() {
    let (mut keys, mut phrases) = (Vec::new(), BTreeSet::new());
    for &piece in Piece::ALL {
        let sheet = Sheet::read(piece);
        assert!(!keys.contains(&sheet.key), "{piece:?}");
        keys.push(sheet.key);
        let steps = |notes: &[Note]| -> Vec<_> {
            notes
                .iter()
                .map(|note| (((note.start - notes[0].start) * 12.0).round() as i64, note.pitch - notes[0].pitch))
                .collect()
        };
        let melodies: Vec<_> = sheet.sections.iter().map(plain_melody).collect();
        let own: BTreeSet<_> = melodies.iter().flat_map(|notes| notes.windows(10).map(steps)).collect();
        assert!(own.is_disjoint(&phrases), "{piece:?}");
        phrases.extend(own);
    }
}

#[test]
fn at_the_fastest_tempo_a_minute_passes_before_any_section_is_played_alike() {
    let fastest = f64::from(upbeat_evolve::Tempo::nearest(0).ticks(1)) / crate::states::TICKS_A_SECOND;
    for score in Piece::ALL.iter().copied().flat_map(arrangements) {
        assert!(score.beats * fastest.min(1.0 / score.beats_a_second) >= 60.0, "{:?}", score.tune);
        let count = (score.beats / BEATS_A_SECTION) as usize;
        let sections: BTreeSet<_> = (0..count).map(|section| heard(&score, section)).collect();
        assert_eq!(sections.len(), count, "{:?}", score.tune);
        assert!(heard(&score, 0) == heard(&score, count), "{:?} does not loop", score.tune);
    }
}

#[test]
fn every_form_has_every_section_and_every_layer_plays_throughout_and_in_range() {
    for &piece in Piece::ALL {
        let sheet = Sheet::read(piece);
        assert!(sheet.forms.iter().all(|form| sheet.sections.iter().all(|section| form.contains(&section.name))));
        for score in arrangements(piece) {
            let playing: BTreeSet<_> =
                score.notes.iter().map(|note| ((note.start / BEATS_A_SECTION) as usize, note.layer)).collect();
            assert_eq!(playing.len(), LAYERS_IN_A_GROOVE * (score.beats / BEATS_A_SECTION) as usize, "{piece:?}");
            for note in score.notes.iter().filter(|note| matches!(note.timbre, Timbre::Pitched(_))) {
                assert!((pitch("A1")..=pitch("C7")).contains(&note.pitch) && note.start < note.end, "{piece:?}");
            }
        }
    }
}

#[test]
fn in_a_level_every_beat_is_sounded_even_in_a_rest() {
    for &piece in Piece::ALL.iter().filter(|piece| ![Piece::Map, Piece::Ending, Piece::Menu].contains(piece)) {
        for score in arrangements(piece) {
            let on_beats = score.notes.iter().filter(|note| note.layer == 0 && note.start.fract() == 0.0);
            let beats: BTreeSet<_> = on_beats.map(|note| note.start as usize).collect();
            assert_eq!(beats.len(), score.beats as usize, "{piece:?}");
        }
    }
}

#[test]
fn a_seed_always_gives_the_same_arrangement_and_other_seeds_give_others() {
    let whole = |score: &Score| -> Vec<_> { (0..6).flat_map(|section| heard(score, section)).collect() };
    for &piece in Piece::ALL {
        let scores: Vec<_> = arrangements(piece).skip(1).collect();
        assert!(scores.iter().all(|score| whole(score) == whole(&Score::arrange(score.tune))), "{piece:?}");
        assert_eq!(scores.iter().map(whole).collect::<BTreeSet<_>>().len(), scores.len(), "{piece:?}");
        let keys: BTreeSet<_> = scores.iter().map(|score| score.key).collect();
        assert!((3..=SHIFTS.count()).contains(&keys.len()), "{piece:?}");
    }
}

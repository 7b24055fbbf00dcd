//! What a player adds to a melody: passing notes, turns, and a second voice.

use upbeat_evolve::Dice;

use super::harmony::{Pitch, Tones};
use super::note::Note;
use super::sheet::Section;

/// The beats that a passing note takes from the note before it, and that each note of a turn takes.
const PASSING: f64 = 0.5;
const TURN: f64 = 0.25;
/// The second voice is at least so many semitones under the melody, at this share of its loudness, and joins only
/// notes of at least so many beats.
const UNDER: Pitch = 3;
const SECOND_LOUDNESS: f32 = 0.4;
const SECOND_BEATS: f64 = 1.0;

/// Ornaments this share of the notes that can take it. Each note still begins where it did, on its own pitch.
pub fn embellish(melody: &[Note], section: &Section, key: Tones, share: f64, dice: &mut Dice) -> Vec<Note> {
    let mut notes = Vec::new();
    for (index, &note) in melody.iter().enumerate() {
        // Under a chord from another key, the scale's own notes could clash.
        let is_in_key = key.has(note.pitch) && key.holds(section.chord_at(note.end - TURN));
        let next = melody.get(index + 1).filter(|next| next.start == note.end);
        let ornamented = next.and_then(|next| passing(note, next.pitch, key)).or_else(|| turn(note, key));
        notes.extend(ornamented.filter(|_| is_in_key && dice.chance(share)).unwrap_or(vec![note]));
    }
    notes
}

/// Whether a note is this long, and ends on a beat, so that what is added at its end leads into that beat.
fn has_room(note: Note, beats: f64) -> bool {
    note.end - note.start >= beats && note.end.fract() == 0.0
}

/// Fills a leap of a third with the step between.
fn passing(note: Note, next: Pitch, key: Tones) -> Option<Vec<Note>> {
    let (low, high, start) = (note.pitch.min(next), note.pitch.max(next), note.end - PASSING);
    let pitch = key.down_from(high - 1);
    let is_a_step_from_both = (1..=2).contains(&(pitch - low)) && (1..=2).contains(&(high - pitch));
    (is_a_step_from_both && has_room(note, 2.0 * PASSING))
        .then(|| vec![Note { end: start, ..note }, Note { start, pitch, ..note }])
}

/// Ends a long note with the step above it, and itself again.
fn turn(note: Note, key: Tones) -> Option<Vec<Note>> {
    let above = key.up_from(note.pitch + 1).next().filter(|above| above - note.pitch <= 2)?;
    let (up, back) = (note.end - 2.0 * TURN, note.end - TURN);
    has_room(note, 6.0 * TURN).then(|| {
        vec![
            Note { end: up, ..note },
            Note { start: up, end: back, pitch: above, ..note },
            Note { start: back, ..note },
        ]
    })
}

/// A tone of the chord under each long note that is one itself.
pub fn second_voice(melody: &[Note], section: &Section) -> Vec<Note> {
    let under = |note: &Note| {
        let chord = section.chord_at(note.start);
        let is_steady = note.end - note.start >= SECOND_BEATS && chord == section.chord_at(note.end - TURN);
        let (pitch, loudness) = (chord.down_from(note.pitch - UNDER), note.loudness * SECOND_LOUDNESS);
        (is_steady && chord.has(note.pitch)).then_some(Note { pitch, loudness, ..*note })
    };
    melody.iter().filter_map(under).collect()
}

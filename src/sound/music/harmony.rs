//! Pitches, chords and scales, and their names.

/// Semitones, with middle C at 60.
pub type Pitch = i32;

pub const OCTAVE: Pitch = 12;

/// The semitones above its root of each kind of chord, and of each mode.
const CHORDS: [(&str, &[Pitch]); 9] = [
    ("", &[0, 4, 7]),
    ("m", &[0, 3, 7]),
    ("7", &[0, 4, 7, 10]),
    ("m7", &[0, 3, 7, 10]),
    ("maj7", &[0, 4, 7, 11]),
    ("6", &[0, 4, 7, 9]),
    ("dim", &[0, 3, 6]),
    ("m7b5", &[0, 3, 6, 10]),
    ("sus4", &[0, 5, 7]),
];
const MODES: [(&str, &[Pitch]); 8] = [
    ("major", &[0, 2, 4, 5, 7, 9, 11]),
    ("lydian", &[0, 2, 4, 6, 7, 9, 11]),
    ("mixolydian", &[0, 2, 4, 5, 7, 9, 10]),
    ("dorian", &[0, 2, 3, 5, 7, 9, 10]),
    ("minor", &[0, 2, 3, 5, 7, 8, 10]),
    ("harmonic minor", &[0, 2, 3, 5, 7, 8, 11]),
    ("phrygian", &[0, 1, 3, 5, 7, 8, 10]),
    ("blues", &[0, 2, 3, 4, 5, 7, 9, 10]),
];

/// A chord or a scale, in every octave.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tones {
    /// Semitones above C.
    pub root: Pitch,
    pub steps: &'static [Pitch],
}

/// The semitones above C of the letter and any accidental that a word begins with, and the rest of the word.
fn letter(word: &str) -> (Pitch, &str) {
    let natural = "C D EF G A B".find(&word[..1]).unwrap_or_else(|| panic!("{word:?} does not begin with a note"));
    match word.as_bytes().get(1) {
        Some(b'#') => (natural as Pitch + 1, &word[2..]),
        Some(b'b') => (natural as Pitch - 1, &word[2..]),
        _ => (natural as Pitch, &word[1..]),
    }
}

/// A note such as `C#4` or `Bb2`.
pub fn pitch(word: &str) -> Pitch {
    let (above_c, octave) = letter(word);
    above_c + OCTAVE * (1 + octave.parse::<Pitch>().unwrap_or_else(|_| panic!("{word:?} has no octave")))
}

pub fn hertz(pitch: Pitch) -> f32 {
    440.0 * ((pitch - 69) as f32 / OCTAVE as f32).exp2()
}

impl Tones {
    /// A chord such as `F#m7`.
    pub fn chord(name: &str) -> Self {
        Self::among(&CHORDS, name)
    }

    /// A key such as `D dorian`.
    pub fn scale(name: &str) -> Self {
        Self::among(&MODES, name)
    }

    fn among(kinds: &[(&str, &'static [Pitch])], name: &str) -> Self {
        let (root, kind) = letter(name);
        let found = kinds.iter().find(|known| known.0 == kind.trim());
        Self { root, steps: found.unwrap_or_else(|| panic!("{name:?} is no chord or key")).1 }
    }

    pub fn has(self, pitch: Pitch) -> bool {
        self.steps.contains(&(pitch - self.root).rem_euclid(OCTAVE))
    }

    pub fn holds(self, chord: Self) -> bool {
        chord.steps.iter().all(|step| self.has(chord.root + step))
    }

    /// Its tones upwards, from this pitch on.
    pub fn up_from(self, lowest: Pitch) -> impl Iterator<Item = Pitch> {
        (lowest..).filter(move |&pitch| self.has(pitch))
    }

    /// Its nearest tone that is no higher than this.
    pub fn down_from(self, highest: Pitch) -> Pitch {
        (highest - OCTAVE..=highest).rfind(|&pitch| self.has(pitch)).unwrap_or(highest)
    }

    /// Its nearest root that is no lower than this.
    pub fn root_from(self, lowest: Pitch) -> Pitch {
        lowest + (self.root - lowest).rem_euclid(OCTAVE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_are_in_tune_and_chords_are_spelt_right() {
        assert_eq!([hertz(pitch("A4")), hertz(pitch("A5"))], [440.0, 880.0]);
        assert!((hertz(pitch("C4")) - 261.63).abs() < 0.01 && pitch("C#3") == pitch("Db3"));
        let voicing: Vec<_> = Tones::chord("Bbm7").up_from(pitch("C4")).take(4).collect();
        assert_eq!(voicing, ["Db4", "F4", "Ab4", "Bb4"].map(pitch));
        assert!(Tones::scale("D dorian").holds(Tones::chord("G")) && !Tones::scale("D minor").holds(Tones::chord("G")));
    }
}

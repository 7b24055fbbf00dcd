//! Reads the text of a piece; `assets/sound/music/README.md` describes it. The texts are ours and compiled in, so a
//! fault in one is a bug.

use super::harmony::{Pitch, Tones, pitch};
use super::instruments::Instrument;
use super::{Piece, Timbre};
use crate::sound::beat::BEATS_A_BAR;
use crate::sound::number;

pub const BARS_A_SECTION: usize = 8;
pub const BEATS_A_SECTION: f64 = BARS_A_SECTION as f64 * BEATS_A_BAR;

pub struct Sheet {
    pub beats_a_minute: f64,
    pub key: Tones,
    /// How far through a beat its second half begins.
    pub swing: f64,
    /// How much the hall echoes, from 0 to 1.
    pub hall: f32,
    /// The instruments that may take the melody.
    pub leads: Vec<&'static Instrument>,
    /// The orders in which the sections may come.
    pub forms: Vec<Vec<&'static str>>,
    pub parts: Vec<Part>,
    pub sections: Vec<Section>,
}

/// One player of the accompaniment.
pub struct Part {
    pub name: &'static str,
    pub layer: usize,
    pub timbre: Timbre,
    pub loudness: f32,
    /// Its chords are built upwards from here.
    pub lowest: Pitch,
    pub pattern: Vec<Word>,
}

#[derive(Default)]
pub struct Section {
    pub name: &'static str,
    pub chords: Vec<Word>,
    pub melody: Vec<Word>,
    /// The parts that play something else here than their usual pattern.
    pub changes: Vec<(&'static str, Vec<Word>)>,
}

/// A note, a chord or a stroke, and the beats of its section that it lasts from and until.
#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub text: &'static str,
    pub start: f64,
    pub end: f64,
}

/// Each `HEAD: BODY` of a text. A line that begins with a space continues the one before.
fn entries(text: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let starts = text.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| !text[at..].starts_with(' '));
    let entries = starts.scan(0, |from, to| Some(text[std::mem::replace(from, to)..to].trim()));
    entries.filter(|entry| !entry.is_empty() && !entry.starts_with('#')).map(|entry| {
        let (head, body) = entry.split_once(':').unwrap_or_else(|| panic!("{entry:?} has no colon"));
        (head, body.trim())
    })
}

/// Bars, repeated to fill a section. The words of a bar share it equally.
fn words(body: &'static str) -> Vec<Word> {
    let bars: Vec<_> = body.split_terminator('|').collect();
    assert!(BARS_A_SECTION.is_multiple_of(bars.len()), "{body:?} does not fill a section");
    let mut words: Vec<Word> = Vec::new();
    for (index, bar) in bars.iter().cycle().take(BARS_A_SECTION).enumerate() {
        let count = bar.split_whitespace().count();
        assert!([1, 2, 4, 8, 12, 16].contains(&count), "the bar {bar:?} has {count} words");
        let beat = |place: usize| BEATS_A_BAR * (index * count + place) as f64 / count as f64;
        for (place, text) in bar.split_whitespace().enumerate() {
            match words.last_mut() {
                Some(held) if text == "-" => held.end = beat(place + 1),
                _ => words.push(Word { text, start: beat(place), end: beat(place + 1) }),
            }
        }
    }
    words.retain(|word| word.text != ".");
    words
}

impl Sheet {
    pub fn read(piece: Piece) -> Self {
        let all = |name| entries(piece.text()).filter(move |entry| entry.0 == name).map(|entry| entry.1);
        let one = |name| all(name).next().unwrap_or_else(|| panic!("{piece:?} has no {name}"));
        let mut sheet = Self {
            beats_a_minute: number(one("tempo")).into(),
            key: Tones::scale(one("key")),
            swing: all("swing").next().map_or(0.5, number).into(),
            hall: number(one("hall")),
            leads: one("leads").split_whitespace().map(Instrument::named).collect(),
            forms: all("form").map(|form| form.split_whitespace().collect()).collect(),
            parts: Vec::new(),
            sections: Vec::new(),
        };
        for (head, body) in entries(piece.text()) {
            match (head, sheet.sections.last_mut()) {
                ("section", _) => sheet.sections.push(Section { name: body, ..Section::default() }),
                ("tempo" | "key" | "swing" | "hall" | "leads" | "form", None) => {}
                (_, None) => sheet.parts.push(Part::read(head, body)),
                ("chords", Some(section)) => section.chords = words(body),
                ("melody", Some(section)) => section.melody = words(body),
                (_, Some(section)) => {
                    assert!(sheet.parts.iter().any(|part| part.name == head), "{piece:?} has no part {head}");
                    section.changes.push((head, words(body)));
                }
            }
        }
        sheet
    }

    pub fn section(&self, name: &str) -> &Section {
        self.sections.iter().find(|section| section.name == name).unwrap_or_else(|| panic!("no section is {name}"))
    }
}

impl Part {
    fn read(head: &'static str, body: &'static str) -> Self {
        let fields: Vec<_> = head.split_whitespace().collect();
        let [name, layer, timbre, loudness, ref lowest @ ..] = fields[..] else { panic!("{head:?} is not a part") };
        Self {
            name,
            layer: number(layer) as usize,
            timbre: Timbre::named(timbre),
            loudness: number(loudness),
            lowest: lowest.first().map_or(0, |note| pitch(note)),
            pattern: words(body),
        }
    }
}

impl Section {
    pub fn chord_at(&self, beat: f64) -> Tones {
        Tones::chord(self.chords.iter().rfind(|chord| chord.start <= beat).unwrap_or(&self.chords[0]).text)
    }

    pub fn pattern_of<'a>(&'a self, part: &'a Part) -> &'a [Word] {
        self.changes.iter().find(|change| change.0 == part.name).map_or(&part.pattern, |change| &change.1)
    }
}

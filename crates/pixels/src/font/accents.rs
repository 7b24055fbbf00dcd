//! Accented letters, put together from a plain letter and a mark of `data/marks.txt`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::{HEADROOM, HEIGHT};
use crate::palette::CLEAR;
use crate::{Canvas, Sheet};

/// The first row under a letter that has no descender.
const BASELINE: i32 = 7;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Above,
    Below,
    BelowRight,
}

/// A mark's combining character, its sprite, its place, the plain letters that take it, and what they become.
type Accent = (char, &'static str, Place, &'static str, &'static str);

const ACCENTS: [Accent; 14] = [
    ('\u{300}', "grave", Place::Above, "AEIOUWYaeiouwy", "ÀÈÌÒÙẀỲàèìòùẁỳ"),
    ('\u{301}', "acute", Place::Above, "ACEILNORSUWYZaceilnorsuwyz", "ÁĆÉÍĹŃÓŔŚÚẂÝŹáćéíĺńóŕśúẃýź"),
    ('\u{302}', "circumflex", Place::Above, "ACEGHIJOSUWYaceghijosuwy", "ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ"),
    ('\u{303}', "tilde", Place::Above, "AINOUainou", "ÃĨÑÕŨãĩñõũ"),
    ('\u{304}', "macron", Place::Above, "AEIOUaeiou", "ĀĒĪŌŪāēīōū"),
    ('\u{306}', "breve", Place::Above, "AEGIOUaegiou", "ĂĔĞĬŎŬăĕğĭŏŭ"),
    ('\u{307}', "dot", Place::Above, "CEGIZcegz", "ĊĖĠİŻċėġż"),
    ('\u{308}', "diaeresis", Place::Above, "AEIOUWYaeiouwy", "ÄËÏÖÜẄŸäëïöüẅÿ"),
    ('\u{30a}', "ring", Place::Above, "AUau", "ÅŮåů"),
    ('\u{30b}', "acutes", Place::Above, "OUou", "ŐŰőű"),
    ('\u{30c}', "caron", Place::Above, "CDELNRSTZcdelnrstz", "ČĎĚĽŇŘŠŤŽčďěľňřšťž"),
    ('\u{326}', "comma", Place::Below, "STst", "ȘȚșț"),
    ('\u{327}', "cedilla", Place::Below, "CGKLNRSTcgklnrst", "ÇĢĶĻŅŖŞŢçģķļņŗşţ"),
    ('\u{328}', "ogonek", Place::BelowRight, "AEIUaeiu", "ĄĘĮŲąęįų"),
];

/// The accented letter for each plain letter and combining mark.
static JOINED: LazyLock<BTreeMap<(char, char), char>> = LazyLock::new(|| {
    let pairs = |(mark, _, _, plain, accented): Accent| plain.chars().map(move |it| (it, mark)).zip(accented.chars());
    ACCENTS.into_iter().flat_map(pairs).collect()
});

/// The characters of a text, each joined with the combining marks after it. A mark that cannot be joined is left out.
pub fn composed(text: &str) -> impl Iterator<Item = char> {
    let is_mark = |character: &char| ('\u{300}'..='\u{36f}').contains(character);
    let mut characters = text.chars().skip_while(is_mark).peekable();
    std::iter::from_fn(move || {
        let mut letter = characters.next()?;
        while let Some(mark) = characters.next_if(is_mark) {
            letter = JOINED.get(&(letter, mark)).copied().unwrap_or(letter);
        }
        Some(letter)
    })
}

/// Adds every accented letter that is not drawn already.
pub fn add_to(glyphs: &mut BTreeMap<char, Canvas>) {
    let marks = Sheet::parse(include_str!("../../data/marks.txt")).expect("the marks are a valid sheet");
    for (_, name, place, plain, accented) in ACCENTS {
        for (plain, accented) in plain.chars().zip(accented.chars()) {
            let letter = match marks.frames(&format!("under.{plain}")) {
                _ if place != Place::Above => glyphs[&plain].clone(),
                [drawn, ..] => drawn.clone(),
                [] => lowered(&glyphs[&plain]),
            };
            let for_even = marks.frames(&format!("{name}.even")).first().filter(|_| letter.width() % 2 == 0);
            let mark = for_even.unwrap_or(&marks.frames(name)[0]);
            glyphs.entry(accented).or_insert_with(|| marked(&letter, mark, place));
        }
    }
}

fn top_of(letter: &Canvas) -> i32 {
    (0..HEIGHT).find(|&y| (0..letter.width()).any(|x| letter.get(x, y) != CLEAR)).unwrap_or(0)
}

/// A tall letter gives up one of two like rows, which leaves a gap under its mark.
fn lowered(letter: &Canvas) -> Canvas {
    let row = |y| letter.part(0, y, letter.width(), 1);
    let spare = (1..BASELINE).find(|&y| row(y).bytes() == row(y - 1).bytes()).filter(|_| top_of(letter) == 0);
    let Some(spare) = spare else { return letter.clone() };
    let mut lowered = Canvas::filled(letter.width(), HEIGHT, CLEAR);
    (0..HEIGHT).filter(|&y| y != spare).for_each(|y| lowered.draw(0, y + i32::from(y < spare), &row(y)));
    lowered
}

fn marked(letter: &Canvas, mark: &Canvas, place: Place) -> Canvas {
    let width = letter.width().max(mark.width());
    let top = if place == Place::Above { (top_of(letter) - 1 - mark.height()).max(-HEADROOM) } else { BASELINE };
    let left = if place == Place::BelowRight { width - mark.width() } else { (width - mark.width()) / 2 };
    let rise = (-top).max(0);
    let mut glyph = Canvas::filled(width, rise + HEIGHT, CLEAR);
    glyph.draw((width - letter.width()) / 2, rise, letter);
    glyph.draw(left, rise + top, mark);
    glyph
}

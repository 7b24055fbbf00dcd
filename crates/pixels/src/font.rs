//! The proportional pixel font of `data/font.txt` and `data/latin.txt`. It has all of Latin-1 and Latin Extended-A.

mod accents;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use self::accents::composed;
use crate::{Canvas, Rgba, Sheet};

/// The rows of a line, descenders included. An accent may stand above them; see [`rise`].
pub const HEIGHT: i32 = 9;
/// The most rows that a glyph rises by.
const HEADROOM: i32 = 2;
const SHEETS: [&str; 2] = [include_str!("../data/font.txt"), include_str!("../data/latin.txt")];
const NO_BREAK_SPACE: char = '\u{a0}';
const SOFT_HYPHEN: char = '\u{ad}';

static GLYPHS: LazyLock<BTreeMap<char, Canvas>> = LazyLock::new(|| {
    let mut glyphs = BTreeMap::new();
    for text in SHEETS {
        let sheet = Sheet::parse(text).expect("the font is a valid sheet");
        glyphs.extend(sheet.sprites().map(|(name, frames)| (name.parse().unwrap_or(' '), frames[0].clone())));
    }
    accents::add_to(&mut glyphs);
    glyphs
});

/// How many rows above the top of its line a glyph begins: at most 2, for an accent.
pub fn rise(glyph: &Canvas) -> i32 {
    glyph.height() - HEIGHT
}

/// The characters that take up room, with combining marks joined to their letters.
fn letters(text: &str) -> impl Iterator<Item = char> {
    composed(text).filter(|&letter| letter != SOFT_HYPHEN).map(|it| if it == NO_BREAK_SPACE { ' ' } else { it })
}

/// Every character, with its glyph in white.
pub fn glyphs() -> impl Iterator<Item = (char, &'static Canvas)> {
    GLYPHS.iter().map(|(&character, glyph)| (character, glyph))
}

/// Each character of a line, with how far across it begins and its glyph. One that the font lacks becomes `?`.
pub fn layout(text: &str) -> impl Iterator<Item = (i32, char, &'static Canvas)> {
    letters(text).scan(0, |across, character| {
        let (&shown, glyph) = GLYPHS.get_key_value(&character).or(GLYPHS.get_key_value(&'?'))?;
        Some((std::mem::replace(across, *across + glyph.width() + 1), shown, glyph))
    })
}

/// How wide a line is, in pixels.
pub fn width(text: &str) -> i32 {
    layout(text).last().map_or(0, |(across, _, glyph)| across + glyph.width())
}

/// The line, ending in an ellipsis if it would be wider than `most`.
pub fn shorten(text: &str, most: i32) -> String {
    if width(text) <= most {
        return text.to_owned();
    }
    let room = most - width("…") - 1;
    let kept = layout(text).take_while(|(across, _, glyph)| across + glyph.width() <= room).count();
    letters(text).take(kept).chain(['…']).collect()
}

/// Breaks text into lines no wider than `most`: between words, and inside a word only if it is too long itself.
pub fn wrap(text: &str, most: i32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}")) <= most => *line += &format!(" {word}"),
            _ => {
                let mut rest: Vec<_> = letters(word).collect();
                while !rest.is_empty() {
                    let whole: String = rest.iter().take(most.max(1) as usize).collect();
                    let fitting =
                        layout(&whole).take_while(|(across, _, glyph)| across + glyph.width() <= most).count();
                    lines.push(rest.drain(..fitting.max(1)).collect());
                }
            }
        }
    }
    lines
}

impl Canvas {
    /// Writes one line, with its top left here.
    pub fn text(&mut self, x: i32, y: i32, text: &str, colour: Rgba) {
        for (across, _, glyph) in layout(text) {
            self.draw_with(x + across, y - rise(glyph), glyph, |_| colour);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_of_printable_ascii_is_drawn() {
        assert!((' '..='~').all(|character| GLYPHS.get(&character).is_some_and(|glyph| glyph.height() == HEIGHT)));
    }

    #[test]
    fn every_latin_letter_has_a_shape_of_its_own_within_the_headroom() {
        let mut shapes = BTreeMap::new();
        for character in ('!'..='~').chain('¡'..='ſ').chain("ȘșȚț★♪".chars()).filter(|&it| it != SOFT_HYPHEN)
        {
            let glyph = GLYPHS.get(&character).unwrap_or_else(|| panic!("{character} is not drawn"));
            assert!((0..=HEADROOM).contains(&rise(glyph)), "{character}");
            // The Icelandic and the Croatian capital look the same in any font.
            let twin = shapes.insert((glyph.width(), glyph.bytes()), character).filter(|_| character != 'Đ');
            assert_eq!(twin, None, "{character}");
        }
    }

    #[test]
    fn decomposed_text_is_shown_measured_and_cut_like_composed_text() {
        let (whole, apart) = ("Éçà Žůő ǫ", "E\u{301}c\u{327}a\u{300} Z\u{30c}u\u{30a}o\u{30b} o\u{328}");
        let shown = |text: &str| layout(text).map(|glyph| glyph.1).collect::<String>();
        assert_eq!((shown(whole), shown(apart)), ("Éçà Žůő ?".to_owned(), "Éçà Žůő o".to_owned()));
        assert_eq!(shorten(apart, 22), "Éçà…");
        assert_eq!(wrap(apart, 11), ["Éç", "à", "Žů", "ő", "o"].map(|line| line.to_owned()));
        assert_eq!(shown("\u{301}a\u{a0}b\u{ad}c"), "a bc");
    }

    #[test]
    fn an_accented_letter_stands_on_the_same_line_as_a_plain_one() {
        let foot = |text: &str| {
            let mut canvas = Canvas::filled(8, 16, crate::palette::CLEAR);
            canvas.text(0, HEADROOM, text, crate::palette::WHITE);
            canvas.part(0, HEADROOM + 5, 8, 4).bytes().to_vec()
        };
        assert_eq!(["É", "Å", "ñ"].map(foot), ["E", "A", "n"].map(foot));
    }

    #[test]
    fn wrapping_and_shortening_keep_to_the_width() {
        let text = "a few words, and one_that_is_far_too_long_for_any_line";
        assert!(wrap(text, 60).iter().all(|line| width(line) <= 60));
        assert_eq!(wrap(text, 60).concat().replace(' ', ""), text.replace(' ', ""));
        assert!(width(&shorten(text, 60)) <= 60);
    }
}

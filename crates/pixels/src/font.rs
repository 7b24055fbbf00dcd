//! The proportional pixel font of `data/font.txt`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::{Canvas, Sheet};

/// The rows of a glyph, descenders included.
pub const HEIGHT: i32 = 9;

static GLYPHS: LazyLock<BTreeMap<char, Canvas>> = LazyLock::new(|| {
    let sheet = Sheet::parse(include_str!("../data/font.txt")).expect("the font is a valid sheet");
    sheet.sprites().map(|(name, frames)| (name.parse().unwrap_or(' '), frames[0].clone())).collect()
});

/// Every character, with its glyph in white.
pub fn glyphs() -> impl Iterator<Item = (char, &'static Canvas)> {
    GLYPHS.iter().map(|(&character, glyph)| (character, glyph))
}

/// Each character of a line, with how far across it begins and its glyph. One that the font lacks becomes `?`.
pub fn layout(text: &str) -> impl Iterator<Item = (i32, char, &'static Canvas)> {
    text.chars().scan(0, |across, character| {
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
    text.chars().take(kept).chain(['…']).collect()
}

/// Breaks text into lines no wider than `most`: between words, and inside a word only if it is too long itself.
pub fn wrap(text: &str, most: i32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}")) <= most => *line += &format!(" {word}"),
            _ => {
                let mut rest: Vec<_> = word.chars().collect();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_of_printable_ascii_is_drawn() {
        assert!((' '..='~').all(|character| GLYPHS.get(&character).is_some_and(|glyph| glyph.height() == HEIGHT)));
    }

    #[test]
    fn wrapping_and_shortening_keep_to_the_width() {
        let text = "a few words, and one_that_is_far_too_long_for_any_line";
        assert!(wrap(text, 60).iter().all(|line| width(line) <= 60));
        assert_eq!(wrap(text, 60).concat().replace(' ', ""), text.replace(' ', ""));
        assert!(width(&shorten(text, 60)) <= 60);
    }
}

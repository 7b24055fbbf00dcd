//! Sprite sheets as text: `: name`, then rows of palette symbols, with frames side by side between spaces.
//! `: name = other a>b c>d` recolours an earlier sprite.

use std::collections::BTreeMap;

use crate::Canvas;
use crate::palette::{CLEAR, by_symbol};

/// Named sprites, each of one or more frames.
#[derive(Clone, Debug, Default)]
pub struct Sheet(BTreeMap<String, Vec<Canvas>>);

/// A fault in a sheet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("sprite {name}: {problem}")]
pub struct SheetError {
    name: String,
    problem: &'static str,
}

impl Sheet {
    /// Reads a sheet.
    pub fn parse(text: &str) -> Result<Self, SheetError> {
        let palette: Vec<_> = (0..=255).map(by_symbol).collect();
        let mut lines =
            text.lines().map(str::trim_end).filter(|line| !line.is_empty() && !line.starts_with('#')).peekable();
        let mut sheet = Self::default();
        while let Some(header) = lines.next() {
            let words: Vec<_> = header.split(' ').collect();
            let fault = |problem| SheetError { name: words.get(1).unwrap_or(&header).to_string(), problem };
            let colour =
                |symbol: u8| palette[usize::from(symbol)].ok_or_else(|| fault("a symbol is not in the palette"));
            let frames = match words[..] {
                [":", _] => {
                    let rows: Vec<_> = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with(':'))).collect();
                    let first = rows.first().ok_or_else(|| fault("it has no rows"))?;
                    let width = first.find(' ').unwrap_or(first.len());
                    let mut frames =
                        vec![Canvas::filled(width as i32, rows.len() as i32, CLEAR); first.split(' ').count()];
                    for (y, row) in (0..).zip(&rows) {
                        if row.len() != first.len() || row.split(' ').any(|pixels| pixels.len() != width) {
                            return Err(fault("its frames or rows differ in width"));
                        }
                        for (frame, pixels) in frames.iter_mut().zip(row.split(' ')) {
                            (0..)
                                .zip(pixels.bytes())
                                .try_for_each(|(x, symbol)| colour(symbol).map(|c| frame.plot(x, y, c)))?;
                        }
                    }
                    frames
                }
                [":", _, "=", original, ref swaps @ ..] => {
                    let swap = |word: &&str| match *word.as_bytes() {
                        [from, b'>', to] => Ok((colour(from)?, colour(to)?)),
                        _ => Err(fault("a swap is not written as a>b")),
                    };
                    let swaps: Vec<_> = swaps.iter().map(swap).collect::<Result<_, _>>()?;
                    let recolour = |frame: &Canvas| {
                        let mut copy = Canvas::filled(frame.width(), frame.height(), CLEAR);
                        copy.draw_with(0, 0, frame, |c| swaps.iter().find(|swap| swap.0 == c).map_or(c, |swap| swap.1));
                        copy
                    };
                    sheet
                        .0
                        .get(original)
                        .ok_or_else(|| fault("it recolours an unknown sprite"))?
                        .iter()
                        .map(recolour)
                        .collect()
                }
                _ => return Err(fault("expected `: name`")),
            };
            sheet.0.insert(words[1].to_owned(), frames);
        }
        Ok(sheet)
    }

    /// A sprite's frames; none if there is no such sprite.
    pub fn frames(&self, name: &str) -> &[Canvas] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    /// Every sprite, in order of name.
    pub fn sprites(&self) -> impl Iterator<Item = (&str, &[Canvas])> {
        self.0.iter().map(|(name, frames)| (name.as_str(), frames.as_slice()))
    }

    /// Adds a sprite, or replaces it.
    pub fn insert(&mut self, name: String, frames: Vec<Canvas>) {
        self.0.insert(name, frames);
    }

    /// Takes in all the sprites of another sheet.
    pub fn merge(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::palette::{RED, WHITE};

    #[test]
    fn frames_stand_side_by_side_and_can_be_recoloured() {
        let sheet = Sheet::parse("# note\n: a\nw. .w\n.. ww\n: b = a w>R").unwrap();
        assert_eq!(sheet.frames("a").iter().map(|frame| frame.get(0, 0)).collect::<Vec<_>>(), [WHITE, CLEAR]);
        assert_eq!(sheet.frames("b")[1].get(0, 1), RED);
    }

    #[test]
    fn faults_name_the_sprite() {
        assert_eq!(Sheet::parse(": a\nww\nw").unwrap_err().to_string(), "sprite a: its frames or rows differ in width");
        assert_eq!(Sheet::parse(": a\n?").unwrap_err().to_string(), "sprite a: a symbol is not in the palette");
    }
}

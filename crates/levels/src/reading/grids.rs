//! A level as a grid of numbers, which a legend turns into symbols.

use upbeat_platformer::Legend;

use super::sheets::Sheet;

/// A text of more lines than this is far too tall, and is left for the reader of text to refuse.
const MOST_LINES: usize = 10_000;

/// Rows, from the top.
pub(super) struct Grid(pub Vec<Vec<f32>>);

/// Which numbering was used, if nobody gave one.
pub(super) fn note_on(legend: &Legend) -> Option<String> {
    let note = || {
        format!("numbers are read as MarioGAN's, {} from 0; upbeat-lab's --tiles gives others", Legend::USUAL_NUMBERING)
    };
    (!legend.has_numbers()).then(note)
}

impl Grid {
    /// The grid that plain text holds, if it is all numbers: a digit a tile, or with commas or spaces between.
    pub(super) fn written_in(text: &str) -> Option<Self> {
        let is_between = |it: char| it.is_whitespace() || ",[]".contains(it);
        let is_numbers = text.chars().all(|it| it.is_ascii_digit() || it == '.' || is_between(it));
        if !is_numbers || text.lines().nth(MOST_LINES).is_some() {
            return None;
        }
        let words = |line| str::split(line, is_between).filter(|word| !word.is_empty());
        let lines = text.lines().filter(|line| words(line).next().is_some());
        let is_parted = lines.clone().any(|line| words(line).nth(1).is_some());
        let row = |line| match is_parted {
            true => words(line).map(|word| word.parse().ok()).collect(),
            false => words(line).flat_map(str::chars).map(|digit| digit.to_digit(10).map(|it| it as f32)).collect(),
        };
        lines.map(row).collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty()).map(Self)
    }

    pub(super) fn sheet(&self, legend: &Legend) -> Result<Sheet, String> {
        let mut text = String::new();
        for (y, row) in (1..).zip(&self.0) {
            if row.len() != self.0[0].len() {
                return Err(format!("row {y} has {} numbers, and the first has {}", row.len(), self.0[0].len()));
            }
            for (x, &number) in (1..).zip(row) {
                let problem = match legend.symbol_of(number as i64) {
                    _ if number.fract() != 0.0 => "is not a whole number; a grid holds one tile's number for each cell",
                    Some(symbol) => {
                        text.push(symbol);
                        continue;
                    }
                    None if legend.has_numbers() => "is not in the legend",
                    None => {
                        "is not in MarioGAN's numbering, which goes from 0 to 12; this may be a level of another game, or need a legend, which upbeat-lab takes with --tiles"
                    }
                };
                return Err(format!("row {y}, column {x}: {number} {problem}"));
            }
            text.push('\n');
        }
        Ok(Sheet { text, first_line: 1, is_in_json: true })
    }
}

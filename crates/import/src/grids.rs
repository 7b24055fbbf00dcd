//! A level as a grid of numbers, which a legend turns into symbols.

use upbeat_platformer::{Cell, Legend, Omitted, Tile};

use super::sheets::Sheet;

/// A text of more lines than this is far too tall, and is left for the reader of text to refuse.
const MOST_LINES: usize = 10_000;

/// Rows, from the top.
pub(super) struct Grid(pub Vec<Vec<f32>>);

/// Which numbering was used, if nobody gave one; and whether it seems to be the wrong one.
pub(super) fn notes_on(sheet: &Sheet, legend: &Legend) -> Vec<String> {
    let usual = format!(
        "numbers are read as MarioGAN's, {} from 0; upbeat-lab's --tiles gives others",
        Legend::USUAL_NUMBERING
    );
    let tiles = sheet.text.lines().flat_map(str::chars);
    let solid = tiles.clone().filter(|&symbol| Tile::from_symbol(symbol).is_some_and(Tile::is_solid)).count();
    let doubt = "most tiles are solid, so the numbering may be the wrong one, or this a map seen from above; if 0 is air, try --tiles -X".to_owned();
    (!legend.has_numbers())
        .then_some(usual)
        .into_iter()
        .chain((3 * solid > 2 * tiles.count()).then_some(doubt))
        .collect()
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|it: char| it.is_whitespace() || ",;[]\"".contains(it)).filter(|word| !word.is_empty())
}

fn is_a_number(word: &str) -> bool {
    word.parse::<f32>().is_ok()
}

impl Grid {
    /// The grid that plain text holds, if it ends in a row of numbers: a digit a tile, or a table as spreadsheets and
    /// NumPy write one. Lines of words above a table are headings.
    pub(super) fn written_in(text: &str) -> Option<Self> {
        let last = words(text.trim_end().lines().next_back()?);
        let is_several = text.find("]]").is_some_and(|end| text[end..].contains('['));
        if last.clone().next().is_none()
            || !last.clone().all(is_a_number)
            || is_several
            || text.lines().nth(MOST_LINES).is_some()
        {
            return None;
        }
        let is_a_table = last.count() > 1;
        let is_a_heading = |line: &&str| {
            line.trim().is_empty()
                || (is_a_table
                    && words(line).next().is_none_or(|word| !is_a_number(word))
                    && words(line).filter(|word| is_a_number(word)).count() * 2 <= words(line).count())
        };
        let row = |line| match is_a_table {
            true => Some(words(line).map(|word| word.parse().unwrap_or(f32::NAN)).collect()),
            false => words(line).flat_map(str::chars).map(|digit| digit.to_digit(10).map(|it| it as f32)).collect(),
        };
        text.trim_end().lines().skip_while(is_a_heading).map(row).collect::<Option<_>>().map(Self)
    }

    /// What the legend says in vain of its lowest rows, which are those of a level so high.
    pub(super) fn omitted(&self, legend: &Legend, height: i32) -> Vec<Omitted> {
        let rows = (0..height).rev().zip(self.0.iter().rev());
        let cells = rows.flat_map(|(y, row)| (0..).zip(row).map(move |(x, &number)| (Cell::new(x, y), number as i64)));
        Omitted::gather(cells.map(|(at, number)| (at, legend.omission_of_number(number))))
    }

    pub(super) fn sheet(&self, legend: &Legend) -> Result<Sheet, String> {
        let mut text = String::new();
        for (y, row) in (1..).zip(&self.0) {
            if row.len() != self.0[0].len() {
                return Err(format!("row {y} has {} numbers, and the first has {}", row.len(), self.0[0].len()));
            }
            for (x, &number) in (1..).zip(row) {
                if number.is_nan() {
                    return Err(format!("row {y}, column {x} is not a number"));
                }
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

//! The research community's text format: one character a tile.
//!
//! `legend` maps symbols to tiles, and `omission` keeps what it could not map. `title` detects a title line, and
//! `guesses` places an unmarked start or goal in the `play_space`.

mod guesses;
mod legend;
mod omission;
mod play_space;
mod title;
mod writing;

use std::borrow::Cow;
use std::collections::BTreeSet;

pub use guesses::Guesses;
pub use legend::Legend;
pub use omission::{Omission, OmissionEffect, Omitted};

use crate::{Cell, Foe, Level, LevelError, MAX_ENEMIES, Tile};

/// More lines than any level has with its margins. A longer text is refused before its lines are listed.
const MAX_LINES: usize = 10_000;

/// The goal of a taller upright level is not guessed, and must be touched. So must one that is above or below the start
/// more than beside it.
const TALLEST_WITH_NO_GOAL: i32 = 64;

/// A typo is a cell or two. More strange cells than this, or more starts or goals, are another legend.
const MOST_TYPOS: usize = 2;
/// So many strange symbols are named.
const MOST_NAMED: usize = 8;
const OWN_LEGEND: &str = "if it is a platformer with a legend of its own, give that to upbeat-lab with --tiles";

/// A line's number in its file, and its symbols.
type Row<'a> = (usize, Cow<'a, str>);

/// What a reader knows of a file that the file does not say.
#[derive(Clone, Debug, Default)]
pub struct Conventions {
    /// What its numbers or letters stand for.
    pub legend: Legend,
    /// Where the hero begins, whatever is marked.
    pub start: Option<Cell>,
    /// The same for the goal.
    pub goal: Option<Cell>,
}

/// A level read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextLevel {
    /// The level.
    pub level: Level,
    /// The line above it, if there was one.
    pub title: Option<String>,
    /// Each thing that had to be assumed.
    pub notes: Vec<String>,
}

/// The same, with what the text left to be guessed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transcript {
    /// The level, its title, and the notes.
    pub read: TextLevel,
    /// The landmarks that the text did not mark.
    pub guesses: Guesses,
    /// What the legend said of its letters that the level does not hold.
    pub omitted: Vec<Omitted>,
}

/// Why text is not a level. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TextError {
    /// No rows at all.
    #[error("there are no rows of tiles")]
    Empty,
    /// Something wrong in one place.
    #[error("line {line}, column {column}: {problem}")]
    At {
        /// The line.
        line: usize,
        /// The column.
        column: usize,
        /// What is wrong there.
        problem: String,
    },
    /// No start is marked, and none can be found.
    #[error("there is no start (M), and no floor to start on")]
    NoFloor,
    /// It is very tall and marks no goal, so its last column is no likely one.
    #[error(
        "the level is {0} by {1} tiles, and marks no goal. Being upright, it looks like a level of another game, or one that was saved by columns; if it is a tower, mark its goal with F or give it with --goal"
    )]
    Upright(usize, usize),
    /// The rows make no level.
    #[error(transparent)]
    Level(#[from] LevelError),
}

/// `x` marks a route through the air, and braces are the start and the goal.
fn is_symbol(symbol: char) -> bool {
    matches!(symbol, 'M' | 'F' | '*' | 'x' | '{' | '}')
        || Tile::from_symbol(symbol).is_some()
        || Foe::from_symbol(symbol).is_some()
}

fn length(row: &str) -> usize {
    row.trim_end().chars().count()
}

impl Level {
    /// Reads a level, as people really save them: see docs/formats.md.
    pub fn from_text(text: &str) -> Result<TextLevel, TextError> {
        Self::transcribe(text, &Conventions::default(), 1).map(|transcript| transcript.read)
    }

    /// Like [`Level::from_text`], with conventions of one's own, for text that begins at some line of its file.
    pub fn transcribe(text: &str, conventions: &Conventions, first_line: usize) -> Result<Transcript, TextError> {
        let legend = &conventions.legend;
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
        let lines = text.trim_start_matches('\u{feff}').trim_end().lines();
        if lines.clone().nth(MAX_LINES).is_some() {
            let (width, height) = (lines.clone().map(str::len).max().unwrap_or(0), lines.count());
            return Err(LevelError::Size(width, height).into());
        }
        // Sturgeon writes what it knows of a level in such lines, below it.
        let lines: Vec<_> = (first_line..).zip(lines).filter(|(_, line)| !line.starts_with("META ")).collect();
        let mut rows: Vec<_> = lines.iter().map(|&(number, line)| (number, legend.translated(line))).collect();
        let first = lines.iter().position(|(_, line)| !line.trim().is_empty()).ok_or(TextError::Empty)?;
        let (line, heading, mut notes) = (lines[first].0, lines[first].1.trim(), Vec::new());
        let title = title::is_title(rows[first].1.trim(), &rows[first + 1..]).then(|| heading.to_owned());
        if title.is_some() {
            rows.drain(..=first);
            notes.extend(heading.chars().all(is_symbol).then(|| format!("line {line} was taken as the title")));
        }
        // Where spaces stand for air, a line of them is sky; otherwise blank lines above the level are margin.
        let dashed = rows.iter().any(|(_, row)| row.contains('-'));
        let margin = rows.iter().take_while(|(_, row)| row.is_empty() || (dashed && row.trim().is_empty())).count();
        let rows = &rows[margin..];
        if let Some(&(line, _)) = rows.iter().find(|(_, row)| dashed && row.is_empty()) {
            let problem = "a blank line inside the level; fill it with -, delete it, or put ; there between two levels";
            return Err(TextError::At { line, column: 1, problem: problem.to_owned() });
        }
        check_symbols(rows)?;
        let (level, guesses) = read_rows(rows, dashed, conventions, &mut notes)?;
        notes.extend(guesses.notes(&level));
        let written = (0..).zip(&lines[lines.len() - rows.len()..]);
        let letters = written.flat_map(|(y, (_, line))| (0..).zip(line.chars()).map(move |(x, letter)| (x, y, letter)));
        let omitted =
            Omitted::gather(letters.map(|(x, y, letter)| (Cell::new(x, y), legend.omission_of_letter(letter))));
        Ok(Transcript { read: TextLevel { level, title, notes }, guesses, omitted })
    }

    /// Whether a pipe tile has no other beside it.
    fn is_narrow_pipe(&self, at: Cell) -> bool {
        [-1, 1].iter().all(|side| !self.tile(at.x + side, at.y).is_pipe())
    }
}

/// Each symbol, with its line and column.
fn symbols<'a>(rows: &'a [Row]) -> impl Iterator<Item = (usize, usize, char)> + Clone + 'a {
    rows.iter()
        .flat_map(|(line, row)| (1..).zip(row.trim_end().chars()).map(|(column, symbol)| (*line, column, symbol)))
}

/// Refuses a symbol that is not known, and a second start or goal. A column of goals is one goal.
fn check_symbols(rows: &[Row]) -> Result<(), TextError> {
    let strange = symbols(rows).filter(|&(.., symbol)| !is_symbol(symbol));
    if let Some((line, column, symbol)) = strange.clone().next() {
        let problem = if strange.clone().nth(MOST_TYPOS).is_some() {
            let kinds: BTreeSet<_> = strange.map(|(.., symbol)| symbol).collect();
            let kinds: Vec<_> = kinds.iter().take(MOST_NAMED).map(|symbol| format!("{symbol:?}")).collect();
            format!("this looks like a level of another game, with {}; {OWN_LEGEND}", kinds.join(" "))
        } else {
            "docs/formats.md lists the symbols".to_owned()
        };
        return Err(TextError::At {
            line,
            column,
            problem: format!("{symbol:?} is not a tile or an enemy; {problem}"),
        });
    }
    for (what, marks) in [("start", ['M', '{']), ("goal", ['F', '}'])] {
        let mut marked = symbols(rows).filter(|(.., symbol)| marks.contains(symbol));
        let Some((_, first_column, _)) = marked.next() else { continue };
        let mut others = marked.filter(|&(_, column, _)| what == "start" || column != first_column);
        if let Some((line, column, symbol)) = others.next() {
            let advice = match others.count() {
                0 => "keep one".to_owned(),
                _ => format!("with so many, this looks like a level of another game; {OWN_LEGEND}"),
            };
            return Err(TextError::At { line, column, problem: format!("a second {what} ({symbol}); {advice}") });
        }
    }
    Ok(())
}

fn read_rows(
    rows: &[Row],
    dashed: bool,
    given: &Conventions,
    notes: &mut Vec<String>,
) -> Result<(Level, Guesses), TextError> {
    let width = rows.iter().map(|(_, row)| length(row)).max().ok_or(TextError::Empty)?;
    let mut level = Level::sized(width, rows.len())?;
    let (mut start, mut goal, mut enemies) = (None, None, Vec::new());
    for (y, (line, row)) in (0..).zip(rows) {
        if dashed && length(row) < width {
            notes.push(format!("line {line} is short, and was filled with air"));
        }
        for (x, symbol) in (0..).zip(row.trim_end().chars()) {
            let at = Cell::new(x, y);
            match symbol {
                'M' | '{' => start = Some(at),
                'F' | '}' => goal = Some(at),
                '*' if matches!(level.tile(x, y - 1), Tile::Cannon | Tile::CannonPost) => {
                    level.set(x, y, Tile::CannonPost)
                }
                '*' => level.set(x, y, Tile::Cannon),
                _ => {
                    level.set(x, y, Tile::from_symbol(symbol).unwrap_or_default());
                    enemies.extend(Foe::from_symbol(symbol).map(|foe| (at, foe)));
                }
            }
        }
    }
    if enemies.len() > MAX_ENEMIES {
        return Err(LevelError::Crowded(enemies.len()).into());
    }
    enemies.sort();
    for (at, foe) in enemies {
        level.set_enemy(at, Some(foe));
    }
    // The community's engine puts no plant in a pipe that is one tile wide.
    let narrow = level.cells().filter(|&(at, tile)| tile == Tile::PlantPipe && level.is_narrow_pipe(at));
    narrow.collect::<Vec<_>>().into_iter().for_each(|(at, _)| level.set(at.x, at.y, Tile::Pipe));
    match (level.is_upright(), given.goal.or(goal)) {
        (true, Some(goal)) => {
            let is_a_climb = (goal.y - level.start.y).abs() > (goal.x - level.start.x).abs();
            level.rules.touch_goal = is_a_climb || level.height() > TALLEST_WITH_NO_GOAL;
        }
        (true, None) if level.height() > TALLEST_WITH_NO_GOAL => return Err(TextError::Upright(width, rows.len())),
        _ => {}
    }
    let guesses =
        Guesses::place_landmarks(&mut level, given.start.or(start), given.goal.or(goal)).ok_or(TextError::NoFloor)?;
    if given.start.or(given.goal).is_some() {
        level.validate()?;
    }
    Ok((level, guesses))
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "--------\n---Q-*--\n-M-g-*-F\nXXX-XXXX\n";

    fn read(text: &str) -> Level {
        Level::from_text(text).unwrap().level
    }

    fn refusal(text: &str) -> String {
        Level::from_text(text).unwrap_err().to_string()
    }

    #[test]
    fn untidy_files_read_as_the_clean_one() {
        for untidy in [
            CLEAN.replace('\n', "\r\n"),
            CLEAN.replace('\n', "\r"),
            CLEAN.replace('\n', " \t\n"),
            CLEAN.replace('-', " "),
            CLEAN.replace("*--", "*"),
            format!("\u{feff}\n  \n{CLEAN}\n\n"),
            format!("My level\n\n{CLEAN}"),
            format!("# 1-3\u{e9}\n{CLEAN}"),
        ] {
            assert_eq!(read(&untidy), read(CLEAN), "{untidy:?}");
        }
    }

    #[test]
    fn export_has_sixteen_rows_and_reads_back() {
        let text = read(CLEAN).to_text();
        assert_eq!(text, "--------\n".repeat(13) + "---Q-B--\n-M-g-b-F\nXXX-XXXX\n");
        assert_eq!(read(&text).to_text(), text);
    }

    #[test]
    fn other_dialects_read_as_the_clean_one() {
        for dialect in [
            CLEAN.replace("--------", "xxx--xxx"),
            CLEAN.replace('M', "{").replace('F', "}"),
            format!("{CLEAN}META {{\"type\": \"geom\"}}\n"),
        ] {
            assert_eq!(Level::from_text(&dialect), Level::from_text(CLEAN), "{dialect:?}");
        }
    }

    #[test]
    fn only_a_pipe_that_is_two_wide_has_a_plant() {
        let mut level = read("-T--TT-\nMT--TTF\nXXXXXXX");
        assert_eq!([1, 4].map(|x| level.has_plant(x, 0)), [false, true]);
        level.fill(1..2, 0..2, Tile::PlantPipe);
        assert_eq!(level.lost_in_text(), ["1 plant in a pipe that is one tile wide"]);
    }

    #[test]
    fn a_level_of_another_game_is_called_that() {
        for other in ["WWWW\nWFFW\nWWWW", "..G.\nb#bb\nBBBB", "-MMM-\n#####", "-F-F-F\n######"] {
            assert!(refusal(other).contains("a level of another game"), "{other}");
        }
        assert!(!refusal("--Z-\n-M-F\nXXXX").contains("another game"));
    }

    #[test]
    fn faults_are_placed() {
        assert!(refusal("-------Z--\n-M-------F\nXXXXXXXXXX").starts_with("line 1, column 8: 'Z'"));
        assert!(refusal("\n-M-M\nXXXX").starts_with("line 2, column 4: a second start"));
        assert!(refusal("-M-F\nXXXX\n\n----\nXXXX").starts_with("line 3, column 1: a blank line"));
        assert_eq!(refusal(" \n"), "there are no rows of tiles");
    }
}

//! The research community's text format: one character a tile.

use crate::{Cell, Foe, Level, LevelError, MAX_ENEMIES, Theme, Tile};

/// Exported levels are padded to the height that other people's tools expect.
const EXPORT_ROWS: i32 = 16;
/// More lines than any level has with its margins. A longer text is refused before its lines are listed.
const MAX_LINES: usize = 10_000;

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
    /// The rows make no level.
    #[error(transparent)]
    Level(#[from] LevelError),
}

fn is_symbol(symbol: char) -> bool {
    matches!(symbol, 'M' | 'F' | '*') || Tile::from_symbol(symbol).is_some() || Foe::from_symbol(symbol).is_some()
}

/// A title is words. A row with a typo in it is still mostly tiles, and must be reported, not skipped.
fn is_title(line: &str, width: usize) -> bool {
    let marks = line.chars().filter(|symbol| !symbol.is_whitespace()).count();
    let strange = line.chars().filter(|&symbol| !is_symbol(symbol)).count();
    let dashes = line.chars().filter(|&symbol| symbol == '-').count();
    strange > 0 && (strange * 5 >= marks || (line.chars().count() != width && dashes * 2 < marks))
}

impl Level {
    /// Reads a level, as people really save them: see docs/formats.md.
    pub fn from_text(text: &str) -> Result<TextLevel, TextError> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ");
        let lines = text.trim_start_matches('\u{feff}').trim_end().lines();
        if lines.clone().nth(MAX_LINES).is_some() {
            let (width, height) = (lines.clone().map(str::len).max().unwrap_or(0), lines.count());
            return Err(LevelError::Size(width, height).into());
        }
        let mut lines: Vec<_> = (1..).zip(lines).collect();
        let width = lines.iter().skip(1).map(|(_, line)| line.trim_end().chars().count()).max().unwrap_or(0);
        let first = lines.iter().position(|(_, line)| !line.trim().is_empty()).ok_or(TextError::Empty)?;
        let title = (first + 1 < lines.len() && is_title(lines[first].1.trim(), width))
            .then(|| lines[first].1.trim().to_owned());
        lines.drain(..if title.is_some() { first + 1 } else { 0 });
        // Where spaces stand for air, a line of them is sky; otherwise blank lines above the level are margin.
        let dashed = lines.iter().any(|(_, line)| line.contains('-'));
        let margin = lines.iter().take_while(|(_, line)| line.is_empty() || (dashed && line.trim().is_empty())).count();
        let rows = &lines[margin..];
        if let Some(&(line, _)) = rows.iter().find(|(_, row)| dashed && row.is_empty()) {
            let problem = "a blank line inside the level; fill it with - or delete it, and keep one level to a file";
            return Err(TextError::At { line, column: 1, problem: problem.to_owned() });
        }
        let (level, notes) = read_rows(rows, dashed)?;
        Ok(TextLevel { level, title, notes })
    }

    /// Writes the level with `M` and `F`, padded with sky to 16 rows.
    pub fn to_text(&self) -> String {
        let row = |y| (0..self.width()).map(move |x| self.symbol(Cell::new(x, y))).chain(['\n']);
        ((self.height() - EXPORT_ROWS).min(0)..self.height()).flat_map(row).collect()
    }

    /// What [`Level::to_text`] leaves out of this level.
    pub fn lost_in_text(&self) -> Vec<String> {
        let covered = self.cells().filter(|&(at, tile)| tile != Tile::Air && self.symbol(at) != tile.symbol()).count();
        let displaced = self.enemies().iter().filter(|enemy| self.symbol(enemy.at) != enemy.foe.symbol()).count();
        let losses = [
            (self.theme != Theme::default(), format!("the theme ({})", self.theme)),
            (self.checkpoints().count() == 1, "the checkpoint".to_owned()),
            (self.checkpoints().count() > 1, "the checkpoints".to_owned()),
            (!self.tempo.is_default(), "the tempo".to_owned()),
            (covered > 0, format!("{covered} tiles behind an enemy, the start or the goal")),
            (displaced > 0, format!("{displaced} enemies on the start or the goal")),
        ];
        let devices = self.device_counts().into_iter().map(|(name, count)| format!("the devices: {name} ({count})"));
        devices.chain(losses.into_iter().filter_map(|(lost, what)| lost.then_some(what))).collect()
    }

    /// The one symbol that stands for a cell.
    pub(crate) fn symbol(&self, at: Cell) -> char {
        match self.enemy(at) {
            _ if at == self.start => 'M',
            _ if at == self.goal && !self.tile(at.x, at.y).is_solid() => 'F',
            Some(foe) => foe.symbol(),
            None => self.tile(at.x, at.y).symbol(),
        }
    }

    /// A cell of the column that a landmark can take in text without hiding anything, as low as can be.
    fn vacant_place(&self, x: i32) -> Option<Cell> {
        let lowest = self.standing_place(x).map_or(self.height() - 1, |at| at.y);
        let mut cells = (0..=lowest).rev().map(|y| Cell::new(x, y));
        cells.find(|&at| self.tile(at.x, at.y) == Tile::Air && self.enemy(at).is_none())
    }
}

fn read_rows(rows: &[(usize, &str)], dashed: bool) -> Result<(Level, Vec<String>), TextError> {
    let length = |row: &str| row.trim_end().chars().count();
    let width = rows.iter().map(|(_, row)| length(row)).max().ok_or(TextError::Empty)?;
    for &(line, row) in rows {
        if let Some((x, symbol)) = row.trim_end().chars().enumerate().find(|&(_, symbol)| !is_symbol(symbol)) {
            let problem = format!("{symbol:?} is not a tile or an enemy; docs/formats.md lists the symbols");
            return Err(TextError::At { line, column: x + 1, problem });
        }
    }
    let mut level = Level::sized(width, rows.len())?;
    let (mut start, mut goal, mut enemies, mut notes) = (None, None, Vec::new(), Vec::new());
    for (y, &(line, row)) in (0..).zip(rows) {
        if dashed && length(row) < width {
            notes.push(format!("line {line} is short, and was filled with air"));
        }
        for (x, symbol) in (0..).zip(row.trim_end().chars()) {
            let at = Cell::new(x, y);
            let second = |what: &str| {
                let problem = format!("a second {what} ({symbol}); keep one");
                Err(TextError::At { line, column: x as usize + 1, problem })
            };
            match symbol {
                'M' if start.replace(at).is_some() => return second("start"),
                // A column of F is one goal.
                'F' if goal.replace(at).is_some_and(|other: Cell| other.x != x) => return second("goal"),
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
    let floor = (0..level.width()).find_map(|x| level.standing_place(x));
    level.start = start.or(floor.map(|at| level.vacant_place(at.x).unwrap_or(at))).ok_or(TextError::NoFloor)?;
    let last = level.width() - 1;
    level.goal = goal.or(level.vacant_place(last)).unwrap_or(Cell::new(last, 0));
    Ok((level, notes))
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
    fn missing_landmarks_go_to_the_first_floor_and_the_last_column() {
        let level = read("-----\n-----\n--XXX");
        assert_eq!((level.start, level.goal), (Cell::new(2, 1), Cell::new(4, 1)));
    }

    #[test]
    fn faults_are_placed() {
        assert!(refusal("-------Z--\n-M-------F\nXXXXXXXXXX").starts_with("line 1, column 8: 'Z'"));
        assert!(refusal("\n-M-M\nXXXX").starts_with("line 2, column 4: a second start"));
        assert!(refusal("-M-F\nXXXX\n\n----\nXXXX").starts_with("line 3, column 1: a blank line"));
        assert_eq!(refusal(" \n"), "there are no rows of tiles");
    }
}

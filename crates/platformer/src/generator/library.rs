//! Chunks, and libraries of them as text. docs/formats.md gives the format.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{Cell, Danger, Foe, Level, Survey, Tile};

const HEADER: &str = "upbeat-chunks 1";
const PLACE_LAST: &str = "[place last]";
const MAX_SIZE: Cell = Cell::new(64, 16);
const MAX_CHUNKS: usize = 2000;

/// A fragment of level, with the places where it joins others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chunk {
    /// For people.
    pub name: String,
    /// Whether it waits for the second pass.
    pub place_last: bool,
    rows: Vec<Vec<u8>>,
}

/// Chunks to build from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Library {
    /// In order.
    pub chunks: Vec<Chunk>,
}

/// What one cell of a chunk asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    /// A place to stand, where another chunk can join.
    Anchor,
    KeepClear,
    Tile(Tile),
    Foe(Foe),
}

fn mark(symbol: u8) -> Option<Mark> {
    match symbol {
        b'A' => Some(Mark::Anchor),
        b'.' => Some(Mark::KeepClear),
        _ => Tile::from_symbol(symbol.into()).map(Mark::Tile).or(Foe::from_symbol(symbol.into()).map(Mark::Foe)),
    }
}

impl Chunk {
    /// Cuts a chunk from a level. Its first and last places to stand become anchors, or with none the middle of its
    /// bottom row; and the air over its pits is kept clear.
    pub fn cut(name: &str, level: &Level, columns: Range<i32>, rows: Range<i32>) -> Result<Self, String> {
        if columns.len() as i32 > MAX_SIZE.x || rows.len() as i32 > MAX_SIZE.y || columns.is_empty() || rows.is_empty()
        {
            return Err(format!("a chunk is from 1 by 1 to {} by {} tiles", MAX_SIZE.x, MAX_SIZE.y));
        }
        let is_open = |x: i32, y: i32| level.tile(x, y) == Tile::Air && level.enemy(Cell::new(x, y)).is_none();
        let standing = |x: i32| {
            rows.clone().rev().find(|&y| is_open(x, y) && level.tile(x, y + 1).is_floor()).map(|y| Cell::new(x, y))
        };
        let middle = Cell::new((columns.start + columns.end) / 2, rows.end - 1);
        let ends = [columns.clone().find_map(standing), columns.clone().rev().find_map(standing)]
            .map(|end| end.unwrap_or(middle));
        if !is_open(ends[0].x, ends[0].y) {
            return Err("a chunk needs an anchor: select some air to stand in, too".to_owned());
        }
        let symbol = |at: Cell| match level.enemy(at) {
            _ if ends.contains(&at) => b'A',
            None if is_open(at.x, at.y) && level.standing_place(at.x).is_none() => b'.',
            foe => foe.map_or(level.tile(at.x, at.y).symbol(), Foe::symbol) as u8,
        };
        let rows = rows.clone().map(|y| columns.clone().map(|x| symbol(Cell::new(x, y))).collect()).collect();
        let name: String =
            name.chars().filter(|character| !character.is_control() && !"[]".contains(*character)).collect();
        Ok(Self {
            name: if name.trim().is_empty() { "chunk" } else { name.trim() }.to_owned(),
            place_last: false,
            rows,
        })
    }

    /// Its tiles and enemies alone, to show or to stamp.
    pub fn level(&self) -> Level {
        let mut level = Level::empty(self.rows[0].len() as i32, self.rows.len() as i32);
        for (at, mark) in self.marks() {
            match mark {
                Mark::Tile(tile) => level.set(at.x, at.y, tile),
                Mark::Foe(foe) => level.set_enemy(at, Some(foe)),
                Mark::Anchor | Mark::KeepClear => {}
            }
        }
        level
    }

    /// Every cell that asks for anything, from left to right.
    pub(super) fn marks(&self) -> impl Iterator<Item = (Cell, Mark)> + '_ {
        let cells = (0..self.rows[0].len()).flat_map(|x| (0..self.rows.len()).map(move |y| (x, y)));
        cells.filter_map(|(x, y)| {
            Some((Cell::new(x as i32, y as i32), mark(self.rows[y][x]).filter(|&mark| mark != Mark::Tile(Tile::Air))?))
        })
    }

    pub(super) fn anchors(&self) -> impl Iterator<Item = Cell> + '_ {
        self.marks().filter(|mark| mark.1 == Mark::Anchor).map(|mark| mark.0)
    }

    /// The challenge between its first anchor and its last.
    pub(super) fn challenge(&self) -> f64 {
        let mut level = self.level();
        (level.start, level.goal) =
            (self.anchors().next().unwrap_or_default(), self.anchors().last().unwrap_or_default());
        // A fragment has no ground under it yet, so only its own keep-clear cells tell a pit from a drop.
        let has_pit = self.marks().any(|mark| mark.1 == Mark::KeepClear);
        Survey::new(&level)
            .hazards()
            .iter()
            .filter(|hazard| has_pit || !matches!(hazard.danger, Danger::Gap(_)))
            .map(|hazard| hazard.challenge)
            .sum()
    }
}

impl Library {
    /// The library that ships with the game.
    pub fn built_in() -> Self {
        Self::parse(include_str!("../../data/chunks.txt")).expect("the built-in chunks are sound")
    }

    /// Reads a library.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).peekable();
        match lines.next() {
            Some((_, HEADER)) => {}
            Some((_, other)) if other.starts_with("upbeat-chunks") => {
                return Err(format!("this Upbeat reads {HEADER:?}, and the file is {other:?}; update Upbeat"));
            }
            _ => return Err(format!("this is not a library of chunks, which begins with the line {HEADER:?}")),
        }
        let mut chunks = Vec::new();
        while let Some((number, line)) = lines.next() {
            let name = line
                .strip_prefix(':')
                .ok_or_else(|| format!("line {number}: a chunk begins with a colon and its name"))?;
            let mut chunk = Chunk {
                name: name.trim_end_matches(PLACE_LAST).trim().to_owned(),
                place_last: name.ends_with(PLACE_LAST),
                rows: Vec::new(),
            };
            while let Some((number, row)) = lines.next_if(|(_, line)| !line.starts_with(':')) {
                if let Some((column, symbol)) =
                    (1..).zip(row.chars()).find(|&(_, symbol)| u8::try_from(symbol).ok().and_then(mark).is_none())
                {
                    return Err(format!(
                        "line {number}, column {column}: {symbol:?} is not a tile, an enemy, an anchor (A) or a keep-clear cell (.)"
                    ));
                } else if row.len() > MAX_SIZE.x as usize
                    || chunk.rows.len() >= MAX_SIZE.y as usize
                    || chunk.rows.first().is_some_and(|first| first.len() != row.len())
                {
                    return Err(format!(
                        "line {number}: a chunk's rows are of one length, at most {} of {} tiles; is the file cut off?",
                        MAX_SIZE.y, MAX_SIZE.x
                    ));
                }
                chunk.rows.push(row.into());
            }
            if chunk.rows.is_empty() || chunk.anchors().next().is_none() || chunks.len() >= MAX_CHUNKS {
                return Err(format!(
                    "line {number}: each chunk needs an anchor (A), and a library holds at most {MAX_CHUNKS}"
                ));
            }
            chunks.push(chunk);
        }
        Ok(Self { chunks })
    }
}

impl fmt::Display for Library {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        for chunk in &self.chunks {
            let tag = if chunk.place_last { format!(" {PLACE_LAST}") } else { String::new() };
            writeln!(f, "\n: {}{tag}", chunk.name)?;
            chunk.rows.iter().try_for_each(|row| writeln!(f, "{}", String::from_utf8_lossy(row)))?;
        }
        Ok(())
    }
}

impl TryFrom<String> for Library {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::parse(&text)
    }
}

impl From<Library> for String {
    fn from(library: Library) -> String {
        library.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_library_and_a_cut_chunk_read_back() {
        let mut library = Library::built_in();
        assert!(library.chunks.len() >= 30 && library.chunks.iter().any(|chunk| chunk.place_last));
        let level = Level::from_text("M---g-F\nXX-XXXX").unwrap().level;
        library.chunks.push(Chunk::cut("mine\n: [place last]", &level, 0..6, 0..2).unwrap());
        assert!(library.to_string().ends_with(": mine: place last\nA-.-gA\nXX.XXX\n"));
        assert_eq!(Library::parse(&library.to_string()), Ok(library));
    }
}

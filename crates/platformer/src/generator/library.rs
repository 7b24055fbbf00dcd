//! Chunks, and libraries of them as text. docs/formats.md gives the format.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{Cell, Danger, Device, DeviceKind, Foe, Level, Survey, Tile};

/// The first line of each version. The second adds devices, the third the tiles and devices that are not classic,
/// and the fourth those of expeditions.
const HEADERS: [&str; 4] = ["upbeat-chunks 1", "upbeat-chunks 2", "upbeat-chunks 3", "upbeat-chunks 4"];
const DEVICE: &str = "device ";
const MAX_DEVICES: usize = 64;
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
    rows: Vec<Vec<char>>,
    devices: Vec<Device>,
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

fn mark(symbol: char) -> Option<Mark> {
    match symbol {
        'A' => Some(Mark::Anchor),
        '.' => Some(Mark::KeepClear),
        _ => Tile::from_symbol(symbol).map(Mark::Tile).or(Foe::from_symbol(symbol).map(Mark::Foe)),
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
            _ if ends.contains(&at) => 'A',
            None if is_open(at.x, at.y) && level.standing_place(at.x).is_none() => '.',
            foe => foe.map_or(level.tile(at.x, at.y).symbol(), Foe::symbol),
        };
        let own = |device: &Device| device.moved_to(device.at().shifted(Cell::new(-columns.start, -rows.start)));
        let devices = level.devices_in(columns.clone()).iter().filter(|device| rows.contains(&device.at().y));
        let devices: Vec<_> = devices.map(own).collect();
        if devices.len() > MAX_DEVICES {
            return Err(format!("a chunk holds at most {MAX_DEVICES} devices"));
        }
        let rows = rows.clone().map(|y| columns.clone().map(|x| symbol(Cell::new(x, y))).collect()).collect();
        let name: String =
            name.chars().filter(|character| !character.is_control() && !"[]".contains(*character)).collect();
        Ok(Self {
            name: if name.trim().is_empty() { "chunk" } else { name.trim() }.to_owned(),
            place_last: false,
            rows,
            devices,
        })
    }

    /// Its tiles, enemies and devices alone, to show or to stamp.
    pub fn level(&self) -> Level {
        let mut level = Level::empty(self.rows[0].len() as i32, self.rows.len() as i32);
        for (at, mark) in self.marks() {
            match mark {
                Mark::Tile(tile) => level.set(at.x, at.y, tile),
                Mark::Foe(foe) => level.set_enemy(at, Some(foe)),
                Mark::Anchor | Mark::KeepClear => {}
            }
        }
        self.devices.iter().for_each(|&device| level.add_device(device));
        level
    }

    /// The first of its anchors: a cell in which a hero stands.
    pub fn anchor(&self) -> Cell {
        self.anchors().next().unwrap_or_default()
    }

    /// The cells that must be air: its anchors, and those that it keeps clear.
    pub fn open_cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.marks().filter(|mark| matches!(mark.1, Mark::Anchor | Mark::KeepClear)).map(|mark| mark.0)
    }

    pub(super) fn devices(&self) -> &[Device] {
        &self.devices
    }

    /// Reads what follows the word `device`: its kind, its column and row, and any numbers as `name=value`.
    fn add_device(&mut self, words: &str) -> Result<(), String> {
        let number = |word: &str| word.parse::<i32>().map_err(|_| format!("{word:?} is not a whole number"));
        let [kind, x, y, numbers @ ..] = &words.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err("a device needs its kind, its column and its row".to_owned());
        };
        let (kind, at) =
            (kind.parse::<DeviceKind>().map_err(|error| error.to_string())?, Cell::new(number(x)?, number(y)?));
        let is_inside = self.rows.get(at.y as usize).is_some_and(|row| (at.x as usize) < row.len());
        if !is_inside || self.devices.len() >= MAX_DEVICES || self.devices.iter().any(|other| other.at() == at) {
            return Err(format!(
                "each device needs a cell of its own in the rows above it, and a chunk holds at most {MAX_DEVICES}"
            ));
        }
        let mut named = Vec::new();
        for word in numbers {
            let (name, value) =
                word.split_once('=').ok_or_else(|| format!("{word:?} is not of the form name=value"))?;
            named.push((name, number(value)?));
        }
        self.devices.push(Device::new(kind, at).with(&named)?);
        Ok(())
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
        let hazards: f64 = Survey::new(&level)
            .hazards()
            .iter()
            .filter(|hazard| has_pit || !matches!(hazard.danger, Danger::Gap(_)))
            .map(|hazard| hazard.challenge)
            .sum();
        self.devices.iter().fold(hazards, |sum, device| sum + device.challenge())
    }
}

impl Library {
    /// The library that ships with the game.
    pub fn built_in() -> Self {
        Self::parse(include_str!("../../data/chunks.txt")).expect("the built-in chunks are sound")
    }

    /// More chunks, most of them with devices, which the editor offers beside a designer's own.
    pub fn with_devices() -> Self {
        Self::parse(include_str!("../../data/device_chunks.txt")).expect("the built-in chunks are sound")
    }

    /// Whether any chunk has a device, so that it needs version 2 of the format.
    pub fn has_devices(&self) -> bool {
        self.chunks.iter().any(|chunk| !chunk.devices.is_empty())
    }

    /// Whether all its tiles and devices are classic, so that it does not need version 3.
    pub fn is_classic(&self) -> bool {
        let has_classic_tiles = |chunk: &Chunk| chunk.level().is_classic();
        let mut devices = self.chunks.iter().flat_map(|chunk| &chunk.devices);
        self.chunks.iter().all(has_classic_tiles) && devices.all(|device| device.kind().is_classic())
    }

    /// Whether it has a tile or a device that came with expeditions, so that it needs version 4.
    pub fn has_parts_of_expeditions(&self) -> bool {
        self.chunks.iter().any(|chunk| chunk.level().has_parts_of_expeditions())
    }

    /// Reads a library.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let mut lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty()).peekable();
        match lines.next() {
            Some((_, header)) if HEADERS.contains(&header) => {}
            Some((_, other)) if other.starts_with("upbeat-chunks") => {
                return Err(format!(
                    "this Upbeat reads up to {:?}, and the file is {other:?}; update Upbeat",
                    HEADERS[HEADERS.len() - 1]
                ));
            }
            _ => return Err(format!("this is not a library of chunks, which begins with the line {:?}", HEADERS[0])),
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
                devices: Vec::new(),
            };
            while let Some((number, row)) = lines.next_if(|(_, line)| !line.starts_with(':')) {
                if let Some(words) = row.strip_prefix(DEVICE) {
                    chunk.add_device(words).map_err(|fault| format!("line {number}: {fault}"))?;
                    continue;
                }
                let width = row.chars().count();
                if let Some((column, symbol)) = (1..).zip(row.chars()).find(|&(_, symbol)| mark(symbol).is_none()) {
                    return Err(format!(
                        "line {number}, column {column}: {symbol:?} is not a tile, an enemy, an anchor (A) or a keep-clear cell (.)"
                    ));
                } else if width > MAX_SIZE.x as usize
                    || chunk.rows.len() >= MAX_SIZE.y as usize
                    || chunk.rows.first().is_some_and(|first| first.len() != width)
                {
                    return Err(format!(
                        "line {number}: a chunk's rows are of one length, at most {} of {} tiles; is the file cut off?",
                        MAX_SIZE.y, MAX_SIZE.x
                    ));
                }
                chunk.rows.push(row.chars().collect());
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
        let [plain, with_devices, with_ground, with_keys] = HEADERS;
        let classic = if self.has_devices() { with_devices } else { plain };
        let later = if self.has_parts_of_expeditions() { with_keys } else { with_ground };
        writeln!(f, "{}", if self.is_classic() { classic } else { later })?;
        for chunk in &self.chunks {
            let tag = if chunk.place_last { format!(" {PLACE_LAST}") } else { String::new() };
            writeln!(f, "\n: {}{tag}", chunk.name)?;
            chunk.rows.iter().try_for_each(|row| writeln!(f, "{}", String::from_iter(row)))?;
            for device in &chunk.devices {
                let numbers: String =
                    device.dials().iter().map(|dial| format!(" {}={}", dial.name, dial.value)).collect();
                writeln!(f, "{DEVICE}{} {} {}{numbers}", device.facts().name, device.at().x, device.at().y)?;
            }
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

    #[test]
    fn a_chunk_keeps_every_tile() {
        for (tile, symbol) in Tile::SYMBOLS.into_iter().filter(|entry| entry.0 != Tile::Air) {
            let level = Level::from_text(&format!("M-{symbol}-F\nXXXXX")).unwrap().level;
            let library = Library { chunks: vec![Chunk::cut("mine", &level, 0..5, 0..2).unwrap()] };
            assert_eq!(library.to_string().starts_with(HEADERS[0]), tile.is_classic());
            assert_eq!(Library::parse(&library.to_string()).unwrap().chunks[0].level().tile(2, 0), level.tile(2, 0));
        }
    }
}

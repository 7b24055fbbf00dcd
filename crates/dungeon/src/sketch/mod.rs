//! Map sketches (Liapis, Yannakakis and Togelius 2013): small grids of walls and special tiles, judged by level patterns.

mod detail;
mod evolution;

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

pub(crate) use evolution::Sketcher;
use upbeat_evolve::{Distances, Patterns, References, UnknownName, balance, by_name};

use crate::Cell;

const OPEN: u8 = b'.';
const WALL: u8 = b'#';
/// The most tiles along a side of a sketch that is evolved, or grown into a map.
const MAX_SIDE: i32 = 64;
/// The most that are read, which lets every detailed map be read back.
const MAX_MAP_SIDE: i32 = MAX_SIDE * detail::SCALE;
const MAX_SPECIAL: usize = 200;

/// What a sketch is a map for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    /// Exits `X`, enemies `E` and treasures `T`.
    Dungeon,
    /// Bases `B` and resources `R`.
    Strategy,
    /// Spawn points `P`, weapons `W` and healing `H`.
    Shooter,
}

/// Something to evolve a sketch towards. docs/lab.md says which tiles each takes in each genre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Safety,
    SafetyBalance,
    Area,
    AreaBalance,
    Exploration,
    ExplorationBalance,
    /// Area control with the resources alone as references.
    ResourceArea,
    ResourceAreaBalance,
    /// Area control with every special tile as a reference.
    AllArea,
    AllAreaBalance,
}

/// A grid of symbols: `.` for open ground, `#` for a wall, and the genre's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sketch {
    genre: Genre,
    size: Cell,
    tiles: Vec<u8>,
}

impl Genre {
    /// Each special tile, with how many an evolved sketch may have.
    fn specials(self) -> &'static [(u8, RangeInclusive<usize>)] {
        match self {
            Self::Dungeon => &[(b'X', 2..=2), (b'E', 4..=8), (b'T', 4..=8)],
            Self::Strategy => &[(b'B', 2..=2), (b'R', 4..=10)],
            Self::Shooter => &[(b'P', 2..=2), (b'W', 2..=4), (b'H', 2..=4)],
        }
    }

    /// The references and the targets of safety, the references of area, and those of exploration.
    fn roles(self) -> [&'static [u8]; 4] {
        match self {
            Self::Dungeon => [b"E", b"T", b"XE", b"X"],
            Self::Strategy => [b"B", b"R", b"B", b"B"],
            Self::Shooter => [b"P", b"W", b"PH", b"PW"],
        }
    }

    /// Its name in commands.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dungeon => "dungeon",
            Self::Strategy => "strategy",
            Self::Shooter => "shooter",
        }
    }

    /// The side of a sketch, unless another is asked for.
    pub fn usual_side(self) -> i32 {
        if self == Self::Strategy { 8 } else { 12 }
    }
}

impl FromStr for Genre {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, [Self::Dungeon, Self::Strategy, Self::Shooter].into_iter().map(|genre| (genre, genre.name())))
    }
}

impl Measure {
    /// Every measure, with its name; the paper's six come first.
    pub const NAMES: [(Self, &'static str); 10] = [
        (Self::Safety, "safety"),
        (Self::SafetyBalance, "safety-balance"),
        (Self::Area, "area"),
        (Self::AreaBalance, "area-balance"),
        (Self::Exploration, "exploration"),
        (Self::ExplorationBalance, "exploration-balance"),
        (Self::ResourceArea, "resource-area"),
        (Self::ResourceAreaBalance, "resource-area-balance"),
        (Self::AllArea, "all-area"),
        (Self::AllAreaBalance, "all-area-balance"),
    ];
}

impl Sketch {
    /// Reads a sketch, one symbol a tile. Blank lines, and spaces round a row, are ignored; `-` is open ground too.
    pub fn parse(genre: Genre, text: &str) -> Result<Self, String> {
        let mut rows = (1..)
            .zip(text.split(['\n']).flat_map(|line| line.trim_end_matches('\r').split('\r')).map(str::trim))
            .filter(|(_, row)| !row.is_empty())
            .peekable();
        if let Some((_, header)) =
            rows.next_if(|(_, row)| row.starts_with("upbeat-sketch")).filter(|(_, header)| *header != HEADER)
        {
            return Err(format!("this Upbeat reads {HEADER:?}, and the file is {header:?}; update Upbeat"));
        }
        let (width, mut tiles) = (rows.peek().map_or(0, |(_, row)| row.chars().count()), Vec::new());
        for (line, row) in rows {
            for (column, symbol) in
                (1..).zip(row.chars().map(|symbol| if symbol == '-' { '.' } else { symbol.to_ascii_uppercase() }))
            {
                let known = [OPEN, WALL].into_iter().chain(genre.specials().iter().map(|special| special.0));
                let listed = || known.clone().map(char::from).collect::<String>();
                tiles.push(known.clone().find(|&tile| char::from(tile) == symbol).ok_or_else(|| {
                    format!(
                        "line {line}, column {column}: {symbol:?} is not one of {} in a {} sketch",
                        listed(),
                        genre.name()
                    )
                })?);
            }
            if row.chars().count() != width {
                return Err(format!("line {line} is not as long as the first row"));
            }
        }
        let sketch = Self { genre, size: Cell::new(width as i32, (tiles.len() / width.max(1)) as i32), tiles };
        if ![sketch.size.x, sketch.size.y].iter().all(|side| (1..=MAX_MAP_SIDE).contains(side))
            || sketch.specials().len() > MAX_SPECIAL
        {
            return Err(format!(
                "a sketch has from 1 to {MAX_MAP_SIDE} tiles each way, and at most {MAX_SPECIAL} special tiles"
            ));
        }
        Ok(sketch)
    }

    /// Columns and rows.
    pub fn size(&self) -> Cell {
        self.size
    }

    /// The symbol in a cell; a wall outside.
    pub fn symbol(&self, cell: Cell) -> char {
        self.index(cell).map_or(WALL, |index| self.tiles[index]).into()
    }

    pub(crate) fn index(&self, cell: Cell) -> Option<usize> {
        ((0..self.size.x).contains(&cell.x) && (0..self.size.y).contains(&cell.y))
            .then(|| (cell.y * self.size.x + cell.x) as usize)
    }

    pub(crate) fn cell(&self, index: usize) -> Cell {
        Cell::new(index as i32 % self.size.x, index as i32 / self.size.x)
    }

    pub(crate) fn places(&self, symbols: &[u8]) -> Vec<usize> {
        (0..self.tiles.len()).filter(|&index| symbols.contains(&self.tiles[index])).collect()
    }

    fn specials(&self) -> Vec<usize> {
        (0..self.tiles.len()).filter(|&index| self.tiles[index].is_ascii_alphabetic()).collect()
    }

    pub(crate) fn flood(&self, from: usize) -> Distances {
        Distances::flood(self.tiles.len(), from, |at| {
            self.cell(at)
                .neighbours()
                .into_iter()
                .filter_map(|cell| self.index(cell))
                .filter(|&next| self.tiles[next] != WALL)
        })
    }

    fn references(&self, symbols: &[u8]) -> References {
        References::new(self.places(symbols), |from| self.flood(from))
    }

    /// The paper's distance from feasibility: the share of pairs of special tiles with no way between them.
    pub fn infeasibility(&self) -> f64 {
        let (mut left, mut joined) = (self.specials(), 0);
        let all = left.len() * left.len().saturating_sub(1);
        while let Some(&first) = left.first() {
            let flood = self.flood(first);
            let together = left.extract_if(.., |&mut other| flood.to(other).is_some()).count();
            joined += together * (together - 1);
        }
        (all - joined) as f64 / all.max(1) as f64
    }

    /// The score on each measure that is `wanted`, and 0 on the others, in the order of [`Measure::NAMES`].
    pub fn scores(&self, wanted: impl Fn(Measure) -> bool) -> [f64; 10] {
        let ([guards, targets, area, explored], passable) =
            (self.genre.roles(), self.tiles.iter().filter(|&&tile| tile != WALL).count());
        // Measures come in pairs that share their floods, and floods are nearly all of the cost.
        let of = |pair: usize, symbols: &[u8]| {
            self.references(if Measure::NAMES[2 * pair..][..2].iter().any(|named| wanted(named.0)) {
                symbols
            } else {
                b""
            })
        };
        let six = Patterns::new(passable, (&of(0, guards), &self.places(targets)), &of(1, area), &of(2, explored))
            .named()
            .map(|named| named.1);
        let [resources, all] = [of(3, targets), of(4, b"XETBRPWH")].map(|references| references.safe_areas());
        let share = |areas: &[f64]| areas.iter().fold(0.0, |sum, area| sum + area) / passable.max(1) as f64;
        [
            six[0],
            six[1],
            six[2],
            six[3],
            six[4],
            six[5],
            share(&resources),
            balance(&resources),
            share(&all),
            balance(&all),
        ]
    }

    /// For each tile, row after row: which of the references of area it is safe for.
    pub fn safe_areas(&self) -> Vec<Option<usize>> {
        let references = self.references(self.genre.roles()[2]);
        (0..self.tiles.len()).map(|index| references.owner(index)).collect()
    }

    /// For each tile: whether a flood from the first reference of exploration covers it before it finds the second.
    pub fn explored(&self) -> Vec<bool> {
        let [from, to, ..] = self.places(&self.genre.roles()[3][..1])[..] else { return vec![false; self.tiles.len()] };
        let flood = self.flood(from);
        (0..self.tiles.len())
            .map(|index| flood.to(index).is_some_and(|steps| steps <= flood.to(to).unwrap_or(u32::MAX)))
            .collect()
    }
}

const HEADER: &str = "upbeat-sketch 1";

impl fmt::Display for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADER}")?;
        self.tiles.chunks(self.size.x as usize).try_for_each(|row| writeln!(f, "{}", String::from_utf8_lossy(row)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_six_measures_as_worked_out_by_hand() {
        // The resource is 1 from one base and 5 from the other: safety 4/6. The bases hold 2 and 3 of 8 tiles.
        let sketch = Sketch::parse(Genre::Strategy, "BR....B.").unwrap();
        let expected = [4.0 / 6.0, 1.0 - 4.0 / 6.0, 5.0 / 8.0, 2.0 / 3.0, 7.5 / 8.0, 7.0 / 8.0];
        assert!(
            sketch.scores(|_| true).iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12),
            "{:?}",
            sketch.scores(|_| true)
        );
    }

    #[test]
    fn infeasibility_is_the_share_of_pairs_cut_off() {
        assert_eq!(
            ["BRB", "BR#B", "B#R#B"].map(|text| Sketch::parse(Genre::Strategy, text).unwrap().infeasibility()),
            [0.0, 2.0 / 3.0, 1.0]
        );
    }

    #[test]
    fn faults_are_placed_and_a_sketch_reads_back() {
        assert!(Sketch::parse(Genre::Strategy, "B.\n.X").unwrap_err().starts_with("line 2, column 2: 'X'"));
        assert!(Sketch::parse(Genre::Strategy, "upbeat-sketch 2\nB.").unwrap_err().contains("update"));
        let sketch = Sketch::parse(Genre::Dungeon, "x-#\r\n.EX\r\n").unwrap();
        assert_eq!(Sketch::parse(Genre::Dungeon, &sketch.to_string()), Ok(sketch));
    }
}

//! A level as it is made, stored and edited: a grid of tiles, its enemies, and three landmarks.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{Cell, Foe, Theme, Tile};

/// The most columns that a level can have.
pub const MAX_WIDTH: i32 = 20_000;
/// The most rows that a level can have: a column fits one 64-bit mask.
pub const MAX_HEIGHT: i32 = 64;
/// The most enemies that a level can have.
pub const MAX_ENEMIES: usize = 20_000;

/// An enemy in its starting place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Enemy {
    /// Where it starts.
    pub at: Cell,
    /// What it is.
    pub foe: Foe,
}

/// A whole level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Level {
    width: i32,
    height: i32,
    /// Column after column, each from the top.
    tiles: Vec<Tile>,
    /// In order of place, and at most one to a cell.
    enemies: Vec<Enemy>,
    /// Where the hero begins.
    pub start: Cell,
    /// Where the hero comes back after a death, once it is passed.
    pub checkpoint: Option<Cell>,
    /// The level is won on reaching this cell's column.
    pub goal: Cell,
    /// How it looks.
    pub theme: Theme,
}

/// Why something is not a level.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LevelError {
    /// Too small or too large.
    #[error("the level is {0} by {1} tiles; it must be from 2 by 2 to {MAX_WIDTH} by {MAX_HEIGHT}")]
    Size(usize, usize),
    /// Too many enemies.
    #[error("the level has {0} enemies; the limit is {MAX_ENEMIES}")]
    Crowded(usize),
    /// A row of another length than the first.
    #[error("row {0} of the tiles is not as long as the first")]
    Ragged(usize),
    /// A symbol that is no tile.
    #[error("row {row}, column {column} of the tiles: {symbol:?} is not a tile")]
    Symbol {
        /// From 1.
        row: usize,
        /// From 1.
        column: usize,
        /// What stands there.
        symbol: char,
    },
    /// Something placed where it cannot be.
    #[error("the {what} at x {}, y {} is {problem}", at.x, at.y)]
    Misplaced {
        /// The start, the goal, the checkpoint or an enemy.
        what: &'static str,
        /// Where it is.
        at: Cell,
        /// What is wrong with that place.
        problem: &'static str,
    },
}

impl Level {
    /// A level of air, from the top left to the top right. Sizes beyond the limits are brought within them.
    pub fn empty(width: i32, height: i32) -> Self {
        let (width, height) = (width.clamp(2, MAX_WIDTH), height.clamp(2, MAX_HEIGHT));
        Self {
            width,
            height,
            tiles: vec![Tile::Air; (width * height) as usize],
            enemies: Vec::new(),
            start: Cell::new(0, 0),
            checkpoint: None,
            goal: Cell::new(width - 1, 0),
            theme: Theme::default(),
        }
    }

    /// Like [`Level::empty`], but refuses a size beyond the limits.
    pub(crate) fn sized(width: usize, height: usize) -> Result<Self, LevelError> {
        if (2..=MAX_WIDTH as usize).contains(&width) && (2..=MAX_HEIGHT as usize).contains(&height) {
            Ok(Self::empty(width as i32, height as i32))
        } else {
            Err(LevelError::Size(width, height))
        }
    }

    /// The number of columns.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Whether the cell is on the grid.
    pub fn contains(&self, x: i32, y: i32) -> bool {
        (x as u32) < self.width as u32 && (y as u32) < self.height as u32
    }

    /// The tile in a cell; air off the grid.
    pub fn tile(&self, x: i32, y: i32) -> Tile {
        if self.contains(x, y) { self.tiles[(x * self.height + y) as usize] } else { Tile::Air }
    }

    /// Changes a tile; off the grid it does nothing.
    pub fn set(&mut self, x: i32, y: i32, tile: Tile) {
        if self.contains(x, y) {
            self.tiles[(x * self.height + y) as usize] = tile;
        }
    }

    /// Fills the part of a rectangle that is on the grid.
    pub fn fill(&mut self, columns: Range<i32>, rows: Range<i32>, tile: Tile) {
        let (top, bottom) = (rows.start.clamp(0, self.height), rows.end.clamp(0, self.height));
        if top < bottom {
            for x in columns.start.max(0)..columns.end.min(self.width) {
                self.tiles[(x * self.height + top) as usize..(x * self.height + bottom) as usize].fill(tile);
            }
        }
    }

    /// One column's tiles, from the top; none off the grid.
    pub fn column(&self, x: i32) -> &[Tile] {
        if self.contains(x, 0) { &self.tiles[(x * self.height) as usize..][..self.height as usize] } else { &[] }
    }

    /// Every cell with its tile, column after column.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, Tile)> + '_ {
        (0..self.width).flat_map(move |x| (0..).zip(self.column(x)).map(move |(y, &tile)| (Cell::new(x, y), tile)))
    }

    /// The enemies, from left to right.
    pub fn enemies(&self) -> &[Enemy] {
        &self.enemies
    }

    /// The enemies in some columns.
    pub fn enemies_in(&self, columns: Range<i32>) -> &[Enemy] {
        let from = |x: i32| self.enemies.partition_point(|enemy| enemy.at.x < x);
        &self.enemies[from(columns.start)..from(columns.end.max(columns.start))]
    }

    /// The enemy that starts in a cell.
    pub fn enemy(&self, at: Cell) -> Option<Foe> {
        self.enemies.binary_search_by_key(&at, |enemy| enemy.at).ok().map(|index| self.enemies[index].foe)
    }

    /// Puts an enemy in a cell, or clears it; off the grid it does nothing.
    pub fn set_enemy(&mut self, at: Cell, foe: Option<Foe>) {
        match (self.enemies.binary_search_by_key(&at, |enemy| enemy.at), foe) {
            (Ok(index), Some(foe)) => self.enemies[index].foe = foe,
            (Ok(index), None) => drop(self.enemies.remove(index)),
            (Err(index), Some(foe)) if self.contains(at.x, at.y) => self.enemies.insert(index, Enemy { at, foe }),
            (Err(_), _) => {}
        }
    }

    /// Replaces whole columns, from `x` on, with some of another level's, enemies included. Their bottoms align.
    pub fn paste(&mut self, x: i32, source: &Self, columns: Range<i32>) {
        let (shift, drop) = (x - columns.start, self.height - source.height);
        self.enemies.retain(|enemy| !columns.contains(&(enemy.at.x - shift)));
        for from in columns.clone() {
            for y in 0..self.height {
                self.set(from + shift, y, source.tile(from, y - drop));
            }
        }
        for enemy in source.enemies_in(columns) {
            self.set_enemy(Cell::new(enemy.at.x + shift, enemy.at.y + drop), Some(enemy.foe));
        }
    }

    /// The lowest cell of a column that has a floor under it and no wall in it.
    pub fn standing_place(&self, x: i32) -> Option<Cell> {
        let stands = |&y: &i32| !self.tile(x, y).is_solid() && self.tile(x, y + 1).is_floor();
        (0..self.height).rev().find(stands).map(|y| Cell::new(x, y))
    }

    /// Where something let go in a cell comes to rest, unless it falls out of the level.
    pub(crate) fn landing_place(&self, from: Cell) -> Option<Cell> {
        let stands = |&y: &i32| !self.tile(from.x, y).is_solid() && self.tile(from.x, y + 1).is_floor();
        (from.y.max(0)..self.height).find(stands).map(|y| Cell::new(from.x, y))
    }

    /// The way from the start to the goal: 1 for rightwards, and -1 for leftwards.
    pub(crate) fn onward(&self) -> i32 {
        if self.goal.x < self.start.x { -1 } else { 1 }
    }

    /// Whether a column's tiles or enemies are not those of another level's.
    pub fn differs_at(&self, other: &Self, x: i32) -> bool {
        self.column(x) != other.column(x) || self.enemies_in(x..x + 1) != other.enemies_in(x..x + 1)
    }

    /// Whether a pipe tile is the left one of its pipe. Pipes side by side pair up from the left.
    pub fn is_pipe_left(&self, x: i32, y: i32) -> bool {
        // The cap keeps a solid field of pipe tiles from costing the square of its width.
        let run = (1..=32).take_while(|back| self.tile(x - back, y).is_pipe()).count();
        self.tile(x, y).is_pipe() && if run == 32 { x % 2 == 0 } else { run % 2 == 0 }
    }

    /// Whether the cell is the top left of a pipe.
    pub fn is_pipe_mouth(&self, x: i32, y: i32) -> bool {
        self.tile(x, y).is_pipe() && !self.tile(x, y - 1).is_pipe() && self.is_pipe_left(x, y)
    }

    /// Whether a plant lives in this cell.
    pub fn has_plant(&self, x: i32, y: i32) -> bool {
        self.tile(x, y) == Tile::PlantPipe && self.is_pipe_mouth(x, y) && !self.tile(x, y - 1).is_solid()
    }

    /// Checks what the fields cannot: that the landmarks are on the grid, and the hero's not inside a wall.
    pub fn validate(&self) -> Result<(), LevelError> {
        for (what, at) in [("start", Some(self.start)), ("checkpoint", self.checkpoint), ("goal", Some(self.goal))] {
            match at {
                Some(at) if !self.contains(at.x, at.y) => {
                    return Err(LevelError::Misplaced { what, at, problem: "outside the level" });
                }
                Some(at) if what != "goal" && self.tile(at.x, at.y).is_solid() => {
                    return Err(LevelError::Misplaced { what, at, problem: "inside a solid tile" });
                }
                _ => {}
            }
        }
        if self.enemies.len() > MAX_ENEMIES { Err(LevelError::Crowded(self.enemies.len())) } else { Ok(()) }
    }
}

/// A level in a file, with its tiles as rows of symbols that a person can read.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Level")]
struct Stored {
    theme: Theme,
    start: Cell,
    checkpoint: Option<Cell>,
    goal: Cell,
    tiles: Vec<String>,
    enemies: Vec<Enemy>,
}

impl From<Level> for Stored {
    fn from(level: Level) -> Self {
        let row = |y| (0..level.width).map(|x| level.tile(x, y).symbol()).collect();
        let tiles = (0..level.height).map(row).collect();
        let Level { theme, start, checkpoint, goal, enemies, .. } = level;
        Self { theme, start, checkpoint, goal, tiles, enemies }
    }
}

impl TryFrom<Stored> for Level {
    type Error = LevelError;

    fn try_from(stored: Stored) -> Result<Self, LevelError> {
        let Stored { theme, start, checkpoint, goal, tiles, mut enemies } = stored;
        let width = tiles.first().map_or(0, |row| row.chars().count());
        let mut level = Self { theme, start, checkpoint, goal, ..Self::sized(width, tiles.len())? };
        for (y, row) in tiles.iter().enumerate() {
            if row.chars().count() != width {
                return Err(LevelError::Ragged(y + 1));
            }
            for (x, symbol) in row.chars().enumerate() {
                let tile = Tile::from_symbol(symbol).ok_or(LevelError::Symbol { row: y + 1, column: x + 1, symbol })?;
                level.set(x as i32, y as i32, tile);
            }
        }
        enemies.sort();
        let misplaced = |at, problem| Err(LevelError::Misplaced { what: "enemy", at, problem });
        if let Some(enemy) = enemies.iter().find(|enemy| !level.contains(enemy.at.x, enemy.at.y)) {
            return misplaced(enemy.at, "outside the level");
        }
        if let Some(pair) = enemies.windows(2).find(|pair| pair[0].at == pair[1].at) {
            return misplaced(pair[0].at, "in the same cell as another");
        }
        level.enemies = enemies;
        level.validate().map(|()| level)
    }
}

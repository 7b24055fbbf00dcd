//! The design elements: the paper's six basic and ten compound ones, and a roof.
//!
//! A `lift` is rows above the ground at the element's column, so an element keeps its meaning when the ground moves.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};
use upbeat_evolve::{DesignElement, Dice};

use crate::{Foe, Tile};

/// A shape at a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Element {
    /// Its first column.
    pub x: i32,
    /// What it is.
    pub shape: Shape,
}

/// What an element is. docs/formats.md gives the range of each number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Shape {
    /// One block.
    Block { lift: i32, tile: Tile },
    /// A pipe, two wide.
    Pipe { height: i32, plant: bool },
    /// No ground.
    Hole { width: i32 },
    /// One enemy, let go at `lift` to land on whatever is below.
    Enemy { foe: Foe, lift: i32 },
    /// Footing over a hole; at lift 0 it is level with the ground.
    Platform { width: i32, lift: i32, footing: Footing },
    /// Hard blocks, one step a column, with `landing` more columns at the top.
    Staircase { height: i32, rising: bool, landing: i32 },
    /// A row in the air.
    Blocks { width: i32, lift: i32, masonry: Masonry },
    /// A ledge on scenery, to climb or to pass.
    Hill { width: i32, height: i32 },
    /// A hill with enemies on top.
    HillWithEnemies { width: i32, height: i32, foe: Foe, count: i32 },
    /// A cannon on a post.
    Cannon { height: i32 },
    /// The ground goes up or down to `height` rows, and stays there.
    Steps { height: i32, steps: i32, tread: i32 },
    /// Enemies in a dip in the ground.
    EnemyPit { width: i32, foe: Foe, count: i32 },
    /// Enemies between two banks; `width` is the room between them.
    EnemyPitAbove { width: i32, foe: Foe, count: i32, left: Bank, right: Bank },
    /// Enemies in file.
    EnemyRow { foe: Foe, count: i32 },
    /// Coins that rise by `bow` rows in the middle.
    CoinArc { lift: i32, count: i32, bow: i32 },
    /// A pipe or a wall too high to jump, with the help needed to cross it.
    Impediment { pipe: bool, helper: Helper },
    /// A ceiling, `depth` rows down from the top.
    Roof { width: i32, depth: i32, brick: bool },
}

/// What a platform is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Footing {
    /// A ledge on a trunk.
    Canopy,
    /// A bare ledge.
    Plank,
    /// Bricks.
    Brick,
    /// Hard blocks.
    Slab,
    /// Ground, all the way down.
    Pillar,
    /// Pipes, all the way down.
    Pipe,
}

/// What a row in the air is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Masonry {
    /// Bricks.
    Bricks,
    /// Bricks, with prize blocks among them.
    Mixed,
    /// Prize blocks.
    Prizes,
    /// Hard blocks.
    Hard,
    /// A ledge.
    Plank,
}

/// One side of a pen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Bank {
    /// Hard blocks.
    Rock,
    /// A pipe.
    Pipe,
    /// A cannon.
    Cannon,
}

/// The way over an impediment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Helper {
    /// A lower pipe.
    Pipe,
    /// A row of blocks.
    Blocks,
    /// A hill.
    Hill,
}

impl Bank {
    pub(super) fn width(self) -> i32 {
        if self == Self::Pipe { 2 } else { 1 }
    }
}

impl Shape {
    /// How many columns it covers.
    #[inline]
    pub fn width(self) -> i32 {
        match self {
            Self::Block { .. } | Self::Enemy { .. } | Self::Cannon { .. } => 1,
            Self::Pipe { .. } => 2,
            Self::Hole { width }
            | Self::Platform { width, .. }
            | Self::Blocks { width, .. }
            | Self::Hill { width, .. }
            | Self::HillWithEnemies { width, .. }
            | Self::EnemyPit { width, .. }
            | Self::Roof { width, .. } => width,
            Self::Staircase { height, landing, .. } => height + landing,
            Self::Steps { steps, tread, .. } => steps * tread,
            Self::EnemyPitAbove { width, left, right, .. } => left.width() + width + right.width(),
            Self::EnemyRow { count, .. } => 2 * count - 1,
            Self::CoinArc { count, .. } => count,
            Self::Impediment { .. } => 7,
        }
    }

    /// Whether it is there to look at or to loot, or is the void under platforms, rather than a hazard itself.
    pub(super) fn is_scenery(self) -> bool {
        use Shape::*;
        matches!(self, Block { .. } | Blocks { .. } | Hill { .. } | Steps { .. } | CoinArc { .. } | Roof { .. })
            || matches!(self, Staircase { .. } | Impediment { .. } | Hole { width: 6.. })
    }

    /// The kind of enemy in it.
    pub(super) fn foe(&mut self) -> Option<&mut Foe> {
        match self {
            Self::Enemy { foe, .. }
            | Self::HillWithEnemies { foe, .. }
            | Self::EnemyPit { foe, .. }
            | Self::EnemyPitAbove { foe, .. }
            | Self::EnemyRow { foe, .. } => Some(foe),
            _ => None,
        }
    }

    /// Each number, with its name and its range.
    fn numbers(&mut self) -> Vec<(&'static str, &mut i32, RangeInclusive<i32>)> {
        match self {
            Self::Block { lift, .. } => vec![("lift", lift, 1..=12)],
            Self::Pipe { height, .. } => vec![("height", height, 2..=4)],
            Self::Hole { width } => vec![("width", width, 1..=80)],
            Self::Enemy { lift, .. } => vec![("lift", lift, 1..=13)],
            Self::Platform { width, lift, .. } => vec![("width", width, 1..=30), ("lift", lift, 0..=9)],
            Self::Staircase { height, landing, .. } => vec![("height", height, 1..=8), ("landing", landing, 0..=6)],
            Self::Blocks { width, lift, .. } => vec![("width", width, 1..=30), ("lift", lift, 1..=12)],
            Self::Hill { width, height } => vec![("width", width, 2..=14), ("height", height, 2..=9)],
            Self::HillWithEnemies { width, height, count, .. } => {
                vec![("width", width, 3..=14), ("height", height, 2..=4), ("count", count, 1..=4)]
            }
            Self::Cannon { height } => vec![("height", height, 1..=4)],
            Self::Steps { height, steps, tread } => {
                vec![("height", height, 2..=8), ("steps", steps, 1..=4), ("tread", tread, 1..=4)]
            }
            Self::EnemyPit { width, count, .. } | Self::EnemyPitAbove { width, count, .. } => {
                vec![("width", width, 3..=12), ("count", count, 0..=4)]
            }
            Self::EnemyRow { count, .. } => vec![("count", count, 1..=4)],
            Self::CoinArc { lift, count, bow } => {
                vec![("lift", lift, 1..=13), ("count", count, 1..=12), ("bow", bow, 0..=3)]
            }
            Self::Impediment { .. } => Vec::new(),
            Self::Roof { width, depth, .. } => vec![("width", width, 1..=80), ("depth", depth, 1..=11)],
        }
    }

    /// The same shape with every number brought within its range.
    pub(super) fn clamped(mut self) -> Self {
        self.numbers().into_iter().for_each(|(_, value, range)| *value = (*value).clamp(*range.start(), *range.end()));
        self
    }

    /// Says which number, if any, is out of its range.
    pub(super) fn fault(mut self) -> Option<String> {
        let (name, value, range) = self.numbers().into_iter().find(|(_, value, range)| !range.contains(value))?;
        Some(format!("its {name} is {value}, and must be from {} to {}", range.start(), range.end()))
    }

    /// Redraws one of its categories. Says whether it has any. (The plan redraws enemies, from the level's own cast.)
    fn redraw(&mut self, dice: &mut Dice) -> bool {
        match self {
            Self::Pipe { plant: flag, .. } | Self::Staircase { rising: flag, .. } => *flag = !*flag,
            Self::Blocks { masonry, .. } => *masonry = dice.pick(&[Masonry::Bricks, Masonry::Mixed, Masonry::Prizes]),
            Self::EnemyPitAbove { right, .. } => *right = dice.pick(&[Bank::Rock, Bank::Pipe]),
            Self::Impediment { helper, .. } => *helper = dice.pick(&[Helper::Pipe, Helper::Blocks, Helper::Hill]),
            _ => return false,
        }
        true
    }
}

impl Element {
    /// The columns that it covers.
    pub fn columns(&self) -> Range<i32> {
        self.x..self.x + self.shape.width()
    }

    pub(super) fn shifted(self, by: i32) -> Self {
        Self { x: self.x + by, ..self }
    }
}

impl DesignElement for Element {
    const AXES: usize = 1;

    fn position(&self, _: usize) -> i32 {
        self.x
    }

    fn perturb(&mut self, dice: &mut Dice) {
        if dice.chance(0.2) && self.shape.redraw(dice) {
            return;
        }
        let mut numbers = self.shape.numbers();
        let chosen = dice.index(numbers.len() + 1);
        match numbers.get_mut(chosen) {
            Some((_, value, range)) => **value = dice.nudge(**value, 1.0, range.clone()),
            None => self.x = dice.nudge(self.x, 1.5, 0..=i32::MAX),
        }
    }
}

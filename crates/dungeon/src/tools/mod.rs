//! The tools. A dungeon has one at most, and it never runs out. Each kind's file says how it flies.
//!
//! Out of a fight a tool goes along the hero's row or column, from the middle of the hero's cell. So what it can hit
//! depends on cells alone, and the proof knows it exactly.

mod bombs;
mod boomerang;
mod grapple;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use self::grapple::{Pull, pulls};
use crate::rules::tuning::TILE;
use crate::{Cell, Point, Room, RoomSprite, Side};

/// What the hero finds in a dungeon, and uses with a button of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Tool {
    /// Lobbed a short way. The blast wounds through armour, and breaks what is cracked.
    Bombs,
    /// Flies over pits and comes back. It dazes all that it passes, and turns vanes.
    Boomerang,
    /// Draws the hero to a post, a monster to the hero, or a ringed stone out of a wall.
    Grapple,
}

/// A tool that is out of the hero's hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Missile {
    pub tool: Tool,
    pub at: Point,
    /// Where it is bound for.
    goal: Point,
    /// The way that it goes, if that is along a row or a column.
    way: Option<Side>,
    age: u16,
    /// Whether it has got as far as it goes.
    has_arrived: bool,
}

/// What a tool does in one tick.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MissileTick {
    pub hit: Option<Hit>,
    pub touch: Option<Touch>,
    /// Where the hero is after it.
    pub hero: Point,
    pub sound: Option<&'static str>,
    pub is_over: bool,
}

/// What a tool does to devices in one tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub tool: Tool,
    pub cell: Cell,
    pub way: Option<Side>,
}

/// What a tool does to monsters in one tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Touch {
    /// Half the side of its box.
    pub half: i32,
    pub damage: i32,
    /// Whether it stops at the first, and draws that towards the hero.
    pub draws: bool,
}

/// All that tells one tool from another.
struct ToolSpec {
    name: &'static str,
    sprite: &'static str,
    sound: &'static str,
    /// What its button does, in a player's words.
    uses: &'static str,
    /// The cells that it flies along a row, and the tiles from which it finds a monster.
    throw: i32,
    range: i32,
    /// How many cells to each side of its own it hits.
    spread: i32,
    /// The cells that it hits when it is thrown from a cell, in order. Its flight ends in the last.
    course: fn(&Room, Cell, Side) -> Vec<Cell>,
    fly: fn(&mut Missile, &Room, Point, CanStand) -> MissileTick,
    sprites: fn(&Missile, Point) -> Vec<RoomSprite>,
}

/// Says whether the hero could stand in a cell.
type CanStand<'a> = &'a dyn Fn(Cell) -> bool;

impl Tool {
    /// Every tool.
    pub const ALL: &[Self] = &[Self::Bombs, Self::Boomerang, Self::Grapple];

    fn design(self) -> &'static ToolSpec {
        match self {
            Self::Bombs => &bombs::DESIGN,
            Self::Boomerang => &boomerang::DESIGN,
            Self::Grapple => &grapple::DESIGN,
        }
    }

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        self.design().name
    }

    /// Its name in the art.
    pub fn sprite(self) -> &'static str {
        self.design().sprite
    }

    /// What its button does, in a player's words.
    pub fn uses(self) -> &'static str {
        self.design().uses
    }

    pub(crate) fn sound(self) -> &'static str {
        self.design().sound
    }

    /// From how far it finds a monster.
    pub(crate) fn range(self) -> i32 {
        self.design().range * TILE
    }

    /// Each cell of floor from which it hits a target, with the way to throw it.
    pub(crate) fn stands(self, room: &Room, target: Cell) -> Vec<(Cell, Side)> {
        let design = self.design();
        let hits = |&(from, way): &(Cell, Side)| {
            let is_floor = room.tile(from).bears(None) && room.side_of(from).is_none();
            let covers = |cell| Hit { tool: self, cell, way: Some(way) }.covers(target);
            is_floor && (design.course)(room, from, way).into_iter().any(covers)
        };
        let behind = |way: Side| {
            target.ray(way.opposite()).take((design.throw + design.spread) as usize).map(move |from| (from, way))
        };
        Side::ALL.into_iter().flat_map(behind).filter(hits).collect()
    }
}

impl fmt::Display for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Hit {
    pub(crate) fn covers(self, cell: Cell) -> bool {
        let spread = self.tool.design().spread;
        (cell.x - self.cell.x).abs() <= spread && (cell.y - self.cell.y).abs() <= spread
    }
}

impl Missile {
    /// Thrown along a row or a column.
    pub(crate) fn along(tool: Tool, room: &Room, from: Cell, way: Side) -> Self {
        let goal = Point::middle_of((tool.design().course)(room, from, way).last().copied().unwrap_or(from));
        Self { tool, at: Point::middle_of(from), goal, way: Some(way), age: 0, has_arrived: false }
    }

    /// Thrown at a monster that is some way off. A bomb is lobbed to it, and the others fly on.
    pub(crate) fn at_monster(tool: Tool, from: Point, way: Point) -> Self {
        let goal = from + if tool == Tool::Bombs { way } else { way.scaled(tool.range()) };
        Self { tool, at: from, goal, way: None, age: 0, has_arrived: false }
    }

    pub(crate) fn fly(&mut self, room: &Room, hero: Point, footing: CanStand) -> MissileTick {
        self.age += 1;
        (self.tool.design().fly)(self, room, hero, footing)
    }

    /// Whether the hero can do nothing else meanwhile.
    pub(crate) fn holds_hero(&self) -> bool {
        self.tool == Tool::Grapple
    }

    /// Whether the hero is being drawn through the air.
    pub(crate) fn carries_hero(&self) -> bool {
        self.holds_hero() && self.has_arrived
    }

    pub(crate) fn sprites(&self, hero: Point) -> Vec<RoomSprite> {
        (self.tool.design().sprites)(self, hero)
    }

    fn hit(&self) -> Hit {
        Hit { tool: self.tool, cell: self.at.cell(), way: self.way }
    }
}

/// A place that is so much nearer to a goal, or the goal itself.
fn nearer(from: Point, goal: Point, by: i32) -> Point {
    if (goal - from).length() <= by { goal } else { from + (goal - from).scaled(by) }
}

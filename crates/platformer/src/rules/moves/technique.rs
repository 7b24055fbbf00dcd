//! All that a move tells the rest of the crate.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{UnknownName, by_name};

use super::Move;
use crate::DeviceSprite;
use crate::rules::tuning::MAX_FALL;
use crate::rules::{Effect, Hero, Input, Point, Stage, State, TickContext};

pub(super) trait Technique {
    fn facts(&self) -> &'static MoveFacts;

    /// The most that it could do for a hero. If it does not say, no level that has it is ever called unwinnable.
    fn reach(&self) -> Option<MoveReach>;

    /// Whether the buttons ask for it now, and the hero could make it.
    fn claim(&self, turn: &TickContext, input: Input) -> Option<Claim>;

    /// Uses up the press that asked for it. The hero is at tick 0 of part 0, and `go_on` follows in the same tick.
    fn begin(&self, turn: &mut TickContext, input: Input);

    /// One tick. If it has not moved the hero, it is over.
    fn go_on(&self, turn: &mut TickContext, input: Input) -> Going;

    /// The button that would begin it or keep it up, if that is worth trying now. Searches add the directions.
    fn buttons(&self, stage: &Stage, state: &State) -> Option<Input>;

    /// The frame of its pose.
    fn frame(&self, hero: &Hero) -> u32;

    /// One tick of what it has left in the level, after the hero has moved from where it was `before`.
    fn meet_mark(&self, _turn: &mut TickContext, _mark: Mark, _before: &Hero) {}

    /// How that looks at a tick.
    fn mark_sprite(&self, _mark: Mark, _tick: u32) -> Option<DeviceSprite> {
        None
    }
}

/// What a move is called, and the names of all that shows it.
#[derive(Debug)]
pub struct MoveFacts {
    /// In commands and reports, and the name of its pose in the art.
    pub name: &'static str,
    /// The instrument that it belongs to.
    pub instrument: &'static str,
    /// What a player is told. `{jump}`, `{down}` and `{play}` stand for the names of those buttons.
    pub prompt: &'static str,
    /// Its buttons alone, in the same way.
    pub keys: &'static str,
    /// Every effect that it may have.
    pub effects: &'static [&'static Effect],
    /// What it adds to the challenge of a jump that needs it. One plain enemy is 1.
    pub(crate) challenge: f64,
}

/// How well a press fits a move. Of several moves, the one that it fits best is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// If nothing else wants it.
    Spare,
    Usual,
    /// It takes two buttons, and both are pressed.
    Exact,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Going {
    On,
    Over,
}

/// Something that a move has left in the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark {
    pub by: Move,
    pub at: Point,
    /// The ticks on which it was made, and on which it goes.
    pub since: u32,
    pub until: u32,
}

/// What a move lets a hero do at best. It must not understate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MoveReach {
    pub air_start: Option<AirStart>,
    /// The hero can fall as slowly as this.
    pub fall: i32,
    /// It can jump off any wall, at this speed upwards.
    pub off_walls: Option<i32>,
    /// It breaks cracked blocks that are beside it; and those, and bricks, that are under it.
    pub breaks_across: bool,
    pub breaks_down: bool,
    /// A spring throws it this much faster.
    pub throw_gain: i32,
}

/// A fresh start in the air, which can be made once in each flight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AirStart {
    /// How far the hero gets across without falling.
    pub across: i32,
    /// Whether it then has a footing, which it can jump from, and which gives its other moves back.
    pub is_a_footing: bool,
}

impl MoveReach {
    pub(crate) const NOTHING: Self = Self {
        air_start: None,
        fall: MAX_FALL,
        off_walls: None,
        breaks_across: false,
        breaks_down: false,
        throw_gain: 0,
    };
}

impl Move {
    /// Its name, its prompt, and the names of its sprites and sounds.
    pub fn facts(self) -> &'static MoveFacts {
        self.technique().facts()
    }

    /// The frame of its pose, for a hero who is making it.
    pub fn frame(self, hero: &Hero) -> u32 {
        self.technique().frame(hero)
    }

    pub(crate) fn reach(self) -> Option<MoveReach> {
        self.technique().reach()
    }

    pub(crate) fn buttons(self, stage: &Stage, state: &State) -> Option<Input> {
        self.technique().buttons(stage, state)
    }

    pub(in crate::rules) fn throw_gain(self) -> i32 {
        self.reach().map_or(0, |reach| reach.throw_gain)
    }
}

impl FromStr for Move {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.iter().map(|&one| (one, one.facts().name)))
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.facts().name)
    }
}

//! The trait that every kind of device implements. Its positions are relative to the device's own cell, (0, 0).
//!
//! The bot and the simulated players need no description of a device's dangers: they look ahead through `step`.

use upbeat_evolve::{Facts, Handle, Parameter, Tempo};

use super::{MapSymbol, Mechanism, RoomSprite, RouteEffect};
use crate::rules::breed::Spawn;
use crate::rules::tuning::{GRASP, POT_HALF, SWORD_HALF};
use crate::tools::Hit;
use crate::{Cell, Charm, Loot, Point, Side, Tool};

/// A device's own cell.
pub(super) const HERE: Cell = Cell::new(0, 0);
/// Pixels from the foot of a pedestal to that of its prize.
const PRIZE_LIFT: i32 = 9;

pub(crate) trait Behaviour {
    /// Its name, and those of its sprites and sounds.
    fn facts(&self) -> &'static Facts;

    /// Its numbers, with their limits.
    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        Vec::new()
    }

    /// Its forms that differ in something other than a number, each with a name for the editor.
    fn variants(&self) -> Vec<(&'static str, Mechanism)> {
        Vec::new()
    }

    /// The cells that a designer can drag, to change its path or its size.
    fn handles(&self) -> Vec<Handle> {
        Vec::new()
    }

    /// What is wrong with it, although each number is within its limits.
    fn fault(&self) -> Option<String> {
        None
    }

    /// Every cell that it can be in, and what must be there.
    fn cells(&self) -> Vec<(Cell, RequiredTile)>;

    /// One tick, after the hero has moved, while the hero is in its room.
    fn tick(&self, now: DeviceMoment, _hero: Contact) -> Reaction {
        now.unchanged()
    }

    /// What it does to the ways through the dungeon. Unless it says, no dungeon that has it is ever called unwinnable.
    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Unknown
    }

    /// The fighter that it puts in its room.
    fn spawn(&self) -> Option<Spawn> {
        None
    }

    /// Whether it is a puzzle that still keeps its room's doors barred.
    fn is_unsolved(&self, _now: DeviceMoment) -> bool {
        false
    }

    /// What the hero should do next to solve it, open it or take it. None if there is no way, or nothing left to do.
    fn task(&self, _now: DeviceMoment) -> Option<Task> {
        None
    }

    /// The answer that it asks for, or gives a clue to. All in a dungeon must agree.
    fn riddle(&self) -> Option<i32> {
        None
    }

    /// Whether its room is dark.
    fn darkens(&self) -> bool {
        false
    }

    /// One plain chaser is 1. The hero never respawns in a room where a device other than a monster has any.
    fn challenge(&self) -> f64 {
        0.0
    }

    /// Makes it gentler by one step. None if it is as gentle as it gets.
    fn ease(&mut self) -> Option<GentlerStep> {
        None
    }

    /// How it looks now, from back to front.
    fn sprites(&self, _now: DeviceMoment) -> Vec<RoomSprite> {
        Vec::new()
    }

    /// What a map shows of it, where its route effect does not decide that.
    fn sight(&self, _now: DeviceMoment) -> Option<MapSymbol> {
        None
    }

    /// What it tells a hero who is near to this one of its cells.
    fn caption(&self, _now: DeviceMoment, _cell: Cell) -> Option<String> {
        None
    }
}

/// What a device needs in one of its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RequiredTile {
    Floor,
    /// A pillar, which makes it solid. It is drawn in the pillar's place.
    Plinth,
    Pit,
    /// Floor or a pit.
    Open,
    Doorway,
    Any,
}

/// The part of the state that one device may read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DeviceMoment {
    pub tempo: Tempo,
    pub tick: u32,
    /// All that it remembers of this visit. It is 0 whenever the hero comes in.
    pub memory: u16,
    /// Whether it has given what it had; for one in a doorway, whether the door's lock or seal is broken.
    pub is_spent: bool,
    /// Whether its room is solved.
    pub is_solved: bool,
    /// Whether the moon's shutters are open, rather than the sun's.
    pub night: bool,
    pub tool: Option<Tool>,
    pub has_boss_key: bool,
    pub has_clue: bool,
}

/// Where the hero, the sword and the tool are, relative to one device.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    /// The middle of the body.
    pub at: Point,
    /// The middle of the sword's cut, in the tick in which a swing begins.
    pub blade: Option<Point>,
    pub hit: Option<Hit>,
    pub is_hurt: bool,
}

/// What a device does in a tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reaction {
    pub memory: u16,
    /// It hurts the hero, who is thrown away from this place.
    pub blow: Option<Point>,
    pub sound: Option<&'static str>,
    pub effect: Option<Effect>,
}

/// What a device can change beyond itself. All but the first two leave it spent.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    Slow,
    TurnCrystals,
    /// Breaks the seal of the door that it is in.
    Open,
    /// Gives the prize that its route effect names.
    Give,
    Loot(Loot),
    Heal,
    Charm(Charm),
}

/// One thing for the hero to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Touch(Cell),
    Strike(Cell),
    /// With the tool, from anywhere that serves.
    Hit(Cell),
    /// The tool, from this cell and this way.
    Throw(Cell, Side),
}

/// One step of easing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GentlerStep {
    /// What the player is told.
    pub words: &'static str,
    /// Whether the device leaves the room.
    pub is_removed: bool,
}

impl DeviceMoment {
    pub(super) fn unchanged(self) -> Reaction {
        Reaction { memory: self.memory, blow: None, sound: None, effect: None }
    }

    /// Has an effect, with a sound, if it is due and the device is not yet spent.
    pub(super) fn once(self, is_due: bool, effect: Effect, sound: &'static str) -> Reaction {
        let is_due = is_due && !self.is_spent;
        Reaction { sound: is_due.then_some(sound), effect: is_due.then_some(effect), ..self.unchanged() }
    }

    /// Opens its door, if that is due.
    pub(super) fn opens(self, is_due: bool, is_hidden: bool) -> Reaction {
        self.once(is_due, Effect::Open, if is_hidden { "secret" } else { "seal.open" })
    }

    /// Flips some bits of a puzzle's memory, if a move has been made and it is not yet solved.
    pub(super) fn flips(self, bits: Option<u16>, sound: &'static str) -> Reaction {
        let bits = bits.filter(|_| !self.is_solved);
        Reaction { memory: self.memory ^ bits.unwrap_or(0), sound: bits.map(|_| sound), ..self.unchanged() }
    }

    /// The frame of something that goes on by itself, at so many frames a beat.
    pub(super) fn frame(self, rate: i32, frames: u32) -> u32 {
        (self.tempo.phase(self.tick, Tempo::CYCLE as i32, 0) * rate / self.tempo.ticks(1)) as u32 % frames
    }

    /// The pixels by which a prize floats higher just now.
    pub(super) fn bob(self) -> i32 {
        [0, 1, 2, 1][self.frame(2, 4) as usize]
    }

    /// A pedestal once the room is solved, with a prize over it until that is taken.
    pub(super) fn on_offer(self, sprite: &'static str) -> Vec<RoomSprite> {
        let prize = RoomSprite::standing(sprite, self.frame(2, 2), HERE).lifted(PRIZE_LIFT + self.bob());
        let shown = if self.is_solved { 2 - usize::from(self.is_spent) } else { 0 };
        [RoomSprite::standing("pedestal", 0, HERE), prize][..shown].to_vec()
    }

    /// What fills a doorway until it is opened.
    pub(super) fn until_open(self, sprite: &'static str) -> Vec<RoomSprite> {
        Vec::from_iter((!self.is_spent).then(|| RoomSprite::in_doorway(sprite, 0)))
    }
}

impl Contact {
    /// Whether the hero is on a cell, or walks against it.
    pub(super) fn touches(self, cell: Cell) -> bool {
        self.at.within(Point::middle_of(cell), GRASP + POT_HALF / 2)
    }

    pub(super) fn strikes(self, cell: Cell) -> bool {
        self.blade.is_some_and(|blade| blade.within(Point::middle_of(cell), SWORD_HALF + POT_HALF))
    }

    pub(super) fn hits(self, tool: Tool, cell: Cell) -> bool {
        self.hit.is_some_and(|hit| hit.tool == tool && hit.covers(cell))
    }
}

impl Task {
    pub(crate) fn cell(self) -> Cell {
        let (Self::Touch(cell) | Self::Strike(cell) | Self::Hit(cell) | Self::Throw(cell, _)) = self;
        cell
    }

    pub(super) fn moved(self, by: Cell) -> Self {
        match self {
            Self::Touch(cell) => Self::Touch(cell + by),
            Self::Strike(cell) => Self::Strike(cell + by),
            Self::Hit(cell) => Self::Hit(cell + by),
            Self::Throw(cell, way) => Self::Throw(cell + by, way),
        }
    }
}

//! A device in its place. The rest of the crate uses this type for every kind, in the room's own cells.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Facts, Parameter};

use super::behaviour::Reaction;
use super::{Contact, DeviceMoment, MapSymbol, Mechanism, RequiredTile, RoomSprite, RouteEffect, Task};
use crate::rules::breed::Spawn;
use crate::rules::tuning::TILE;
use crate::tools::Hit;
use crate::{Cell, Point};

/// A monster, a seal, a puzzle or the like, in its place in a room. Its numbers are always within their limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Device {
    at: Cell,
    mechanism: Mechanism,
}

impl Device {
    pub(crate) fn new(at: Cell, kind: impl Into<Mechanism>) -> Self {
        Self { at, mechanism: kind.into() }
    }

    /// A plain one of every kind, in a cell.
    pub fn examples(at: Cell) -> impl Iterator<Item = Self> {
        Mechanism::EXAMPLES.iter().map(move |&mechanism| Self { at, mechanism })
    }

    /// The cell that the room has it in.
    pub fn at(&self) -> Cell {
        self.at
    }

    /// Its name, its prompt, and the names of its sprites and sounds.
    pub fn facts(&self) -> &'static Facts {
        self.mechanism.behaviour().facts()
    }

    /// Every cell that it can be in.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        self.footing().map(|(cell, _)| cell)
    }

    /// The cells in which it stands in the place of a pillar.
    pub fn plinths(&self) -> impl Iterator<Item = Cell> + use<> {
        self.footing().filter(|&(_, ground)| ground == RequiredTile::Plinth).map(|(cell, _)| cell)
    }

    /// Whether it is a monster or a boss.
    pub fn fights(&self) -> bool {
        self.spawn().is_some()
    }

    /// Whether it is a boss, or a lesser one.
    pub fn is_boss(&self) -> bool {
        self.spawn().is_some_and(|spawn| spawn.breed.kin.is_none())
    }

    /// Whether it can hurt the hero in a room that is solved.
    pub fn is_trap(&self) -> bool {
        !self.fights() && self.challenge() > 0.0
    }

    /// Whether its room is dark until it is solved.
    pub fn darkens(&self) -> bool {
        self.mechanism.behaviour().darkens()
    }

    /// Every cell that it can be in, and what must be there.
    pub(crate) fn footing(&self) -> impl Iterator<Item = (Cell, RequiredTile)> + use<> {
        let at = self.at;
        let far_out = move |cell: Cell| Cell::new(at.x.saturating_add(cell.x), at.y.saturating_add(cell.y));
        self.mechanism.behaviour().cells().into_iter().map(move |(cell, ground)| (far_out(cell), ground))
    }

    fn corner(&self) -> Point {
        Point { x: self.at.x * TILE, y: self.at.y * TILE }
    }

    /// A cell of the room, as the device sees it.
    fn own(&self, cell: Cell) -> Cell {
        Cell::new(cell.x - self.at.x, cell.y - self.at.y)
    }

    pub(crate) fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        self.mechanism.behaviour().sprites(now).into_iter().map(|piece| piece.moved(self.corner())).collect()
    }

    pub(crate) fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let (corner, hit) = (self.corner(), hero.hit.map(|hit| Hit { cell: self.own(hit.cell), ..hit }));
        let hero = Contact { at: hero.at - corner, blade: hero.blade.map(|blade| blade - corner), hit, ..hero };
        let reaction = self.mechanism.behaviour().tick(now, hero);
        Reaction { blow: reaction.blow.map(|source| source + corner), ..reaction }
    }

    pub(crate) fn route_effect(&self) -> RouteEffect {
        self.mechanism.behaviour().route_effect()
    }

    pub(crate) fn spawn(&self) -> Option<Spawn> {
        self.mechanism.behaviour().spawn()
    }

    pub(crate) fn is_unsolved(&self, now: DeviceMoment) -> bool {
        self.mechanism.behaviour().is_unsolved(now)
    }

    pub(crate) fn task(&self, now: DeviceMoment) -> Option<Task> {
        self.mechanism.behaviour().task(now).map(|task| task.moved(self.at))
    }

    pub(crate) fn riddle(&self) -> Option<i32> {
        self.mechanism.behaviour().riddle()
    }

    pub(crate) fn caption(&self, now: DeviceMoment, cell: Cell) -> Option<String> {
        self.mechanism.behaviour().caption(now, self.own(cell))
    }

    pub(crate) fn sight(&self, now: DeviceMoment) -> Option<MapSymbol> {
        match self.route_effect() {
            _ if self.is_boss() => (!now.is_solved).then_some(MapSymbol::Boss),
            RouteEffect::Gives(_) => (!now.is_spent).then_some(MapSymbol::Prize),
            RouteEffect::Puzzle(Some(_)) => (!now.is_solved).then_some(MapSymbol::Riddle),
            _ => self.mechanism.behaviour().sight(now),
        }
    }

    pub(crate) fn challenge(&self) -> f64 {
        self.mechanism.behaviour().challenge()
    }

    /// Its next gentler form, unless that step takes it away, and what the player is told.
    pub(crate) fn eased(mut self) -> Option<(Option<Self>, &'static str)> {
        let easement = self.mechanism.behaviour_mut().ease()?;
        Some(((!easement.is_removed).then_some(self), easement.words))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Device")]
struct Stored {
    at: Cell,
    kind: Mechanism,
}

impl From<Device> for Stored {
    fn from(Device { at, mechanism }: Device) -> Self {
        Self { at, kind: mechanism }
    }
}

impl TryFrom<Stored> for Device {
    type Error = String;

    fn try_from(Stored { at, kind }: Stored) -> Result<Self, String> {
        Self::checked(at, kind)
    }
}

impl Device {
    pub(crate) fn mechanism(&self) -> Mechanism {
        self.mechanism
    }

    /// Refuses one whose numbers are not within their limits.
    pub(super) fn checked(at: Cell, mut kind: Mechanism) -> Result<Self, String> {
        let out_of_range = kind.behaviour_mut().parameters().iter().find_map(Parameter::fault);
        match out_of_range.or_else(|| kind.behaviour().fault()) {
            Some(fault) => Err(format!("the {} at x {}, y {}: {fault}", kind.behaviour().facts().name, at.x, at.y)),
            None => Ok(Self { at, mechanism: kind }),
        }
    }
}

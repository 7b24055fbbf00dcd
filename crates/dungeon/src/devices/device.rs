//! A device in its place. This is how all else sees one: in the room's own cells, whatever its kind.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Facts, Parameter};

use super::Mechanism;
use super::behaviour::{Contact, Now, Piece, Reaction};
use crate::rules::tuning::TILE;
use crate::{Cell, Point};

/// A roller or the like, in its place in a room. Its numbers are always within their limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Device {
    at: Cell,
    mechanism: Mechanism,
}

impl Device {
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
        let at = self.at;
        let far_out = move |cell: Cell| Cell::new(at.x.saturating_add(cell.x), at.y.saturating_add(cell.y));
        self.mechanism.behaviour().cells().into_iter().map(far_out)
    }

    fn corner(&self) -> Point {
        Point { x: self.at.x * TILE, y: self.at.y * TILE }
    }

    pub(crate) fn pieces(&self, now: Now) -> Vec<Piece> {
        let placed = |piece: Piece| Piece { at: piece.at + self.corner(), ..piece };
        self.mechanism.behaviour().pieces(now).into_iter().map(placed).collect()
    }

    pub(crate) fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let corner = self.corner();
        let hero = Contact { at: hero.at - corner, blade: hero.blade.map(|blade| blade - corner) };
        let reaction = self.mechanism.behaviour().tick(now, hero);
        Reaction { blow: reaction.blow.map(|source| source + corner), ..reaction }
    }

    pub(crate) fn opens_no_way(&self) -> bool {
        self.mechanism.behaviour().opens_no_way()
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

    fn try_from(Stored { at, mut kind }: Stored) -> Result<Self, String> {
        let out_of_range = kind.behaviour_mut().parameters().iter().find_map(Parameter::fault);
        match out_of_range.or_else(|| kind.behaviour().fault()) {
            Some(fault) => Err(format!("the {} at x {}, y {}: {fault}", kind.behaviour().facts().name, at.x, at.y)),
            None => Ok(Self { at, mechanism: kind }),
        }
    }
}

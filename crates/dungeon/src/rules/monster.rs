//! A monster in play, and all that can be asked of it.

use serde::{Deserialize, Serialize};

use super::Point;
use super::breed::{Armour, Breed};
use super::tuning::*;
use crate::{Kind, Species, Tool};

/// What a monster is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Act {
    /// Getting into position.
    Moving,
    /// Announcing an attack.
    WindingUp,
    /// Only now does it hurt.
    Attacking,
    /// Helpless after an attack.
    Recovering,
}

/// A monster in the hero's room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Monster {
    /// The same for as long as it lives.
    pub id: u8,
    /// None for a boss. One that a device brings has the species that it is most like.
    pub species: Option<Species>,
    /// For the boss, its might; for the others, 1 if elite.
    pub rank: u8,
    pub at: Point,
    /// Where it looks, or aims; one tile long.
    pub facing: Point,
    pub health: i32,
    pub act: Act,
    /// Ticks spent on this act.
    pub timer: u16,
    /// Ticks for which it still reels from a blow.
    pub reeling: u8,
    pub(super) knock: Point,
    /// Ticks until it may attack.
    pub(crate) rest: u16,
    /// For the boss, which of its attacks it is at.
    pub(super) attacks: u8,
    /// What it is, if a device brought it.
    pub(super) breed: Option<&'static Breed>,
    /// For a boss, the tool that dazes it.
    pub(super) weakness: Option<Tool>,
    /// Ticks for which a tool has still left it helpless; and until one can do so again.
    pub(super) dazed: u16,
    pub(super) wary: u16,
    /// Where its attack is bound for.
    pub(super) goal: Point,
    pub(super) height: u16,
}

impl Monster {
    /// What it is, as a room would list it. This is what `species` and `rank` stand for.
    pub fn kind(&self) -> Kind {
        match self.species {
            Some(species) => Kind::Monster { species, elite: self.rank > 0 },
            None => Kind::Boss { might: self.rank },
        }
    }

    /// Whether it is a boss.
    pub fn is_boss(&self) -> bool {
        matches!(self.kind(), Kind::Boss { .. })
    }

    /// Whether it is the lesser boss that guards a tool.
    pub fn is_lesser(&self) -> bool {
        self.is_boss() && self.breed.is_some() && self.weakness.is_none()
    }

    /// Whether it is an elite of its species.
    pub fn is_elite(&self) -> bool {
        matches!(self.kind(), Kind::Monster { elite: true, .. })
    }

    pub(crate) fn traits(&self) -> Traits {
        match (self.breed, self.species) {
            (Some(breed), _) => (breed.traits)(self.rank),
            (None, Some(species)) => traits(species, self.is_elite()),
            (None, None) => boss_traits(self.rank),
        }
    }

    /// Its name in the art.
    pub fn name(&self) -> &'static str {
        match (self.breed, self.species) {
            (Some(breed), _) => breed.name,
            (None, Some(Species::Chaser)) => "chaser",
            (None, Some(Species::Shooter)) => "shooter",
            (None, Some(Species::Charger)) => "charger",
            (None, Some(Species::Flier)) => "flier",
            (None, Some(Species::Guard)) => "guard",
            (None, None) => "boss",
        }
    }

    /// What a player is told that a boss is called.
    pub fn title(&self) -> Option<&'static str> {
        self.is_boss().then(|| self.breed.map_or("The Maestro", |breed| breed.title))
    }

    /// Which of its sprites shows it now: `move`, `windup`, `attack` or `dazed`.
    pub fn pose(&self) -> &'static str {
        match (self.act, self.breed) {
            (Act::Moving, _) | (Act::Recovering, None) => "move",
            (Act::WindingUp, _) => "windup",
            (Act::Attacking, None) => "attack",
            (Act::Attacking, Some(breed)) => breed.attack(self.attacks).pose,
            (Act::Recovering, Some(_)) => "dazed",
        }
    }

    /// For a boss, the tool that dazes it.
    pub fn weakness(&self) -> Option<Tool> {
        self.weakness
    }

    /// How high it is in a leap, in pixels.
    pub fn height(&self) -> u16 {
        self.height
    }

    /// Whether a tool has left it helpless.
    pub fn is_dazed(&self) -> bool {
        self.dazed > 0
    }

    /// Whether it has been dazed too lately to be dazed again.
    pub fn is_wary(&self) -> bool {
        self.wary > 0
    }

    /// Its health when unhurt.
    pub fn full_health(&self) -> i32 {
        self.traits().health
    }

    /// For the boss: 0, 1 or 2, as each third of its health goes.
    pub fn phase(&self) -> i32 {
        (PHASES * (self.full_health() - self.health) / self.full_health()).min(PHASES - 1)
    }

    /// Half the side of the box that the sword can hit.
    pub(crate) fn half(&self) -> i32 {
        self.breed.map_or(if self.is_boss() { BOSS_HALF } else { MONSTER_HALF }, |breed| breed.half)
    }

    /// Whether its shield is up.
    pub fn is_guarding(&self) -> bool {
        self.armour() == Armour::Front && self.act != Act::Recovering
    }

    /// Whether the sword would glance off it, from any side.
    pub(crate) fn is_shelled(&self) -> bool {
        self.armour() == Armour::Whole && self.act != Act::Recovering
    }

    pub(super) fn armour(&self) -> Armour {
        let own = if self.species == Some(Species::Guard) { Armour::Front } else { Armour::None };
        self.breed.map_or(own, |breed| breed.armour)
    }
}

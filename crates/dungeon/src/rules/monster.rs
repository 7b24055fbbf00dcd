//! A monster in play, and all that can be asked of it.

use serde::{Deserialize, Serialize};

use super::Point;
use super::breed::{Armour, Attack, Breed};
use super::tuning::*;
use crate::level::{MAX_DEVICES, MAX_THINGS};
use crate::{Kind, Species, Tool};

/// A monster's id is its place among its room's things, or this and its place among the devices.
pub(crate) const FIRST_DEVICE_ID: u8 = MAX_THINGS as u8;
/// Those that a breed brings into a fight are numbered from here.
pub(super) const FIRST_SERVANT_ID: u8 = FIRST_DEVICE_ID + MAX_DEVICES as u8;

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
    pub(super) breed: &'static Breed,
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
    /// The place of its current attack in its breed's repertoire.
    pub(super) attacks: u8,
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
    pub(super) fn new(id: u8, breed: &'static Breed, rank: u8, at: Point) -> Self {
        Self {
            id,
            breed,
            rank,
            at,
            facing: Point { x: 0, y: TILE },
            health: (breed.traits)(rank).health,
            act: Act::Moving,
            timer: 0,
            reeling: 0,
            knock: Point::default(),
            rest: u16::from(id % STAGGERED) * STAGGER,
            attacks: 0,
            weakness: None,
            dazed: 0,
            wary: 0,
            goal: at,
            height: 0,
        }
    }

    /// None for a boss. One that a device brings has the species that it is most like.
    pub fn species(&self) -> Option<Species> {
        self.breed.kin
    }

    /// What it is, as a room would list it.
    pub fn kind(&self) -> Kind {
        match self.species() {
            Some(species) => Kind::Monster { species, elite: self.rank > 0 },
            None => Kind::Boss { might: self.rank },
        }
    }

    /// Whether it is a boss.
    pub fn is_boss(&self) -> bool {
        matches!(self.kind(), Kind::Boss { .. })
    }

    /// Whether it is the lesser boss that guards a tool.
    pub(super) fn is_lesser(&self) -> bool {
        self.breed.can_be_lesser && self.weakness.is_none()
    }

    /// Whether it is an elite of its species.
    pub fn is_elite(&self) -> bool {
        matches!(self.kind(), Kind::Monster { elite: true, .. })
    }

    pub(crate) fn traits(&self) -> Traits {
        (self.breed.traits)(self.rank)
    }

    /// Its name in the art.
    pub fn name(&self) -> &'static str {
        self.breed.name
    }

    /// What a player is told that a boss is called.
    pub fn title(&self) -> Option<&'static str> {
        self.is_boss().then_some(self.breed.title)
    }

    /// Which of its sprites shows it now: `move`, `windup`, `attack` or `dazed`.
    pub fn pose(&self) -> &'static str {
        match self.act {
            Act::Moving => "move",
            Act::WindingUp => "windup",
            Act::Attacking => self.attack().pose,
            Act::Recovering => self.breed.recovery_pose,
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
        self.breed.half
    }

    /// Whether its shield is up.
    pub fn is_guarding(&self) -> bool {
        self.breed.armour == Armour::Front && self.act != Act::Recovering
    }

    /// Whether the sword would glance off it, from any side.
    pub(crate) fn is_shelled(&self) -> bool {
        self.breed.armour == Armour::Whole && self.act != Act::Recovering
    }

    /// Whether it is about to rush, or is rushing, rather than shooting.
    pub fn rushes(&self) -> bool {
        self.attack().rushes
    }

    pub(super) fn is_rushing(&self) -> bool {
        self.act == Act::Attacking && self.rushes()
    }

    pub(super) fn begin(&mut self, act: Act) {
        (self.act, self.timer, self.height) = (act, 0, 0);
    }

    pub(super) fn attack(&self) -> &'static Attack {
        &self.breed.repertoire[usize::from(self.attacks) % self.breed.repertoire.len()]
    }

    /// Moves on to its next attack. That is chosen as it is announced, so that a new phase cannot change it.
    pub(super) fn choose_attack(&mut self) {
        let known = FIRST_ATTACKS + self.phase() as u8;
        self.attacks = (self.attacks + 1) % known.min(self.breed.repertoire.len() as u8);
    }
}

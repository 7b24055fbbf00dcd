//! What tells one kind of monster or boss from another. Every breed goes round the same cycle; its own file gives its
//! traits and its attacks, which it builds from the moves of an [`Attacker`].

use serde::{Serialize, Serializer};

use super::Attacker;
use super::tuning::{BOSS_HALF, MONSTER_HALF, Traits};
use crate::{Species, Tool};

/// A kind of fighter.
#[derive(Debug)]
pub(crate) struct Breed {
    /// Its name in the art.
    pub name: &'static str,
    /// What a boss is called.
    pub title: &'static str,
    /// The species that it is, or is most like; none for a boss.
    pub kin: Option<Species>,
    /// Half the side of the box that the sword can hit.
    pub half: i32,
    pub armour: Armour,
    /// Its traits, by its rank.
    pub traits: fn(u8) -> Traits,
    /// Its attacks, which it takes in turn. It knows two at first, and one more as each third of its health goes.
    pub repertoire: &'static [Attack],
    /// What it splits into when it is beaten.
    pub heirs: Option<&'static Breed>,
    /// The sprite that shows it while it is helpless.
    pub recovery_pose: &'static str,
    /// Whether it is a lesser boss when no tool is its weakness.
    pub can_be_lesser: bool,
}

/// Where the sword glances off a fighter, but for when it is helpless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Armour {
    None,
    Front,
    Whole,
}

/// One way of attacking.
#[derive(Debug)]
pub(crate) struct Attack {
    /// Whether its body hurts meanwhile.
    pub rushes: bool,
    /// The sprite that shows it.
    pub pose: &'static str,
    /// One tick of it.
    pub tick: fn(&mut Attacker),
}

/// The fighter that a device puts in its room.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spawn {
    pub breed: &'static Breed,
    /// For a boss, its might; for the others, 1 if elite.
    pub rank: u8,
    pub weakness: Option<Tool>,
}

impl PartialEq for Breed {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Breed {}

impl Serialize for Breed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl Breed {
    /// A monster of the usual size, with no armour.
    pub(crate) const fn monster(
        name: &'static str,
        kin: Species,
        traits: fn(u8) -> Traits,
        repertoire: &'static [Attack],
    ) -> Self {
        Self {
            name,
            title: "",
            kin: Some(kin),
            half: MONSTER_HALF,
            armour: Armour::None,
            traits,
            repertoire,
            heirs: None,
            recovery_pose: "dazed",
            can_be_lesser: false,
        }
    }

    /// A boss of the usual size, shelled all round.
    pub(crate) const fn boss(
        name: &'static str,
        title: &'static str,
        traits: fn(u8) -> Traits,
        repertoire: &'static [Attack],
    ) -> Self {
        Self {
            name,
            title,
            kin: None,
            half: BOSS_HALF,
            armour: Armour::Whole,
            traits,
            repertoire,
            heirs: None,
            recovery_pose: "dazed",
            can_be_lesser: true,
        }
    }
}

impl Attack {
    /// One in which its body hurts.
    pub(crate) const fn rush(tick: fn(&mut Attacker)) -> Self {
        Self { rushes: true, pose: "attack", tick }
    }

    /// One in which only what it throws hurts.
    pub(crate) const fn volley(tick: fn(&mut Attacker)) -> Self {
        Self { rushes: false, pose: "attack", tick }
    }
}

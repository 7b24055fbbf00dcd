//! The five breeds that a room lists by their [`Species`].

use super::Attacker;
use super::breed::{Armour, Attack, Breed};
use super::tuning::{PIXEL, TILE, Traits, ranked};
use crate::Species;

const CHASER_TRAITS: Traits = Traits {
    health: 3,
    pace: 190,
    distance: TILE,
    range: 40 * PIXEL,
    windup: 26,
    attack: (14, 800),
    recovery: 26,
    rest: 16,
};
const SHOOTER_TRAITS: Traits = Traits {
    health: 3,
    pace: 150,
    distance: 5 * TILE,
    range: 170 * PIXEL,
    windup: 30,
    attack: (10, 600),
    recovery: 20,
    rest: 56,
};
const CHARGER_TRAITS: Traits = Traits {
    health: 4,
    pace: 120,
    distance: TILE,
    range: 150 * PIXEL,
    windup: 30,
    attack: (70, 960),
    recovery: 50,
    rest: 24,
};
const FLIER_TRAITS: Traits = Traits {
    health: 2,
    pace: 250,
    distance: 3 * TILE,
    range: 64 * PIXEL,
    windup: 26,
    attack: (30, 720),
    recovery: 22,
    rest: 40,
};
const GUARD_TRAITS: Traits = Traits {
    health: 3,
    pace: 140,
    distance: TILE,
    range: 32 * PIXEL,
    windup: 28,
    attack: (12, 720),
    recovery: 40,
    rest: 16,
};

/// The bolts that an elite shooter adds on each side of its aim.
const ELITE_FAN: i32 = 1;

const LUNGE: &[Attack] = &[Attack::rush(|monster| monster.lunge(monster.speed))];
const CHARGE: &[Attack] = &[Attack::rush(|monster| _ = monster.charge(monster.speed))];
const SHOOT: &[Attack] = &[Attack::volley(shoot)];

static CHASER: Breed = breed("chaser", Species::Chaser, |rank| ranked(CHASER_TRAITS, rank), LUNGE);
static SHOOTER: Breed = breed("shooter", Species::Shooter, |rank| ranked(SHOOTER_TRAITS, rank), SHOOT);
static CHARGER: Breed = breed("charger", Species::Charger, |rank| ranked(CHARGER_TRAITS, rank), CHARGE);
static FLIER: Breed = breed("flier", Species::Flier, |rank| ranked(FLIER_TRAITS, rank), LUNGE);
static GUARD: Breed =
    Breed { armour: Armour::Front, ..breed("guard", Species::Guard, |rank| ranked(GUARD_TRAITS, rank), LUNGE) };

impl Species {
    pub(super) fn breed(self) -> &'static Breed {
        match self {
            Self::Chaser => &CHASER,
            Self::Shooter => &SHOOTER,
            Self::Charger => &CHARGER,
            Self::Flier => &FLIER,
            Self::Guard => &GUARD,
        }
    }
}

/// These have no sprite for being dazed.
const fn breed(name: &'static str, species: Species, traits: fn(u8) -> Traits, repertoire: &'static [Attack]) -> Breed {
    Breed { recovery_pose: "move", ..Breed::monster(name, species, traits, repertoire) }
}

fn shoot(shooter: &mut Attacker) {
    if shooter.tick == 1 {
        let side = if shooter.rank > 0 { ELITE_FAN } else { 0 };
        shooter.shoot(-side..=side);
    }
}

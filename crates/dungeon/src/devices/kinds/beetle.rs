//! A beetle: shelled all round, it spins and bounces off the walls, and ends on its back. Wait for that, or use a tool.

use super::foe::{foe, poses};
use super::prelude::*;

const FACTS: Facts =
    Facts::new("beetle", "Strike a beetle when it lies on its back", b'R', poses!("beetle"), &["parry"]);
const PLAIN: Traits = Traits {
    health: 2,
    pace: 130,
    distance: 2 * TILE,
    range: 7 * TILE,
    windup: 30,
    attack: (80, 660),
    recovery: 100,
    rest: 20,
};
const SPIN: &[Attack] = &[Attack::rush(|beetle| beetle.ricochet())];

static BREED: Breed =
    Breed { armour: Armour::Whole, ..Breed::monster("beetle", Species::Charger, |rank| ranked(PLAIN, rank), SPIN) };

foe!(Beetle, FACTS, BREED, 1.5);

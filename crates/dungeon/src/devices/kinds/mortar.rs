//! A mortar: it keeps away, and lobs shells over everything at where the hero stands. Keep moving, and close in.

use super::foe::{foe, poses};
use super::prelude::*;

const FACTS: Facts =
    Facts::new("mortar", "A red ring shows where a shell will land", b'R', poses!("mortar"), &["mark.burst"]);
const FUSE: u16 = 36;
/// An elite lobs a second shell at this tick.
const SECOND_SHELL: i32 = 18;
const PLAIN: Traits = Traits {
    health: 3,
    pace: 110,
    distance: 6 * TILE,
    range: 14 * TILE,
    windup: 24,
    attack: (20, 0),
    recovery: 16,
    rest: 44,
};

static BREED: Breed = Breed::monster("mortar", Species::Shooter, |rank| ranked(PLAIN, rank), &[Attack::volley(lob)]);

foe!(Mortar, FACTS, BREED, 1.5);

fn lob(mortar: &mut Attacker) {
    if mortar.tick == 1 || (mortar.tick == SECOND_SHELL && mortar.rank > 0) {
        mortar.lob(mortar.hero(), FUSE);
    }
}

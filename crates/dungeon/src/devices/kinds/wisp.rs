//! A wisp: it vanishes, comes back on another side of the hero, and shoots all round. Strike it as it comes back.

use super::foe::{foe, poses};
use super::prelude::*;

const FACTS: Facts = Facts::new("wisp", "A wisp shoots a moment after it comes back", b'R', poses!("wisp"), &["blink"]);
const RETURNS_AT: i32 = 4 * TILE;
const SHOOTS: i32 = 26;
/// Steps of a turn between the bolts of a plain one, and of an elite.
const SPACING: [usize; 2] = [6, 3];
const PLAIN: Traits = Traits {
    health: 2,
    pace: 170,
    distance: 4 * TILE,
    range: 12 * TILE,
    windup: 22,
    attack: (SHOOTS as u16, 600),
    recovery: 44,
    rest: 36,
};

pub(super) static BREED: Breed =
    Breed::monster("wisp", Species::Shooter, |rank| ranked(PLAIN, rank), &[Attack::volley(flit)]);

foe!(Wisp, FACTS, BREED, 1.0);

fn flit(wisp: &mut Attacker) {
    if wisp.tick == 1 {
        wisp.blink(RETURNS_AT);
    } else if wisp.tick == SHOOTS {
        wisp.face_hero();
        wisp.ring(SPACING[usize::from(wisp.rank > 0)], 0);
    }
}

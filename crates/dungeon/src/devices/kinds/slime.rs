//! A slime: slow, and soon beaten, but it splits into two quick droplets. Take one at a time.

use super::foe::{foe, poses};
use super::prelude::*;

const FACTS: Facts = Facts::new("slime", "Slimes split in two", b'R', poses!("slime", "droplet"), &["split"]);
const WHOLE: Traits = Traits {
    health: 2,
    pace: 130,
    distance: TILE,
    range: 52 * PIXEL,
    windup: 28,
    attack: (20, 700),
    recovery: 28,
    rest: 20,
};
const HALVED: Traits = Traits { health: 1, pace: 240, range: 40 * PIXEL, windup: 24, attack: (14, 800), ..WHOLE };
const HOP: &[Attack] = &[Attack::rush(|slime| slime.lunge(slime.speed))];

static BREED: Breed =
    Breed { heirs: Some(&DROPLET), ..Breed::monster("slime", Species::Chaser, |rank| ranked(WHOLE, rank), HOP) };
pub(super) static DROPLET: Breed =
    Breed { half: 4 * PIXEL, ..Breed::monster("droplet", Species::Chaser, |rank| ranked(HALVED, rank), HOP) };

foe!(Slime, FACTS, BREED, 1.5);

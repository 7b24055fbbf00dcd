//! Old Croaker, the grotto's boss. It leaps onto the hero, who is slow in its pools; it spits; and later it brings the
//! roof down, and spawns droplets.

use super::champion::{champion, stout};
use super::foe::poses;
use super::prelude::*;
use super::slime;

const FACTS: Facts =
    Facts::new("toad", "Croaker lands in the ring. Your tool dazes it", b'R', poses!("toad"), &["crash"]);
/// A leap in the calmest room fits in this; the other attacks end themselves sooner.
const LONGEST: u16 = 120;
const LENGTH: i32 = 56;
/// Ticks in the air, less one for each of its might. From `SPLASH_MIGHT` on it lands with a ring of bolts.
const LEAP: i32 = 46;
const SPLASH_MIGHT: i32 = 4;
const SPIT_INTERVAL: i32 = 20;
/// So much might adds a spit, a bolt to each side of it, and a servant.
const MIGHT_FOR_MORE: i32 = 4;
/// Ticks between falling stones, less one for each of its might.
const ROOF_INTERVAL: i32 = 24;
const ROOF_FUSE: u16 = 36;

const REPERTOIRE: &[Attack] = &[
    Attack { pose: "windup", ..Attack::volley(spit) },
    Attack::volley(leap),
    Attack { pose: "windup", ..Attack::volley(croak) },
    Attack { pose: "windup", ..Attack::volley(brood) },
];
static BREED: Breed = Breed::boss("toad", "Old Croaker", |might| stout(might, LONGEST), REPERTOIRE);

champion!(Toad, FACTS, BREED);

fn leap(toad: &mut Attacker) {
    if toad.leap((LEAP - toad.rank) as u16) && toad.rank >= SPLASH_MIGHT {
        toad.ring(if toad.rank < 2 * SPLASH_MIGHT { 4 } else { 3 }, 0);
    }
}

fn spit(toad: &mut Attacker) {
    let more = toad.rank / MIGHT_FOR_MORE;
    if toad.tick % SPIT_INTERVAL == 1 && toad.tick / SPIT_INTERVAL <= more {
        toad.face_hero();
        toad.shoot((-more.min(2)..=more.min(2)).map(|bolt| 2 * bolt));
    }
    toad.end_at(LENGTH);
}

fn croak(toad: &mut Attacker) {
    if toad.tick % (ROOF_INTERVAL - toad.rank) == 1 {
        toad.lob(toad.hero(), ROOF_FUSE);
    }
    toad.end_at(LENGTH);
}

fn brood(toad: &mut Attacker) {
    if toad.tick % SPIT_INTERVAL == 1 {
        toad.summon(&slime::DROPLET, 1 + toad.rank / MIGHT_FOR_MORE);
    }
    toad.end_at(LENGTH);
}

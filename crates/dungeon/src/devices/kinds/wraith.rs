//! The Bell Wraith, the crypt's boss. It tolls rings of bolts, from which pillars shelter; it vanishes and shoots from
//! behind; and later it calls wisps, and tolls a spiral.

use super::champion::{champion, stout};
use super::foe::poses;
use super::prelude::*;
use super::wisp;

const FACTS: Facts =
    Facts::new("wraith", "Hide behind pillars. Your tool dazes the Wraith", b'R', poses!("wraith"), &["blink"]);
const LENGTH: u16 = 64;
/// Ticks between tolls; so much might adds a toll, and from `DENSE_MIGHT` on the rings are dense.
const TOLL_INTERVAL: i32 = 26;
const MIGHT_FOR_A_TOLL: i32 = 4;
const DENSE_MIGHT: i32 = 6;
const RETURNS_AT: i32 = 4 * TILE;
const AMBUSH_TICK: i32 = 30;
/// So much might adds a bolt to each side of a fan, and allows one more servant.
const MIGHT_FOR_MORE: i32 = 4;
const SPIRAL_INTERVAL: i32 = 6;

const REPERTOIRE: &[Attack] =
    &[Attack::volley(ambush), Attack::volley(toll), Attack::volley(call), Attack::volley(spiral)];
static BREED: Breed = Breed::boss("wraith", "The Bell Wraith", |might| stout(might, LENGTH), REPERTOIRE);

champion!(Wraith, FACTS, BREED);

fn toll(wraith: &mut Attacker) {
    let toll = wraith.tick / TOLL_INTERVAL;
    if wraith.tick % TOLL_INTERVAL == 1 && toll <= wraith.rank / MIGHT_FOR_A_TOLL {
        wraith.ring(if wraith.rank < DENSE_MIGHT { 3 } else { 2 }, toll);
    }
}

fn ambush(wraith: &mut Attacker) {
    if wraith.tick == 1 {
        wraith.blink(RETURNS_AT);
    } else if wraith.tick == AMBUSH_TICK {
        let side = wraith.rank / MIGHT_FOR_MORE;
        wraith.face_hero();
        wraith.shoot(-side..=side);
    }
}

fn call(wraith: &mut Attacker) {
    if wraith.tick == 1 {
        wraith.summon(&wisp::BREED, 1 + wraith.rank / (2 * MIGHT_FOR_MORE));
        wraith.ring(4, 0);
    }
}

fn spiral(wraith: &mut Attacker) {
    if wraith.tick % SPIRAL_INTERVAL == 0 {
        let arms = if wraith.rank < DENSE_MIGHT { 2 } else { 3 };
        wraith.ring(TURN as usize / arms, wraith.tick / SPIRAL_INTERVAL);
    }
}

//! The Warden, who guards a dungeon's tool: shielded in front, it charges, whirls after the hero, and at last stamps.

use super::champion::champion;
use super::foe::poses;
use super::prelude::*;

const FACTS: Facts =
    Facts::new("warden", "Strike the Warden from behind, or while it rests", b'R', poses!("warden"), &["crash"]);
const HEALTH: i32 = 7;
const CHARGE_BOOST: i32 = 380;
/// A whirl goes at this share of its speed, in hundredths, and turns to the hero once in so many ticks.
const WHIRL_SPEED: i32 = 70;
const WHIRL_TURNING: i32 = 20;
/// A stamp brings down so many shells in a ring this wide, and one on the hero.
const STAMP_SHELLS: i32 = 6;
const STAMP_RING: i32 = 2 * TILE;
const STAMP_FUSE: u16 = 36;

static BREED: Breed = Breed {
    half: 10 * PIXEL,
    armour: Armour::Front,
    ..Breed::boss("warden", "The Warden", traits, &[Attack::rush(whirl), Attack::rush(charge), Attack::volley(stamp)])
};

champion!(Warden, FACTS, BREED);

fn traits(might: u8) -> Traits {
    let plain = boss_traits(might);
    Traits {
        health: HEALTH + i32::from(might),
        distance: 2 * TILE,
        range: 7 * TILE,
        recovery: plain.recovery + 20,
        ..plain
    }
}

fn charge(warden: &mut Attacker) {
    warden.charge(warden.speed + CHARGE_BOOST);
}

fn whirl(warden: &mut Attacker) {
    if warden.tick % WHIRL_TURNING == 0 {
        warden.face_hero();
    }
    warden.lunge(warden.speed * WHIRL_SPEED / 100);
}

fn stamp(warden: &mut Attacker) {
    if warden.tick == 1 {
        (0..STAMP_SHELLS)
            .for_each(|shell| warden.lob(warden.ahead(STAMP_RING, shell * TURN / STAMP_SHELLS), STAMP_FUSE));
        warden.lob(warden.hero(), STAMP_FUSE);
    }
}

//! The Kiln Organ, the foundry's boss. It charges until it meets a wall or the lava; it sweeps a stream of fire; and
//! later it sends eruptions along the floor, and blows all its pipes at once.

use super::champion::{champion, stout};
use super::foe::poses;
use super::prelude::*;

const FACTS: Facts =
    Facts::new("kiln", "Lava stops the Kiln's charge. Your tool dazes it", b'R', poses!("kiln"), &["crash"]);
const LENGTH: u16 = 64;
const CHARGE_BOOST: i32 = 420;
/// From this might on it scatters embers as it crashes, and its eruptions go three ways.
const FIERCE_MIGHT: i32 = 6;
/// A sweep covers so many steps to each side of its aim. Its bolts come so many ticks apart, less one for each
/// `MIGHT_FOR_A_TICK`.
const SWEEP: i32 = 4;
const SWEEP_INTERVAL: i32 = 10;
const MIGHT_FOR_A_TICK: i32 = 2;
const ERUPTION_INTERVAL: i32 = 7;
const ERUPTION_STEP: i32 = 22 * PIXEL;
const ERUPTION_FUSE: u16 = 30;
const CHORD_INTERVAL: i32 = 32;

const REPERTOIRE: &[Attack] =
    &[Attack::volley(sweep), Attack::rush(charge), Attack::volley(erupt), Attack::volley(chord)];
static BREED: Breed = Breed::boss("kiln", "The Kiln Organ", |might| stout(might, LENGTH), REPERTOIRE);

champion!(Kiln, FACTS, BREED);

fn charge(kiln: &mut Attacker) {
    if kiln.charge(kiln.speed + CHARGE_BOOST) && kiln.rank >= FIERCE_MIGHT {
        kiln.ring(3, 0);
    }
}

fn sweep(kiln: &mut Attacker) {
    if kiln.tick % (SWEEP_INTERVAL - kiln.rank / MIGHT_FOR_A_TICK) == 0 {
        kiln.shoot([2 * SWEEP * kiln.tick / i32::from(LENGTH) - SWEEP]);
    }
}

fn erupt(kiln: &mut Attacker) {
    if kiln.tick % ERUPTION_INTERVAL == 1 {
        let (side, far) = (i32::from(kiln.rank >= FIERCE_MIGHT), (1 + kiln.tick / ERUPTION_INTERVAL) * ERUPTION_STEP);
        (-side..=side).for_each(|line| kiln.lob(kiln.ahead(far, 3 * line), ERUPTION_FUSE));
    }
}

fn chord(kiln: &mut Attacker) {
    if kiln.tick % CHORD_INTERVAL == 1 {
        kiln.ring(if kiln.rank < FIERCE_MIGHT { 4 } else { 2 }, kiln.tick / CHORD_INTERVAL);
    }
}

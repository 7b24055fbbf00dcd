//! The Maestro, the boss that a room lists among its things: its attacks, and how each grows with its might.

use super::breed::{Armour, Attack, Breed};
use super::tuning::{HALF_TURN, boss_traits};
use super::{Attacker, Monster};
use crate::Species;

/// A rush is this much faster than its bolts.
const RUSH_BOOST: i32 = 400;

/// Ticks between the fans of a chord.
const CHORD_INTERVAL: i32 = 24;
/// So much might adds a fan to a chord, and a bolt to each side of every fan; the bolts come this much sooner.
const MIGHT_FOR_A_FAN: i32 = 5;
const FAN_HEAD_START: i32 = 2;
/// Steps of a turn between the bolts of a fan. Every other fan fills the gaps.
const FAN_SPACING: i32 = 2;

/// Steps of a turn between the bolts of a ring, below `DENSE_MIGHT` and from it on.
const SPARSE_RING: usize = 4;
const DENSE_RING: usize = 2;
const DENSE_MIGHT: i32 = 4;
/// From `ECHO_MIGHT` on, a second ring follows at this tick, turned by a step.
const ECHO_TICK: i32 = 31;
const ECHO_MIGHT: i32 = 6;

/// Ticks between the bolts of a spiral, less one for each `MIGHT_FOR_A_TICK`.
const SPIRAL_INTERVAL: i32 = 9;
const MIGHT_FOR_A_TICK: i32 = 2;
/// Ticks in which a spiral turns by a step.
const SPIRAL_TURNING: i32 = 3;

/// So much might allows one servant, and from `ELITE_MIGHT` on they are elite.
const MIGHT_FOR_A_SERVANT: i32 = 4;
const ELITE_MIGHT: i32 = 10;

/// In the order that it learns them.
const REPERTOIRE: &[Attack] =
    &[Attack::volley(chord), Attack::volley(ring), Attack::rush(rush), Attack::volley(spiral)];

pub(super) static MAESTRO: Breed = Breed {
    armour: Armour::None,
    recovery_pose: "move",
    can_be_lesser: false,
    ..Breed::boss("boss", "The Maestro", boss_traits, REPERTOIRE)
};

/// Fans of bolts at the hero.
fn chord(boss: &mut Attacker) {
    let (side, fan) = ((boss.rank + FAN_HEAD_START) / MIGHT_FOR_A_FAN, boss.tick / CHORD_INTERVAL);
    if boss.tick % CHORD_INTERVAL == 1 && fan <= boss.rank / MIGHT_FOR_A_FAN {
        boss.shoot((-side..=side).map(|bolt| FAN_SPACING * bolt + fan % FAN_SPACING));
    }
}

/// Bolts all round.
fn ring(boss: &mut Attacker) {
    if boss.tick == 1 || (boss.tick == ECHO_TICK && boss.rank >= ECHO_MIGHT) {
        boss.ring(if boss.rank < DENSE_MIGHT { SPARSE_RING } else { DENSE_RING }, boss.tick / ECHO_TICK);
    }
}

fn rush(boss: &mut Attacker) {
    boss.charge(boss.speed + RUSH_BOOST);
}

/// A turning stream of bolts. As it begins, a servant joins the fight, if the boss may have one more.
fn spiral(boss: &mut Attacker) {
    if boss.tick % (SPIRAL_INTERVAL - boss.rank / MIGHT_FOR_A_TICK) == 0 {
        boss.shoot([boss.tick / SPIRAL_TURNING, HALF_TURN + boss.tick / SPIRAL_TURNING]);
    }
    let monsters = &mut boss.turn.state.monsters;
    // Not `Attacker::summon`, whose servants have other ids and begin reeling: stored proofs depend on both.
    if boss.tick == 1 && monsters.len() as i32 <= boss.rank / MIGHT_FOR_A_SERVANT {
        let id = monsters.iter().map(|other| other.id).max().unwrap_or(0).wrapping_add(1);
        monsters.push(Monster::new(id, Species::Flier.breed(), (boss.rank >= ELITE_MIGHT).into(), boss.monster.at));
    }
}

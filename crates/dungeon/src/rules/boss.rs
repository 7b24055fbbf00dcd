//! The boss's attacks, and how each grows with its might. It moves and takes its turns as any monster does.

use super::tuning::{HALF_TURN, TURN};
use super::{Monster, Turn};
use crate::{Kind, Species};

/// It knows this many attacks at first, and one more in each later phase.
const FIRST_ATTACKS: u8 = 2;
/// A rush is this much faster than its bolts.
pub(super) const RUSH_BOOST: i32 = 400;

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Figure {
    /// A fan of bolts at the hero.
    Chord,
    /// Bolts all round.
    Ring,
    /// A rush across the room.
    Rush,
    /// A turning stream of bolts, and a servant.
    Spiral,
}

/// In the order that it learns them.
const REPERTOIRE: [Figure; 4] = [Figure::Chord, Figure::Ring, Figure::Rush, Figure::Spiral];

impl Monster {
    /// Moves on to its next attack. That is chosen as it is announced, so that a new phase cannot change it.
    pub(super) fn choose_figure(&mut self) {
        let known = FIRST_ATTACKS + self.phase() as u8;
        self.attacks = (self.attacks + 1) % self.breed.map_or(known, |breed| known.min(breed.repertoire.len() as u8));
    }

    pub(super) fn figure(&self) -> Figure {
        REPERTOIRE[usize::from(self.attacks) % REPERTOIRE.len()]
    }
}

impl Figure {
    /// Calls `fire` with the turn away from the aim of each bolt of this tick.
    pub(super) fn shoot(self, might: i32, tick: i32, mut fire: impl FnMut(i32)) {
        match self {
            Self::Chord if tick % CHORD_INTERVAL == 1 && tick / CHORD_INTERVAL <= might / MIGHT_FOR_A_FAN => {
                let (side, fan) = ((might + FAN_HEAD_START) / MIGHT_FOR_A_FAN, tick / CHORD_INTERVAL);
                (-side..=side).for_each(|bolt| fire(FAN_SPACING * bolt + fan % FAN_SPACING));
            }
            Self::Ring if tick == 1 || (tick == ECHO_TICK && might >= ECHO_MIGHT) => {
                let spacing = if might < DENSE_MIGHT { SPARSE_RING } else { DENSE_RING };
                (0..TURN).step_by(spacing).for_each(|turn| fire(turn + tick / ECHO_TICK));
            }
            Self::Spiral if tick % (SPIRAL_INTERVAL - might / MIGHT_FOR_A_TICK) == 0 => {
                fire(tick / SPIRAL_TURNING);
                fire(HALF_TURN + tick / SPIRAL_TURNING);
            }
            _ => {}
        }
    }
}

impl Turn<'_> {
    /// As a spiral begins, a servant joins the fight, if the boss may have one more.
    pub(super) fn summon(&mut self, boss: &Monster, might: i32) {
        let servants = self.state.monsters.len() as i32 - 1;
        if boss.figure() == Figure::Spiral && boss.timer == 1 && servants < might / MIGHT_FOR_A_SERVANT {
            let id = self.state.monsters.iter().map(|other| other.id).max().unwrap_or(0).wrapping_add(1);
            let kind = Kind::Monster { species: Species::Flier, elite: might >= ELITE_MIGHT };
            self.state.monsters.extend(Monster::new(id, kind, boss.at));
        }
    }
}

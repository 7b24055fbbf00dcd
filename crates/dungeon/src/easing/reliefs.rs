//! The small changes that evolution chooses among, away from the room where the player failed.

use super::spot::{is_monster, remove_traps};
use crate::challenge::ELITE;
use crate::{Cell, Kind, Room};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    /// The monster that begins in this cell leaves.
    Remove(Cell),
    /// An elite becomes plain; the boss loses one might.
    Weaken(Cell),
    /// One tempo slower; from the slowest, no traps.
    SlowTraps,
}

/// Every relief that a room offers, with about how much challenge it takes away.
pub(super) fn on_offer(room: &Room) -> Vec<(f64, Change)> {
    let mut offers = Vec::new();
    let mut offer = |times: u8, worth: f64, change| (0..times).for_each(|_| offers.push((worth, change)));
    offer(if room.is_trapped() { room.tempo } else { 0 }, 1.0, Change::SlowTraps);
    for thing in &room.things {
        match thing.kind {
            Kind::Monster { elite, .. } => {
                offer(1, thing.kind.challenge(), Change::Remove(thing.at));
                offer(elite.into(), ELITE, Change::Weaken(thing.at));
            }
            Kind::Boss { might } => offer(might - 1, 1.0, Change::Weaken(thing.at)),
            _ => {}
        }
    }
    offers
}

impl Change {
    pub(super) fn apply(self, room: &mut Room) {
        match self {
            Self::Remove(at) => room.things.retain(|thing| !(thing.at == at && is_monster(thing.kind))),
            Self::Weaken(at) => {
                for thing in room.things.iter_mut().filter(|thing| thing.at == at) {
                    match &mut thing.kind {
                        Kind::Monster { elite, .. } => *elite = false,
                        Kind::Boss { might } => *might = (*might - 1).max(1),
                        _ => {}
                    }
                }
            }
            Self::SlowTraps if room.tempo > 1 => room.tempo -= 1,
            Self::SlowTraps => remove_traps(room),
        }
    }

    /// How many more times it may be made while somebody plays: a room that they have not failed in keeps its mildest
    /// monster, and its traps.
    pub(super) fn times_left(self, room: &Room) -> usize {
        let monsters = || room.things.iter().filter(|thing| is_monster(thing.kind));
        match self {
            Self::Remove(at) => {
                let mildest = monsters().min_by(|a, b| a.kind.challenge().total_cmp(&b.kind.challenge()));
                usize::from(mildest.is_some_and(|mildest| mildest.at != at) && monsters().any(|thing| thing.at == at))
            }
            Self::Weaken(at) => {
                match room.things.iter().find(|thing| thing.at == at && thing.kind.fights()).map(|thing| thing.kind) {
                    Some(Kind::Monster { elite, .. }) => elite.into(),
                    Some(Kind::Boss { might }) => usize::from(might - 1),
                    _ => 0,
                }
            }
            Self::SlowTraps => usize::from(room.tempo - 1),
        }
    }
}

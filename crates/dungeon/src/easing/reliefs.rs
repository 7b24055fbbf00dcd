//! The small changes that evolution chooses among, away from the room where the player failed.

use serde::{Deserialize, Serialize};

use super::spot::{ease_device, is_monster, remove_traps};
use crate::challenge::ELITE;
use crate::{Cell, Device, Kind, Room, Thing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum RoomRelief {
    /// The monster that begins in this cell leaves.
    Remove(Cell),
    /// An elite becomes plain; the boss loses one might.
    Weaken(Cell),
    /// One tempo slower; from the slowest, no traps.
    SlowTraps,
    /// The device in this cell takes its next gentler form.
    Soften(Cell),
}

/// Every relief that a room offers, with about how much challenge it takes away.
pub(super) fn on_offer(room: &Room) -> Vec<(f64, RoomRelief)> {
    let mut offers = Vec::new();
    let mut offer = |times: u8, worth: f64, change| (0..times).for_each(|_| offers.push((worth, change)));
    offer(if room.is_trapped() { room.tempo } else { 0 }, 1.0, RoomRelief::SlowTraps);
    for thing in &room.things {
        match thing.kind {
            Kind::Monster { elite, .. } => {
                offer(1, thing.kind.challenge(), RoomRelief::Remove(thing.at));
                offer(elite.into(), ELITE, RoomRelief::Weaken(thing.at));
            }
            Kind::Boss { might } => offer(might - 1, 1.0, RoomRelief::Weaken(thing.at)),
            _ => {}
        }
    }
    for device in &room.devices {
        let mut before = device.challenge();
        for form in gentler_forms(*device) {
            let after = form.map_or(0.0, |form| form.challenge());
            offer(1, std::mem::replace(&mut before, after) - after, RoomRelief::Soften(device.at()));
        }
    }
    offers
}

/// What each further step of easing makes of a device; none once it is taken away.
fn gentler_forms(device: Device) -> impl Iterator<Item = Option<Device>> {
    std::iter::successors(Some(Some(device)), |form| Some((*form)?.eased()?.0)).skip(1)
}

impl RoomRelief {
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
            Self::Soften(at) => _ = ease_device(room, at),
        }
    }

    /// How many more times it may be made while somebody plays. Nothing is taken away then, and no boss is touched before
    /// it has won.
    pub(super) fn times_left(self, room: &Room) -> usize {
        match self {
            Self::Remove(_) => 0,
            Self::Weaken(at) => {
                let is_elite =
                    |thing: &Thing| thing.at == at && matches!(thing.kind, Kind::Monster { elite: true, .. });
                room.things.iter().any(is_elite).into()
            }
            Self::SlowTraps => usize::from(room.tempo - 1),
            Self::Soften(at) => {
                let device = room.devices.iter().find(|device| device.at() == at && !device.is_boss());
                device.map_or(0, |&device| gentler_forms(device).flatten().count())
            }
        }
    }
}

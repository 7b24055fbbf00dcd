//! What a thing on screen tells a player, beyond what imagining the next second would show.
//!
//! A cue changes whether the player waits. Where a device carries or throws it is on its map, as a way like any other.
//! It still imagines each manoeuvre through `step`, so a wrong cue costs time, and cannot make it do what the rules forbid.

use std::ops::RangeInclusive;

use crate::cell::Area;
use crate::devices::Passage;
use crate::{Cell, Device, Role, Stage, State};

/// One thing's advice, good for this moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cue {
    /// This cell is dangerous now, and will soon be safe.
    Danger(Cell),
    /// These cells are no floor to count on now, or not safe to be in; and they will be.
    Footing(Area),
}

/// The cues of all that is in some columns.
pub(super) fn cues(stage: &Stage, state: &State, columns: RangeInclusive<i32>) -> Vec<Cue> {
    let plants = state.actors().iter().filter(|actor| actor.role == Role::Plant && actor.height() > 0);
    let comes_back = |device: &&Device| match device.passage() {
        Some(Passage::Ride) => true,
        Some(Passage::Throw(_) | Passage::Warp(_)) => false,
        None => device.period().is_some() || device.deck(stage.now(state, device)).is_none(),
    };
    let near = stage.level().devices_near(columns).filter(|device| !state.is_gone(device));
    let passing = near.clone().filter(|device| device.period().is_some()).filter_map(Device::danger);
    let footings = near.filter(comes_back).flat_map(Device::stops).chain(passing).map(Cue::Footing);
    plants.map(|plant| Cue::Danger(plant.body.feet().cell())).chain(footings).collect()
}

//! Help at a device. Each knows its own gentler forms.

use crate::ledges::add_ledge;
use crate::movement::COMFORTABLE_GAP;
use crate::{Cell, Device, Level};

/// One step of help at the device that the level has in a cell, and what the player is told of it.
pub(super) fn ease(level: &mut Level, at: Cell) -> Option<&'static str> {
    let (gentler, easement) = level.device(at)?.eased()?;
    level.remove_device(at);
    if let Some(device) = gentler {
        level.add_device(device);
    }
    easement.ledges.into_iter().for_each(|cell| _ = add_ledge(level, cell));
    Some(easement.words)
}

/// The devices that a fall may have been from, or a jump towards, if it began in this cell; and that can be eased.
pub(super) fn blamed_for(level: &Level, void: Cell) -> Vec<Cell> {
    let (way, x) = (level.onward(), void.x);
    let bears = |device: &&Device| !device.stops().is_empty();
    let behind = level.devices_near(x.min(x - way)..=x.max(x - way)).filter(bears);
    // One that lies beyond firm ground is not what the hero was making for.
    let is_void = |on: &i32| level.landing_place(Cell::new(x + way * (on - 1), void.y)).is_none();
    let ahead = (1..=COMFORTABLE_GAP).take_while(is_void).map(|on| x + way * on);
    let next = ahead
        .flat_map(|x| level.devices_near(x..=x))
        .filter(bears)
        .find(|device| behind.clone().all(|other| other != *device));
    behind.chain(next).filter(|device| device.eased().is_some()).map(Device::at).collect()
}

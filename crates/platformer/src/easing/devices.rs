//! Help at a device. Each knows its own gentler forms.

use super::Help;
use super::ground::{FloorMaterial, lay_ground, lay_platform};
use crate::devices::{Passage, Reach};
use crate::ledges::add_ledge;
use crate::movement::COMFORTABLE_GAP;
use crate::{Cell, Device, Level, Tile};

/// The ground that takes the place of a ride reaches out this many columns for each bank.
const BANK_REACH: i32 = 3;
/// Where the route may wind, a device within so many rows of a fall is on its storey.
const STOREY: i32 = 7;
/// The most rows that it climbs from one column to the next.
const STEEPEST: i32 = 2;

/// Gives the device in a cell its next gentler form, if it has one and there is room for that.
pub(super) fn soften(level: &mut Level, at: Cell) -> Option<Help> {
    let old = level.device(at)?;
    let (gentler, easement) = old.eased()?;
    let gentler = gentler?;
    let solids = |device: &Device| device.room().cells().filter(|cell| level.tile(cell.x, cell.y).is_solid()).count();
    let fits = |device: &Device| {
        let is_alone = device.at() == at || level.device(device.at()).is_none();
        is_alone && level.contains(device.at().x, device.at().y) && solids(device) <= solids(&old)
    };
    // It grows to the right; if a wall is there, to the left.
    let growth = (gentler.columns().end() - old.columns().end()).max(0);
    let placed = (0..=growth).map(|back| gentler.moved_to(Cell::new(at.x - back, at.y))).find(fits)?;
    level.remove_device(at);
    level.add_device(placed);
    let shift = Cell::new(placed.at().x - at.x, 0);
    easement.ledges.into_iter().for_each(|cell| _ = add_ledge(level, cell.shifted(shift)));
    Some(Help::Device { words: easement.words, offer: None })
}

/// Takes away the device in a cell, and lays floor in its place if it gave any. Some kinds never go.
pub(super) fn remove(level: &mut Level, at: Cell, footing: FloorMaterial) -> Option<Help> {
    let device = level.device(at)?;
    let steps = std::iter::successors(device.eased(), |(gentler, _)| (*gentler)?.eased());
    let easement = steps.last().map(|(_, last)| last).filter(|last| last.offer.is_some())?;
    level.remove_device(at);
    let causeway = causeway(level, &device).filter(|_| footing == FloorMaterial::Ground);
    if !causeway.is_some_and(|tops| lay_ground(level, &tops)) {
        lay_platform(level, &easement.ledges, footing);
    }
    Some(Help::Device { words: easement.words, offer: easement.offer })
}

/// One step for a level that nobody is playing: a gentler form, or else none.
pub(super) fn ease(level: &mut Level, at: Cell) -> Option<Help> {
    soften(level, at).or_else(|| remove(level, at, FloorMaterial::Ground))
}

/// For a ride that begins or ends by ground: the top of each column of a slope from bank to bank.
fn causeway(level: &Level, ride: &Device) -> Option<Vec<Cell>> {
    let stops = ride.stops();
    let (Some(Passage::Ride), &[mut left, .., mut right]) = (ride.passage(), &stops[..]) else { return None };
    // The column next to a bank, and the bank's tile.
    let bank = |edge: Cell, way: i32| {
        let floor = |x: i32| (edge.y - 1..=edge.y + 1).map(|y| level.tile(x, y)).find(|tile| tile.is_floor());
        (1..=BANK_REACH).find_map(|on| Some((edge.x + way * (on - 1), floor(edge.x + way * on)?)))
    };
    let is_upright = left.first.x == right.first.x;
    if is_upright {
        let (high, low) = if left.first.y < right.first.y { (left, right) } else { (right, left) };
        (left, right) = if bank(high.last, 1).is_some() { (low, high) } else { (high, low) };
    }
    let (left_bank, right_bank) = (bank(left.first, -1), bank(right.last, 1));
    let first = left_bank.map_or(left.first.x, |bank| bank.0);
    let last = right_bank.map_or(right.last.x, |bank| bank.0);
    let (span, fall) = (last - first, right.first.y - left.first.y);
    let is_by_ground = left_bank.into_iter().chain(right_bank).any(|bank| bank.1 == Tile::Ground);
    let top = |x: i32| Cell::new(x, left.first.y + (2 * fall * (x - first) + span * fall.signum()) / (2 * span));
    (is_by_ground && span > 0 && fall.abs() <= STEEPEST * span).then(|| (first..=last).map(top).collect())
}

/// The devices that a fall may have been from, or a jump towards, if it began in this cell going one way; and that can be eased.
pub(super) fn blamed_for(level: &Level, void: Cell, way: i32) -> Vec<Cell> {
    let x = void.x;
    let is_on_this_storey = |device: &Device| {
        !level.rules.touch_goal || device.room().distance_from(Cell::new(device.at().x, void.y)) <= STOREY
    };
    let bears = |device: &&Device| !device.stops().is_empty() && is_on_this_storey(device);
    let passes = |ferry: &&Device| {
        ferry.is_a_ferry() && matches!(ferry.reach(), Some(Reach::Floors(way)) if way.columns().contains(&x))
    };
    let near = level.devices_near(x.min(x - way)..=x.max(x - way)).filter(|device| !device.is_a_ferry());
    let behind = near.chain(level.devices().iter().filter(passes)).filter(bears);
    // One that lies beyond firm ground is not what the hero was making for.
    let is_void = |on: &i32| level.landing_place(Cell::new(x + way * (on - 1), void.y)).is_none();
    let ahead = (1..=COMFORTABLE_GAP).take_while(is_void).map(|on| x + way * on);
    let next = ahead
        .flat_map(|x| level.devices_near(x..=x))
        .filter(bears)
        .find(|device| behind.clone().all(|other| other != *device));
    behind.chain(next).filter(|device| device.eased().is_some()).map(Device::at).collect()
}

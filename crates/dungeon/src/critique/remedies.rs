//! Edits that might open a dungeon's ways, each with the cause that it answers. The one that helps most is offered.

use upbeat_evolve::Dice;

use super::RouteFaults;
use crate::devices::kinds::{BossKey, Crystal, Relic, Tablet};
use crate::devices::{Prize, RouteEffect};
use crate::solver::route::Walk;
use crate::{Cell, Device, DoorLock, Dungeon, Edit, Item, Kind, RoomType};

/// Remedies that are tried before the best so far is taken.
const MOST_TRIED: usize = 24;
/// Rooms to try a new door to.
const NEIGHBOURS: usize = 3;

pub(super) struct Remedy {
    /// Where the player is held up.
    pub room: usize,
    pub cause: String,
    pub action: String,
    /// With none, a way is dug through the room.
    edit: Option<Edit>,
}

/// The first remedy that leaves the fewest faults, if that is fewer than now and the result is allowed.
pub(super) fn best(
    dungeon: &Dungeon,
    health: &RouteFaults,
    remedies: Vec<Remedy>,
    allows: impl Fn(&Dungeon) -> bool,
) -> Option<(Remedy, Dungeon)> {
    let (mut fewest, mut best) = (health.faults(), None);
    for remedy in remedies.into_iter().take(MOST_TRIED) {
        let fixed = match &remedy.edit {
            Some(edit) => dungeon.edited_with(edit, 1.0, 1.0, &mut Dice::new(0, "remedy")),
            None => dungeon.dug_through(remedy.room),
        };
        let Some(fixed) = fixed.ok().filter(&allows) else { continue };
        let faults = RouteFaults::of(&fixed).faults();
        if faults < fewest {
            (fewest, best) = (faults, Some((remedy, fixed)));
        }
        if fewest == 0 {
            break;
        }
    }
    best
}

/// The dungeon with the gravest fault of its ways mended, if it has one and a remedy is allowed.
pub(crate) fn remedy_for_the_ways(dungeon: &Dungeon, allows: impl Fn(&Dungeon) -> bool) -> Option<Dungeon> {
    let health = RouteFaults::of(dungeon);
    let mut remedies = for_barriers(dungeon, &health);
    if let Some((spot, held)) = health.dead_end {
        remedies.extend(for_a_dead_end(dungeon, &health.chart.walk_to(held, |other| other == spot)));
    }
    best(dungeon, &health, remedies, allows).map(|best| best.1)
}

/// What opens a lock, and its name.
fn opener(lock: DoorLock) -> Option<(Item, String)> {
    let device = |device: Device, name: &str| Some((Item::Device(device), name.to_owned()));
    let anywhere = Cell::default();
    match lock {
        DoorLock::Key => Some((Item::Thing(Kind::Key), "key".to_owned())),
        DoorLock::Switch(gate) => Some((Item::Thing(Kind::Switch { gate }), "switch".to_owned())),
        DoorLock::BossKey => device(Device::new(anywhere, BossKey {}), "great key"),
        DoorLock::Tool(tool) | DoorLock::HiddenTool(tool) => device(Device::new(anywhere, Relic { tool }), tool.name()),
        DoorLock::Sun | DoorLock::Moon => device(Device::new(anywhere, Crystal {}), "crystal"),
        _ => None,
    }
}

/// Each room and cell that has one like this.
fn places_of(dungeon: &Dungeon, item: Item) -> Vec<(usize, Cell)> {
    let mut places = Vec::new();
    for (index, room) in dungeon.rooms().iter().enumerate() {
        let things = room.things.iter().filter(|thing| item == Item::Thing(thing.kind)).map(|thing| thing.at);
        let is_alike =
            |device: &&Device| matches!(item, Item::Device(own) if own.route_effect() == device.route_effect());
        places.extend(things.chain(room.devices.iter().filter(is_alike).map(Device::at)).map(|at| (index, at)));
    }
    places
}

/// For all that stands between the rooms in reach and the others, or the exit.
pub(super) fn for_barriers(dungeon: &Dungeon, health: &RouteFaults) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    let mut offer =
        |room, cause: &str, action: String, edit| remedies.push(Remedy { room, cause: cause.to_owned(), action, edit });
    if places_of(dungeon, Item::Thing(Kind::Exit)).is_empty() {
        let depths = crate::Mission::of_rooms(dungeon.rooms(), dungeon.doors()).depths();
        let reached = (0..dungeon.rooms().len()).filter(|&room| health.is_reached[room]);
        let room = reached.max_by_key(|&room| depths.to(room)).unwrap_or(0);
        offer(
            room,
            "The dungeon has none.",
            format!("Put one in room {room}"),
            Some(Edit::Put(room, None, Item::Thing(Kind::Exit))),
        );
    }
    for (door, ends) in dungeon.doors().iter().map(|door| door.ends.map(|end| end.0)).enumerate() {
        let [near, far] = if health.is_reached[ends[0]] { ends } else { [ends[1], ends[0]] };
        if !health.is_reached[near] || health.is_reached[far] {
            continue;
        }
        let ((lock, side), the_door) = (dungeon.door_lock(door), format!("door from room {near} to room {far}"));
        let mut cause = format!("The {the_door} is shut from this side.");
        if let Some((item, name)) = opener(lock).filter(|_| !lock.has_a_side() || side == near) {
            let behind = places_of(dungeon, item).into_iter().find(|place| !health.is_reached[place.0]);
            cause = match behind {
                Some((room, _)) => format!("The {name} for the {the_door} is out of reach, in room {room}."),
                None => format!("There is no {name} for the {the_door}."),
            };
            // A pinned room may not take it, so the one before will do too.
            let before = health.route.iter().copied().take_while(|&room| room != near).last();
            for host in [near].into_iter().chain(before) {
                match behind {
                    Some(from) => offer(
                        near,
                        &cause,
                        format!("Move the {name} to room {host}"),
                        Some(Edit::Move(from, (host, None))),
                    ),
                    None => {
                        offer(near, &cause, format!("Put the {name} in room {host}"), Some(Edit::Put(host, None, item)))
                    }
                }
            }
        } else if lock.has_a_side() && side == far {
            offer(near, &cause, "Turn the lock round".to_owned(), Some(Edit::Lock(door, lock, Some(near))));
        }
        if lock != DoorLock::Open {
            offer(near, &cause, "Take the lock off".to_owned(), Some(Edit::Lock(door, DoorLock::Open, None)));
        }
    }
    for (index, room) in dungeon.rooms().iter().enumerate().filter(|(index, _)| health.is_reached[*index]) {
        if super::flaw_of_room(dungeon, index).is_some() {
            offer(index, &format!("Room {index} cannot be crossed."), "Dig a way through".to_owned(), None);
        }
        for device in room
            .devices
            .iter()
            .filter(|device| matches!(device.route_effect(), RouteEffect::Puzzle(Some(_)) | RouteEffect::Post))
            .take(1)
        {
            let cause = format!("Room {index} needs something that is out of reach.");
            let before = health.route.iter().copied().take_while(|&other| other != index).last().unwrap_or(0);
            if device.route_effect() == RouteEffect::Puzzle(Some(Prize::Clue)) {
                let tablet = Item::Device(Device::new(Cell::default(), Tablet::EXAMPLE));
                offer(index, &cause, format!("Put a tablet in room {before}"), Some(Edit::Put(before, None, tablet)));
            }
            offer(index, &cause, "Make it a plain room".to_owned(), Some(Edit::Retype(index, RoomType::Empty)));
        }
    }
    let distance = |[one, other]: [usize; 2]| {
        let [one, other] = [one, other].map(|room| dungeon.rooms()[room].origin + dungeon.rooms()[room].centre());
        one.steps_to(other)
    };
    let reached = || (0..dungeon.rooms().len()).filter(|&room| health.is_reached[room]);
    let mut pairs: Vec<_> = health.unreached().flat_map(|far| reached().map(move |near| [near, far])).collect();
    pairs.sort_by_key(|&pair| distance(pair));
    for [near, far] in pairs.into_iter().take(NEIGHBOURS) {
        let cause = format!("No way leads to room {far}.");
        offer(near, &cause, format!("Link room {near} to room {far}"), Some(Edit::Link(near, far)));
    }
    remedies
}

/// For each door on a walk into a dead end that could not be taken back, the last first.
pub(super) fn for_a_dead_end(dungeon: &Dungeon, walk: &Walk) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    for step in walk.steps.iter().rev() {
        let (room, far) = (dungeon.doors()[step.door].beyond(step.room).0, step.room);
        let the_door = format!("door from room {room} to room {far}");
        let cause = match dungeon.door_lock(step.door).0 {
            DoorLock::Key => format!("The {the_door} takes one, and gives none back."),
            DoorLock::OneWay | DoorLock::Sun | DoorLock::Moon => format!("The {the_door} lets nobody back."),
            _ => continue,
        };
        let mut offer =
            |action: String, edit| remedies.push(Remedy { room, cause: cause.clone(), action, edit: Some(edit) });
        if dungeon.door_lock(step.door).0 == DoorLock::Key {
            offer(format!("Put a key in room {far}"), Edit::Put(far, None, Item::Thing(Kind::Key)));
        }
        offer(format!("Open the {the_door}"), Edit::Lock(step.door, DoorLock::Open, None));
    }
    remedies
}

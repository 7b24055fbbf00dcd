//! Whether a dungeon's devices are where they can be.

use super::{Cell, Dungeon, Lock, MAX_DEVICES, Room, Tile};
use crate::Device;
use crate::devices::{RequiredTile, RouteEffect};

/// What is wrong with the devices of one room.
pub(super) fn room_fault(room: &Room, arrivals: &[Cell]) -> Option<String> {
    if room.devices.len() > MAX_DEVICES {
        return Some(format!("it may hold at most {MAX_DEVICES} devices"));
    }
    room.devices.iter().enumerate().find_map(|(index, device)| {
        let problem = if let Some(problem) = device.footing().find_map(|(cell, ground)| misfit(room, cell, ground)) {
            problem
        } else if device.is_trap() && device.cells().any(|cell| arrivals.contains(&cell)) {
            "can be where the hero arrives"
        } else if room.device_in(device.at()) != Some(index) {
            "is in the same cell as another"
        } else {
            return None;
        };
        Some(format!("the {} at x {}, y {} {problem}", device.facts().name, device.at().x, device.at().y))
    })
}

/// Whether a device has the ground that it needs, and is no danger where the hero arrives.
pub(crate) fn fits(room: &Room, device: &Device, arrivals: &[Cell]) -> bool {
    device.footing().all(|(cell, ground)| misfit(room, cell, ground).is_none())
        && !(device.is_trap() && device.cells().any(|cell| arrivals.contains(&cell)))
}

fn misfit(room: &Room, cell: Cell, ground: RequiredTile) -> Option<&'static str> {
    let (tile, is_inside) = (room.tile(cell), room.index(cell).is_some() && room.side_of(cell).is_none());
    let (fits, problem) = match ground {
        RequiredTile::Floor => (is_inside && tile == Tile::Floor, "does not keep to plain floor inside the walls"),
        RequiredTile::Plinth => (is_inside && tile == Tile::Pillar, "needs a pillar under each of its parts"),
        RequiredTile::Pit => (tile == Tile::Pit, "needs a moat round it"),
        RequiredTile::Open => {
            (is_inside && matches!(tile, Tile::Floor | Tile::Pit), "needs a lane of plain floor or pit")
        }
        RequiredTile::Doorway => (!is_inside && tile == Tile::Floor, "must be in a doorway"),
        RequiredTile::Any => (is_inside, "must be inside the walls"),
    };
    (!fits).then_some(problem)
}

/// What is wrong with the devices of the whole.
pub(super) fn fault(dungeon: &Dungeon) -> Option<String> {
    let is_doubly_locked = |&door: &usize| dungeon.doors[door].lock != Lock::None && dungeon.seals(door) != [None; 2];
    let has_puzzle =
        dungeon.rooms[0].devices.iter().any(|device| matches!(device.route_effect(), RouteEffect::Puzzle(_)));
    let riddles: Vec<_> = dungeon.devices().filter_map(Device::riddle).collect();
    if let Some(door) = (0..dungeon.doors.len()).find(is_doubly_locked) {
        Some(format!("door {door} has both a lock and a device; it may have one or the other"))
    } else if dungeon.tools().any(|tool| Some(tool) != dungeon.tool()) {
        Some("a dungeon may hold only one kind of tool".to_owned())
    } else if riddles.windows(2).any(|pair| pair[0] != pair[1]) {
        Some("a dungeon's bells and its tablet must all have the same order".to_owned())
    } else {
        has_puzzle.then(|| "room 0 may not hold a device that is a puzzle, since the hero begins there".to_owned())
    }
}

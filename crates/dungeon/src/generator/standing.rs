//! Finding a place in a room for a device that stands on pillars, or in a doorway.

use super::shapes::RoomBuilder;
use crate::devices::Mechanism;
use crate::devices::kinds::{BossDoor, Crack, Ivy, Latch, Ring, Shutter, Valve, Vane};
use crate::solver::areas::Areas;
use crate::{Cell, Device, DoorLock, Tile, Tool};

/// A vane stands about this far from its door.
const VANE_STEPS: i32 = 5;

impl RoomBuilder<'_> {
    /// Puts a device in a cell, with pillars under its solid parts, if they leave the floor joined.
    pub(super) fn stand(&mut self, at: Cell, kind: impl Into<Mechanism>) -> Option<()> {
        let device = Device::new(at, kind);
        self.try_paint(device.plinths(), Tile::Pillar).then(|| self.room.devices.push(device))
    }

    /// The same, as near to a cell as it has open floor on all sides.
    pub(super) fn stand_near(&mut self, wanted: Cell, kind: impl Into<Mechanism> + Copy) -> Option<()> {
        let mut places = self.vacant();
        places.retain(|&at| {
            Device::new(at, kind).plinths().flat_map(Cell::neighbours).all(|cell| self.room.tile(cell) == Tile::Floor)
        });
        places.sort_by_key(|at| at.steps_to(wanted));
        places.into_iter().find_map(|at| self.stand(at, kind))
    }

    /// The same, but in a room with no such place, as among traps, floor on one side will do.
    pub(super) fn squeeze_in_near(&mut self, wanted: Cell, kind: impl Into<Mechanism> + Copy) -> Option<()> {
        self.stand_near(wanted, kind).or_else(|| {
            let mut places = self.vacant();
            places.retain(|at| at.neighbours().into_iter().any(|cell| self.room.tile(cell) == Tile::Floor));
            places.sort_by_key(|at| at.steps_to(wanted));
            places.into_iter().find_map(|at| self.stand(at, kind))
        })
    }

    /// Puts in a doorway whatever its end of a lock is.
    pub(super) fn seal(&mut self, at: Cell, lock: DoorLock, is_worked_here: bool) -> Option<()> {
        let hidden = matches!(lock, DoorLock::HiddenTool(_));
        let device = match (lock, is_worked_here) {
            (DoorLock::Sun | DoorLock::Moon, _) => Device::new(at, Shutter { moon: lock == DoorLock::Moon }),
            (DoorLock::OneWay, false) => Device::new(at, Valve {}),
            (DoorLock::Open | DoorLock::Key | DoorLock::Switch(_) | DoorLock::OneWay, _) | (_, false) => {
                return Some(());
            }
            (DoorLock::BossKey, _) => Device::new(at, BossDoor {}),
            (DoorLock::Latch, _) => Device::new(at, Latch {}),
            (DoorLock::Ivy, _) => Device::new(at, Ivy {}),
            (DoorLock::Tool(tool) | DoorLock::HiddenTool(tool), _) => match tool {
                Tool::Bombs => Device::new(at, Crack { hidden }),
                Tool::Grapple => Device::new(at, Ring { hidden }),
                Tool::Boomerang => {
                    let foot = self.vane_foot(at)?;
                    Device::new(at, Vane { across: foot.x - at.x, down: foot.y - at.y, hidden })
                }
            },
        };
        self.room.devices.push(device);
        Some(())
    }

    /// Raises a pillar for a vane, near its door and with pit round it where that fits.
    fn vane_foot(&mut self, doorway: Cell) -> Option<Cell> {
        let room = self.room.clone();
        let (areas, taken) = (Areas::of(&room), room.devices.iter().flat_map(Device::cells).collect::<Vec<_>>());
        let mut places: Vec<_> =
            room.cells().filter(|&cell| room.side_of(cell).is_none() && !taken.contains(&cell)).collect();
        places.sort_by_key(|&cell| (cell.steps_to(doorway) - VANE_STEPS).abs() + self.off_wall(cell));
        let can_be_hit = |foot: Cell| {
            let is_firm = |&(from, _): &(Cell, _)| {
                room.tile(from) == Tile::Floor && areas.at(&room, from) == areas.at(&room, doorway)
            };
            Tool::Boomerang.stands(&room, foot).iter().filter(|stand| stand.0.steps_to(foot) > 1).any(is_firm)
        };
        let foot = places.into_iter().filter(|&cell| can_be_hit(cell)).find(|&cell| match room.tile(cell) {
            Tile::Pit => true,
            _ => self.try_paint([cell], Tile::Pillar),
        })?;
        self.room.set(foot, Tile::Pillar);
        let moat =
            (foot + Cell::new(-1, -1)).block(3, 3).filter(|&cell| room.tile(cell) == Tile::Floor && cell != foot);
        if !room.has_puzzle() {
            self.try_paint(moat, Tile::Pit);
        }
        Some(foot)
    }
}

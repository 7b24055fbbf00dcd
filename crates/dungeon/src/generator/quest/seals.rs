//! Turns the barriers of a mission's ways into devices in doorways.

use super::interiors::Interior;
use super::plan::Barrier;
use crate::devices::kinds::Post;
use crate::{Cell, Device, DoorLock, Tile, Tool};

/// A ledge is so many tiles deep, and the chasm round it so many wide.
const LEDGE: i32 = 2;
const CHASM: i32 = 2;

impl Interior<'_> {
    pub(super) fn seal_doors(&mut self) -> Option<()> {
        for (at, bar, is_first) in self.bars.clone() {
            let lock = match bar {
                Barrier::None | Barrier::Key => continue,
                Barrier::BossKey => DoorLock::BossKey,
                Barrier::Tool => DoorLock::Tool(self.settings.tool),
                Barrier::HiddenTool => DoorLock::HiddenTool(self.settings.tool),
                Barrier::Latch => DoorLock::Latch,
                Barrier::Ivy => DoorLock::Ivy,
                Barrier::OneWay => DoorLock::OneWay,
                Barrier::Sun => DoorLock::Sun,
                Barrier::Moon => DoorLock::Moon,
            };
            self.site.seal(at, lock, is_first)?;
        }
        Some(())
    }

    /// A safe room whose way on takes the tool. With the grapple, that door is on a ledge beyond a chasm as well.
    pub(super) fn lesson(&mut self) {
        let sealed = self.bars.iter().find(|&&(doorway, bar, is_first)| {
            bar == Barrier::Tool && is_first && self.site.room.inside(doorway) != self.entry
        });
        let Some(&(doorway, ..)) = sealed.filter(|_| self.settings.tool == Tool::Grapple) else {
            return self.site.outline(2);
        };
        let inside = self.site.room.inside(doorway);
        let inward = Cell::new(inside.x - doorway.x, inside.y - doorway.y);
        let cell = |depth: i32, aside: i32| {
            doorway + Cell::new(depth * inward.x + aside * inward.y, depth * inward.y + aside * inward.x)
        };
        for (depth, aside) in
            (1..=LEDGE + CHASM).flat_map(|depth| (-1 - CHASM..=1 + CHASM).map(move |aside| (depth, aside)))
        {
            self.site
                .room
                .set(cell(depth, aside), if depth <= LEDGE && aside.abs() <= 1 { Tile::Floor } else { Tile::Pit });
        }
        for at in [cell(1, 1), cell(LEDGE + CHASM + 2, -1)] {
            self.site.room.set(at, Tile::Pillar);
            self.site.room.devices.push(Device::new(at, Post {}));
        }
    }
}

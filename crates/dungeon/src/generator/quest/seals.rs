//! Turns the bars of a mission's ways into devices in doorways.

use super::interiors::Interior;
use super::plan::Bar;
use crate::devices::kinds::{BossDoor, Crack, Ivy, Latch, Post, Ring, Shutter, Valve, Vane};
use crate::solver::areas::Areas;
use crate::{Cell, Device, Tile, Tool};

/// A vane stands about this far from its door.
const VANE_STEPS: i32 = 5;
/// A ledge is so many tiles deep, and the chasm round it so many wide.
const LEDGE: i32 = 2;
const CHASM: i32 = 2;

impl Interior<'_> {
    pub(super) fn seal_doors(&mut self) -> Option<()> {
        for (at, bar, is_first) in self.bars.clone() {
            let hidden = bar.is_hidden();
            let device = match (bar, is_first, self.brief.tool) {
                (Bar::Sun | Bar::Moon, ..) => Device::new(at, Shutter { moon: bar == Bar::Moon }),
                (Bar::OneWay, false, _) => Device::new(at, Valve {}),
                (Bar::None | Bar::Key | Bar::OneWay, ..) | (_, false, _) => continue,
                (Bar::BossKey, ..) => Device::new(at, BossDoor {}),
                (Bar::Latch, ..) => Device::new(at, Latch {}),
                (Bar::Ivy, ..) => Device::new(at, Ivy {}),
                (Bar::Tool | Bar::HiddenTool, _, Tool::Bombs) => Device::new(at, Crack { hidden }),
                (Bar::Tool | Bar::HiddenTool, _, Tool::Grapple) => Device::new(at, Ring { hidden }),
                (Bar::Tool | Bar::HiddenTool, _, Tool::Boomerang) => {
                    let foot = self.vane_foot(at)?;
                    Device::new(at, Vane { across: foot.x - at.x, down: foot.y - at.y, hidden })
                }
            };
            self.site.room.devices.push(device);
        }
        Some(())
    }

    /// Raises a pillar for a vane, near its door and with pit round it where that fits.
    fn vane_foot(&mut self, doorway: Cell) -> Option<Cell> {
        let room = self.site.room.clone();
        let (areas, taken) = (Areas::of(&room), room.devices.iter().flat_map(Device::cells).collect::<Vec<_>>());
        let mut places: Vec<_> =
            room.cells().filter(|&cell| room.side_of(cell).is_none() && !taken.contains(&cell)).collect();
        places.sort_by_key(|&cell| (cell.steps_to(doorway) - VANE_STEPS).abs() + self.site.off_wall(cell));
        let can_be_hit = |foot: Cell| {
            let is_firm = |&(from, _): &(Cell, _)| {
                room.tile(from) == Tile::Floor && areas.at(&room, from) == areas.at(&room, doorway)
            };
            Tool::Boomerang.stands(&room, foot).iter().filter(|stand| stand.0.steps_to(foot) > 1).any(is_firm)
        };
        let foot = places.into_iter().filter(|&cell| can_be_hit(cell)).find(|&cell| match room.tile(cell) {
            Tile::Pit => true,
            _ => self.site.try_paint([cell], Tile::Pillar),
        })?;
        self.site.room.set(foot, Tile::Pillar);
        let moat =
            (foot + Cell::new(-1, -1)).block(3, 3).filter(|&cell| room.tile(cell) == Tile::Floor && cell != foot);
        if !room.has_puzzle() {
            self.site.try_paint(moat, Tile::Pit);
        }
        Some(foot)
    }

    /// A safe room whose way on takes the tool. With the grapple, that door is on a ledge beyond a chasm as well.
    pub(super) fn lesson(&mut self) {
        let sealed = self.bars.iter().find(|&&(doorway, bar, is_first)| {
            bar == Bar::Tool && is_first && self.site.room.inside(doorway) != self.entry
        });
        let Some(&(doorway, ..)) = sealed.filter(|_| self.brief.tool == Tool::Grapple) else {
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

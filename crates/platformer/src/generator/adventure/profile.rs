//! The floors and gaps of a segment, and how a second idea is joined to it at one of them.

use upbeat_evolve::Dice;

use crate::cell::Area;
use crate::devices::{Passage, Segment, Site};
use crate::movement::Movement;
use crate::terrain::Columns;
use crate::{Cell, Device, Level};

/// A segment on its own, between banks of one column.
pub(super) struct SegmentProfile {
    level: Level,
    /// The level's cell for the segment's (0, 0).
    origin: Cell,
    /// For each of the level's columns: the row of its lowest floor, and whether that is firm.
    floors: Vec<Option<(i32, bool)>>,
}

impl SegmentProfile {
    pub(super) fn of(segment: &Segment) -> Self {
        let (level, floor) = segment.between_banks(1);
        let columns = Columns::new(&level, &Movement::PLAIN);
        let lowest = |x: i32| {
            let row = columns.lowest_standing(x)? + 1;
            Some((row, level.tile(x, row).is_floor()))
        };
        let floors = (0..level.width()).map(lowest).collect();
        Self { level, origin: Cell::new(1, floor), floors }
    }

    /// By how many rows the floor in a column of the segment is higher than the one that it begins from.
    pub(super) fn floor(&self, x: i32) -> Option<i32> {
        Some(self.origin.y - (*self.floors.get((x + self.origin.x) as usize)?)?.0)
    }

    /// The same for the highest thing there.
    pub(super) fn skyline(&self, x: i32) -> Option<i32> {
        let x = x + self.origin.x;
        let tile = self.level.column(x).iter().position(|&tile| tile != crate::Tile::Air).map(|row| row as i32);
        let rooms = self.level.devices_near(x..=x).map(|device| device.room().first.y);
        rooms.chain(tile).min().map(|row| self.origin.y - row)
    }

    /// Each with its cell in the level.
    fn sites(&self) -> Vec<(Cell, Site)> {
        let (mut sites, mut x) = (Vec::new(), 0);
        for run in self.floors.chunk_by(|a, b| a == b) {
            let (width, middle) = (run.len() as i32, x + (run.len() as i32 - 1) / 2);
            let banks = [x - 1, x + width].into_iter().filter_map(|x| *self.floors.get(x as usize)?);
            match (run[0], banks.map(|bank| bank.0).min()) {
                (Some((row, true)), _) if middle > 0 => sites.push((Cell::new(middle, row), Site::Floor(width))),
                (None, Some(row)) if width > 1 => {
                    let at = Cell::new(x + width / 2, row);
                    sites.push((at, Site::Gap(self.level.landing_place(at).map(|below| below.y + 1 - row))));
                }
                _ => {}
            }
            x += width;
        }
        sites
    }

    /// Adds to the segment what `addition` offers at one of its sites, if there is a fair place for that.
    pub(super) fn join(&self, segment: &mut Segment, addition: impl Fn(Site) -> Option<Segment>, dice: &mut Dice) {
        let mut sites = self.sites();
        dice.shuffle(&mut sites);
        let fair =
            |(at, site): (Cell, Site)| addition(site).filter(|added| self.has_room(added, at)).map(|added| (at, added));
        if let Some((at, added)) = sites.into_iter().find_map(fair) {
            segment.overlay(Cell::new(at.x - self.origin.x, at.y - self.origin.y), &added);
        }
    }

    /// Nothing is built into a device's room, no two dangers share a column, and none waits where the hero is thrown.
    fn has_room(&self, added: &Segment, at: Cell) -> bool {
        let level = &self.level;
        let is_clear =
            |area: Area| area.cells().all(|cell| !level.tile(cell.x, cell.y).is_floor() && level.enemy(cell).is_none());
        let is_in_a_room = |area: Area| {
            let mut rooms = level.devices_near(area.columns()).map(Device::room);
            rooms.any(|room| room.first.y <= area.last.y && area.first.y <= room.last.y)
        };
        let is_taken = |device: &Device| {
            matches!(device.passage(), Some(Passage::Throw(_))) || (device.danger().is_some() && device.pit().is_none())
        };
        let cells = added.devices.iter().map(|it| it.0).chain(added.enemies.iter().map(|enemy| enemy.at));
        let mut cells = cells.map(|cell| cell.shifted(at));
        added.strokes.iter().map(|stroke| stroke.0.shifted(at)).all(|area| is_clear(area) && !is_in_a_room(area))
            && cells.all(|cell| is_clear(Area::row(cell, 1)) && level.device(cell).is_none())
            && !level.devices_near(at.x - 1..=at.x + 1).any(is_taken)
    }
}

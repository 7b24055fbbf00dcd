//! The locks of a platformer draft, and how they follow what is moved.

use std::collections::BTreeSet;

use upbeat_platformer::{Cell, Device};

use crate::{Area, Draft};

impl Area {
    /// All that a device, or a hero who uses it, can be in.
    pub fn of_device(device: &Device) -> Self {
        let ((first, last), own) = (device.extent(), device.at());
        Self::between(
            Cell::new(first.x.min(own.x), first.y.min(own.y)),
            Cell::new(last.x.max(own.x), last.y.max(own.y)),
        )
    }
}

impl Draft {
    /// Whether the generator must leave a cell alone.
    pub fn is_locked(&self, at: Cell) -> bool {
        self.locked.contains(&at)
    }

    /// Every locked cell.
    pub fn locked(&self) -> &BTreeSet<Cell> {
        &self.locked
    }

    /// Whether a later draft, which may have grown, has something else in a cell that is locked.
    pub fn is_altered_under_a_lock(&self, later: &Self) -> bool {
        let content = |draft: &Self, at: Cell| {
            (draft.pick(at), draft.level.device(at).map(|device| device.moved_to(Cell::default())))
        };
        // The goal has gone down by as many rows as were added at the top.
        let has_grown = later.level.height() != self.level.height();
        let down = if has_grown { later.level.goal.y - self.level.goal.y } else { 0 };
        self.locked.iter().any(|&at| content(self, at) != content(later, Cell::new(at.x, at.y + down)))
    }

    /// The same with these cells locked, as far as they are in the level.
    #[must_use]
    pub fn with_locked(mut self, locked: BTreeSet<Cell>) -> Self {
        self.locked.clear();
        self.lock_cells(Cell::default(), &Vec::from_iter(locked));
        self
    }

    /// Locks an area, or unlocks it.
    pub fn lock(&mut self, area: Area, locked: bool) {
        self.locked.retain(|&at| !area.contains(at));
        self.locked.extend(area.cells().filter(|at| locked && self.level.contains(at.x, at.y)));
    }

    /// Keeps a device locked after it has been moved or reshaped.
    pub fn move_device_lock(&mut self, old: &Device, new: &Device) {
        if self.is_locked(old.at()) && Area::of_device(old) != Area::of_device(new) {
            self.unlock_device(old);
            self.lock(Area::of_device(new), true);
        }
    }

    /// A device's place stays locked if it is part of a larger lock, since a hole would let the generator in.
    pub(crate) fn unlock_device(&mut self, device: &Device) {
        let own = Area::of_device(device);
        let surroundings = Area::between(own.shifted(-1, -1).first, own.shifted(1, 1).last);
        if surroundings.cells().all(|at| own.contains(at) || !self.is_locked(at)) {
            self.lock(own, false);
        }
    }

    /// The locked cells of an area, counted from a corner.
    pub(crate) fn locks_in(&self, area: Area, corner: Cell) -> Vec<Cell> {
        let inside = self.locked.iter().filter(|&&at| area.contains(at));
        inside.map(|at| Cell::new(at.x - corner.x, at.y - corner.y)).collect()
    }

    /// Locks cells that are counted from a corner, as far as they are in the level.
    pub(crate) fn lock_cells(&mut self, corner: Cell, cells: &[Cell]) {
        let placed = cells.iter().map(|at| Cell::new(corner.x + at.x, corner.y + at.y));
        self.locked.extend(placed.filter(|at| self.level.contains(at.x, at.y)));
    }
}

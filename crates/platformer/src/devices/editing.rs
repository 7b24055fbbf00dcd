//! What an editor does with a device: finds it in a palette, turns its dials, drags its handles, and mirrors it.

use upbeat_evolve::{Dial, Handle};

use super::{Device, DeviceKind, DeviceRole, Passage};
use crate::Cell;

impl DeviceKind {
    /// The name of its group in a palette.
    pub fn group(self) -> &'static str {
        match self.role() {
            DeviceRole::Carrier => "Rides and footing",
            DeviceRole::Hazard => "Hazards",
            DeviceRole::Creature => "Enemies",
            DeviceRole::Boss => "Bosses",
            DeviceRole::Reward => "Finds",
        }
    }
}

impl Device {
    /// Its numbers.
    pub fn dials(&self) -> Vec<Dial> {
        self.mechanism().behaviour_mut().parameters().into_iter().map(Dial::from).collect()
    }

    /// The same with some numbers changed, and a longer period if they need one.
    pub fn tuned(self, numbers: &[(&'static str, i32)]) -> Result<Self, String> {
        Dial::turn(&self.dials(), numbers, |numbers| self.with(numbers))
    }

    /// The cells of it that can be dragged, to change its path or its size.
    pub fn handles(&self) -> Vec<Handle> {
        self.mechanism().behaviour().handles()
    }

    /// The same after one of its handles has been dragged so many columns and rows.
    pub fn dragged(self, handle: Handle, by: Cell) -> Result<Self, String> {
        let [asked, straight] = handle.dragged(&self.dials(), [by.x, by.y]);
        self.tuned(&asked).or_else(|fault| self.tuned(&straight).map_err(|_| fault))
    }

    /// The first and the last cell of the rectangle that it, or a hero who uses it, can be in.
    pub fn extent(&self) -> (Cell, Cell) {
        (self.room().first, self.room().last)
    }

    /// Where it sends the hero, if it is a way to another place. Its first handle is there.
    pub fn exit(&self) -> Option<Cell> {
        if let Some(Passage::Warp(exit)) = self.passage() { Some(exit) } else { None }
    }

    /// Its image when the columns from `first` to `last` are mirrored. A kind that has only one facing keeps it.
    #[must_use]
    pub fn mirrored(self, first: i32, last: i32) -> Self {
        let mut mechanism = self.mechanism();
        let y = self.at().y + mechanism.behaviour_mut().mirror();
        let x = first + last - self.room().last.x - mechanism.behaviour().room().first.x;
        Self::placed(Cell::new(x, y), mechanism)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn examples() -> impl Iterator<Item = Device> {
        DeviceKind::all().map(|kind| Device::new(kind, Cell::new(30, 20)))
    }

    #[test]
    fn every_handle_follows_the_mouse_along_each_of_its_axes() {
        for device in examples() {
            let is_shaped = device.dials().iter().any(|dial| !["hits", "fury"].contains(&dial.name));
            assert_eq!(!device.handles().is_empty(), is_shaped, "{device:?}");
            for (index, handle) in device.handles().into_iter().enumerate() {
                let steps = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(x, y)| Cell::new(x, y));
                let moved = steps.map(|by| (by, device.dragged(handle, by).unwrap()));
                assert!(moved.iter().any(|(_, after)| *after != device), "{device:?}");
                for (by, after) in moved.into_iter().filter(|(_, after)| *after != device) {
                    let after = after.handles()[index];
                    assert_eq!((after.x, after.y), (handle.x + by.x, handle.y + by.y), "{device:?}");
                }
            }
        }
    }

    #[test]
    fn a_mirror_image_takes_the_mirrored_columns_and_is_undone_by_another() {
        let aslant = examples().filter_map(|device| device.tuned(&[("up", 3)]).ok());
        for device in examples().chain(aslant) {
            let image = device.mirrored(10, 60);
            assert_eq!(image.columns(), 70 - device.columns().end()..=70 - device.columns().start(), "{device:?}");
            assert_eq!(image.exit(), device.exit().map(|exit| Cell::new(69 - exit.x, exit.y)));
            assert_eq!(image.with(&[]), Ok(image));
            assert_eq!(image.mirrored(10, 60), device);
        }
    }
}

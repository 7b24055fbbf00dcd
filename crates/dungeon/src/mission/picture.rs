//! A dungeon as DOT: its mission, with what shuts each way and what each room holds. Those go in attributes that
//! Graphviz shows and our reader passes over, so the file still reads back as the mission.

use super::Mission;
use crate::devices::{Bearing, Prize};
use crate::{Dungeon, Kind, Lock, Seal};

impl Dungeon {
    /// What a room holds that opens a way, is a secret, or guards either.
    pub fn finds(&self, room: usize) -> Vec<&'static str> {
        let things = self.rooms()[room].things.iter().filter_map(|thing| match thing.kind {
            Kind::Key => Some("key"),
            Kind::Switch { .. } => Some("switch"),
            _ => None,
        });
        let devices = self.rooms()[room].devices.iter().filter_map(|device| match device.bearing() {
            Bearing::Gives(Prize::Tool(tool)) => Some(tool.name()),
            Bearing::Gives(Prize::BossKey) => Some("boss key"),
            Bearing::Gives(Prize::Secret) => Some("secret"),
            Bearing::Gives(_) | Bearing::Crystal | Bearing::Puzzle(Some(_)) => Some(device.facts().name),
            _ => device.is_boss().then_some(device.facts().name),
        });
        things.chain(devices).collect()
    }

    /// The name of what shuts a door at first.
    pub fn lock_name(&self, door: usize) -> Option<&'static str> {
        match self.doors()[door].lock {
            Lock::Key => Some("key"),
            Lock::Gate(_) => Some("switch"),
            Lock::None => self.seals(door).into_iter().flatten().next().map(|seal| match seal {
                Seal::ThisSide if self.is_hidden(&self.start(), door) => "hidden",
                seal => seal.name(),
            }),
        }
    }

    /// Writes its mission. Where the mission's nodes are its rooms and devices bear on its ways, those are shown too.
    pub fn to_dot(&self, title: Option<&str>) -> String {
        if !self.needs_atlas() || *self.mission() != Mission::of_rooms(self.rooms(), self.doors()) {
            return self.mission().to_dot(title);
        }
        let room = |room: usize| {
            let finds = if room < self.rooms().len() { self.finds(room) } else { Vec::new() };
            if finds.is_empty() { String::new() } else { format!(", xlabel=\"{}\"", finds.join(", ")) }
        };
        let door = |door: usize| {
            let Some(name) = (door < self.doors().len()).then(|| self.lock_name(door)).flatten() else {
                return String::new();
            };
            let arrow = match self.seals(door) {
                [_, Some(Seal::OneWay)] | [Some(Seal::ThisSide), _] => ", dir=forward",
                [Some(Seal::OneWay), _] | [_, Some(Seal::ThisSide)] => ", dir=back",
                _ => "",
            };
            let style = if self.is_hidden(&self.start(), door) { ", style=dashed" } else { "" };
            format!(" [xlabel=\"{name}\"{arrow}{style}]")
        };
        self.mission().to_dot_with(title, room, door)
    }
}

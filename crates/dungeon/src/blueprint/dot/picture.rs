//! A dungeon as DOT: its mission, with what shuts each way and what each room holds. Those go in `xlabel`s, which
//! Graphviz shows beside the types, and which are read back.

use crate::devices::{Prize, RouteEffect};
use crate::{Dungeon, Kind, Lock, Mission, Node, Seal};

impl Dungeon {
    /// What a room holds that opens a way, is a secret, or guards either.
    pub fn finds(&self, room: usize) -> Vec<&'static str> {
        let things = self.rooms()[room].things.iter().filter_map(|thing| match thing.kind {
            Kind::Key => Some("key"),
            Kind::Switch { .. } => Some("switch"),
            _ => None,
        });
        let devices = self.rooms()[room].devices.iter().filter_map(|device| match device.route_effect() {
            RouteEffect::Gives(Prize::Tool(tool)) => Some(tool.name()),
            RouteEffect::Gives(Prize::BossKey) => Some("boss key"),
            RouteEffect::Gives(Prize::Secret) => Some("secret"),
            RouteEffect::Gives(_) | RouteEffect::Crystal | RouteEffect::Puzzle(Some(_)) => Some(device.facts().name),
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

    /// Writes its mission. If that does not tell its locks, it writes its rooms instead, with their locks and finds.
    pub fn to_dot(&self, title: Option<&str>) -> String {
        // A door puzzle of a mission places a lock of its own.
        let is_told = |ends: [(usize, _); 2]| ends.iter().any(|end| self.rooms()[end.0].purpose == Node::DoorPuzzle);
        if !self.has_route_devices() && self.doors().iter().all(|door| door.lock == Lock::None || is_told(door.ends)) {
            return self.mission().to_dot(title);
        }
        let mut graph = Mission::of_rooms(self.rooms(), self.doors());
        let exit = self.rooms().iter().position(|room| room.count(|kind| kind == Kind::Exit) > 0);
        if let Some(exit) = exit.filter(|_| graph.find(Node::End).is_none()) {
            graph.edges.push((exit, graph.nodes.len()));
            graph.nodes.push(Node::End);
        }
        graph.to_dot_with(title, |room| self.attributes_of_room(room), |door| self.attributes_of_door(door))
    }

    fn attributes_of_room(&self, index: usize) -> String {
        let Some(room) = self.rooms().get(index) else { return String::new() };
        let gate = |kind| if let Kind::Switch { gate } = kind { Some(switch(gate)) } else { None };
        let others = self.finds(index).into_iter().filter(|&find| find != "switch").map(str::to_owned);
        let finds: Vec<_> = room.things.iter().filter_map(|thing| gate(thing.kind)).chain(others).collect();
        if finds.is_empty() { String::new() } else { format!(", xlabel=\"{}\"", finds.join(", ")) }
    }

    fn attributes_of_door(&self, door: usize) -> String {
        let Some(name) = self.doors().get(door).and_then(|_| self.lock_name(door)) else { return String::new() };
        let name = if let Lock::Gate(gate) = self.doors()[door].lock { switch(gate) } else { name.to_owned() };
        let arrow = match self.seals(door) {
            [Some(Seal::OneWay), Some(Seal::OneWay)] => return " [xlabel=\"impassable\", style=dotted]".to_owned(),
            [_, Some(Seal::OneWay)] | [Some(Seal::ThisSide), _] => ", dir=forward",
            [Some(Seal::OneWay), _] | [_, Some(Seal::ThisSide)] => ", dir=back",
            _ => "",
        };
        let style = if self.is_hidden(&self.start(), door) { ", style=dashed" } else { "" };
        format!(" [xlabel=\"{name}\"{arrow}{style}]")
    }
}

fn switch(gate: u8) -> String {
    format!("switch {gate}")
}

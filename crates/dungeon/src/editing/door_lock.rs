//! Reading and changing what keeps a door shut.

use upbeat_evolve::Dice;

use super::Parts;
use crate::generator::refit::seal_doorway;
use crate::{DoorLock, Dungeon, Lock, Mission, Seal, Tool};

impl DoorLock {
    /// One of each, with three switches.
    pub fn all() -> impl Iterator<Item = Self> {
        let plain = [Self::Open, Self::Key, Self::BossKey, Self::Latch, Self::Ivy, Self::OneWay, Self::Sun, Self::Moon];
        let tools = [Self::Tool, Self::HiddenTool].into_iter().flat_map(|lock| Tool::ALL.iter().copied().map(lock));
        plain.into_iter().chain((0..3).map(Self::Switch)).chain(tools)
    }

    /// For people.
    pub fn name(self) -> String {
        match self {
            Self::Open => "open".to_owned(),
            Self::Key => "key".to_owned(),
            Self::Switch(number) => format!("switch {number}"),
            Self::BossKey => "great key".to_owned(),
            Self::Tool(tool) => tool.name().to_owned(),
            Self::HiddenTool(tool) => format!("hidden, {}", tool.name()),
            Self::Latch => "latch".to_owned(),
            Self::Ivy => "hidden, ivy".to_owned(),
            Self::OneWay => "one way".to_owned(),
            Self::Sun => "sun".to_owned(),
            Self::Moon => "moon".to_owned(),
        }
    }

    /// Whether it matters which room it is worked from.
    pub fn has_a_side(self) -> bool {
        !matches!(self, Self::Open | Self::Key | Self::Switch(_) | Self::Sun | Self::Moon)
    }
}

impl Dungeon {
    /// What keeps a door shut, and the room that it is worked from.
    pub fn door_lock(&self, door: usize) -> (DoorLock, usize) {
        let own = self.doors()[door];
        let sealed = own.ends.iter().find_map(|&(room, _)| Some((room, self.sealing(room, door)?.1)));
        match (own.lock, sealed) {
            (Lock::Key, _) => (DoorLock::Key, own.ends[0].0),
            (Lock::Gate(number), _) => (DoorLock::Switch(number), own.ends[0].0),
            (Lock::None, None) => (DoorLock::Open, own.ends[0].0),
            (Lock::None, Some((room, sealing))) => match sealing.seal {
                Seal::BossKey => (DoorLock::BossKey, room),
                Seal::Tool(tool) if sealing.is_hidden => (DoorLock::HiddenTool(tool), room),
                Seal::Tool(tool) => (DoorLock::Tool(tool), room),
                Seal::ThisSide | Seal::FarSide if sealing.is_hidden => (DoorLock::Ivy, room),
                Seal::ThisSide | Seal::FarSide => (DoorLock::Latch, room),
                Seal::OneWay => (DoorLock::OneWay, own.beyond(room).0),
                Seal::Sun => (DoorLock::Sun, room),
                Seal::Moon => (DoorLock::Moon, room),
            },
        }
    }

    /// The room at a door that is fewer doors from the start.
    pub(super) fn nearer_end(&self, door: usize) -> usize {
        let depths = Mission::of_rooms(self.rooms(), self.doors()).depths();
        let [one, other] = self.doors()[door].ends.map(|end| end.0);
        std::cmp::min_by_key(one, other, |&room| depths.to(room).unwrap_or(u32::MAX))
    }
}

impl Parts {
    pub(super) fn lock(&mut self, door: usize, lock: DoorLock, from: usize, dice: &mut Dice) -> Result<(), String> {
        if self.doors[door].ends.iter().all(|end| end.0 != from) {
            return Err(format!("door {door} is not in room {from}"));
        }
        self.unseal(door);
        self.doors[door].lock = match lock {
            DoorLock::Key => Lock::Key,
            DoorLock::Switch(number) => Lock::Gate(number),
            _ => Lock::None,
        };
        for (room, at) in self.doors[door].ends {
            let doorways = self.doorways(room);
            seal_doorway(&mut self.rooms[room], doorways, (at, lock, room == from), self.theme, dice)
                .ok_or_else(|| format!("room {room} has no place for a vane that a boomerang can hit"))?;
        }
        Ok(())
    }

    pub(super) fn unseal(&mut self, door: usize) {
        for (room, at) in self.doors[door].ends {
            if let Some(index) = self.rooms[room].device_in(at) {
                self.remove_device(room, index);
            }
        }
    }
}

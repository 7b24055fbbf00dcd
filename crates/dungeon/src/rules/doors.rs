//! Whether a door can be passed: its lock, the seals that devices put on it, and the bars of an unsolved room.

use super::{Gate, State};
use crate::devices::{RouteEffect, Sealing};
use crate::{Dungeon, Lock, Seal};

impl Dungeon {
    /// How one of the doors of the hero's room stands. A fight bars them all; a puzzle, all but the way back.
    /// One that a device keeps shut is [`Gate::Switched`], and [`Dungeon::seal`] tells more.
    pub fn gate(&self, state: &State, door: usize) -> Gate {
        match self.doors()[door].lock {
            Lock::Key if !state.lasting.unlocked[door] => Gate::Locked,
            _ if self.is_sealed(state, state.room, door) => Gate::Switched,
            _ if state.has_solved(state.room) || (state.entry == Some(door) && state.monsters.is_empty()) => Gate::Open,
            _ => Gate::Barred,
        }
    }

    /// What keeps a door shut from one of its rooms, if it is a device that does.
    pub fn seal(&self, state: &State, room: usize, door: usize) -> Option<Seal> {
        let is_sealed = self.doors()[door].lock == Lock::None && self.is_sealed(state, room, door);
        is_sealed.then(|| self.sealing(room, door).map_or(Seal::FarSide, |(_, sealing)| sealing.seal))
    }

    /// Whether a door that can be passed from a room cannot be passed back.
    pub fn is_one_way_from(&self, room: usize, door: usize) -> bool {
        self.sealing(self.doors()[door].beyond(room).0, door).is_some_and(|(_, sealing)| sealing.seal == Seal::OneWay)
    }

    /// The seal that each end of a door has at first.
    pub fn seals(&self, door: usize) -> [Option<Seal>; 2] {
        self.doors()[door].ends.map(|(room, _)| Some(self.sealing(room, door)?.1.seal))
    }

    /// Whether a door still looks like wall.
    pub fn is_hidden(&self, state: &State, door: usize) -> bool {
        !state.lasting.unlocked[door] && self.sealings(door).any(|sealing| sealing.is_hidden)
    }

    pub(crate) fn is_sealed(&self, state: &State, room: usize, door: usize) -> bool {
        !state.lasting.unlocked[door]
            || self.sealing(room, door).is_some_and(|(_, sealing)| sealing.seal.always_bars(state.night))
    }

    /// Whether it has no lock, and no seal that must be broken.
    pub(crate) fn begins_open(&self, door: usize) -> bool {
        self.doors()[door].lock == Lock::None && !self.sealings(door).any(|sealing| sealing.seal.breaks())
    }

    /// The device in a room's end of a door: its place in the room's list, and its seal.
    pub(crate) fn sealing(&self, room: usize, door: usize) -> Option<(usize, Sealing)> {
        let &(_, doorway) = self.doors()[door].ends.iter().find(|end| end.0 == room)?;
        let index = self.rooms()[room].device_in(doorway)?;
        let RouteEffect::Seals(sealing) = self.rooms()[room].devices[index].route_effect() else { return None };
        Some((index, sealing))
    }

    fn sealings(&self, door: usize) -> impl Iterator<Item = Sealing> {
        self.doors()[door].ends.into_iter().filter_map(move |(room, _)| Some(self.sealing(room, door)?.1))
    }
}

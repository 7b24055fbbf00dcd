//! Rooms and doors: adding them, taking them away, and digging a way to each new doorway.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Parts;
use crate::generator::{ROOM, doorway};
use crate::level::MAX_ROOMS;
use crate::{Cell, Device, Door, Kind, Lock, Node, Room, Side, Tile};

/// What it costs a new way to go through a cell that must be dug out, in steps over floor.
const DIGGING: u32 = 20;
/// Doorways in one room are at least this many steps apart.
const DOORWAYS_APART: i32 = 2;

fn overlaps(room: &Room, origin: Cell, size: Cell) -> bool {
    let (end, own_end) = (origin + size, room.origin + room.size());
    origin.x < own_end.x && room.origin.x < end.x && origin.y < own_end.y && room.origin.y < end.y
}

fn minus(one: Cell, other: Cell) -> Cell {
    Cell::new(one.x - other.x, one.y - other.y)
}

impl Parts {
    /// The cells of a room's wall that could be a doorway, each with its side and with how much that would disturb.
    fn slots(&self, index: usize) -> Vec<(Cell, Side, i32)> {
        let (room, taken) = (&self.rooms[index], self.doorways(index));
        let occupied = room.occupied();
        let slot = |cell: Cell| {
            let (side, inside) = (room.side_of(cell)?, room.inside(cell));
            let is_free = room.side_of(inside).is_none() && taken.iter().all(|it| it.steps_to(cell) >= DOORWAYS_APART);
            let disturbance = if occupied.contains(&inside) { ROOM.x } else { 0 };
            is_free.then(|| (cell, side, disturbance + cell.steps_to(room.centre())))
        };
        room.cells().filter_map(slot).collect()
    }

    pub(super) fn add_room(&mut self, host: usize, side: Side) -> Result<(), String> {
        let (own, far_doorway) = (&self.rooms[host], doorway(side.opposite(), 0));
        let origin_for = |cell: Cell| minus(own.origin + cell + side.step(), far_doorway);
        let is_free = |cell: Cell| self.rooms.iter().all(|room| !overlaps(room, origin_for(cell), ROOM));
        let is_off_the_grid = |cell: Cell| {
            let offset = minus(origin_for(cell), own.origin);
            (if side.step().x == 0 { offset.x % ROOM.x } else { offset.y % ROOM.y }) != 0
        };
        let slots = self.slots(host).into_iter().filter(|slot| slot.1 == side && is_free(slot.0));
        let slot = slots.min_by_key(|slot| (is_off_the_grid(slot.0), slot.2)).filter(|_| self.rooms.len() < MAX_ROOMS);
        let (cell, ..) = slot.ok_or_else(|| format!("there is no space on that side of room {host}"))?;
        let mut room = Room::bare(Node::Empty, None, origin_for(cell), ROOM);
        room.storey = own.storey;
        let shift = Cell::new((-room.origin.x).max(0), (-room.origin.y).max(0));
        self.rooms.push(room);
        self.rooms.iter_mut().for_each(|room| room.origin = room.origin + shift);
        self.add_door([(host, cell), (self.rooms.len() - 1, far_doorway)]);
        Ok(())
    }

    pub(super) fn remove_room(&mut self, room: usize) -> Result<(), String> {
        if room == 0 {
            return Err("room 0 is the start, and must stay".to_owned());
        }
        while let Some(door) = self.doors.iter().position(|door| door.ends.iter().any(|end| end.0 == room)) {
            self.unlink(door);
        }
        self.rooms.remove(room);
        self.doors.iter_mut().flat_map(|door| &mut door.ends).filter(|end| end.0 > room).for_each(|end| end.0 -= 1);
        self.mission = None;
        Ok(())
    }

    pub(super) fn link(&mut self, one: usize, other: usize) -> Result<(), String> {
        let joins = |door: &Door| door.ends.iter().all(|end| end.0 == one || end.0 == other);
        if one == other || self.doors.iter().any(joins) {
            return Err(format!("rooms {one} and {other} are joined already"));
        }
        let (near, far) = (self.slots(one), self.slots(other));
        let beyond = |room: usize, slot: &(Cell, Side, i32)| self.rooms[room].origin + slot.0 + slot.1.step();
        let pairs = near.iter().flat_map(|near| far.iter().map(move |far| (near, far)));
        let touching = pairs.filter(|(near, far)| beyond(one, near) == self.rooms[other].origin + far.0);
        // Stairs look best in a wall that has nothing behind it.
        let for_stairs = |room: usize, slots: &[(Cell, Side, i32)]| {
            let is_backed = |slot| self.rooms.iter().any(|it| overlaps(it, beyond(room, slot), Cell::new(1, 1)));
            slots.iter().min_by_key(|slot| (is_backed(slot), slot.2)).map(|slot| slot.0)
        };
        let cells = touching.min_by_key(|(near, far)| near.2 + far.2).map(|(near, far)| (near.0, far.0));
        let (near, far) = cells
            .or_else(|| for_stairs(one, &near).zip(for_stairs(other, &far)))
            .ok_or("one of those rooms has no wall left for a door")?;
        self.add_door([(one, near), (other, far)]);
        Ok(())
    }

    pub(super) fn unlink(&mut self, door: usize) {
        self.unseal(door);
        self.doors.remove(door).ends.into_iter().for_each(|(room, cell)| self.rooms[room].set(cell, Tile::Wall));
        self.mission = None;
    }

    fn add_door(&mut self, ends: [(usize, Cell); 2]) {
        for (index, cell) in ends {
            let (known, room) = (self.arrivals(index).first().copied(), &mut self.rooms[index]);
            let floor = room.cells().filter(|&cell| room.tile(cell) == Tile::Floor && room.side_of(cell).is_none());
            let target = known.or_else(|| floor.min_by_key(|cell| cell.steps_to(room.centre())));
            let inside = room.inside(cell);
            room.set(cell, Tile::Floor);
            dig(room, inside, target.unwrap_or(inside));
            room.set(inside, Tile::Floor);
        }
        self.doors.push(Door { ends, lock: Lock::None });
        ends.into_iter().for_each(|(room, _)| self.tidy(room));
        self.mission = None;
    }

    pub(super) fn dig_through(&mut self, index: usize) {
        let (arrivals, room) = (self.arrivals(index), &mut self.rooms[index]);
        let things = room.things.iter().filter(|thing| !matches!(thing.kind, Kind::Pot { .. } | Kind::Block));
        let devices = room.devices.iter().filter(|device| room.tile(device.at()) == Tile::Floor);
        let mut targets: Vec<_> = things.map(|thing| thing.at).chain(devices.map(Device::at)).collect();
        targets.retain(|&cell| room.side_of(cell).is_none());
        for &first in arrivals.first().into_iter() {
            targets.iter().chain(&arrivals).for_each(|&target| dig(room, first, target));
        }
        self.tidy(index);
    }
}

/// Clears the way between two cells inside a room's walls that needs the least digging, and spares its devices.
fn dig(room: &mut Room, from: Cell, to: Cell) {
    let held: Vec<_> = room.devices.iter().flat_map(Device::cells).collect();
    let is_pot = |room: &Room, cell| !crate::solver::puzzles::no_pot(room)(cell);
    let is_open =
        |room: &Room, cell| room.tile(cell).bears(None) && room.tile(cell) != Tile::Plate && !is_pot(room, cell);
    let mut came = vec![None; room.cells().count()];
    let mut waiting = BinaryHeap::from([Reverse((0, from, from))]);
    while let Some(Reverse((cost, cell, before))) = waiting.pop() {
        let Some(index) = room.index(cell).filter(|&index| came[index].is_none()) else { continue };
        came[index] = Some(before);
        for next in cell.neighbours().into_iter().filter(|&next| room.side_of(next).is_none()) {
            let step = match (is_open(room, next), held.contains(&next)) {
                (true, _) => 1,
                (false, false) => DIGGING,
                (false, true) => DIGGING * DIGGING,
            };
            waiting.push(Reverse((cost + step, next, cell)));
        }
    }
    let back = |&cell: &Cell| came[room.index(cell)?].filter(|_| cell != from);
    let way: Vec<_> = std::iter::successors(Some(to), back).filter(|&cell| !is_open(room, cell)).collect();
    for cell in way {
        // A way through rock is three wide, like those that the generator digs.
        let is_rock = |room: &Room, cell| room.tile(cell) == Tile::Wall && room.side_of(cell).is_none();
        let beside: Vec<_> = (cell + Cell::new(-1, -1)).block(3, 3).filter(|&near| is_rock(room, near)).collect();
        let widens = room.tile(cell) == Tile::Wall;
        beside.into_iter().filter(|_| widens).chain([cell]).for_each(|near| room.set(near, Tile::Floor));
        room.things.retain(|thing| thing.at != cell || !matches!(thing.kind, Kind::Pot { .. }));
    }
}

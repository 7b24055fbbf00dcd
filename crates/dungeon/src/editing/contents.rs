//! What is in a room: its tiles, its things and its devices.

use super::Parts;
use crate::devices::RequiredTile;
use crate::level::fits;
use crate::solver::areas::Areas;
use crate::{Cell, Device, Kind, Room, Tile};

/// Something that is put in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// A chime takes the next number.
    Thing(Kind),
    /// Its own cell is ignored. The ground that it needs comes with it.
    Device(Device),
}

impl Room {
    /// What is in a cell, and that one's own cell. A thing comes before a device that only reaches there.
    pub fn item_in(&self, cell: Cell) -> Option<(Cell, Item)> {
        let thing = self.things.iter().find(|thing| thing.at == cell).map(|thing| (cell, Item::Thing(thing.kind)));
        let devices = self.devices.iter().filter(|device| !device.is_in_a_doorway());
        let covering = devices.filter(|device| device.at() == cell || device.cells().any(|own| own == cell));
        let device = covering.min_by_key(|device| (device.at() != cell, device.cells().count()));
        thing.or(device.map(|&device| (device.at(), Item::Device(device))))
    }

    /// Every cell of its things and devices. A device's own cell may be none of its parts, as with mirrors.
    pub(super) fn occupied(&self) -> Vec<Cell> {
        let devices = self.devices.iter().flat_map(|device| device.cells().chain([device.at()]));
        devices.chain(self.things.iter().map(|thing| thing.at)).collect()
    }
}

impl Parts {
    /// Whether a designer may change a cell's tile.
    fn is_paintable(&self, room: usize) -> impl Fn(&Room, Cell) -> bool + use<> {
        let arrivals = self.arrivals(room);
        move |room, cell| room.index(cell).is_some() && room.side_of(cell).is_none() && !arrivals.contains(&cell)
    }

    pub(super) fn paint(&mut self, index: usize, cells: &[Cell], tile: Tile) {
        let (is_paintable, room) = (self.is_paintable(index), &mut self.rooms[index]);
        // A vane's foot is a part of its door's lock.
        let feet: Vec<_> = room.devices.iter().filter(|it| it.is_in_a_doorway()).flat_map(Device::plinths).collect();
        let tile = if let Tile::Spikes(lag) = tile { Tile::Spikes(lag % 4) } else { tile };
        for &cell in cells {
            if is_paintable(room, cell) && !feet.contains(&cell) {
                room.set(cell, tile);
            }
        }
        self.tidy(index);
    }

    pub(super) fn erase(&mut self, room: usize, cells: &[Cell]) {
        let bare: Vec<_> = cells.iter().copied().filter(|&cell| self.rooms[room].item_in(cell).is_none()).collect();
        cells.iter().for_each(|&cell| _ = self.take(room, cell));
        self.paint(room, &bare, Tile::Floor);
    }

    /// Takes away what is in a cell.
    pub(super) fn take(&mut self, index: usize, cell: Cell) -> Option<Item> {
        let (at, item) = self.rooms[index].item_in(cell)?;
        match item {
            Item::Thing(_) => self.rooms[index].things.retain(|thing| thing.at != at),
            Item::Device(_) => self.remove_device(index, self.rooms[index].device_in(at)?),
        }
        if matches!(item, Item::Thing(Kind::Chime { .. })) {
            self.number_chimes(index);
        }
        Some(item)
    }

    /// The pillars and the moat that came with it go too.
    pub(super) fn remove_device(&mut self, room: usize, device: usize) {
        let room = &mut self.rooms[room];
        let raised =
            room.devices.remove(device).footing().filter(|it| matches!(it.1, RequiredTile::Plinth | RequiredTile::Pit));
        raised.for_each(|(cell, _)| room.set(cell, Tile::Floor));
    }

    pub(super) fn put(&mut self, index: usize, at: Option<Cell>, item: Item) -> Result<(), String> {
        let at =
            at.or_else(|| self.free_place(index, item)).ok_or_else(|| format!("room {index} has no free place"))?;
        let is_paintable = self.is_paintable(index);
        if self.rooms[index].index(at).is_none() || self.rooms[index].side_of(at).is_some() {
            return Err("that must go inside a room's walls".to_owned());
        }
        let replaced = self.rooms[index].item_in(at).filter(|found| found.0 == at).and_then(|_| self.take(index, at));
        let room = &mut self.rooms[index];
        match item {
            Item::Thing(kind) => {
                match (kind, room.tile(at)) {
                    (Kind::Block, tile) if !tile.takes_blocks() && is_paintable(room, at) => room.set(at, Tile::Rink),
                    (_, tile) if !tile.bears(None) => return Err("that must go on the floor".to_owned()),
                    _ => {}
                }
                room.add(at, if let Kind::Chime { .. } = kind { Kind::Chime { order: u8::MAX } } else { kind });
                if let Kind::Chime { .. } = kind {
                    self.number_chimes(index);
                }
                Ok(())
            }
            Item::Device(device) => {
                let is_retuned = matches!(replaced, Some(Item::Device(old)) if old.facts().name == device.facts().name);
                self.put_device(index, device.moved_to(at), is_retuned)
            }
        }
    }

    /// All bells and tablets tell of one order: a new one takes theirs, and one that `is_retuned` gives them its own.
    fn put_device(&mut self, index: usize, mut device: Device, is_retuned: bool) -> Result<(), String> {
        if let Some(own) = device.riddle() {
            let mut all = self.rooms.iter().flat_map(|room| &room.devices);
            let order = all.find_map(Device::riddle).filter(|_| !is_retuned).unwrap_or(own);
            let others = self.rooms.iter_mut().flat_map(|room| &mut room.devices).filter(|it| it.riddle().is_some());
            for other in others.chain([&mut device]) {
                *other = other.tuned(&[("order", order)])?;
            }
        }
        let (is_paintable, room) = (self.is_paintable(index), &mut self.rooms[index]);
        let (name, things) = (device.facts().name, room.things.len());
        let count = room.devices.len() + 1;
        for (cell, ground) in device.footing() {
            let tile = match (ground, room.tile(cell)) {
                (RequiredTile::Plinth, _) => Tile::Pillar,
                (RequiredTile::Pit, _) | (RequiredTile::Open, Tile::Pit) => Tile::Pit,
                (RequiredTile::Any, tile) => tile,
                _ => Tile::Floor,
            };
            if tile != room.tile(cell) && !is_paintable(room, cell) {
                return Err(format!("the {name} would reach into the outer wall, or to where the hero comes in"));
            }
            room.set(cell, tile);
        }
        room.devices.push(device);
        if !fits(&self.rooms[index], &device, &self.arrivals(index)) {
            return Err(format!("the {name} would reach into a doorway, or to where the hero comes in"));
        }
        self.tidy(index);
        let has_all = self.rooms[index].devices.len() == count && self.rooms[index].things.len() == things;
        if has_all { Ok(()) } else { Err(format!("something is in the way of the {name}")) }
    }

    /// The vacant floor nearest to the middle that can be walked to, with floor all round what would stand there.
    fn free_place(&self, index: usize, item: Item) -> Option<Cell> {
        let (room, arrivals) = (&self.rooms[index], self.arrivals(index));
        let areas = Areas::of(room);
        let area = areas.at(room, arrivals.first().copied().unwrap_or(room.centre()));
        let held = room.occupied();
        let is_vacant = |cell: Cell| {
            room.tile(cell) == Tile::Floor
                && room.side_of(cell).is_none()
                && areas.at(room, cell) == area
                && !held.contains(&cell)
                && arrivals.iter().all(|arrival| arrival.steps_to(cell) > 1)
        };
        let has_room = |at: Cell| match item {
            Item::Thing(_) => true,
            Item::Device(device) => {
                let device = device.moved_to(at);
                let mut round = device.plinths().flat_map(|cell| (cell + Cell::new(-1, -1)).block(3, 3));
                device.cells().all(is_vacant) && round.all(|cell| room.tile(cell) == Tile::Floor)
            }
        };
        let mut places: Vec<_> = room.cells().filter(|&cell| is_vacant(cell)).collect();
        places.sort_by_key(|cell| (held.iter().any(|other| other.steps_to(*cell) < 2), cell.steps_to(room.centre())));
        places.into_iter().find(|&at| has_room(at))
    }

    /// Takes away whatever has lost the ground that it needs, or is in the hero's way in.
    pub(super) fn tidy(&mut self, index: usize) {
        let (arrivals, room) = (self.arrivals(index), &mut self.rooms[index]);
        let before = room.clone();
        let blocks = |kind: Kind, at: Cell| matches!(kind, Kind::Pot { .. } | Kind::Block) && arrivals.contains(&at);
        room.things.retain(|thing| before.tile(thing.at).bears(None) && !blocks(thing.kind, thing.at));
        room.devices.retain(|device| fits(&before, device, &arrivals));
        if room.things.len() < before.things.len() {
            self.number_chimes(index);
        }
    }

    /// From 0, in the order that they had.
    fn number_chimes(&mut self, room: usize) {
        let things = self.rooms[room].things.iter_mut();
        let mut orders: Vec<_> = things
            .filter_map(|thing| if let Kind::Chime { order } = &mut thing.kind { Some(order) } else { None })
            .collect();
        orders.sort();
        (0..).zip(orders).for_each(|(number, order)| *order = number);
    }
}

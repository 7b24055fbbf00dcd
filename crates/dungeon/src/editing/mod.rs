//! A designer's changes to a dungeon. Each gives a dungeon that can be saved and opened again, or says why not.

mod contents;
mod door_lock;
mod structure;

use upbeat_evolve::Dice;

pub use self::contents::Item;
use crate::generator::RoomStyle;
use crate::generator::refit::refitted;
use crate::{Cell, Device, Door, DoorLock, Dungeon, Kind, Mission, Request, Room, RoomType, Side, Theme, Tile};

/// A fight that a designer asks for holds this share of M, so that two in a row make about one rhythm group.
const FIGHT_SHARE: f64 = 0.6;

/// One change. Rooms and doors go by their places in the dungeon's lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A new last room on one side of a room, with a door to it.
    AddRoom(usize, Side, RoomType),
    /// The rooms after it each move up one place.
    RemoveRoom(usize),
    /// Fits a room out afresh. It keeps its doors, and all that opens a way.
    Retype(usize, RoomType),
    /// A door between two rooms, or stairs if they do not touch.
    Link(usize, usize),
    /// Walls a door up.
    Unlink(usize),
    /// A door, its lock, and the room that the lock is worked from: by default, the one nearer to the start.
    Lock(usize, DoorLock, Option<usize>),
    /// Cells of a room. Its outer wall, and the cells where the hero arrives, stay as they are.
    Paint(usize, Vec<Cell>, Tile),
    /// Takes away what is in each of these cells of a room, or else makes it plain floor.
    Erase(usize, Vec<Cell>),
    /// Something in a cell of a room, or with none, in a free place near its middle.
    Put(usize, Option<Cell>, Item),
    /// What is in a cell of a room goes to another place, given as for [`Edit::Put`].
    Move((usize, Cell), (usize, Option<Cell>)),
    /// How fast a room's spikes go, from 1 to 3.
    SpikeSpeed(usize, u8),
    /// How it looks.
    Theme(Theme),
}

/// A dungeon taken apart, which need not be sound until it is put together again.
pub(crate) struct Parts {
    theme: Theme,
    rooms: Vec<Room>,
    doors: Vec<Door>,
    /// None once the graph has changed.
    mission: Option<Mission>,
}

impl Dungeon {
    /// The dungeon after an edit. Rooms that it fits out are drawn by the request's seed, for its M.
    pub fn edited(&self, edit: &Edit, request: &Request) -> Result<Self, String> {
        let m = request.m.get();
        self.edited_with(edit, m, FIGHT_SHARE * m, &mut Dice::new(request.seed, "editing"))
    }

    /// A room of monsters or traps that is fitted out holds about so much challenge.
    pub(crate) fn edited_with(&self, edit: &Edit, m: f64, challenge: f64, dice: &mut Dice) -> Result<Self, String> {
        let (rooms, doors) = (self.rooms().to_vec(), self.doors().to_vec());
        let mut parts = Parts { theme: self.theme(), rooms, doors, mission: Some(self.mission().clone()) };
        let bell_order = self.devices().find_map(Device::riddle);
        let style = RoomStyle { theme: self.theme(), tool: self.tool(), bell_order, m, challenge };
        parts.check_names(edit)?;
        match *edit {
            Edit::AddRoom(host, side, kind) => {
                parts.add_room(host, side)?;
                parts.retype(parts.rooms.len() - 1, kind, style, dice)?;
            }
            Edit::RemoveRoom(room) => parts.remove_room(room)?,
            Edit::Retype(room, kind) => parts.retype(room, kind, style, dice)?,
            Edit::Link(one, other) => parts.link(one, other)?,
            Edit::Unlink(door) => parts.unlink(door),
            Edit::Lock(door, lock, from) => parts.lock(door, lock, from.unwrap_or(self.nearer_end(door)), dice)?,
            Edit::Paint(room, ref cells, tile) => parts.paint(room, cells, tile),
            Edit::Erase(room, ref cells) => parts.erase(room, cells),
            Edit::Put(room, at, item) => parts.put(room, at, item)?,
            Edit::Move((from, cell), (room, at)) => {
                let item = parts.take(from, cell).ok_or("there is nothing there to move")?;
                parts.put(room, at, item)?;
            }
            Edit::SpikeSpeed(room, speed) => parts.rooms[room].tempo = speed,
            Edit::Theme(theme) => parts.theme = theme,
        }
        parts.joined(self)
    }

    /// The same with a way dug from each door of a room to all that the hero must get to in it.
    pub(crate) fn dug_through(&self, room: usize) -> Result<Self, String> {
        let (rooms, doors) = (self.rooms().to_vec(), self.doors().to_vec());
        let mut parts = Parts { theme: self.theme(), rooms, doors, mission: Some(self.mission().clone()) };
        parts.dig_through(room);
        parts.joined(self)
    }

    /// Two plain rooms: a start, and one with the exit.
    pub fn blank() -> Self {
        let start = Room::bare(crate::Node::Start, None, Cell::default(), crate::generator::ROOM);
        let mut parts = Parts { theme: Theme::default(), rooms: vec![start], doors: Vec::new(), mission: None };
        parts.add_room(0, Side::East).expect("a lone room has space beside it");
        let (centre, end) = (parts.rooms[1].centre(), &mut parts.rooms[1]);
        end.add(centre, crate::Kind::Exit);
        end.purpose = crate::Node::End;
        Self::new(parts.theme, parts.rooms, parts.doors, None).expect("two plain rooms are sound")
    }

    /// The cells in which the hero comes into a room.
    pub(crate) fn arrivals(&self, room: usize) -> Vec<Cell> {
        let own = &self.rooms()[room];
        self.doorways(room)
            .iter()
            .map(|doorway| own.inside(doorway.1))
            .chain((room == 0).then(|| own.centre()))
            .collect()
    }
}

impl Parts {
    fn joined(self, before: &Dungeon) -> Result<Dungeon, String> {
        let Self { theme, mut rooms, doors, mission } = self;
        rooms.iter_mut().filter(|_| mission.is_none()).for_each(|room| room.node = None);
        let mut dungeon = Dungeon::new(theme, rooms, doors, mission).map_err(|error| error.to_string())?;
        dungeon.tempo = before.tempo;
        Ok(dungeon)
    }

    fn check_names(&self, edit: &Edit) -> Result<(), String> {
        let (room, door) = match *edit {
            Edit::Link(one, other) | Edit::Move((one, _), (other, _)) => (one.max(other), None),
            Edit::Unlink(door) | Edit::Lock(door, ..) => (0, Some(door)),
            Edit::Theme(_) => (0, None),
            Edit::AddRoom(room, ..)
            | Edit::RemoveRoom(room)
            | Edit::Retype(room, _)
            | Edit::Paint(room, ..)
            | Edit::Erase(room, _)
            | Edit::Put(room, ..)
            | Edit::SpikeSpeed(room, _) => (room, None),
        };
        match door.filter(|&door| door >= self.doors.len()) {
            Some(door) => Err(format!("there is no door {door}")),
            None if room >= self.rooms.len() => Err(format!("there is no room {room}")),
            None => Ok(()),
        }
    }

    fn doorways(&self, room: usize) -> Vec<Cell> {
        self.doors.iter().flat_map(|door| door.ends).filter(|end| end.0 == room).map(|end| end.1).collect()
    }

    fn arrivals(&self, room: usize) -> Vec<Cell> {
        let own = &self.rooms[room];
        self.doorways(room).into_iter().map(|cell| own.inside(cell)).chain((room == 0).then(|| own.centre())).collect()
    }

    fn retype(&mut self, room: usize, kind: RoomType, style: RoomStyle, dice: &mut Dice) -> Result<(), String> {
        if (room == 0) != (kind == RoomType::Start) {
            return Err("room 0 is the start, and no other room can be".to_owned());
        }
        let has_an_exit = |room: &Room| room.count(|kind| kind == Kind::Exit) > 0;
        let exit_is_elsewhere = !has_an_exit(&self.rooms[room]) && self.rooms.iter().any(has_an_exit);
        self.rooms[room] = refitted(&self.rooms[room], &self.doorways(room), kind, style, dice)?;
        if kind == RoomType::Boss && exit_is_elsewhere {
            self.rooms[room].things.retain(|thing| thing.kind != Kind::Exit);
        }
        self.mission = None;
        Ok(())
    }
}

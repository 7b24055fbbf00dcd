//! A dungeon as it is made and stored: rooms, and the doors between them.

mod fitting;
mod parts;
mod room;

use std::collections::BTreeMap;

pub(crate) use fitting::fits;
pub use parts::{Card, Cell, Kind, Lock, Loot, Side, Species, Theme, Thing, Tile};
pub(crate) use room::MAX_THINGS;
pub use room::Room;
use serde::{Deserialize, Serialize};
use upbeat_evolve::Tempo;

use crate::devices::{Prize, RouteEffect};
use crate::rules::tuning::MERCIFUL;
use crate::{Device, Mission, Tool};

/// The most rooms that a dungeon can have.
pub(crate) const MAX_ROOMS: usize = 1000;
/// The plan of a dungeon reaches at most this many tiles from its top left.
const MAX_EXTENT: i32 = 4000;
/// The most devices in a room.
pub(crate) const MAX_DEVICES: usize = 32;
/// Ticks a beat in a dungeon that names no tempo: 109 beats a minute.
const USUAL_BEAT: u32 = 33;

/// A way between two rooms, in both directions. If they do not touch there, it is a flight of stairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Door {
    /// Each room, and the cell of its wall that is the doorway.
    pub ends: [(usize, Cell); 2],
    /// What keeps it shut.
    #[serde(default)]
    pub lock: Lock,
}

/// A whole dungeon. The hero begins in the middle of the first room.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Dungeon {
    /// The beat of its devices, and of the music where it has any.
    pub tempo: Tempo,
    theme: Theme,
    rooms: Vec<Room>,
    doors: Vec<Door>,
    mission: Mission,
    /// For each room: its doors, and its end of each.
    doorways: Vec<Vec<(usize, Cell)>>,
}

/// Why rooms and doors make no dungeon.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct DungeonError(String);

impl Door {
    /// The end that is not in `room`.
    pub fn beyond(&self, room: usize) -> (usize, Cell) {
        self.ends[usize::from(self.ends[0].0 == room)]
    }
}

impl Dungeon {
    /// Checks that everything is where it can be. With no mission given, each room is a node.
    pub fn new(
        theme: Theme,
        rooms: Vec<Room>,
        doors: Vec<Door>,
        mission: Option<Mission>,
    ) -> Result<Self, DungeonError> {
        if !(1..=MAX_ROOMS).contains(&rooms.len()) || doors.len() > 2 * MAX_ROOMS {
            return Err(DungeonError(format!(
                "a dungeon has from 1 to {MAX_ROOMS} rooms, and at most {} doors",
                2 * MAX_ROOMS
            )));
        }
        let mut doorways = vec![Vec::new(); rooms.len()];
        for (index, door) in doors.iter().enumerate() {
            for (room, cell) in door.ends {
                let opens = |room: &Room| {
                    room.index(cell).is_some()
                        && room.side_of(cell).is_some()
                        && room.tile(cell) == Tile::Floor
                        && room.tile(room.inside(cell)) == Tile::Floor
                };
                if !rooms.get(room).is_some_and(opens)
                    || door.ends[0].0 == door.ends[1].0
                    || doorways[room].iter().any(|&(_, other)| other == cell)
                {
                    return Err(DungeonError(format!(
                        "door {index} must join two rooms, each by floor of its own in the wall and just inside it"
                    )));
                }
                doorways[room].push((index, cell));
            }
        }
        for (index, room) in rooms.iter().enumerate() {
            let first = (index == 0).then(|| room.centre());
            let arrivals: Vec<_> = doorways[index].iter().map(|&(_, cell)| room.inside(cell)).chain(first).collect();
            if let Some(fault) =
                room_fault(room, &doorways[index], &arrivals).or_else(|| fitting::room_fault(room, &arrivals))
            {
                return Err(DungeonError(format!("room {index}: {fault}")));
            }
        }
        let mission = mission.unwrap_or_else(|| Mission::of_rooms(&rooms, &doors));
        let dungeon = Self { tempo: usual_tempo(), theme, rooms, doors, mission, doorways };
        fitting::fault(&dungeon).map_or(Ok(dungeon), |fault| Err(DungeonError(fault)))
    }

    /// Each room of an eased version that differs from this dungeon's, with its number.
    pub fn changes_in(&self, eased: &Self) -> Vec<(usize, Room)> {
        let rooms = eased.rooms.iter().cloned().enumerate();
        rooms.filter(|(index, room)| self.rooms.get(*index) != Some(room)).collect()
    }

    /// The version that has these [changes](Dungeon::changes_in). None if they cannot be this dungeon's.
    pub fn with_changes(&self, changes: &[(usize, Room)]) -> Option<Self> {
        let mut rooms = self.rooms.clone();
        for (index, room) in changes {
            *rooms.get_mut(*index).filter(|own| (own.origin, own.size()) == (room.origin, room.size()))? = room.clone();
        }
        let checked = Self::new(self.theme, rooms, self.doors.clone(), Some(self.mission.clone())).ok()?;
        Some(self.with_rooms(checked.rooms))
    }

    /// The same map with other contents, which must leave its walls and doorways as they are.
    pub(crate) fn with_rooms(&self, rooms: Vec<Room>) -> Self {
        Self {
            rooms,
            tempo: self.tempo,
            theme: self.theme,
            doors: self.doors.clone(),
            mission: self.mission.clone(),
            doorways: self.doorways.clone(),
        }
    }

    /// How it looks.
    pub fn theme(&self) -> Theme {
        self.theme
    }

    /// The rooms.
    pub fn rooms(&self) -> &[Room] {
        &self.rooms
    }

    /// The doors.
    pub fn doors(&self) -> &[Door] {
        &self.doors
    }

    /// The mission that it was built from.
    pub fn mission(&self) -> &Mission {
        &self.mission
    }

    /// A room's doors, each with its doorway there.
    pub fn doorways(&self, room: usize) -> &[(usize, Cell)] {
        &self.doorways[room]
    }

    /// Whether a door's two rooms do not touch at it.
    pub fn is_stairs(&self, door: usize) -> bool {
        let [a, b] = self.doors[door].ends.map(|(room, cell)| self.rooms[room].origin + cell);
        a.steps_to(b) != 1
    }

    /// How many devices it has of each kind that it has at all, by name.
    pub fn device_counts(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        for device in self.devices() {
            *counts.entry(device.facts().name).or_default() += 1;
        }
        counts
    }

    pub(crate) fn devices(&self) -> impl Iterator<Item = &Device> {
        self.rooms.iter().flat_map(|room| &room.devices)
    }

    /// The tool that can be found in it.
    pub fn tool(&self) -> Option<Tool> {
        self.tools().next()
    }

    fn tools(&self) -> impl Iterator<Item = Tool> {
        self.devices().filter_map(|device| match device.route_effect() {
            RouteEffect::Gives(Prize::Tool(tool)) => Some(tool),
            _ => None,
        })
    }

    /// The name of its boss, in reports. A lesser one counts only if there is no other.
    pub fn boss(&self) -> Option<&'static str> {
        let has_maestro = self.rooms.iter().any(|room| room.count(|kind| matches!(kind, Kind::Boss { .. })) > 0);
        let bosses = self.devices().filter(|device| device.is_boss());
        let greatest = bosses.max_by_key(|boss| boss.spawn().is_some_and(|spawn| spawn.weakness.is_some()));
        has_maestro.then_some("maestro").or(greatest.map(|boss| boss.facts().name))
    }

    /// How many of its rooms are secret: those with a hoard.
    pub fn secrets(&self) -> usize {
        let is_hoard = |device: &Device| device.route_effect() == RouteEffect::Gives(Prize::Secret);
        self.rooms.iter().filter(|room| room.devices.iter().any(is_hoard)).count()
    }

    /// Whether it has a device, or a tempo of its own.
    pub fn has_a_beat(&self) -> bool {
        !is_usual(&self.tempo) || self.rooms.iter().any(|room| !room.devices.is_empty())
    }

    /// Columns and rows of the whole plan.
    pub fn extent(&self) -> Cell {
        let corners = self.rooms.iter().map(|room| room.origin + room.size());
        corners.fold(Cell::default(), |most, corner| Cell::new(most.x.max(corner.x), most.y.max(corner.y)))
    }
}

fn room_fault(room: &Room, doorways: &[(usize, Cell)], arrivals: &[Cell]) -> Option<String> {
    let is_doorway = |cell: Cell| doorways.iter().any(|&(_, doorway)| doorway == cell);
    let is_solid = |thing: &Thing| matches!(thing.kind, Kind::Pot { .. } | Kind::Block);
    let misplaced = |thing: &&Thing| !room.tile(thing.at).bears(None) || room.side_of(thing.at).is_some();
    if ![room.origin.x, room.origin.y].iter().all(|at| (0..MAX_EXTENT).contains(at)) {
        Some(format!("its origin must be from 0 to {MAX_EXTENT} each way"))
    } else if room.things.len() > MAX_THINGS || !(1..=3).contains(&room.tempo) {
        Some(format!("it may hold at most {MAX_THINGS} things, and its tempo must be 1, 2 or 3"))
    } else if room.calm > MERCIFUL {
        Some(format!("its calm must be from 0 to {MERCIFUL}"))
    } else if let Some(cell) =
        room.cells().find(|&cell| room.side_of(cell).is_some() && room.tile(cell) != Tile::Wall && !is_doorway(cell))
    {
        Some(format!("its wall has a gap at x {}, y {} that is no door", cell.x, cell.y))
    } else if let Some(thing) = room.things.iter().find(misplaced) {
        Some(format!("the thing at x {}, y {} is not on the floor", thing.at.x, thing.at.y))
    } else if room.count(|kind| matches!(kind, Kind::Boss { might: 0 | 13.. })) > 0 {
        Some("a boss's might must be from 1 to 12".to_owned())
    } else {
        let blocked = arrivals.iter().find(|&&cell| {
            room.tile(cell) != Tile::Floor || room.things.iter().any(|thing| thing.at == cell && is_solid(thing))
        });
        blocked.map(|cell| format!("the hero arrives at x {}, y {}, which must be clear floor", cell.x, cell.y))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Dungeon")]
struct Stored {
    theme: Theme,
    #[serde(default = "usual_tempo", skip_serializing_if = "is_usual")]
    tempo: Tempo,
    #[serde(default)]
    mission: Option<Mission>,
    doors: Vec<Door>,
    rooms: Vec<Room>,
}

fn usual_tempo() -> Tempo {
    Tempo::nearest(USUAL_BEAT)
}

fn is_usual(tempo: &Tempo) -> bool {
    *tempo == usual_tempo()
}

impl From<Dungeon> for Stored {
    fn from(Dungeon { tempo, theme, rooms, doors, mission, .. }: Dungeon) -> Self {
        let own = mission != Mission::of_rooms(&rooms, &doors);
        Self { theme, tempo, mission: own.then_some(mission), doors, rooms }
    }
}

impl TryFrom<Stored> for Dungeon {
    type Error = DungeonError;

    fn try_from(stored: Stored) -> Result<Self, DungeonError> {
        Ok(Self { tempo: stored.tempo, ..Self::new(stored.theme, stored.rooms, stored.doors, stored.mission)? })
    }
}

//! What a room is for, as a designer would say it.

use crate::devices::{Mechanism, Prize, RouteEffect};
use crate::{Kind, Node, Room, Tile};

/// What a room is for. It is read from what the room holds, and so follows any edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RoomType {
    /// Room 0.
    Start,
    /// Four walls and a floor.
    Empty,
    /// The same, with the exit.
    Exit,
    /// A corridor or a causeway.
    Passage,
    /// Monsters.
    Fight,
    /// Spikes, rollers or darts.
    Traps,
    /// Lamps to light.
    Lamps,
    /// A beam to lead.
    Mirrors,
    /// Blocks to push.
    Blocks,
    /// Bridges to swap.
    Bridges,
    /// Chimes to strike in order.
    Chimes,
    /// Bells, whose order is on a tablet elsewhere.
    Bells,
    /// A puzzle for the dungeon's tool.
    ToolPuzzle,
    /// A chest.
    Treasure,
    /// An altar with wares.
    Shop,
    /// A choice of charms.
    Shrine,
    /// A fountain or a monument.
    Landmark,
    /// A hoard.
    Secret,
    /// A lesser boss, who guards the tool.
    Warden,
    /// The boss; and the exit, unless another room has it.
    Boss,
}

impl RoomType {
    /// Every type, with its name.
    pub const ALL: &[(Self, &'static str)] = &[
        (Self::Start, "start"),
        (Self::Empty, "empty"),
        (Self::Exit, "exit"),
        (Self::Passage, "passage"),
        (Self::Fight, "fight"),
        (Self::Traps, "traps"),
        (Self::Lamps, "lamps"),
        (Self::Mirrors, "mirrors"),
        (Self::Blocks, "blocks"),
        (Self::Bridges, "bridges"),
        (Self::Chimes, "chimes"),
        (Self::Bells, "bells"),
        (Self::ToolPuzzle, "tool puzzle"),
        (Self::Treasure, "treasure"),
        (Self::Shop, "shop"),
        (Self::Shrine, "shrine"),
        (Self::Landmark, "landmark"),
        (Self::Secret, "secret"),
        (Self::Warden, "warden"),
        (Self::Boss, "boss"),
    ];

    /// For people.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// The nearest of a mission's types.
    pub fn purpose(self) -> Node {
        match self {
            Self::Start => Node::Start,
            Self::Empty | Self::Passage | Self::Landmark => Node::Empty,
            Self::Exit => Node::End,
            Self::Fight | Self::Warden => Node::Enemy,
            Self::Traps => Node::FloorTrap,
            Self::Blocks => Node::ChestPuzzle,
            Self::Bridges => Node::BridgePuzzle,
            Self::Lamps | Self::Mirrors | Self::Chimes | Self::Bells | Self::ToolPuzzle => Node::DoorPuzzle,
            Self::Treasure | Self::Secret => Node::Treasure,
            Self::Shop => Node::Altar,
            Self::Shrine => Node::RandomItem,
            Self::Boss => Node::Boss,
        }
    }
}

impl Room {
    /// What it is for, by the most notable thing in it.
    pub fn room_type(&self) -> RoomType {
        let of_devices = self.devices.iter().filter_map(|device| {
            Some(match (device.route_effect(), device.mechanism()) {
                _ if device.is_boss() && device.spawn()?.weakness.is_none() => RoomType::Warden,
                _ if device.is_boss() => RoomType::Boss,
                (RouteEffect::Gives(Prize::Secret), _) => RoomType::Secret,
                (RouteEffect::Puzzle(Some(Prize::Clue)), _) => RoomType::Bells,
                (RouteEffect::Puzzle(Some(_)) | RouteEffect::Post, _) => RoomType::ToolPuzzle,
                (_, Mechanism::Mirrors(_)) => RoomType::Mirrors,
                (RouteEffect::Puzzle(None), _) => RoomType::Lamps,
                (_, Mechanism::Shrine(_)) => RoomType::Shrine,
                (_, Mechanism::Fountain(_) | Mechanism::Monument(_)) => RoomType::Landmark,
                _ => return None,
            })
        });
        let holds = |test: fn(Kind) -> bool| self.count(test) > 0;
        let walls = self.cells().filter(|&cell| !self.tile(cell).bears(None)).count();
        let tests = [
            (self.purpose == Node::Start, Some(RoomType::Start)),
            (holds(|kind| matches!(kind, Kind::Boss { .. })), Some(RoomType::Boss)),
            (true, of_devices.max()),
            (self.has(|tile| tile == Tile::Plate), Some(RoomType::Blocks)),
            (self.has(|tile| tile == Tile::Toggle), Some(RoomType::Bridges)),
            (holds(|kind| matches!(kind, Kind::Chime { .. })), Some(RoomType::Chimes)),
            (self.has_fight(), Some(RoomType::Fight)),
            (self.is_perilous(), Some(RoomType::Traps)),
            (holds(|kind| matches!(kind, Kind::Ware { .. })), Some(RoomType::Shop)),
            (holds(|kind| matches!(kind, Kind::Chest(_) | Kind::Loot(_))), Some(RoomType::Treasure)),
            (holds(|kind| kind == Kind::Exit), Some(RoomType::Exit)),
            (self.purpose == Node::Empty && 2 * walls > self.cells().count(), Some(RoomType::Passage)),
        ];
        tests.into_iter().find_map(|(passes, kind)| kind.filter(|_| passes)).unwrap_or(RoomType::Empty)
    }
}

//! The kinds of thing that a player meets in a level, read from the level itself.

use std::collections::BTreeSet;

use upbeat_dungeon::{Dungeon, Kind, Node, Room};
use upbeat_evolve::Genome;
use upbeat_platformer::{Countable, Level};

use crate::{Content, Document};

impl Document {
    /// The names of its kinds of device and of enemy; in a dungeon, also of its tool, its puzzles and its traps.
    pub fn contents(&self) -> BTreeSet<String> {
        match &self.content {
            Content::Platformer { level, .. } => of_a_level(level),
            Content::Dungeon { level, .. } => of_a_dungeon(level),
        }
    }
}

fn of_a_level(level: &Level) -> BTreeSet<String> {
    use Countable::{Cannon, Plant, Shelled, Spiked, Walker, Winged};
    let enemies = [Walker, Shelled, Spiked, Winged, Plant, Cannon].into_iter();
    let enemies = enemies.filter(|kind| kind.count(level, &Genome::default()) > 0).map(|kind| kind.to_string());
    level.devices().iter().map(|device| device.facts().name.to_owned()).chain(enemies).collect()
}

fn of_a_dungeon(dungeon: &Dungeon) -> BTreeSet<String> {
    let things = dungeon.rooms().iter().flat_map(|room| &room.things);
    let monsters = things.filter_map(|thing| match thing.kind {
        Kind::Monster { species, .. } => Some(format!("{species:?}")),
        _ => None,
    });
    let some = |test: fn(&Room) -> bool| dungeon.rooms().iter().any(test);
    let others = [
        ("blocks", some(|room| room.count(|kind| kind == Kind::Block) > 0)),
        ("bridges", some(|room| room.purpose == Node::BridgePuzzle)),
        ("spikes", some(|room| room.has(|tile| matches!(tile, upbeat_dungeon::Tile::Spikes(..))))),
        ("stairs", some(|room| room.storey > 0)),
    ];
    let others = others.into_iter().filter(|other| other.1).map(|other| other.0);
    let names = dungeon.device_counts().into_keys().chain(dungeon.boss()).chain(others).map(str::to_owned);
    names
        .chain(monsters)
        .chain(dungeon.tool().map(|tool| format!("{tool:?}")))
        .map(|name| name.to_lowercase())
        .collect()
}

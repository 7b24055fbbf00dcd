//! The measures of a level of either mode.

use std::collections::BTreeMap;

use upbeat_dungeon::{Category, Dungeon, Objective};
use upbeat_evolve::{Anxiety, Distances, Patterns, References};

use crate::{Content, Document};

/// How fast anxiety falls in a dungeon: by this much a room.
const DECAY_A_ROOM: f64 = 1.5;

impl Document {
    /// The platformer level, if that is what it holds.
    pub fn platformer(&self) -> Option<&upbeat_platformer::Level> {
        if let Content::Platformer { level, .. } = &self.content { Some(level) } else { None }
    }

    /// The dungeon, if that is what it holds.
    pub fn dungeon(&self) -> Option<&Dungeon> {
        if let Content::Dungeon { level, .. } = &self.content { Some(level) } else { None }
    }

    /// How many devices it has of each kind that it has at all, by name.
    pub fn device_counts(&self) -> BTreeMap<&'static str, usize> {
        match &self.content {
            Content::Platformer { level, .. } => level.device_counts(),
            Content::Dungeon { level, .. } => level.device_counts(),
        }
    }

    /// The anxiety curve: one value for each column, or for each room along the route.
    pub fn anxiety(&self) -> Anxiety {
        let pacing = self.pacing(None);
        Anxiety::new(
            &pacing.impulses,
            pacing.length as usize,
            if self.platformer().is_some() { upbeat_platformer::ANXIETY_DECAY } else { DECAY_A_ROOM },
        )
    }

    /// Its shape and its patterns, by name. docs/lab.md defines each.
    pub fn measures(&self) -> Vec<(&'static str, f64)> {
        match &self.content {
            Content::Platformer { level, .. } => level.measures(),
            Content::Dungeon { level, .. } => of_dungeon(level),
        }
    }
}

fn of_dungeon(dungeon: &Dungeon) -> Vec<(&'static str, f64)> {
    let (rooms, survey) = (dungeon.rooms(), upbeat_dungeon::Survey::new(dungeon));
    let count = rooms.len() as f64;
    let flood = |from| {
        Distances::flood(rooms.len(), from, |room| {
            dungeon.doorways(room).iter().map(move |doorway| dungeon.doors()[doorway.0].beyond(room).0)
        })
    };
    let of = |category| (0..rooms.len()).filter(|&room| rooms[room].purpose.category() == category).collect::<Vec<_>>();
    let ends = vec![0, survey.route().last().copied().unwrap_or(0)];
    let (guards, held) = (
        References::new(of(Category::Fight), flood),
        References::new([ends.clone(), of(Category::Fight)].concat(), flood),
    );
    let patterns =
        Patterns::new(rooms.len(), (&guards, &of(Category::Reward)), &held, &References::new(ends.clone(), flood));
    let shape = [
        ("linearity", flood(0).to(ends[1]).map_or(0.0, |steps| f64::from(steps + 1)) / count),
        ("leniency", 1.0 / (1.0 + rooms.iter().map(|room| room.challenge()).sum::<f64>() / count)),
        ("density", rooms.iter().map(|room| room.things.len()).sum::<usize>() as f64 / count),
        ("backtracking", survey.backtracking()),
    ];
    let names = ["mission_path", "mission_exploration", "mission_variation", "mission_dispersal", "mission_balance"];
    let objectives =
        Objective::NAMES.map(|named| (names[named.0 as usize], dungeon.mission().scores()[named.0 as usize]));
    shape.into_iter().chain(patterns.named()).chain(objectives).chain(dungeon.mission().measures()).collect()
}

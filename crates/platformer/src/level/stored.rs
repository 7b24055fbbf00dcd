//! A level as a file holds it, and the checks on the way in.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Tempo;

use super::{Enemy, Level, LevelError, MAX_DEVICES, Rules, Scenery};
use crate::{Cell, Device, Moves, Theme, Tile};

const PAST_THE_LIMIT: &str = "past the limit of 5000 devices";
const _: () = assert!(MAX_DEVICES == 5000);

/// A level in a file, with its tiles as rows of symbols that a person can read.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Level")]
pub(super) struct Stored {
    theme: Theme,
    start: Cell,
    checkpoint: Option<Cell>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    more_checkpoints: Vec<Cell>,
    goal: Cell,
    tiles: Vec<String>,
    enemies: Vec<Enemy>,
    #[serde(default, skip_serializing_if = "Tempo::is_default")]
    tempo: Tempo,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    devices: Vec<Device>,
    #[serde(default, skip_serializing_if = "Moves::is_empty")]
    moves: Moves,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    touch_goal: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    shared_world: bool,
    #[serde(default, skip_serializing_if = "Scenery::is_plain")]
    scenery: Scenery,
}

impl From<Level> for Stored {
    fn from(level: Level) -> Self {
        let row = |y| (0..level.width).map(|x| level.tile(x, y).symbol()).collect();
        let tiles = (0..level.height).map(row).collect();
        let (checkpoint, others) = level.stored_checkpoints();
        let more_checkpoints = others.to_vec();
        let Level { theme, start, goal, enemies, tempo, devices, rules, scenery, .. } = level;
        let Rules { moves, touch_goal, shared_world } = rules;
        Self {
            theme,
            start,
            checkpoint,
            more_checkpoints,
            goal,
            tiles,
            enemies,
            tempo,
            devices,
            moves,
            touch_goal,
            shared_world,
            scenery,
        }
    }
}

impl TryFrom<Stored> for Level {
    type Error = LevelError;

    fn try_from(stored: Stored) -> Result<Self, LevelError> {
        let rules = Rules { moves: stored.moves, touch_goal: stored.touch_goal, shared_world: stored.shared_world };
        let Stored {
            theme, start, checkpoint, mut more_checkpoints, goal, tiles, mut enemies, tempo, mut devices, ..
        } = stored;
        let width = tiles.first().map_or(0, |row| row.chars().count());
        let mut level =
            Self { theme, start, goal, tempo, rules, scenery: stored.scenery, ..Self::sized(width, tiles.len())? };
        for (y, row) in tiles.iter().enumerate() {
            if row.chars().count() != width {
                return Err(LevelError::Ragged(y + 1));
            }
            for (x, symbol) in row.chars().enumerate() {
                let tile = Tile::from_symbol(symbol).ok_or(LevelError::Symbol { row: y + 1, column: x + 1, symbol })?;
                level.set(x as i32, y as i32, tile);
            }
        }
        enemies.sort();
        more_checkpoints.sort();
        devices.sort_by_key(Device::at);
        check_places(&level, "enemy", enemies.iter().map(|enemy| enemy.at))?;
        check_places(&level, "device", devices.iter().map(Device::at))?;
        if let Some(device) = devices.get(MAX_DEVICES) {
            return Err(LevelError::Misplaced { what: "device", at: device.at(), problem: PAST_THE_LIMIT });
        }
        (level.enemies, level.devices) = (enemies, devices);
        level.omits_first_checkpoint = checkpoint.is_none() && !more_checkpoints.is_empty();
        level.checkpoints = checkpoint.into_iter().chain(more_checkpoints).collect();
        level.validate().map(|()| level)
    }
}

/// The places must be in order.
fn check_places(level: &Level, what: &'static str, places: impl Iterator<Item = Cell>) -> Result<(), LevelError> {
    let mut before = None;
    for at in places {
        if !level.contains(at.x, at.y) {
            return Err(LevelError::Misplaced { what, at, problem: "outside the level" });
        } else if before.replace(at) == Some(at) {
            return Err(LevelError::Misplaced { what, at, problem: "in the same cell as another" });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn checkpoints_are_written_as_they_were_read() {
        let [left, right] = [2, 5].map(|x| Cell::new(x, 0));
        for (checkpoint, more) in
            [(None, vec![]), (Some(left), vec![]), (Some(right), vec![left]), (None, vec![left, right])]
        {
            let stored = Stored { checkpoint, more_checkpoints: more.clone(), ..Level::empty(8, 2).into() };
            let level = Level::try_from(stored).unwrap();
            assert!(checkpoint.iter().chain(&more).all(|&at| level.checkpoint_in(at.x) == Some(at)));
            let written = Stored::from(level);
            assert_eq!((written.checkpoint, written.more_checkpoints), (checkpoint, more));
        }
    }
}

//! A level's key, which opens its locks and brings its latent ledges.

use super::Level;
use crate::{Cell, Tile};

impl Level {
    /// Whether it has a key, a lock, a latent ledge, a second exit, a raft, a pursuer, a bush or scenery. Files that hold such a
    /// level have a later version.
    pub fn has_parts_of_expeditions(&self) -> bool {
        !self.scenery.is_plain()
            || self.has_tile(|tile| matches!(tile, Tile::Key | Tile::Lock | Tile::Latent | Tile::Exit))
            || self.devices().iter().any(|device| matches!(device.facts().name, "raft" | "pursuer" | "bush"))
    }

    /// The cells of its keys, from left to right. Any one of them does.
    pub fn keys(&self) -> Vec<Cell> {
        let has_one = self.has_tile(|tile| tile == Tile::Key);
        self.cells().take_while(|_| has_one).filter(|cell| cell.1 == Tile::Key).map(|cell| cell.0).collect()
    }

    /// The key that a player must fetch: the only one, in a level where it changes something and the route may wind.
    pub fn key(&self) -> Option<Cell> {
        let &[key] = &self.rules.touch_goal.then(|| self.keys())?[..] else { return None };
        self.has_tile(|tile| matches!(tile, Tile::Lock | Tile::Latent)).then_some(key)
    }

    /// The level as it is until the key is taken, with the key for its goal.
    pub(crate) fn as_far_as_the_key(&self) -> Option<Self> {
        Some(Self { goal: self.key()?, ..self.locked() })
    }

    /// The level as it is for a hero who has no key.
    pub(crate) fn locked(&self) -> Self {
        let locked = |&tile: &Tile| match tile {
            Tile::Lock => Tile::Hard,
            Tile::Latent | Tile::Key => Tile::Air,
            other => other,
        };
        Self { tiles: self.tiles.iter().map(locked).collect(), ..self.clone() }
    }
}

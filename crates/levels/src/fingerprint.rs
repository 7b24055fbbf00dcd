//! A short name that tells one level from another, whatever file or order it came from.

use std::fmt;
use std::hash::Hasher;

use fnv::FnvHasher;
use serde::{Deserialize, Serialize};

use crate::{Content, Document};

/// A digest of a level alone: its title, origin and proof do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Fingerprint(u64);

impl Document {
    /// What a player's results in this level are filed under.
    pub fn fingerprint(&self) -> Fingerprint {
        let text = match &self.content {
            Content::Platformer { level, .. } => ron::to_string(level),
            Content::Dungeon { level, .. } => ron::to_string(level),
        };
        let mut hasher = FnvHasher::default();
        hasher.write(text.expect("a level holds only what RON can write").as_bytes());
        Fingerprint(hasher.finish())
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

//! A short name that tells one level from another, whatever file or order it came from.

mod encoding;

use std::fmt;
use std::hash::Hasher;

use fnv::FnvHasher;
use serde::{Deserialize, Serialize};

use self::encoding::Encoder;
use crate::{Content, Document};

/// A digest of a level alone: its title, origin and proof do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Fingerprint(u64);

impl Document {
    /// What a player's results in this level are filed under.
    pub fn fingerprint(&self) -> Fingerprint {
        let mut encoder = Encoder::default();
        let encoded = match &self.content {
            Content::Platformer { level, .. } => level.serialize(&mut encoder),
            Content::Dungeon { level, .. } => level.serialize(&mut encoder),
        };
        encoded.expect("a level holds only what the encoder spells");
        let mut hasher = FnvHasher::default();
        hasher.write(encoder.text.as_bytes());
        Fingerprint(hasher.finish())
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

//! The two games.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Upbeat's games.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Mode {
    /// Seen from the side.
    Platformer,
    /// Seen from above.
    Dungeon,
}

impl Mode {
    /// Both modes.
    pub const ALL: [Self; 2] = [Self::Platformer, Self::Dungeon];
}

impl FromStr for Mode {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "platformer" => Ok(Self::Platformer),
            "dungeon" => Ok(Self::Dungeon),
            _ => Err("the modes are platformer and dungeon".to_owned()),
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Platformer => "platformer",
            Self::Dungeon => "dungeon",
        })
    }
}

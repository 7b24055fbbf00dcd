//! A quest's part in a series of dungeons: what its player knows already, and what is new.

use serde::{Deserialize, Serialize};

use crate::{Species, Tool};

/// Names a quest's tool, monsters, puzzles and traps, in place of its seed. Every quest may have chasers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lesson {
    /// Its tool; otherwise the seed picks.
    pub tool: Option<Tool>,
    /// What it may have.
    pub known: Vec<Feature>,
    /// What it must have. Each new monster is first met alone. It has nothing that is neither known nor new.
    pub new: Vec<Feature>,
}

/// Something that a quest can do without.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Feature {
    /// One of the first release's monsters.
    Monster(Species),
    /// The monster that lobs shells.
    Mortar,
    /// The monster that splits.
    Slime,
    /// The monster that blinks, and its dark rooms.
    Wisp,
    /// The monster that rolls.
    Beetle,
    /// A puzzle of lamps.
    Lamps,
    /// A puzzle of blocks to push.
    Blocks,
    /// A puzzle of bridges.
    Bridges,
    /// A puzzle of mirrors.
    Mirrors,
    /// Bells, and the tablet that gives their order.
    Bells,
    /// A puzzle for the dungeon's tool.
    ToolPuzzle,
    /// A crystal, with its sun and moon doors.
    Crystal,
    /// A room of spikes.
    Spikes,
    /// A hall that rollers cross.
    Rollers,
    /// A hall that darts cross.
    Turrets,
    /// A second storey.
    Stairs,
}

impl Lesson {
    pub(super) fn allows(&self, feature: Feature) -> bool {
        feature == Feature::Monster(Species::Chaser) || self.known.contains(&feature) || self.new.contains(&feature)
    }
}

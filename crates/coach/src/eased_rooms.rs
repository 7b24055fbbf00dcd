//! A dungeon's easing in a form that can be stored beside a half-done run.

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{Proof, ProvenDungeon, Room};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Content, Document, Made, Proven};

/// How an eased dungeon differs from the dungeon as it was made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EasedRooms {
    eased_to: Difficulty,
    /// Each room that differs, with its number.
    rooms: Vec<(usize, Room)>,
    proof: Proof,
}

impl EasedRooms {
    /// None unless the two are dungeons, and the second is an eased version of the first.
    pub fn between(original: &Document, eased: &Document) -> Option<Self> {
        let Content::Dungeon { level, proof, .. } = &eased.content else { return None };
        let rooms = Some(original.dungeon()?.changes_in(level)).filter(|rooms| !rooms.is_empty())?;
        Some(Self { eased_to: eased.eased_to?, rooms, proof: proof.clone()? })
    }

    /// The eased version again. None if these are not that dungeon's rooms, or the proof does not win it.
    pub fn applied_to(&self, original: &Document) -> Option<Made> {
        let dungeon = original.dungeon()?.with_changes(&self.rooms)?;
        let proven = Proven::Dungeon(ProvenDungeon::new(dungeon, self.proof.clone())?);
        Some(Made { document: Document { eased_to: Some(self.eased_to), ..original.clone().holding(&proven) }, proven })
    }
}

//! An adventure's part in a series of levels: what its player knows already, and the one thing that is new.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use upbeat_evolve::Requirement;

use super::countable::Countable;
use crate::DeviceKind;
use crate::devices::{DeviceRole, SegmentGenes};

const MOST_BOSSES: usize = 3;
/// Room for a debut, and for the most bosses.
const LEAST_WIDTH: i32 = 200;

/// Names an adventure's devices and bosses, in place of its theme and its seed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lesson {
    /// The devices to choose among. They are not rehearsed, and no other carries or hurts, but for the debut.
    pub known: Vec<DeviceKind>,
    /// The level opens with this where it can do no harm, and its first group is about nothing else.
    pub debut: Option<Debut>,
    /// These end the level, in order.
    pub bosses: Vec<DeviceKind>,
    /// How many hits each boss takes beyond its fewest, from 0 to 2.
    pub stamina: u8,
    /// The columns in which a trail of coins shows a way.
    pub trail: Range<i32>,
}

/// Something that a player meets for the first time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Debut {
    /// A device that carries or hurts.
    Device(DeviceKind),
    /// A shelled, winged or spiked enemy, a plant, or a cannon.
    Enemy(Countable),
}

impl Lesson {
    /// The device that has its debut, if one has.
    pub(super) fn new_device(&self) -> Option<DeviceKind> {
        if let Some(Debut::Device(kind)) = self.debut { Some(kind) } else { None }
    }

    /// Says so, if it makes no sense for a level of this width and these counts.
    pub(super) fn fault(&self, width: i32, counts: &[Requirement<Countable>]) -> Option<String> {
        use Countable::{Cannon, Plant, Shelled, Spiked, Winged};
        let mut devices = self.known.iter().copied().chain(self.new_device());
        if let Some(kind) = devices.find(|kind| matches!(kind.role(), DeviceRole::Boss | DeviceRole::Reward)) {
            Some(format!("a lesson's devices must carry or hurt, and a {kind} is not one of those"))
        } else if let Some(kind) = self.bosses.iter().find(|kind| kind.role() != DeviceRole::Boss) {
            Some(format!("a {kind} is no boss"))
        } else if self.bosses.len() > MOST_BOSSES || i32::from(self.stamina) > SegmentGenes::LAST_STAGE {
            Some(format!(
                "a lesson has at most {MOST_BOSSES} bosses, with a stamina of at most {}",
                SegmentGenes::LAST_STAGE
            ))
        } else if let Some(Debut::Enemy(kind)) = self.debut
            && !matches!(kind, Shelled | Winged | Spiked | Plant | Cannon)
        {
            Some(format!("the enemies that can have a debut are shelled, winged, spiked, plant and cannon, not {kind}"))
        } else if width < LEAST_WIDTH {
            Some(format!("a lesson needs at least {LEAST_WIDTH} columns"))
        } else if !self.trail.is_empty() && counts.iter().any(|need| need.kind == Countable::Coin) {
            Some("a trail of coins cannot keep to a count of coins".to_owned())
        } else {
            None
        }
    }
}

//! A dungeon that was left half done.

use serde::{Deserialize, Serialize};
use upbeat_campaign::Day;
use upbeat_coach::{EasedRooms, StuckRoom};
use upbeat_dungeon::{Bookmark, Request};
use upbeat_levels::Fingerprint;
use upbeat_runs::Kit;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HalfDoneRun {
    /// The dungeon as it was made, before any easing.
    pub level: Fingerprint,
    /// Outside the journey: its name, for the list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The day whose daily dungeon it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub day: Option<Day>,
    /// Outside the journey: what it was asked for as, unless it came from a file or a link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub request: Option<Request>,
    pub bookmark: Bookmark,
    /// What the hero has brought in so far.
    #[serde(default)]
    pub kit: Kit,
    pub ticks: u32,
    /// How many rooms along the route each death was.
    pub deaths: Vec<u16>,
    pub gold_found: u32,
    /// What the run has added to the journey's purse, less what it has spent, where that is not `gold_found`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub net_gold: Option<i64>,
    pub is_aided: bool,
    /// The help that it has had. The bookmark is of the dungeon as it was made, with or without this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub easing: Option<EasedRooms>,
    /// Only beside an easing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stuck: Option<StuckRoom>,
}

impl HalfDoneRun {
    /// What the run has added to the journey's purse. It is negative if more was spent than found.
    pub fn gain(&self) -> i64 {
        self.net_gold.unwrap_or(self.gold_found.into())
    }

    /// Whether it is no more than an earlier save of the same run would be: all but the clock is alike.
    pub fn is_contained_in(&self, other: &Self) -> bool {
        self.level == other.level && self.bookmark == other.bookmark && self.ticks <= other.ticks
    }
}

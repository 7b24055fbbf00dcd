//! A dungeon that was left half done.

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{Bookmark, Request};
use upbeat_levels::{Fingerprint, Kit};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Underway {
    /// The dungeon as it was made, before any easing.
    pub level: Fingerprint,
    /// What makes it again, if nothing but the title's menu leads back to it.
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
    pub is_aided: bool,
}

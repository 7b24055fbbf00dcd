//! What an expedition turned out to be. It is stored with the level, and needs no generator to read.

use serde::{Deserialize, Serialize};

use super::shape::RouteShape;
use crate::Move;

/// An expedition's shape, its idea, and what it is made of.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Itinerary {
    /// Its name, which comes from its idea.
    pub title: String,
    /// The shape of its route.
    pub shape: RouteShape,
    /// The move that it is about, if it is about one.
    pub featured_move: Option<Move>,
    /// What it is about, and what that is crossed with.
    pub idea: (String, String),
    /// Its set pieces, in the order of the route.
    pub pieces: Vec<String>,
    /// How many times it offers a choice of way.
    pub forks: usize,
    /// The kinds of its secrets.
    pub secrets: Vec<String>,
    /// The kind of its ending.
    pub ending: String,
    /// Its rare event, if it has one.
    pub event: Option<RareEvent>,
}

/// Something that happens in few levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum RareEvent {
    /// It grows dark on the way.
    Nightfall,
    /// A herd runs the hero down a stretch of the way.
    Stampede,
    /// A busker waits by the way, with gifts.
    Guest,
    /// Stars fall, and leave coins all along the way.
    Starfall,
}

impl RareEvent {
    pub(super) const ALL: [Self; 4] = [Self::Nightfall, Self::Stampede, Self::Guest, Self::Starfall];

    /// In reports.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

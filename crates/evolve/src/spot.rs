//! Where a player fails and how a fight stands, in terms that suit any mode. A place is a column, or a room.

use std::ops::RangeInclusive;

/// One obstacle. Failures whose spots share a place are tries at the same thing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spot {
    /// The places that it takes up.
    pub places: RangeInclusive<usize>,
    /// The place that a player comes to on getting past it, where places are in a line.
    pub beyond: Option<usize>,
    /// Whether it is the fight with a boss.
    pub has_a_boss: bool,
    /// The names of the devices and bosses that make it hard.
    pub kinds: Vec<&'static str>,
}

/// A fight under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fight {
    /// The hits or the health that the other side has left.
    pub left: i32,
    /// Whether the other side is a boss.
    pub has_a_boss: bool,
}

impl Spot {
    /// Whether the two are the same obstacle.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let overlaps = self.places.start() <= other.places.end() && other.places.start() <= self.places.end();
        overlaps && self.has_a_boss == other.has_a_boss
    }
}

//! A journey in a few words, for the screens that list them.

use super::rows;
use crate::session::clock;
use crate::store::Journey;

/// Of a menu that lists them.
pub const WIDTH: i32 = 300;
/// The row that leads to what has been set aside.
pub const SET_ASIDE: &str = "Bring something back";

pub fn summary(journey: Option<&Journey>) -> String {
    journey.map_or("empty".to_owned(), |journey| {
        format!("World {}  ·  {} ♪  ·  {}", journey.frontier(), journey.all_notes(), clock::rough(journey.ticks))
    })
}

pub fn details(journey: &Journey) -> String {
    let underway = if journey.underway.is_empty() { "" } else { "  ·  Dungeon half done" };
    format!("Medals {}  ·  Coins {}  ·  Seed {}{underway}", journey.medals(), journey.coins, journey.seed)
}

/// What a player should know before a journey leaves its slot.
pub fn at_stake(journey: &Journey) -> String {
    format!(
        "It holds a journey at World {}, with {}. That will be set aside, under \"{}\" in Save slots.",
        journey.frontier(),
        rows::counted(journey.medals(), "medal"),
        SET_ASIDE
    )
}

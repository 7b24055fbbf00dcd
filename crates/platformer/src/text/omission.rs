//! What a legend says of a tile, and none of Upbeat's tiles can be: a door, say, or air that hurts.

use std::fmt;

use crate::{Cell, Foe, Tile};

const HARMS: [&str; 14] = [
    "hazard",
    "hazardous",
    "damaging",
    "damage",
    "deadly",
    "lethal",
    "harmful",
    "kill",
    "death",
    "spike",
    "spikes",
    "lava",
    "fire",
    "acid",
];
const AIDS: [&str; 18] = [
    "climbable",
    "climb",
    "ladder",
    "rope",
    "vine",
    "spring",
    "springboard",
    "trampoline",
    "bouncy",
    "door",
    "openable",
    "key",
    "diggable",
    "teleport",
    "teleporter",
    "warp",
    "portal",
    "destructible",
];
/// A tile that can be climbed is all of these.
const CLIMBING: [&str; 5] = ["climbable", "climb", "ladder", "rope", "vine"];
pub(super) const SPIKES: char = '▲';
/// These tell how a tile looks or what it is worth, which bears on no win.
const LOOKS: [&str; 39] = [
    "top",
    "bottom",
    "left",
    "right",
    "middle",
    "corner",
    "body",
    "head",
    "full",
    "used",
    "hard",
    "tile",
    "wall",
    "floor",
    "ceiling",
    "terrain",
    "stone",
    "rock",
    "dirt",
    "grass",
    "wood",
    "sky",
    "space",
    "open",
    "background",
    "decoration",
    "scenery",
    "walkable",
    "impassable",
    "unbreakable",
    "indestructible",
    "static",
    "collectable",
    "collectible",
    "pickupable",
    "gold",
    "spawn",
    "flag",
    "path",
];

/// What something that is left out could do to a win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OmissionEffect {
    /// It may stop a hero who touches it.
    Harm,
    /// It may get a hero further.
    Aid,
    /// Either, for all that is known.
    Either,
}

/// What one letter or number is, beyond the tile that it is read as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omission {
    key: String,
    words: String,
    symbol: char,
    /// What that could do.
    pub effect: OmissionEffect,
}

/// An omission, and where a level has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omitted {
    /// What was left out.
    pub omission: Omission,
    /// In these cells.
    pub cells: Vec<Cell>,
}

/// The symbol that comes nearest to a word for a harm or an aid.
pub(super) fn stand_in_for(word: &str) -> Option<char> {
    match &*word.trim().to_lowercase() {
        "spike" => Some(SPIKES),
        "climb" => Some('╫'),
        word => (HARMS.contains(&word) || AIDS.contains(&word)).then_some('X'),
    }
}

pub(super) fn is_a_harm(word: &str) -> bool {
    HARMS.contains(&&*word.trim().to_lowercase())
}

impl Omission {
    /// As an item in a list of losses.
    pub fn what_is_lost(&self) -> String {
        format!("that {:?} is {}", self.key, self.words)
    }

    /// What is left out when all these meanings are read as one symbol. `is_a_name` knows the words for our tiles.
    pub(super) fn of(key: &str, meanings: &[&str], symbol: char, is_a_name: fn(&str) -> bool) -> Option<Self> {
        let meanings: Vec<_> = meanings.iter().map(|meaning| meaning.trim().to_lowercase()).collect();
        let tile = Tile::from_symbol(symbol).unwrap_or_default();
        // A cannon or an enemy hurts and moves already, and has many names. A mere hazard stays where it is.
        let is_a_mere_hazard = symbol == 'y' && meanings.iter().all(|it| it != "y" && it != "moving");
        let is_alive = symbol == '*' || tile == Tile::Cannon || Foe::from_symbol(symbol).is_some() && !is_a_mere_hazard;
        let is_solid = tile.is_solid() || symbol == '*';
        let effect_of = |word: &str| match word {
            "solid" if !is_solid && tile != Tile::Ledge => Some(OmissionEffect::Either),
            "passable" if is_solid => Some(OmissionEffect::Either),
            _ if (tile.is_climbable() && CLIMBING.contains(&word)) || (tile == Tile::Spikes && is_a_harm(word)) => None,
            "water" if !tile.is_water() => Some(OmissionEffect::Either),
            _ if AIDS.contains(&word) => Some(OmissionEffect::Aid),
            _ if is_alive => None,
            _ if HARMS.contains(&word) => Some(OmissionEffect::Harm),
            _ if word.chars().count() <= 1 || is_a_name(word) || LOOKS.contains(&word) => None,
            _ => Some(OmissionEffect::Either),
        };
        let (mut left_out, mut effect) = (Vec::new(), None);
        for meaning in &meanings {
            let words = if is_a_name(meaning) { vec![&meaning[..]] } else { meaning.split([' ', '-', '_']).collect() };
            for own in words.into_iter().filter_map(effect_of) {
                effect = Some(if effect.is_none_or(|earlier| earlier == own) { own } else { OmissionEffect::Either });
                left_out.push(format!("{meaning:?}"));
            }
        }
        left_out.dedup();
        Some(Self { key: key.to_owned(), words: left_out.join(" and "), symbol, effect: effect? })
    }
}

impl fmt::Display for Omission {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        let Self { key, words, symbol, .. } = self;
        write!(text, "the legend calls {key:?} {words}, but Upbeat can only read it as {symbol:?}")
    }
}

impl Omitted {
    /// Each omission that some of these cells have.
    pub fn gather<'a>(cells: impl Iterator<Item = (Cell, Option<&'a Omission>)>) -> Vec<Self> {
        let mut by_key = std::collections::BTreeMap::new();
        for (at, omission) in cells.filter_map(|(at, omission)| Some((at, omission?))) {
            let new = || Self { omission: omission.clone(), cells: Vec::new() };
            by_key.entry(&omission.key).or_insert_with(new).cells.push(at);
        }
        by_key.into_values().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Legend;

    #[test]
    fn only_what_could_change_a_verdict_counts_as_left_out() {
        for (meanings, symbol, effect) in [
            ("solid,damaging,hazard", '▲', None),
            ("spikes", '▲', None),
            ("solid,spikes,moving", '▲', Some(OmissionEffect::Either)),
            ("passable,hazard", 'y', Some(OmissionEffect::Harm)),
            ("passable,climbable,ladder", '╫', None),
            ("passable,climbable,rope", '¦', None),
            ("solid,ladder", '╫', Some(OmissionEffect::Either)),
            ("solid,openable,door", 'X', Some(OmissionEffect::Aid)),
            ("lava", 'X', Some(OmissionEffect::Harm)),
            ("ladder", '╫', None),
            ("solid,moving", 'X', Some(OmissionEffect::Either)),
            ("passable,water", '≈', None),
            ("passable,water,damaging", '≈', Some(OmissionEffect::Harm)),
            ("passable,power-up", '?', Some(OmissionEffect::Either)),
            ("solid,platform", '#', None),
            ("solid,coin", 'Q', None),
            ("solidtop,passable,platform", '%', None),
            ("enemy,damaging,hazard,moving", 'g', None),
            ("Cannon top,cannon,solid,hazard", '*', None),
            ("solid,top-left pipe,pipe", 't', None),
            ("solid,question block,empty question block", 'Q', None),
            ("coin,collectable,passable", 'o', None),
        ] {
            let mut legend = Legend::default();
            legend.define("7", &meanings.split(',').collect::<Vec<_>>()).unwrap();
            let read = (legend.symbol_of(7), legend.omission_of_number(7).map(|omission| omission.effect));
            assert_eq!(read, (Some(symbol), effect), "{meanings}");
        }
    }
}

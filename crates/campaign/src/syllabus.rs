//! What each world of the story has, and the level that brings each thing. The later worlds are these again.
//!
//! A journey from a profile before version 6 names its won levels only by its seed, so this and `orders.rs` must go on
//! giving the same levels. `tests/campaign` pins them, and checks that things come one at a time.

use upbeat_dungeon::{self as dungeon, Feature, Species, Tool};
use upbeat_platformer::{Countable, Theme};

use super::{Campaign, Place, Stop};

/// What a platformer level brings. Devices go by their names in files.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    Device(&'static str),
    Enemy(Countable),
    /// The pipes that lead to secrets.
    Warp,
    /// A boss, or a harder fight.
    Boss,
}

/// A topic, with a player's words for it.
pub(super) type News = Option<(Topic, &'static str)>;

pub(super) struct World {
    pub theme: Theme,
    /// For the first level, the second, both roads, the approach and the fortress.
    news: [News; 5],
    /// The devices that suit it. A level has only those that have been met.
    pub devices: &'static [&'static str],
    /// The columns of its usual level.
    pub width: i32,
    pub bosses: &'static [&'static str],
    pub stamina: u8,
    pub dungeon: Dungeon,
}

pub(super) struct Dungeon {
    pub theme: dungeon::Theme,
    pub tool: Tool,
    pub rooms: u8,
    pub new: &'static [Feature],
    pub words: &'static str,
}

const fn device(name: &'static str, words: &'static str) -> News {
    Some((Topic::Device(name), words))
}

const fn enemy(kind: Countable, words: &'static str) -> News {
    Some((Topic::Enemy(kind), words))
}

/// Of any four levels in a row, at most one brings nothing.
pub(super) static WORLDS: [World; Campaign::WORLDS as usize] = [
    World {
        theme: Theme::Meadow,
        news: [
            device("spring", "Springs"),
            enemy(Countable::Shelled, "Shells"),
            device("lift", "Lifts"),
            device("blinker", "Blinking blocks"),
            Some((Topic::Boss, "The Drummer")),
        ],
        devices: &["spring", "lift", "blinker", "switch", "lobber"],
        width: 360,
        bosses: &["drummer"],
        stamina: 0,
        dungeon: Dungeon {
            theme: dungeon::Theme::Grotto,
            tool: Tool::Boomerang,
            rooms: 14,
            new: &[Feature::Slime, Feature::Lamps],
            words: "The boomerang",
        },
    },
    World {
        theme: Theme::Treetops,
        news: [
            device("updraft", "Updrafts"),
            enemy(Countable::Winged, "Wings"),
            device("wheel", "Wheels"),
            None,
            Some((Topic::Boss, "The Piper")),
        ],
        devices: &["updraft", "wheel", "spring", "blinker", "dropper", "chaser"],
        width: 480,
        bosses: &["piper"],
        stamina: 0,
        dungeon: Dungeon {
            theme: dungeon::Theme::Crypt,
            tool: Tool::Bombs,
            rooms: 22,
            new: &[Feature::Monster(Species::Shooter), Feature::Wisp, Feature::Blocks, Feature::Spikes],
            words: "Bombs",
        },
    },
    World {
        theme: Theme::Cave,
        news: [
            device("crumble", "Crumbling slabs"),
            Some((Topic::Warp, "Secret pipes")),
            None,
            device("dropper", "Droppers"),
            device("lava", "Lava"),
        ],
        devices: &["crumble", "dropper", "lava", "blinker", "lift", "leaper", "jet"],
        width: 560,
        bosses: &["drummer"],
        stamina: 1,
        dungeon: Dungeon {
            theme: dungeon::Theme::Foundry,
            tool: Tool::Grapple,
            rooms: 28,
            new: &[Feature::Beetle, Feature::Monster(Species::Flier), Feature::ToolPuzzle, Feature::Rollers],
            words: "The grapple",
        },
    },
    World {
        theme: Theme::Bridges,
        news: [
            device("switch", "Gongs and bridges"),
            None,
            device("leaper", "Leapers"),
            device("lobber", "Lobbers"),
            None,
        ],
        devices: &["switch", "leaper", "lobber", "lift", "wheel", "crumble"],
        width: 580,
        bosses: &["piper"],
        stamina: 1,
        dungeon: Dungeon {
            theme: dungeon::Theme::Grotto,
            tool: Tool::Bombs,
            rooms: 34,
            new: &[Feature::Mortar, Feature::Bridges, Feature::Crystal],
            words: "Sun and moon doors",
        },
    },
    World {
        theme: Theme::Pipeworks,
        news: [
            device("belt", "Belts"),
            enemy(Countable::Plant, "Biting plants"),
            device("jet", "Flame jets"),
            device("crusher", "Crushers"),
            None,
        ],
        devices: &["belt", "jet", "crusher", "lift", "updraft", "spring", "lobber"],
        width: 600,
        bosses: &["drummer"],
        stamina: 2,
        dungeon: Dungeon {
            theme: dungeon::Theme::Foundry,
            tool: Tool::Boomerang,
            rooms: 40,
            new: &[Feature::Monster(Species::Charger), Feature::Mirrors, Feature::Turrets, Feature::Stairs],
            words: "Mirrors",
        },
    },
    World {
        theme: Theme::Fortress,
        news: [
            device("firebar", "Fire bars"),
            enemy(Countable::Spiked, "Spiked backs"),
            device("chaser", "Moths"),
            enemy(Countable::Cannon, "Cannons"),
            Some((Topic::Boss, "The last duet")),
        ],
        devices: &["firebar", "chaser", "lava", "crusher", "crumble", "blinker", "switch", "wheel", "belt"],
        width: 620,
        bosses: &["piper", "drummer"],
        stamina: 2,
        dungeon: Dungeon {
            theme: dungeon::Theme::Crypt,
            tool: Tool::Grapple,
            rooms: 46,
            new: &[Feature::Monster(Species::Guard), Feature::Bells],
            words: "Bells",
        },
    },
];

impl World {
    /// The one that a world of any number is like.
    pub(super) fn of(number: u32) -> &'static Self {
        &WORLDS[(number % Campaign::WORLDS) as usize]
    }
}

impl Stop {
    /// What a platformer level brings.
    pub(super) fn news(self) -> News {
        let column = match self.place {
            Place::First => 0,
            Place::Second => 1,
            Place::LowRoad | Place::HighRoad => 2,
            Place::Approach => 3,
            Place::Fortress => 4,
            Place::Dungeon | Place::Bonus => return None,
        };
        WORLDS.get(self.world as usize)?.news[column]
    }

    /// What every player has met before it, by either road.
    pub(super) fn met(self) -> Vec<Topic> {
        let place = match self.place {
            Place::HighRoad => Place::LowRoad,
            Place::Bonus => Place::Fortress,
            place => place,
        };
        let story =
            (0..Campaign::WORLDS).flat_map(|world| Place::ROUTE.iter().map(move |&place| Self::new(world, place)));
        story
            .take_while(|&stop| stop < Self::new(self.world, place))
            .filter_map(Self::news)
            .map(|news| news.0)
            .collect()
    }
}

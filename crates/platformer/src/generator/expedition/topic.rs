//! What a level can be about: a move, a device, an enemy or some ground. A level is named after two of them.

use upbeat_evolve::Dice;

use crate::{DeviceKind, Foe, Level, Move, Species, Tile};

/// No title has more letters.
pub(super) const LONGEST_TITLE: usize = 22;

/// Each topic's name, which for a move or a device is its own; and the adjectives and the nouns of titles.
const TOPICS: &[(&str, [&str; 3], [&str; 3])] = &[
    ("pound", ["Thumping", "Pounding", "Booming"], ["Drums", "Thunder", "Drumbeats"]),
    ("glide", ["Drifting", "Soaring", "Airborne"], ["Glides", "Feathers", "Wings"]),
    ("kick", ["Kicking", "Wall-to-Wall", "Fiddling"], ["Fiddles", "High Kicks", "Walls"]),
    ("dash", ["Dashing", "Headlong", "Brassy"], ["Horns", "Fanfares", "Brass"]),
    ("ring", ["Ringing", "Chiming", "Pealing"], ["Bells", "Chimes", "Peals"]),
    ("lift", ["Rising", "Hoisted", "Ferried"], ["Lifts", "Hoists", "Ferries"]),
    ("wheel", ["Whirling", "Wheeling", "Roundabout"], ["Wheels", "Carousels", "Rounds"]),
    ("spring", ["Bouncing", "Sprung", "Vaulting"], ["Springs", "Coils", "Bounces"]),
    ("updraft", ["Breezy", "Windblown", "Gusty"], ["Gusts", "Breezes", "Draughts"]),
    ("crumble", ["Crumbling", "Brittle", "Fleeting"], ["Ruins", "Slabs", "Crumbs"]),
    ("blinker", ["Blinking", "Flickering", "Two-Step"], ["Blinkers", "Flickers", "Two-Steps"]),
    ("belt", ["Rolling", "Conveyed", "Backsliding"], ["Belts", "Treadmills", "Rollers"]),
    ("switch", ["Hurried", "Borrowed", "Timed"], ["Gongs", "Drawbridges", "Countdowns"]),
    ("firebar", ["Blazing", "Twirling", "Fiery"], ["Pinwheels", "Torches", "Firebrands"]),
    ("crusher", ["Crushing", "Stamping", "Flattened"], ["Hammers", "Pistons", "Presses"]),
    ("jet", ["Scorched", "Flaming", "Toasted"], ["Flames", "Sparks", "Burners"]),
    ("lava", ["Molten", "Smouldering", "Red-Hot"], ["Lava", "Cauldrons", "Embers"]),
    ("lobber", ["Pelted", "Lobbing", "Juggling"], ["Jugglers", "Volleys", "Lobs"]),
    ("dropper", ["Dangling", "Plunging", "Silken"], ["Danglers", "Threads", "Ambushes"]),
    ("leaper", ["Leaping", "Bubbling", "Surfacing"], ["Leapers", "Bubbles", "Splashes"]),
    ("chaser", ["Flitting", "Moth-Eaten", "Pestered"], ["Moths", "Flutters", "Pests"]),
    ("crab", ["Crabby", "Sidelong", "Clanging"], ["Crabs", "Cymbals", "Claws"]),
    ("usher", ["Guarded", "Marching", "Stern"], ["Ushers", "Sentries", "Helmets"]),
    ("rattler", ["Rattling", "Charmed", "Hissing"], ["Rattlers", "Serpents", "Baskets"]),
    ("limpet", ["Clinging", "Barnacled", "Sticky"], ["Limpets", "Barnacles", "Clingers"]),
    ("snapper", ["Snapping", "Fishy", "Toothy"], ["Snappers", "Fins", "Shoals"]),
    ("shade", ["Shady", "Haunted", "Hushed"], ["Shades", "Shadows", "Wisps"]),
    ("walker", ["Plodding", "Trudging", "Crowded"], ["Crowds", "Marchers", "Plods"]),
    ("shell", ["Bowling", "Skittling", "Ricochet"], ["Shells", "Skittles", "Tambos"]),
    ("burr", ["Prickly", "Thorny", "Bristling"], ["Burrs", "Prickles", "Thistles"]),
    ("hopper", ["Hopping", "Skipping", "Jumpy"], ["Hoppers", "Crickets", "Capers"]),
    ("flier", ["Hovering", "Winged", "Bobbing"], ["Fliers", "Flocks", "Kites"]),
    ("cannon", ["Thundering", "Besieged", "Loaded"], ["Cannons", "Salvos", "Broadsides"]),
    ("plant", ["Biting", "Overgrown", "Potted"], ["Weeds", "Snapdragons", "Blooms"]),
    ("slope", ["Sliding", "Downhill", "Slippery"], ["Slides", "Hills", "Chutes"]),
    ("water", ["Splashing", "Sunken", "Soggy"], ["Pools", "Ripples", "Puddles"]),
    ("climb", ["Climbing", "Tangled", "Knotted"], ["Vines", "Ropes", "Rungs"]),
    ("crate", ["Hefted", "Boxed", "Flung"], ["Crates", "Parcels", "Cargo"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Topic(u8);

/// A set of topics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Topics(u64);

impl Topic {
    fn find(name: &str) -> Option<Self> {
        TOPICS.iter().position(|topic| topic.0 == name).map(|number| Self(number as u8))
    }

    pub fn named(name: &str) -> Self {
        Self::find(name).unwrap_or_else(|| panic!("the table of topics lacks {name}"))
    }

    pub fn of_move(one: Move) -> Self {
        Self::named(one.facts().name)
    }

    /// Notes, pipes, bosses and the like are none.
    pub fn of_kind(kind: DeviceKind) -> Option<Self> {
        Self::find(kind.facts().name)
    }

    pub fn of_foe(foe: Foe) -> Self {
        Self::named(match foe.species {
            _ if foe.hovers() => "flier",
            Species::Spiked => "burr",
            _ if foe.winged => "hopper",
            Species::Shelled => "shell",
            Species::Walker | Species::Wary => "walker",
        })
    }

    fn of_tile(tile: Tile) -> Option<Self> {
        Some(Self::named(match tile {
            Tile::Cannon => "cannon",
            Tile::PlantPipe => "plant",
            Tile::Crate => "crate",
            _ if tile.is_water() => "water",
            _ if tile.is_climbable() => "climb",
            _ if tile.downhill().is_some() => "slope",
            _ => return None,
        }))
    }

    pub fn name(self) -> &'static str {
        TOPICS[usize::from(self.0)].0
    }

    pub fn kind(self) -> Option<DeviceKind> {
        DeviceKind::all().find(|kind| kind.facts().name == self.name())
    }

    /// Its enemies, devices and tiles in a level.
    pub fn count_in(self, level: &Level) -> usize {
        let devices = level.devices().iter().filter_map(|device| Self::of_kind(device.kind()));
        let enemies = level.enemies().iter().map(|enemy| Self::of_foe(enemy.foe));
        let is_of_tiles = Tile::SYMBOLS.iter().any(|entry| Self::of_tile(entry.0) == Some(self));
        let tiles = level.cells().take_while(|_| is_of_tiles).filter_map(|(_, tile)| Self::of_tile(tile));
        devices.chain(enemies).chain(tiles).filter(|&topic| topic == self).count()
    }

    /// Whether it is in so many levels that none is about it.
    pub fn is_commonplace(self) -> bool {
        matches!(self.name(), "walker" | "slope" | "water" | "climb")
    }

    /// The name of a level that crosses this with another.
    pub fn title_with(self, partner: Self, dice: &mut Dice) -> String {
        let [own, other] = [self, partner].map(|topic| TOPICS[usize::from(topic.0)]);
        let mut titles = Vec::new();
        // The partner goes by its plainest name, so that a title can be read.
        for (adjective, noun) in own.1.into_iter().zip(own.2) {
            titles.push(format!("{adjective} {}", other.2[0]));
            titles.push(format!("{noun} {} {}", dice.pick(&["and", "and", "over", "among"]), other.2[0]));
        }
        titles.extend(other.1.map(|adjective| format!("{adjective} {}", own.2[0])));
        titles.retain(|title| title.len() <= LONGEST_TITLE);
        dice.pick(&titles)
    }
}

impl Topics {
    /// Those of a level's devices, enemies and ground. Its hero's moves are not among them.
    pub fn within(level: &Level) -> Self {
        let tiles = Tile::SYMBOLS.iter().map(|entry| entry.0);
        let present = (0..level.width()).flat_map(|x| level.column(x)).fold(0_u64, |all, &tile| all | 1 << tile as u8);
        let ground = tiles.filter(|&tile| present >> tile as u8 & 1 == 1).filter_map(Topic::of_tile);
        let devices = level.devices().iter().filter_map(|device| Topic::of_kind(device.kind()));
        ground.chain(devices).chain(level.enemies().iter().map(|enemy| Topic::of_foe(enemy.foe))).collect()
    }

    pub fn has(self, topic: Topic) -> bool {
        self.0 >> topic.0 & 1 == 1
    }

    #[must_use]
    pub fn with(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Topic> + Clone {
        (0..TOPICS.len() as u8).map(Topic).filter(move |&topic| self.has(topic))
    }

    /// How many of them are not among some others.
    pub fn count_beyond(self, others: Self) -> u32 {
        (self.0 & !others.0).count_ones()
    }
}

impl FromIterator<Topic> for Topics {
    fn from_iter<I: IntoIterator<Item = Topic>>(topics: I) -> Self {
        Self(topics.into_iter().fold(0, |all, topic| all | 1 << topic.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_topics_have_a_title_that_fits() {
        let all = Topics(u64::MAX);
        for (subject, partner) in all.iter().flat_map(|subject| all.iter().map(move |partner| (subject, partner))) {
            let title = subject.title_with(partner, &mut Dice::new(1, "title"));
            assert!(title.contains(' ') && title.len() <= LONGEST_TITLE, "{title}");
        }
    }
}

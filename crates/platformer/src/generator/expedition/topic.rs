//! What a level can be about: a move, a device, an enemy or some ground. A level is named after two of them.

use upbeat_evolve::Dice;

use crate::{DeviceKind, Foe, Level, Move, Species, Tile};

/// No title has more letters.
pub(super) const LONGEST_TITLE: usize = 22;

/// Each topic's name, which for a move or a device is its own; and its adjectives and its noun in titles.
const TOPICS: &[(&str, [&str; 3], &str)] = &[
    ("pound", ["Thumping", "Pounding", "Booming"], "Drums"),
    ("glide", ["Drifting", "Soaring", "Airy"], "Flutes"),
    ("kick", ["Kicking", "Wall-to-Wall", "Fiddling"], "Fiddles"),
    ("dash", ["Dashing", "Headlong", "Brassy"], "Horns"),
    ("ring", ["Ringing", "Chiming", "Pealing"], "Bells"),
    ("lift", ["Rising", "Hoisted", "Ferried"], "Lifts"),
    ("wheel", ["Whirling", "Wheeling", "Roundabout"], "Wheels"),
    ("spring", ["Bouncing", "Sprung", "Vaulting"], "Springs"),
    ("updraft", ["Breezy", "Windblown", "Gusty"], "Gusts"),
    ("crumble", ["Crumbling", "Brittle", "Fleeting"], "Ruins"),
    ("blinker", ["Blinking", "Flickering", "Two-Step"], "Blinkers"),
    ("belt", ["Rolling", "Conveyed", "Backsliding"], "Belts"),
    ("switch", ["Hurried", "Borrowed", "Timed"], "Gongs"),
    ("firebar", ["Blazing", "Twirling", "Fiery"], "Pinwheels"),
    ("crusher", ["Crushing", "Stamping", "Flattened"], "Hammers"),
    ("jet", ["Scorched", "Flaming", "Toasted"], "Flames"),
    ("lava", ["Molten", "Smouldering", "Red-Hot"], "Lava"),
    ("lobber", ["Pelted", "Lobbing", "Juggling"], "Jugglers"),
    ("dropper", ["Dangling", "Plunging", "Silken"], "Danglers"),
    ("leaper", ["Leaping", "Bubbling", "Surfacing"], "Leapers"),
    ("chaser", ["Flitting", "Moth-Eaten", "Pestered"], "Moths"),
    ("crab", ["Crabby", "Sidelong", "Clanging"], "Crabs"),
    ("usher", ["Guarded", "Marching", "Stern"], "Ushers"),
    ("rattler", ["Rattling", "Charmed", "Hissing"], "Rattlers"),
    ("limpet", ["Clinging", "Barnacled", "Sticky"], "Limpets"),
    ("snapper", ["Snapping", "Fishy", "Toothy"], "Snappers"),
    ("shade", ["Shady", "Haunted", "Hushed"], "Shades"),
    ("walker", ["Plodding", "Trudging", "Crowded"], "Crowds"),
    ("shell", ["Bowling", "Skittling", "Ricochet"], "Shells"),
    ("burr", ["Prickly", "Thorny", "Bristling"], "Burrs"),
    ("hopper", ["Hopping", "Skipping", "Jumpy"], "Hoppers"),
    ("flier", ["Hovering", "Winged", "Bobbing"], "Fliers"),
    ("cannon", ["Thundering", "Besieged", "Loaded"], "Cannons"),
    ("plant", ["Biting", "Overgrown", "Potted"], "Weeds"),
    ("slope", ["Sliding", "Downhill", "Slippery"], "Slides"),
    ("water", ["Splashing", "Sunken", "Soggy"], "Pools"),
    ("climb", ["Climbing", "Tangled", "Knotted"], "Vines"),
    ("crate", ["Hefted", "Boxed", "Flung"], "Crates"),
];

/// The ways in which a title can join a subject and its partner.
const PAIRINGS: [&str; 6] =
    ["{0} and {1}", "Of {0} and {1}", "{0} for the {1}", "{0} Among the {1}", "{0} Meet {1}", "{0}, Then {1}"];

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

    /// The name of a level that crosses this with another, in one of some places. In a place, `{}` stands for an adjective.
    /// Each `round` joins the two in the next way.
    pub fn title_with(self, partner: Self, places: &[&str], round: u64, dice: &mut Dice) -> String {
        let [(_, _, own), (_, adjectives, other)] = [self, partner].map(|topic| TOPICS[usize::from(topic.0)]);
        let mut titles = Vec::from(PAIRINGS.map(|pairing| pairing.replace("{0}", own).replace("{1}", other)));
        titles.extend(places.iter().map(|place| format!("{own} {}", place.replace("{}", dice.pick(&adjectives)))));
        let first = (round % titles.len() as u64) as usize;
        titles.rotate_left(first);
        let fitting = titles.into_iter().find(|title| title.len() <= LONGEST_TITLE);
        fitting.unwrap_or_else(|| format!("{} {own}", adjectives[0]))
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
            let title = subject.title_with(partner, &["on {} Hill"], 0, &mut Dice::new(1, "title"));
            assert!(title.contains(' ') && title.len() <= LONGEST_TITLE, "{title}");
        }
    }
}

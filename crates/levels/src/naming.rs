//! What a level is called. People tell each other these names, so the words and their order must not change.

use std::path::Path;

use upbeat_files::file::printable;
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Content, Document};

/// The lengths of the two lists share no factor, so seeds go through every pair of words before one comes again.
const QUALITIES: usize = 101;
const PLACES: usize = 23;

#[rustfmt::skip]
const QUALITY: [&str; QUALITIES] = [
    "Whistling", "Amber", "Drowsy", "Crooked", "Silver", "Humming", "Bashful", "Copper", "Wandering", "Quiet",
    "Jolly", "Velvet", "Echoing", "Hidden", "Nimble", "Saffron", "Rumbling", "Lonely", "Merry", "Cobalt",
    "Tumbling", "Ancient", "Plucky", "Ivory", "Murmuring", "Secret", "Giddy", "Scarlet", "Dancing", "Patient",
    "Brisk", "Hazel", "Chiming", "Distant", "Lucky", "Indigo", "Winding", "Solemn", "Cheeky", "Russet",
    "Drumming", "Forgotten", "Dapper", "Opal", "Sighing", "Noble", "Breezy", "Crimson", "Lilting", "Curious",
    "Snug", "Jade", "Ringing", "Restless", "Proud", "Pewter", "Skipping", "Humble", "Wily", "Violet",
    "Yawning", "Fabled", "Jaunty", "Coral", "Singing", "Stubborn", "Mellow", "Bronze", "Rambling", "Wistful",
    "Bold", "Lilac", "Creaking", "Faithful", "Spry", "Tawny", "Waltzing", "Hushed", "Quirky", "Garnet",
    "Dreaming", "Lively", "Rugged", "Azure", "Rattling", "Kindly", "Peppery", "Ochre", "Swaying", "Eager",
    "Tangled", "Pearly", "Strumming", "Grand", "Dappled", "Maple", "Chuckling", "Wayward", "Hearty", "Cinnamon",
    "Twinkling",
];

#[rustfmt::skip]
fn side_places(theme: platformer::Theme) -> [&'static str; PLACES] {
    match theme {
        platformer::Theme::Meadow => [
            "Meadow", "Pasture", "Downs", "Lea", "Heath", "Fields", "Dale", "Common", "Knoll", "Prairie", "Green",
            "Vale", "Paddock", "Acres", "Moor", "Hillock", "Orchard", "Lane", "Slopes", "Glen", "Furlong", "Uplands",
            "Trail",
        ],
        platformer::Theme::Treetops => [
            "Canopy", "Boughs", "Grove", "Roost", "Branches", "Thicket", "Perch", "Treetops", "Copse", "Bower", "Pines",
            "Nest", "Cedars", "Arbour", "Willows", "Eyrie", "Timbers", "Oaks", "Rookery", "Glade", "Birches",
            "Spinney", "Elms",
        ],
        platformer::Theme::Cave => [
            "Hollow", "Cavern", "Burrow", "Depths", "Tunnel", "Delve", "Seam", "Warren", "Chasm", "Lode", "Den",
            "Fissure", "Quarry", "Cave", "Shaft", "Geode", "Cleft", "Diggings", "Pothole", "Rift", "Crevice", "Deeps",
            "Nook",
        ],
        platformer::Theme::Pipeworks => [
            "Pipes", "Conduit", "Valves", "Sluice", "Ducts", "Cistern", "Mains", "Spout", "Culvert", "Pumps", "Siphon",
            "Drains", "Boiler", "Flues", "Outfall", "Taps", "Funnel", "Gutters", "Manifold", "Tanks", "Nozzle",
            "Pipeline", "Vents",
        ],
        platformer::Theme::Bridges => [
            "Span", "Crossing", "Viaduct", "Piers", "Causeway", "Arches", "Strait", "Trestle", "Gorge", "Jetty",
            "Narrows", "Bridge", "Ford", "Gangway", "Estuary", "Planks", "Wharf", "Ravine", "Pontoon", "Quay", "Cliffs",
            "Inlet", "Catwalk",
        ],
        platformer::Theme::Fortress => [
            "Keep", "Bastion", "Ramparts", "Citadel", "Tower", "Gate", "Turrets", "Fort", "Barbican", "Walls", "Bailey",
            "Redoubt", "Spire", "Garrison", "Parapet", "Hold", "Bulwark", "Belfry", "Moat", "Outpost", "Armoury",
            "Stockade", "Barracks",
        ],
    }
}

#[rustfmt::skip]
fn dungeon_places(theme: dungeon::Theme) -> [&'static str; PLACES] {
    match theme {
        dungeon::Theme::Crypt => [
            "Crypt", "Vault", "Halls", "Tomb", "Cloister", "Barrow", "Chapel", "Cellars", "Abbey", "Sanctum", "Aisles",
            "Ossuary", "Chambers", "Priory", "Archive", "Nave", "Gallery", "Cairn", "Chantry", "Maze", "Minster",
            "Alcoves", "Vestry",
        ],
        dungeon::Theme::Grotto => [
            "Grotto", "Pools", "Springs", "Lagoon", "Well", "Basin", "Cove", "Shallows", "Falls", "Mere", "Fen",
            "Cascade", "Tarn", "Eddies", "Marsh", "Rapids", "Lair", "Brook", "Reef", "Mire", "Fountain", "Shoals",
            "Creek",
        ],
        dungeon::Theme::Foundry => [
            "Foundry", "Forge", "Furnace", "Anvil", "Smithy", "Kilns", "Crucible", "Works", "Bellows", "Mill", "Embers",
            "Smelter", "Hearth", "Gears", "Cinders", "Mint", "Ovens", "Engine", "Ingots", "Workshop", "Chimney",
            "Rivets", "Brazier",
        ],
    }
}

fn coined(seed: u64, places: [&str; PLACES]) -> String {
    format!("{} {}", QUALITY[(seed % QUALITIES as u64) as usize], places[(seed % PLACES as u64) as usize])
}

impl Document {
    /// With its file's name for a title, unless it has a name of its own.
    pub fn or_named_after(mut self, path: &Path) -> Self {
        if self.name().is_none() {
            self.title = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        }
        self
    }

    /// What to call the level: its title, made printable. An expedition is named after its idea. Any other generated
    /// level with no title is named after its theme and
    /// its seed, in at most 22 characters, and keeps that name when it is eased.
    pub fn name(&self) -> Option<String> {
        let title = self.title.as_deref().map(str::trim).filter(|title| !title.is_empty());
        title.or(self.itinerary().map(|itinerary| &*itinerary.title)).map(printable).or_else(|| match &self.content {
            Content::Platformer { level, origin, .. } => {
                Some(coined(origin.as_ref()?.request.seed, side_places(level.theme)))
            }
            Content::Dungeon { level, origin, .. } => {
                Some(coined(origin.as_ref()?.request.seed, dungeon_places(level.theme())))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use upbeat_evolve::{Difficulty, Progress};

    use super::*;
    use crate::{Mode, Order};

    #[test]
    fn names_are_short_and_no_two_themes_or_nearby_seeds_share_one() {
        let themes = platformer::Theme::ALL.map(side_places).into_iter().chain(dungeon::Theme::ALL.map(dungeon_places));
        let seeds = 768_000..768_000 + (QUALITIES * PLACES) as u64;
        let names: Vec<_> = themes.flat_map(|places| seeds.clone().map(move |seed| coined(seed, places))).collect();
        assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), names.len());
        assert_eq!(names.iter().find(|name| name.len() > 22), None);
    }

    #[test]
    fn a_name_stays_the_same() {
        assert_eq!(coined(0, side_places(platformer::Theme::Cave)), "Whistling Hollow");
        assert_eq!(coined(102, dungeon_places(dungeon::Theme::Foundry)), "Amber Embers");
    }

    #[test]
    fn a_title_comes_first_unless_it_is_blank() {
        let drawn = Document::from(platformer::Level::empty(2, 2));
        let titled = |title: &str, document: &Document| Document { title: Some(title.to_owned()), ..document.clone() };
        assert_eq!((drawn.name(), titled(" ", &drawn).name()), (None, None));
        for mode in Mode::ALL {
            let made = Order::new(mode, 1, Difficulty::MIN).make(&Progress::default()).unwrap().document;
            assert!(made.name().unwrap().starts_with("Amber "));
            assert_eq!(titled("", &made).name(), made.name());
            assert_eq!(titled("a\nb", &made).name().unwrap(), "a\\nb");
        }
    }
}

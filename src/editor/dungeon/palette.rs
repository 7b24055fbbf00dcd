//! Everything that can be put in a dungeon. Each device brings its own name, group and words.

use bevy_egui::egui::{ComboBox, Ui};
use upbeat_dungeon::{Cell, Device, DoorLock, Edit, Item, Kind, Loot, Species, Theme, Tile};

use super::DungeonEditor;
use crate::editor::palette::{self, Entry};
use crate::editor::pictures::Pictures;
use crate::editor::workspace::Workspace;

const FLOORS: &str = "Floors and walls";
const PRIZES: &str = "Keys and prizes";
const MONSTERS: &str = "Monsters";
const PUZZLES: &str = "Puzzles";
const TRAPS: &str = "Traps";

const TILES: [(Tile, &str, &str, &str); 13] = [
    (Tile::Floor, FLOORS, "floor", ""),
    (Tile::Wall, FLOORS, "wall", ""),
    (Tile::Pit, FLOORS, "pit", "It stops walkers, but not fliers or bolts"),
    (Tile::Pillar, FLOORS, "pillar", "It stops walkers and bolts"),
    (Tile::Spikes(0), TRAPS, "spikes", ""),
    (Tile::Spikes(1), TRAPS, "spikes, a quarter late", ""),
    (Tile::Spikes(2), TRAPS, "spikes, a half late", ""),
    (Tile::Spikes(3), TRAPS, "spikes, three quarters late", ""),
    (Tile::Rink, PUZZLES, "rink", "Floor that blocks can be pushed over"),
    (Tile::Plate, PUZZLES, "plate", "It wants a block on it"),
    (Tile::Toggle, PUZZLES, "toggle", "A step on it swaps the bridges"),
    (Tile::SunBridge, PUZZLES, "sun bridge", "It is out at first"),
    (Tile::MoonBridge, PUZZLES, "moon bridge", "It is in at first"),
];

const fn monster(species: Species) -> Kind {
    Kind::Monster { species, elite: false }
}

const THINGS: [(Kind, &str, &str); 15] = [
    (Kind::Key, PRIZES, "It opens any one locked door"),
    (Kind::Exit, PRIZES, "Reaching it wins"),
    (Kind::Switch { gate: 0 }, PRIZES, "It opens each door that has its number"),
    (Kind::Loot(Loot::Potion), PRIZES, "A potion, a heart, a card or gold"),
    (Kind::Chest(Loot::Gold(10)), PRIZES, ""),
    (Kind::Ware { loot: Loot::Potion, price: 8 }, PRIZES, "Something for sale"),
    (monster(Species::Chaser), MONSTERS, "It closes in and lunges"),
    (monster(Species::Shooter), MONSTERS, "It keeps away and shoots"),
    (monster(Species::Charger), MONSTERS, "It charges in a line"),
    (monster(Species::Flier), MONSTERS, "It circles and swoops"),
    (monster(Species::Guard), MONSTERS, "It blocks blows from the front"),
    (Kind::Boss { might: 4 }, "Bosses", "A boss that needs no tool"),
    (Kind::Block, PUZZLES, "It is pushed over the rink, onto a plate"),
    (Kind::Chime { order: 0 }, PUZZLES, "Chimes are struck in the order that they were put down in"),
    (Kind::Pot { gold: 1 }, "Furniture", "It breaks at a blow"),
];

pub fn name_of(item: Item) -> String {
    let name = match item {
        Item::Device(device) => return device.facts().name.replace(['_', '-'], " "),
        Item::Thing(Kind::Monster { species, .. }) => return format!("{species:?}").to_lowercase(),
        Item::Thing(Kind::Boss { .. }) => "maestro",
        Item::Thing(Kind::Pot { .. }) => "pot",
        Item::Thing(Kind::Block) => "block",
        Item::Thing(Kind::Chime { .. }) => "chime",
        Item::Thing(Kind::Key) => "key",
        Item::Thing(Kind::Switch { .. }) => "switch",
        Item::Thing(Kind::Loot(_)) => "loot",
        Item::Thing(Kind::Chest(_)) => "chest",
        Item::Thing(Kind::Ware { .. }) => "ware",
        Item::Thing(Kind::Exit) => "exit",
    };
    name.to_owned()
}

pub fn entries() -> Vec<Entry<Paint>> {
    let tiles = TILES.map(|(tile, group, name, help)| Entry::new(group, name, help, Paint::Tile(tile)));
    let item = |item: Item, group, help| Entry::new(group, name_of(item), help, Paint::Item(item));
    let things = THINGS.map(|(kind, group, help)| item(Item::Thing(kind), group, help));
    let devices = Device::examples(Cell::default()).filter_map(|device| {
        let plainest = device.variants().first().map_or(device, |variant| variant.1);
        Some(item(Item::Device(plainest), device.group()?, device.facts().prompt))
    });
    let locks = DoorLock::all().map(|lock| {
        Entry::new(
            "Locks",
            format!("door: {}", lock.name()),
            "Click a door, on the map or the graph",
            Paint::Lock(lock),
        )
    });
    let mut entries: Vec<_> = tiles.into_iter().chain(things).chain(devices).chain(locks).collect();
    entries.sort_by_key(|entry| {
        [FLOORS, PRIZES, MONSTERS, "Locks"].iter().position(|&first| first == entry.group).unwrap_or(usize::MAX)
    });
    entries
}

impl DungeonEditor {
    pub(super) fn palette(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let theme = self.dungeon().theme();
        let draw = |onto: &_, rect, paint| pictures.dungeon_swatch(onto, rect, paint, theme);
        if let Some(paint) = palette::show(ui, workspace, &entries(), Some(self.hand.paint), draw) {
            self.hand.take(paint, workspace);
        }
        ui.separator();
        ComboBox::from_label("Theme").selected_text(theme.name()).show_ui(ui, |ui| {
            for other in Theme::ALL {
                if ui.selectable_label(other == theme, other.name()).clicked() {
                    self.edit("Theme", Edit::Theme(other), workspace);
                }
            }
        });
    }
}

/// What the palette offers.
#[derive(Clone, Copy, PartialEq)]
pub enum Paint {
    Tile(Tile),
    Item(Item),
    Lock(DoorLock),
}

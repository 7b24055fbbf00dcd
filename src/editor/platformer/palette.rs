//! Everything that can be painted in a platformer level. Each device brings its own name, group and words.

use bevy_egui::egui::{ComboBox, Slider, Ui};
use upbeat_editor::{Brush, Clip};
use upbeat_evolve::Tempo;
use upbeat_platformer::{DeviceKind, Foe, Light, Move, Species, Theme, Tile, Weather};

use super::PlatformerEditor;
use super::tools::Paint;
use crate::editor::palette::{self, Entry};
use crate::editor::pictures::Pictures;
use crate::editor::workspace::Workspace;
use crate::seeds::fresh_seed;
use crate::states::TICKS_A_SECOND;

const TERRAIN: &str = "Terrain";
const HOLDS: &str = "Water and climbing";
const BLOCKS: &str = "Blocks and coins";
const ENEMIES: &str = "Enemies";
const MARKERS: &str = "Start and goal";

const TILES: [(Tile, &str, &str, &str); 37] = [
    (Tile::Ground, TERRAIN, "ground", ""),
    (Tile::Hard, TERRAIN, "hard block", ""),
    (Tile::Ledge, TERRAIN, "ledge", "It can be jumped through from below"),
    (Tile::Stem, TERRAIN, "stem", "Scenery, for under a ledge"),
    (Tile::Pipe, TERRAIN, "pipe", "Paint it two wide"),
    (Tile::CannonPost, TERRAIN, "post", "For under a cannon"),
    (Tile::SlopeUp, TERRAIN, "slope up", "Put ground under it"),
    (Tile::SlopeDown, TERRAIN, "slope down", "Put ground under it"),
    (Tile::Spikes, TERRAIN, "spikes", "Solid, and deadly from every side"),
    (Tile::FalseWall, TERRAIN, "false wall", "It looks like ground, and hides any closed room behind it"),
    (Tile::Water, HOLDS, "water", "The hero swims in it, and needs no air"),
    (Tile::SunkenCoin, HOLDS, "coin in water", ""),
    (Tile::CurrentLeft, HOLDS, "current to the left", ""),
    (Tile::CurrentRight, HOLDS, "current to the right", ""),
    (Tile::CurrentUp, HOLDS, "current upwards", ""),
    (Tile::CurrentDown, HOLDS, "current downwards", ""),
    (Tile::Ladder, HOLDS, "ladder", "Its top can be stood on"),
    (Tile::Vine, HOLDS, "vine", "It is climbed in any direction"),
    (Tile::Rope, HOLDS, "rope", "Upright or level. It catches a hero who jumps at it"),
    (Tile::Coin, BLOCKS, "coin", ""),
    (Tile::Cracked, BLOCKS, "cracked block", "A move or a thrown thing breaks it, with all that it touches"),
    (Tile::Crate, BLOCKS, "crate", "It can be carried and thrown, and comes back"),
    (Tile::Brick, BLOCKS, "brick", "A grown hero breaks it"),
    (Tile::BrickCoin, BLOCKS, "brick with a coin", ""),
    (Tile::BrickPower, BLOCKS, "brick with a power-up", ""),
    (Tile::BrickShower, BLOCKS, "brick with a shower of coins", ""),
    (Tile::PrizeCoin, BLOCKS, "prize block with a coin", ""),
    (Tile::PrizePower, BLOCKS, "prize block with a power-up", ""),
    (Tile::HiddenCoin, BLOCKS, "hidden block with a coin", ""),
    (Tile::HiddenShower, BLOCKS, "hidden block with a shower of coins", ""),
    (Tile::Spent, BLOCKS, "spent block", ""),
    (Tile::Key, MARKERS, "key", "Taking it opens every lock, and brings every latent ledge"),
    (Tile::Lock, MARKERS, "lock", "Solid until the key is taken"),
    (Tile::Latent, MARKERS, "latent ledge", "An outline until the key is taken"),
    (Tile::Exit, MARKERS, "second exit", "Standing in it wins too"),
    (Tile::PlantPipe, ENEMIES, "pipe with a plant", "Paint it two wide"),
    (Tile::Cannon, ENEMIES, "cannon", "It fires at the hero"),
];

fn foe(foe: Foe) -> Entry<Paint> {
    let (name, help) = match foe.species {
        Species::Walker => ("Plod", "It walks, off ledges too"),
        Species::Shelled => ("Tambo", "It leaves a shell to kick"),
        Species::Wary => ("wary Tambo", "It turns at ledges, and leaves a shell"),
        Species::Spiked => ("Burr", "It cannot be stomped"),
    };
    Entry::new(
        ENEMIES,
        format!("{}{name}", if foe.winged { "winged " } else { "" }),
        help,
        Paint::Brush(Brush::Foe(foe)),
    )
}

fn entries() -> Vec<Entry<Paint>> {
    let mut entries = Vec::from(
        TILES.map(|(tile, group, name, help)| Entry::new(group, name, help, Paint::Brush(Brush::Tile(tile)))),
    );
    entries.extend(Foe::SYMBOLS.map(|symbol| foe(symbol.0)));
    entries.extend(
        DeviceKind::all()
            .map(|kind| Entry::new(kind.group(), kind.facts().name, kind.facts().prompt, Paint::device(kind))),
    );
    entries.extend([
        Entry::new("Finds", "side room", "A pipe, and a room above it with a note", Paint::SideRoom),
        Entry::new(MARKERS, "start", "Where the hero begins", Paint::Brush(Brush::Start)),
        Entry::new(
            MARKERS,
            "checkpoint",
            "The nearest moves here. Click it again to remove it",
            Paint::Brush(Brush::Checkpoint),
        ),
        Entry::new(MARKERS, "another checkpoint", "It adds one, and leaves the others", Paint::Checkpoint),
        Entry::new(MARKERS, "goal", "Reaching its column wins, unless it must be touched", Paint::Brush(Brush::Goal)),
    ]);
    entries
}

impl PlatformerEditor {
    pub(super) fn palette(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let (theme, tempo) = (self.level().theme, self.level().tempo);
        let held = self.hand.carried.is_none().then_some(self.hand.paint);
        match palette::show(ui, workspace, &entries(), held, |onto, rect, paint| {
            pictures.swatch(onto, rect, paint, theme)
        }) {
            Some(Paint::SideRoom) => self.hand.carried = Some(Clip::side_room(fresh_seed())),
            Some(paint) => self.hand.take(paint, workspace),
            None => {}
        }
        ui.separator();
        ComboBox::from_label("Theme").selected_text(theme.name()).show_ui(ui, |ui| {
            for other in Theme::ALL {
                if ui.selectable_label(other == theme, other.name()).clicked() {
                    self.history.edit("Theme", |draft| draft.set_theme(other));
                }
            }
        });
        self.climate(ui);
        let ([quickest, slowest], mut ticks) =
            ([0, u32::MAX].map(|ticks| Tempo::nearest(ticks).ticks(1)), tempo.ticks(1));
        ui.label(format!("Tempo: {:.0} beats a minute", 60.0 * TICKS_A_SECOND / f64::from(ticks)));
        if ui.add(Slider::new(&mut ticks, slowest..=quickest).show_value(false)).changed() {
            self.history.stroke().set_tempo(Tempo::nearest(ticks as u32));
            self.hand.is_adjusting = true;
        }
        self.rules(ui, workspace);
    }

    fn climate(&mut self, ui: &mut Ui) {
        let before @ (mut light, mut weather) = (self.level().scenery.light, self.level().scenery.weather);
        ComboBox::from_label("Light").selected_text(format!("{light:?}")).show_ui(ui, |ui| {
            Light::ALL.into_iter().for_each(|other| _ = ui.selectable_value(&mut light, other, format!("{other:?}")));
        });
        ComboBox::from_label("Weather").selected_text(format!("{weather:?}")).show_ui(ui, |ui| {
            Weather::ALL
                .into_iter()
                .for_each(|other| _ = ui.selectable_value(&mut weather, other, format!("{other:?}")));
        });
        if (light, weather) != before {
            self.history.edit("Light and weather", |draft| draft.set_climate(light, weather));
        }
    }

    fn rules(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let mut rules = self.level().rules;
        ui.label("The hero's moves");
        ui.horizontal_wrapped(|ui| {
            for &one in Move::ALL {
                let (facts, mut has) = (one.facts(), rules.moves.has(one));
                workspace.mark(
                    facts.name,
                    &ui.checkbox(&mut has, facts.name).on_hover_text(format!("The {}'s move", facts.instrument)),
                );
                rules.moves = if has { rules.moves.with(one) } else { rules.moves.without(one) };
            }
        });
        for (label, help, is_on) in [
            (
                "Touch the goal",
                "The goal and the checkpoints must be touched, so the route may run any way",
                &mut rules.touch_goal,
            ),
            (
                "Shared world",
                "Devices carry, throw and crush enemies too, and a shell can be carried",
                &mut rules.shared_world,
            ),
        ] {
            workspace.mark(label, &ui.checkbox(is_on, label).on_hover_text(help));
        }
        if rules != self.level().rules {
            self.history.edit("Rules", |draft| draft.set_rules(rules));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tile_and_every_device_is_in_the_palette() {
        let tiles = Tile::SYMBOLS.into_iter().filter(|it| it.0 != Tile::Air).map(|it| Paint::Brush(Brush::Tile(it.0)));
        for paint in tiles.chain(DeviceKind::all().map(Paint::device)) {
            assert_eq!(entries().iter().filter(|entry| entry.paint == paint).count(), 1);
        }
    }
}

//! The tools, and everything that can be painted.

use bevy_egui::egui::{ComboBox, Sense, Ui, Vec2};
use upbeat_editor::Brush;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Foe, Species, Theme, Tile};

use super::Editor;
use super::pictures::Pictures;
use super::style::{heading, shade};
use super::tools::Tool;

fn tooltip(brush: Brush) -> String {
    let words = match brush {
        Brush::Start => "Start: where the hero begins",
        Brush::Checkpoint => "Checkpoint: click it again to remove it",
        Brush::Goal => "Goal: reaching its column wins",
        Brush::Foe(Foe { species, winged: true }) => {
            return format!("Winged {}", tooltip(Brush::Foe(Foe::plain(species))));
        }
        Brush::Foe(foe) => match foe.species {
            Species::Walker => "Plod: walks, off ledges too",
            Species::Shelled => "Tambo: leaves a shell to kick",
            Species::Wary => "Wary Tambo: turns at ledges, and leaves a shell",
            Species::Spiked => "Burr: cannot be stomped",
        },
        Brush::Tile(tile) => match tile {
            Tile::Air => "Air",
            Tile::Stem => "Scenery, for under a ledge",
            Tile::Coin => "Coin",
            Tile::Ledge => "Ledge: can be jumped through from below",
            Tile::HiddenCoin => "Hidden block with a coin",
            Tile::HiddenShower => "Hidden block with a shower of coins",
            Tile::Ground => "Ground",
            Tile::Hard => "Hard block",
            Tile::Spent => "Spent block",
            Tile::Pipe => "Pipe: paint it two wide",
            Tile::PlantPipe => "Pipe with a plant: paint it two wide",
            Tile::Cannon => "Cannon: fires at the hero",
            Tile::CannonPost => "Post for a cannon",
            Tile::Brick => "Brick: a grown hero breaks it",
            Tile::BrickCoin => "Brick with a coin",
            Tile::BrickPower => "Brick with a power-up",
            Tile::BrickShower => "Brick with a shower of coins",
            Tile::PrizeCoin => "Prize block with a coin",
            Tile::PrizePower => "Prize block with a power-up",
        },
    };
    words.to_owned()
}

impl Editor {
    pub(super) fn palette(&mut self, ui: &mut Ui, pictures: &mut Pictures) {
        heading(ui, "Tools");
        ui.horizontal_wrapped(|ui| {
            for tool in [Tool::Brush, Tool::Rectangle, Tool::Fill, Tool::Eraser, Tool::Picker, Tool::Select] {
                self.button(ui, &format!("{tool:?}"), self.hand.tool == tool);
            }
        });
        heading(ui, "Palette");
        let theme = self.level().theme;
        let tiles =
            Tile::SYMBOLS.map(|tile| Brush::Tile(tile.0)).into_iter().filter(|&brush| brush != Brush::Tile(Tile::Air));
        let brushes = tiles.chain(Foe::SYMBOLS.map(|foe| Brush::Foe(foe.0))).chain([
            Brush::Start,
            Brush::Checkpoint,
            Brush::Goal,
        ]);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(2.0);
            for brush in brushes {
                let (rect, response) = ui.allocate_exact_size(Vec2::splat(40.0), Sense::click());
                let fill = if self.hand.brush == brush {
                    MINT
                } else if response.hovered() {
                    SLATE
                } else {
                    DUSK
                };
                ui.painter().rect_filled(rect, 2.0, shade(fill));
                pictures.swatch(ui.painter(), rect.shrink(4.0), brush, theme);
                if response.on_hover_text(tooltip(brush)).clicked() {
                    self.hand.take(brush);
                }
            }
        });
        ui.add_space(4.0);
        ComboBox::from_label("Theme").selected_text(theme.name()).show_ui(ui, |ui| {
            for other in Theme::ALL {
                if ui.selectable_label(other == theme, other.name()).clicked() {
                    self.history.edit("Theme", |draft| draft.set_theme(other));
                }
            }
        });
    }
}

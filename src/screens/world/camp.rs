//! The map's menu.

use bevy::prelude::*;
use upbeat_levels::Mode;
use upbeat_pixels::palette::{CLOUD, WHITE};

use super::arrival;
use super::walk::Walk;
use crate::screens::{rows, show};
use crate::session::clock;
use crate::states::Screen;
use crate::store::{Profile, SyncedFile};
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    show(app, Screen::Camp, menu);
}

fn menu(
    mut ui: Ui,
    walk: Option<ResMut<Walk>>,
    (mut profile, file): (ResMut<Profile>, Res<SyncedFile<Profile>>),
    mut screen: ResMut<NextState<Screen>>,
) {
    let (Some(mut walk), Some(journey)) = (walk, &profile.journey) else { return screen.set(Screen::Title) };
    let top = ui.centred(160);
    ui.dim(0.94);
    ui.heading("Your journey", top, WHITE);
    let (notes, medals, time) = (journey.all_notes(), journey.medals(), clock::rough(journey.ticks));
    ui.line(&format!("Notes {notes}  ·  Medals {medals}  ·  Coins {}  ·  Time {time}", journey.coins), top + 23, CLOUD);
    ui.begin(top + 38, rows::WIDTH);
    let goes_on = ui.button("Back to the map");
    for (label, next) in [("Collection", Screen::Collection), ("Shop", Screen::Shop)] {
        if ui.button(label) {
            screen.set(next);
        }
    }
    let mut has_travelled = false;
    if journey.furthest_world() > 0 {
        let row = ui.choice("Travel to", &format!("World {}", u64::from(walk.world) + 1));
        let world = walk.world.saturating_add_signed(row.step).min(journey.furthest_world());
        if world != walk.world {
            *walk = arrival(world, journey);
        }
        has_travelled = row.pressed;
    }
    rows::difficulty(&mut ui, &mut profile, &Mode::ALL);
    if ui.button("Quit to title") {
        screen.set(Screen::Title);
    }
    ui.hint(if file.is_saving() { "Your journey is saved as you play" } else { rows::NOT_SAVING });
    if ui.end() || goes_on || has_travelled {
        screen.set(Screen::Journey);
    }
}

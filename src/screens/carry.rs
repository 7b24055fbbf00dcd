//! A save slot, to or from a file.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_levels::file::{printable, to_ron};
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::show;
use super::slots::{WIDTH, summary};
use crate::background::Job;
use crate::page::Page;
use crate::states::Screen;
use crate::store::{Profile, SLOTS, SlotFile, Store};
use crate::theme::{Focus, Notices, Ui};

/// The newest files in the folder are listed, under so many lines that say where it is.
const MOST_FILES: usize = 5;
const MOST_LINES: usize = 4;

/// The files in the store's folder, as they were when the screen opened.
#[derive(Resource)]
struct Listed(Job<Vec<PathBuf>>);

/// A journey that has been read, and waits for its slot.
#[derive(Resource)]
struct Arrival {
    file: SlotFile,
    /// The slot that the player has chosen, though it is in use.
    doubted: Option<u8>,
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Carry), |store: Res<Store>, mut commands: Commands| {
        let store = store.clone();
        commands.insert_resource(Listed(Job::start(move |_| Ok(store.slot_files()))));
    });
    let has_arrived = || resource_exists::<Arrival>;
    show(app, Screen::Carry, (menu.run_if(not(has_arrived())), place.run_if(has_arrived())).chain_ignore_deferred());
}

/// Reads a slot file, and asks which slot it is to go in.
pub fn offer_journey(world: &mut World, path: &Path) {
    match world.resource::<Store>().load_named(path) {
        Ok(file) => {
            world.insert_resource(Arrival { file, doubted: None });
            world.resource_mut::<Focus>().row = 0;
            world.resource_mut::<NextState<Screen>>().set(Screen::Carry);
        }
        Err(error) => world.resource_mut::<Notices>().warn(error),
    }
}

fn menu(
    mut ui: Ui,
    (profile, store, page): (Res<Profile>, Res<Store>, Option<Res<Page>>),
    (mut listed, mut notices): (ResMut<Listed>, ResMut<Notices>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(if page.is_some() { 140 } else { 210 });
    ui.dim(0.96);
    ui.painter.heading("Carry a journey", top, WHITE);
    let other_way = match page {
        Some(_) => "open it from here".to_owned(),
        None => format!("put it in {}", printable(&store.journeys_folder().to_string_lossy())),
    };
    let help = format!("To bring in a journey's file, {other_way}");
    let mut y = top + 24;
    for line in font::wrap(&help, 370).iter().take(MOST_LINES) {
        ui.line(line, y, MIST);
        y += 11;
    }
    ui.begin(y + 4, WIDTH);
    for slot in SLOTS.into_iter().filter(|&slot| profile.journey_in(slot).is_some()) {
        let row = ui.row(&format!("Save slot {slot} as a file"), &summary(profile.journey_in(slot)), false);
        if let Some(file) = row.pressed.then(|| profile.slot_file(slot)).flatten() {
            let (store, page) = (store.clone(), page.as_deref().cloned());
            notices.await_word(Job::start(move |_| save(&file, &store, page)));
        }
    }
    if let Some(page) = page.filter(|_| ui.button("Open a file")) {
        page.pick_file();
    }
    for path in listed.0.peek().into_iter().flatten().flatten().take(MOST_FILES) {
        if ui.button(&format!("Bring in {}", printable(&path.file_stem().unwrap_or_default().to_string_lossy()))) {
            let path = path.clone();
            commands.queue(move |world: &mut World| offer_journey(world, &path));
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Slots);
    }
}

fn save(file: &SlotFile, store: &Store, page: Option<Page>) -> Result<String, String> {
    match page {
        Some(page) => Ok(page.download(&file.name(), &to_ron(file))),
        None => Ok(format!("Saved as {}", store.save_slot_file(file).map_err(|error| error.to_string())?.display())),
    }
}

fn place(
    mut ui: Ui,
    (mut arrival, mut profile): (ResMut<Arrival>, ResMut<Profile>),
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, doubted) = (ui.centred(130), arrival.doubted);
    ui.dim(0.96);
    ui.painter.heading("Bring in a journey", top, WHITE);
    ui.line(&format!("In the file: {}", summary(Some(&arrival.file.journey))), top + 24, MINT);
    ui.begin(top + 50, WIDTH);
    let mut chosen = None;
    if let Some(slot) = doubted {
        ui.line(&format!("Slot {slot} will be gone for good: {}", summary(profile.journey_in(slot))), top + 36, BLUSH);
        let keeps = ui.button("Keep it");
        chosen = ui.button("Replace it").then_some(slot);
        if ui.end() || keeps {
            arrival.doubted = None;
        }
    } else {
        for slot in SLOTS {
            let there = profile.journey_in(slot);
            match ui.row(&format!("Put it in slot {slot}"), &summary(there), false).pressed {
                true if there.is_some() => arrival.doubted = Some(slot),
                true => chosen = Some(slot),
                false => {}
            }
        }
        if ui.button("Cancel") | ui.end() {
            commands.remove_resource::<Arrival>();
            screen.set(Screen::Slots);
        }
    }
    if arrival.doubted != doubted {
        ui.focus.row = 0;
    }
    if let Some(slot) = chosen {
        profile.fill_slot(slot, arrival.file.clone());
        notices.replace(format!("The journey is in slot {slot}."));
        commands.remove_resource::<Arrival>();
        screen.set(Screen::Slots);
    }
}

//! A save slot or a backup, to or from a file.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_levels::file::{printable, to_ron};
use upbeat_pixels::palette::*;

use super::placing::Arrival;
use super::rows::Pages;
use super::slots::{WIDTH, summary};
use super::{backup, show};
use crate::background::Job;
use crate::page::Page;
use crate::states::Screen;
use crate::store::{Backup, Profile, Receipt, SLOTS, SlotFile, Store};
use crate::theme::{Notices, Ui};

/// The files in the folder are listed so many at a time, under so many lines that say where it is.
const FILES_A_PAGE: usize = 3;
const MOST_LINES: usize = 4;

/// The files in the store's folder, as they were when the screen opened.
#[derive(Resource)]
struct Listed(Job<Vec<PathBuf>>, Pages);

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Carry), |store: Res<Store>, mut commands: Commands| {
        let store = store.clone();
        commands.insert_resource(Listed(Job::start(move |_| Ok(store.files_to_bring_in())), Pages::default()));
    });
    show(app, Screen::Carry, menu.run_if(not(resource_exists::<Arrival>)));
}

/// Whether a file is named as a slot file or a backup is.
pub fn is_carried(path: &Path) -> bool {
    SlotFile::is_named_by(path) || Backup::is_named_by(path)
}

/// Takes in a backup, or reads a slot file and asks which slot it is to go in.
pub fn bring_in(world: &mut World, path: &Path) {
    world.resource_mut::<Notices>().about_file([]);
    if Backup::is_named_by(path) {
        return backup::restore(world, path);
    }
    match world.resource::<Store>().load_named(path) {
        Ok(file) => Arrival::FromAFile(file).offer(world),
        Err(error) => world.resource_mut::<Notices>().bad_file(error),
    }
}

fn menu(
    mut ui: Ui,
    (profile, store, page): (Res<Profile>, Res<Store>, Option<Res<Page>>),
    (mut listed, mut notices): (ResMut<Listed>, ResMut<Notices>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(if page.is_some() { 150 } else { 220 });
    ui.dim(0.96);
    ui.heading("To or from a file", top, WHITE);
    let other_way = match page {
        Some(_) => "open it from here".to_owned(),
        None => format!("put it in {}", printable(&store.journeys_folder().to_string_lossy())),
    };
    let below =
        ui.paragraph(&format!("To bring in a journey's file or a backup, {other_way}"), top + 22, MOST_LINES, MIST);
    ui.begin(below + 3, WIDTH);
    for slot in SLOTS.into_iter().filter(|&slot| profile.journey_in(slot).is_some()) {
        let row = ui.row(&format!("Save slot {slot} as a file"), &summary(profile.journey_in(slot)));
        match (row.pressed.then(|| profile.slot_file(slot)).flatten(), &page) {
            (Some(file), Some(page)) => notices.replace(page.download(&file.name(), &to_ron(&file))),
            (Some(file), None) => store.save_and_tell(&mut notices, move |store| {
                store.save_slot_file(&file).map(Receipt::saved_as).map_err(|error| error.to_string())
            }),
            (None, _) => {}
        }
    }
    if ui.button("Make a backup") {
        commands.queue(backup::save);
    }
    ui.hint("One file, with every journey, result, kept level and run");
    if let Some(page) = page.filter(|_| ui.button("Open a file")) {
        page.pick_file();
    }
    let Listed(job, pages) = &mut *listed;
    let paths = job.peek().and_then(|paths| paths.as_deref().ok()).unwrap_or_default();
    for path in &paths[pages.shown(paths.len(), FILES_A_PAGE)] {
        if ui.button(&format!("Bring in {}", printable(&path.file_stem().unwrap_or_default().to_string_lossy()))) {
            let path = path.clone();
            commands.queue(move |world: &mut World| bring_in(world, &path));
        }
    }
    pages.row(&mut ui);
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Slots);
    }
}

//! A save slot or a backup, to or from a file.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_files::file::printable;
use upbeat_pixels::palette::*;

use super::exporting::Export;
use super::placing::IncomingJourney;
use super::rows::Pages;
use super::summaries::{WIDTH, summary};
use super::{backup, show};
use crate::background::Job;
use crate::notices::Notices;
use crate::page::Page;
use crate::states::Screen;
use crate::store::{Backup, Profile, SLOTS, SlotFile, Store};
use crate::theme::Ui;

/// The files in the folder are listed so many at a time, under so many lines that say where it is.
const FILES_A_PAGE: usize = 3;
const MOST_LINES: usize = 4;
/// Seconds between two looks in the folder, so that a file that is saved or put there shows.
const RELIST: f32 = 1.0;

/// The files in the store's folder.
#[derive(Resource, Default)]
struct Listed {
    paths: Vec<PathBuf>,
    pages: Pages,
    listing: Option<Job<Vec<PathBuf>>>,
    next_look: f32,
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Carry), |mut commands: Commands| commands.insert_resource(Listed::default()));
    show(app, Screen::Carry, (list, menu).chain().run_if(not(resource_exists::<IncomingJourney>)));
}

fn list(mut listed: ResMut<Listed>, store: Res<Store>, time: Res<Time<Real>>) {
    if let Some(paths) = listed.listing.as_mut().and_then(Job::take) {
        (listed.paths, listed.listing) = (paths.unwrap_or_default(), None);
    }
    if listed.listing.is_none() && time.elapsed_secs() >= listed.next_look {
        let store = store.clone();
        listed.listing = Some(Job::start(move |_| Ok(store.files_to_bring_in())));
        listed.next_look = time.elapsed_secs() + RELIST;
    }
}

/// Whether a file is named as a slot file or a backup is.
pub fn is_carried(path: &Path) -> bool {
    SlotFile::is_named_by(path) || Backup::is_named_by(path)
}

/// Takes in a backup, or reads a slot file and asks which slot it is to go in.
pub fn bring_in(world: &mut World, path: &Path) {
    world.resource_mut::<Notices>().about_file([]);
    if Backup::is_named_by(path) || world.resource::<Store>().files.read(path).is_ok_and(|text| Backup::is_in(&text)) {
        return backup::restore(world, path);
    }
    match world.resource::<Store>().open_slot_file(path) {
        Ok(file) => IncomingJourney::FromAFile(file).offer(world),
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
    // Empty slots have rows too, so that none moves when a backup fills one.
    for slot in SLOTS {
        let row = ui.row(&format!("Save slot {slot} as a file"), &summary(profile.journey_in(slot)));
        match row.pressed.then(|| profile.slot_file(slot)) {
            Some(Some(file)) => commands.insert_resource(Export::Slot(Box::new(file))),
            Some(None) => notices.replace(format!("Slot {slot} is empty.")),
            None => {}
        }
    }
    if ui.button("Make a backup") {
        commands.insert_resource(Export::Backup);
    }
    ui.hint("One file, with every journey, result, kept level and run");
    if let Some(page) = page.filter(|_| ui.button("Open a file")) {
        page.pick_file();
    }
    let Listed { paths, pages, .. } = &mut *listed;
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

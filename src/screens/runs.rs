//! Saved runs: the list of them, and the choice to race or watch one.

use std::path::PathBuf;

use bevy::prelude::*;
use upbeat_files::file::printable;
use upbeat_pixels::palette::*;
use upbeat_runs::Ghost;

use super::rows::{self, Pages};
use super::show;
use crate::background::{Queue, Task};
use crate::generation::{Ready, Source};
use crate::notices::Notices;
use crate::page::Page;
use crate::session::{self, Purpose, clock, request};
use crate::states::Screen;
use crate::store::{SaveReceipt, Store};
use crate::theme::Ui;

const PAGE: usize = 8;
/// The lines that say where runs come from.
const MOST_LINES: usize = 4;

#[derive(Resource)]
struct List {
    reading: Task<Vec<PathBuf>>,
    paths: Vec<PathBuf>,
    pages: Pages,
}

/// The saved run that was last opened.
#[derive(Resource)]
struct Guest(Ready, Source);

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Runs), read).add_systems(OnEnter(Screen::Guest), session::end);
    show(app, Screen::Runs, list);
    show(app, Screen::Guest, greet);
}

/// Offers a run that has been opened. A browser forgets a picked file with the tab, so there it is also stored.
pub fn receive(world: &mut World, ready: Ready, source: Source) {
    if let (Ready::Run { ghost, .. }, Source::File(_), true) = (&ready, &source, world.contains_resource::<Page>()) {
        let (store, ghost) = (world.resource::<Store>().clone(), ghost.clone());
        store.save_and_tell(&mut world.resource_mut(), move |store| {
            let path = store.save_run(&file_name(&ghost), &ghost).map_err(|error| error.to_string())?;
            Ok(SaveReceipt::of(path, "This run is kept, under Saved runs."))
        });
    }
    world.insert_resource(Guest(ready, source));
    world.resource_mut::<NextState<Screen>>().set(Screen::Guest);
}

/// Its level's name and its time, without an ending.
pub fn file_name(ghost: &Ghost) -> String {
    let time = clock::exact(ghost.ticks()).replace(':', "m").replace('.', "s");
    format!("{} {time}", ghost.level().name().unwrap_or_default())
}

fn read(store: Res<Store>, mut commands: Commands) {
    let store = store.clone();
    let reading = Task::start(Queue::Storage, move || store.runs());
    commands.insert_resource(List { reading, paths: Vec::new(), pages: Pages::default() });
}

fn list(
    mut ui: Ui,
    (mut list, store, host): (ResMut<List>, Res<Store>, Option<Res<Page>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, List { reading, paths, pages }) = (ui.centred(220), &mut *list);
    paths.extend(reading.take().into_iter().flatten());
    ui.dim(0.96);
    ui.heading("Saved runs", top, WHITE);
    let folder = printable(&store.runs_folder().to_string_lossy());
    let other_way = if host.is_some() { "open it from here".to_owned() } else { format!("put it in {folder}") };
    let help = format!("Save a run after a win, under Share. For a friend's file, {other_way}");
    ui.paragraph(&help, top + 24, MOST_LINES, MIST);
    ui.begin(top + if host.is_some() { 59 } else { 72 }, rows::WIDTH);
    for path in &paths[pages.shown(paths.len(), PAGE)] {
        if ui.button(&printable(&path.file_stem().unwrap_or_default().to_string_lossy())) {
            let source = Source::Kept(path.clone());
            commands.queue(|world: &mut World| request(world, source, Purpose::Free));
        }
    }
    pages.row(&mut ui);
    if let Some(host) = host.filter(|_| ui.button("Open a file")) {
        host.pick_file();
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Levels);
    }
}

fn greet(
    mut ui: Ui,
    guest: Res<Guest>,
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let Some(ghost) = guest.0.ghost() else { return screen.set(Screen::Runs) };
    let top = ui.centred_with_menu(120, 46);
    ui.dim(1.0);
    ui.heading("A saved run", top - 24, WHITE);
    let (feet, stride) = (IVec2::new(ui.painter.size.x / 2, top + 16), (ui.time.elapsed_secs() * 10.0) as u32);
    ui.painter.sprite("hero.small.run", stride, feet.as_vec2()).tint(ICE).opacity(0.7);
    ui.heading(&clock::exact(ghost.ticks()), top + 22, GOLD);
    let name = ghost.level().name().unwrap_or_else(|| "A level with no name".to_owned());
    ui.line(
        &format!("{name}  ·  {}  ·  {}", ghost.level().mode(), rows::deaths(ghost.deaths() as usize)),
        top + 46,
        WHITE,
    );
    let kit = if ghost.kit().has_gear() { " In a race you get its gear too." } else { "" };
    ui.line(&format!("The run is real: the game has checked it.{kit}"), top + 58, MINT);
    ui.begin(top + 76, 160);
    for (label, purpose) in [("Race it", Purpose::Free), ("Watch it", Purpose::Watching)] {
        if ui.button(label) {
            let (ready, source) = (guest.0.clone(), guest.1.clone());
            commands.queue(move |world: &mut World| session::begin(world, ready, source, purpose));
            screen.set(Screen::Playing);
            if purpose == Purpose::Watching {
                notices.tell("You are watching a saved run. Pause to stop.");
            }
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Runs);
    }
}

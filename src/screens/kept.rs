//! Renaming, removing and bringing back kept levels on a touch screen, where the editor's own list is out of reach.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_files::FileError;
use upbeat_files::file::printable;
use upbeat_pixels::palette::WHITE;

use super::question::Question;
use super::rows::Pages;
use super::show;
use crate::notices::Notices;
use crate::states::Screen;
use crate::store::{SaveReceipt, Store};
use crate::theme::{RowKind, Ui};

const ROWS_A_PAGE: usize = 40;

#[derive(Resource, Default)]
struct KeptLevelsMenu {
    pages: Pages,
    /// The level that has been chosen, and the name in its field.
    chosen: Option<(PathBuf, String)>,
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Kept), |mut commands: Commands| {
        commands.insert_resource(KeptLevelsMenu::default())
    });
    show(app, Screen::Kept, menu);
}

fn name_of(path: &Path) -> String {
    printable(&path.file_stem().unwrap_or_default().to_string_lossy())
}

/// Only a page has a touch menu, and its storage is in memory, so the folders are listed afresh each frame.
fn menu(
    mut ui: Ui,
    mut tidying: ResMut<KeptLevelsMenu>,
    store: Res<Store>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    if !ui.is_touched() {
        return screen.set(Screen::Levels);
    }
    ui.begin(0, 0);
    if let Some((path, name)) = &mut tidying.chosen {
        if edit(&mut ui, path, name, &mut commands) {
            tidying.chosen = None;
        }
        return;
    }
    ui.heading("Kept levels", 0, WHITE);
    let kept = store.kept_levels().into_iter().map(|path| (path, false));
    let levels: Vec<_> = kept.chain(store.removed_levels().into_iter().map(|path| (path, true))).collect();
    if levels.is_empty() {
        ui.note("You have kept none yet. In a level, pause and choose Share and keep.");
    }
    for (path, is_removed) in &levels[tidying.pages.shown(levels.len(), ROWS_A_PAGE)] {
        match ui.row(&name_of(path), if *is_removed { "removed: bring it back" } else { "" }).pressed {
            true if *is_removed => commands.queue(moving(path, "is back in the list", Store::restore_kept)),
            true => tidying.chosen = Some((path.clone(), name_of(path))),
            false => {}
        }
    }
    tidying.pages.row(&mut ui);
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Levels);
    }
}

/// The rows for one level. Says whether the player is done with it.
fn edit(ui: &mut Ui, path: &Path, name: &mut String, commands: &mut Commands) -> bool {
    ui.heading(&name_of(path), 0, WHITE);
    if let Some(typed) = ui.field(RowKind::Text, "Name", name) {
        *name = typed;
    }
    let renames = ui.button("Rename it");
    if renames {
        let name = name.clone();
        commands.queue(moving(path, "is its new name", move |store, path| store.rename_kept(path, &name)));
    }
    if ui.button("Remove it") {
        let heading = format!("Remove {}?", name_of(path));
        let words = "It leaves your levels. This list can bring it back.".to_owned();
        let question = Question { heading, words, keep: "Keep it", proceed: "Remove the level" };
        question.ask(commands, moving(path, "is removed", Store::remove_kept));
    }
    ui.button("Back") | ui.end() || renames
}

/// A command that moves a level, and says so once that is stored.
fn moving<F>(path: &Path, outcome: &'static str, act: F) -> impl FnOnce(&mut World) + Send + Sync + use<F>
where
    F: FnOnce(&Store, &Path) -> Result<PathBuf, FileError> + Send + Sync + 'static,
{
    let path = path.to_owned();
    move |world| {
        let store = world.resource::<Store>().clone();
        store.save_and_tell(&mut world.resource_mut::<Notices>(), move |store| {
            let moved = act(store, &path).map_err(|error| error.to_string())?;
            Ok(SaveReceipt { words: format!("\"{}\" {outcome}.", name_of(&moved)), paths: vec![moved, path] })
        });
    }
}

//! The list of kept and shipped levels, and the way to a code.

use bevy::prelude::*;
use upbeat_levels::file::printable;
use upbeat_pixels::palette::*;

use super::show;
use crate::generation::{SHIPPED, Source};
use crate::session::{Purpose, request};
use crate::states::Screen;
use crate::store::Store;
use crate::theme::Ui;

const PAGE: usize = 12;

/// Each level's name and source, and the page shown.
#[derive(Resource, Default)]
struct Shelf(Vec<(String, Source)>, usize);

pub fn plugin(app: &mut App) {
    app.init_resource::<Shelf>().add_systems(OnEnter(Screen::Levels), list);
    show(app, Screen::Levels, menu);
}

fn list(store: Res<Store>, mut shelf: ResMut<Shelf>) {
    let kept = store
        .kept_levels()
        .into_iter()
        .map(|path| (printable(&path.file_stem().unwrap_or_default().to_string_lossy()), Source::Kept(path)));
    *shelf = Shelf(kept.chain(SHIPPED.map(|(name, text)| (name.to_owned(), Source::Shipped(text)))).collect(), 0);
}

fn menu(mut ui: Ui, mut shelf: ResMut<Shelf>, mut screen: ResMut<NextState<Screen>>, mut commands: Commands) {
    let (top, Shelf(levels, page)) = (ui.centred(224), &mut *shelf);
    ui.dim(0.85);
    ui.painter.heading("Levels", top, WHITE);
    ui.begin(top + 24, 260);
    if ui.button("Enter a code") {
        screen.set(Screen::Code);
    }
    if let pages @ 2.. = levels.len().div_ceil(PAGE) {
        let row = ui.choice("Page", &format!("{} of {pages}", *page + 1));
        *page = (*page as i32 + row.step + i32::from(row.pressed)).rem_euclid(pages as i32) as usize;
    }
    for (name, source) in levels.iter().skip(*page * PAGE).take(PAGE) {
        if ui.row(name, if matches!(source, Source::Kept(_)) { "kept" } else { "" }, false).pressed {
            let source = source.clone();
            commands.queue(|world: &mut World| request(world, source, Purpose::Free));
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

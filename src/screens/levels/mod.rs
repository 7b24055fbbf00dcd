//! The list of kept and shipped levels beside a card for the one in focus, and the way to a code or a saved run.

mod card;
mod scroll;
mod shelf;

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use self::scroll::{Mouse, Scroll};
use self::shelf::Shelf;
use super::rows::Pages;
use super::show;
use crate::generation::Source;
use crate::page::Page;
use crate::session::{Purpose, request};
use crate::states::Screen;
use crate::store::{Profile, Store};
use crate::theme::{Focus, Ui};

/// The size of all that the screen shows, and how far below its top the panels begin.
const SIZE: IVec2 = IVec2::new(392, 229);
const HEADING: i32 = 23;
/// The list's width, and the gap between it and the card, which holds the scroll bar.
const LIST: i32 = 160;
const GAP: i32 = 9;
/// The rows over "Back". The buttons take the first, and the levels the rest.
const ROWS: usize = 14;
const BUTTONS: usize = 2;
/// A touch menu has so many more buttons, and scrolls by itself through so many levels.
const TOUCH_BUTTONS: usize = 2;
const TOUCH_PAGE: usize = 40;

#[derive(Resource, Default)]
struct Browsing {
    scroll: Scroll,
    pages: Pages,
    /// The level on the card, and for how many seconds it has been there.
    chosen: usize,
    seconds: f32,
    /// The level that was last played from here, to come back to.
    played: Option<Source>,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Browsing>().add_systems(OnEnter(Screen::Levels), enter);
    app.add_systems(OnExit(Screen::Levels), |mut commands: Commands| commands.remove_resource::<Shelf>());
    show(app, Screen::Levels, (menu, show_card).chain());
}

fn enter(store: Res<Store>, mut browsing: ResMut<Browsing>, mut commands: Commands) {
    *browsing = Browsing { played: browsing.played.take(), ..default() };
    commands.insert_resource(Shelf::new(&store));
}

impl Browsing {
    /// Once the list is there, the focus goes to the level that was last played, unless the player has moved it.
    fn come_back(&mut self, shelf: &Shelf, buttons: usize, focus: &mut Focus) {
        if let Some(played) = self.played.take_if(|_| !shelf.entries.is_empty())
            && let Some(index) = shelf.entries.iter().position(|entry| entry.source == played)
            && focus.row == 0
        {
            focus.row = (buttons + index) as i32;
        }
    }
}

fn menu(
    mut ui: Ui,
    (mouse, page): (Mouse, Option<Res<Page>>),
    mut shelf: ResMut<Shelf>,
    mut browsing: ResMut<Browsing>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let corner = (ui.painter.size - SIZE) / 2;
    ui.dim(0.85);
    ui.heading("Levels", corner.y + 2, WHITE);
    ui.begin(corner.y + HEADING, LIST);
    ui.move_to(corner.x);
    let buttons = BUTTONS + usize::from(page.is_some()) + if ui.is_touched() { TOUCH_BUTTONS } else { 0 };
    browsing.come_back(&shelf, buttons, &mut ui.focus);
    if ui.is_touched() && ui.button("Back to the title") {
        screen.set(Screen::Title);
    }
    if ui.button("Enter a code") {
        screen.set(Screen::Code);
    }
    if ui.button("Saved runs") {
        screen.set(Screen::Runs);
    }
    if let Some(page) = page.filter(|_| ui.button("Open a file")) {
        page.pick_file();
    }
    if ui.is_touched() && ui.button("Rename or remove") {
        screen.set(Screen::Kept);
    }
    let (count, top) = (shelf.entries.len(), ui.next_top());
    let bar = IRect::new(corner.x + LIST + 1, corner.y + HEADING, corner.x + LIST + GAP - 1, corner.y + SIZE.y - 1);
    let listed = match ui.is_touched() {
        true => browsing.pages.shown(count, TOUCH_PAGE),
        false => browsing.scroll.follow(&mut ui, &mouse, bar, buttons..buttons + count, ROWS - buttons),
    };
    ui.skip(listed.start);
    for index in listed.clone() {
        let entry = &shelf.entries[index];
        // A finger cannot hover, so its first tap shows the card.
        let is_on_the_card = browsing.chosen == index;
        let may_play = !entry.is_damaged() && (is_on_the_card || !ui.is_touched());
        let row = ui.row(&entry.name, if may_play && ui.is_touched() { "play" } else { entry.remark() });
        if row.focused && !is_on_the_card {
            (browsing.chosen, browsing.seconds) = (index, 0.0);
        }
        if row.pressed && may_play {
            let source = browsing.played.insert(entry.source.clone()).clone();
            commands.queue(|world: &mut World| request(world, source, Purpose::Free));
        }
    }
    ui.skip(count - listed.end);
    if ui.is_touched() {
        browsing.pages.row(&mut ui);
    } else {
        (listed.len()..ROWS - buttons).for_each(|_| ui.note(""));
        for y in [top, ui.next_top()] {
            ui.painter.rect(corner.x + 3, y, LIST - 6, 1, DUSK);
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
    shelf.read(listed, browsing.chosen);
}

fn show_card(mut ui: Ui, shelf: Res<Shelf>, profile: Res<Profile>, mut browsing: ResMut<Browsing>) {
    let corner = (ui.painter.size - SIZE) / 2;
    browsing.seconds += ui.time.delta_secs();
    // With no list beside it, the card takes the middle.
    let corner = corner - IVec2::X * if ui.is_touched() { (LIST + GAP) / 2 } else { 0 };
    let area = IRect::from_corners(corner + IVec2::new(LIST + GAP, HEADING), corner + SIZE - IVec2::Y);
    card::draw(&mut ui.painter, area, shelf.entries.get(browsing.chosen), &profile, browsing.seconds);
}

//! The list of dungeons outside the journey that are half done.

use bevy::prelude::*;
use upbeat_campaign::Day;
use upbeat_levels::Order;
use upbeat_pixels::palette::*;

use super::rows::{self, Pages};
use super::slots::WIDTH;
use super::{set_aside, show};
use crate::generation::Source;
use crate::notices::Notices;
use crate::progress::Calendar;
use crate::session::{Purpose, clock, request};
use crate::states::Screen;
use crate::store::{Profile, Underway};
use crate::theme::Ui;

const ROWS_A_PAGE: usize = 9;
/// Profile version 3 kept neither the name nor the source of such a dungeon.
const UNNAMED: &str = "A daily dungeon, or a file's";
const UNKNOWN_WAY: &str = "Open that dungeon as you first did, and it goes on";

#[derive(Resource, Default, Deref, DerefMut)]
struct Listing(Pages);

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::HalfDone), |mut commands: Commands| commands.insert_resource(Listing::default()));
    show(app, Screen::HalfDone, menu);
}

fn menu(
    mut ui: Ui,
    mut pages: ResMut<Listing>,
    profile: Res<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let shown = pages.shown(profile.underway.len(), ROWS_A_PAGE);
    let top = ui.centred(rows::list_height(profile.underway.len().min(ROWS_A_PAGE) + 3));
    ui.dim(0.96);
    ui.heading("Half-done dungeons", top, WHITE);
    ui.begin(top + rows::UNDER_HEADING, WIDTH);
    for run in &profile.underway[shown] {
        if ui.row(&name(run), &clock::rough(run.ticks)).pressed {
            let run = run.clone();
            commands.queue(move |world: &mut World| go_on_with(&run, world));
        }
        ui.hint(&if has_a_way_back(run) { details(run) } else { UNKNOWN_WAY.to_owned() });
    }
    pages.row(&mut ui);
    set_aside::row(&mut ui, profile.runs_aside().len(), &mut commands);
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

fn has_a_way_back(run: &Underway) -> bool {
    run.request.is_some() || run.name.is_some()
}

pub fn name(run: &Underway) -> String {
    match (run.day, run.name.as_deref(), &run.request) {
        (Some(day), ..) => format!("The daily dungeon of {day}"),
        (_, Some(""), _) => "A dungeon with no name".to_owned(),
        (_, Some(name), _) => upbeat_files::file::printable(name),
        (.., Some(request)) => format!("The dungeon of seed {}", request.seed),
        _ => UNNAMED.to_owned(),
    }
}

pub fn details(run: &Underway) -> String {
    let difficulty = run.request.as_ref().map(|request| format!("  ·  {}", rows::in_words(request.m)));
    format!("{} gold found  ·  {}{}", run.gold_found, rows::deaths(run.deaths.len()), difficulty.unwrap_or_default())
}

/// Opens a run's dungeon. A daily one counts as that only on its own day.
pub fn go_on_with(run: &Underway, world: &mut World) {
    if !has_a_way_back(run) {
        return world.resource_mut::<Notices>().replace(format!("{UNKNOWN_WAY}."));
    }
    let source = Source::Entered(run.level, run.request.clone().map(Order::Dungeon));
    let is_today = |day: &Day| *day == world.resource::<Calendar>().today();
    let purpose = run.day.filter(is_today).map_or(Purpose::Free, Purpose::Daily);
    request(world, source, purpose);
}

//! The list of dungeons outside the journey that are half done.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::half_done_run::{details, go_on_with, name};
use super::rows::{self, Pages};
use super::summaries::WIDTH;
use super::{set_aside, show};
use crate::session::clock;
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::Ui;

const ROWS_A_PAGE: usize = 9;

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
        ui.hint(&details(run));
    }
    pages.row(&mut ui);
    set_aside::row(&mut ui, profile.runs_aside().len(), &mut commands);
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Title);
    }
}

//! How the level went, and the way on to the next.

use bevy::prelude::*;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::{Screen, rows, show};
use crate::session::{Session, request};
use crate::store::Profile;
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    show(app, Screen::Result, menu);
}

fn menu(
    mut ui: Ui,
    session: Res<Session>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, purpose) = (ui.centred(170), session.purpose);
    ui.dim(0.8);
    let (cheer, loot) =
        if session.document.mode() == Mode::Dungeon { ("Dungeon clear!", "Gold") } else { ("Level clear!", "Coins") };
    ui.painter.heading(cheer, top, GOLD);
    ui.line(&session.name(), top + 22, MIST);
    ui.line(
        &format!("Time {}     {loot} {}     Deaths {}", rows::clock(session.ticks), session.loot, session.deaths.len()),
        top + 40,
        WHITE,
    );
    ui.begin(top + 60, 200);
    let mut chosen = None;
    if let Some(next) = session.next(&profile) {
        chosen = ui.button("Next level").then_some(next);
        rows::difficulty(&mut ui, &mut profile, session.document.mode());
    }
    if let Some(source) = ui.button("Play again").then(|| session.source.clone()).or(chosen) {
        commands.queue(move |world: &mut World| request(world, source, purpose));
    }
    if ui.button("Quit to title") | ui.end() {
        screen.set(Screen::Title);
    }
}

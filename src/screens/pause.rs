//! The pause menu, and what brings it up.

use bevy::prelude::*;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::{Screen, rows, show};
use crate::generation::Source;
use crate::input::{Action, Controls};
use crate::session::{self, Session, request};
use crate::store::{Profile, Settings};
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    show(app, Screen::Playing, watch);
    show(app, Screen::Paused, menu);
}

fn watch(controls: Res<Controls>, mut screen: ResMut<NextState<Screen>>) {
    if controls.pressed(Action::Pause) {
        screen.set(Screen::Paused);
    }
}

fn menu(
    mut ui: Ui,
    session: Res<Session>,
    settings: Res<Settings>,
    mut profile: ResMut<Profile>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(190);
    ui.dim(0.8);
    ui.painter.heading("Paused", top, WHITE);
    ui.line(&session.name(), top + 22, MIST);
    let name = |action| settings.bindings.name(action, ui.controls.device);
    let controls = match session.document.mode() {
        Mode::Platformer => {
            format!("{} jump   {} run   {} duck", name(Action::Jump), name(Action::Run), name(Action::Down))
        }
        Mode::Dungeon => {
            format!("{} strike   {} dodge   {} card", name(Action::Jump), name(Action::Run), name(Action::Card))
        }
    };
    ui.line(&controls, top + 170, MIST);
    ui.begin(top + 38, 200);
    let resume = ui.button("Resume");
    if let Source::Order(order) = &session.source {
        let (mode, purpose) = (order.mode(), session.purpose);
        rows::difficulty(&mut ui, &mut profile, mode);
        ui.hint("For the next level, or for this seed evolved again");
        if profile.m(mode) != order.m() && ui.button(&format!("Evolve again at M {}", profile.m(mode))) {
            let again = Source::Order(order.clone().with(order.seed(), profile.m(mode)));
            commands.queue(move |world: &mut World| request(world, again, purpose));
        }
    }
    if ui.button("Start over") {
        commands.queue(session::spawn);
        screen.set(Screen::Playing);
    }
    if ui.button("Quit to title") {
        screen.set(Screen::Title);
    }
    if ui.end() || resume || ui.controls.pressed(Action::Pause) {
        screen.set(Screen::Playing);
    }
}

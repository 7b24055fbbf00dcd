//! The pause menu, and what brings it up.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::WindowFocused;
use upbeat_levels::Mode;
use upbeat_pixels::palette::*;

use super::rows::Sharing;
use super::{Screen, rows, show};
use crate::Frame;
use crate::adaptation::{self, Adaptation};
use crate::editor::{self, Editor};
use crate::generation::Source;
use crate::input::{Action, Controls};
use crate::session::{self, Purpose, Session, Swap, request};
use crate::store::{Profile, Settings};
use crate::theme::Ui;

/// Whether the window has the focus, and whether it lost it in this frame. One that opens without it has lost nothing.
#[derive(Resource, Default)]
struct Attention {
    is_held: bool,
    is_lost: bool,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Playing, watch);
    app.init_resource::<Attention>().add_systems(Update, attend.in_set(Frame::Work));
    show(app, Screen::Paused, menu);
}

fn attend(mut changes: MessageReader<WindowFocused>, mut attention: ResMut<Attention>) {
    let is_held = changes.read().last().map_or(attention.is_held, |change| change.focused);
    *attention = Attention { is_held, is_lost: attention.is_held && !is_held };
}

fn watch(
    (controls, keys): (Res<Controls>, Res<ButtonInput<KeyCode>>),
    (attention, mut pads): (Res<Attention>, MessageReader<GamepadConnectionEvent>),
    session: Res<Session>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let is_away = attention.is_lost | (pads.read().filter(|change| change.disconnected()).count() > 0);
    let is_trial = matches!(session.purpose, Purpose::Trial(_));
    // Escape pauses whatever the bindings are.
    if controls.pressed(Action::Pause)
        || keys.just_pressed(KeyCode::Escape)
        || (is_away && !session.purpose.plays_itself() && !is_trial)
    {
        screen.set(if is_trial { Screen::Editor } else { Screen::Paused });
    }
}

fn menu(
    mut ui: Ui,
    (session, mut adaptation): (Res<Session>, Option<ResMut<Adaptation>>),
    (settings, mut profile): (Res<Settings>, ResMut<Profile>),
    (mut sharing, editor): (Sharing, Option<Res<Editor>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(228) + 2;
    ui.dim(0.94);
    ui.painter.heading("Paused", top, WHITE);
    let device = ui.controls.device;
    let name = |action| settings.bindings.name(action, device);
    let controls = match session.document.mode() {
        Mode::Platformer => {
            format!("{} jump   {} run   {} duck", name(Action::Jump), name(Action::Run), name(Action::Down))
        }
        Mode::Dungeon => {
            format!("{} strike   {} dodge   {} card", name(Action::Jump), name(Action::Run), name(Action::Card))
        }
    };
    ui.line(&session.name(), top + 20, CLOUD);
    ui.line(&format!("{controls}   {} reveal", name(Action::Reveal)), top + 32, MIST);
    ui.begin(top + 44, 220);
    let mut resume = ui.button("Resume");
    if adaptation.as_mut().is_some_and(|adaptation| adaptation.offer().is_some()) && ui.button("Play an easier version")
    {
        commands.queue(|world: &mut World| adaptation::accept(world, Swap::Respawning));
        resume = true;
    }
    if session.document.eased_to.is_some()
        && adaptation.is_some_and(|adaptation| !adaptation.changed.is_empty())
        && ui.button("Play the original")
    {
        commands.queue(adaptation::play_the_original);
        resume = true;
    }
    if let Source::Order(order) = &session.source {
        let (mode, purpose) = (order.mode(), session.purpose);
        rows::difficulty(&mut ui, &mut profile, &[mode]);
        if profile.m(mode) != order.m() && ui.button(&format!("Evolve again at M {}", profile.m(mode))) {
            let again = Source::Order(order.clone().with(order.seed(), profile.m(mode)));
            commands.queue(move |world: &mut World| request(world, again, purpose));
        }
    }
    if ui.button("Start over") {
        commands.queue(session::spawn);
        resume = true;
    }
    sharing.rows(&mut ui, &session);
    if editor.is_some() && session.document.mode() == Mode::Platformer && ui.button("Edit this level") {
        commands.queue(editor::open_session);
    }
    if ui.button("Settings") {
        screen.set(Screen::Settings);
    }
    if ui.button("Quit to title") {
        screen.set(Screen::Title);
    }
    // Pause may be bound to a key that also steers the menu.
    let steers = [Action::Confirm, Action::MenuUp, Action::MenuDown, Action::MenuLeft, Action::MenuRight]
        .iter()
        .any(|&action| ui.controls.pressed(action));
    if ui.end() || resume || (ui.controls.pressed(Action::Pause) && !steers) {
        screen.set(Screen::Playing);
    }
}

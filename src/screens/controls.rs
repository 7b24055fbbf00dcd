//! Rebinding the keyboard and the gamepad.

use bevy::prelude::*;
use upbeat_pixels::palette::WHITE;

use super::question::Question;
use super::rows::{Pages, one_of};
use super::show;
use crate::bindings::{Action, Bindings, Device, is_kept_by_browsers};
use crate::notices::Notices;
use crate::page::Page;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::Ui;

/// Seconds to wait for a key or a button.
const PATIENCE: f32 = 5.0;
/// Pixels from the top of the heading to the foot of the hint.
const HEIGHT: i32 = 228;
const ACTIONS_A_PAGE: usize = 10;

#[derive(Resource, Default)]
struct Rebinding {
    device: Device,
    pages: Pages,
    /// The action that waits for its key, and since when.
    waiting: Option<(Action, f32)>,
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Controls), |controls: Res<crate::input::Controls>, mut commands: Commands| {
        // The buttons on a touch screen are fixed.
        let device = if controls.device == Device::Touch { Device::Keyboard } else { controls.device };
        commands.insert_resource(Rebinding { device, ..default() });
    });
    show(app, Screen::Controls, menu);
}

fn menu(
    mut ui: Ui,
    mut rebinding: ResMut<Rebinding>,
    mut settings: ResMut<Settings>,
    (keys, pads): (Res<ButtonInput<KeyCode>>, Query<&Gamepad>),
    (mut notices, page): (ResMut<Notices>, Option<Res<Page>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, now, waiting) = (ui.centred(HEIGHT), ui.time.elapsed_secs(), rebinding.waiting);
    ui.dim(0.85);
    ui.heading("Controls", top, WHITE);
    ui.focus.typing = waiting.is_some();
    ui.begin(top + 20, 280);
    one_of(&mut ui, "Device", &mut rebinding.device, &[(Device::Keyboard, "Keyboard"), (Device::Gamepad, "Gamepad")]);
    let device = rebinding.device;
    // The row that turns the page comes first, so that it stays in focus on a shorter page.
    let shown = rebinding.pages.shown(Action::REBINDABLE.len(), ACTIONS_A_PAGE);
    rebinding.pages.row(&mut ui);
    for &(action, label) in &Action::REBINDABLE[shown] {
        let is_waiting = waiting.is_some_and(|waiting| waiting.0 == action);
        let value = if is_waiting { "press it now".to_owned() } else { settings.bindings.listed(action, device) };
        if ui.row(label, &value).pressed {
            rebinding.waiting = Some((action, now));
        }
        ui.hint(if is_waiting { "Escape, or a few seconds, leaves it as it is" } else { "" });
    }
    defaults_row(&mut ui, &mut settings, &mut commands);
    let back = ui.button("Back") | ui.end();
    let Some((action, since)) = waiting else {
        return if back {
            screen.set(Screen::Settings)
        };
    };
    let key =
        keys.get_just_pressed().next().copied().filter(|&key| device == Device::Keyboard && key != KeyCode::Escape);
    if page.is_some() && key.is_some_and(is_kept_by_browsers) {
        rebinding.waiting = Some((action, now));
        return notices.replace("The browser keeps that key for itself. Press another.");
    }
    let button =
        pads.iter().find_map(|pad| pad.get_just_pressed().next().copied()).filter(|_| device == Device::Gamepad);
    let displaced = key
        .map(|key| settings.bindings.bind_key(action, key))
        .or_else(|| button.map(|button| settings.bindings.bind_button(action, button)));
    if let Some((other, label)) = Action::REBINDABLE.into_iter().find(|named| Some(Some(named.0)) == displaced) {
        notices.replace(format!("That was in use. {label} is now {}.", settings.bindings.listed(other, device)));
    }
    if displaced.is_some() || back || now > since + PATIENCE {
        rebinding.waiting = None;
    }
}

/// Restores the defaults, or brings back the bindings that they replaced.
fn defaults_row(ui: &mut Ui, settings: &mut Settings, commands: &mut Commands) {
    let is_as_new = settings.bindings.are_the_defaults();
    if let Some(own) = settings.bindings_aside.clone().filter(|_| is_as_new) {
        if ui.button("Bring back my own") {
            settings.bindings.bind_as(&own);
            settings.bindings_aside = None;
        }
    } else if ui.button("Restore defaults") && !is_as_new {
        let heading = "Restore the defaults?".to_owned();
        let words = "Your own keys and buttons will be set aside. The same row then brings them back.".to_owned();
        Question { heading, words, keep: "Keep my own", proceed: "Use the defaults" }.ask(commands, |world| {
            let settings = world.resource_mut::<Settings>().into_inner();
            settings.bindings_aside = Some(settings.bindings.clone());
            settings.bindings.bind_as(&Bindings::default());
        });
    }
}

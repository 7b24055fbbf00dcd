//! Key presses, each with the modifiers that were down at that moment. egui reports those of the frame's end, by which
//! a quick Ctrl+R on a slow frame would be a plain R.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{KeyboardShortcut, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};

use super::Editor;
use crate::states::Screen;

pub fn gather(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    screen: Res<State<Screen>>,
    mut editor: ResMut<Editor>,
    mut held: Local<Modifiers>,
) {
    for input in keys.read() {
        let is_down = input.state.is_pressed();
        match input.logical_key {
            Key::Shift => held.shift = is_down,
            Key::Alt => held.alt = is_down,
            Key::Control | Key::Super => (held.ctrl, held.command) = (is_down, is_down),
            _ if is_down && *screen.get() == Screen::Editor => {
                // On a keyboard with another alphabet, a key's place stands in for its letter.
                let key = bevy_to_egui_key(&input.logical_key).or_else(|| bevy_to_egui_physical_key(&input.key_code));
                editor.pressed.extend(key.map(|key| KeyboardShortcut::new(*held, key)));
            }
            _ => {}
        }
    }
    if losses.read().count() > 0 {
        *held = Modifiers::NONE;
    }
}

//! Key presses, each with the modifiers that were down at that moment. egui reports those of the frame's end, by which
//! a quick Ctrl+R on a slow frame would be a plain R.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{KeyboardShortcut, Modifiers};
use bevy_egui::helpers::bevy_to_egui_key;

use super::Editor;
use crate::input::shortcut_key;
use crate::states::Screen;
use crate::store::Settings;

pub fn gather(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    (screen, settings): (Res<State<Screen>>, Res<Settings>),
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
                let key = bevy_to_egui_key(&shortcut_key(input, &settings.bindings.layout));
                editor.pressed.extend(key.map(|key| KeyboardShortcut::new(*held, key)));
            }
            _ => {}
        }
    }
    if losses.read().count() > 0 {
        *held = Modifiers::NONE;
    }
}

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

/// The keys that are down as modifiers. A key is let go by its place on the keyboard, since its meaning may have
/// changed: on Linux, Alt comes up as Meta while Shift is held.
#[derive(Default)]
pub struct Held(Vec<(KeyCode, Modifiers)>);

impl Held {
    /// Says whether the key is a modifier.
    fn follow(&mut self, code: KeyCode, key: &Key, is_down: bool) -> bool {
        let modifier = match (key, code) {
            (Key::Shift, _) => Some(Modifiers::SHIFT),
            (Key::Alt, _) | (Key::Meta | Key::Super | Key::Unidentified(_), KeyCode::AltLeft | KeyCode::AltRight) => {
                Some(Modifiers::ALT)
            }
            (Key::Control | Key::Super, _) => Some(Modifiers::CTRL | Modifiers::COMMAND),
            _ => None,
        };
        self.0.retain(|held| held.0 != code);
        self.0.extend(modifier.filter(|_| is_down).map(|modifier| (code, modifier)));
        modifier.is_some()
    }

    fn modifiers(&self) -> Modifiers {
        self.0.iter().fold(Modifiers::NONE, |all, held| all | held.1)
    }
}

pub fn gather(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    (screen, settings): (Res<State<Screen>>, Res<Settings>),
    mut editor: ResMut<Editor>,
    mut held: Local<Held>,
) {
    for input in keys.read() {
        let is_down = input.state.is_pressed();
        // On macOS, Cmd+Q ends the game with no request to close, and the Q is never seen.
        if is_down && input.logical_key == Key::Super {
            editor.autosave_now();
        }
        if !held.follow(input.key_code, &input.logical_key, is_down) && is_down && *screen.get() == Screen::Editor {
            let key = bevy_to_egui_key(&shortcut_key(input, &settings.bindings.layout));
            editor.pressed.extend(key.map(|key| KeyboardShortcut::new(held.modifiers(), key)));
        }
    }
    if losses.read().count() > 0 {
        *held = Held::default();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_modifier_is_let_go_whatever_its_key_has_come_to_mean() {
        let mut held = Held::default();
        held.follow(KeyCode::AltLeft, &Key::Alt, true);
        held.follow(KeyCode::ShiftLeft, &Key::Shift, true);
        assert_eq!(held.modifiers(), Modifiers::ALT | Modifiers::SHIFT);
        held.follow(KeyCode::AltLeft, &Key::Meta, false);
        held.follow(KeyCode::ShiftLeft, &Key::GroupNext, false);
        assert_eq!(held.modifiers(), Modifiers::NONE);
    }
}

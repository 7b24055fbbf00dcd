//! Key presses, each with the modifiers that were down at that moment. bevy_egui reports those of the frame's end, by
//! which a quick Ctrl+R on a slow frame would be a plain R; and it can miss the release of Alt. Keys that are held over from
//! another screen are left out.

use std::collections::BTreeMap;

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{Event, KeyboardShortcut, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::{EguiInputEvent, ModifierKeysState};
use bevy_egui::{EguiGlobalSettings, EguiInputSet, PrimaryEguiContext};

use super::Editor;
use crate::input::shortcut_key;
use crate::states::Screen;
use crate::store::Settings;

/// The keys that are down as modifiers. A key is let go by its place on the keyboard, since its meaning may have
/// changed: on Linux, Alt is Meta while Shift is held.
#[derive(Default)]
pub struct HeldKeys(Vec<(KeyCode, Key)>);

impl HeldKeys {
    /// Says whether the key is a modifier.
    fn follow(&mut self, code: KeyCode, key: &Key, is_down: bool) -> bool {
        let modifier = match (key, code) {
            (Key::Meta | Key::Unidentified(_), KeyCode::AltLeft | KeyCode::AltRight) => Some(Key::Alt),
            (Key::Shift | Key::Alt | Key::Control | Key::Super, _) => Some(key.clone()),
            _ => None,
        };
        self.0.retain(|held| held.0 != code);
        self.0.extend(modifier.clone().filter(|_| is_down).map(|modifier| (code, modifier)));
        modifier.is_some()
    }

    fn has(&self, modifier: Key) -> bool {
        self.0.iter().any(|held| held.1 == modifier)
    }

    /// For a command, Cmd is as good as Ctrl.
    fn modifiers(&self) -> Modifiers {
        let ctrl = self.has(Key::Control) || self.has(Key::Super);
        Modifiers { alt: self.has(Key::Alt), shift: self.has(Key::Shift), ctrl, command: ctrl, mac_cmd: false }
    }

    fn copy_to(&self, state: &mut ModifierKeysState) {
        [state.shift, state.ctrl, state.alt, state.win] =
            [Key::Shift, Key::Control, Key::Alt, Key::Super].map(|modifier| self.has(modifier));
    }
}

/// The keys that are down, each with whether it is meant for the editor. One that has been held since a trial or a menu
/// is not, however it repeats.
#[derive(Default)]
pub struct Down(BTreeMap<KeyCode, bool>);

impl Down {
    /// To be called once in every frame, before its keys.
    fn begin_frame(&mut self, screen: Screen) {
        self.0.values_mut().for_each(|is_meant| *is_meant &= screen == Screen::Editor);
    }

    /// Says whether this is a press that is meant for the editor.
    fn follow(&mut self, input: &KeyboardInput, screen: Screen) -> bool {
        if !input.state.is_pressed() {
            self.0.remove(&input.key_code);
            return false;
        }
        *self.0.entry(input.key_code).or_insert(screen == Screen::Editor && !input.repeat)
    }
}

/// Takes the keyboard over from bevy_egui.
pub fn plugin(app: &mut App) {
    let systems = &mut app.world_mut().resource_mut::<EguiGlobalSettings>().into_inner().input_system_settings;
    systems.run_write_modifiers_keys_state_system = false;
    systems.run_write_keyboard_input_messages_system = false;
    app.add_systems(PreUpdate, pass_to_widgets.in_set(EguiInputSet::InitReading));
}

fn pass_to_widgets(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    context: Single<Entity, With<PrimaryEguiContext>>,
    (screen, settings): (Res<State<Screen>>, Res<Settings>),
    mut state: ResMut<ModifierKeysState>,
    mut events: MessageWriter<EguiInputEvent>,
    (mut held, mut down): (Local<HeldKeys>, Local<Down>),
) {
    down.begin_frame(*screen.get());
    for input in keys.read() {
        let pressed = input.state.is_pressed();
        held.follow(input.key_code, &input.logical_key, pressed);
        held.copy_to(&mut state);
        if !down.follow(input, *screen.get()) && pressed {
            continue;
        }
        let text = match &input.logical_key {
            _ if !pressed || !state.text_input_is_allowed() => None,
            Key::Character(text) if !text.contains(char::is_control) => Some(Event::Text(text.to_string())),
            Key::Space => Some(Event::Text(" ".to_owned())),
            _ => None,
        };
        let (physical_key, modifiers) = (bevy_to_egui_physical_key(&input.key_code), state.to_egui_modifiers());
        let key = bevy_to_egui_key(&shortcut_key(input, &settings.bindings.layout)).or(physical_key);
        let key = key.map(|key| Event::Key { key, physical_key, pressed, repeat: false, modifiers });
        events.write_batch(text.into_iter().chain(key).map(|event| EguiInputEvent { context: *context, event }));
    }
    if losses.read().count() > 0 {
        (*held, *down) = default();
        held.copy_to(&mut state);
    }
}

/// Collects the presses that may be commands.
pub fn gather(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    (screen, settings): (Res<State<Screen>>, Res<Settings>),
    mut editor: ResMut<Editor>,
    (mut held, mut down): (Local<HeldKeys>, Local<Down>),
) {
    down.begin_frame(*screen.get());
    for input in keys.read() {
        let is_down = input.state.is_pressed();
        // On macOS, Cmd+Q ends the game with no request to close, and the Q is never seen.
        if is_down && input.logical_key == Key::Super {
            editor.autosave_now();
        }
        let is_meant = down.follow(input, *screen.get());
        if !held.follow(input.key_code, &input.logical_key, is_down) && is_meant {
            let key = bevy_to_egui_key(&shortcut_key(input, &settings.bindings.layout));
            editor.pressed.extend(key.map(|key| KeyboardShortcut::new(held.modifiers(), key)));
        }
    }
    if losses.read().count() > 0 {
        (*held, *down) = default();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_modifier_is_let_go_whatever_its_key_has_come_to_mean() {
        let mut held = HeldKeys::default();
        held.follow(KeyCode::AltLeft, &Key::Alt, true);
        held.follow(KeyCode::ShiftLeft, &Key::Shift, true);
        assert_eq!(held.modifiers(), Modifiers::ALT | Modifiers::SHIFT);
        held.follow(KeyCode::AltLeft, &Key::Meta, false);
        held.follow(KeyCode::ShiftLeft, &Key::GroupNext, false);
        assert_eq!(held.modifiers(), Modifiers::NONE);
    }
}

//! Keys by what they mean, and not by their place: text, shortcuts, and what they show of the keyboard's layout.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::Controls;
use crate::bindings::{Layout, TypedKeys, is_of_another_script};
use crate::store::Settings;

pub const BACKSPACE: char = '\u{8}';
pub const DELETE: char = '\u{7f}';

#[derive(Default)]
pub struct TextEntry {
    /// The modifiers that are down, by their place, since a key may mean something else by the time it is let go.
    modifiers: HashMap<KeyCode, Key>,
    /// The key after a dead one types a letter that is not its own.
    follows_dead_key: bool,
    seen: TypedKeys,
}

/// The key that a press stands for in a shortcut: what it types, or on a keyboard for another script, the Latin letter
/// that shares its place.
pub fn shortcut_key(input: &KeyboardInput, layout: &Layout) -> Key {
    match (&input.logical_key, layout.character(input.key_code)) {
        (Key::Character(text), Some(latin)) if text.chars().any(is_of_another_script) => {
            Key::Character(latin.to_string().into())
        }
        (Key::Character(text), _) => Key::Character(text.to_lowercase().into()),
        (key, _) => key.clone(),
    }
}

pub fn read(
    (mut keys, mut losses): (MessageReader<KeyboardInput>, MessageReader<KeyboardFocusLost>),
    mut controls: ResMut<Controls>,
    mut settings: ResMut<Settings>,
    mut typist: Local<TextEntry>,
) {
    controls.typed.clear();
    controls.pastes = false;
    for input in keys.read() {
        let key = &input.logical_key;
        if !input.state.is_pressed() {
            typist.modifiers.remove(&input.key_code);
        } else if matches!(key, Key::Shift | Key::Control | Key::Super | Key::Meta | Key::Alt | Key::AltGraph) {
            typist.modifiers.insert(input.key_code, key.clone());
        } else {
            let mut layout = settings.bindings.layout.clone();
            typist.study(input, &mut layout);
            typist.enter(input, &layout, &mut controls);
            settings.reborrow().map_unchanged(|settings| &mut settings.bindings.layout).set_if_neq(layout);
        }
    }
    if losses.read().count() > 0 {
        *typist = TextEntry::default();
    }
}

impl TextEntry {
    fn holds(&self, modifier: Key) -> bool {
        self.modifiers.values().any(|held| *held == modifier)
    }

    fn study(&mut self, input: &KeyboardInput, layout: &mut Layout) {
        let character = match &input.logical_key {
            Key::Character(text) => text.parse().ok(),
            Key::Dead(accent) => *accent,
            _ => None,
        };
        // A capital with no modifier down comes of Caps Lock, which changes more than letters on some layouts.
        let is_plain = |character: &char| !character.is_uppercase() && !character.is_control();
        if let Some(character) = character.filter(is_plain)
            && self.modifiers.is_empty()
            && !self.follows_dead_key
        {
            layout.learn(input.key_code, character, &mut self.seen);
        }
        self.follows_dead_key = matches!(input.logical_key, Key::Dead(_));
    }

    fn enter(&self, input: &KeyboardInput, layout: &Layout, controls: &mut Controls) {
        let is_command = self.holds(Key::Control) || self.holds(Key::Super);
        match &input.logical_key {
            Key::Paste => controls.pastes = true,
            Key::Insert if self.holds(Key::Shift) => controls.pastes = true,
            _ if is_command => controls.pastes |= shortcut_key(input, layout) == Key::Character("v".into()),
            Key::Character(text) => controls.typed += text,
            Key::Space => controls.typed.push(' '),
            Key::Backspace => controls.typed.push(BACKSPACE),
            Key::Delete => controls.typed.push(DELETE),
            _ => {}
        }
    }
}

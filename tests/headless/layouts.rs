//! Keyboards other than the US one, where the system does not tell which it is.

use bevy::input::keyboard::Key;
use bevy::prelude::*;
use upbeat_files::file::Stored;

use super::Game;
use crate::bindings::{Action, Device};
use crate::input::Controls;
use crate::states::Screen;
use crate::store::Settings;

impl Game {
    /// Taps the key at a place, which types this. It runs one frame.
    fn key_types(&mut self, place: KeyCode, text: &str) -> &mut Self {
        let key = Key::Character(text.into());
        self.send(place, key.clone(), true).send(place, key, false).frames(1)
    }

    fn key_names(&self, action: Action) -> String {
        self.get::<Settings>().bindings.listed(action, Device::Keyboard)
    }
}

#[test]
fn one_key_names_the_others_and_that_outlasts_a_restart_and_the_defaults() {
    let mut game = Game::new("");
    assert_eq!(game.key_types(KeyCode::KeyW, "w").key_names(Action::Jump), "Space, Z, K");
    assert_eq!(game.get::<Settings>().version(), 1);
    game.key_types(KeyCode::KeyW, "z");
    let mut game = game.restart("");
    assert_eq!(game.get::<Settings>().version(), 3);
    game.jump_to(Screen::Controls)
        .choose("Jump")
        .tap(KeyCode::F9)
        .choose("Restore defaults")
        .choose("Use the defaults");
    assert!(["←, Q", "↑, Z", "Space, W, K", "V, M", "Comma"].iter().all(|names| game.shows(names)));
    assert_eq!(game.key_types(KeyCode::KeyA, "a").get::<Settings>().bindings, default());
}

#[test]
fn a_key_is_bound_by_its_place_and_named_by_what_it_types() {
    let mut game = Game::new("");
    game.jump_to(Screen::Controls);
    for (place, text, name) in [(KeyCode::Quote, "ä", "Ä"), (KeyCode::Minus, "ß", "ß"), (KeyCode::KeyB, "и", "B")]
    {
        game.choose("Jump").key_types(place, text).frames(2);
        assert_eq!(game.get::<Settings>().bindings.keys(Action::Jump), [place]);
        assert_eq!(game.key_names(Action::Jump), name);
    }
}

#[test]
fn what_a_modifier_or_a_dead_key_makes_of_a_key_does_not_rename_it() {
    let mut game = Game::new("");
    for (place, modifier) in [(KeyCode::ShiftLeft, Key::Shift), (KeyCode::AltRight, Key::AltGraph)] {
        game.send(place, modifier.clone(), true).key_types(KeyCode::Semicolon, ":").send(place, modifier, false);
    }
    game.key_types(KeyCode::KeyZ, "Z").send(KeyCode::Digit6, Key::Dead(Some('^')), true).key_types(KeyCode::KeyA, "â");
    assert_eq!(game.get::<Settings>().bindings, default());
}

#[test]
fn control_and_v_pastes_wherever_they_are() {
    use KeyCode::*;
    // US, Dvorak's V and its K, Russian's V and its C, and Caps Lock made a Control key.
    for (control, place, text, pastes) in [
        (ControlLeft, KeyV, "v", true),
        (ControlLeft, Period, "v", true),
        (ControlLeft, KeyV, "k", false),
        (ControlRight, KeyV, "м", true),
        (ControlRight, KeyC, "с", false),
        (CapsLock, KeyV, "V", true),
    ] {
        let mut game = Game::new("");
        game.jump_to(Screen::Code).send(control, Key::Control, true).key_types(place, text);
        assert_eq!((game.get::<Controls>().pastes, game.get::<Controls>().typed.as_str()), (pastes, ""));
        // With no window there is no clipboard, and the screen says so.
        assert_eq!(game.frames(1).shows("clipboard"), pastes, "{place:?} as {text}");
    }
}

//! The keyboard's own messages, as the screen changes under them.

use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui;

use super::{EditorTest, store};
use crate::editor::{Editor, keys};
use crate::states::Screen;
use crate::store::Settings;

/// One frame on a screen, in which X goes down, repeats or comes up.
fn send_x(app: &mut App, test: &mut EditorTest, screen: Screen, state: ButtonState, repeat: bool) {
    let (key_code, logical_key, window) = (KeyCode::KeyX, Key::Character("x".into()), Entity::PLACEHOLDER);
    app.insert_resource(State::new(screen));
    app.world_mut().write_message(KeyboardInput { key_code, logical_key, state, text: None, repeat, window });
    app.update();
    test.editor.pressed = std::mem::take(&mut app.world_mut().resource_mut::<Editor>().pressed);
    test.frames(1);
}

#[test]
fn x_that_is_held_since_a_trial_flips_nothing_until_it_is_pressed_again() {
    let mut test = EditorTest::with(&store(), None);
    test.click_cell(5, 5).tap(egui::Modifiers::NONE, egui::Key::S).drag_cells((5, 5), (9, 9));
    let (mut app, level) = (App::new(), test.level());
    app.add_message::<KeyboardInput>().add_message::<KeyboardFocusLost>().init_resource::<Settings>();
    app.insert_resource(Editor::new(&store(), None, Vec::new())).add_systems(Update, keys::gather);

    send_x(&mut app, &mut test, Screen::Playing, ButtonState::Pressed, false);
    // X11 does not mark the first repeat after another key has been pressed.
    for is_marked in [false, true] {
        send_x(&mut app, &mut test, Screen::Editor, ButtonState::Pressed, is_marked);
        assert_eq!(test.level(), level);
    }
    send_x(&mut app, &mut test, Screen::Editor, ButtonState::Released, false);
    send_x(&mut app, &mut test, Screen::Editor, ButtonState::Pressed, false);
    assert_ne!(test.level(), level);
    send_x(&mut app, &mut test, Screen::Editor, ButtonState::Pressed, true);
    assert_eq!(test.level(), level, "a key that went down in the editor repeats there");
}

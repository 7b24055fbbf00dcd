//! The buttons that the page shows on a touch screen, and the fingers on them and on the game.

use bevy::prelude::*;
use upbeat_levels::Mode;
use wasm_bindgen::prelude::*;

use crate::input::{Action, Controls, Device, Fingers, ReadInput};
use crate::session::Session;
use crate::states::Screen;

#[wasm_bindgen(raw_module = "./touch.js")]
extern "C" {
    #[wasm_bindgen(js_name = isTouchFirst)]
    fn is_touch_first() -> bool;
    #[wasm_bindgen(js_name = showButtons)]
    fn show_buttons(set: Option<&str>);
    #[wasm_bindgen(js_name = takeTouches)]
    fn take_touches() -> Touches;

    type Touches;
    /// Names of actions.
    #[wasm_bindgen(method, getter)]
    fn down(this: &Touches) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn pressed(this: &Touches) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn x(this: &Touches) -> Option<f32>;
    #[wasm_bindgen(method, getter)]
    fn y(this: &Touches) -> Option<f32>;
    #[wasm_bindgen(method, getter, js_name = isTapped)]
    fn is_tapped(this: &Touches) -> bool;
    #[wasm_bindgen(method, getter)]
    fn dragged(this: &Touches) -> f32;
}

pub fn plugin(app: &mut App) {
    if is_touch_first() {
        app.world_mut().resource_mut::<Controls>().device = Device::Touch;
    }
    app.add_systems(PreUpdate, feel.before(ReadInput)).add_systems(Last, choose_buttons);
}

fn actions(names: Vec<String>) -> Vec<Action> {
    let named = |name: String| Action::ALL.into_iter().find(|action| format!("{action:?}") == name);
    names.into_iter().filter_map(named).collect()
}

fn feel(mut fingers: ResMut<Fingers>) {
    let touches = take_touches();
    *fingers = Fingers {
        down: actions(touches.down()),
        pressed: actions(touches.pressed()),
        moved_to: touches.x().zip(touches.y()).map(Vec2::from),
        is_tapped: touches.is_tapped(),
        dragged: touches.dragged(),
    };
}

/// The editor and the list of levels fill the screen, and are worked by touching them.
fn choose_buttons(controls: Res<Controls>, screen: Res<State<Screen>>, session: Option<Res<Session>>) {
    show_buttons(match (screen.get(), session) {
        _ if controls.device != Device::Touch => None,
        (Screen::Editor, _) => None,
        (Screen::Levels, _) => Some("none"),
        (Screen::Playing, Some(session)) if session.document.mode() == Mode::Dungeon => Some("dungeon"),
        (Screen::Playing, _) => Some("platformer"),
        _ => Some("menu"),
    });
}

//! The buttons and the menus that the page shows on a touch screen, and the fingers on them and on the game.

use bevy::prelude::*;
use upbeat_levels::Mode;
use wasm_bindgen::prelude::*;

use crate::bindings::{Action, Device};
use crate::input::{Controls, Fingers, ReadInput, RowAct, RowTouch};
use crate::session::Session;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{TouchMenu, TouchRow};

#[wasm_bindgen(raw_module = "./touch.js")]
extern "C" {
    #[wasm_bindgen(js_name = isTouchFirst)]
    fn is_touch_first() -> bool;
    #[wasm_bindgen(js_name = showButtons)]
    fn show_buttons(set: Option<&str>, size: &str);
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
    #[wasm_bindgen(method, getter, js_name = isUpright)]
    fn is_upright(this: &Touches) -> bool;
}

#[wasm_bindgen(raw_module = "./menu.js")]
extern "C" {
    #[wasm_bindgen(js_name = addRow)]
    fn add_row(kind: &str, label: &str, value: &str, hint: &str, note: &str, is_focused: bool);
    /// With the rows that have been added since it was last called. With no layout, there is no menu.
    #[wasm_bindgen(js_name = showMenu)]
    fn show_menu(screen: &str, layout: Option<String>, heading: &str, lines: Vec<String>, notice: &str);
    #[wasm_bindgen(js_name = nextRowTouch)]
    fn next_row_touch() -> Option<Touch>;

    /// With neither a step nor a text, it is a press.
    type Touch;
    #[wasm_bindgen(method, getter)]
    fn index(this: &Touch) -> usize;
    #[wasm_bindgen(method, getter)]
    fn label(this: &Touch) -> String;
    #[wasm_bindgen(method, getter)]
    fn step(this: &Touch) -> Option<i32>;
    #[wasm_bindgen(method, getter)]
    fn text(this: &Touch) -> Option<String>;
}

pub fn plugin(app: &mut App) {
    if is_touch_first() {
        app.world_mut().resource_mut::<Controls>().device = Device::Touch;
    }
    app.add_systems(PreUpdate, feel.before(ReadInput)).add_systems(Last, (choose_buttons, send_menu));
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
        row_touch: next_row_touch().map(|touch| {
            let act = touch.text().map(RowAct::Text).or(touch.step().map(RowAct::Step)).unwrap_or(RowAct::Press);
            RowTouch { index: touch.index(), label: touch.label(), act }
        }),
        is_upright: touches.is_upright(),
    };
}

/// The editor fills the screen, and is worked by touching it.
fn choose_buttons(
    (controls, settings): (Res<Controls>, Res<Settings>),
    screen: Res<State<Screen>>,
    (session, play): (Option<Res<Session>>, Option<Res<crate::platformer::Play>>),
) {
    let set = match (screen.get(), session) {
        _ if controls.device != Device::Touch => None,
        (Screen::Editor, _) => None,
        (Screen::Map, _) => Some("map"),
        (Screen::Playing, Some(session)) if session.document.mode() == Mode::Dungeon => Some("dungeon"),
        (Screen::Playing, _) if play.is_some_and(|play| !play.is_classic) => Some("moves"),
        (Screen::Playing, _) => Some("platformer"),
        _ => Some("none"),
    };
    show_buttons(set, &format!("{:?}", settings.button_size));
}

fn send_menu(menu: Res<TouchMenu>, screen: Res<State<Screen>>, mut sent: Local<TouchMenu>) {
    if *menu == *sent {
        return;
    }
    sent.clone_from(&menu);
    for TouchRow { kind, label, value, hint, note, is_focused } in &menu.rows {
        add_row(&format!("{kind:?}"), label, value, hint, note, *is_focused);
    }
    let layout = menu.layout.map(|layout| format!("{layout:?}"));
    show_menu(&format!("{:?}", screen.get()), layout, &menu.heading, menu.lines.clone(), &menu.notice);
}

//! The dungeon's map, reached from play or from a pause.

use bevy::prelude::*;
use upbeat_pixels::palette::{MIST, WHITE};

use super::show;
use crate::bindings::{Action, Device};
use crate::dungeon::{self, Play};
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::Ui;

/// Pixels left beside the map's panel, above it for the heading, and below it for the keys.
const SIDE: i32 = 4;
const HEAD: i32 = 24;
const FOOT: i32 = 16;
/// Pixels above the heading, and above the keys.
const LEAD: i32 = 4;
/// Pixels a second that the map scrolls by.
const SCROLL_SPEED: f32 = 200.0;

/// One look at the map.
#[derive(Resource)]
struct Look {
    back_to: Screen,
    /// Where on the plan it has been scrolled to.
    focus: Option<Vec2>,
}

pub fn plugin(app: &mut App) {
    for back_to in [Screen::Playing, Screen::Paused] {
        let begin = move |mut commands: Commands| commands.insert_resource(Look { back_to, focus: None });
        app.add_systems(OnTransition { exited: back_to, entered: Screen::Map }, begin);
    }
    show(app, Screen::Map, map);
}

fn map(
    mut ui: Ui,
    (play, settings): (If<Res<Play>>, Res<Settings>),
    mut look: ResMut<Look>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let size = ui.painter.size;
    ui.dim(1.0);
    ui.heading("Map", LEAD, WHITE);
    let axis = |less, more| f32::from(i8::from(ui.controls.held(more)) - i8::from(ui.controls.held(less)));
    let way = Vec2::new(axis(Action::MenuLeft, Action::MenuRight), axis(Action::MenuUp, Action::MenuDown));
    let (panel, scroll) =
        (IRect::new(SIDE, HEAD, size.x - SIDE, size.y - FOOT), way * SCROLL_SPEED * ui.time.delta_secs());
    let scrolls = dungeon::draw_map(&mut ui.painter, &play, panel, &mut look.focus, scroll);

    let controls = &ui.controls;
    let scrolling = match controls.device {
        _ if !scrolls => "",
        Device::Keyboard | Device::Touch => "← ↑ ↓ → scroll   ",
        Device::Gamepad => "Stick scroll   ",
    };
    let keys = format!("{scrolling}{} back", settings.bindings.name(Action::Back, controls.device));
    let is_toggled = [Action::Map, Action::Pause].into_iter().any(|action| controls.pressed(action));
    if controls.pressed(Action::Back)
        || controls.pressed(Action::Confirm)
        || controls.clicked
        || (is_toggled && !controls.steers_menu())
    {
        ui.focus.cue = Some("menu.back");
        screen.set(look.back_to);
    }
    ui.line(&keys, size.y - FOOT + LEAD, MIST);
}

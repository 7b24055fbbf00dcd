//! A touch screen. The page draws its buttons, and says each frame what the fingers have done.

use bevy::prelude::*;

use super::{Action, Controls, Device};
use crate::theme::Painter;

/// All but `down` is about one frame.
#[derive(Resource, Default)]
pub struct Fingers {
    /// The actions whose buttons are held.
    pub down: Vec<Action>,
    /// Those that have been pressed, however briefly.
    pub pressed: Vec<Action>,
    /// Where in the window a finger has come or moved to.
    pub moved_to: Option<Vec2>,
    /// Whether it has tapped there, which is a click.
    pub is_tapped: bool,
    /// How far down the window it has dragged.
    pub dragged: f32,
}

/// As it is marked in `web/index.html`.
pub(super) fn button_name(action: Action) -> &'static str {
    match action {
        Action::Left | Action::MenuLeft => "←",
        Action::Right | Action::MenuRight => "→",
        Action::Up | Action::MenuUp => "↑",
        Action::Down | Action::MenuDown => "↓",
        Action::Jump | Action::Confirm => "(A)",
        Action::Run | Action::Back => "(B)",
        Action::Tool => "(X)",
        Action::Card => "(Y)",
        Action::Map => "(Map)",
        Action::Reveal => "(Route)",
        Action::Pause => "(Pause)",
    }
}

pub(super) fn read(mut fingers: ResMut<Fingers>, mut controls: ResMut<Controls>, painter: Res<Painter>) {
    if fingers.moved_to.is_some() || !fingers.pressed.is_empty() {
        controls.device = Device::Touch;
    }
    fingers.pressed.clear();
    controls.dragged = std::mem::take(&mut fingers.dragged) / painter.zoom;
    if let Some(at) = fingers.moved_to.take() {
        controls.pointer = Some((at / painter.zoom).as_ivec2());
        (controls.pointer_moved, controls.clicked) = (true, std::mem::take(&mut fingers.is_tapped));
    }
}

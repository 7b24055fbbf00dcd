//! A touch screen. The page draws its buttons and its menus, and says each frame what the fingers have done.

use bevy::prelude::*;

use super::{Controls, Zoom};
use crate::bindings::{Action, Device};

/// All but `down` and `is_upright` is about one frame.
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
    pub row_touch: Option<RowTouch>,
    pub is_upright: bool,
}

/// A touch on a row of the menu. It names the row as it was shown, and counts for nothing if the menu has since changed.
#[derive(Clone, Debug, PartialEq)]
pub struct RowTouch {
    pub index: usize,
    pub label: String,
    pub act: RowAct,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(not(any(test, target_family = "wasm")), expect(dead_code, reason = "only a page has a touch menu"))]
pub enum RowAct {
    Press,
    /// -1 for left, 1 for right.
    Step(i32),
    /// All that its field now holds.
    Text(String),
}

pub(super) fn read(mut fingers: ResMut<Fingers>, mut controls: ResMut<Controls>, zoom: Res<Zoom>) {
    if fingers.moved_to.is_some() || !fingers.pressed.is_empty() || fingers.row_touch.is_some() {
        controls.device = Device::Touch;
    }
    fingers.pressed.clear();
    (controls.row_touch, controls.is_upright) = (fingers.row_touch.take(), fingers.is_upright);
    controls.dragged = std::mem::take(&mut fingers.dragged) / **zoom;
    if let Some(at) = fingers.moved_to.take() {
        controls.pointer = Some((at / **zoom).as_ivec2());
        (controls.pointer_moved, controls.clicked) = (true, std::mem::take(&mut fingers.is_tapped));
    }
}

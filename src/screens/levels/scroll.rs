//! Which of a menu's many rows are shown. They follow the focus, the wheel, a finger and a scroll bar; left and right turn a page.

use std::ops::Range;

use bevy::ecs::system::SystemParam;
use bevy::input::mouse::{AccumulatedMouseScroll, MouseScrollUnit};
use bevy::prelude::*;
use upbeat_pixels::palette::*;

use crate::bindings::Action;
use crate::theme::Ui;

/// Rows to a notch of the wheel, and a touchpad's pixels to a row.
const NOTCH: f32 = 3.0;
const SWIPE: f32 = 24.0;
/// The least height of the bar's handle, and how much narrower it is drawn on each side than it can be caught.
const HANDLE: i32 = 10;
const MARGIN: i32 = 2;

#[derive(SystemParam)]
pub struct Mouse<'w> {
    wheel: Res<'w, AccumulatedMouseScroll>,
    buttons: Res<'w, ButtonInput<MouseButton>>,
}

#[derive(Default)]
pub struct Scroll {
    first: i32,
    /// What the wheel has turned beyond whole rows.
    turned: f32,
    is_dragged: bool,
}

impl Scroll {
    /// Of the menu's `rows`, there is space for so many. Returns which, counted from the first of them.
    pub fn follow(&mut self, ui: &mut Ui, mouse: &Mouse, bar: IRect, rows: Range<usize>, space: usize) -> Range<usize> {
        let (count, space) = (rows.len() as i32, space.min(rows.len()) as i32);
        let last_first = count - space;
        let handle = (bar.height() * space / count.max(1)).max(HANDLE);
        let travel = (bar.height() - handle).max(1);

        let pointer = ui.controls.pointer;
        let is_caught = ui.controls.clicked && pointer.is_some_and(|at| bar.contains(at));
        self.is_dragged = is_caught || (self.is_dragged && mouse.buttons.pressed(MouseButton::Left));
        let wanted = match pointer.filter(|_| self.is_dragged) {
            Some(at) => ((at.y - bar.min.y - handle / 2) * last_first + travel / 2) / travel,
            None => self.first + self.turn(mouse, ui.controls.dragged),
        };
        let moved = wanted.clamp(0, last_first) - self.first;
        self.first += moved;

        // The focus keeps its place on the screen, and so stays under the mouse.
        let pages =
            i32::from(ui.controls.repeated(Action::MenuRight)) - i32::from(ui.controls.repeated(Action::MenuLeft));
        let focused = ui.focus.row - rows.start as i32;
        if (0..count).contains(&focused) {
            let focused = (focused + moved + pages * space).clamp(0, count - 1);
            ui.focus.row = rows.start as i32 + focused;
            self.first = (self.first + pages * space).clamp(focused + 1 - space, focused).clamp(0, last_first);
        }

        if last_first > 0 {
            let (left, width) = (bar.min.x + MARGIN, bar.width() - 2 * MARGIN);
            ui.painter.rect(left, bar.min.y, width, bar.height(), DUSK);
            ui.painter.rect(left, bar.min.y + travel * self.first / last_first, width, handle, CLOUD);
        }
        self.first as usize..(self.first + space) as usize
    }

    /// Whole rows down, by the wheel and by a finger.
    fn turn(&mut self, mouse: &Mouse, dragged: f32) -> i32 {
        self.turned -= dragged / Ui::ROW as f32;
        self.turned -= match mouse.wheel.unit {
            MouseScrollUnit::Line => mouse.wheel.delta.y * NOTCH,
            MouseScrollUnit::Pixel => mouse.wheel.delta.y / SWIPE,
        };
        let rows = self.turned.trunc();
        self.turned -= rows;
        rows as i32
    }
}

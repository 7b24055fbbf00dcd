//! A row of a menu as it is painted, and worked by keys, a gamepad or a mouse.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::{Focus, PADDING, ROW, Response, Ui};
use crate::bindings::Action;
use crate::theme::{Align, Layer, Painter, RowKind};

/// The width of an arrow with the gap between it and the value, and of the gap after a label.
const ARROW: i32 = 10;
const GAP: i32 = 4;
/// Between the arrows there is room for half the menu's width, less this.
const VALUE_SHORT_OF_HALF: i32 = 20;
/// A click this far outside an arrow still steps, and for as far again it does nothing.
const REACH: i32 = 8;
/// Two clicks within so many seconds, and so many pixels, are a double click.
const DOUBLE_CLICK_SECONDS: f32 = 0.5;
const DOUBLE_CLICK_PIXELS: i32 = 3;

/// A click that has pressed a row.
#[derive(Clone, Copy)]
pub struct Click {
    at: IVec2,
    seconds: f32,
}

/// The columns of a stepped row's arrows. They depend on the menu alone, so that they stay under the mouse.
#[derive(Clone, Copy)]
struct Arrows {
    /// The outer edge of each.
    left: i32,
    right: i32,
    /// Whether each half of the value counts as its arrow.
    include_the_value: bool,
}

impl Arrows {
    fn middle(self) -> i32 {
        (self.left + self.right) / 2
    }

    /// The step for a click in this column.
    fn step_at(self, x: i32) -> i32 {
        match x {
            _ if self.spare(x) => 0,
            _ if x >= self.middle() => 1,
            _ if x >= self.left - REACH => -1,
            _ => 0,
        }
    }

    fn is_near(self, x: i32) -> bool {
        x >= self.left - 2 * REACH && !self.spare(x)
    }

    /// Whether this column is on a value that is pressed, and not stepped.
    fn spare(self, x: i32) -> bool {
        !self.include_the_value && (self.left + ARROW..self.right - ARROW).contains(&x)
    }

    /// Draws them round a value. `pointed` is the step that a click would take.
    fn draw(self, painter: &mut Painter, value: &str, y: i32, focused: bool, pointed: i32) {
        let value = font::shorten(value, self.right - self.left - 2 * ARROW);
        painter.text(&value, self.middle(), y, Align::Centre, if focused { WHITE } else { ICE });
        for (step, arrow, x, align) in [(-1, "←", self.left, Align::Left), (1, "→", self.right, Align::Right)] {
            let fill = match focused {
                true if step == pointed => WHITE,
                true => GOLD,
                false => SLATE,
            };
            painter.text(arrow, x, y, align, fill);
        }
    }
}

impl Ui<'_> {
    /// A row with a value on its right, and arrows round the value if it can be stepped.
    pub(super) fn painted_row(&mut self, kind: RowKind, label: &str, value: &str) -> Response {
        let Focus { laid: index, notes, corner, width, .. } = *self.focus;
        self.focus.laid += 1;
        let (left, right, top) = (corner.x + 16, corner.x + width - 8, corner.y + PADDING + (index + notes) * ROW);
        let arrows = matches!(kind, RowKind::Choice | RowKind::Variant).then_some(Arrows {
            left: right - (width / 2 - VALUE_SHORT_OF_HALF) - 2 * ARROW,
            right,
            include_the_value: kind == RowKind::Choice,
        });
        let area = IRect::new(corner.x, top, corner.x + width + arrows.map_or(0, |_| REACH), top + ROW - 1);
        let pointer = self.controls.pointer.filter(|&pointer| area.contains(pointer));
        let click = pointer.filter(|&at| self.controls.clicked && !self.was_meant_for_another_menu(at));
        if click.is_some() || (pointer.is_some() && self.controls.pointer_moved) {
            self.focus.row = index;
        }
        let focused = self.focus.row == index;
        if focused && !self.focus.label.is_empty() && self.focus.heard != index {
            self.focus.cue = Some("menu.move");
        }
        self.focus.heard = if focused { index } else { self.focus.heard };
        let painter = self.painter.on(Layer::Menu);
        if focused {
            painter.rect(corner.x + 3, top, width - 6, ROW, DUSK);
            let beat = (self.time.elapsed_secs() * 3.0) as u32 % 2;
            painter.picture("cursor", beat, IVec2::new(corner.x + 5 + beat as i32, top + 2));
        }
        let pointed = arrows.zip(pointer).map_or(0, |(arrows, at)| arrows.step_at(at.x));
        let label_end = if let Some(arrows) = arrows {
            arrows.draw(painter, value, top + 3, focused, pointed);
            arrows.left
        } else {
            let value = font::shorten(value, (right - left) * 2 / 3);
            right - painter.text(&value, right, top + 3, Align::Right, if focused { WHITE } else { ICE })
        };
        let fill = match kind {
            _ if focused => GOLD,
            RowKind::Destructive => BLUSH,
            _ => WHITE,
        };
        painter.text(&font::shorten(label, label_end - GAP - left), left, top + 3, Align::Left, fill);
        let mut response = Response::default();
        match click {
            Some(at) if arrows.is_some_and(|arrows| arrows.is_near(at.x)) => response.step = pointed,
            Some(at) => {
                response.pressed = true;
                self.focus.last_click = Some(Click { at, seconds: self.time.elapsed_secs() });
            }
            None if focused && !self.focus.typing => {
                response.pressed = self.controls.pressed(Action::Confirm);
                response.step = i32::from(self.controls.repeated(Action::MenuRight))
                    - i32::from(self.controls.repeated(Action::MenuLeft));
            }
            None => {}
        }
        response
    }

    /// Whether a click is the second half of a double click, whose first half has opened this menu.
    fn was_meant_for_another_menu(&self, at: IVec2) -> bool {
        self.focus.opening_click.is_some_and(|first| {
            (first.at - at).abs().max_element() <= DOUBLE_CLICK_PIXELS
                && self.time.elapsed_secs() - first.seconds <= DOUBLE_CLICK_SECONDS
        })
    }
}

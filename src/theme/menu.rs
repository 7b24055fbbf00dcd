//! Menus, for keyboard, gamepad and mouse alike. A screen lists its rows afresh each frame, and hears what was chosen.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::{Align, Layer, Painter};
use crate::input::{Action, Controls};

const ROW: i32 = 13;
const PADDING: i32 = 5;
/// The width of an arrow with the gap between it and the value, and of the gap after a label.
const ARROW: i32 = 10;
const GAP: i32 = 4;
/// Between the arrows there is room for half the menu's width, less this.
const VALUE_SHORT_OF_HALF: i32 = 20;
/// A click this far outside an arrow still steps, and for as far again it does nothing.
const REACH: i32 = 8;

/// Which row is chosen, and the menu being laid out.
#[derive(Resource, Default)]
pub struct Focus {
    pub row: i32,
    /// That row's label.
    pub label: String,
    /// Letters are being typed this frame, and do not also steer the menu.
    pub typing: bool,
    /// The sound of what the player last did.
    pub cue: Option<&'static str>,
    rows: i32,
    /// The row that had the focus a frame ago.
    heard: i32,
    laid: i32,
    /// Lines among the rows that cannot be chosen.
    notes: i32,
    corner: IVec2,
    width: i32,
    hint: String,
}

/// What the player did to a row this frame.
#[derive(Clone, Copy, Default)]
pub struct Response {
    pub pressed: bool,
    /// -1 for left, 1 for right.
    pub step: i32,
    pub focused: bool,
}

#[derive(SystemParam)]
pub struct Ui<'w> {
    pub painter: ResMut<'w, Painter>,
    pub controls: Res<'w, Controls>,
    pub focus: ResMut<'w, Focus>,
    pub time: Res<'w, Time<Real>>,
}

/// The columns of a stepped row's arrows. They depend on the menu alone, so that they stay under the mouse.
#[derive(Clone, Copy)]
struct Arrows {
    /// The outer edge of each.
    left: i32,
    right: i32,
}

impl Arrows {
    fn middle(self) -> i32 {
        (self.left + self.right) / 2
    }

    /// The step for a click in this column. Each half of the value counts as its arrow.
    fn step_at(self, x: i32) -> i32 {
        match x {
            _ if x >= self.middle() => 1,
            _ if x >= self.left - REACH => -1,
            _ => 0,
        }
    }

    fn is_near(self, x: i32) -> bool {
        x >= self.left - 2 * REACH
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
    /// Pixels from one row to the next.
    pub const ROW: i32 = ROW;

    /// The top of a block of this height, centred in the view.
    pub fn centred(&self, height: i32) -> i32 {
        (self.painter.size.y - height) / 2
    }

    /// Darkens all that is under the menus.
    pub fn dim(&mut self, opacity: f32) {
        let size = self.painter.size;
        self.painter.on(Layer::Panel).rect(0, 0, size.x, size.y, faded(INK, opacity));
        self.painter.on(Layer::Menu);
    }

    /// A centred line.
    pub fn line(&mut self, text: &str, y: i32, fill: Rgba) {
        let width = self.painter.size.x;
        self.painter.on(Layer::Menu).text(&font::shorten(text, width - 8), width / 2, y, Align::Centre, fill);
    }

    /// Begins a centred menu.
    pub fn begin(&mut self, top: i32, width: i32) {
        let step =
            i32::from(self.controls.repeated(Action::MenuDown)) - i32::from(self.controls.repeated(Action::MenuUp));
        let focus = &mut *self.focus;
        if focus.rows > 0 && !focus.typing {
            focus.row = (focus.row.min(focus.rows - 1) + step).rem_euclid(focus.rows);
        }
        (focus.laid, focus.corner, focus.width) = (0, IVec2::new((self.painter.size.x - width) / 2, top), width);
        focus.notes = 0;
        focus.hint.clear();
    }

    /// Moves the menu just begun from the centre, to have its left edge here.
    pub fn move_to(&mut self, left: i32) {
        self.focus.corner.x = left;
    }

    /// Rows that are scrolled out of view: they can take the focus, but take no space.
    pub fn skip(&mut self, rows: usize) {
        self.focus.laid += rows as i32;
        self.focus.notes -= rows as i32;
    }

    /// Where the next row will begin.
    pub fn next_top(&self) -> i32 {
        self.focus.corner.y + PADDING + (self.focus.laid + self.focus.notes) * ROW
    }

    /// A row that does something.
    pub fn button(&mut self, label: &str) -> bool {
        self.row(label, "", false).pressed
    }

    /// A row with a value that left and right change.
    pub fn choice(&mut self, label: &str, value: &str) -> Response {
        self.row(label, value, true)
    }

    /// A line under the row just laid, which is always shown and cannot be chosen.
    pub fn note(&mut self, note: &str) {
        let Focus { laid, notes, corner, width, .. } = *self.focus;
        self.focus.notes += 1;
        let (right, top) = (corner.x + width - 8, corner.y + PADDING + (laid + notes) * ROW);
        self.painter.on(Layer::Menu).text(&font::shorten(note, width - 24), right, top + 2, Align::Right, MINT);
    }

    /// Explains the row just laid, while it has the focus.
    pub fn hint(&mut self, hint: &str) {
        if self.focus.row == self.focus.laid - 1 {
            hint.clone_into(&mut self.focus.hint);
        }
    }

    /// Ends the menu. Says whether the player asked to go back.
    pub fn end(&mut self) -> bool {
        let Focus { laid, notes, corner, width, .. } = *self.focus;
        self.focus.rows = laid;
        let bottom = corner.y + (laid + notes) * ROW + 2 * PADDING;
        self.painter.on(Layer::Panel).panel(corner.x, corner.y, width, bottom - corner.y);
        let hint = self.focus.hint.clone();
        if !hint.is_empty() {
            let (middle, half) = (self.painter.size.x / 2, font::width(&hint) / 2 + 4);
            self.painter.rect(middle - half, bottom + 3, 2 * half + 1, 12, INK);
            self.line(&hint, bottom + 5, CLOUD);
        }
        self.painter.on(Layer::Menu);
        let back = self.controls.pressed(Action::Back);
        self.focus.cue = back.then_some("menu.back").or(self.focus.cue);
        back
    }

    /// A row with a value on its right, and arrows round the value if it can be stepped.
    pub fn row(&mut self, label: &str, value: &str, stepped: bool) -> Response {
        let Focus { laid: index, notes, corner, width, .. } = *self.focus;
        self.focus.laid += 1;
        let (left, right, top) = (corner.x + 16, corner.x + width - 8, corner.y + PADDING + (index + notes) * ROW);
        let arrows = stepped.then_some(Arrows { left: right - (width / 2 - VALUE_SHORT_OF_HALF) - 2 * ARROW, right });
        let area = IRect::new(corner.x, top, corner.x + width + if stepped { REACH } else { 0 }, top + ROW - 1);
        let pointer = self.controls.pointer.filter(|&pointer| area.contains(pointer));
        if pointer.is_some() && (self.controls.pointer_moved || self.controls.clicked) {
            self.focus.row = index;
        }
        let focused = self.focus.row == index;
        if focused && !self.focus.label.is_empty() && self.focus.heard != index {
            self.focus.cue = Some("menu.move");
        }
        self.focus.heard = if focused { index } else { self.focus.heard };
        let painter = self.painter.on(Layer::Menu);
        if focused {
            label.clone_into(&mut self.focus.label);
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
        let label = font::shorten(label, label_end - GAP - left);
        painter.text(&label, left, top + 3, Align::Left, if focused { GOLD } else { WHITE });
        let mut response = Response { focused, ..default() };
        match pointer.filter(|_| self.controls.clicked) {
            Some(at) if arrows.is_some_and(|arrows| arrows.is_near(at.x)) => response.step = pointed,
            Some(_) => response.pressed = true,
            None if focused && !self.focus.typing => {
                response.pressed = self.controls.pressed(Action::Confirm);
                response.step = i32::from(self.controls.repeated(Action::MenuRight))
                    - i32::from(self.controls.repeated(Action::MenuLeft));
            }
            None => {}
        }
        if response.pressed || response.step != 0 {
            self.focus.cue = Some(if response.pressed { "menu.choose" } else { "menu.move" });
        }
        response
    }
}

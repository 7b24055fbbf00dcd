//! Menus, for keyboard, gamepad, mouse and touch alike. A screen lists its rows afresh each frame, and hears what was chosen.

mod painted;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use self::painted::Click;
use super::{Align, Layer, Painter, RowKind, TouchLayout, TouchMenu, TouchRow};
use crate::bindings::Action;
use crate::input::{Controls, RowAct, RowTouch};

const ROW: i32 = 13;
const PADDING: i32 = 5;
/// Pixels from one line of a paragraph to the next, and the most that one is wide.
const LINE: i32 = 11;
const PARAGRAPH_WIDTH: i32 = 376;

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
    /// The last click that pressed a row: of this menu, and of the one before.
    last_click: Option<Click>,
    opening_click: Option<Click>,
}

impl Focus {
    /// Forgets the menu that was shown, for another that takes its place.
    pub fn reset(&mut self) {
        *self = Self { cue: self.cue, opening_click: self.last_click.or(self.opening_click), ..default() };
    }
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
    touch: ResMut<'w, TouchMenu>,
}

impl Ui<'_> {
    /// Pixels from one row to the next.
    pub const ROW: i32 = ROW;

    /// The top of a block of this height, centred in the view.
    pub fn centred(&self, height: i32) -> i32 {
        (self.painter.size.y - height) / 2
    }

    /// The same for a block that ends in a menu, and has so many pixels above that. A touch menu is not in the view.
    pub fn centred_with_menu(&self, height: i32, above_menu: i32) -> i32 {
        self.centred(if self.is_touched() { above_menu } else { height })
    }

    /// Whether the rows go to the touch menu.
    pub fn is_touched(&self) -> bool {
        self.touch.layout.is_some()
    }

    /// Darkens all that is under the menus.
    pub fn dim(&mut self, opacity: f32) {
        let size = self.painter.size;
        self.painter.on(Layer::Panel).rect(0, 0, size.x, size.y, faded(INK, opacity));
        self.painter.on(Layer::Menu);
    }

    pub fn heading(&mut self, text: &str, y: i32, fill: Rgba) {
        if self.touch.layout == Some(TouchLayout::Whole) {
            text.clone_into(&mut self.touch.heading);
        } else {
            self.painter.on(Layer::Menu).heading(text, y, fill);
        }
    }

    /// Gives words to the touch menu, if that is where they are read. Says whether it is; if not, they must be painted.
    pub fn hands_over(&mut self, text: &str) -> bool {
        let is_read_there = self.touch.has_the_words();
        self.touch.lines.extend((is_read_there && !text.is_empty()).then(|| text.to_owned()));
        is_read_there
    }

    /// A centred line.
    pub fn line(&mut self, text: &str, y: i32, fill: Rgba) {
        if !self.hands_over(text) {
            let width = self.painter.size.x;
            self.painter.on(Layer::Menu).text(&font::shorten(text, width - 8), width / 2, y, Align::Centre, fill);
        }
    }

    /// Centred text, in up to so many lines. Returns where the next line would be.
    pub fn paragraph(&mut self, text: &str, y: i32, most_lines: usize, fill: Rgba) -> i32 {
        let lines = if self.hands_over(text) { Vec::new() } else { font::wrap(text, PARAGRAPH_WIDTH) };
        lines.iter().take(most_lines).fold(y, |y, line| {
            self.line(line, y, fill);
            y + LINE
        })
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
        self.row(label, "").pressed
    }

    /// A row with a value that left and right change.
    pub fn choice(&mut self, label: &str, value: &str) -> Response {
        self.row_of_kind(RowKind::Choice, label, value)
    }

    /// A line under the row just laid, which is always shown and cannot be chosen.
    pub fn note(&mut self, note: &str) {
        if let Some(row) = self.touch.rows.last_mut() {
            return note.clone_into(&mut row.note);
        } else if self.is_touched() {
            return self.touch.lines.push(note.to_owned());
        }
        let Focus { laid, notes, corner, width, .. } = *self.focus;
        self.focus.notes += 1;
        let (right, top) = (corner.x + width - 8, corner.y + PADDING + (laid + notes) * ROW);
        self.painter.on(Layer::Menu).text(&font::shorten(note, width - 24), right, top + 2, Align::Right, MINT);
    }

    /// Explains the row just laid, while it has the focus.
    pub fn hint(&mut self, hint: &str) {
        if let Some(row) = self.touch.rows.last_mut() {
            hint.clone_into(&mut row.hint);
        } else if self.focus.row == self.focus.laid - 1 {
            hint.clone_into(&mut self.focus.hint);
        }
    }

    /// Ends the menu. Says whether the player asked to go back.
    pub fn end(&mut self) -> bool {
        let Focus { laid, notes, corner, width, .. } = *self.focus;
        self.focus.rows = laid;
        let bottom = corner.y + (laid + notes) * ROW + 2 * PADDING;
        if !self.is_touched() {
            self.painter.on(Layer::Panel).panel(corner.x, corner.y, width, bottom - corner.y);
        }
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

    /// A row with a value on its right.
    pub fn row(&mut self, label: &str, value: &str) -> Response {
        self.row_of_kind(RowKind::Button, label, value)
    }

    /// A row whose text a touch screen's keyboard changes. Returns the new text.
    pub fn field(&mut self, kind: RowKind, label: &str, text: &str) -> Option<String> {
        match self.touch_row(kind, label, text) {
            Some(RowAct::Text(text)) => Some(text),
            _ => None,
        }
    }

    pub fn row_of_kind(&mut self, kind: RowKind, label: &str, value: &str) -> Response {
        let (index, mut response) = (self.focus.laid, Response::default());
        if !self.is_touched() {
            response = self.painted_row(kind, label, value);
        } else if let Some(act) = self.touch_row(kind, label, value) {
            response.pressed = act == RowAct::Press;
            response.step = if let RowAct::Step(step) = act { step } else { 0 };
        }
        response.focused = self.focus.row == index;
        if response.focused {
            label.clone_into(&mut self.focus.label);
        }
        if response.pressed || response.step != 0 {
            self.focus.cue = Some(if response.pressed { "menu.choose" } else { "menu.move" });
        }
        response
    }

    /// Adds a row to the touch menu. Returns what a finger has done to it.
    fn touch_row(&mut self, kind: RowKind, label: &str, value: &str) -> Option<RowAct> {
        let is_this = |touch: &&RowTouch| touch.index == self.touch.rows.len() && touch.label == label;
        let act = self.controls.row_touch.as_ref().filter(is_this).map(|touch| touch.act.clone());
        if act.is_some() {
            self.focus.row = self.focus.laid;
        }
        let (label, value, is_focused) = (label.to_owned(), value.to_owned(), self.focus.row == self.focus.laid);
        self.touch.rows.push(TouchRow { kind, label, value, hint: String::new(), note: String::new(), is_focused });
        self.focus.laid += 1;
        act
    }
}

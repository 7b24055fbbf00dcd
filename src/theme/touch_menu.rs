//! A menu as a touch screen shows it. Painted rows are too small for a finger, so the page shows these as its own buttons.

use bevy::prelude::*;

/// This frame's menu. A screen fills it through the same calls that would paint one.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub struct TouchMenu {
    /// None while there is no menu for fingers.
    pub layout: Option<TouchLayout>,
    pub heading: String,
    pub lines: Vec<String>,
    pub rows: Vec<TouchRow>,
    pub notice: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TouchLayout {
    /// It hides the game's picture, and has all the screen's words.
    Whole,
    /// It is to the right of the picture, which keeps its words.
    Beside,
    /// It is under the picture, which is too small to be read easily, and so has the lines of text too.
    Under,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TouchRow {
    pub kind: RowKind,
    pub label: String,
    pub value: String,
    /// What a mouse or a key would show only for the row in focus.
    pub hint: String,
    pub note: String,
    pub is_focused: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Button,
    /// Its value is changed by its arrows.
    Choice,
    /// The same, where the value says what the row will do, and so a click on it presses the row.
    Variant,
    /// The answer that gives something up. It is never put where the press that asked for it was.
    Destructive,
    /// Fields, which bring up a keyboard.
    Digits,
    Text,
}

impl TouchMenu {
    /// Whether lines of text and notices are shown here, and not painted.
    pub fn has_the_words(&self) -> bool {
        matches!(self.layout, Some(TouchLayout::Whole | TouchLayout::Under))
    }

    /// All that it says.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let rows = self.rows.iter().flat_map(|row| [&row.label, &row.value, &row.hint, &row.note]);
        let all = [&self.heading].into_iter().chain(&self.lines).chain(rows).chain([&self.notice]);
        all.map(String::as_str).filter(|text| !text.is_empty())
    }
}

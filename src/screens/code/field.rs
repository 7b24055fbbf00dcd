//! A line of text with a caret, so that a typo can be mended where it is.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use crate::input::{BACKSPACE, DELETE};
use crate::theme::{Align, Layer, Ui};

/// Room for a link that carries the largest level that a generator makes.
const LONGEST: usize = 1 << 20;
/// No more letters than this fit in its box.
const MOST_SHOWN: usize = 200;
/// Pixels between the text and the sides of its box.
const MARGIN: i32 = 6;

/// It holds only ASCII, as codes and links do, so a place in it is a number of bytes.
#[derive(Default)]
pub struct Field {
    text: String,
    caret: usize,
}

impl Field {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn replace(&mut self, text: &str) {
        *self = Self::default();
        text.chars().for_each(|character| self.insert(character));
    }

    /// Types a character at the caret, or erases one.
    pub fn take(&mut self, character: char) {
        match character {
            BACKSPACE if self.caret > 0 => {
                self.caret -= 1;
                self.text.remove(self.caret);
            }
            DELETE if self.caret < self.text.len() => _ = self.text.remove(self.caret),
            BACKSPACE | DELETE => {}
            _ => self.insert(character),
        }
    }

    /// Any other character, such as a dash that a word processor has lengthened, becomes a space.
    fn insert(&mut self, character: char) {
        if self.text.len() < LONGEST {
            self.text.insert(self.caret, if character.is_ascii_graphic() { character } else { ' ' });
            self.caret += 1;
        }
    }

    pub fn move_caret(&mut self, by: isize) {
        self.caret = self.caret.saturating_add_signed(by).min(self.text.len());
    }

    /// Paints it, and lets a click place the caret. A code is shown large and in capitals. A link is shown small, and
    /// only as much of it as fits round the caret.
    pub fn show(&mut self, ui: &mut Ui, area: IRect) {
        let (room, capitals) =
            (area.width() - 2 * MARGIN, self.text[..self.text.len().min(MOST_SHOWN)].to_ascii_uppercase());
        let is_large = 2 * font::width(&capitals) <= room;
        let (text, scale) = if is_large { (capitals.as_str(), 2) } else { (self.text.as_str(), 1) };
        let first = (self.caret.saturating_sub(MOST_SHOWN)..=self.caret)
            .find(|&first| font::width(&text[first..self.caret]) <= room)
            .unwrap_or(self.caret);
        let last = (self.caret..=text.len()).take_while(|&last| font::width(&text[first..last]) <= room).last();
        let shown = first..last.unwrap_or(self.caret);
        let left = area.center().x - scale * font::width(&text[shown.clone()]) / 2;
        let x_of = |place: usize| left + scale * font::width(&text[first..place]);
        let top = area.center().y - scale * font::HEIGHT / 2 + 1;

        ui.painter.on(Layer::Panel).panel(area.min.x, area.min.y, area.width(), area.height());
        if is_large {
            ui.painter.on(Layer::Menu).heading(text, top, GOLD);
        } else {
            ui.painter.on(Layer::Menu).text(&text[shown.clone()], left, top, Align::Left, GOLD);
        }
        if let Some(at) = ui.controls.pointer.filter(|&at| ui.controls.clicked && area.contains(at)) {
            self.caret = (shown.start..=shown.end).min_by_key(|&place| (x_of(place) - at.x).abs()).unwrap_or(first);
        }
        let is_lit = ui.time.elapsed_secs().fract() < 0.5;
        ui.painter.rect(x_of(self.caret), area.min.y + 4, 1, area.height() - 8, if is_lit { WHITE } else { MIST });
    }
}

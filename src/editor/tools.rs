//! What the mouse does to the level.

use bevy_egui::egui::{self, Key, PointerButton, Response, StrokeKind, Ui};
use upbeat_editor::{Area, Brush};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Level, Tile};

use super::Editor;
use super::pictures::{Pictures, Placing};
use super::style::{line, shade};

const ERASER: Brush = Brush::Tile(Tile::Air);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Brush,
    Rectangle,
    Fill,
    Eraser,
    Picker,
    Select,
}

pub struct Hand {
    pub tool: Tool,
    pub brush: Brush,
    pub selection: Option<Area>,
    pub clipboard: Option<Level>,
    /// A paste or a chunk, which follows the mouse until a click stamps it.
    pub carried: Option<Level>,
    /// The cell last under the mouse.
    pub cursor: Cell,
    is_over_level: bool,
    drag: Option<Drag>,
}

#[derive(Clone, Copy)]
enum Drag {
    Stroke(Brush),
    Rectangle(Cell, Brush),
    Select(Cell),
    Move(Cell, Area),
}

impl Default for Hand {
    fn default() -> Self {
        let (selection, clipboard, carried, cursor, is_over_level, drag) = Default::default();
        Self {
            tool: Tool::Brush,
            brush: Brush::Tile(Tile::Ground),
            selection,
            clipboard,
            carried,
            cursor,
            is_over_level,
            drag,
        }
    }
}

impl Hand {
    /// Takes up a brush, and a tool that paints with it.
    pub fn take(&mut self, brush: Brush) {
        (self.brush, self.carried) = (brush, None);
        if !matches!(self.tool, Tool::Rectangle | Tool::Fill) {
            self.tool = Tool::Brush;
        }
    }
}

impl Editor {
    pub(super) fn use_tool(&mut self, ui: &Ui, response: &Response, placing: Placing) {
        let (point, before) = (response.interact_pointer_pos().or(response.hover_pos()), self.hand.cursor);
        self.hand.is_over_level = point.is_some();
        if let Some(Cell { x, y }) = point.map(|point| placing.under(point)) {
            self.hand.cursor = Cell::new(x.clamp(0, self.level().width() - 1), y.clamp(0, self.level().height() - 1));
        }
        let (paints, erases, is_down) = ui.input(|input| {
            let pressed =
                |button| response.hovered() && input.pointer.button_pressed(button) && !input.key_down(Key::Space);
            (pressed(PointerButton::Primary), pressed(PointerButton::Secondary), input.pointer.any_down())
        });
        let at = self.hand.cursor;
        match self.hand.drag {
            None if paints || erases => self.hand.drag = self.press(erases),
            Some(Drag::Stroke(brush)) if at != before => self.history.stroke().stroke(before, at, brush),
            _ => {}
        }
        match self.hand.drag.take_if(|_| !is_down) {
            Some(Drag::Stroke(_)) => self.history.settle("Stroke"),
            Some(Drag::Rectangle(from, brush)) => {
                self.history.edit("Rectangle", |draft| draft.paint(Area::between(from, at), brush))
            }
            Some(Drag::Select(from)) => self.hand.selection = Some(Area::between(from, at)),
            Some(Drag::Move(from, area)) => {
                let Cell { x, y } = self.carry(area, from);
                self.history.edit("Move", |draft| draft.shift(area, x, y));
                self.hand.selection = Some(area.shifted(x, y));
            }
            None => {}
        }
    }

    /// How far a selection has been dragged. It stops at the level's edges, so that nothing falls off.
    fn carry(&self, area: Area, from: Cell) -> Cell {
        let (last, at) = (Area::whole(self.level()).last, self.hand.cursor);
        Cell::new(
            (at.x - from.x).min(last.x - area.last.x).max(-area.first.x),
            (at.y - from.y).min(last.y - area.last.y).max(-area.first.y),
        )
    }

    fn press(&mut self, erases: bool) -> Option<Drag> {
        let (at, selected) = (self.hand.cursor, self.hand.selection.filter(|area| area.contains(self.hand.cursor)));
        if let Some(clip) = self.hand.carried.take() {
            self.history.edit("Paste", |draft| {
                if !erases {
                    draft.paste(at, &clip)
                }
            });
            return None;
        }
        let brush = if erases || self.hand.tool == Tool::Eraser { ERASER } else { self.hand.brush };
        match self.hand.tool {
            Tool::Brush | Tool::Eraser => {
                self.history.stroke().stroke(at, at, brush);
                return Some(Drag::Stroke(brush));
            }
            Tool::Rectangle => return Some(Drag::Rectangle(at, brush)),
            Tool::Select if erases => self.hand.selection = None,
            Tool::Select => return Some(selected.map_or(Drag::Select(at), |area| Drag::Move(at, area))),
            Tool::Picker => self.hand.take(self.history.draft().pick(at)),
            Tool::Fill => {
                let within = selected.unwrap_or(Area::whole(self.level()));
                self.history.edit("Fill", |draft| draft.fill(at, within, brush));
            }
        }
        None
    }

    /// The selection, and what a click or a release would do.
    pub(super) fn draw_hand(&self, onto: &egui::Painter, placing: Placing, pictures: &mut Pictures) {
        let (hand, theme, mut ghost) = (&self.hand, self.level().theme, onto.clone());
        ghost.set_opacity(0.7);
        let frame = |area: Area, colour| {
            onto.rect(placing.area(area), 0.0, shade(faded(colour, 0.12)), line(2.0, colour), StrokeKind::Inside)
        };
        let mut carry = |corner: Cell, clip: &Level| {
            pictures.contents(&ghost, Placing { corner: placing.cell(corner).min, ..placing }, clip, theme)
        };
        if let Some(area) = hand.selection {
            _ = frame(area, MINT);
        }
        match (hand.drag, &hand.carried) {
            (Some(Drag::Rectangle(from, _) | Drag::Select(from)), _) => {
                _ = frame(Area::between(from, hand.cursor), WHITE)
            }
            (Some(Drag::Move(from, area)), _) => {
                let by = self.carry(area, from);
                carry(area.shifted(by.x, by.y).first, &self.history.draft().copy(area));
                frame(area.shifted(by.x, by.y), WHITE);
            }
            _ if !hand.is_over_level => {}
            (_, Some(clip)) => carry(hand.cursor, clip),
            _ => {
                if matches!(hand.tool, Tool::Brush | Tool::Rectangle | Tool::Fill) {
                    pictures.swatch(&ghost, placing.cell(hand.cursor), hand.brush, theme);
                }
                frame(Area::between(hand.cursor, hand.cursor), WHITE);
            }
        }
    }
}

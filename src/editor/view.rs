//! The view of a level of either mode: panning, zooming, and the grid.

use bevy_egui::egui::{self, Key, PointerButton, Pos2, Rect, Response, Ui, Vec2, vec2};
use upbeat_editor::Area;
use upbeat_pixels::Rgba;
use upbeat_platformer::Cell;

use super::style::line;

/// The sides of a cell, in points, that zooming steps through.
const ZOOMS: [f32; 10] = [2.0, 4.0, 6.0, 8.0, 12.0, 16.0, 20.0, 24.0, 32.0, 48.0];
/// A view that fits itself to a tall level goes no smaller than this, unless it is asked to.
const SMALLEST_FIT: usize = 4;
/// Ctrl and the wheel make a step of zoom once they have gone beyond this.
const PINCH: std::ops::Range<f32> = 0.87..1.15;
/// A grid is drawn only where cells are this large.
const GRID_FROM: f32 = 6.0;

/// Where a level lies on the screen.
#[derive(Clone, Copy)]
pub struct Placing {
    /// The top left of cell (0, 0).
    pub corner: Pos2,
    /// The side of a cell.
    pub side: f32,
}

/// What is looked at, in cells.
pub struct ViewedArea {
    pub size: Vec2,
    /// Until the designer zooms, so much is kept in view.
    pub fit: Vec2,
    /// How far the view may go beyond its edges.
    pub margin: f32,
    /// Whether the wheel goes along it, rather than up and down.
    pub is_long: bool,
}

pub struct View {
    /// The place at the middle of the view, in cells.
    pub middle: Vec2,
    zoom: usize,
    /// While it fits itself to the level, the least zoom that it may take.
    fits_from: Option<usize>,
    /// Ctrl and the wheel, gathered until they make a step.
    pinch: f32,
    pub rect: Rect,
}

impl Placing {
    /// Something of this size in cells, as large as fits a rectangle, up to a side.
    pub fn within(rect: Rect, size: Vec2, most: f32) -> Self {
        let side = (rect.size() / size).min_elem().min(most);
        Self { corner: rect.center() - size * side / 2.0, side }
    }

    /// A place given in cells.
    pub fn at(self, x: f32, y: f32) -> Pos2 {
        self.corner + vec2(x, y) * self.side
    }

    /// For something whose own cell (0, 0) is in this one.
    pub fn from(self, x: i32, y: i32) -> Self {
        Self { corner: self.at(x as f32, y as f32), ..self }
    }

    pub fn cell(self, at: Cell) -> Rect {
        Rect::from_min_size(self.from(at.x, at.y).corner, Vec2::splat(self.side))
    }

    pub fn area(self, area: Area) -> Rect {
        self.cell(area.first).union(self.cell(area.last))
    }

    pub fn under(self, point: Pos2) -> Cell {
        let cells = ((point - self.corner) / self.side).floor();
        Cell::new(cells.x as i32, cells.y as i32)
    }

    /// Those of so many columns and rows that show in a rectangle.
    pub fn visible(self, width: i32, height: i32, within: Rect) -> impl Iterator<Item = Cell> {
        let (first, last) = (self.under(within.min), self.under(within.max));
        (first.x.max(0)..=last.x.min(width - 1))
            .flat_map(move |x| (first.y.max(0)..=last.y.min(height - 1)).map(move |y| Cell::new(x, y)))
    }

    /// Lines between the cells of a rectangle.
    pub fn draw_grid(self, onto: &egui::Painter, bounds: Rect, colour: Rgba) {
        let seen = bounds.intersect(onto.clip_rect());
        if self.side >= GRID_FROM && seen.is_positive() {
            let (first, last, stroke) = (self.under(seen.min), self.under(seen.max), line(1.0, colour));
            (first.x + 1..=last.x).for_each(|x| _ = onto.vline(self.from(x, 0).corner.x, seen.y_range(), stroke));
            (first.y + 1..=last.y).for_each(|y| _ = onto.hline(seen.x_range(), self.from(0, y).corner.y, stroke));
        }
    }
}

impl Default for View {
    fn default() -> Self {
        Self { middle: Vec2::ZERO, zoom: 0, fits_from: Some(SMALLEST_FIT), pinch: 1.0, rect: Rect::ZERO }
    }
}

impl View {
    pub fn placing(&self) -> Placing {
        let side = ZOOMS[self.zoom];
        Placing { corner: (self.rect.center() - self.middle * side).round(), side }
    }

    pub fn look_at(&mut self, x: i32, y: i32) {
        self.middle = vec2(x as f32 + 0.5, y as f32 + 0.5);
    }

    /// By a share of the view.
    pub fn pan(&mut self, across: f32, down: f32) {
        self.middle += vec2(across, down) * self.rect.size() / self.placing().side;
    }

    /// Keeps the cell under `about`, or the middle, where it is.
    pub fn zoom(&mut self, steps: isize, about: Option<Pos2>) {
        let (offset, before) = (about.map_or(Vec2::ZERO, |point| point - self.rect.center()), self.placing().side);
        (self.zoom, self.fits_from) = (self.zoom.saturating_add_signed(steps).min(ZOOMS.len() - 1), None);
        self.middle += offset / before - offset / self.placing().side;
    }

    pub fn fit(&mut self) {
        self.fits_from = Some(0);
    }

    pub fn trace(&self) -> Vec<String> {
        let Placing { corner, side } = self.placing();
        vec![
            format!("left={}", corner.x),
            format!("top={}", corner.y),
            format!("side={side}"),
            format!("area={}", self.rect.area()),
        ]
    }

    pub fn steer(&mut self, ui: &Ui, response: &Response, subject: ViewedArea) -> Placing {
        self.rect = response.rect;
        if let Some(least) = self.fits_from {
            let fits = |&side: &f32| (self.rect.size() - subject.fit * side).min_elem() >= 0.0;
            self.zoom = ZOOMS.iter().rposition(fits).unwrap_or(0).max(least);
        }
        let side = self.placing().side;
        if response.dragged_by(PointerButton::Middle) || ui.input(|input| input.key_down(Key::Space)) {
            self.middle -= response.drag_delta() / side;
        }
        if response.hovered() {
            let (wheel, pinch, shift) = ui.input(|it| (it.smooth_scroll_delta, it.zoom_delta(), it.modifiers.shift));
            self.middle -= match (subject.is_long, shift) {
                (true, false) => vec2(2.0 * (wheel.x + wheel.y), 0.0),
                (true, true) => vec2(0.0, wheel.x + wheel.y),
                (false, _) => wheel,
            } / side;
            self.pinch *= pinch;
            if !PINCH.contains(&self.pinch) {
                self.zoom(if self.pinch > 1.0 { 1 } else { -1 }, response.hover_pos());
                self.pinch = 1.0;
            }
        }
        let half = (self.rect.size() / self.placing().side / 2.0 - Vec2::splat(subject.margin)).min(subject.size / 2.0);
        self.middle = self.middle.max(half).min(subject.size - half);
        self.placing()
    }
}

/// What the mouse does over a level in this frame.
#[derive(Clone, Copy)]
pub struct Mouse {
    pub at: Option<Pos2>,
    /// Whether the left button has gone down, or the right.
    pub paints: bool,
    pub erases: bool,
    pub is_down: bool,
}

impl Mouse {
    pub fn over(ui: &Ui, response: &Response) -> Self {
        let at = response.interact_pointer_pos().or(response.hover_pos());
        let is_over = response.hovered();
        ui.input(|input| {
            let pressed = |button| is_over && input.pointer.button_pressed(button) && !input.key_down(Key::Space);
            let (paints, erases) = (pressed(PointerButton::Primary), pressed(PointerButton::Secondary));
            // On a slow frame the mouse has gone on since the press.
            let at = input.pointer.press_origin().filter(|_| paints || erases).or(at);
            Self { at, paints, erases, is_down: input.pointer.any_down() }
        })
    }
}

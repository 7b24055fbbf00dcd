//! The view of the level: panning, zooming, what is laid over it, and the overview strip.

use bevy_egui::egui::{self, Align2, FontId, Mesh, PointerButton, Rect, Sense, StrokeKind, Ui, Vec2, vec2};
use upbeat_editor::Area;
use upbeat_pixels::palette::*;
use upbeat_platformer::Cell;

use super::Editor;
use super::pictures::{Pictures, Placing, behaviour, miniature};
use super::style::{line, shade};

/// The sides of a cell, in points, that zooming steps through.
const ZOOMS: [f32; 7] = [4.0, 8.0, 12.0, 16.0, 24.0, 32.0, 48.0];

pub struct View {
    /// The place at the middle of the view, in cells.
    middle: Vec2,
    zoom: usize,
    /// Until the designer zooms, it is the largest that shows every row.
    fits: bool,
    /// Ctrl and the wheel, gathered until they make a step.
    pinch: f32,
    rect: Rect,
    pub shows_behaviour: bool,
    pub shows_route: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            middle: Vec2::ZERO,
            zoom: 0,
            fits: true,
            pinch: 1.0,
            rect: Rect::ZERO,
            shows_behaviour: false,
            shows_route: true,
        }
    }
}

impl View {
    pub fn placing(&self) -> Placing {
        let side = ZOOMS[self.zoom];
        Placing { corner: (self.rect.center() - self.middle * side).round(), side }
    }

    pub fn look_at(&mut self, column: i32) {
        self.middle.x = column as f32;
    }

    /// By a share of the view.
    pub fn pan(&mut self, across: f32, down: f32) {
        self.middle += vec2(across, down) * self.rect.size() / self.placing().side;
    }

    /// Keeps the cell under `about`, or the middle, where it is.
    pub fn zoom(&mut self, steps: isize, about: Option<egui::Pos2>) {
        let (offset, before) = (about.map_or(Vec2::ZERO, |point| point - self.rect.center()), self.placing().side);
        (self.zoom, self.fits) = (self.zoom.saturating_add_signed(steps).min(ZOOMS.len() - 1), false);
        self.middle += offset / before - offset / self.placing().side;
    }

    pub fn trace(&self) -> Vec<String> {
        let Placing { corner, side } = self.placing();
        vec![format!("left={}", corner.x), format!("top={}", corner.y), format!("side={side}")]
    }

    fn steer(&mut self, ui: &Ui, response: &egui::Response, size: Vec2) {
        self.rect = response.rect;
        if self.fits {
            self.zoom = ZOOMS.iter().rposition(|side| side * size.y <= response.rect.height()).unwrap_or(0);
        }
        let side = self.placing().side;
        if response.dragged_by(PointerButton::Middle) || ui.input(|input| input.key_down(egui::Key::Space)) {
            self.middle -= response.drag_delta() / side;
        }
        if response.hovered() {
            let (wheel, pinch) = ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
            self.middle.x -= (wheel.x + wheel.y) / side * 2.0;
            self.pinch *= pinch;
            if !(0.87..1.15).contains(&self.pinch) {
                self.zoom(if self.pinch > 1.0 { 1 } else { -1 }, response.hover_pos());
                self.pinch = 1.0;
            }
        }
        let half = (self.rect.size() / self.placing().side / 2.0).min(size / 2.0);
        self.middle = self.middle.max(half).min(size - half);
    }
}

impl Editor {
    pub(super) fn canvas(&mut self, ui: &mut Ui, pictures: &mut Pictures) {
        let (response, onto) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let size = vec2(self.level().width() as f32, self.level().height() as f32);
        self.view.steer(ui, &response, size);
        let placing = self.view.placing();
        self.use_tool(ui, &response, placing);
        onto.rect_filled(response.rect, 0.0, shade(INK));
        pictures.scene(&onto, placing, self.level());
        self.overlay(&onto, placing);
        self.critic.draw(&onto, placing, self.view.shows_route);
        self.draw_hand(&onto, placing, pictures);
    }

    fn overlay(&self, onto: &egui::Painter, placing: Placing) {
        let (draft, mut mesh) = (self.history.draft(), Mesh::default());
        for at in placing.visible(draft.level(), onto.clip_rect()) {
            let (rect, does) =
                (placing.cell(at), behaviour(draft.level().tile(at.x, at.y)).or(draft.level().enemy(at).map(|_| RED)));
            if self.view.shows_behaviour {
                mesh.add_colored_rect(
                    rect.shrink(0.5),
                    shade(does.map_or(faded(INK, 0.6), |colour| faded(colour, 0.85))),
                );
            }
            if draft.is_locked(at) {
                mesh.add_colored_rect(rect, shade(faded(NAVY, if (at.x + at.y) % 2 == 0 { 0.5 } else { 0.35 })));
            }
        }
        onto.add(mesh);
        let key = [
            ("solid", SLATE),
            ("one-way", LIME),
            ("breaks", TAN),
            ("pays", ORANGE),
            ("hidden", VIOLET),
            ("coin", LEMON),
            ("hurts", RED),
        ];
        let mut corner = onto.clip_rect().min + vec2(8.0, 6.0);
        for (words, colour) in key.into_iter().filter(|_| self.view.shows_behaviour) {
            let place = Rect::from_min_size(corner, vec2(62.0, 18.0));
            onto.rect_filled(place, 2.0, shade(colour));
            onto.text(place.center(), Align2::CENTER_CENTER, words, FontId::proportional(13.0), shade(INK));
            corner.x += 66.0;
        }
    }

    /// The whole level in a strip, with the part in view framed. A click or a drag goes there.
    pub(super) fn overview(&mut self, ui: &mut Ui) {
        let (response, onto) = ui.allocate_painter(vec2(ui.available_width(), 40.0), Sense::CLICK | Sense::DRAG);
        let (rect, width, placing) = (response.rect, self.level().width(), self.view.placing());
        miniature(&onto, rect, self.level(), 0..width);
        let seen = Area::between(placing.under(self.view.rect.min), placing.under(self.view.rect.max));
        let across = |at: Cell| rect.min.x + rect.width() * (at.x as f32 / width as f32).clamp(0.0, 1.0);
        onto.rect_stroke(
            Rect::from_x_y_ranges(across(seen.first)..=across(seen.last), rect.y_range()),
            0.0,
            line(1.5, WHITE),
            StrokeKind::Inside,
        );
        self.critic
            .places()
            .for_each(|at| _ = onto.circle_filled(egui::pos2(across(at), rect.min.y + 5.0), 3.0, shade(GOLD)));
        if let Some(point) = response.interact_pointer_pos() {
            self.view.look_at(((point.x - rect.min.x) / rect.width() * width as f32) as i32);
        }
    }
}

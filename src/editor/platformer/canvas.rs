//! The level on screen, what is laid over it, and the overview strip.

use bevy_egui::egui::{self, Align2, FontId, Mesh, Rect, Sense, StrokeKind, Ui, vec2};
use upbeat_editor::Area;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Theme};

use super::PlatformerEditor;
use super::pictures::{behaviour, miniature};
use crate::editor::pictures::Pictures;
use crate::editor::style::{LOCKED, line, shade};
use crate::editor::view::{Mouse, Placing, ViewedArea};
use crate::editor::workspace::Workspace;

const KEY: [(&str, upbeat_pixels::Rgba); 9] = [
    ("solid", SLATE),
    ("one-way", LIME),
    ("breaks", TAN),
    ("pays", ORANGE),
    ("hidden", VIOLET),
    ("coin", LEMON),
    ("hurts", RED),
    ("water", SKY),
    ("climbed", MINT),
];

impl PlatformerEditor {
    pub(super) fn canvas(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let (response, onto) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let size = vec2(self.level().width() as f32, self.level().height() as f32);
        let placing = workspace.view.steer(
            ui,
            &response,
            ViewedArea { size, fit: vec2(0.0, size.y), margin: 0.0, is_long: size.x >= size.y },
        );
        self.use_tool(Mouse::over(ui, &response), placing, workspace);
        onto.rect_filled(response.rect, 0.0, shade(INK));
        pictures.scene(&onto, placing, self.level(), workspace.beat.tick(self.level().tempo));
        if workspace.layers.behaviour {
            self.draw_behaviour(&onto, placing);
        }
        self.draw_locks(&onto, placing);
        if workspace.layers.grid {
            let is_dark = matches!(self.level().theme, Theme::Cave | Theme::Fortress | Theme::Pipeworks);
            placing.draw_grid(
                &onto,
                placing.area(Area::whole(self.level())),
                faded(if is_dark { WHITE } else { INK }, 0.4),
            );
        }
        for (from, exit) in self.level().devices().iter().filter_map(|device| Some((device.at(), device.exit()?))) {
            let ends = [from, exit].map(|at| placing.cell(at).right_center());
            if onto.clip_rect().intersects(Rect::from_two_pos(ends[0], ends[1])) {
                onto.extend(egui::Shape::dashed_line(&ends, line(1.5, LIME), 5.0, 5.0));
            }
        }
        self.critic.draw(&onto, placing, workspace.layers.route);
        workspace.deaths.draw(&onto, placing);
        self.draw_hand(&onto, placing, workspace, pictures);
    }

    fn visible(&self, onto: &egui::Painter, placing: Placing) -> impl Iterator<Item = Cell> + use<> {
        placing.visible(self.level().width(), self.level().height(), onto.clip_rect())
    }

    /// A blue wash, with a bright blue edge that shows against a blue sky too.
    fn draw_locks(&self, onto: &egui::Painter, placing: Placing) {
        let (draft, mut mesh) = (self.history.draft(), Mesh::default());
        for at in self.visible(onto, placing).filter(|&at| draft.is_locked(at)) {
            let rect = placing.cell(at);
            mesh.add_colored_rect(rect, shade(faded(LOCKED, if (at.x + at.y) % 2 == 0 { 0.65 } else { 0.52 })));
            for (x, y) in [(1, 0), (-1, 0), (0, 1), (0, -1)]
                .into_iter()
                .filter(|by| !draft.is_locked(Cell::new(at.x + by.0, at.y + by.1)))
            {
                let beside = placing.cell(Cell::new(at.x + x, at.y + y));
                mesh.add_colored_rect(rect.intersect(beside.expand(2.0)), shade(ICE));
            }
        }
        onto.add(mesh);
    }

    fn draw_behaviour(&self, onto: &egui::Painter, placing: Placing) {
        let (level, mut mesh) = (self.level(), Mesh::default());
        for at in self.visible(onto, placing) {
            let does = behaviour(level.tile(at.x, at.y)).or(level.enemy(at).map(|_| RED));
            mesh.add_colored_rect(
                placing.cell(at).shrink(0.5),
                shade(does.map_or(faded(INK, 0.6), |it| faded(it, 0.85))),
            );
        }
        onto.add(mesh);
        for (index, (words, colour)) in KEY.into_iter().enumerate() {
            let place =
                Rect::from_min_size(onto.clip_rect().min + vec2(8.0 + 66.0 * index as f32, 6.0), vec2(62.0, 18.0));
            onto.rect_filled(place, 2.0, shade(colour));
            onto.text(place.center(), Align2::CENTER_CENTER, words, FontId::proportional(13.0), shade(INK));
        }
    }

    /// The whole level in a strip, with the part in view framed. A click or a drag goes there.
    pub(super) fn overview(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let size = vec2(ui.available_width(), if workspace.is_cramped { 20.0 } else { 40.0 });
        let (response, onto) = ui.allocate_painter(size, Sense::CLICK | Sense::DRAG);
        let (rect, level, view) = (response.rect, self.level(), &mut workspace.view);
        let scale = rect.size() / vec2(level.width() as f32, level.height() as f32);
        let place = |x: i32, y: i32| (rect.min + vec2(x as f32, y as f32) * scale).min(rect.max).max(rect.min);
        miniature(&onto, rect, level, 0..level.width());
        let [first, last] = [view.rect.min, view.rect.max].map(|corner| view.placing().under(corner));
        let seen = Rect::from_min_max(place(first.x, first.y), place(last.x + 1, last.y + 1));
        onto.rect_stroke(seen, 0.0, line(1.5, WHITE), StrokeKind::Inside);
        for advice in self.critic.advice() {
            onto.circle_filled(place(advice.at.x, 0) + vec2(0.0, 5.0), 3.0, shade(GOLD));
        }
        workspace.deaths.tiles().into_keys().for_each(|(x, y)| _ = onto.circle_filled(place(x, y), 2.0, shade(RED)));
        if let Some(point) = response.interact_pointer_pos() {
            view.middle = (point - rect.min) / scale;
        }
    }
}

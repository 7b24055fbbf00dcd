//! Graphs under the level, column for column.

use bevy_egui::egui::{Align2, FontId, Mesh, Pos2, Rect, Sense, Ui, pos2, vec2};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Input, Prize, Tile};

use super::PlatformerEditor;
use crate::editor::style::{line, shade};
use crate::editor::view::Placing;
use crate::editor::workspace::Workspace;

/// The top of the rhythm graph.
const MOST: f64 = 14.0;
/// Enemies and rewards are counted this many columns to each side.
const SPREAD: i32 = 2;

impl PlatformerEditor {
    pub(super) fn graphs(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let placing = workspace.view.placing();
        let scale = (ui.ctx().viewport_rect().height() / 720.0).clamp(0.5, 1.3);
        ui.spacing_mut().item_spacing.y = 2.0;
        let level = self.level();
        let worth = |tile: &Tile| match tile.prize() {
            Some(Prize::Power | Prize::Shower) => 4.0,
            prize => f32::from(prize.is_some() || *tile == Tile::Coin),
        };
        let foes = |x: i32| {
            level.enemies_in(x..x + 1).len()
                + (0..level.height()).filter(|&y| level.has_plant(x, y) || level.tile(x, y) == Tile::Cannon).count()
        };
        self.density(ui, placing, ("enemies", RED), 20.0 * scale, |x| foes(x) as f32 / 4.0);
        self.density(ui, placing, ("rewards", GOLD), 20.0 * scale, |x| {
            level.column(x).iter().map(worth).sum::<f32>() / 10.0
        });
        self.rhythm(ui, workspace, 64.0 * scale);
        self.inputs(ui, placing, 44.0);
    }

    fn density(
        &self,
        ui: &mut Ui,
        placing: Placing,
        (name, colour): (&str, [u8; 4]),
        height: f32,
        amount: impl Fn(i32) -> f32,
    ) {
        let (rect, width) = (lane(ui, height, Sense::hover()).rect, self.level().width());
        let mut mesh = Mesh::default();
        for x in placing.under(rect.min).x.max(0)..=placing.under(rect.max).x.min(width - 1) {
            let near: f32 = ((x - SPREAD).max(0)..=(x + SPREAD).min(width - 1)).map(&amount).sum();
            let left = placing.at(x as f32, 0.0).x;
            mesh.add_colored_rect(
                Rect::from_x_y_ranges(left..=left + placing.side, rect.max.y - height * near.min(1.0)..=rect.max.y),
                shade(faded(colour, 0.8)),
            );
        }
        ui.painter_at(rect).add(mesh);
        caption(ui, rect, name);
    }

    /// Each group's challenge, against the line of M, which a drag redraws.
    fn rhythm(&self, ui: &mut Ui, workspace: &mut Workspace, height: f32) {
        let (response, placing, width) =
            (lane(ui, height, Sense::DRAG), workspace.view.placing(), self.level().width());
        let (rect, onto) = (response.rect, ui.painter_at(response.rect));
        let place = |column: f64, m: f64| {
            pos2(placing.at(column as f32, 0.0).x, rect.max.y - height * (m / MOST).min(1.0) as f32)
        };
        let read = |point: Pos2| {
            (
                f64::from((point.x - placing.corner.x) / placing.side / width as f32).clamp(0.0, 1.0),
                f64::from((rect.max.y - point.y) / height) * MOST,
            )
        };
        if let Some(point) = response.interact_pointer_pos() {
            workspace.aim.draw_curve(width, read(point - response.drag_delta()), read(point));
        }
        for group in &self.critic.groups {
            let bar = Rect::from_min_max(place(group.first, group.challenge), place(group.last + 1.0, 0.0));
            onto.rect_filled(bar, 0.0, shade(if group.challenge > 1.5 * group.target { WINE } else { TEAL }));
            onto.text(
                bar.center_bottom(),
                Align2::CENTER_BOTTOM,
                format!("{:.1}", group.challenge),
                FontId::proportional(11.0),
                shade(WHITE),
            );
        }
        let (target, columns) =
            (workspace.aim.target(), placing.under(rect.min).x.max(0)..=(placing.under(rect.max).x + 1).min(width));
        onto.line(columns.map(f64::from).map(|x| place(x, target.at(x / f64::from(width)))).collect(), line(2.0, GOLD));
        caption(ui, rect, "rhythm groups against M: drag to redraw M");
    }

    /// The buttons that the solver holds, each tick at the place where the hero then is.
    fn inputs(&self, ui: &mut Ui, placing: Placing, height: f32) {
        let (rect, mut mesh) = (lane(ui, height, Sense::hover()).rect, Mesh::default());
        let route = self.critic.review().map_or(&[][..], |review| &review.route);
        let held = |input: Input| [input.jump, input.run, input.right, input.left || input.down];
        // Where the hero waits or rides back, seconds would pile up.
        const LABELS_APART: f32 = 26.0;
        let mut labelled_at = f32::MIN;
        let mut seconds = Vec::new();
        for (tick, pair) in route.windows(2).enumerate() {
            let [from, to] = [pair[0].0, pair[1].0].map(|point| placing.at(point.pixels().0 / 16.0, 0.0).x);
            for (row, colour) in [MINT, ORANGE, BLUE, PINK]
                .into_iter()
                .enumerate()
                .filter(|&(row, _)| held(pair[1].1)[row] && rect.x_range().contains(to))
            {
                let top = rect.min.y + height * row as f32 / 4.0;
                mesh.add_colored_rect(
                    Rect::from_x_y_ranges(from.min(to)..=from.max(to) + 1.0, top + 2.0..=top + height / 4.0 - 2.0),
                    shade(colour),
                );
            }
            if tick % 60 == 0 && tick > 0 && from > labelled_at + LABELS_APART {
                labelled_at = from;
                seconds.push((from, tick / 60));
            }
        }
        ui.painter_at(rect).add(mesh);
        for (x, second) in seconds.into_iter().filter(|&(x, _)| rect.x_range().contains(x)) {
            caption(ui, rect.translate(vec2(x - rect.min.x, height * 3.0 / 4.0)), &format!("{second} s"));
        }
        for (row, name) in ["jump", "run", "right", "left, duck"].into_iter().enumerate() {
            caption(ui, rect.translate(vec2(0.0, height * row as f32 / 4.0)), name);
        }
    }
}

fn lane(ui: &mut Ui, height: f32, sense: Sense) -> bevy_egui::egui::Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), sense);
    ui.painter().rect_filled(rect, 0.0, shade(INK));
    response
}

fn caption(ui: &Ui, lane: Rect, words: &str) {
    let words = ui.painter().layout_no_wrap(words.to_owned(), FontId::proportional(10.0), shade(CLOUD));
    ui.painter().rect_filled(Rect::from_min_size(lane.min, vec2(words.size().x + 8.0, 11.0)), 0.0, shade(INK));
    ui.painter().galley(lane.min + vec2(4.0, -1.0), words, shade(CLOUD));
}

//! Graphs under the level: column for column, or from one end of a winding route to the other.

use bevy_egui::egui::{Align2, FontId, Mesh, Pos2, Rect, Sense, Ui, pos2, vec2};
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Input, Point, Prize, Route, Tile};

use super::PlatformerEditor;
use crate::editor::style::{line, shade};
use crate::editor::view::Placing;
use crate::editor::workspace::Workspace;

/// The top of the rhythm graph.
const MOST: f64 = 14.0;
/// Enemies and rewards are counted this many columns to each side.
const SPREAD: i32 = 2;

/// Where each place along the route is, across a graph.
#[derive(Clone, Copy)]
struct Axis<'a> {
    left: f32,
    /// The width of one place, and the number of places.
    side: f32,
    length: i32,
    winding: Option<&'a Route>,
}

impl Axis<'_> {
    fn x(self, place: f32) -> f32 {
        self.left + place * self.side
    }

    /// The places that are in a lane.
    fn within(self, lane: Rect) -> std::ops::Range<i32> {
        let [first, last] = [lane.min.x, lane.max.x].map(|x| ((x - self.left) / self.side) as i32);
        first.max(0)..(last + 1).min(self.length)
    }

    fn x_of(self, feet: Point) -> f32 {
        self.x(self.winding.map_or(feet.pixels().0 / 16.0, |route| route.place(feet.cell()) as f32))
    }
}

impl PlatformerEditor {
    fn axis(&self, lane: Rect, placing: Placing) -> Axis<'_> {
        match self.critic.winding.as_ref().map(|survey| survey.route()) {
            Some(route) => Axis {
                left: lane.min.x,
                side: lane.width() / route.length() as f32,
                length: route.length(),
                winding: Some(route),
            },
            None => Axis { left: placing.corner.x, side: placing.side, length: self.level().width(), winding: None },
        }
    }

    pub(super) fn graphs(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let placing = workspace.view.placing();
        let scale = (ui.ctx().viewport_rect().height() / 720.0).clamp(0.5, 1.3);
        ui.spacing_mut().item_spacing.y = 2.0;
        let level = self.level();
        let worth = |tile: Tile| match tile.prize() {
            Some(Prize::Power | Prize::Shower) => 4.0,
            prize => f32::from(prize.is_some() || tile.is_coin()),
        };
        let has_a_foe = |at: Cell| {
            level.enemy(at).is_some() || level.has_plant(at.x, at.y) || level.tile(at.x, at.y) == Tile::Cannon
        };
        self.density(ui, placing, ("enemies", RED), 20.0 * scale, |at| f32::from(has_a_foe(at)) / 4.0);
        self.density(ui, placing, ("rewards", GOLD), 20.0 * scale, |at| worth(level.tile(at.x, at.y)) / 10.0);
        self.rhythm(ui, workspace, 64.0 * scale);
        self.inputs(ui, placing, 44.0);
    }

    fn density(
        &self,
        ui: &mut Ui,
        placing: Placing,
        (name, colour): (&str, [u8; 4]),
        height: f32,
        amount: impl Fn(Cell) -> f32,
    ) {
        let (rect, level, mut mesh) = (lane(ui, height, Sense::hover()).rect, self.level(), Mesh::default());
        let axis = self.axis(rect, placing);
        let (places, mut amounts) = (axis.within(rect), vec![0.0; axis.length as usize]);
        let columns = if axis.winding.is_some() {
            0..level.width()
        } else {
            (places.start - SPREAD).max(0)..(places.end + SPREAD).min(level.width())
        };
        for at in columns.flat_map(|x| (0..level.height()).map(move |y| Cell::new(x, y))) {
            amounts[axis.winding.map_or(at.x, |route| route.place(at)) as usize] += amount(at);
        }
        for place in places {
            let near: f32 =
                amounts[(place - SPREAD).max(0) as usize..(place + SPREAD + 1).min(axis.length) as usize].iter().sum();
            let left = axis.x(place as f32);
            mesh.add_colored_rect(
                Rect::from_x_y_ranges(left..=left + axis.side, rect.max.y - height * near.min(1.0)..=rect.max.y),
                shade(faded(colour, 0.8)),
            );
        }
        ui.painter_at(rect).add(mesh);
        caption(ui, rect, name);
    }

    /// Each group's challenge, against the line of M, which a drag redraws.
    fn rhythm(&self, ui: &mut Ui, workspace: &mut Workspace, height: f32) {
        let response = lane(ui, height, Sense::DRAG);
        let axis = self.axis(response.rect, workspace.view.placing());
        let width = axis.length;
        let (rect, onto) = (response.rect, ui.painter_at(response.rect));
        let place = |place: f64, m: f64| pos2(axis.x(place as f32), rect.max.y - height * (m / MOST).min(1.0) as f32);
        let read = |point: Pos2| {
            (
                f64::from((point.x - axis.left) / axis.side / width as f32).clamp(0.0, 1.0),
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
        let (target, places) = (workspace.aim.target(), axis.within(rect));
        onto.line(
            (places.start..=places.end).map(f64::from).map(|x| place(x, target.at(x / f64::from(width)))).collect(),
            line(2.0, GOLD),
        );
        let whose = if axis.winding.is_some() { " along the whole route," } else { "" };
        caption(ui, rect, &format!("rhythm groups{whose} against M: drag to redraw M"));
    }

    /// The buttons that the solver holds, each tick at the place where the hero then is.
    fn inputs(&self, ui: &mut Ui, placing: Placing, height: f32) {
        let (rect, mut mesh) = (lane(ui, height, Sense::hover()).rect, Mesh::default());
        let axis = self.axis(rect, placing);
        let route = self.critic.review().map_or(&[][..], |review| &review.route);
        let held =
            |input: Input| [input.jump || input.up || input.play, input.run, input.right, input.left || input.down];
        // Where the hero waits or rides back, seconds would pile up.
        const LABELS_APART: f32 = 26.0;
        let mut labelled_at = f32::MIN;
        let mut seconds = Vec::new();
        for (tick, pair) in route.windows(2).enumerate() {
            let [from, to] = [pair[0].0, pair[1].0].map(|feet| axis.x_of(feet));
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
        for (row, name) in ["jump, up, play", "run", "right", "left, duck"].into_iter().enumerate() {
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

//! The mission graph: what is laid over its diagram, and what the mouse does there.

use bevy_egui::egui::{self, Align2, FontId, Pos2, Rect, Response, Sense, StrokeKind, Ui, Vec2, vec2};
use upbeat_dungeon::{Edit, RoomType, Side};
use upbeat_pixels::palette::*;

use super::diagram::{self, Sheet};
use super::palette::Paint;
use super::{DungeonEditor, Focus, middle, vector};
use crate::editor::critic::badge;
use crate::editor::pictures::Pictures;
use crate::editor::style::{line, shade, tag};
use crate::editor::workspace::Workspace;

/// Points round the graph, for the buttons that add a room; their radius; and how near a click must be to a door.
const BORDER: f32 = 20.0;
const BUTTON: f32 = 7.0;
const REACH: f32 = 8.0;
/// Points under the graph, for two lines of hint.
const FOOT: f32 = 24.0;
/// Unless the designer zooms out, a column of the plan takes at least so many points, and the graph scrolls.
const LEGIBLE: f32 = 1.7;
const MOST_ZOOM: f32 = 8.0;
/// Points of the wheel that double the zoom.
const WHEEL: f32 = 200.0;

/// How the graph is looked at.
#[derive(Default)]
pub struct Graph {
    /// How many times the size that fits, once the designer has said.
    zoom: Option<f32>,
    /// The room that was selected a frame ago.
    followed: Option<usize>,
    pan: Vec2,
    /// The room that a new door is being drawn from.
    linking: Option<usize>,
}

impl DungeonEditor {
    pub(super) fn mission_graph(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let (response, onto) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let sheet = &self.steer_graph(ui, &response);
        onto.rect_filled(response.rect, 0.0, shade(NIGHT));
        diagram::draw(&onto, sheet, self.history.draft(), pictures);
        self.draw_play(&onto, sheet, workspace);
        let dungeon = self.dungeon();
        workspace.marks.extend(
            dungeon.rooms().iter().enumerate().map(|(index, it)| (format!("room {index}"), sheet.node(it).center())),
        );
        workspace
            .marks
            .extend((0..dungeon.doors().len()).map(|door| (format!("door {door}"), sheet.knob(dungeon, door))));
        onto.rect_stroke(sheet.node(&dungeon.rooms()[self.room]), 3.0, line(2.0, MINT), StrokeKind::Inside);
        if let Some(Focus::Door(door)) = self.focus {
            onto.circle_stroke(sheet.knob(dungeon, door), REACH + 1.0, line(2.0, MINT));
        }
        let buttons = self.free_sides(sheet);
        for &(side, at) in &buttons {
            onto.circle(at, BUTTON, shade(DUSK), line(1.0, MINT));
            onto.text(at, Align2::CENTER_CENTER, "+", FontId::proportional(13.0), shade(WHITE));
            workspace.marks.push((format!("add {side:?}"), at));
        }
        let hint = self.use_graph(ui, &response, (sheet, &buttons), workspace);
        let words = onto.layout(hint, FontId::proportional(11.0), shade(MIST), response.rect.width() - 8.0);
        let corner = response.rect.left_bottom() + vec2(4.0, -2.0 - words.size().y);
        onto.rect_filled(Rect::from_min_size(corner, words.size()), 0.0, shade(faded(NIGHT, 0.8)));
        onto.galley(corner, words, shade(MIST));
    }

    fn steer_graph(&mut self, ui: &Ui, response: &Response) -> Sheet {
        let (dungeon, graph) = (self.history.draft().dungeon(), &mut self.graph);
        let space = response.rect.with_max_y(response.rect.max.y - FOOT).shrink(BORDER);
        let fitted = Sheet::fitted(dungeon, space);
        let mut zoom = graph.zoom.unwrap_or((LEGIBLE / fitted.scale.x).max(1.0));
        let turned = ui.input(|input| (input.smooth_scroll_delta.y / WHEEL).exp2() * input.zoom_delta());
        if let Some(mouse) = response.hover_pos().filter(|_| turned != 1.0) {
            let (offset, before) = (mouse - space.center(), zoom);
            zoom = (zoom * turned).clamp(1.0, MOST_ZOOM);
            (graph.pan, graph.zoom) = (offset + (graph.pan - offset) * zoom / before, Some(zoom));
        }
        if graph.linking.is_none() && !response.drag_started() {
            graph.pan += response.drag_delta();
        }
        let sheet = fitted.zoomed(zoom, Vec2::ZERO);
        if graph.followed.replace(self.room) != Some(self.room) {
            let selected = sheet.node(&dungeon.rooms()[self.room]).center() + graph.pan;
            let in_view = Rect::from_center_size(space.center(), space.shrink(BORDER).size().max(Vec2::ZERO));
            graph.pan += in_view.clamp(selected) - selected;
        }
        let slack = ((sheet.bounds.size() - space.size()) / 2.0).max(Vec2::ZERO);
        graph.pan = graph.pan.clamp(-slack, slack);
        sheet.zoomed(1.0, graph.pan)
    }

    /// Each side of the selected room that has no room beyond its middle, and the place of the button that adds one.
    fn free_sides(&self, sheet: &Sheet) -> Vec<(Side, Pos2)> {
        let room = &self.dungeon().rooms()[self.room];
        let beyond = |side: Side| middle(room) + vector(side.step()) * (vector(room.size()) / 2.0 + Vec2::splat(0.5));
        let is_free =
            |side: &Side| self.room_at(beyond(*side).x.floor() as i32, beyond(*side).y.floor() as i32).is_none();
        let rect = sheet.node(room);
        let place = |side: Side| rect.center() + vector(side.step()) * (rect.size() / 2.0 + Vec2::splat(BUTTON + 4.0));
        Side::ALL.into_iter().filter(is_free).map(|side| (side, place(side))).collect()
    }

    /// The order of play that goes wrong, with its steps numbered; or else the route.
    fn draw_play(&self, onto: &egui::Painter, sheet: &Sheet, workspace: &Workspace) {
        let rooms = self.dungeon().rooms();
        let wrong = self.critic.shown().filter(|flaw| !flaw.story.is_empty()).map(|flaw| &flaw.order[..]);
        let route = self.critic.review().filter(|_| workspace.layers.route).map(|review| &review.route[..]);
        let order: Vec<_> =
            wrong.or(route).into_iter().flatten().filter_map(|&room| Some(sheet.node(rooms.get(room)?))).collect();
        for (number, step) in (1..).zip(order.windows(2)) {
            let way = (step[1].center() - step[0].center()).normalized();
            let aside = way.rot90() * (step[0].height() / 3.0).min(REACH + 2.0);
            let (from, to) = (
                step[0].center().lerp(step[1].center(), 0.3) + aside,
                step[0].center().lerp(step[1].center(), 0.7) + aside,
            );
            let stroke = if wrong.is_some() { line(2.0, RED) } else { line(1.0, faded(WHITE, 0.7)) };
            onto.line_segment([from, to], stroke);
            onto.line(vec![to - way * 4.0 + way.rot90() * 3.0, to, to - way * 4.0 - way.rot90() * 3.0], stroke);
            if wrong.is_some() && sheet.has_names() {
                tag(onto, from.lerp(to, 0.5) + aside, &i32::to_string(&number), BLUSH);
            }
        }
        for (number, flaw) in (1..).zip(self.critic.flaws()) {
            // Off the one corner that has neither the room's number nor its prizes.
            let corner = rooms.get(flaw.room).map(|room| sheet.node(room).right_bottom() + Vec2::splat(BUTTON / 2.0));
            corner.into_iter().for_each(|corner| badge(onto, corner, number));
        }
    }

    /// Returns a line on what the mouse is over, or on what it can do.
    fn use_graph(
        &mut self,
        ui: &Ui,
        response: &Response,
        (sheet, buttons): (&Sheet, &[(Side, Pos2)]),
        workspace: &mut Workspace,
    ) -> String {
        let idle = "Click a room or a door. Drag from a room to another to link them.".to_owned();
        let (dungeon, pressed_at) = (self.dungeon(), ui.input(|input| input.pointer.press_origin()));
        let room_under = |at: Pos2| dungeon.rooms().iter().position(|room| sheet.node(room).contains(at));
        let Some(mouse) = response.interact_pointer_pos().or(response.hover_pos()) else { return idle };
        let reach = REACH.min(4.0 * sheet.scale.x);
        let door = (0..dungeon.doors().len()).find(|&door| sheet.knob(dungeon, door).distance(mouse) <= reach);
        let (side, room) =
            (buttons.iter().find(|it| it.1.distance(mouse) <= BUTTON + 1.0).map(|it| it.0), room_under(mouse));
        let hint = match (side, door, room) {
            (Some(_), ..) => "Add a room here.".to_owned(),
            (_, Some(door), _) => format!("A door: {}.", dungeon.door_lock(door).0.name()),
            (_, _, Some(room)) => format!(
                "Room {room}: {}, challenge {:.1}.",
                dungeon.rooms()[room].room_type().name(),
                dungeon.rooms()[room].challenge()
            ),
            _ => idle,
        };
        if response.drag_started() {
            self.graph.linking = pressed_at.and_then(room_under);
        }
        if let Some(from) = self.graph.linking.and_then(|room| self.dungeon().rooms().get(room)) {
            ui.painter().line_segment([sheet.node(from).center(), mouse], line(2.0, MINT));
        }
        match (self.graph.linking.take_if(|_| !response.dragged()), side, door, room) {
            (Some(from), _, _, Some(to)) if from != to => {
                if self.edit("Link", Edit::Link(from, to), workspace) {
                    self.select_door(self.dungeon().doors().len() - 1, workspace);
                }
            }
            _ if !response.clicked() => {}
            (_, Some(side), ..) => {
                if self.edit("Add a room", Edit::AddRoom(self.room, side, RoomType::Empty), workspace) {
                    self.go_to(self.dungeon().rooms().len() - 1, workspace);
                }
            }
            (_, _, Some(door), _) => {
                if let Paint::Lock(lock) = self.hand.paint
                    && workspace.tool.paints()
                {
                    self.edit("Lock", Edit::Lock(door, lock, None), workspace);
                }
                self.select_door(door, workspace);
            }
            (.., Some(room)) => self.go_to(room, workspace),
            _ => self.focus = None,
        }
        hint
    }

    fn select_door(&mut self, door: usize, workspace: &mut Workspace) {
        self.go_to(self.dungeon().door_lock(door).1, workspace);
        self.focus = Some(Focus::Door(door));
    }
}

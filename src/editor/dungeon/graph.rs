//! The mission graph: a node for each room, where that room lies on the plan, and an edge for each door.

use bevy_egui::egui::{self, Align2, FontId, Pos2, Rect, Response, Sense, Shape, StrokeKind, Ui, Vec2, vec2};
use upbeat_dungeon::{Category, DoorLock, Dungeon, Edit, Room, RoomType, Side};
use upbeat_editor::DungeonDraft;
use upbeat_pixels::palette::*;

use super::pictures::{lock_icon, prizes};
use super::tools::Paint;
use super::{Focus, Workbench, middle, vector};
use crate::editor::critic::badge;
use crate::editor::desk::Desk;
use crate::editor::pictures::Pictures;
use crate::editor::style::{LOCKED, line, shade, tag};
use crate::editor::view::Placing;

/// A node's share of its room, each way.
const NODE: Vec2 = vec2(0.68, 0.62);
/// Points for a cell of the plan: at most, and at least for a node to be named.
const LARGEST: f32 = 4.0;
const NAMED_FROM: f32 = 2.6;
/// Points round the graph, for the buttons that add a room; their radius; and how near a click must be to a door.
const BORDER: f32 = 20.0;
const BUTTON: f32 = 7.0;
const REACH: f32 = 8.0;
const ZOOMS: (f32, f32) = (1.0, 8.0);
/// Points of the wheel that double the zoom.
const WHEEL: f32 = 200.0;

/// How the graph is looked at.
#[derive(Default)]
pub struct Graph {
    /// Doublings of the size that fits.
    zoom: f32,
    pan: Vec2,
    /// The room that a new door is being drawn from.
    linking: Option<usize>,
}

fn node(placing: Placing, room: &Room) -> Rect {
    Rect::from_center_size(placing.corner + middle(room) * placing.side, vector(room.size()) * NODE * placing.side)
}

fn edge(placing: Placing, dungeon: &Dungeon, door: usize) -> [Pos2; 2] {
    dungeon.doors()[door].ends.map(|end| node(placing, &dungeon.rooms()[end.0]).center())
}

/// Where a door's lock is drawn, and where it is clicked.
fn knob(placing: Placing, dungeon: &Dungeon, door: usize) -> Pos2 {
    let [one, other] = dungeon.doors()[door].ends.map(|(room, cell)| {
        placing.corner + (vector(dungeon.rooms()[room].origin + cell) + Vec2::splat(0.5)) * placing.side
    });
    if dungeon.is_stairs(door) { one } else { one.lerp(other, 0.5) }
}

fn colour(kind: RoomType) -> upbeat_pixels::Rgba {
    match kind.purpose().category() {
        _ if kind == RoomType::Start => GREEN,
        _ if kind == RoomType::Traps => PLUM,
        Category::Neutral => SLATE,
        Category::Reward => CLAY,
        Category::Fight => WINE,
        Category::Puzzle => TEAL,
    }
}

/// The graph alone. It serves for alternatives too.
pub fn draw(onto: &egui::Painter, placing: Placing, draft: &DungeonDraft, pictures: &mut Pictures) {
    let dungeon = draft.dungeon();
    for door in 0..dungeon.doors().len() {
        let ([one, other], stroke) = (edge(placing, dungeon, door), line(2.0, MIST));
        if dungeon.is_stairs(door) {
            onto.extend(Shape::dashed_line(&[one, knob(placing, dungeon, door), other], stroke, 4.0, 4.0));
        } else {
            onto.line(vec![one, knob(placing, dungeon, door), other], stroke);
        }
    }
    let icon = (4.5 * placing.side).clamp(9.0, 15.0);
    for (index, room) in dungeon.rooms().iter().enumerate() {
        let (rect, kind) = (node(placing, room), room.room_type());
        onto.rect_filled(rect, 3.0, shade(colour(kind)));
        if draft.pinned().contains(&index) {
            onto.rect_stroke(rect, 3.0, line(3.0, LOCKED), StrokeKind::Outside);
        }
        if placing.side >= NAMED_FROM {
            onto.text(
                rect.left_top() + vec2(2.0, 0.0),
                Align2::LEFT_TOP,
                index,
                FontId::proportional(11.0),
                shade(WHITE),
            );
            onto.text(
                rect.center_bottom(),
                Align2::CENTER_BOTTOM,
                kind.name(),
                FontId::proportional(10.0),
                shade(WHITE),
            );
        } else if rect.height() >= 8.0 {
            onto.text(rect.center(), Align2::CENTER_CENTER, index, FontId::proportional(9.0), shade(WHITE));
        }
        for (place, sprite) in (0..3).zip(prizes(room)) {
            let at = rect.right_top() + vec2(-icon * (0.25 + 0.8 * place as f32), 0.15 * icon);
            pictures.icon(onto, Rect::from_center_size(at, Vec2::splat(icon)), sprite, 0);
        }
    }
    for door in 0..dungeon.doors().len() {
        let ((lock, side), at) = (dungeon.door_lock(door), knob(placing, dungeon, door));
        if lock == DoorLock::OneWay {
            let way = (at - node(placing, &dungeon.rooms()[side]).center()).normalized() * icon;
            onto.add(Shape::convex_polygon(
                vec![at + way / 2.0, at - way / 2.0 + way.rot90() / 2.0, at - way / 2.0 - way.rot90() / 2.0],
                shade(LEMON),
                line(1.0, INK),
            ));
        } else if lock != DoorLock::Open {
            onto.circle(at, icon * 0.55, shade(INK), line(1.0, LEMON));
            let (sprite, frame) = lock_icon(lock);
            pictures.icon(onto, Rect::from_center_size(at, Vec2::splat(icon * 0.8)), sprite, frame);
        }
    }
}

impl Workbench {
    pub(super) fn mission_graph(&mut self, ui: &mut Ui, desk: &mut Desk, pictures: &mut Pictures) {
        let (response, onto) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let placing = self.steer_graph(ui, &response);
        onto.rect_filled(response.rect, 0.0, shade(NIGHT));
        draw(&onto, placing, self.history.draft(), pictures);
        self.draw_play(&onto, placing, desk);
        let dungeon = self.dungeon();
        desk.marks.extend(
            dungeon.rooms().iter().enumerate().map(|(index, it)| (format!("room {index}"), node(placing, it).center())),
        );
        desk.marks
            .extend((0..dungeon.doors().len()).map(|door| (format!("door {door}"), knob(placing, dungeon, door))));
        onto.rect_stroke(node(placing, &dungeon.rooms()[self.room]), 3.0, line(2.0, MINT), StrokeKind::Inside);
        if let Some(Focus::Door(door)) = self.focus {
            onto.circle_stroke(knob(placing, dungeon, door), REACH + 1.0, line(2.0, MINT));
        }
        let buttons = self.free_sides(placing);
        for &(side, at) in &buttons {
            onto.circle(at, BUTTON, shade(DUSK), line(1.0, MINT));
            onto.text(at, Align2::CENTER_CENTER, "+", FontId::proportional(13.0), shade(WHITE));
            desk.marks.push((format!("add {side:?}"), at));
        }
        let hint = self.use_graph(ui, &response, (placing, &buttons), desk);
        let words = onto.layout(hint, FontId::proportional(11.0), shade(MIST), response.rect.width() - 8.0);
        let corner = response.rect.left_bottom() + vec2(4.0, -2.0 - words.size().y);
        onto.rect_filled(Rect::from_min_size(corner, words.size()), 0.0, shade(faded(NIGHT, 0.8)));
        onto.galley(corner, words, shade(MIST));
    }

    fn steer_graph(&mut self, ui: &Ui, response: &Response) -> Placing {
        let (size, graph) = (vector(self.history.draft().dungeon().extent()), &mut self.graph);
        if let Some(mouse) = response.hover_pos() {
            let turned = ui.input(|input| input.smooth_scroll_delta.y / WHEEL + input.zoom_delta().log2());
            let zoom = (graph.zoom + turned).clamp(ZOOMS.0.log2(), ZOOMS.1.log2());
            let offset = mouse - response.rect.center();
            (graph.pan, graph.zoom) = (offset + (graph.pan - offset) * (zoom - graph.zoom).exp2(), zoom);
        }
        if graph.linking.is_none() {
            graph.pan += response.drag_delta();
        }
        let room = response.rect.shrink(BORDER);
        let side = Placing::within(room, size, LARGEST).side.max(0.05) * graph.zoom.exp2();
        let slack = ((size * side - room.size()) / 2.0).max(Vec2::ZERO);
        graph.pan = graph.pan.clamp(-slack, slack);
        Placing { corner: response.rect.center() + graph.pan - size * side / 2.0, side }
    }

    /// Each side of the selected room that has no room beyond its middle, and the place of the button that adds one.
    fn free_sides(&self, placing: Placing) -> Vec<(Side, Pos2)> {
        let room = &self.dungeon().rooms()[self.room];
        let beyond = |side: Side| middle(room) + vector(side.step()) * (vector(room.size()) / 2.0 + Vec2::splat(0.5));
        let is_free =
            |side: &Side| self.room_at(beyond(*side).x.floor() as i32, beyond(*side).y.floor() as i32).is_none();
        let rect = node(placing, room);
        let place = |side: Side| rect.center() + vector(side.step()) * (rect.size() / 2.0 + Vec2::splat(BUTTON + 4.0));
        Side::ALL.into_iter().filter(is_free).map(|side| (side, place(side))).collect()
    }

    /// The order of play that goes wrong, with its steps numbered; or else the route.
    fn draw_play(&self, onto: &egui::Painter, placing: Placing, desk: &Desk) {
        let rooms = self.dungeon().rooms();
        let wrong = self.critic.shown().filter(|flaw| !flaw.story.is_empty()).map(|flaw| &flaw.order[..]);
        let route = self.critic.review().filter(|_| desk.layers.route).map(|review| &review.route[..]);
        let order: Vec<_> =
            wrong.or(route).into_iter().flatten().filter_map(|&room| Some(node(placing, rooms.get(room)?))).collect();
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
            if wrong.is_some() && placing.side >= NAMED_FROM {
                tag(onto, from.lerp(to, 0.5) + aside, &i32::to_string(&number), BLUSH);
            }
        }
        for (number, flaw) in (1..).zip(self.critic.flaws()) {
            rooms
                .get(flaw.room)
                .into_iter()
                .for_each(|room| badge(onto, node(placing, room).left_bottom() - vec2(4.0, -4.0), number));
        }
    }

    /// Returns a line on what the mouse is over, or on what it can do.
    fn use_graph(
        &mut self,
        ui: &Ui,
        response: &Response,
        (placing, buttons): (Placing, &[(Side, Pos2)]),
        desk: &mut Desk,
    ) -> String {
        let idle = "Click a room or a door. Drag from a room to another to link them.".to_owned();
        let (dungeon, pressed_at) = (self.dungeon(), ui.input(|input| input.pointer.press_origin()));
        let room_under = |at: Pos2| dungeon.rooms().iter().position(|room| node(placing, room).contains(at));
        let Some(mouse) = response.interact_pointer_pos().or(response.hover_pos()) else { return idle };
        let reach = REACH.min(4.0 * placing.side);
        let door = (0..dungeon.doors().len()).find(|&door| knob(placing, dungeon, door).distance(mouse) <= reach);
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
            ui.painter().line_segment([node(placing, from).center(), mouse], line(2.0, MINT));
        }
        match (self.graph.linking.take_if(|_| !response.dragged()), side, door, room) {
            (Some(from), _, _, Some(to)) if from != to => {
                if self.edit("Link", Edit::Link(from, to), desk) {
                    self.select_door(self.dungeon().doors().len() - 1, desk);
                }
            }
            _ if !response.clicked() => {}
            (_, Some(side), ..) => {
                if self.edit("Add a room", Edit::AddRoom(self.room, side, RoomType::Empty), desk) {
                    self.go_to(self.dungeon().rooms().len() - 1, desk);
                }
            }
            (_, _, Some(door), _) => {
                if let Paint::Lock(lock) = self.hand.paint
                    && desk.tool.paints()
                {
                    self.edit("Lock", Edit::Lock(door, lock, None), desk);
                }
                self.select_door(door, desk);
            }
            (.., Some(room)) => self.go_to(room, desk),
            _ => self.focus = None,
        }
        hint
    }

    fn select_door(&mut self, door: usize, desk: &mut Desk) {
        self.go_to(self.dungeon().door_lock(door).1, desk);
        self.focus = Some(Focus::Door(door));
    }
}

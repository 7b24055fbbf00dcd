//! A dungeon as a graph: a node for each room, where that room lies on its storey, and an edge for each door.

use std::collections::BTreeMap;

use bevy_egui::egui::{self, Align2, FontId, Pos2, Rect, Shape, StrokeKind, Vec2, vec2};
use upbeat_dungeon::{Category, DoorLock, Dungeon, Room, RoomType};
use upbeat_editor::DungeonDraft;
use upbeat_pixels::palette::*;

use super::pictures::{lock_icon, prizes};
use super::{middle, vector};
use crate::editor::pictures::Pictures;
use crate::editor::style::{LOCKED, line, shade};

/// A node's share of its room, each way.
const NODE: Vec2 = vec2(0.68, 0.6);
/// Points for a column of the plan: at most, and at least for a node to be named.
const LARGEST: f32 = 4.0;
const NAMED_FROM: f32 = 2.6;
/// Where there is space, rows are stretched by up to this, which makes a usual room square.
const STRETCH: f32 = 19.0 / 13.0;
/// Cells between two storeys.
const GAP: f32 = 8.0;

/// Where the graph lies on the screen.
pub struct Sheet {
    /// In points.
    pub bounds: Rect,
    /// Points for a cell of the plan, each way.
    pub scale: Vec2,
    /// For each storey, what takes a cell of the plan to a cell of the sheet.
    shifts: BTreeMap<u8, Vec2>,
}

impl Sheet {
    /// As large as fits a rectangle, with the storeys side by side or one above another, whichever fits better.
    pub fn fitted(dungeon: &Dungeon, rect: Rect) -> Self {
        let mut storeys = BTreeMap::<u8, Rect>::new();
        for room in dungeon.rooms() {
            let own = Rect::from_min_size(vector(room.origin).to_pos2(), vector(room.size()));
            storeys.entry(room.storey).and_modify(|all| *all = all.union(own)).or_insert(own);
        }
        let [across, down] = [Vec2::X, Vec2::Y].map(|way| {
            let (mut next, mut size, mut shifts) = (Vec2::ZERO, Vec2::ZERO, BTreeMap::new());
            for (&storey, bounds) in &storeys {
                shifts.insert(storey, next - bounds.min.to_vec2());
                size = size.max(next + bounds.size());
                next += (bounds.size() + Vec2::splat(GAP)) * way;
            }
            let most = (rect.size() / size).max(Vec2::splat(0.01));
            let side = most.min_elem().min(LARGEST);
            let scale = vec2(side, most.y.min(STRETCH * side));
            Self { bounds: Rect::from_center_size(rect.center(), size * scale), scale, shifts }
        });
        if down.scale.x > across.scale.x { down } else { across }
    }

    /// So many times as large, and moved.
    pub fn zoomed(self, times: f32, by: Vec2) -> Self {
        let bounds = Rect::from_center_size(self.bounds.center() + by, self.bounds.size() * times);
        Self { bounds, scale: self.scale * times, ..self }
    }

    /// A place on the plan, on a room's storey.
    fn point(&self, room: &Room, place: Vec2) -> Pos2 {
        self.bounds.min + (place + self.shifts.get(&room.storey).copied().unwrap_or_default()) * self.scale
    }

    pub fn node(&self, room: &Room) -> Rect {
        Rect::from_center_size(self.point(room, middle(room)), vector(room.size()) * NODE * self.scale)
    }

    /// Where a door's lock is drawn, and where it is clicked.
    pub fn knob(&self, dungeon: &Dungeon, door: usize) -> Pos2 {
        let [one, other] = dungeon.doors()[door].ends.map(|(index, cell)| {
            let room = &dungeon.rooms()[index];
            self.point(room, vector(room.origin + cell) + Vec2::splat(0.5))
        });
        if dungeon.is_stairs(door) { one } else { one.lerp(other, 0.5) }
    }

    pub fn has_names(&self) -> bool {
        self.scale.x >= NAMED_FROM
    }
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

pub fn draw(onto: &egui::Painter, sheet: &Sheet, draft: &DungeonDraft, pictures: &mut Pictures) {
    let dungeon = draft.dungeon();
    for door in 0..dungeon.doors().len() {
        let ([one, other], stroke) =
            (dungeon.doors()[door].ends.map(|end| sheet.node(&dungeon.rooms()[end.0]).center()), line(2.0, MIST));
        if dungeon.is_stairs(door) {
            onto.extend(Shape::dashed_line(&[one, sheet.knob(dungeon, door), other], stroke, 4.0, 4.0));
        } else {
            onto.line(vec![one, sheet.knob(dungeon, door), other], stroke);
        }
    }
    let icon = (4.5 * sheet.scale.x).clamp(9.0, 15.0);
    for (index, room) in dungeon.rooms().iter().enumerate() {
        let (rect, kind) = (sheet.node(room), room.room_type());
        onto.rect_filled(rect, 3.0, shade(colour(kind)));
        if draft.pinned().contains(&index) {
            onto.rect_stroke(rect, 3.0, line(3.0, LOCKED), StrokeKind::Outside);
        }
        if sheet.has_names() {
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
            onto.text(rect.center(), Align2::CENTER_CENTER, index, FontId::proportional(10.0), shade(WHITE));
        }
        for (place, sprite) in (0..3).zip(prizes(room)) {
            let at = rect.right_top() + vec2(-icon * (0.25 + 0.8 * place as f32), 0.15 * icon);
            pictures.icon(onto, Rect::from_center_size(at, Vec2::splat(icon)), sprite, 0);
        }
    }
    for door in 0..dungeon.doors().len() {
        let ((lock, side), at) = (dungeon.door_lock(door), sheet.knob(dungeon, door));
        if lock == DoorLock::OneWay {
            let way = (at - sheet.node(&dungeon.rooms()[side]).center()).normalized() * icon;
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

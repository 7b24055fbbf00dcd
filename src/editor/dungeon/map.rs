//! The dungeon's plan on screen, and what is laid over it.

use bevy_egui::egui::{Rect, Sense, StrokeKind, Ui, vec2};
use upbeat_dungeon::DoorLock;
use upbeat_pixels::palette::*;

use super::{DungeonEditor, vector};
use crate::editor::critic::badge;
use crate::editor::pictures::Pictures;
use crate::editor::style::{LOCKED, line, shade, tag};
use crate::editor::view::{Mouse, ViewedArea};
use crate::editor::workspace::Workspace;

/// The cells that are kept in view: a usual room, and the doorways round it.
const FIT: (f32, f32) = (21.0, 15.0);
/// Rooms and doors are named where cells are at least this large.
const NAMED_FROM: f32 = 6.0;

impl DungeonEditor {
    pub(super) fn map(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let (response, onto) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let subject =
            ViewedArea { size: vector(self.dungeon().extent()), fit: FIT.into(), margin: FIT.0, is_long: false };
        let plan = workspace.view.steer(ui, &response, subject);
        self.use_tool(Mouse::over(ui, &response), plan, workspace);
        self.follow_the_plan(workspace);
        onto.rect_filled(response.rect, 0.0, shade(INK));
        let dungeon = self.dungeon();
        let bounds = |index: usize| {
            let own = self.placing_of(index, plan);
            Rect::from_min_size(own.corner, vector(dungeon.rooms()[index].size()) * plan.side)
        };
        let in_view: Vec<_> =
            (0..dungeon.rooms().len()).filter(|&index| bounds(index).intersects(response.rect)).collect();
        for &index in &in_view {
            pictures.room(&onto, self.placing_of(index, plan), dungeon, index, workspace.beat.tick(dungeon.tempo));
        }
        for index in in_view {
            let (rect, is_pinned) = (bounds(index), self.history.draft().pinned().contains(&index));
            if workspace.layers.grid {
                plan.draw_grid(&onto, rect, faded(WHITE, 0.2));
            }
            if is_pinned {
                onto.rect_stroke(rect, 0.0, line(plan.side, faded(LOCKED, 0.55)), StrokeKind::Inside);
            }
            if index == self.room {
                onto.rect_stroke(rect, 0.0, line(2.0, MINT), StrokeKind::Inside);
            }
            if plan.side >= NAMED_FROM {
                let name = format!(
                    "{index}: {}{}",
                    dungeon.rooms()[index].room_type().name(),
                    if is_pinned { ", pinned" } else { "" }
                );
                tag(&onto, rect.min + vec2(rect.width() / 4.0, 9.0), &name, CLOUD);
            }
            for &(door, cell) in dungeon.doorways(index).iter().filter(|_| plan.side >= NAMED_FROM) {
                let ((lock, side), far) = (dungeon.door_lock(door), dungeon.doors()[door].beyond(index).0);
                let stairs = dungeon.is_stairs(door).then(|| format!("stairs to {far}"));
                let words: Vec<_> =
                    stairs.into_iter().chain((lock != DoorLock::Open && side == index).then(|| lock.name())).collect();
                if !words.is_empty() {
                    let above = self.placing_of(index, plan).at(cell.x as f32 + 0.5, cell.y as f32) - vec2(0.0, 8.0);
                    tag(&onto, above, &words.join(", "), LEMON);
                }
            }
        }
        for (number, flaw) in (1..).zip(self.critic.flaws()).filter(|(_, flaw)| flaw.room < dungeon.rooms().len()) {
            badge(&onto, bounds(flaw.room).right_top() + vec2(-20.0 * number as f32, 10.0), number);
        }
        workspace.deaths.draw(&onto, plan);
        self.draw_hand(&onto, plan, workspace, pictures);
    }
}

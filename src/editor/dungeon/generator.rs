//! Evolving all of a dungeon that is not pinned, and showing the alternatives.

use bevy_egui::egui::{Label, Slider, Ui};
use upbeat_dungeon::{DoorLock, Dungeon, Node, Request, RoomType};
use upbeat_editor::DungeonDraft;
use upbeat_pixels::palette::INK;
use upbeat_work::ReviseDungeon;

use super::DungeonEditor;
use super::diagram::{self, Sheet};
use crate::background::Job;
use crate::editor::commands::button;
use crate::editor::pictures::Pictures;
use crate::editor::style::shade;
use crate::editor::words::counted;
use crate::editor::workspace::Workspace;
use crate::seeds::fresh_seed;

/// A dungeon of fewer rooms than this grows to so many, unless the designer says otherwise.
const USUAL_ROOMS: usize = 12;
const ROOMS: std::ops::RangeInclusive<u8> = 2..=60;
/// An alternative's height, in points.
const HEIGHT: f32 = 150.0;

fn describe(dungeon: &Dungeon) -> String {
    let types: Vec<_> = dungeon.rooms().iter().map(|room| room.room_type()).collect();
    let is_a_puzzle =
        |kind: &&RoomType| matches!(kind.purpose(), Node::DoorPuzzle | Node::ChestPuzzle | Node::BridgePuzzle);
    let locks = (0..dungeon.doors().len()).filter(|&door| dungeon.door_lock(door).0 != DoorLock::Open).count();
    let parts = [
        counted(types.len(), "room", "rooms"),
        counted(types.iter().filter(|&&kind| kind == RoomType::Fight).count(), "fight", "fights"),
        counted(types.iter().filter(is_a_puzzle).count(), "puzzle", "puzzles"),
        counted(locks, "lock", "locks"),
    ];
    parts.join(", ")
}

impl DungeonEditor {
    fn rooms_wanted(&self) -> u8 {
        self.rooms_wanted.unwrap_or(u8::try_from(self.dungeon().rooms().len().max(USUAL_ROOMS)).unwrap_or(u8::MAX))
    }

    pub(super) fn evolve(&mut self, workspace: &mut Workspace) {
        let (draft, mut request) = (self.history.draft(), Request::new(fresh_seed(), workspace.aim.m));
        (request.curve, request.rooms) = (workspace.aim.curve.clone(), Some(self.rooms_wanted()));
        let work = ReviseDungeon(draft.dungeon().clone(), draft.pinned().clone(), request);
        self.alternatives.start(Job::compute(work), &self.history, workspace);
    }

    pub(super) fn collect_alternatives(&mut self, workspace: &mut Workspace) {
        self.alternatives.collect(&mut self.history, workspace, |(proven, pinned), _| {
            (describe(proven.dungeon()), DungeonDraft::new(proven.dungeon().clone(), pinned))
        });
    }

    pub(super) fn generator_panel(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        workspace.aim.show(ui, &mut workspace.marks);
        let mut rooms = self.rooms_wanted();
        let slider = Slider::new(&mut rooms, ROOMS).clamping(bevy_egui::egui::SliderClamping::Edits).text("rooms");
        if ui.add(slider).on_hover_text("About how many rooms the dungeon is to have").changed() {
            self.rooms_wanted = Some(rooms);
        }
        ui.horizontal_wrapped(|ui| {
            button(ui, workspace, "Evolve the rest", false);
            if workspace.is_cramped {
                let is_pinned = self.history.draft().pinned().contains(&self.room);
                button(ui, workspace, if is_pinned { "Unpin" } else { "Pin" }, is_pinned);
            }
            let pinned = format!("{} pinned", counted(self.history.draft().pinned().len(), "room", "rooms"));
            ui.add(Label::new(pinned).extend());
        });
        self.alternatives.show(ui, (&mut self.history, workspace), HEIGHT, |onto, rect, draft| {
            onto.rect_filled(rect, 0.0, shade(INK));
            diagram::draw(onto, &Sheet::fitted(draft.dungeon(), rect.shrink(4.0)), draft, pictures);
        });
    }
}

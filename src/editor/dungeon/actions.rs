//! The dungeon's commands.

use upbeat_dungeon::Edit;

use super::palette::Paint;
use super::{DungeonEditor, Focus};
use crate::editor::mode_editor::Action;
use crate::editor::workspace::{Trial, Workspace};

impl DungeonEditor {
    pub(super) fn carry_out(&mut self, action: Action, workspace: &mut Workspace) -> Result<(), String> {
        let room = self.room;
        match action {
            Action::Cut => {
                self.carry_out(Action::Copy, workspace)?;
                self.carry_out(Action::Delete, workspace)?;
            }
            Action::Copy => {
                self.hand.copied = Some(self.item().ok_or("select a thing first, with the Select tool")?.1);
                workspace.say("Copied.");
            }
            Action::Paste => self.hand.take(Paint::Item(self.hand.copied.ok_or("nothing has been copied")?), workspace),
            Action::Delete => match self.focus.take().ok_or("select something first: on the map, or in the graph")? {
                Focus::Item(at) | Focus::Tile(at) => _ = self.edit("Delete", Edit::Erase(room, vec![at]), workspace),
                Focus::Door(door) => _ = self.edit("Delete a door", Edit::Unlink(door), workspace),
                Focus::Room => self.delete_the_room(workspace),
            },
            Action::SelectNothing => self.focus = None,
            Action::Lock(is_pinned) => {
                self.history.edit(if is_pinned { "Pin" } else { "Unpin" }, |draft| draft.pin(room, is_pinned))
            }
            Action::RegenerateSelection => {
                self.edit("Redraw", Edit::Retype(room, self.dungeon().rooms()[room].room_type()), workspace);
            }
            Action::RegenerateAll => self.evolve(workspace),
            Action::PlayFromTheStart => {
                workspace.trial = Some(Trial { document: self.dungeon().clone().into(), start: None })
            }
            Action::PlayFromHere => {
                let start = self.dungeon().start_in(room).ok_or("that room has no door, and no floor in its middle")?;
                workspace.trial = Some(Trial { document: self.dungeon().clone().into(), start: Some(start) });
            }
            Action::SelectAll
            | Action::FlipAcross
            | Action::FlipDown
            | Action::InsertColumns
            | Action::DeleteColumns
            | Action::Grow(_)
            | Action::MakeChunk => return Err("that is for platformer levels".to_owned()),
        }
        Ok(())
    }

    pub(super) fn delete_the_room(&mut self, workspace: &mut Workspace) {
        let room = self.room;
        let ends = self.dungeon().doorways(room).iter().flat_map(|&(door, _)| self.dungeon().doors()[door].ends);
        let neighbour = ends.map(|end| end.0).find(|&other| other != room).unwrap_or(0);
        if self.edit("Delete a room", Edit::RemoveRoom(room), workspace) {
            self.go_to(neighbour - usize::from(neighbour > room), workspace);
            self.focus = None;
            let is_last = room == self.dungeon().rooms().len();
            workspace.say(if is_last {
                "The room is gone."
            } else {
                "The room is gone, and those after it are renumbered."
            });
        }
    }
}

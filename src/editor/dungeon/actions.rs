//! The dungeon's commands.

use upbeat_dungeon::Edit;

use super::tools::Paint;
use super::{Focus, Workbench};
use crate::editor::bench::Action;
use crate::editor::desk::{Desk, Trial};

impl Workbench {
    pub(super) fn carry_out(&mut self, action: Action, desk: &mut Desk) -> Result<(), String> {
        let room = self.room;
        match action {
            Action::Cut => {
                self.carry_out(Action::Copy, desk)?;
                self.carry_out(Action::Delete, desk)?;
            }
            Action::Copy => {
                self.hand.copied = Some(self.item().ok_or("select a thing first, with the Select tool")?.1);
                desk.say("Copied.");
            }
            Action::Paste => self.hand.take(Paint::Item(self.hand.copied.ok_or("nothing has been copied")?), desk),
            Action::Delete => match self.focus.take().ok_or("select something first: on the map, or in the graph")? {
                Focus::Item(at) | Focus::Tile(at) => _ = self.edit("Delete", Edit::Erase(room, vec![at]), desk),
                Focus::Door(door) => _ = self.edit("Delete a door", Edit::Unlink(door), desk),
                Focus::Room => self.delete_the_room(desk),
            },
            Action::SelectNothing => self.focus = None,
            Action::Lock(is_pinned) => {
                self.history.edit(if is_pinned { "Pin" } else { "Unpin" }, |draft| draft.pin(room, is_pinned))
            }
            Action::RegenerateSelection => {
                self.edit("Redraw", Edit::Retype(room, self.dungeon().rooms()[room].room_type()), desk);
            }
            Action::RegenerateAll => self.evolve(desk),
            Action::PlayFromTheStart => {
                desk.trial = Some(Trial { document: self.dungeon().clone().into(), start: None })
            }
            Action::PlayFromHere => {
                let start = self.dungeon().start_in(room).ok_or("that room has no door, and no floor in its middle")?;
                desk.trial = Some(Trial { document: self.dungeon().clone().into(), start: Some(start) });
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

    pub(super) fn delete_the_room(&mut self, desk: &mut Desk) {
        let room = self.room;
        let ends = self.dungeon().doorways(room).iter().flat_map(|&(door, _)| self.dungeon().doors()[door].ends);
        let neighbour = ends.map(|end| end.0).find(|&other| other != room).unwrap_or(0);
        if self.edit("Delete a room", Edit::RemoveRoom(room), desk) {
            self.go_to(neighbour - usize::from(neighbour > room), desk);
            self.focus = None;
            let is_last = room == self.dungeon().rooms().len();
            desk.say(if is_last {
                "The room is gone."
            } else {
                "The room is gone, and those after it are renumbered."
            });
        }
    }
}

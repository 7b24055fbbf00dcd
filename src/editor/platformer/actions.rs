//! The platformer's commands.

use upbeat_editor::{Area, Brush};
use upbeat_platformer::{Cell, Level, Tile};

use super::PlatformerEditor;
use crate::editor::mode_editor::Action;
use crate::editor::words::counted;
use crate::editor::workspace::{Trial, Workspace};

impl PlatformerEditor {
    pub(super) fn carry_out(&mut self, action: Action, workspace: &mut Workspace) -> Result<(), String> {
        let selection = self.hand.selection.ok_or("select something first, with the Select tool");
        let columns = selection.unwrap_or(Area::between(self.hand.cursor, self.hand.cursor)).columns();
        let count = counted(columns.len(), "column", "columns");
        match action {
            Action::Cut => match self.device() {
                Some(device) => self.history.edit("Cut", |draft| workspace.clipboard = Some(draft.cut_device(device))),
                None => {
                    let area = selection?;
                    self.history.edit("Cut", |draft| workspace.clipboard = Some(draft.cut(area)));
                }
            },
            Action::Copy => {
                workspace.clipboard = Some(match self.device() {
                    Some(device) => device.into(),
                    None => self.history.draft().clip(selection?),
                });
                workspace.say("Copied.");
            }
            Action::Paste => self.hand.carried = Some(workspace.clipboard.clone().ok_or("nothing has been copied")?),
            Action::Delete => match self.device() {
                Some(device) => self.history.edit("Delete", |draft| draft.remove_device(device.at())),
                None => {
                    let area = selection?;
                    self.history.edit("Delete", |draft| draft.paint(area, Brush::Tile(Tile::Air)));
                }
            },
            Action::SelectAll => (self.hand.selection, self.hand.device) = (Some(Area::whole(self.level())), None),
            Action::SelectNothing => (self.hand.selection, self.hand.device, self.hand.carried) = (None, None, None),
            Action::FlipAcross if let Some(device) = self.device() => {
                let image = device.mirrored(*device.columns().start(), *device.columns().end());
                self.adjust(|_| Ok(image))?;
            }
            Action::FlipAcross => {
                let (area, mut staying) = (selection?, Vec::new());
                self.history.edit("Flip", |draft| staying = draft.flip_across(area));
                if let Some(name) = staying.first().map(|device| device.facts().name) {
                    workspace.warn(format!("The {name} stayed, since it reaches out of the selection."));
                }
            }
            Action::FlipDown => {
                let area = selection?;
                self.history.edit("Flip", |draft| draft.flip_down(area));
            }
            Action::InsertColumns => {
                self.history
                    .attempt("Insert columns", |draft| draft.insert_columns(columns.start, columns.len() as i32))?;
                workspace.say(format!("Inserted {count}."));
            }
            Action::DeleteColumns => {
                self.history.attempt("Delete columns", |draft| draft.delete_columns(columns))?;
                self.hand.selection = None;
                workspace.say(format!("Deleted {count}."));
            }
            Action::Grow(margins) => {
                self.history.attempt("Resize", |draft| draft.grow(margins))?;
                self.hand.selection = None;
                workspace.view.middle += bevy_egui::egui::vec2(margins.left as f32, margins.top as f32);
            }
            Action::Lock(is_locked) => {
                let area = self.device().map_or(selection, |device| Ok(Area::of_device(&device)))?;
                self.history.edit(if is_locked { "Lock" } else { "Unlock" }, |draft| draft.lock(area, is_locked));
            }
            Action::RegenerateSelection => self.regenerate(selection?, workspace),
            Action::RegenerateAll => self.regenerate(Area::whole(self.level()), workspace),
            Action::MakeChunk => self.make_chunk(selection?, workspace)?,
            Action::PlayFromTheStart => workspace.trial = Some(trial(self.level(), self.level().start)),
            Action::PlayFromHere => {
                let start = self
                    .level()
                    .safe_place_near(self.hand.cursor)
                    .ok_or("there is no safe place to stand near there")?;
                workspace.trial = Some(trial(self.level(), start));
            }
        }
        Ok(())
    }
}

/// Only the checkpoints ahead count.
fn trial(level: &Level, start: Cell) -> Trial {
    let mut level = level.clone();
    let ahead: Vec<_> = level.checkpoints().filter(|it| (it.x < start.x) != (start.x < level.goal.x)).collect();
    level.set_checkpoints(ahead);
    level.start = start;
    Trial { document: level.into(), start: None }
}

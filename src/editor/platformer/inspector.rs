//! The numbers of the selected device.

use bevy_egui::egui::Ui;
use upbeat_platformer::Device;

use super::PlatformerEditor;
use crate::editor::commands::button;
use crate::editor::dials;
use crate::editor::style::heading;
use crate::editor::workspace::Workspace;

impl PlatformerEditor {
    pub(super) fn inspector(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let Some(device) = self.device() else { return };
        ui.horizontal(|ui| {
            heading(ui, device.facts().name);
            button(ui, workspace, "Delete", false);
        });
        if let Some(number) = dials::show(ui, &device.dials(), |name, value| device.tuned(&[(name, value)]).is_ok()) {
            let outcome = self.adjust(|device| device.tuned(&[number]));
            workspace.report(outcome);
        }
    }

    /// Changes the selected device, as a part of a step that ends when the mouse is let go.
    pub(super) fn adjust(&mut self, change: impl FnOnce(Device) -> Result<Device, String>) -> Result<(), String> {
        let Some(old) = self.device() else { return Ok(()) };
        let new = change(old)?;
        let is_taken = new.at() != old.at() && self.level().device(new.at()).is_some();
        if new != old && !is_taken && self.level().contains(new.at().x, new.at().y) {
            self.history.stroke().put_device(new, Some(old.at()));
            if !self.hand.is_adjusting {
                self.hand.unadjusted = Some(old);
            }
            (self.hand.device, self.hand.is_adjusting) = (Some(new.at()), true);
        }
        Ok(())
    }
}

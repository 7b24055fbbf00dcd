//! A dialog's list of files, of which one is chosen.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{Key, ScrollArea, Ui};

use super::workspace::Workspace;

/// In points: a row, the tallest and the shortest that a list is, and all else that its dialog needs.
pub const ROW: f32 = 18.0;
const TALLEST: f32 = 220.0;
const SHORTEST: f32 = 40.0;
const REST_OF_THE_DIALOG: f32 = 170.0;

pub struct List {
    /// Each file, with what is shown for it.
    rows: Vec<(PathBuf, String)>,
    chosen: usize,
}

/// The most that a list can take of this window's height.
pub fn height(ui: &Ui) -> f32 {
    (ui.ctx().viewport_rect().height() - REST_OF_THE_DIALOG).clamp(SHORTEST, TALLEST)
}

impl List {
    pub fn new(paths: Vec<PathBuf>, label: impl Fn(&Path) -> String) -> Self {
        Self { rows: paths.into_iter().map(|path| (path.clone(), label(&path))).collect(), chosen: 0 }
    }

    /// None only if the list is empty.
    pub fn chosen(&self) -> Option<&Path> {
        self.rows.get(self.chosen).map(|row| row.0.as_path())
    }

    pub fn labels(&self) -> Vec<String> {
        self.rows.iter().map(|row| row.1.clone()).collect()
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let [up, down] = [Key::ArrowUp, Key::ArrowDown].map(|key| ui.input(|input| input.num_presses(key)));
        self.chosen = (self.chosen + down).saturating_sub(up).min(self.rows.len().saturating_sub(1));
        ScrollArea::vertical().max_height(height(ui)).auto_shrink([false, true]).show(ui, |ui| {
            for (index, (_, label)) in self.rows.iter().enumerate() {
                let row = ui.selectable_label(index == self.chosen, label);
                if index == self.chosen && up + down > 0 {
                    row.scroll_to_me(None);
                }
                if workspace.mark(&format!("row {index}"), &row) {
                    self.chosen = index;
                }
            }
        });
    }
}

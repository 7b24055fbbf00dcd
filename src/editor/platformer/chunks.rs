//! The panel of the designer's library of chunks.

use bevy_egui::egui::{Sense, TextEdit, Ui, vec2};
use upbeat_editor::Area;
use upbeat_files::file::printable;
use upbeat_pixels::palette::*;
use upbeat_platformer::Chunk;

use super::PlatformerEditor;
use crate::editor::commands::button;
use crate::editor::pictures::{Pictures, TILE};
use crate::editor::style::{heading, shade};
use crate::editor::view::Placing;
use crate::editor::workspace::{Section, Workspace};

/// Rows of sky over a chunk's picture, for what its devices do there.
const SKY_ROWS: f32 = 1.5;

/// The row under one of the designer's own chunks.
fn controls(ui: &mut Ui, workspace: &mut Workspace, chunk: &Chunk) -> Result<(), String> {
    let mut place_last = chunk.place_last;
    let tick =
        ui.checkbox(&mut place_last, "place last").on_hover_text("Only the second pass, which decorates, uses it");
    if tick.changed() {
        workspace
            .shelf
            .change(|chunks| chunks.iter_mut().filter(|it| *it == chunk).for_each(|it| it.place_last = place_last))?;
    }
    let delete = ui.small_button("Delete");
    // The next chunk's button may have moved under the pointer.
    if workspace.mark("delete the chunk", &delete) && !delete.double_clicked() && !delete.triple_clicked() {
        workspace.shelf.delete(chunk)?;
    }
    Ok(())
}

impl PlatformerEditor {
    pub(super) fn make_chunk(&mut self, area: Area, workspace: &mut Workspace) -> Result<(), String> {
        let chunk = Chunk::cut(&workspace.shelf.name, self.level(), area.columns(), area.rows())?;
        workspace.shelf.change(|chunks| chunks.insert(0, chunk))?;
        workspace.tab = Section::Chunks;
        workspace.search.clear();
        workspace.say("The chunk is at the top of the library.");
        Ok(())
    }

    pub(super) fn chunk_panel(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        ui.add(TextEdit::singleline(&mut workspace.shelf.name).hint_text("a name for the selection").char_limit(40));
        button(ui, workspace, "Make a chunk", false);
        if let Some(chunk) = workspace.shelf.deleted.chunks.last().cloned()
            && workspace.mark("put back", &ui.button(format!("Put back {}", printable(&chunk.name))))
        {
            let outcome = workspace.shelf.put_back(&chunk);
            workspace.report(outcome);
        }
        for (title, library, is_own) in [
            ("Your library", workspace.shelf.library.clone(), true),
            ("With devices, and more", workspace.shelf.stock.clone(), false),
        ] {
            heading(ui, title);
            if !library.chunks.iter().any(|chunk| workspace.finds(&[&chunk.name, title])) {
                ui.weak("No chunk here has that in its name.");
            }
            for chunk in &library.chunks {
                if !workspace.finds(&[&chunk.name, title]) {
                    continue;
                }
                self.card(ui, chunk, workspace, pictures);
                if is_own {
                    let outcome = ui.horizontal(|ui| controls(ui, workspace, chunk)).inner;
                    workspace.report(outcome);
                }
            }
        }
    }

    /// A chunk's name and picture. A click takes it up.
    fn card(&mut self, ui: &mut Ui, chunk: &Chunk, workspace: &mut Workspace, pictures: &mut Pictures) {
        ui.add_space(4.0);
        ui.label(printable(&chunk.name));
        let level = chunk.level();
        let size = vec2(level.width() as f32, level.height() as f32 + SKY_ROWS);
        let side = (ui.available_width() / size.x).min(TILE);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), size.y * side), Sense::CLICK);
        if ui.is_rect_visible(rect) {
            let (onto, placing) = (ui.painter_at(rect), Placing::within(rect, size, side));
            onto.rect_filled(rect, 2.0, shade(if response.hovered() { SLATE } else { DUSK }));
            let placing = Placing { corner: placing.at(0.0, SKY_ROWS), side };
            pictures.contents(&onto, placing, &level, self.level().theme, workspace.beat.tick(level.tempo));
        }
        if workspace.mark(
            &format!("chunk {}", printable(&chunk.name)),
            &response.on_hover_text("Click, then click the level to stamp it"),
        ) {
            self.hand.carried = Some(chunk.into());
        }
    }
}

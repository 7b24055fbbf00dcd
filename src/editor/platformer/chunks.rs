//! The designer's library of chunks, and its panel.

use std::path::PathBuf;

use bevy_egui::egui::{Sense, TextEdit, Ui, vec2};
use upbeat_editor::Area;
use upbeat_files::file::printable;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Chunk, Library};

use super::Workbench;
use crate::editor::bench::Section;
use crate::editor::commands::button;
use crate::editor::desk::Desk;
use crate::editor::pictures::{Pictures, TILE};
use crate::editor::style::{heading, shade};
use crate::editor::view::Placing;
use crate::store::Store;

/// Rows of sky over a chunk's picture, for what its devices do there.
const SKY_ROWS: f32 = 1.5;

pub struct Shelf {
    /// The designer's own, which begins as the built-in one.
    library: Library,
    /// The chunks with devices, which are always there.
    stock: Library,
    /// None if the library there could not be read, and so must not be written over.
    store: Option<Store>,
    /// The name for the next chunk.
    name: String,
    /// Deleted chunks, to put back. They are a library too, so that they outlast the run.
    deleted: Library,
}

fn deleted_chunks(store: &Store) -> PathBuf {
    store.removed_folder().join("chunks").join("library.txt")
}

/// Changes a library as it is stored, which another window may have added to, and saves it. `known` stands in for one
/// that is not stored yet.
fn change_stored(
    (store, path): (&Store, PathBuf),
    known: &Library,
    change: impl FnOnce(&mut Vec<Chunk>),
) -> Result<Library, String> {
    let stored = store.load_with(&path, Library::parse).map_err(|error| error.to_string())?;
    let mut library = stored.unwrap_or_else(|| known.clone());
    change(&mut library.chunks);
    let text = library.to_string();
    let library = Library::parse(&text)?;
    store.storage.write(&path, &text).map_err(|error| error.to_string())?;
    Ok(library)
}

fn remove(chunks: &mut Vec<Chunk>, chunk: &Chunk) {
    if let Some(index) = chunks.iter().position(|other| other == chunk) {
        chunks.remove(index);
    }
}

impl Shelf {
    /// With a word for the designer, if their library could not be read.
    pub fn open(store: Store) -> (Self, Option<String>) {
        let deleted = store.load_with(&deleted_chunks(&store), Library::parse).ok().flatten();
        let deleted = deleted.unwrap_or(Library { chunks: Vec::new() });
        let (library, store, fault) = match store.load_with(&store.chunks(), Library::parse) {
            Ok(library) => (library, Some(store), None),
            Err(error) => (None, None, Some(format!("{error}. The built-in chunks are in use."))),
        };
        let (library, stock) = (library.unwrap_or_else(Library::built_in), Library::with_devices());
        (Self { library, stock, store, name: String::new(), deleted }, fault)
    }

    /// All that the generator builds from.
    pub(super) fn everything(&self) -> Library {
        Library { chunks: [&self.library.chunks[..], &self.stock.chunks].concat() }
    }

    fn store(&self) -> Result<&Store, &'static str> {
        self.store.as_ref().ok_or("The library's file could not be read, so it is not changed.")
    }

    fn change(&mut self, change: impl FnOnce(&mut Vec<Chunk>)) -> Result<(), String> {
        let store = self.store()?;
        self.library = change_stored((store, store.chunks()), &self.library, change)?;
        Ok(())
    }

    fn change_deleted(&mut self, change: impl FnOnce(&mut Vec<Chunk>)) -> Result<(), String> {
        let store = self.store()?;
        self.deleted = change_stored((store, deleted_chunks(store)), &self.deleted, change)?;
        Ok(())
    }

    /// Here and in `put_back`, a chunk is added to one library before it leaves the other.
    fn delete(&mut self, chunk: &Chunk) -> Result<(), String> {
        self.change_deleted(|chunks| chunks.push(chunk.clone()))?;
        self.change(|chunks| remove(chunks, chunk))
    }

    fn put_back(&mut self, chunk: &Chunk) -> Result<(), String> {
        self.change(|chunks| chunks.insert(0, chunk.clone()))?;
        self.change_deleted(|chunks| remove(chunks, chunk))
    }
}

/// The row under one of the designer's own chunks.
fn controls(ui: &mut Ui, desk: &mut Desk, chunk: &Chunk) -> Result<(), String> {
    let mut place_last = chunk.place_last;
    let tick =
        ui.checkbox(&mut place_last, "place last").on_hover_text("Only the second pass, which decorates, uses it");
    if tick.changed() {
        desk.shelf
            .change(|chunks| chunks.iter_mut().filter(|it| *it == chunk).for_each(|it| it.place_last = place_last))?;
    }
    let delete = ui.small_button("Delete");
    // The next chunk's button may have moved under the pointer.
    if desk.mark("delete the chunk", &delete) && !delete.double_clicked() && !delete.triple_clicked() {
        desk.shelf.delete(chunk)?;
    }
    Ok(())
}

impl Workbench {
    pub(super) fn make_chunk(&mut self, area: Area, desk: &mut Desk) -> Result<(), String> {
        let chunk = Chunk::cut(&desk.shelf.name, self.level(), area.columns(), area.rows())?;
        desk.shelf.change(|chunks| chunks.insert(0, chunk))?;
        desk.tab = Section::Chunks;
        desk.search.clear();
        desk.say("The chunk is at the top of the library.");
        Ok(())
    }

    pub(super) fn chunk_panel(&mut self, ui: &mut Ui, desk: &mut Desk, pictures: &mut Pictures) {
        ui.add(TextEdit::singleline(&mut desk.shelf.name).hint_text("a name for the selection").char_limit(40));
        button(ui, desk, "Make a chunk", false);
        if let Some(chunk) = desk.shelf.deleted.chunks.last().cloned()
            && desk.mark("put back", &ui.button(format!("Put back {}", printable(&chunk.name))))
        {
            let outcome = desk.shelf.put_back(&chunk);
            desk.report(outcome);
        }
        for (title, library, is_own) in [
            ("Your library", desk.shelf.library.clone(), true),
            ("With devices, and more", desk.shelf.stock.clone(), false),
        ] {
            heading(ui, title);
            if !library.chunks.iter().any(|chunk| desk.finds(&[&chunk.name, title])) {
                ui.weak("No chunk here has that in its name.");
            }
            for chunk in &library.chunks {
                if !desk.finds(&[&chunk.name, title]) {
                    continue;
                }
                self.card(ui, chunk, desk, pictures);
                if is_own {
                    let outcome = ui.horizontal(|ui| controls(ui, desk, chunk)).inner;
                    desk.report(outcome);
                }
            }
        }
    }

    /// A chunk's name and picture. A click takes it up.
    fn card(&mut self, ui: &mut Ui, chunk: &Chunk, desk: &mut Desk, pictures: &mut Pictures) {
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
            pictures.contents(&onto, placing, &level, self.level().theme, desk.beat.tick(level.tempo));
        }
        if desk.mark(
            &format!("chunk {}", printable(&chunk.name)),
            &response.on_hover_text("Click, then click the level to stamp it"),
        ) {
            self.hand.carried = Some(chunk.into());
        }
    }
}

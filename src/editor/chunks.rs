//! The designer's library of chunks, and its panel.

use bevy_egui::egui::{Sense, TextEdit, Ui, vec2};
use upbeat_editor::Area;
use upbeat_levels::file;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Chunk, Library};

use super::Editor;
use super::pictures::{Pictures, Placing};
use super::style::{heading, shade};
use crate::store::Store;

pub struct Shelf {
    pub library: Library,
    /// None if the library there could not be read, and so must not be written over.
    store: Option<Store>,
    /// The name for the next chunk.
    name: String,
    /// Deleted chunks, with their places, to put back.
    deleted: Vec<(usize, Chunk)>,
}

impl Shelf {
    /// With a word for the designer.
    pub fn open(store: Store) -> (Self, String) {
        let (library, store, word) = match store.load_with(&store.chunks(), Library::parse) {
            Ok(library) => (library, Some(store), "F1 lists every command.".to_owned()),
            Err(error) => (None, None, format!("{error}. The built-in chunks are in use.")),
        };
        (
            Self {
                library: library.unwrap_or_else(Library::built_in),
                store,
                name: String::new(),
                deleted: Vec::new(),
            },
            word,
        )
    }

    /// Makes a change to the library as it is stored, which another window may have added to, and saves it.
    fn change(&mut self, change: impl FnOnce(&mut Vec<Chunk>)) -> Result<(), String> {
        let store = self.store.as_ref().ok_or("The library's file could not be read, so it is not changed.")?;
        let stored = store.load_with(&store.chunks(), Library::parse).map_err(|error| error.to_string())?;
        let mut library = stored.unwrap_or_else(|| self.library.clone());
        change(&mut library.chunks);
        let text = library.to_string();
        self.library = Library::parse(&text)?;
        store.storage.write(&store.chunks(), &text).map_err(|error| error.to_string())
    }
}

impl Editor {
    pub(super) fn make_chunk(&mut self, area: Area) {
        let chunk = Chunk::cut(&self.shelf.name, self.level(), area.columns(), area.rows());
        let made = chunk.and_then(|chunk| self.shelf.change(|chunks| chunks.insert(0, chunk)));
        self.status = made.err().unwrap_or("The chunk is at the top of the library.".to_owned());
    }

    pub(super) fn chunk_panel(&mut self, ui: &mut Ui, pictures: &mut Pictures) {
        heading(ui, "Chunks");
        ui.add(TextEdit::singleline(&mut self.shelf.name).hint_text("a name for the selection").char_limit(40));
        self.button(ui, "Make a chunk", false);
        let mut outcome = Ok(());
        if let Some((index, chunk)) = self
            .shelf
            .deleted
            .pop_if(|(_, chunk)| ui.button(format!("Put back {}", file::printable(&chunk.name))).clicked())
        {
            outcome = self.shelf.change(|chunks| chunks.insert(index.min(chunks.len()), chunk));
        }
        for (index, chunk) in self.shelf.library.chunks.clone().into_iter().enumerate() {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 52.0), Sense::click());
            if ui.is_rect_visible(rect) {
                let level = chunk.level();
                let size = vec2(level.width() as f32, level.height() as f32);
                let side = ((rect.size() - vec2(4.0, 4.0)) / size).min_elem().min(16.0);
                ui.painter().rect_filled(rect, 2.0, shade(if response.hovered() { SLATE } else { DUSK }));
                pictures.contents(
                    ui.painter(),
                    Placing { corner: rect.center() - size * side / 2.0, side },
                    &level,
                    self.level().theme,
                );
            }
            if response
                .on_hover_text(format!("{}: click, then click the level to stamp it", file::printable(&chunk.name)))
                .clicked()
            {
                self.hand.carried = Some(chunk.level());
            }
            ui.horizontal(|ui| {
                let (mut place_last, is_this) = (chunk.place_last, |other: &Chunk| *other == chunk);
                if ui
                    .checkbox(&mut place_last, "place last")
                    .on_hover_text("Only the second pass, which decorates, uses it")
                    .changed()
                {
                    outcome = self.shelf.change(|chunks| {
                        chunks.iter_mut().filter(|other| is_this(other)).for_each(|this| this.place_last = place_last)
                    });
                }
                if ui.small_button("Delete").clicked() {
                    outcome = self
                        .shelf
                        .change(|chunks| _ = chunks.iter().position(is_this).map(|index| chunks.remove(index)));
                    self.shelf.deleted.extend(outcome.is_ok().then(|| (index, chunk.clone())));
                }
            });
        }
        if let Err(fault) = outcome {
            self.status = fault;
        }
    }
}

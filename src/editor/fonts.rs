//! The system's fonts, as a fallback for characters that the editor's own lack. They are looked for only once such a
//! character is on screen, since a system may have thousands.

use std::collections::BTreeSet;

use bevy_egui::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use bevy_egui::egui::{Context, FontData, FontFamily, FontId, LayerId, Shape};

use crate::background::{Queue, Task};

#[derive(Default)]
pub struct Fallbacks {
    /// Every character beyond ASCII that has been seen.
    seen: BTreeSet<char>,
    search: Option<Task<Vec<(String, FontData)>>>,
    /// The fonts that have been added.
    pub names: Vec<String>,
}

impl Fallbacks {
    /// To be called once all of a frame is painted.
    pub fn follow(&mut self, context: &Context) {
        if let Some(search) = &mut self.search {
            for (name, data) in search.take().inspect(|_| self.search = None).into_iter().flatten() {
                let family = InsertFontFamily { family: FontFamily::Proportional, priority: FontPriority::Lowest };
                context.add_font(FontInsert::new(&name, data, vec![family]));
                self.names.push(name);
            }
            return;
        }
        let mut missing: Vec<_> =
            painted(context).chars().filter(|&it| !it.is_ascii() && self.seen.insert(it)).collect();
        missing.retain(|&it| it.is_alphanumeric() || it > '\u{2fff}');
        missing.retain(|&it| !context.fonts_mut(|fonts| fonts.has_glyph(&FontId::default(), it)));
        if !missing.is_empty() {
            self.search = Some(Task::start(Queue::Storage, move || find(missing)));
        }
    }
}

/// All the text on screen that is not plain ASCII.
fn painted(context: &Context) -> String {
    let layers: Vec<_> = context.memory(|memory| memory.layer_ids().chain([LayerId::background()]).collect());
    context.graphics(|graphics| {
        let shapes = layers.into_iter().filter_map(|layer| graphics.get(layer)).flat_map(|list| list.all_entries());
        let texts =
            shapes.filter_map(|it| if let Shape::Text(text) = &it.shape { Some(text.galley.text()) } else { None });
        texts.filter(|text| !text.is_ascii()).collect()
    })
}

/// The plainest fonts that have these characters between them.
#[cfg(not(target_family = "wasm"))]
fn find(mut missing: Vec<char>) -> Vec<(String, FontData)> {
    use skrifa::{FontRef, MetadataProvider};

    let (mut system, mut found) = (fontdb::Database::new(), Vec::new());
    system.load_system_fonts();
    let mut faces: Vec<_> = system.faces().collect();
    faces.sort_by_key(|face| {
        let (name, off_normal) = (&face.post_script_name, face.weight.0.abs_diff(fontdb::Weight::NORMAL.0));
        (face.style != fontdb::Style::Normal, off_normal, face.monospaced, !name.contains("Sans"), name)
    });
    for face in faces {
        system.with_face_data(face.id, |bytes, index| {
            let Ok(font) = FontRef::from_index(bytes, index) else { return };
            let (characters, outlines, before) = (font.charmap(), font.outline_glyphs(), missing.len());
            missing.retain(|&it| characters.map(it).and_then(|glyph| outlines.get(glyph)).is_none());
            if missing.len() < before {
                found.push((face.post_script_name.clone(), FontData { index, ..FontData::from_owned(bytes.to_vec()) }));
            }
        });
        if missing.is_empty() {
            break;
        }
    }
    found
}

/// A page cannot read the system's fonts.
#[cfg(target_family = "wasm")]
fn find(_: Vec<char>) -> Vec<(String, FontData)> {
    Vec::new()
}

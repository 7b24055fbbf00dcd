//! The game's art, drawn with the editor's painter.

use std::hash::Hash;

use bevy::math::{IVec2, Vec2};
use bevy::platform::collections::HashMap;
use bevy_egui::egui::emath::Rot2;
use bevy_egui::egui::{self, Color32, ColorImage, Context, Mesh, Rect, TextureHandle, TextureOptions, pos2, vec2};
use upbeat_pixels::Canvas;
use upbeat_pixels::palette::CLEAR;

use super::view::Placing;
use crate::theme::{Art, Layer, Painter, Pane};
use crate::{dungeon, platformer};

/// The pixels of a tile's side.
pub const TILE: f32 = 16.0;

pub struct Pictures {
    /// It works in the pixels of a level.
    pub painter: Painter,
    atlas: TextureHandle,
    /// For each theme of each mode.
    pub platformer_tiles: Vec<Tiles<platformer::Look>>,
    pub dungeon_tiles: Vec<Tiles<dungeon::Look>>,
}

/// A theme's tiles in a row, and where each is.
pub struct Tiles<L> {
    texture: TextureHandle,
    places: HashMap<L, usize>,
}

fn upload(context: &Context, canvas: &Canvas) -> TextureHandle {
    let size = [canvas.width() as usize, canvas.height() as usize];
    context.load_texture("art", ColorImage::from_rgba_unmultiplied(size, canvas.bytes()), TextureOptions::NEAREST)
}

impl<L: Copy + Eq + Hash> Tiles<L> {
    fn new(context: &Context, looks: Vec<(L, Vec<Canvas>)>) -> Self {
        let side = TILE as i32;
        let mut row = Canvas::filled(side * looks.len() as i32, side, CLEAR);
        (0..).zip(&looks).for_each(|(index, (_, frames))| row.draw(side * index, 0, &frames[0]));
        Self { texture: upload(context, &row), places: looks.iter().map(|look| look.0).zip(0..).collect() }
    }

    pub fn mesh(&self) -> Mesh {
        Mesh::with_texture(self.texture.id())
    }

    pub fn lay(&self, mesh: &mut Mesh, look: L, rect: Rect, tint: Color32) {
        if let Some(&index) = self.places.get(&look) {
            // A sliver is left off each side, so that no neighbour bleeds in.
            let [left, right] = [0.002, 0.998].map(|edge| (index as f32 + edge) / self.places.len() as f32);
            mesh.add_rect_with_uv(rect, Rect::from_x_y_ranges(left..=right, 0.0..=1.0), tint);
        }
    }
}

impl Pictures {
    pub fn new(context: &Context) -> Self {
        let art = Art::load();
        let side = upbeat_platformer::Theme::ALL.map(|theme| Tiles::new(context, platformer::pictures(&art, theme)));
        let above = upbeat_dungeon::Theme::ALL.map(|theme| Tiles::new(context, dungeon::tile_pictures(&art, theme)));
        let atlas = upload(context, &art.atlas);
        Self { atlas, platformer_tiles: side.into(), dungeon_tiles: above.into(), painter: Painter::new(art) }
    }

    /// One sprite, as large as fits a rectangle.
    pub fn icon(&mut self, onto: &egui::Painter, rect: Rect, name: &str, frame: u32) {
        self.painter.origin = IVec2::ZERO;
        self.painter.on(Layer::World).sprite(name, frame, Vec2::ZERO);
        self.flush_into(onto, rect);
    }

    /// Hands over what the painter holds, as large as fits a rectangle, up to twice its size.
    pub fn flush_into(&mut self, onto: &egui::Painter, rect: Rect) {
        let places = self.painter.quads(Pane::World).map(|quad| quad.place);
        let bounds = places.reduce(|all, place| all.union(place)).unwrap_or_default();
        let placing =
            Placing::within(rect, vec2(bounds.width(), bounds.height()).max(vec2(1.0, 1.0)) / TILE, 2.0 * TILE);
        self.flush(onto, Placing { corner: placing.at(-bounds.min.x / TILE, -bounds.min.y / TILE), ..placing });
    }

    /// Hands over what the painter holds.
    pub fn flush(&mut self, onto: &egui::Painter, placing: Placing) {
        let (mut mesh, size, origin) =
            (Mesh::with_texture(self.atlas.id()), self.atlas.size_vec2(), self.painter.origin.as_vec2());
        for quad in self.painter.quads(Pane::Back).chain(self.painter.quads(Pane::World)) {
            let [min, max] = [quad.place.min, quad.place.max]
                .map(|point| (point + origin) / TILE)
                .map(|cells| placing.at(cells.x, cells.y));
            let [first, last] =
                [quad.source.min, quad.source.max].map(|point| pos2(point.x / size.x, point.y / size.y));
            let source = if quad.flip.x {
                Rect::from_min_max(pos2(last.x, first.y), pos2(first.x, last.y))
            } else {
                Rect::from_min_max(first, last)
            };
            let tint =
                egui::Rgba::from_rgba_unmultiplied(quad.tint.red, quad.tint.green, quad.tint.blue, quad.tint.alpha);
            let (place, known) = (Rect { min, max }, mesh.vertices.len());
            mesh.add_rect_with_uv(place, source, tint.into());
            for vertex in mesh.vertices[known..].iter_mut().filter(|_| quad.turn != 0.0) {
                vertex.pos = place.center() + Rot2::from_angle(quad.turn) * (vertex.pos - place.center());
            }
        }
        self.painter.clear();
        onto.add(mesh);
    }
}

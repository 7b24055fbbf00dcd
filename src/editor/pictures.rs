//! A level drawn for the editor, with the art and the drawing code that play uses.

use bevy::math::{IVec2, Vec2};
use bevy::platform::collections::HashMap;
use bevy_egui::egui::{self, Color32, ColorImage, Context, Mesh, Rect, TextureHandle, TextureOptions, pos2, vec2};
use upbeat_editor::{Area, Brush};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Canvas, Rgba};
use upbeat_platformer::{Cell, Level, Role, Theme, Tile};

use super::style::shade;
use crate::platformer::{
    Look, behind, continued, device_figure, draw_props, foot_of, front, landmark_figures, paint_backdrop, pictures,
    role_figure,
};
use crate::theme::{Art, Layer, Painter, Pane};

pub struct Pictures {
    painter: Painter,
    atlas: TextureHandle,
    /// For each theme, its tiles in a row, and where each is.
    tilesets: Vec<(TextureHandle, HashMap<Look, usize>)>,
}

/// Where a level lies on the screen.
#[derive(Clone, Copy)]
pub struct Placing {
    /// The top left of cell (0, 0).
    pub corner: egui::Pos2,
    /// The side of a cell.
    pub side: f32,
}

impl Placing {
    /// A place given in cells.
    pub fn at(self, x: f32, y: f32) -> egui::Pos2 {
        self.corner + vec2(x, y) * self.side
    }

    pub fn cell(self, at: Cell) -> Rect {
        Rect::from_min_size(self.at(at.x as f32, at.y as f32), egui::Vec2::splat(self.side))
    }

    pub fn area(self, area: Area) -> Rect {
        self.cell(area.first).union(self.cell(area.last))
    }

    pub fn under(self, point: egui::Pos2) -> Cell {
        let cells = ((point - self.corner) / self.side).floor();
        Cell::new(cells.x as i32, cells.y as i32)
    }

    /// The cells of a level that show in a rectangle.
    pub fn visible(self, level: &Level, within: Rect) -> impl Iterator<Item = Cell> {
        let (first, last, height) = (self.under(within.min), self.under(within.max), level.height());
        (first.x.max(0)..=last.x.min(level.width() - 1))
            .flat_map(move |x| (first.y.max(0)..=last.y.min(height - 1)).map(move |y| Cell::new(x, y)))
    }
}

/// A colour for what a tile does.
pub fn behaviour(tile: Tile) -> Option<Rgba> {
    match tile {
        Tile::Air | Tile::Stem => None,
        Tile::Coin => Some(LEMON),
        Tile::Ledge => Some(LIME),
        Tile::Cannon | Tile::PlantPipe => Some(RED),
        Tile::Brick => Some(TAN),
        _ if tile.is_hidden() => Some(VIOLET),
        _ if tile.prize().is_some() => Some(ORANGE),
        _ => Some(SLATE),
    }
}

/// A whole level squeezed into a rectangle, in the colours of [`behaviour`].
pub fn miniature(onto: &egui::Painter, rect: Rect, level: &Level, columns: std::ops::Range<i32>) {
    let (mut mesh, stride) = (Mesh::default(), (columns.len() / rect.width().max(1.0) as usize).max(1));
    let size = rect.size() / vec2(columns.len() as f32, level.height() as f32);
    let mut dot = |at: Cell, rows: usize, colour| {
        let corner = rect.min + vec2((at.x - columns.start) as f32, at.y as f32) * size;
        mesh.add_colored_rect(Rect::from_min_size(corner, size * vec2(stride as f32, rows as f32)), shade(colour));
    };
    for x in columns.clone().step_by(stride) {
        let mut y = 0;
        for run in level.column(x).chunk_by(|a, b| a == b) {
            if let Some(colour) = behaviour(run[0]) {
                dot(Cell::new(x, y), run.len(), colour);
            }
            y += run.len() as i32;
        }
    }
    level.enemies_in(columns.clone()).iter().for_each(|enemy| dot(enemy.at, 1, RED));
    level.devices_in(columns.clone()).iter().for_each(|device| dot(device.at(), 1, VIOLET));
    onto.rect_filled(rect, 0.0, shade(INK));
    onto.add(mesh);
}

impl Pictures {
    pub fn new(context: &Context) -> Self {
        let upload = |canvas: &Canvas| {
            let size = [canvas.width() as usize, canvas.height() as usize];
            context.load_texture(
                "art",
                ColorImage::from_rgba_unmultiplied(size, canvas.bytes()),
                TextureOptions::NEAREST,
            )
        };
        let art = Art::load();
        let tileset = |theme| {
            let looks = pictures(&art, theme);
            let mut row = Canvas::filled(16 * looks.len() as i32, 16, CLEAR);
            (0..).zip(&looks).for_each(|(index, (_, frames))| row.draw(16 * index, 0, &frames[0]));
            (upload(&row), looks.iter().map(|look| look.0).zip(0..).collect())
        };
        Self { atlas: upload(&art.atlas), tilesets: Theme::ALL.map(tileset).into(), painter: Painter::new(art) }
    }

    /// The level as it looks in play, with its secrets marked.
    pub fn scene(&mut self, onto: &egui::Painter, placing: Placing, level: &Level) {
        let bounds = placing.area(Area::whole(level));
        let onto = &onto.with_clip_rect(bounds);
        let pixels = |length: f32| (length * 16.0 / placing.side) as i32;
        let left = pixels(onto.clip_rect().min.x - bounds.min.x);
        (self.painter.origin, self.painter.size) =
            (IVec2::new(left, 0), IVec2::new(pixels(onto.clip_rect().width()) + 2, level.height() * 16));
        paint_backdrop(&mut self.painter, level.theme, left, 0.0);
        draw_props(&mut self.painter, level);
        self.flush(onto, placing);
        self.contents(onto, placing, level, level.theme);
        self.painter.origin = IVec2::ZERO;
        for (_, landmark) in landmark_figures(level, |_| true, 0) {
            self.painter.on(Layer::World).figure(&landmark);
        }
        self.painter.sprite("hero.small.idle", 0, foot_of(level.start));
        self.flush(onto, placing);
    }

    /// Tiles, enemies and devices alone.
    pub fn contents(&mut self, onto: &egui::Painter, placing: Placing, level: &Level, theme: Theme) {
        let ((texture, places), tile) = (&self.tilesets[theme as usize], continued(level, |x, y| level.tile(x, y)));
        let mut mesh = Mesh::with_texture(texture.id());
        self.painter.origin = IVec2::ZERO;
        for at in placing.visible(level, onto.clip_rect().expand(placing.side)) {
            let (Cell { x, y }, here) = (at, level.tile(at.x, at.y));
            let shown = if here.is_hidden() {
                Some(Look::Frame("spent", 0))
            } else {
                front(&tile, level.is_pipe_left(x, y), x, y)
            };
            for &index in [behind(&tile, x, y), shown].iter().flatten().filter_map(|look| places.get(look)) {
                // A sliver is left off each side, so that no neighbour bleeds in.
                let [left, right] = [0.002, 0.998].map(|edge| (index as f32 + edge) / places.len() as f32);
                let tint = Color32::WHITE.gamma_multiply(if here.is_hidden() { 0.45 } else { 1.0 });
                mesh.add_rect_with_uv(placing.cell(at), Rect::from_x_y_ranges(left..=right, 0.0..=1.0), tint);
            }
            Self::secret(&mut self.painter, level, at);
            if let Some(enemy) = level.enemy(at).and_then(|foe| role_figure(Role::Foe(foe), foot_of(at), false, 0)) {
                self.painter.on(Layer::World).figure(&enemy);
            }
        }
        let [first, last] = [onto.clip_rect().min, onto.clip_rect().max].map(|corner| placing.under(corner).x);
        for figure in level.devices_near(first..=last).filter_map(|device| device_figure(device, level)) {
            self.painter.on(Layer::World).figure(&figure);
        }
        onto.add(mesh);
        self.flush(onto, placing);
    }

    /// A small sign of what a block or a pipe holds, where its look does not say.
    fn secret(painter: &mut Painter, level: &Level, at: Cell) {
        let (name, count) = match level.tile(at.x, at.y) {
            Tile::PlantPipe if level.has_plant(at.x, at.y) => ("plant", 1),
            Tile::BrickPower | Tile::PrizePower => ("berry", 1),
            Tile::BrickCoin | Tile::HiddenCoin => ("coin", 1),
            Tile::BrickShower | Tile::HiddenShower => ("coin", 3),
            _ => return,
        };
        for index in 0..count {
            let place = &mut painter.on(Layer::World).sprite(name, 0, foot_of(at)).place;
            let middle = foot_of(at) + Vec2::new(3.0 - 3.0 * index as f32, -6.0 - 2.0 * index as f32);
            *place = bevy::math::Rect::from_center_size(middle, place.size() * 0.625);
        }
    }

    /// What a brush paints, filling a square.
    pub fn swatch(&mut self, onto: &egui::Painter, rect: Rect, brush: Brush, theme: Theme) {
        let placing = Placing { corner: rect.min - vec2(0.0, rect.height()), side: rect.width() };
        let (mut level, at) = (Level::empty(2, 3), Cell::new(0, 1));
        let name = match brush {
            Brush::Start => "hero.small.idle",
            Brush::Checkpoint => "checkpoint.on",
            Brush::Goal => "goal",
            Brush::Tile(tile) => {
                level.set(at.x, at.y, tile);
                return self.contents(&onto.with_clip_rect(rect), placing, &level, theme);
            }
            Brush::Foe(foe) => {
                level.set_enemy(at, Some(foe));
                return self.contents(&onto.with_clip_rect(rect.expand(4.0)), placing, &level, theme);
            }
        };
        self.painter.origin = IVec2::ZERO;
        let place = &mut self.painter.on(Layer::World).sprite(name, 0, foot_of(at)).place;
        *place =
            bevy::math::Rect::from_center_size(Vec2::new(8.0, 24.0), place.size() * 16.0 / place.size().max_element());
        self.flush(onto, placing);
    }

    /// Hands over what the painter holds.
    fn flush(&mut self, onto: &egui::Painter, placing: Placing) {
        let (mut mesh, size, origin) =
            (Mesh::with_texture(self.atlas.id()), self.atlas.size_vec2(), self.painter.origin.as_vec2());
        for quad in self.painter.quads(Pane::Back).chain(self.painter.quads(Pane::World)) {
            let [min, max] = [quad.place.min, quad.place.max]
                .map(|point| (point + origin) / 16.0)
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
            mesh.add_rect_with_uv(Rect { min, max }, source, tint.into());
        }
        self.painter.clear();
        onto.add(mesh);
    }
}

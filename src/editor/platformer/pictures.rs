//! A level drawn for the editor, with the art and the drawing code that play uses.

use bevy::math::{IVec2, Vec2};
use bevy_egui::egui::{self, Color32, Mesh, Rect, vec2};
use upbeat_editor::{Area, Brush};
use upbeat_evolve::Tempo;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Device, DeviceKind, Level, Role, Theme, Tile};

use super::tools::Paint;
use crate::editor::pictures::Pictures;
use crate::editor::style::shade;
use crate::editor::view::Placing;
use crate::platformer::{
    Look, Veil, behind, continued, device_sprite_view, draw_props, foot_of, front, landmark_sprite_views,
    paint_backdrop, role_sprite_view, tile_sprite_view,
};
use crate::theme::{Layer, Painter};

/// A swatch shows a device with these numbers, if it has them, so that it is not too small to make out.
const SHRUNK: [(&str, i32); 5] = [("width", 2), ("across", 1), ("height", 3), ("range", 2), ("radius", 1)];
/// And at this tick, when a jet burns and a leaper is up.
const POSE: u32 = 35;

/// A colour for what a tile does.
pub fn behaviour(tile: Tile) -> Option<Rgba> {
    match tile {
        Tile::Air | Tile::Stem => None,
        Tile::Coin | Tile::SunkenCoin => Some(LEMON),
        Tile::Ledge | Tile::SlopeUp | Tile::SlopeDown => Some(LIME),
        Tile::Cannon | Tile::PlantPipe | Tile::Spikes => Some(RED),
        Tile::Brick | Tile::Cracked | Tile::Crate => Some(TAN),
        Tile::FalseWall | Tile::Latent => Some(VIOLET),
        Tile::Key | Tile::Lock | Tile::Exit => Some(ORANGE),
        _ if tile.is_water() => Some(SKY),
        _ if tile.is_climbable() => Some(MINT),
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
    /// The level as it looks in play, with its secrets marked.
    pub fn scene(&mut self, onto: &egui::Painter, placing: Placing, level: &Level, tick: u32) {
        let bounds = placing.area(Area::whole(level));
        let onto = &onto.with_clip_rect(bounds);
        let pixels = |length: f32| (length * 16.0 / placing.side) as i32;
        let left = pixels(onto.clip_rect().min.x - bounds.min.x);
        (self.painter.origin, self.painter.size) =
            (IVec2::new(left, 0), IVec2::new(pixels(onto.clip_rect().width()) + 2, level.height() * 16));
        paint_backdrop(&mut self.painter, level, IVec2::new(left, 0), 0.0);
        draw_props(&mut self.painter, level, &Veil::default(), tick);
        self.flush(onto, placing);
        self.contents(onto, placing, level, level.theme, tick);
        self.painter.origin = IVec2::ZERO;
        for (_, landmark) in landmark_sprite_views(level, |_| true, 0) {
            self.painter.on(Layer::World).sprite_view(&landmark);
        }
        self.painter.sprite("hero.small.idle", 0, foot_of(level.start));
        self.flush(onto, placing);
    }

    /// Tiles, enemies and devices alone.
    pub fn contents(&mut self, onto: &egui::Painter, placing: Placing, level: &Level, theme: Theme, tick: u32) {
        let (tiles, tile) = (&self.platformer_tiles[theme as usize], continued(level, |x, y| level.tile(x, y)));
        let mut mesh = tiles.mesh();
        self.painter.origin = IVec2::ZERO;
        for at in placing.visible(level.width(), level.height(), onto.clip_rect().expand(placing.side)) {
            let (Cell { x, y }, here) = (at, level.tile(at.x, at.y));
            let shown = if here.is_hidden() {
                Some(Look::Frame("spent", 0))
            } else if here == Tile::FalseWall {
                Some(Look::Frame(".fill", 0))
            } else {
                front(&tile, level.is_pipe_left(x, y), x, y)
            };
            let tint =
                Color32::WHITE.gamma_multiply(if here.is_hidden() || here == Tile::FalseWall { 0.45 } else { 1.0 });
            [behind(&tile, x, y), shown]
                .into_iter()
                .flatten()
                .for_each(|it| tiles.lay(&mut mesh, it, placing.cell(at), tint));
            Self::secret(&mut self.painter, level, at);
            tile_sprite_view(here, at, 0).iter().for_each(|it| self.painter.on(Layer::World).sprite_view(it));
            if let Some(enemy) = level.enemy(at).and_then(|foe| role_sprite_view(Role::Foe(foe), foot_of(at), false, 0))
            {
                self.painter.on(Layer::World).sprite_view(&enemy);
            }
        }
        let [first, last] = [onto.clip_rect().min, onto.clip_rect().max].map(|corner| placing.under(corner).x);
        for sprite_view in
            level.devices_near(first..=last).filter_map(|device| device_sprite_view(device, level.tempo, tick))
        {
            self.painter.on(Layer::World).sprite_view(&sprite_view);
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

    pub fn device(&mut self, onto: &egui::Painter, placing: Placing, device: &Device, tempo: Tempo, tick: u32) {
        self.put_figure_of(device, tempo, tick);
        self.flush(onto, placing);
    }

    fn put_figure_of(&mut self, device: &Device, tempo: Tempo, tick: u32) {
        self.painter.origin = IVec2::ZERO;
        device_sprite_view(device, tempo, tick)
            .into_iter()
            .for_each(|sprite_view| self.painter.on(Layer::World).sprite_view(&sprite_view));
    }

    /// What a paint puts down, filling a square.
    pub fn swatch(&mut self, onto: &egui::Painter, rect: Rect, paint: Paint, theme: Theme) {
        let placing = Placing { corner: rect.min - vec2(0.0, rect.height()), side: rect.width() };
        let (mut level, at) = (Level::empty(2, 3), Cell::new(0, 1));
        match paint {
            Paint::Brush(Brush::Start) => self.icon(onto, rect, "hero.small.idle", 0),
            Paint::Brush(Brush::Checkpoint) => self.icon(onto, rect, "checkpoint.on", 0),
            Paint::Brush(Brush::Goal) => self.icon(onto, rect, "goal", 0),
            Paint::Checkpoint => {
                self.icon(onto, rect, "checkpoint.on", 0);
                crate::editor::style::tag(onto, rect.right_bottom() - vec2(5.0, 7.0), "+", WHITE);
            }
            Paint::SideRoom => {
                let (room, _) = Level::side_room(0);
                self.contents(
                    onto,
                    Placing::within(rect, vec2(room.width() as f32, room.height() as f32), placing.side),
                    &room,
                    theme,
                    0,
                );
            }
            Paint::Device(device) => {
                let small = SHRUNK.iter().fold(device, |device, &number| device.with(&[number]).unwrap_or(device));
                // A creature is known by its body, which is its foremost piece, and not by the dots of its path.
                let is_a_creature =
                    DeviceKind::all().any(|kind| device.is(kind) && matches!(kind.group(), "Enemies" | "Bosses"));
                match small.sprites(Tempo::default(), POSE).last().filter(|_| is_a_creature) {
                    Some(body) => return self.icon(onto, rect, body.sprite, body.frame),
                    None => self.put_figure_of(&small, Tempo::default(), POSE),
                }
                self.flush_into(onto, rect);
            }
            Paint::Brush(Brush::Tile(tile)) => {
                level.set(at.x, at.y, tile);
                self.contents(&onto.with_clip_rect(rect), placing, &level, theme, 0);
            }
            Paint::Brush(Brush::Foe(foe)) => {
                level.set_enemy(at, Some(foe));
                self.contents(&onto.with_clip_rect(rect.expand(3.0)), placing, &level, theme, 0);
            }
        }
    }
}

//! Grids of tiles on bevy_ecs_tilemap, for either mode.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy_ecs_tilemap::prelude::*;
use upbeat_pixels::Canvas;
use upbeat_pixels::palette::CLEAR;

use super::image;
use crate::states::OfLevel;

/// Tiles across a tileset's texture.
const COLUMNS: u32 = 16;
/// Frames a second of an animated tile.
const FRAME_RATE: f32 = 7.0;

/// Pictures of tiles in one texture, found by keys of the mode's own.
pub struct Tileset<K> {
    texture: Handle<Image>,
    /// The first frame, and how many there are.
    looks: HashMap<K, (u32, u32)>,
}

/// One tile map of the level being played. Cell (0, 0) is its top left, as in the rules.
pub struct TileLayer {
    map: Entity,
    size: IVec2,
    tiles: HashMap<IVec2, Entity>,
}

impl<K: Eq + std::hash::Hash> Tileset<K> {
    pub fn new(looks: Vec<(K, Vec<Canvas>)>, images: &mut Assets<Image>) -> Self {
        let count: usize = looks.iter().map(|look| look.1.len()).sum();
        let mut canvas = Canvas::filled(16 * COLUMNS as i32, 16 * (count as u32).div_ceil(COLUMNS) as i32, CLEAR);
        let mut next = 0;
        let mut place = |frames: Vec<Canvas>| {
            for frame in &frames {
                canvas.draw((next % COLUMNS * 16) as i32, (next / COLUMNS * 16) as i32, frame);
                next += 1;
            }
            (next - frames.len() as u32, frames.len() as u32)
        };
        let looks = looks.into_iter().map(|(key, frames)| (key, place(frames))).collect();
        Self { texture: images.add(image(&canvas)), looks }
    }
}

impl TileLayer {
    pub fn spawn<K>(commands: &mut Commands, tileset: &Tileset<K>, size: IVec2, z: f32) -> Self {
        let tile_size = TilemapTileSize { x: 16.0, y: 16.0 };
        let map = TilemapBundle {
            size: size.as_uvec2().into(),
            tile_size,
            grid_size: tile_size.into(),
            texture: TilemapTexture::Single(tileset.texture.clone()),
            // Tile (0, 0) is centred on the map's origin, and rows count upwards.
            transform: Transform::from_xyz(8.0, 8.0 - 16.0 * size.y as f32, z),
            // Small chunks are quick to rebuild when one coin goes.
            render_settings: TilemapRenderSettings { render_chunk_size: UVec2::splat(32), ..default() },
            ..default()
        };
        Self { map: commands.spawn((map, OfLevel)).id(), size, tiles: HashMap::new() }
    }

    /// Shows a look in a cell, or nothing.
    pub fn set<K: Eq + std::hash::Hash>(
        &mut self,
        commands: &mut Commands,
        tileset: &Tileset<K>,
        cell: IVec2,
        look: Option<K>,
    ) {
        let shown = look.and_then(|look| tileset.looks.get(&look));
        let (first, count) = shown.copied().unwrap_or((0, 1));
        let animation = AnimatedTile { start: first, end: first + count, speed: FRAME_RATE / count as f32 };
        let (texture_index, visible) = (TileTextureIndex(first), TileVisible(shown.is_some()));
        if let Some(&tile) = self.tiles.get(&cell) {
            commands.entity(tile).insert((texture_index, visible, animation));
        } else if shown.is_some() && cell.cmpge(IVec2::ZERO).all() && cell.cmplt(self.size).all() {
            let position = TilePos { x: cell.x as u32, y: (self.size.y - 1 - cell.y) as u32 };
            let tile = TileBundle {
                position,
                old_position: TilePosOld(position),
                texture_index,
                tilemap_id: TilemapId(self.map),
                ..default()
            };
            // Despawning a map leaves its tiles, so each is marked as the level's too.
            self.tiles.insert(cell, commands.spawn((tile, animation, OfLevel)).id());
        }
    }
}

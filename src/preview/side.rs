//! The close-up of a platformer level, which glides along it and back.

use std::ops::Range;

use bevy::prelude::*;
use upbeat_pixels::Canvas;
use upbeat_platformer::{Cell, Level, PIXEL, Role, Route, Theme};

use super::{TILE, ticks};
use crate::platformer::{
    Look, Veil, behind, continued, draw_props, foot_of, front, landmark_sprite_views, paint_backdrop, pictures,
    role_sprite_view,
};
use crate::theme::{Art, Layer, Painter};

/// Pixels of the level a second: one of the picture's every other frame.
const GLIDE: f32 = 60.0;
/// The ground is kept this share of the way down the view.
const HORIZON: f32 = 0.72;
/// Ticks that a frame of a tile lasts.
const TILE_FRAME: u32 = 9;

/// Every theme's tiles, as sprites.
pub fn tiles(art: &Art) -> impl Iterator<Item = (String, Vec<Canvas>)> {
    let of = |theme| pictures(art, theme).into_iter().map(move |(look, frames)| (sprite(theme, look), frames));
    Theme::ALL.into_iter().flat_map(of)
}

fn sprite(theme: Theme, look: Look) -> String {
    format!("{theme} {look:?}")
}

/// Returns the columns that it shows.
pub fn draw(painter: &mut Painter, area: IRect, level: &Level, seconds: f32) -> Range<i32> {
    let (view, clock) = (area.size() * 2, ticks(seconds));
    let veil = Veil::new(level);
    let origin =
        if level.runs_rightwards() { origin(level, view, seconds) } else { origin_on_route(level, view, seconds) };
    let (first, last) = (origin.div_euclid(IVec2::splat(TILE)), (origin + view) / TILE);
    painter.inset(area, origin, |painter| {
        paint_backdrop(painter, level, origin.with_y(0), seconds);
        draw_props(painter, level, &veil, clock);
        let tile = continued(level, |x, y| veil.cover(Cell::new(x, y)).unwrap_or(level.tile(x, y)));
        for (x, y) in (first.x..=last.x).flat_map(|x| (first.y.max(0)..=last.y).map(move |y| (x, y))) {
            for look in [behind(&tile, x, y), front(&tile, level.is_pipe_left(x, y), x, y)].into_iter().flatten() {
                let corner = IVec2::new(x, y) * TILE;
                painter.on(Layer::World).picture(&sprite(level.theme, look), clock / TILE_FRAME, corner);
            }
        }
        draw_cast(painter.on(Layer::World), level, &veil, first.x - 1..last.x + 2, clock);
    });
    first.x..last.x + 1
}

/// All that is not a tile.
fn draw_cast(painter: &mut Painter, level: &Level, veil: &Veil, columns: Range<i32>, clock: u32) {
    let devices = level.devices_near(columns.start..=columns.end).filter(|device| !veil.hides(device.at()));
    for piece in devices.flat_map(|device| device.sprites(level.tempo, clock)) {
        let feet = IVec2::new(piece.feet.x, piece.feet.y) / PIXEL;
        painter.sprite(piece.sprite, piece.frame, feet.as_vec2()).mirror(piece.is_mirrored);
    }
    let landmarks = landmark_sprite_views(level, |_| true, clock).map(|(_, sprite_view)| sprite_view);
    let foes = level
        .enemies_in(columns.clone())
        .iter()
        .filter(|enemy| !veil.hides(enemy.at))
        .map(|enemy| (Role::Foe(enemy.foe), enemy.at));
    let planted =
        |x: i32| (0..level.height()).filter(move |&y| level.has_plant(x, y)).map(move |y| Cell::new(x, y - 1));
    let foes = foes.filter_map(|(role, at)| role_sprite_view(role, foot_of(at), false, clock));
    // A plant stands on the middle of a pipe two tiles wide.
    let plants = columns.flat_map(planted).map(|at| foot_of(at) + Vec2::X * (TILE / 2) as f32);
    let plants = plants.filter_map(|feet| role_sprite_view(Role::Plant, feet, false, clock));
    landmarks.chain(foes).chain(plants).for_each(|sprite_view| painter.sprite_view(&sprite_view));
    painter.sprite("hero.small.idle", 0, foot_of(level.start));
}

/// The top left of the view. It sets out half a view from the start, since a level opens on empty ground.
fn origin(level: &Level, view: IVec2, seconds: f32) -> IVec2 {
    let spare = IVec2::new(level.width(), level.height()) * TILE - view;
    let x = if spare.x > 0 {
        let travelled = (view.x / 2 + (seconds * GLIDE) as i32) % (2 * spare.x);
        travelled.min(2 * spare.x - travelled)
    } else {
        spare.x / 2
    };
    let y = ground(level, x + view.x / 2, view.x / 2) - HORIZON * view.y as f32;
    IVec2::new(x, (y as i32).max(0).min(spare.y))
}

/// The same where the route winds. Its corners are rounded off, by an average over the cells near by.
fn origin_on_route(level: &Level, view: IVec2, seconds: f32) -> IVec2 {
    const ROUNDING: i32 = 6;
    let route = Route::of(level);
    let travelled = (seconds * GLIDE / TILE as f32) % (2 * route.length()) as f32;
    let place = travelled.min((2 * route.length()) as f32 - travelled);
    let about = |place: i32| {
        (place - ROUNDING..place + ROUNDING).map(|it| foot_of(route.cell(it))).sum::<Vec2>() / (2 * ROUNDING) as f32
    };
    let wanted =
        about(place as i32).lerp(about(place as i32 + 1), place.fract()) - view.as_vec2() * Vec2::new(0.5, HORIZON);
    let spare = IVec2::new(level.width(), level.height()) * TILE - view;
    wanted.as_ivec2().max(IVec2::ZERO).min(spare.with_x(spare.x.max(spare.x / 2)))
}

/// The height of the way about a place, in pixels. What is nearer counts for more, so it changes smoothly.
fn ground(level: &Level, middle: i32, reach: i32) -> f32 {
    let (mut row, mut sum, mut weights) = (level.start.y, 0.0, 0.0);
    for x in 0..=(middle + reach) / TILE {
        // The floor nearest to the last is the way, and not that of a vault above or below it.
        let stands = |&y: &i32| !level.tile(x, y).is_solid() && level.tile(x, y + 1).is_floor();
        row = (0..level.height()).filter(stands).min_by_key(|y| (y - row).abs()).unwrap_or(row);
        let weight = (reach - (x * TILE - middle).abs()).max(0) as f32;
        sum += foot_of(Cell::new(x, row)).y * weight;
        weights += weight;
    }
    sum / f32::max(weights, 1.0)
}

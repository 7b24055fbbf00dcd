//! The sky, and the layers of distance that slide behind a level.

use bevy::prelude::*;
use upbeat_pixels::palette::INK;
use upbeat_platformer::{Level, Theme};

use super::weather::{self, Darkness};
use super::{Play, TILE};
use crate::theme::{Layer, Painter};

pub fn draw(play: Res<Play>, mut painter: ResMut<Painter>, mut darkness: ResMut<Darkness>, time: Res<Time<Real>>) {
    let level = play.stage.level();
    let (origin, size) = (painter.origin, painter.size);
    let height = (level.height() * TILE - origin.y - size.y).max(0);
    paint(&mut painter, level.theme, IVec2::new(origin.x, height), time.elapsed_secs());
    weather::paint_sky(&mut painter, level, darkness.follow(&play, time.delta_secs()), time.elapsed_secs());
    // What a large view shows above a ceiling is dark.
    if has_a_ceiling(level) {
        painter.on(Layer::Behind).rect(origin.x, origin.y, size.x, -origin.y, INK);
    }
}

pub(super) fn has_a_ceiling(level: &Level) -> bool {
    level.tile(level.start.x, 0).is_solid() && level.tile(level.goal.x, 0).is_solid()
}

/// What a large view shows beyond a level's sides is dark, props that overhang them included.
pub fn draw_margins(play: Res<Play>, mut painter: ResMut<Painter>) {
    let (origin, size, width) = (painter.origin, painter.size, play.stage.level().width() * 16);
    painter.on(Layer::Behind).rect(origin.x, origin.y, -origin.x - 4, size.y, INK);
    painter.rect(width + 4, origin.y, origin.x + size.x - width, size.y, INK);
}

/// A level's backdrop in its own light and weather, for where it is not in play.
pub fn paint_for(painter: &mut Painter, level: &Level, from: IVec2, seconds: f32) {
    paint(painter, level.theme, from, seconds);
    weather::paint_sky(painter, level, weather::first_darkness(level), seconds);
}

/// A theme's whole backdrop, as seen from so many pixels along, and so many up.
pub fn paint(painter: &mut Painter, theme: Theme, from: IVec2, seconds: f32) {
    let (scroll, height) = (from.x, from.y);
    let (size, sky) = (painter.size, format!("{theme}.sky"));
    let top = (size.y - 256).max(0);
    if let Some(picture) = painter.art.sheet.frames(&sky).first() {
        let zenith = picture.get(0, 0);
        painter.on(Layer::Sky).rect(0, 0, size.x, top, zenith);
    }
    let drift = (seconds * 3.0) as i32;
    // The layers that stand on the view's bottom edge sink as it rises.
    for (layer, slide, y, sunk) in [
        ("sky", 0, Some(top), 0),
        ("drift", scroll / 16 + drift, Some(top + 12), 0),
        ("far", scroll / 8, None, height / 32),
        ("near", scroll / 3, None, height / 12),
    ] {
        let name = format!("{theme}.{layer}");
        let tile = painter.on(Layer::Sky).measure(&name).max(IVec2::ONE);
        for x in (-slide.rem_euclid(tile.x)..size.x).step_by(tile.x as usize) {
            painter.picture(&name, 0, IVec2::new(x, y.unwrap_or(size.y - tile.y) + sunk));
        }
    }
}

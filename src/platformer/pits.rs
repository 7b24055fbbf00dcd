//! The depths of a pit. Below its lip the backdrop fades to one flat colour, far in lightness from the ground's, so
//! that nothing in a pit looks as if it could be stood on.

use std::ops::Range;

use upbeat_pixels::Rgba;
use upbeat_pixels::palette::{CLOUD, INK, WHITE, faded};
use upbeat_platformer::{Level, Theme};

use super::{APRON, TILE};
use crate::theme::{Layer, Painter};

/// The backdrop is gone this many pixels below the lip, or half way down a shallow pit. It goes in bands.
const FADE: i32 = 24;
const BAND: i32 = 2;
/// Rows of depths in a level that has no ground at its foot at all.
const BANKLESS: i32 = 2;

/// Darkness under light ground, and mist under dark.
fn depths(theme: Theme) -> Rgba {
    match theme {
        Theme::Treetops => WHITE,
        Theme::Bridges => CLOUD,
        Theme::Meadow | Theme::Cave | Theme::Pipeworks | Theme::Fortress => INK,
    }
}

pub fn paint(painter: &mut Painter, level: &Level) {
    let (mut x, last) = ((painter.origin.x / TILE).max(0), (painter.origin.x + painter.size.x) / TILE);
    while x <= last {
        let pit = pit_at(level, x);
        if !pit.is_empty() {
            paint_one(painter, level, &pit);
        }
        x = pit.end.max(x + 1);
    }
}

/// The run of columns round this one that are open at the foot of the level; none if it is not.
fn pit_at(level: &Level, x: i32) -> Range<i32> {
    let is_bank = |&x: &i32| !level.contains(x, 0) || level.tile(x, level.height() - 1).is_solid();
    if is_bank(&x) {
        return x..x;
    }
    (0..x).rev().find(is_bank).map_or(0, |bank| bank + 1)..(x..).find(is_bank).unwrap_or(x)
}

/// The row at the top of the lower bank.
fn lip(level: &Level, pit: &Range<i32>) -> i32 {
    let top = |x: i32| (0..level.height()).rev().take_while(|&y| level.tile(x, y).is_solid()).last();
    let banks = [pit.start - 1, pit.end].into_iter().filter(|&x| level.contains(x, 0));
    banks.filter_map(top).max().unwrap_or(level.height() - BANKLESS)
}

fn paint_one(painter: &mut Painter, level: &Level, pit: &Range<i32>) {
    let (top, fill) = (lip(level, pit) * TILE, depths(level.theme));
    let fade = FADE.min((level.height() * TILE - top) / 2);
    // It reaches under the banks' rounded corners.
    let (left, width) = (pit.start * TILE - BAND, pit.len() as i32 * TILE + 2 * BAND);
    painter.on(Layer::Behind);
    for down in (0..fade).step_by(BAND as usize) {
        // Light is mixed linearly, so a little of a bright backdrop shows strongly through the dark.
        let clear = 1.0 - (down + 1) as f32 / fade as f32;
        painter.rect(left, top + down, width, BAND, faded(fill, 1.0 - clear.powi(if fill == INK { 3 } else { 2 })));
    }
    let foot = ((level.height() + APRON) * TILE).max(painter.origin.y + painter.size.y);
    painter.rect(left, top + fade, width, foot - top - fade, fill);
}

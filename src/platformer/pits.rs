//! The depths of a pit. Below its lip the backdrop fades to one flat colour, far in lightness from the ground's, so
//! that nothing in a pit looks as if it could be stood on.

use std::ops::Range;

use upbeat_pixels::Rgba;
use upbeat_pixels::palette::{CLOUD, INK, WHITE, faded};
use upbeat_platformer::{Cell, Level, Theme, Tile};

use super::{APRON, TILE};
use crate::theme::{Layer, Painter};

/// The backdrop is gone this many pixels below the lip, or half way down a shallow pit. It goes in bands.
const FADE: i32 = 24;
const BAND: i32 = 2;
/// Rows of depths in a level that has no ground at its foot at all.
const BANKLESS: i32 = 2;
/// A pit that ends in spikes has depths too if they are at least so far down, where they may be out of sight; and it is
/// looked for so far below the view.
const DEEP_SPIKES: i32 = 5;
const BELOW_THE_VIEW: i32 = 16;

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
            let foot = ((level.height() + APRON) * TILE).max(painter.origin.y + painter.size.y);
            paint_one(painter, &pit, (lip(level, &pit, level.height())..level.height(), foot), depths(level.theme));
        }
        x = pit.end.max(x + 1);
    }
    let (first, last) = (painter.origin / TILE, (painter.origin + painter.size) / TILE);
    for y in (first.y..=last.y + BELOW_THE_VIEW).take_while(|_| !level.scenery.is_plain()) {
        let mut x = first.x;
        while x <= last.x {
            let (bed, is_indoors) = (spikes_at(level, Cell::new(x, y)), level.scenery.is_indoors(Cell::new(x, y - 1)));
            let top = if bed.is_empty() { y } else { lip(level, &bed, y) };
            if y - top >= DEEP_SPIKES {
                let fill = if is_indoors { INK } else { depths(level.theme) };
                paint_one(painter, &bed, (top..y, (y + 1) * TILE), fill);
            }
            x = bed.end.max(x + 1);
        }
    }
}

/// The run of spikes round a cell, if it has a wall at each end.
fn spikes_at(level: &Level, Cell { x, y }: Cell) -> Range<i32> {
    let is_beyond = |&x: &i32| !level.contains(x, y) || level.tile(x, y) != Tile::Spikes;
    if is_beyond(&x) {
        return x..x;
    }
    let bed = (0..x).rev().find(is_beyond).map_or(0, |end| end + 1)..(x..).find(is_beyond).unwrap_or(x);
    if [bed.start - 1, bed.end].iter().all(|&wall| level.tile(wall, y - 1).is_solid()) { bed } else { x..x }
}

/// The run of columns round this one that are open at the foot of the level; none if it is not.
fn pit_at(level: &Level, x: i32) -> Range<i32> {
    let is_bank = |&x: &i32| !level.contains(x, 0) || level.tile(x, level.height() - 1).is_solid();
    if is_bank(&x) {
        return x..x;
    }
    (0..x).rev().find(is_bank).map_or(0, |bank| bank + 1)..(x..).find(is_bank).unwrap_or(x)
}

/// The row at the top of the lower bank, of a pit that ends above a row.
fn lip(level: &Level, pit: &Range<i32>, bed: i32) -> i32 {
    let top = |x: i32| (0..bed).rev().take_while(|&y| level.tile(x, y).is_solid()).last();
    let banks = [pit.start - 1, pit.end].into_iter().filter(|&x| level.contains(x, 0));
    banks.filter_map(top).max().unwrap_or(bed - BANKLESS)
}

/// With its rows comes the pixel that it is filled down to.
fn paint_one(painter: &mut Painter, pit: &Range<i32>, (rows, foot): (Range<i32>, i32), fill: Rgba) {
    let top = rows.start * TILE;
    let fade = FADE.min((rows.end * TILE - top) / 2);
    // It reaches under the banks' rounded corners.
    let (left, width) = (pit.start * TILE - BAND, pit.len() as i32 * TILE + 2 * BAND);
    painter.on(Layer::Behind);
    for down in (0..fade).step_by(BAND as usize) {
        // Light is mixed linearly, so a little of a bright backdrop shows strongly through the dark.
        let clear = 1.0 - (down + 1) as f32 / fade as f32;
        painter.rect(left, top + down, width, BAND, faded(fill, 1.0 - clear.powi(if fill == INK { 3 } else { 2 })));
    }
    painter.rect(left, top + fade, width, foot - top - fade, fill);
}

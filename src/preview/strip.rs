//! A whole platformer level, squeezed into a strip.

use std::ops::Range;

use bevy::prelude::*;
use upbeat_evolve::RhythmGroup;
use upbeat_platformer::{Cell, Level, Tile};

use super::{Legend, Mark};
use crate::theme::Painter;

/// A short level is not stretched to more pixels a column than this.
const WIDEST_COLUMN: i32 = 4;
/// The side of the dot for an enemy or a device.
const DOT: i32 = 2;

/// `shown` are the columns in the close-up.
pub fn draw(painter: &mut Painter, area: IRect, level: &Level, groups: &[RhythmGroup], shown: Range<i32>) -> Legend {
    let size = area.size().with_x(area.width().min(level.width() * WIDEST_COLUMN));
    let corner = area.min + (area.size() - size) / 2;
    let place = |x: i32, y: i32| corner + IVec2::new(x, y) * size / IVec2::new(level.width(), level.height());
    let columns = |first: i32, end: i32| IRect::from_corners(place(first, 0), place(end, level.height()));
    let mut legend = Legend::default();
    painter.clipped(area, |painter| {
        legend.mark(painter, Mark::Rest, columns(0, level.width()));
        // A group is a run of columns only where the route runs to the right.
        for group in groups.iter().filter(|_| level.runs_rightwards()) {
            legend.mark(painter, Mark::Action, columns(group.first as i32 - 1, group.last as i32 + 2));
        }
        // Where columns share a pixel, the last stands for them all.
        let is_drawn = |x: &i32| place(*x, 0).x < place(x + 1, 0).x;
        for x in (0..level.width()).filter(is_drawn) {
            let mut y = 0;
            for run in level.column(x).chunk_by(|&above, &below| mark_of(above) == mark_of(below)) {
                let end = y + run.len() as i32;
                if let Some(mark) = mark_of(run[0]) {
                    legend.mark(painter, mark, IRect::from_corners(place(x, y), place(x + 1, end)));
                }
                y = end;
            }
        }
        let devices =
            level.devices().iter().map(|it| (if it.is_collectible() { Mark::Prize } else { Mark::Device }, it.at()));
        let enemies = level.enemies().iter().map(|enemy| (Mark::Enemy, enemy.at));
        for (mark, Cell { x, y }) in devices.chain(enemies) {
            let foot = place(x, y + 1);
            legend.mark(painter, mark, IRect::new(foot.x, foot.y - DOT, foot.x + DOT, foot.y));
        }
        legend.mark(painter, Mark::Shown, columns(shown.start.max(0), shown.end.min(level.width())));
    });
    legend
}

fn mark_of(tile: Tile) -> Option<Mark> {
    match tile {
        Tile::Air | Tile::Stem => None,
        _ if tile.is_hidden() => None,
        _ if tile.is_climbable() => Some(Mark::Device),
        Tile::Coin | Tile::SunkenCoin | Tile::PrizeCoin | Tile::PrizePower => Some(Mark::Prize),
        Tile::Cannon | Tile::Spikes => Some(Mark::Enemy),
        _ if tile.is_water() => Some(Mark::Water),
        _ => Some(Mark::Ground),
    }
}

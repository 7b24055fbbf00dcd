//! The large map, with its legend.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::{CLOUD, INK};

use super::known::Known;
use super::lens::MapScale;
use super::symbols::{self, Symbol};
use crate::dungeon::Play;
use crate::theme::{Align, Painter};

/// The least and the most pixels to a cell.
const SCALES: RangeInclusive<f32> = 1.25..=4.0;
/// Pixels between the panel's edge, the map and the legend.
const GAP: i32 = 4;
/// The box of a symbol in the legend, and the height of a row there, in pixels.
const SWATCH: IVec2 = IVec2::new(12, 10);
const ROW: i32 = 12;

/// Draws the map and its legend on a panel. A map too large for it is centred on the `focus`, a place on the plan that
/// begins at the hero and that `scroll` moves, by the view's pixels. Says whether it is too large.
pub fn draw_large(painter: &mut Painter, play: &Play, panel: IRect, focus: &mut Option<Vec2>, scroll: Vec2) -> bool {
    let (known, inside) = (Known::of(play), panel.inflate(-GAP));
    // The legend has room for all that scrolling could bring into view, so that the map keeps its size.
    let all: BTreeSet<_> = known.signs.iter().map(|sign| sign.symbol).collect();
    let column = all.iter().map(|symbol| font::width(symbol.words())).max().unwrap_or(0) + SWATCH.x + 2 * GAP;
    let rows = (inside.height() / ROW).max(1);
    let legend = inside.max.x - column * all.len().div_ceil(rows as usize) as i32;
    let area = IRect::new(inside.min.x, inside.min.y, legend, inside.max.y);

    let aimed_at = |focus: Vec2| MapScale::new(known.extent, focus, area, SCALES);
    let before = aimed_at(focus.unwrap_or(known.hero));
    let lens = aimed_at(before.centre + scroll / before.scale);
    *focus = Some(lens.centre);

    painter.panel(panel.min.x, panel.min.y, panel.width(), panel.height());
    painter.rect(area.min.x, area.min.y, area.width(), area.height(), INK);
    symbols::draw(painter, &known.signs, &lens);
    let shown: BTreeSet<_> = known.signs.iter().filter(|sign| sign.is_shown(&lens)).map(|sign| sign.symbol).collect();
    for (index, symbol) in (0..).zip(shown) {
        explain(painter, symbol, IVec2::new(legend + GAP + index / rows * column, inside.min.y + index % rows * ROW));
    }
    !lens.shows_all
}

/// One row of the legend.
fn explain(painter: &mut Painter, symbol: Symbol, corner: IVec2) {
    symbol.draw(painter, IRect::from_corners(corner, corner + SWATCH));
    painter.text(symbol.words(), corner.x + SWATCH.x + GAP, corner.y + 1, Align::Left, CLOUD);
}

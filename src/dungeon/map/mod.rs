//! The map of what the player knows: small in the panel, and large on a screen of its own.

mod known;
mod large;
mod lens;
mod marks;
mod symbols;

use std::ops::RangeInclusive;

use bevy::prelude::*;
use known::Known;
pub use large::draw_large;
use lens::MapScale;

use super::Play;
use crate::theme::Painter;

/// The least and the most pixels to a cell, in the panel.
const SMALL_SCALES: RangeInclusive<f32> = 1.5..=2.5;

/// The map in the panel. What does not fit scrolls with the hero.
pub fn draw_small(painter: &mut Painter, play: &Play, area: IRect) {
    let known = Known::of(play);
    symbols::draw(painter, &known.signs, &MapScale::new(known.extent, known.hero, area, SMALL_SCALES));
}

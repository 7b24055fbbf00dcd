//! How the plan is scaled and placed in an area of the view.

use std::ops::RangeInclusive;

use bevy::prelude::*;

use crate::dungeon::CELL;

/// Pixels kept round the rooms, for the icons on their walls.
const MARGIN: i32 = 4;

pub struct MapScale {
    pub area: IRect,
    /// The place on the plan that is in the middle of the area.
    pub centre: Vec2,
    /// The view's pixels to one of the plan's.
    pub scale: f32,
    /// Whether all of the extent is in the area.
    pub shows_all: bool,
}

impl MapScale {
    /// Fits an extent of the plan to an area, at one of the `scales`, which are pixels to a cell. Along an axis on
    /// which even the least is too large, it centres on the `focus` as nearly as the extent's edges allow.
    pub fn new(extent: Rect, focus: Vec2, area: IRect, scales: RangeInclusive<f32>) -> Self {
        let room = area.inflate(-MARGIN).size().as_vec2();
        let fitting = (room / extent.size()).min_element();
        let scale = fitting.clamp(scales.start() / CELL, scales.end() / CELL);
        let slack = (extent.half_size() - room / scale / 2.0).max(Vec2::ZERO);
        let centre = focus.clamp(extent.center() - slack, extent.center() + slack);
        Self { area, centre, scale, shows_all: scale <= fitting }
    }

    /// Where a part of the plan is in the view. The centre is rounded apart, so that all scrolls as one.
    pub fn project(&self, place: Rect) -> IRect {
        let scaled = |at: Vec2| (at * self.scale).round().as_ivec2();
        let shift = self.area.center() - scaled(self.centre);
        IRect { min: scaled(place.min) + shift, max: scaled(place.max) + shift }
    }
}

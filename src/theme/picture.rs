//! One frame of a sprite at a place in the level: what an entity shows, and what the editor paints in its stead.

use std::borrow::Cow;

use bevy::prelude::*;
use upbeat_pixels::palette::INK;
use upbeat_pixels::{Rgba, font};

use super::colour;

/// It brightens, to a lilac that no backdrop has, and leaves a sprite's dark outline dark.
const GHOST_TINT: LinearRgba = LinearRgba::rgb(1.6, 0.55, 5.0);
const GHOST_OPACITY: f32 = 0.82;
const DEMONSTRATOR_OPACITY: f32 = 0.95;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub name: Cow<'static, str>,
    /// Frames wrap round.
    pub frame: u32,
    /// The middle of its bottom edge, in the level's pixels, with y downwards.
    pub feet: Vec2,
    pub(super) is_mirrored: bool,
    pub(super) turn: f32,
    pub(super) tint: LinearRgba,
    stretch: f32,
    /// In place of the sprite's own.
    size: Option<Vec2>,
}

impl Picture {
    pub fn new(name: impl Into<Cow<'static, str>>, frame: u32, feet: Vec2) -> Self {
        let (name, tint) = (name.into(), LinearRgba::WHITE);
        Self { name, frame, feet, is_mirrored: false, turn: 0.0, tint, stretch: 0.0, size: None }
    }

    /// A square of one colour, by its top left corner.
    pub fn square(corner: IVec2, side: i32, fill: Rgba) -> Self {
        let size = IVec2::splat(side);
        Self { size: Some(size.as_vec2()), ..Self::new("blank", 0, feet_of(corner, size)).tint(fill) }
    }

    /// The letters of a line of text and of its shadow, by the middle of its top edge.
    pub fn lettering(text: &str, top: IVec2, fill: Rgba) -> impl Iterator<Item = Self> {
        let corner = top - IVec2::X * (font::width(text) / 2);
        [(corner + 1, INK), (corner, fill)].into_iter().flat_map(move |(corner, shade)| {
            font::layout(text).map(move |(across, character, glyph)| {
                let feet =
                    feet_of(corner + IVec2::new(across, -font::rise(glyph)), IVec2::new(glyph.width(), glyph.height()));
                Self::new(format!("glyph {character}"), 0, feet).tint(shade)
            })
        })
    }

    pub fn mirror(self, is_mirrored: bool) -> Self {
        Self { is_mirrored, ..self }
    }

    /// Clockwise, about its middle.
    pub fn turn(self, radians: f32) -> Self {
        Self { turn: radians, ..self }
    }

    pub fn tint(self, tint: Rgba) -> Self {
        Self { tint: colour(tint).into(), ..self }
    }

    pub fn opacity(self, opacity: f32) -> Self {
        Self { tint: self.tint.with_alpha(opacity.clamp(0.0, 1.0)), ..self }
    }

    /// Pale and see-through, as a recorded run is shown.
    pub fn ghostly(self) -> Self {
        Self { tint: GHOST_TINT, ..self }.opacity(GHOST_OPACITY)
    }

    /// As pale, but plain to see: a ghost that the player is to watch.
    pub fn demonstrating(self) -> Self {
        self.ghostly().opacity(DEMONSTRATOR_OPACITY)
    }

    /// Taller and thinner by this many pixels, or squatter if it is negative. The feet stay put.
    pub fn stretch(self, pixels: f32) -> Self {
        Self { stretch: pixels, ..self }
    }

    /// The whole pixels that it covers before it is turned, given the size of its sprite.
    pub(super) fn place(&self, size: Vec2) -> Rect {
        let size = self.size.unwrap_or(size);
        let (corner, side) = (corner_of(self.feet, size), (self.stretch / 2.0).round());
        Rect { min: corner + Vec2::new(side, -self.stretch.round()), max: corner + size - Vec2::X * side }
    }
}

/// The top left corner, on a whole pixel, of something that stands at `feet`.
pub(super) fn corner_of(feet: Vec2, size: Vec2) -> Vec2 {
    feet.round() - Vec2::new((size.x / 2.0).floor(), size.y)
}

fn feet_of(corner: IVec2, size: IVec2) -> Vec2 {
    (corner + IVec2::new(size.x / 2, size.y)).as_vec2()
}

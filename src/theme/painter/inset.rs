//! A picture of a level inside a screen, at half size.

use std::mem::{replace, take};

use bevy::prelude::*;

use super::{Painter, Quad};

impl Painter {
    /// Shrinks a painting into an area of the view, on the present layer. To `paint`, the view is twice the size of
    /// the area, has its top left at `origin`, and has every layer to itself. It is not for text.
    pub fn inset(&mut self, area: IRect, origin: IVec2, paint: impl FnOnce(&mut Self)) {
        let (outer, layers) = ((self.layer, self.size, self.origin), take(&mut self.layers));
        // On an even pixel, so that tiles meet.
        (self.size, self.origin) = (area.size() * 2, origin.div_euclid(IVec2::splat(2)) * 2);
        paint(self);
        (self.layer, self.size, self.origin) = outer;
        for quad in replace(&mut self.layers, layers).into_iter().flatten() {
            let min = area.min.as_vec2() + (quad.place.min / 2.0).floor();
            let place = Rect { min, max: min + (quad.place.size() / 2.0).ceil() };
            let source = self.art.half(quad.source).unwrap_or(quad.source);
            self.layers[self.layer as usize].extend(cut(Quad { place, source, ..quad }, area.as_rect()));
        }
    }
}

/// The part of a quad that is in an area. One that is turned cannot be cut, and is kept only if it is all inside.
fn cut(quad: Quad, area: Rect) -> Option<Quad> {
    if quad.turn != 0.0 {
        let size = Vec2::from_angle(quad.turn).rotate(quad.place.size()).abs().round();
        let turned = Rect::from_center_size(quad.place.center(), size);
        return (area.contains(turned.min) && area.contains(turned.max)).then_some(quad);
    }
    let mut part = quad.within(area)?;
    if quad.flip.x {
        let ends = quad.source.min.x + quad.source.max.x;
        (part.source.min.x, part.source.max.x) = (ends - part.source.max.x, ends - part.source.min.x);
    }
    Some(part)
}

//! Draws text, menus, backdrops and light, afresh each frame: in whole pixels, from the top left, with y downwards.
//!
//! The game has this and its own menus in place of `bevy_ui`, so that text and panels lie on the same pixel grid as the
//! art. A frame is plain data, which tests check for text that is cut off or overlaps. Bevy's UI and text features also
//! stay out of the build.
//!
//! The painting becomes three meshes. From back to front, a frame has `Pane::Back`, plants, tiles, sprite views,
//! `Pane::World` (light and hints), particles and loose things, and `Pane::Front`.

mod inset;

use bevy::prelude::*;
use upbeat_pixels::palette::{DUSK, INK, NIGHT, faded};
use upbeat_pixels::{Rgba, font};

use super::picture::corner_of;
use super::{Art, SMALLEST_VIEW, SpriteView, colour};

/// From back to front. Tiles and sprite views lie between `Behind` and `World`, the two that scroll with the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Sky,
    Behind,
    World,
    Hud,
    Panel,
    Menu,
    Top,
}

/// A run of layers with no tile or sprite between them, which can so be drawn as one mesh.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Back,
    World,
    Front,
}

/// Which point of a line of text is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// A piece of the atlas, at a place in the view.
#[derive(Clone, Copy, Debug)]
pub struct Quad {
    pub place: Rect,
    pub source: Rect,
    pub tint: LinearRgba,
    pub flip: BVec2,
    /// Clockwise, in radians.
    pub turn: f32,
}

#[derive(Resource)]
pub struct Painter {
    pub art: Art,
    /// The size of the view.
    pub size: IVec2,
    /// The place in the level that is at the view's top left.
    pub origin: IVec2,
    /// Whether anything may flash or flicker.
    pub flashes: bool,
    layer: Layer,
    layers: [Vec<Quad>; 7],
    texts: Vec<(IRect, String)>,
    missing: Vec<String>,
}

impl Pane {
    pub fn z(self) -> f32 {
        match self {
            Self::Back => -200.0,
            Self::World => 200.0,
            Self::Front => 400.0,
        }
    }
}

impl Quad {
    pub fn tint(&mut self, tint: Rgba) -> &mut Self {
        self.tint = colour(tint).into();
        self
    }

    pub fn opacity(&mut self, opacity: f32) -> &mut Self {
        self.tint.alpha = opacity.clamp(0.0, 1.0);
        self
    }

    pub fn mirror(&mut self, mirrored: bool) -> &mut Self {
        self.flip.x = mirrored;
        self
    }

    pub fn turn(&mut self, radians: f32) -> &mut Self {
        self.turn = radians;
        self
    }

    /// The part of it that is in an area, if any is.
    fn within(self, area: Rect) -> Option<Self> {
        let place = self.place.intersect(area);
        let texel = |at: Vec2| self.source.min + (at - self.place.min) * self.source.size() / self.place.size();
        (!place.is_empty()).then(|| Self {
            place,
            source: Rect { min: texel(place.min), max: texel(place.max) },
            ..self
        })
    }
}

impl Painter {
    pub fn new(art: Art) -> Self {
        let (layers, texts, missing) = default();
        Self {
            art,
            size: SMALLEST_VIEW,
            origin: IVec2::ZERO,
            flashes: true,
            layer: Layer::Menu,
            layers,
            texts,
            missing,
        }
    }

    pub fn clear(&mut self) {
        self.layers.iter_mut().for_each(Vec::clear);
        self.texts.clear();
        self.missing.clear();
    }

    /// The opacity of someone who is safe for these many more ticks: it pulses, or with flashes off is steady.
    pub fn ghostly(&self, ticks: u16) -> f32 {
        match ticks {
            0 => 1.0,
            _ if self.flashes => 0.6 + 0.25 * (f32::from(ticks) * 0.3).sin(),
            _ => 0.6,
        }
    }

    /// Chooses the layer for what follows.
    pub fn on(&mut self, layer: Layer) -> &mut Self {
        self.layer = layer;
        self
    }

    /// A frame of a sprite, standing with the middle of its bottom edge at `feet`. Frames wrap round.
    pub fn sprite(&mut self, name: &str, frame: u32, feet: Vec2) -> &mut Quad {
        let source = self.source(name, frame);
        self.quad(corner_of(feet, source.size()), source.size(), source)
    }

    /// Paints what an entity would show, where there are no entities: in the editor.
    pub fn sprite_view(&mut self, sprite_view: &SpriteView) {
        for picture in sprite_view.pictures() {
            let source = self.source(&picture.name, picture.frame);
            let place = picture.place(source.size());
            self.quad(place.min, place.size(), source).mirror(picture.is_mirrored).turn(picture.turn).tint =
                picture.tint;
        }
    }

    /// A frame of a sprite, by its top left corner.
    pub fn picture(&mut self, name: &str, frame: u32, corner: IVec2) -> &mut Quad {
        let source = self.source(name, frame);
        self.quad(corner.as_vec2(), source.size(), source)
    }

    /// A sprite's size.
    pub fn measure(&mut self, name: &str) -> IVec2 {
        self.source(name, 0).size().as_ivec2()
    }

    pub fn rect(&mut self, x: i32, y: i32, width: i32, height: i32, fill: Rgba) {
        let source = self.source("blank", 0).inflate(-1.0);
        self.quad(IVec2::new(x, y).as_vec2(), IVec2::new(width, height).max(IVec2::ZERO).as_vec2(), source).tint(fill);
    }

    /// The edge of a rectangle.
    pub fn frame(&mut self, x: i32, y: i32, width: i32, height: i32, edge: Rgba) {
        self.rect(x, y, width, 1, edge);
        self.rect(x, y + height - 1, width, 1, edge);
        self.rect(x, y + 1, 1, height - 2, edge);
        self.rect(x + width - 1, y + 1, 1, height - 2, edge);
    }

    /// The dark, rounded box that menus and messages stand on.
    pub fn panel(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.rect(x + 1, y - 1, width - 2, height + 3, faded(INK, 0.9));
        self.rect(x - 1, y + 1, 2, height - 1, faded(INK, 0.9));
        self.rect(x + width - 1, y + 1, 2, height - 1, faded(INK, 0.9));
        self.rect(x + 1, y + 1, width - 2, height - 2, faded(NIGHT, 0.97));
        self.frame(x, y, width, height, DUSK);
    }

    /// Paints on the present layer, keeping only what falls in an area of the view. It is not for text, nor for what is
    /// turned or mirrored.
    pub fn clipped(&mut self, area: IRect, paint: impl FnOnce(&mut Self)) {
        let (layer, first) = (self.layer as usize, self.layers[self.layer as usize].len());
        paint(self);
        let painted = self.layers[layer].split_off(first);
        self.layers[layer].extend(painted.into_iter().filter_map(|quad| quad.within(area.as_rect())));
    }

    /// Where this frame's lines of text are.
    pub fn text_places(&self) -> impl Iterator<Item = IRect> {
        self.texts.iter().map(|(place, _)| *place)
    }

    /// Hides the lines of text that a message is about to lie over, so that none shows half.
    pub fn cover(&mut self, area: IRect) {
        for (place, _) in self.texts.extract_if(.., |(place, _)| !place.intersect(area).is_empty()) {
            // Shadows and accents reach two pixels out of the line, and twice that in a heading.
            let place = place.inflate(2 * place.height() / font::HEIGHT).as_rect();
            self.layers[Layer::Hud as usize..].iter_mut().for_each(|layer| {
                layer.retain(|quad| !(place.contains(quad.place.min) && place.contains(quad.place.max)))
            });
        }
    }

    /// One line with a shadow, its top at `y`. Returns its width.
    pub fn text(&mut self, text: &str, x: i32, y: i32, align: Align, fill: Rgba) -> i32 {
        self.lettering(text, IVec2::new(x, y), align, fill, 1)
    }

    /// A centred line at twice the size.
    pub fn heading(&mut self, text: &str, y: i32, fill: Rgba) {
        self.lettering(text, IVec2::new(self.size.x / 2, y), Align::Centre, fill, 2);
    }

    fn lettering(&mut self, text: &str, at: IVec2, align: Align, fill: Rgba, scale: i32) -> i32 {
        let width = font::width(text) * scale;
        let corner = at - IVec2::X * (width * align as i32 / 2);
        for (offset, shade) in [(IVec2::ONE, [INK[0], INK[1], INK[2], fill[3]]), (IVec2::ZERO, fill)] {
            for (across, character, glyph) in font::layout(text).filter(|glyph| glyph.1 != ' ') {
                let source = self.art.glyph(character);
                self.quad(
                    (corner + (offset + IVec2::new(across, -font::rise(glyph))) * scale).as_vec2(),
                    source.size() * scale as f32,
                    source,
                )
                .tint(shade);
            }
        }
        if self.layer > Layer::World && !text.is_empty() {
            self.texts
                .push((IRect::from_corners(corner, corner + IVec2::new(width, font::HEIGHT * scale)), text.to_owned()));
        }
        width
    }

    /// Where a frame is in the atlas. A sprite that does not exist is one of this frame's faults.
    pub(super) fn source(&mut self, name: &str, frame: u32) -> Rect {
        match self.art.frames(name) {
            [] => {
                self.missing.push(name.to_owned());
                Rect::default()
            }
            frames => frames[frame as usize % frames.len()],
        }
    }

    fn quad(&mut self, corner: Vec2, size: Vec2, source: Rect) -> &mut Quad {
        let scrolls = matches!(self.layer, Layer::Behind | Layer::World);
        let min = corner - if scrolls { self.origin.as_vec2() } else { Vec2::ZERO };
        let quad = Quad {
            place: Rect { min, max: min + size },
            source,
            tint: LinearRgba::WHITE,
            flip: BVec2::FALSE,
            turn: 0.0,
        };
        self.layers[self.layer as usize].push_mut(quad)
    }

    /// This frame's quads on a pane, from back to front.
    pub fn quads(&self, pane: Pane) -> impl Iterator<Item = &Quad> {
        let (first, last) = match pane {
            Pane::Back => (Layer::Sky, Layer::Behind),
            Pane::World => (Layer::World, Layer::World),
            Pane::Front => (Layer::Hud, Layer::Top),
        };
        self.layers[first as usize..=last as usize].iter().flatten()
    }

    /// This frame's lines of text.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.texts.iter().map(|(_, text)| text.as_str())
    }

    /// What is wrong with this frame: text cut off or overlapping, and sprites that do not exist.
    pub fn faults(&self) -> Vec<String> {
        let view = IRect::from_corners(IVec2::ZERO, self.size);
        let mut faults: Vec<_> = self.missing.iter().map(|name| format!("no sprite {name}")).collect();
        for (index, (place, text)) in self.texts.iter().enumerate() {
            faults.extend((view.intersect(*place) != *place).then(|| format!("{text:?} is cut off")));
            let under = self.texts[..index].iter().filter(|(other, _)| !other.intersect(*place).is_empty());
            faults.extend(under.map(|(_, other)| format!("{text:?} overlaps {other:?}")));
        }
        faults
    }
}

//! The sprite sheets of `assets/art`, compiled in, and packed with the font into one texture.

mod halves;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use upbeat_pixels::palette::CLEAR;
use upbeat_pixels::{Canvas, Sheet, font};

const SHEETS: [&str; 31] = [
    include_str!("../../assets/art/hero.txt"),
    include_str!("../../assets/art/hero_moves.txt"),
    include_str!("../../assets/art/creatures.txt"),
    include_str!("../../assets/art/interface.txt"),
    include_str!("../../assets/art/blocks.txt"),
    include_str!("../../assets/art/devices.txt"),
    include_str!("../../assets/art/rivals.txt"),
    include_str!("../../assets/art/pests.txt"),
    include_str!("../../assets/art/terrain.txt"),
    include_str!("../../assets/art/scenery.txt"),
    include_str!("../../assets/art/expedition.txt"),
    include_str!("../../assets/art/meadow.txt"),
    include_str!("../../assets/art/treetops.txt"),
    include_str!("../../assets/art/cave.txt"),
    include_str!("../../assets/art/pipeworks.txt"),
    include_str!("../../assets/art/bridges.txt"),
    include_str!("../../assets/art/fortress.txt"),
    include_str!("../../assets/art/delvers.txt"),
    include_str!("../../assets/art/relics.txt"),
    include_str!("../../assets/art/tools.txt"),
    include_str!("../../assets/art/doors.txt"),
    include_str!("../../assets/art/puzzles.txt"),
    include_str!("../../assets/art/landmarks.txt"),
    include_str!("../../assets/art/beasts.txt"),
    include_str!("../../assets/art/crypt.txt"),
    include_str!("../../assets/art/grotto.txt"),
    include_str!("../../assets/art/foundry.txt"),
    include_str!("../../assets/art/map.txt"),
    include_str!("../../assets/art/lands.txt"),
    include_str!("../../assets/art/rewards.txt"),
    include_str!("../../assets/art/story.txt"),
];
const ATLAS_WIDTH: i32 = 1024;
/// Tints multiply, so what is to be tinted is pure white.
const BLANK: [u8; 4] = [255; 4];

pub struct Art {
    pub sheet: Sheet,
    pub atlas: Canvas,
    frames: HashMap<String, Vec<Rect>>,
    glyphs: HashMap<char, Rect>,
    /// From a frame's place in the atlas to that of its half-size copy.
    halves: HashMap<IRect, Rect>,
}

impl Art {
    pub fn load() -> Self {
        let mut sheet = Sheet::default();
        for source in SHEETS {
            sheet.merge(Sheet::parse(source).unwrap_or_else(|fault| panic!("the built-in art is broken: {fault}")));
        }
        sheet.insert("blank".to_owned(), vec![Canvas::filled(4, 4, BLANK)]);
        sheet.insert("glow".to_owned(), vec![radial(72, 72, |out| 1.0 - out)]);
        sheet.insert("gloom".to_owned(), vec![radial(304, 208, |out| (out - 0.45) * 1.2)]);
        for (character, glyph) in font::glyphs() {
            let mut white = Canvas::filled(glyph.width(), glyph.height(), CLEAR);
            white.draw_with(0, 0, glyph, |_| BLANK);
            sheet.insert(format!("glyph {character}"), vec![white]);
        }
        let (atlas, frames) = pack(&sheet);
        let glyphs =
            font::glyphs().map(|(character, _)| (character, frames[&format!("glyph {character}")][0])).collect();
        Self { sheet, atlas, frames, glyphs, halves: default() }
    }

    /// Where a sprite's frames are in the atlas; none if there is no such sprite.
    pub fn frames(&self, name: &str) -> &[Rect] {
        self.frames.get(name).map_or(&[], Vec::as_slice)
    }

    /// A sprite's height in pixels; 0 if there is no such sprite.
    pub fn height(&self, name: &str) -> f32 {
        self.frames(name).first().map_or(0.0, Rect::height)
    }

    /// A sprite's size in pixels; 0 if there is no such sprite.
    pub fn size(&self, name: &str) -> Vec2 {
        self.frames(name).first().map_or(Vec2::ZERO, Rect::size)
    }

    /// One frame, to build a tileset from as the game starts.
    pub fn frame(&self, name: &str, index: u8) -> &Canvas {
        self.sheet
            .frames(name)
            .get(usize::from(index))
            .unwrap_or_else(|| panic!("the built-in art lacks frame {index} of {name}"))
    }

    pub fn glyph(&self, character: char) -> Rect {
        self.glyphs.get(&character).copied().unwrap_or_default()
    }
}

/// White whose opacity depends on the distance from the middle (1 at the edge), in dithered bands.
fn radial(width: i32, height: i32, opacity: impl Fn(f32) -> f32) -> Canvas {
    let (mut canvas, half) = (Canvas::filled(width, height, CLEAR), IVec2::new(width, height).as_vec2() / 2.0);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let out = ((IVec2::new(x, y).as_vec2() + 0.5 - half) / half).length();
        let band = (opacity(out) * 5.0 + 0.35 * ((x + y) % 2) as f32).floor().clamp(0.0, 5.0);
        canvas.plot(x, y, [255, 255, 255, (band * 51.0) as u8]);
    }
    canvas
}

/// Shelves, tallest first, with a clear pixel between neighbours.
fn pack(sheet: &Sheet) -> (Canvas, HashMap<String, Vec<Rect>>) {
    let mut sprites: Vec<_> = sheet.sprites().collect();
    sprites.sort_by_key(|(_, frames)| -frames[0].height());
    let (mut next, mut bottom, mut placed, mut rects) = (IVec2::ZERO, 0, Vec::new(), HashMap::<_, Vec<_>>::new());
    for (name, frames) in sprites {
        for frame in frames {
            let size = IVec2::new(frame.width(), frame.height());
            if next.x + size.x > ATLAS_WIDTH {
                next = IVec2::new(0, bottom);
            }
            rects.entry(name.to_owned()).or_default().push(IRect::from_corners(next, next + size).as_rect());
            placed.push((next, frame));
            (next.x, bottom) = (next.x + size.x + 1, bottom.max(next.y + size.y + 1));
        }
    }
    let mut atlas = Canvas::filled(ATLAS_WIDTH, bottom, CLEAR);
    for (at, frame) in placed {
        atlas.draw(at.x, at.y, frame);
    }
    (atlas, rects)
}

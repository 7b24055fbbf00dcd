//! The sprite sheets of `assets/art`, compiled in, and packed with the font into one texture.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use upbeat_pixels::palette::CLEAR;
use upbeat_pixels::{Canvas, Sheet, font};

const SHEETS: [&str; 10] = [
    include_str!("../../assets/art/hero.txt"),
    include_str!("../../assets/art/creatures.txt"),
    include_str!("../../assets/art/interface.txt"),
    include_str!("../../assets/art/blocks.txt"),
    include_str!("../../assets/art/meadow.txt"),
    include_str!("../../assets/art/treetops.txt"),
    include_str!("../../assets/art/cave.txt"),
    include_str!("../../assets/art/pipeworks.txt"),
    include_str!("../../assets/art/bridges.txt"),
    include_str!("../../assets/art/fortress.txt"),
];
const ATLAS_WIDTH: i32 = 1024;
/// Tints multiply, so what is to be tinted is pure white.
const BLANK: [u8; 4] = [255; 4];

pub struct Art {
    pub sheet: Sheet,
    pub atlas: Canvas,
    frames: HashMap<String, Vec<Rect>>,
    glyphs: HashMap<char, Rect>,
}

impl Art {
    pub fn load() -> Self {
        let mut sheet = Sheet::default();
        for source in SHEETS {
            sheet.merge(Sheet::parse(source).unwrap_or_else(|fault| panic!("the built-in art is broken: {fault}")));
        }
        sheet.insert("blank".to_owned(), vec![Canvas::filled(4, 4, BLANK)]);
        for (character, glyph) in font::glyphs() {
            let mut white = Canvas::filled(glyph.width(), glyph.height(), CLEAR);
            white.draw_with(0, 0, glyph, |_| BLANK);
            sheet.insert(format!("glyph {character}"), vec![white]);
        }
        let (atlas, frames) = pack(&sheet);
        let glyphs =
            font::glyphs().map(|(character, _)| (character, frames[&format!("glyph {character}")][0])).collect();
        Self { sheet, atlas, frames, glyphs }
    }

    /// Where a sprite's frames are in the atlas; none if there is no such sprite.
    pub fn frames(&self, name: &str) -> &[Rect] {
        self.frames.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn glyph(&self, character: char) -> Rect {
        self.glyphs.get(&character).copied().unwrap_or_default()
    }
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
    placed.into_iter().for_each(|(at, frame)| atlas.draw(at.x, at.y, frame));
    (atlas, rects)
}

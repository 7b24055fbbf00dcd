//! Every sprite again at half its size, for pictures of levels inside a screen.

use bevy::prelude::*;
use upbeat_pixels::palette::CLEAR;
use upbeat_pixels::{Canvas, Rgba};

use super::{Art, pack};

impl Art {
    /// Adds sprites, and packs the atlas anew with a half-size copy of everything.
    pub fn add_with_halves(&mut self, sprites: impl IntoIterator<Item = (String, Vec<Canvas>)>) {
        sprites.into_iter().for_each(|(name, frames)| self.sheet.insert(name, frames));
        let (mut both, half_of) = (self.sheet.clone(), |name: &str| format!("half {name}"));
        for (name, frames) in self.sheet.sprites() {
            both.insert(half_of(name), frames.iter().map(halved).collect());
        }
        (self.atlas, self.frames) = pack(&both);
        let frames = &self.frames;
        self.glyphs.iter_mut().for_each(|(character, place)| *place = frames[&format!("glyph {character}")][0]);
        let pairs = self.sheet.sprites().flat_map(|(name, _)| frames[name].iter().zip(&frames[&half_of(name)]));
        self.halves = pairs.map(|(whole, half)| (whole.as_irect(), *half)).collect();
    }

    /// Where the half-size copy of a frame is in the atlas.
    pub fn half(&self, frame: Rect) -> Option<Rect> {
        self.halves.get(&frame.as_irect()).copied()
    }
}

/// Each pixel is the mean of four. An odd row is made up at the top, so that feet stay on the ground.
fn halved(whole: &Canvas) -> Canvas {
    let mut half = Canvas::filled((whole.width() + 1) / 2, (whole.height() + 1) / 2, CLEAR);
    for y in 0..half.height() {
        for x in 0..half.width() {
            let (left, top) = (2 * x, 2 * y - whole.height() % 2);
            let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(across, down)| whole.get(left + across, top + down));
            half.plot(x, y, mean(four));
        }
    }
    half
}

/// A clear pixel thins the result, and does not darken it.
fn mean(four: [Rgba; 4]) -> Rgba {
    let opacity: u32 = four.iter().map(|pixel| u32::from(pixel[3])).sum();
    let channel = |index: usize| {
        let sum: u32 = four.iter().map(|pixel| u32::from(pixel[index]) * u32::from(pixel[3])).sum();
        (sum / opacity.max(1)) as u8
    };
    [channel(0), channel(1), channel(2), (opacity / 4) as u8]
}

#[cfg(test)]
mod tests {
    use upbeat_pixels::palette::RED;

    use super::*;

    #[test]
    fn an_odd_sprite_keeps_its_colour_and_its_feet() {
        let half = halved(&Canvas::filled(2, 3, RED));
        assert_eq!((half.width(), half.height()), (1, 2));
        assert_eq!([half.get(0, 0), half.get(0, 1)], [[RED[0], RED[1], RED[2], 127], RED]);
    }
}

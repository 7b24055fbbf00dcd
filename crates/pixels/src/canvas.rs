//! A picture in memory, and the few ways of drawing on it that pixel art needs.

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use crate::palette::{CLEAR, Rgba};

/// Rows of pixels, from the top left. Drawing off the edge does nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Canvas {
    width: i32,
    height: i32,
    pixels: Vec<Rgba>,
}

impl Canvas {
    /// A picture of one colour, at least one pixel each way.
    pub fn filled(width: i32, height: i32, colour: Rgba) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        Self { width, height, pixels: vec![colour; width as usize * height as usize] }
    }

    /// Pixels across.
    pub fn width(&self) -> i32 {
        self.width
    }

    /// Pixels down.
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Four bytes a pixel, row after row.
    pub fn bytes(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// One pixel; clear off the edge.
    pub fn get(&self, x: i32, y: i32) -> Rgba {
        self.index(x, y).map_or(CLEAR, |index| self.pixels[index])
    }

    /// Lays a colour over one pixel, by its opacity.
    pub fn plot(&mut self, x: i32, y: i32, colour: Rgba) {
        let Some(index) = self.index(x, y).filter(|_| colour[3] > 0) else { return };
        let (under, opacity) = (self.pixels[index], u32::from(colour[3]));
        let mix = |channel: usize| {
            ((u32::from(colour[channel]) * opacity + u32::from(under[channel]) * (255 - opacity)) / 255) as u8
        };
        self.pixels[index] = if under[3] == 0 { colour } else { [mix(0), mix(1), mix(2), under[3].max(colour[3])] };
    }

    /// Fills a rectangle.
    pub fn rect(&mut self, x: i32, y: i32, width: i32, height: i32, colour: Rgba) {
        for y in y.max(0)..(y + height).min(self.height) {
            (x.max(0)..(x + width).min(self.width)).for_each(|x| self.plot(x, y, colour));
        }
    }

    /// Draws the edge of a rectangle.
    pub fn frame(&mut self, x: i32, y: i32, width: i32, height: i32, colour: Rgba) {
        self.rect(x, y, width, 1, colour);
        self.rect(x, y + height - 1, width, 1, colour);
        self.rect(x, y + 1, 1, height - 2, colour);
        self.rect(x + width - 1, y + 1, 1, height - 2, colour);
    }

    /// Draws a straight line.
    pub fn line(&mut self, from: (i32, i32), to: (i32, i32), colour: Rgba) {
        let steps = (to.0 - from.0).abs().max((to.1 - from.1).abs()).max(1);
        let along =
            |from: i32, to: i32, step: i32| from + ((to - from) as f32 * step as f32 / steps as f32).round() as i32;
        (0..=steps).for_each(|step| self.plot(along(from.0, to.0, step), along(from.1, to.1, step), colour));
    }

    /// Fills a circle.
    pub fn disc(&mut self, x: i32, y: i32, radius: i32, colour: Rgba) {
        for down in -radius..=radius {
            let half = (radius * radius + radius - down * down).isqrt();
            self.rect(x - half, y + down, 2 * half + 1, 1, colour);
        }
    }

    /// Lays another picture over this one.
    pub fn draw(&mut self, x: i32, y: i32, picture: &Self) {
        self.draw_with(x, y, picture, |colour| colour);
    }

    /// Lays another picture over this one, changing each colour that is not clear.
    pub fn draw_with(&mut self, x: i32, y: i32, picture: &Self, change: impl Fn(Rgba) -> Rgba) {
        for (down, row) in (0..).zip(picture.pixels.chunks(picture.width as usize)) {
            for (across, &colour) in (0..).zip(row).filter(|(_, colour)| colour[3] > 0) {
                self.plot(x + across, y + down, change(colour));
            }
        }
    }

    /// A copy of a rectangle.
    pub fn part(&self, x: i32, y: i32, width: i32, height: i32) -> Self {
        self.sampled(width, height, |across, down| (x + across, y + down))
    }

    /// A copy at another size, with no blending.
    pub fn resized(&self, width: i32, height: i32) -> Self {
        let source = |at: i32, from: i32, to: i32| (i64::from(at) * i64::from(from) / i64::from(to)) as i32;
        self.sampled(width, height, |x, y| (source(x, self.width, width.max(1)), source(y, self.height, height.max(1))))
    }

    /// A copy turned a quarter clockwise.
    pub fn turned(&self) -> Self {
        self.sampled(self.height, self.width, |x, y| (y, self.height - 1 - x))
    }

    /// The picture as a PNG file.
    pub fn png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        PngEncoder::new(&mut file)
            .write_image(self.bytes(), self.width as u32, self.height as u32, ExtendedColorType::Rgba8)
            .expect("a canvas is never empty, and memory takes any write");
        file
    }

    fn sampled(&self, width: i32, height: i32, source: impl Fn(i32, i32) -> (i32, i32)) -> Self {
        let mut copy = Self::filled(width, height, CLEAR);
        for (index, pixel) in (0..).zip(&mut copy.pixels) {
            let (x, y) = source(index % copy.width, index / copy.width);
            *pixel = self.get(x, y);
        }
        copy
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        ((0..self.width).contains(&x) && (0..self.height).contains(&y))
            .then(|| y as usize * self.width as usize + x as usize)
    }
}

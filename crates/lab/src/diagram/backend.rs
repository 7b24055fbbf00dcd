//! Lets plotters draw on a [`Canvas`], in the game's font, so that a plot needs no font from the system.

use std::convert::Infallible;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind};
use upbeat_pixels::{Canvas, Rgba, font};

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

/// Every line is one pixel wide, and all text is of the font's one size.
pub struct CanvasBackend<'a>(pub &'a mut Canvas);

fn rgba(BackendColor { rgb: (red, green, blue), alpha }: BackendColor) -> Rgba {
    [red, green, blue, (alpha * 255.0).round() as u8]
}

impl DrawingBackend for CanvasBackend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (self.0.width() as u32, self.0.height() as u32)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.0.plot(x, y, rgba(colour));
        Ok(())
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.0.line(from, to, rgba(style.color()));
        Ok(())
    }

    /// The far edges are left out, so that rectangles side by side do not overlap.
    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        let draw = if fill { Canvas::rect } else { Canvas::frame };
        draw(self.0, from.0, from.1, to.0 - from.0, to.1 - from.1, rgba(style.color()));
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let left = match style.anchor().h_pos {
            HPos::Left => 0,
            HPos::Center => -font::width(text) / 2,
            HPos::Right => -font::width(text),
        };
        let top = match style.anchor().v_pos {
            VPos::Top => 0,
            VPos::Center => 1 - font::HEIGHT / 2,
            VPos::Bottom => -font::HEIGHT,
        };
        for (start, _, glyph) in font::layout(text) {
            let pixels = (0..glyph.height()).flat_map(|y| (0..glyph.width()).map(move |x| (x, y)));
            for (x, y) in pixels.filter(|&(x, y)| glyph.get(x, y)[3] > 0) {
                let (x, y) = style.transform().transform(left + start + x, top - font::rise(glyph) + y);
                self.draw_pixel((at.0 + x, at.1 + y), style.color())?;
            }
        }
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, _: &S) -> Drawn<(u32, u32)> {
        Ok((font::width(text) as u32, font::HEIGHT as u32))
    }
}

//! The pieces of the display during play that both modes share.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use crate::session::{Purpose, Session};
use crate::theme::{Align, Layer, Painter};

/// The most pixels for a level's name at the top right.
const NAME: i32 = 124;

/// A dark strip in the top row, so that what is on it can be read against any sky.
pub fn plate(painter: &mut Painter, left: i32, width: i32) {
    painter.on(Layer::Hud).rect(left + 1, 4, width - 2, 14, faded(INK, 0.82));
    [left, left + width - 1].into_iter().for_each(|x| painter.rect(x, 5, 1, 12, faded(INK, 0.82)));
}

/// An icon and a number. Returns where the next may begin.
pub fn counter(painter: &mut Painter, left: i32, icon: &str, count: impl ToString) -> i32 {
    let count = count.to_string();
    let width = font::width(&count) + 20;
    plate(painter, left, width);
    painter.picture(icon, 0, IVec2::new(left + 4, 7));
    painter.text(&count, left + 15, 7, Align::Left, WHITE);
    left + width + 3
}

/// Which level this is, in so many pixels. Its own name may be "1:23" or "300", and so is put in quotation marks. What
/// follows the name is left out before the name is cut.
pub fn caption(session: &Session, width: i32) -> String {
    let (whole, title) = (session.name(), session.title());
    let is_own =
        !matches!(session.purpose, Purpose::Trial(_)) && session.document.name().as_deref() == Some(title.trim());
    if !is_own {
        return font::shorten(&whole, width);
    }
    let quoted = format!("\"{}\"", font::shorten(title.trim(), width - 2 * (font::width("\"") + 1)));
    let in_full = quoted.clone() + whole.strip_prefix(&title).unwrap_or_default();
    if font::width(&in_full) <= width { in_full } else { quoted }
}

/// Which level this is, at the top right.
pub fn level_name(painter: &mut Painter, session: &Session) {
    let name = caption(session, NAME);
    let (right, width) = (painter.size.x - 5, font::width(&name) + 10);
    if !name.is_empty() {
        plate(painter, right - width, width);
        painter.text(&name, right - 5, 7, Align::Right, CLOUD);
    }
}

/// Bars like piano keys that close over the level, from open at 0 to shut at 1.
pub fn curtain(painter: &mut Painter, shut: f32) {
    let size = painter.size;
    for bar in (0..=size.x / 20).filter(|_| shut > 0.0) {
        let height = (size.y as f32 * (shut * 1.5 - 0.5 * (bar * 20) as f32 / size.x as f32).clamp(0.0, 1.0)) as i32;
        painter.on(Layer::Hud).rect(bar * 20, if bar % 2 == 0 { 0 } else { size.y - height }, 20, height, INK);
    }
}

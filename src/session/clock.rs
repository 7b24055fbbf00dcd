//! A level's time, as it is written and as it is shown in play.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use crate::states::TICKS_A_SECOND;
use crate::theme::{Align, Layer, Painter};

const SECOND: u64 = TICKS_A_SECOND as u64;
/// A plate is as wide as its text and this, which holds the icon.
const PLATE_MARGIN: i32 = 19;
pub const PLATE_HEIGHT: i32 = 13;

/// Minutes and seconds, with hours if there are any.
pub fn rough(ticks: impl Into<u64>) -> String {
    let seconds = ticks.into() / SECOND;
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}

/// To a hundredth of a second.
pub fn exact(ticks: u32) -> String {
    format!("{}.{:02}", rough(ticks), u64::from(ticks) % SECOND * 100 / SECOND)
}

/// An icon and a time, by their top right corner.
pub fn plate(painter: &mut Painter, corner: IVec2, icon: &str, ticks: u32) {
    let time = rough(ticks);
    // As wide as noughts, so that it keeps still.
    let width = font::width(&time.replace(char::is_numeric, "0")) + PLATE_MARGIN;
    let left = corner.x - width;
    painter.on(Layer::Hud).rect(left, corner.y, width, PLATE_HEIGHT, faded(INK, 0.82));
    painter.picture(icon, 0, IVec2::new(left + 4, corner.y + 2));
    painter.text(&time, left + 15, corner.y + 3, Align::Left, WHITE);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_cut_and_never_rounded_up() {
        assert_eq!([0, 59, 3630].map(exact), ["0:00.00", "0:00.98", "1:00.50"]);
        assert_eq!([215_999_u32, 216_000].map(rough), ["59:59", "1:00:00"]);
    }
}

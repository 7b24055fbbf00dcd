//! A hint: an arrow at the next move. Its words are a caption.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;
use upbeat_dungeon::Side;
use upbeat_pixels::palette::LEMON;

use super::{Play, middle};
use crate::states::Screen;
use crate::theme::{Layer, Painter};

/// Pixels from the middle of a cell to the middle of the arrow that points at it, and how far the arrow bobs.
const STAND_OFF: f32 = 17.0;
const BOB: f32 = 2.0;
const BOBS_A_SECOND: f32 = 1.2;

pub fn draw(play: Res<Play>, screen: Res<State<Screen>>, time: Res<Time>, mut painter: ResMut<Painter>) {
    let Some(hint) = play.hint.as_ref().filter(|_| *screen.get() == Screen::Playing && play.slide.is_none()) else {
        return;
    };
    // The art points down.
    let (step, cell) = (hint.way.unwrap_or(Side::South).step(), middle(play.room(), hint.at));
    let way = IVec2::new(step.x, step.y).as_vec2();
    let back = STAND_OFF + BOB * (time.elapsed_secs() * BOBS_A_SECOND * std::f32::consts::TAU).sin();
    let feet = cell - way * back + Vec2::Y * painter.measure("hint").y as f32 / 2.0;
    painter.on(Layer::World).frame(cell.x as i32 - 9, cell.y as i32 - 9, 18, 18, LEMON);
    painter.sprite("hint", 0, feet).turn(way.to_angle() - FRAC_PI_2);
}

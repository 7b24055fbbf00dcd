//! The posts that devices stand on, and the hangers that they hang from.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level, Support};

use super::tileset::themed;
use super::{APRON, TILE, Veil, pixels};
use crate::theme::{Layer, Painter};

/// The frames of a post, and of a hanger.
const POST_TOP: u32 = 0;
const POST_BODY: u32 = 1;
const POST_FOOT: u32 = 2;
const HANGER_BODY: u32 = 0;
const HANGER_TOP: u32 = 1;

pub fn paint(painter: &mut Painter, level: &Level, veil: &Veil) {
    let columns = painter.origin.x / TILE - 1..=(painter.origin.x + painter.size.x) / TILE + 1;
    let (post, hanger) = (themed(level.theme, ".post"), themed(level.theme, ".hanger"));
    let devices = level.devices_near(columns).filter(|device| !veil.hides(device.at()));
    for support in devices.flat_map(|device| device.supports()) {
        let (Support::Post(joint) | Support::Hanger(joint)) = support;
        let (Cell { x, y }, joint) = (joint.cell(), pixels(joint));
        let foot = |row: i32| Vec2::new(joint.x, ((row + 1) * TILE) as f32);
        painter.on(Layer::Behind);
        if let Support::Post(_) = support {
            let rows = (y + 1..level.height() + APRON).take_while(|&row| !level.tile(x, row).is_floor());
            for row in rows.clone() {
                painter.sprite(&post, if level.tile(x, row + 1).is_floor() { POST_FOOT } else { POST_BODY }, foot(row));
            }
            if rows.count() > 0 {
                painter.sprite(&post, POST_TOP, joint + Vec2::Y * TILE as f32);
            }
        } else {
            let top = painter.origin.y.div_euclid(TILE);
            for row in (top..=y).rev().take_while(|&row| !level.tile(x, row).is_solid()) {
                let frame = if level.tile(x, row - 1).is_solid() { HANGER_TOP } else { HANGER_BODY };
                painter.sprite(&hanger, frame, foot(row));
            }
        }
    }
}

//! The posts that devices and ropes stand on, and the hangers that they hang from.

use bevy::prelude::*;
use upbeat_platformer::{Cell, Level, Point, Support, Tile};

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
    let devices = level.devices_near(columns.clone()).filter(|device| !veil.hides(device.at()));
    let cells = columns.flat_map(|x| (0..level.height()).map(move |y| Cell::new(x, y)));
    let of_ropes = cells.filter_map(|at| support_of_a_loose_end(level, at).filter(|_| !veil.hides(at)));
    for support in devices.flat_map(|device| device.supports()).chain(of_ropes) {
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

/// A level rope that ends in the air is tied to a post, and an upright rope or a strand of vine hangs from above.
fn support_of_a_loose_end(level: &Level, at: Cell) -> Option<Support> {
    let tile = Some(level.tile(at.x, at.y)).filter(|tile| matches!(tile, Tile::Rope | Tile::Vine))?;
    let [left, right, above, _] = at.neighbours().map(|beside| level.tile(beside.x, beside.y));
    let is_held_by = |other: Tile| other == tile || other.is_floor();
    let (foot, side) = (Point::foot_of(at), upbeat_platformer::TILE);
    match (is_held_by(left), is_held_by(right)) {
        _ if is_held_by(above) => None,
        (false, false) => Some(Support::Hanger(Point { y: foot.y - side, ..foot })),
        (true, false) | (false, true) if tile == Tile::Rope => {
            Some(Support::Post(Point { y: foot.y - side / 2, ..foot }))
        }
        _ => None,
    }
}

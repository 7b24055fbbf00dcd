//! The boomerang: it flies over all but walls, and comes back. It dazes all that it passes, and cuts bolts.

use super::{CanStand, Missile, MissileTick, ToolSpec, Touch, nearer};
use crate::rules::tuning::PIXEL;
use crate::{Cell, Point, Room, RoomSprite, Side};

const THROW: i32 = 6;
const SPEED: i32 = 4 * PIXEL;
const SPIN: u16 = 3;
const TOUCH: Touch = Touch { half: 7 * PIXEL, damage: 0, draws: false };

pub(super) const DESIGN: ToolSpec = ToolSpec {
    name: "boomerang",
    sprite: "tool.boomerang",
    sound: "boomerang.throw",
    uses: "throw it",
    throw: THROW,
    range: THROW,
    spread: 0,
    course,
    fly,
    sprites,
};

fn course(room: &Room, from: Cell, way: Side) -> Vec<Cell> {
    from.ray(way).take(THROW as usize).take_while(|&cell| !room.is_walled(cell)).collect()
}

/// Devices feel it once, as it comes into their cell on its way out.
fn fly(boomerang: &mut Missile, room: &Room, hero: Point, _: CanStand) -> MissileTick {
    let (before, was_outbound) = (boomerang.at.cell(), !boomerang.has_arrived);
    boomerang.at = nearer(boomerang.at, if was_outbound { boomerang.goal } else { hero }, SPEED);
    boomerang.has_arrived |= boomerang.at == boomerang.goal || room.is_walled(boomerang.at.cell());
    MissileTick {
        hit: (was_outbound && boomerang.at.cell() != before).then(|| boomerang.hit()),
        touch: Some(TOUCH),
        hero,
        sound: None,
        is_over: !was_outbound && boomerang.at == hero,
    }
}

fn sprites(boomerang: &Missile, _: Point) -> Vec<RoomSprite> {
    vec![RoomSprite::aloft("boomerang", (boomerang.age / SPIN).into(), boomerang.at)]
}

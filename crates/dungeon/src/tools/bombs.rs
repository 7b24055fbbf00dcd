//! Bombs: lobbed over whatever is low, they go off a moment after they land. The blast never hurts the hero.

use super::{CanStand, Missile, MissileTick, ToolSpec, Touch, nearer};
use crate::rules::tuning::PIXEL;
use crate::{Cell, Point, Room, RoomSprite, Side};

const THROW: i32 = 2;
/// Ticks in the air, until it goes off, and for which the blast is seen.
const AIRBORNE: u16 = 14;
const FUSE: u16 = 36;
const BLAST: u16 = 16;
const BLAST_FRAMES: u16 = 4;
const FLICKER: u16 = 4;
const TOUCH: Touch = Touch { half: 20 * PIXEL, damage: 2, draws: false };

pub(super) const DESIGN: ToolSpec = ToolSpec {
    name: "bombs",
    sprite: "tool.bombs",
    sound: "bomb.throw",
    uses: "throw one",
    throw: THROW,
    range: 4,
    spread: 1,
    course,
    fly,
    sprites,
};

fn course(room: &Room, from: Cell, way: Side) -> Vec<Cell> {
    let open = from.ray(way).take(THROW as usize).take_while(|&cell| !room.is_walled(cell));
    vec![open.last().unwrap_or(from)]
}

fn fly(bomb: &mut Missile, _: &Room, hero: Point, _: CanStand) -> MissileTick {
    if let Some(left) = AIRBORNE.checked_sub(bomb.age) {
        bomb.at = nearer(bomb.at, bomb.goal, (bomb.goal - bomb.at).length() / i32::from(left + 1));
    }
    let goes_off = bomb.age == FUSE;
    MissileTick {
        hit: goes_off.then(|| bomb.hit()),
        touch: goes_off.then_some(TOUCH),
        hero,
        sound: goes_off.then_some("bomb.blast"),
        is_over: bomb.age + 1 >= FUSE + BLAST,
    }
}

fn sprites(bomb: &Missile, _: Point) -> Vec<RoomSprite> {
    let arc = i32::from(bomb.age * AIRBORNE.saturating_sub(bomb.age)) / 4;
    vec![match bomb.age.checked_sub(FUSE) {
        Some(since) => RoomSprite::aloft("blast", (since * BLAST_FRAMES / BLAST).into(), bomb.at),
        None => RoomSprite::aloft("bomb", (bomb.age / FLICKER).into(), bomb.at).lifted(arc),
    }]
}

//! The grapple: it flies over pits until it meets something. A post draws the hero to it, and a monster is drawn in.

use super::{CanStand, Missile, MissileTick, Tool, ToolSpec, Touch, nearer};
use crate::devices::RouteEffect;
use crate::rules::tuning::PIXEL;
use crate::{Cell, Point, Room, RoomSprite, Side, Tile};

const THROW: i32 = 8;
/// How fast the hook flies, and the hero after it.
const SPEED: i32 = 7 * PIXEL;
const PULL: i32 = 5 * PIXEL;
/// From one link of the chain to the next.
const LINK: i32 = 5 * PIXEL;
const TOUCH: Touch = Touch { half: 4 * PIXEL, damage: 1, draws: true };

pub(super) const DESIGN: ToolSpec = ToolSpec {
    name: "grapple",
    sprite: "tool.grapple",
    sound: "grapple.throw",
    uses: "fire it",
    throw: THROW,
    range: 6,
    spread: 0,
    course,
    fly,
    sprites,
};

/// From a cell, thrown one way, the grapple carries the hero to a cell.
pub(crate) type Pull = (Cell, Side, Cell);

/// Every way that the grapple can carry the hero in a room.
pub(crate) fn pulls(room: &Room) -> Vec<Pull> {
    let posts = room.devices.iter().filter(|device| device.route_effect() == RouteEffect::Post);
    let to_post = |post: Cell| {
        Tool::Grapple
            .stands(room, post)
            .into_iter()
            .filter_map(move |(from, way)| Some((from, way, landing(room, post, way)?)))
    };
    posts.flat_map(|post| to_post(post.at())).filter(|(from, _, to)| from != to).collect()
}

fn stops(room: &Room, cell: Cell) -> bool {
    room.is_walled(cell) || room.tile(cell) == Tile::Pillar
}

fn course(room: &Room, from: Cell, way: Side) -> Vec<Cell> {
    let mut cells = from.ray(way).take(THROW as usize);
    cells.clone().find(|&cell| stops(room, cell)).or(cells.nth(THROW as usize - 1)).into_iter().collect()
}

/// Where the hero comes down, if the hook has caught a post in this cell.
fn landing(room: &Room, caught: Cell, way: Side) -> Option<Cell> {
    let is_post = room.device_in(caught).is_some_and(|index| room.devices[index].route_effect() == RouteEffect::Post);
    Some(caught + way.opposite().step()).filter(|&before| is_post && room.tile(before) == Tile::Floor)
}

/// Once it has caught a post, its goal is the hero's.
fn fly(hook: &mut Missile, room: &Room, hero: Point, footing: CanStand) -> MissileTick {
    if hook.has_arrived {
        let hero = nearer(hero, hook.goal, PULL);
        return MissileTick { hero, is_over: hero == hook.goal, ..MissileTick::default() };
    }
    hook.at = nearer(hook.at, hook.goal, SPEED);
    if hook.at != hook.goal && !stops(room, hook.at.cell()) {
        return MissileTick { touch: Some(TOUCH), hero, ..MissileTick::default() };
    }
    let landing = hook.way.and_then(|way| landing(room, hook.at.cell(), way)).filter(|&cell| footing(cell));
    if let Some(landing) = landing {
        (hook.goal, hook.has_arrived) = (Point::middle_of(landing), true);
    }
    let sound = landing.map(|_| "grapple.pull");
    MissileTick { hit: Some(hook.hit()), touch: None, hero, sound, is_over: landing.is_none() }
}

fn sprites(hook: &Missile, hero: Point) -> Vec<RoomSprite> {
    let chain = hook.at - hero;
    let way = hook.way.unwrap_or(match chain {
        Point { x, y } if x.abs() >= y.abs() => {
            if x > 0 {
                Side::East
            } else {
                Side::West
            }
        }
        Point { y, .. } => {
            if y > 0 {
                Side::South
            } else {
                Side::North
            }
        }
    });
    let links =
        (1..chain.length() / LINK).map(|link| RoomSprite::aloft("chain", 0, hook.at - chain.scaled(link * LINK)));
    [RoomSprite::aloft("hook", 0, hook.at).pointing(way)].into_iter().chain(links).collect()
}

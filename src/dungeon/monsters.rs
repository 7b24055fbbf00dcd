//! The monsters of the hero's room and their bolts, as entities that follow the rules' state.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use upbeat_dungeon::{Act, Monster, Species};
use upbeat_pixels::palette::*;

use super::{FEET, Play, clock, footing, shadow};
use crate::theme::{Art, Depth, Painter, Picture, SpriteView, SpriteViews};

/// A sprite up to this tall stands where the hero would. A taller one grows as much downwards as upwards.
const USUAL_HEIGHT: f32 = 22.0;
/// Pixels a second at which a big monster's sprite slips round the corner of a wall.
const GLIDE: f32 = 150.0;
/// The middle of the hero's sprite, from its feet: no monster is drawn over this.
const HERO_S_CORE: Rect = Rect { min: Vec2::new(-3.0, -11.0), max: Vec2::new(3.0, -5.0) };
/// Pixels at which a flier hovers.
const HOVER: f32 = 5.0;
/// How far ahead a shield is held, in pixels across and down.
const SHIELD_REACH: Vec2 = Vec2::new(8.0, 4.0);
/// The dots that warn of a rush, and the pixels between them.
const RUSH_DOTS: u32 = 7;
const RUSH_STEP: u32 = 10;
/// Ticks of reeling left while the boss is see-through: it cannot be wounded again until it is solid.
const SEE_THROUGH: std::ops::Range<u8> = 9..42;
const SEE_THROUGH_OPACITY: f32 = 0.6;
/// Ticks that a frame lasts.
const MOVE_FRAME: u32 = 8;
const WINDUP_FRAME: u32 = 4;
const ATTACK_FRAME: u32 = 5;
const DIZZY_FRAME: u32 = 6;
const BOLT_FRAME: u32 = 5;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct Enemy {
    pub room: usize,
    pub id: u8,
}

/// The rules give a bolt no id. It flies straight, so it is known by its speed and where it would have been when the
/// room's clock began.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Bolt {
    origin: IVec2,
    speed: IVec2,
}

pub fn show_enemies(
    play: Res<Play>,
    painter: Res<Painter>,
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut enemies: SpriteViews<Enemy>,
    // How far each big monster was drawn from its place a frame ago, by its id.
    mut shifts: Local<HashMap<u8, Vec2>>,
) {
    let clock = (play.state.frozen == 0).then(|| clock(&time));
    let (hero, last_shifts) = (play.drawn_hero(&fixed) + FEET, std::mem::take(&mut *shifts));
    enemies.show(play.state.monsters().iter().map(|monster| {
        let before = play.before.monsters().iter().find(|before| before.id == monster.id).unwrap_or(monster);
        let (at, size) = (play.between(before.at, monster.at, &fixed), size(monster, &painter.art));
        let drop = Vec2::Y * (size.y - USUAL_HEIGHT).max(0.0) / 2.0;
        let mut ground = at + FEET + drop;
        if footing::is_big(size) {
            let last = last_shifts.get(&monster.id).copied();
            let shift = footing::shift(play.room(), ground, size, last, GLIDE * time.delta_secs());
            shifts.insert(monster.id, shift);
            ground += shift;
        }
        let (sprite_view, row) = (sprite_view(monster, at, ground, clock, &painter), (ground - drop).y);
        let row = if would_hide(hero, sprite_view.body.feet, size) { row.min(hero.y) } else { row };
        (Enemy { room: play.state.room, id: monster.id }, sprite_view.in_row(row))
    }));
}

/// Whether a sprite of this size, with its `feet` there, lies over the middle of the hero.
fn would_hide(hero: Vec2, feet: Vec2, size: Vec2) -> bool {
    let sprite = Rect::from_center_size(feet - hero - Vec2::Y * size.y / 2.0, size);
    !sprite.intersect(HERO_S_CORE).is_empty()
}

pub fn show_bolts(play: Res<Play>, time: Res<Time>, fixed: Res<Time<Fixed>>, mut bolts: SpriteViews<Bolt>) {
    bolts.show(play.state.bolts().iter().map(|bolt| {
        let speed = IVec2::new(bolt.speed.x, bolt.speed.y);
        let flown = speed.wrapping_mul(IVec2::splat(play.state.clock as i32));
        let origin = IVec2::new(bolt.at.x, bolt.at.y).wrapping_sub(flown);
        let at = play.between(bolt.at - bolt.speed, bolt.at, &fixed);
        let shadow = Picture::new("shadow", 0, at + FEET).opacity(0.25).stretch(-1.0);
        let picture = Picture::new("bolt", clock(&time) / BOLT_FRAME, at + Vec2::Y * 2.0);
        (Bolt { origin, speed }, picture.at(Depth::Airborne).with_behind([shadow]))
    }));
}

/// The size of a monster's sprite, in pixels.
pub fn size(monster: &Monster, art: &Art) -> Vec2 {
    art.size(&format!("{}.move", monster.name()))
}

/// The rules have its middle `at` one place, and it is drawn standing on the `ground`. With no clock, it is frozen.
fn sprite_view(monster: &Monster, at: Vec2, ground: Vec2, clock: Option<u32>, painter: &Painter) -> SpriteView {
    let (facing, is_boss, tick) = (Vec2::from(monster.facing.pixels()) / 16.0, monster.is_boss(), clock.unwrap_or(0));
    let hovers = monster.species() == Some(Species::Flier) && monster.act != Act::Recovering;
    let feet = ground - Vec2::Y * if hovers { HOVER } else { monster.height().into() };
    let pose = monster.pose();
    let frame = match monster.act {
        Act::Moving => tick / MOVE_FRAME + u32::from(monster.id),
        Act::WindingUp => tick / WINDUP_FRAME,
        Act::Attacking => tick / ATTACK_FRAME,
        Act::Recovering if pose == "dazed" => tick / MOVE_FRAME,
        Act::Recovering => 0,
    };
    let body = Picture::new(format!("{}.{pose}", monster.name()), frame, feet).mirror(facing.x < 0.0 && !is_boss);
    let top = feet - Vec2::Y * painter.art.height(&body.name);
    let body = match monster.reeling {
        0 if clock.is_none() => body.tint(SKY),
        0 => body,
        reeling if SEE_THROUGH.contains(&reeling) => body.opacity(SEE_THROUGH_OPACITY),
        reeling if is_boss && reeling < SEE_THROUGH.start => body,
        _ => body.tint(if painter.flashes { RED } else { WHITE }).stretch(-2.0),
    };
    let shield = monster.is_guarding().then(|| shield(feet, facing));
    let (far_shield, near_shield) = if facing.y < 0.0 { (shield, None) } else { (None, shield) };
    let sign = match monster.act {
        Act::WindingUp => Some(Picture::new("alert", 0, top - Vec2::Y * 2.0)),
        Act::Recovering if monster.rushes() || monster.is_dazed() => {
            Some(Picture::new("dizzy", tick / DIZZY_FRAME, top + Vec2::Y))
        }
        _ => None,
    };
    body.at(Depth::Enemy)
        .with_behind([shadow(ground).stretch(if is_boss { -1.0 } else { 0.0 })])
        .with_behind(rush_line(monster, at, facing, tick))
        .with_behind(far_shield)
        .with_in_front(near_shield)
        .with_in_front(monster.is_elite().then(|| Picture::new("crest", 0, top + Vec2::Y * 3.0)))
        .with_in_front(sign)
}

fn shield(feet: Vec2, facing: Vec2) -> Picture {
    let view = if facing.x.abs() > facing.y.abs() { 2 } else { u32::from(facing.y < 0.0) };
    Picture::new("shield", view, feet + facing * SHIELD_REACH).mirror(facing.x < 0.0)
}

/// The line of a long rush is shown on the floor before it begins.
fn rush_line(monster: &Monster, from: Vec2, facing: Vec2, tick: u32) -> impl Iterator<Item = Picture> {
    let is_long = monster.rushes() && matches!(monster.species(), None | Some(Species::Charger | Species::Flier));
    let dots = if monster.act == Act::WindingUp && is_long { RUSH_DOTS } else { 0 };
    (1..=dots).map(move |dot| {
        let at = from + facing * (dot * RUSH_STEP + tick % RUSH_STEP) as f32;
        Picture::square(at.as_ivec2() - 1, 2, faded(RED, 0.7))
    })
}

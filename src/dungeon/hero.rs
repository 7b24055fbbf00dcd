//! The hero, as an entity that follows the rules' state.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, State, Status};

use super::{FEET, Play, clock, shadow};
use crate::theme::{Depth, Figure, Figures, Painter, Picture};

/// Pixels that the hero is seen to walk while the view slides to the next room.
const WALK_IN: f32 = 40.0;
/// The safety of a doorway, in a room's first ticks, needs no showing.
const DOORWAY_TICKS: u32 = 60;
/// The share of a swing for which the sword is seen, and the radians that it sweeps to each side.
const SWORD_SEEN: f32 = 0.7;
const SWEEP: f32 = 1.2;
/// Ticks over which a ward fades out.
const WARD_FADE: f32 = 60.0;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct Hero;

pub fn show(
    play: Res<Play>,
    painter: Res<Painter>,
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut shown: Figures<Hero>,
) {
    let hero = &play.state.hero;
    let walking_in = heading(hero.facing) * WALK_IN * (1.0 - play.slid(fixed.overstep_fraction()));
    let feet = play.between(play.before.hero.at, hero.at, &fixed) + FEET - walking_in;
    let opacity = painter.ghostly(if play.state.clock > DOORWAY_TICKS { hero.safety } else { 0 });
    shown.show([(Hero, figure(&play, feet, opacity, clock(&time)).in_row(feet.y))]);
}

pub fn pose(state: &State) -> &'static str {
    match state.hero {
        _ if state.status == Status::Won => "win",
        hero if hero.reeling > 0 && hero.safety > 0 => "hurt",
        hero if hero.dodge > 0 => "dodge",
        hero if hero.swing > 0 => "strike",
        hero if hero.walking => "walk",
        _ => "idle",
    }
}

fn heading(facing: Cell) -> Vec2 {
    Vec2::new(facing.x as f32, facing.y as f32)
}

fn figure(play: &Play, feet: Vec2, opacity: f32, clock: u32) -> Figure {
    let (hero, pose) = (play.state.hero, if play.slide.is_some() { "walk" } else { pose(&play.state) });
    let side = match hero.facing {
        _ if pose == "win" => "down",
        Cell { x: 0, y: ..0 } => "up",
        Cell { x: 0, .. } => "down",
        _ => "side",
    };
    let frame = match pose {
        "strike" => u32::from(hero.swung() > Some(0.15)),
        "dodge" => 3 - u32::from(hero.dodge) / 4 % 4,
        "walk" => clock / 6,
        _ => clock / 24,
    };
    let body = Picture::new(format!("pip.{side}.{pose}"), frame, feet).mirror(hero.facing.x < 0);
    let body = match play.state.status {
        Status::Dead => body.turn(play.over_for as f32 * 0.25).opacity(1.5 - play.over_for as f32 / 30.0),
        _ => body.opacity(opacity),
    };
    let swung = hero.swung().filter(|&swung| swung < SWORD_SEEN);
    let sword = swung.map(|swung| sword(feet - FEET, heading(hero.facing).to_angle(), swung));
    let ward = (hero.ward > 0)
        .then(|| Picture::new("ward", clock / 6, feet + Vec2::Y * 3.0).opacity(f32::from(hero.ward) / WARD_FADE));
    body.at(Depth::Hero).with_behind([shadow(feet)]).with_in_front(sword.into_iter().flatten()).with_in_front(ward)
}

/// The blade and its trail, part of the way through a swing.
fn sword(chest: Vec2, angle: f32, swung: f32) -> [Picture; 2] {
    let sweep = angle - SWEEP + 2.0 * SWEEP * (swung * 3.5).min(1.0);
    [
        Picture::new("sword", 0, chest + Vec2::from_angle(sweep) * 12.0 + Vec2::Y * 3.5).turn(sweep),
        Picture::new("slash", (swung * 4.2) as u32, chest + Vec2::from_angle(angle) * 10.0 + Vec2::Y * 12.0)
            .turn(angle),
    ]
}

//! The hero, as an entity that follows the rules' state.

use std::f32::consts::TAU;

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Charm, State, Status};
use upbeat_runs::Moment;

use super::{FEET, Play, clock, shadow};
use crate::session::Race;
use crate::theme::{Depth, Painter, Picture, SpriteView, SpriteViews};

/// The safety of a doorway, in a room's first ticks, needs no showing.
const DOORWAY_TICKS: u32 = 60;
/// The share of a swing for which the sword is seen, and the radians that it sweeps to each side.
const SWORD_SEEN: f32 = 0.7;
const SWEEP: f32 = 1.2;
/// Ticks over which a ward fades out.
const WARD_FADE: f32 = 60.0;
/// Ticks that a frame lasts.
const WALK_FRAME: u32 = 6;
const IDLE_FRAME: u32 = 24;
const DODGE_FRAME: u32 = 4;
const WARD_FRAME: u32 = 6;
const DODGE_FRAMES: u32 = 4;
/// The share of a swing for which the arm is drawn back.
const BACKSWING: f32 = 0.15;
/// How many sweeps of the blade, and frames of its trail, would fit in a whole swing.
const SWEEP_RATE: f32 = 3.5;
const TRAIL_RATE: f32 = 4.2;
/// Pixels from the chest to the middle of the blade and of its trail, and from each middle down to its picture's feet.
const BLADE_REACH: f32 = 12.0;
const BLADE_DROP: f32 = 3.5;
const TRAIL_REACH: f32 = 10.0;
const TRAIL_DROP: f32 = 12.0;
/// The trails of a cut that goes all round, and the pixels that a long blade adds.
const WHIRL_CUTS: u8 = 4;
const LONGER: f32 = 7.0;
/// A dead hero turns these radians a tick, and is gone after these ticks, having faded for the last of them.
const SPIN: f32 = 0.25;
const GONE_AFTER: f32 = 45.0;
const DEATH_FADE: f32 = 30.0;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct Hero;

/// The ghost that is being raced.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Rival;

pub fn show(
    play: Res<Play>,
    painter: Res<Painter>,
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut shown: SpriteViews<Hero>,
) {
    let hero = &play.state.hero;
    let feet = play.drawn_hero(&fixed) + FEET;
    let opacity = painter.ghostly(if play.state.clock > DOORWAY_TICKS { hero.safety } else { 0 });
    shown.show([(Hero, sprite_view(&play, feet, opacity, clock(&time)).in_row(feet.y))]);
}

/// The ghost is seen only while it is in the hero's room.
pub fn show_rival(play: Res<Play>, race: Res<Race>, time: Res<Time>, mut rival: SpriteViews<Rival>) {
    let state = match race.replay().filter(|_| !play.life.is_demonstration).map(|replay| replay.moment()) {
        Some(Moment::Dungeon(state)) if state.room == play.state.room && state.status == Status::Playing => Some(state),
        _ => None,
    };
    rival.show(state.map(|state| {
        let feet = play.pixels(state.hero.at) + FEET;
        (Rival, body(state, pose(state), feet, clock(&time)).ghostly().at(Depth::Thing).in_row(feet.y))
    }));
}

pub fn pose(state: &State) -> &'static str {
    match state.hero {
        _ if state.status == Status::Won => "win",
        _ if state.status == Status::Dead => "hurt",
        hero if hero.reeling > 0 && hero.safety > 0 => "hurt",
        hero if hero.dodge > 0 => "dodge",
        hero if hero.swing > 0 => "strike",
        hero if hero.walking => "walk",
        _ => "idle",
    }
}

pub fn heading(facing: Cell) -> Vec2 {
    Vec2::new(facing.x as f32, facing.y as f32)
}

fn body(state: &State, pose: &str, feet: Vec2, clock: u32) -> Picture {
    let hero = state.hero;
    let side = match hero.facing {
        _ if pose == "win" => "down",
        Cell { x: 0, y: ..0 } => "up",
        Cell { x: 0, .. } => "down",
        _ => "side",
    };
    let frame = match pose {
        "strike" => u32::from(hero.swung() > Some(BACKSWING)),
        "dodge" => DODGE_FRAMES - 1 - u32::from(hero.dodge) / DODGE_FRAME % DODGE_FRAMES,
        "walk" => clock / WALK_FRAME,
        _ => clock / IDLE_FRAME,
    };
    Picture::new(format!("pip.{side}.{pose}"), frame, feet).mirror(hero.facing.x < 0)
}

fn sprite_view(play: &Play, feet: Vec2, opacity: f32, clock: u32) -> SpriteView {
    let (hero, pose) = (play.state.hero, if play.slide.is_some() { "walk" } else { pose(&play.state) });
    let body = body(&play.state, pose, feet, clock);
    let body = match play.state.status {
        Status::Dead => {
            body.turn(play.life.over_for as f32 * SPIN).opacity((GONE_AFTER - play.life.over_for as f32) / DEATH_FADE)
        }
        _ if play.life.is_demonstration => body.demonstrating(),
        _ => body.opacity(opacity),
    };
    let swung = hero.swung().filter(|&swung| swung < SWORD_SEEN);
    // A charm that changes the cut shows in it.
    let wears = |charm| play.state.charms().contains(&charm);
    let (cuts, further) =
        (if wears(Charm::Whirl) { WHIRL_CUTS } else { 1 }, if wears(Charm::Reach) { LONGER } else { 0.0 });
    let cut = |swung: f32, cut: u8| {
        let angle = heading(hero.facing).to_angle() + f32::from(cut) * TAU / f32::from(cuts);
        sword(feet - FEET + Vec2::from_angle(angle) * further, angle, swung).into_iter().skip(usize::from(cut > 0))
    };
    let sword = swung.into_iter().flat_map(|swung| (0..cuts).flat_map(move |number| cut(swung, number)));
    let ward = (hero.ward > 0).then(|| {
        Picture::new("ward", clock / WARD_FRAME, feet + Vec2::Y * 3.0).opacity(f32::from(hero.ward) / WARD_FADE)
    });
    body.at(Depth::Hero).with_behind([shadow(feet)]).with_in_front(sword).with_in_front(ward)
}

/// The blade and its trail, part of the way through a swing.
fn sword(chest: Vec2, angle: f32, swung: f32) -> [Picture; 2] {
    let sweep = angle - SWEEP + 2.0 * SWEEP * (swung * SWEEP_RATE).min(1.0);
    [
        Picture::new("sword", 0, chest + Vec2::from_angle(sweep) * BLADE_REACH + Vec2::Y * BLADE_DROP).turn(sweep),
        Picture::new(
            "slash",
            (swung * TRAIL_RATE) as u32,
            chest + Vec2::from_angle(angle) * TRAIL_REACH + Vec2::Y * TRAIL_DROP,
        )
        .turn(angle),
    ]
}

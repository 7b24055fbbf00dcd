//! The hero, as an entity that follows the rules' state.

use bevy::prelude::*;
use upbeat_platformer::{Form, State, Status};

use super::Play;
use super::landmarks::floor_under;
use crate::theme::{Depth, Figures, Painter, Picture};

/// How fast a stretch dies away, in e-foldings a second.
const RECOVERY: f32 = 12.0;
/// Pixels of ground that a frame lasts, so that legs keep time with it.
const WALK_STRIDE: u32 = 9;
const RUN_STRIDE: u32 = 12;
/// Ticks that a frame lasts: standing or cheering, and in any other pose.
const SLOW_FRAME: u32 = 12;
const FRAME: u32 = 6;
/// A dead hero is tossed up at these many pixels a tick, gains these many downwards each tick, and turns these radians.
const TOSS: f32 = 3.0;
const GRAVITY: f32 = 0.22;
const TUMBLE: f32 = 0.15;
/// Ticks that a winner takes to reach the floor.
const GLIDE: f32 = 20.0;

#[derive(Component, PartialEq, Eq, Hash)]
pub struct Hero;

/// The hero's squash and stretch, in pixels, which springs back by itself.
#[derive(Resource, Default)]
pub struct Stretch(pub f32);

pub fn show(
    play: Res<Play>,
    painter: Res<Painter>,
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut stretch: ResMut<Stretch>,
    mut hero: Figures<Hero>,
) {
    stretch.0 *= (-RECOVERY * time.delta_secs()).exp();
    let opacity = painter.ghostly(play.state.hero.safety.into());
    let picture = picture(&play, fixed.overstep_fraction()).stretch(stretch.0).opacity(opacity);
    hero.show([(Hero, picture.at(Depth::Hero))]);
}

pub fn pose(state: &State) -> &'static str {
    let hero = &state.hero;
    match state.status {
        Status::Dead => "hurt",
        Status::Won => "win",
        _ if hero.ducking => "duck",
        _ if !hero.grounded => {
            if hero.body.vy < 0 {
                "jump"
            } else {
                "fall"
            }
        }
        _ if hero.skidding => "skid",
        _ if hero.is_running() => "run",
        _ if hero.body.vx != 0 => "walk",
        _ => "idle",
    }
}

fn picture(play: &Play, share: f32) -> Picture {
    let (hero, pose, over) = (&play.state.hero, pose(&play.state), play.over_for as f32 + share);
    let mut feet = play.hero_at(share);
    let (frame, turn) = match pose {
        "walk" => (feet.x as u32 / WALK_STRIDE, 0.0),
        "run" => (feet.x as u32 / RUN_STRIDE, 0.0),
        "hurt" => {
            feet.y += GRAVITY / 2.0 * over * over - TOSS * over;
            (0, over * TUMBLE)
        }
        "win" => {
            // Glides on to the goal's floor, wherever the line was crossed.
            feet = feet.lerp(floor_under(play.stage.level(), hero.body.feet().cell()), (over / GLIDE).min(1.0).powi(2));
            (play.over_for / SLOW_FRAME, 0.0)
        }
        "idle" => (play.state.tick / SLOW_FRAME, 0.0),
        _ => (play.state.tick / FRAME, 0.0),
    };
    let form = match hero.form {
        Form::Small => "small",
        Form::Big => "big",
        Form::Fire => "fire",
    };
    Picture::new(format!("hero.{form}.{pose}"), frame, feet).mirror(hero.faces_left).turn(turn)
}

//! The hero, as an entity that follows the rules' state.

use bevy::prelude::*;
use upbeat_platformer::{Form, State, Status};

use super::Play;
use super::landmarks::floor_under;
use crate::theme::{Depth, Figures, Painter, Picture};

/// How fast a stretch dies away, in e-foldings a second.
const RECOVERY: f32 = 12.0;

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
        // Legs keep time with the ground.
        "walk" | "run" => (feet.x as u32 / if pose == "run" { 12 } else { 9 }, 0.0),
        "hurt" => {
            feet.y += 0.11 * over * over - 3.0 * over;
            (0, over * 0.15)
        }
        "win" => {
            // Glides on to the goal's floor, wherever the line was crossed.
            feet = feet.lerp(floor_under(play.stage.level(), hero.body.feet().cell()), (over / 20.0).min(1.0).powi(2));
            (play.over_for / 12, 0.0)
        }
        _ => (play.state.tick / if pose == "idle" { 12 } else { 6 }, 0.0),
    };
    let form = match hero.form {
        Form::Small => "small",
        Form::Big => "big",
        Form::Fire => "fire",
    };
    Picture::new(format!("hero.{form}.{pose}"), frame, feet).mirror(hero.faces_left).turn(turn)
}

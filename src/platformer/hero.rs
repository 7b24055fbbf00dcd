//! The hero, as an entity that follows the rules' state.

use bevy::prelude::*;
use upbeat_platformer::{Form, PIXEL, State, Status};
use upbeat_runs::Moment;

use super::landmarks::floor_under;
use super::{Play, pixels};
use crate::session::Race;
use crate::theme::{Depth, Painter, Picture, SpriteViews};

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

/// The ghost that is being raced.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Rival;

/// The hero's squash and stretch, in pixels, which springs back by itself.
#[derive(Resource, Default)]
pub struct Stretch(pub f32);

pub fn show(
    play: Res<Play>,
    painter: Res<Painter>,
    (time, fixed): (Res<Time>, Res<Time<Fixed>>),
    mut stretch: ResMut<Stretch>,
    mut hero: SpriteViews<Hero>,
) {
    stretch.0 *= (-RECOVERY * time.delta_secs()).exp();
    let opacity = painter.ghostly(play.state.hero.safety.into());
    let picture = picture(&play, fixed.overstep_fraction()).stretch(stretch.0).opacity(opacity);
    let picture = if play.life.is_demonstration { picture.demonstrating() } else { picture };
    hero.show([(Hero, picture.at(Depth::Hero))]);
}

pub fn show_rival(play: Res<Play>, race: Res<Race>, fixed: Res<Time<Fixed>>, mut rival: SpriteViews<Rival>) {
    rival.show(rival_state(&race, &play).map(|state| {
        let body = state.hero.body;
        let speed = IVec2::new(body.vx, body.vy).as_vec2() / PIXEL as f32;
        let feet = pixels(body.feet()) - speed * (1.0 - fixed.overstep_fraction());
        (Rival, posed(state, feet).ghostly().at(Depth::Thing))
    }));
}

/// Where the ghost is, until it has finished.
pub fn rival_state<'a>(race: &'a Race, play: &Play) -> Option<&'a State> {
    let replay = race.replay().filter(|replay| !replay.has_won() && !play.life.is_demonstration)?;
    if let Moment::Platformer(state) = replay.moment() { Some(state) } else { None }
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
    let (state, feet, over) = (&play.state, play.hero_at(share), play.life.over_for as f32 + share);
    match state.status {
        Status::Playing => posed(state, feet),
        Status::Dead => posed(state, feet + Vec2::Y * (GRAVITY / 2.0 * over * over - TOSS * over)).turn(over * TUMBLE),
        Status::Won => {
            // Glides on to the goal's floor, wherever the line was crossed.
            let floor = floor_under(play.stage.level(), state.hero.body.feet().cell());
            let mut picture = posed(state, feet.lerp(floor, (over / GLIDE).min(1.0).powi(2)));
            picture.frame = play.life.over_for / SLOW_FRAME;
            picture
        }
    }
}

fn posed(state: &State, feet: Vec2) -> Picture {
    let pose = pose(state);
    let frame = match pose {
        "walk" => feet.x as u32 / WALK_STRIDE,
        "run" => feet.x as u32 / RUN_STRIDE,
        "hurt" => 0,
        "idle" => state.tick / SLOW_FRAME,
        _ => state.tick / FRAME,
    };
    let form = match state.hero.form {
        Form::Small => "small",
        Form::Big => "big",
        Form::Fire => "fire",
    };
    Picture::new(format!("hero.{form}.{pose}"), frame, feet).mirror(state.hero.faces_left)
}

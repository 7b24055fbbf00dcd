//! The hero, as an entity that follows the rules' state.

use bevy::prelude::*;
use upbeat_platformer::{Form, PIXEL, Role, Stance, State, Status};
use upbeat_runs::Moment;

use super::actors::sprite;
use super::landmarks::floor_under;
use super::{Play, pixels};
use crate::session::Race;
use crate::theme::{Depth, Painter, Picture, SpriteViews};

/// How fast a stretch dies away, in e-foldings a second.
const RECOVERY: f32 = 12.0;
/// Pixels of ground that a frame lasts, so that legs keep time with it.
const WALK_STRIDE: u32 = 9;
const RUN_STRIDE: u32 = 12;
const CLIMB_STRIDE: u32 = 7;
/// Pixels from the feet to what is carried: for a small hero, and for a grown one.
const LOAD_HEIGHTS: [f32; 2] = [14.0, 24.0];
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

/// What a move has left in the level.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Mark;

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
    let load = load(&play.state, picture.feet);
    let sprite_view =
        if play.life.is_demonstration { picture.demonstrating().at(Depth::Hero) } else { picture.at(Depth::Hero) };
    hero.show([(Hero, sprite_view.with_in_front(load))]);
}

fn load(state: &State, feet: Vec2) -> Option<Picture> {
    let hero = state.hero;
    let load = hero.load.filter(|_| state.status == Status::Playing)?;
    let height = LOAD_HEIGHTS[usize::from(hero.form != Form::Small && pose(state) == "carry")];
    Some(Picture::new(sprite(Role::Thrown(load))?, 0, feet - Vec2::Y * height))
}

pub fn show_mark(play: Res<Play>, mut mark: SpriteViews<Mark>) {
    let picture = play.stage.mark_sprite(&play.state).map(|it| Picture::new(it.sprite, it.frame, pixels(it.feet)));
    mark.show(picture.map(|picture| (Mark, picture.at(Depth::Block))));
}

pub fn show_rival(play: Res<Play>, race: Res<Race>, fixed: Res<Time<Fixed>>, mut rival: SpriteViews<Rival>) {
    rival.show(rival_state(&race, &play).map(|state| {
        let body = state.hero.body;
        let speed = IVec2::new(body.vx, body.vy).as_vec2() / PIXEL as f32;
        let feet = play.feet_of(body) - speed * (1.0 - fixed.overstep_fraction());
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
        _ if let Some(doing) = hero.doing => doing.facts().name,
        _ if hero.stance == Stance::Climbing => "climb",
        _ if hero.stance == Stance::Sliding => "slide",
        _ if hero.ducking => "duck",
        _ if hero.stance == Stance::Swimming => "swim",
        _ if hero.load.is_some() => "carry",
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
            let level = play.stage.level();
            let floor = if level.rules.touch_goal {
                super::foot_of(level.goal)
            } else {
                floor_under(level, state.hero.body.feet().cell())
            };
            let mut picture = posed(state, feet.lerp(floor, (over / GLIDE).min(1.0).powi(2)));
            picture.frame = play.life.over_for / SLOW_FRAME;
            picture
        }
    }
}

fn posed(state: &State, feet: Vec2) -> Picture {
    let pose = pose(state);
    let frame = match pose {
        "hurt" => 0,
        _ if let Some(doing) = state.hero.doing => doing.frame(&state.hero),
        "climb" => (feet.x + feet.y).abs() as u32 / CLIMB_STRIDE,
        "swim" => state.tick / if state.hero.body.vx == 0 { SLOW_FRAME } else { FRAME },
        "walk" | "carry" => feet.x as u32 / WALK_STRIDE,
        "run" => feet.x as u32 / RUN_STRIDE,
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

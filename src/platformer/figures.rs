//! The hero, the enemies and the landmarks, drawn from the rules' state.

use bevy::prelude::*;
use upbeat_platformer::{Actor, Form, Level, PIXEL, Role, Species, State, Status};

use super::{Play, foot_of, pixels};
use crate::theme::{Layer, Painter};

/// The hero's squash and stretch, in pixels, which springs back by itself.
#[derive(Resource, Default)]
pub struct Spring(pub f32);

pub fn draw(
    play: Res<Play>,
    mut spring: ResMut<Spring>,
    mut painter: ResMut<Painter>,
    fixed: Res<Time<Fixed>>,
    time: Res<Time>,
) {
    let (share, clock) = (fixed.overstep_fraction(), play.state.tick + play.over_for);
    draw_landmarks(&mut painter, play.stage.level(), play.state.passed_checkpoint(), clock);
    let in_view = painter.origin.x - 24..painter.origin.x + painter.size.x + 24;
    for actor in play
        .stage
        .asleep(&play.state)
        .chain(play.state.actors())
        .filter(|actor| in_view.contains(&(actor.body.x / PIXEL)))
    {
        let before = play.before.actors().iter().find(|before| before.id == actor.id).unwrap_or(actor);
        draw_actor(&mut painter, actor, pixels(before.body.feet()).lerp(pixels(actor.body.feet()), share), clock);
    }
    spring.0 *= (-12.0 * time.delta_secs()).exp();
    draw_hero(&mut painter, &play, share, spring.0);
}

pub fn draw_landmarks(painter: &mut Painter, level: &Level, checkpoint_lit: bool, clock: u32) {
    let floor = (level.goal.y..level.height()).find(|&y| level.tile(level.goal.x, y + 1).is_floor());
    let goal = foot_of(upbeat_platformer::Cell { y: floor.unwrap_or(level.goal.y), ..level.goal });
    painter.on(Layer::World).sprite("goal", clock / 9, goal);
    if let Some(cell) = level.checkpoint {
        painter.sprite(if checkpoint_lit { "checkpoint.on" } else { "checkpoint.off" }, clock / 8, foot_of(cell));
    }
}

/// The sprite for an actor; a cannon's timer has none.
pub fn sprite(role: Role) -> Option<&'static str> {
    Some(match role {
        Role::Foe(foe) => match foe.species {
            Species::Walker => "walker",
            Species::Shelled => "shelled",
            Species::Wary => "wary",
            Species::Spiked => "spiked",
        },
        Role::Shell(Species::Wary) => "wary.shell",
        Role::Shell(_) => "shelled.shell",
        Role::Plant => "plant",
        Role::Shot => "shot",
        Role::Fireball => "fireball",
        Role::Power(Form::Fire) => "ember",
        Role::Power(_) => "berry",
        Role::Cannon => return None,
    })
}

fn draw_actor(painter: &mut Painter, actor: &Actor, feet: Vec2, clock: u32) {
    match actor.role {
        // It slides out from behind its pipe.
        Role::Plant => {
            _ = painter.on(Layer::Behind).sprite(
                "plant",
                clock / 9,
                feet + Vec2::Y * (24 - actor.height() / PIXEL) as f32,
            )
        }
        Role::Shell(_) if actor.body.vx == 0 => draw_role(painter, actor.role, feet, false, 0),
        Role::Shell(_) | Role::Fireball => draw_role(painter, actor.role, feet, actor.body.vx > 0, clock * 3),
        _ => draw_role(painter, actor.role, feet, actor.body.vx > 0, clock + 5 * actor.id % 32),
    }
}

pub fn draw_role(painter: &mut Painter, role: Role, feet: Vec2, faces_right: bool, clock: u32) {
    let Some(name) = sprite(role) else { return };
    painter.on(Layer::World).sprite(name, clock / 9, feet).mirror(!faces_right);
    if matches!(role, Role::Foe(foe) if foe.winged) {
        painter
            .sprite("wing", clock / 7, feet + Vec2::new(if faces_right { -6.0 } else { 6.0 }, -8.0))
            .mirror(!faces_right);
    }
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

fn draw_hero(painter: &mut Painter, play: &Play, share: f32, stretch: f32) {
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
            let (level, cell) = (play.stage.level(), hero.body.feet().cell());
            let floor = (cell.y..level.height()).find(|&y| level.tile(cell.x, y + 1).is_floor()).unwrap_or(cell.y);
            feet = feet.lerp(foot_of(upbeat_platformer::Cell { y: floor, ..cell }), (over / 20.0).min(1.0).powi(2));
            (play.over_for / 12, 0.0)
        }
        _ => (play.state.tick / if pose == "idle" { 12 } else { 6 }, 0.0),
    };
    let form = match hero.form {
        Form::Small => "small",
        Form::Big => "big",
        Form::Fire => "fire",
    };
    let name = format!("hero.{form}.{pose}");
    let opacity = painter.ghostly(hero.safety.into());
    painter
        .on(Layer::World)
        .sprite(&name, frame, feet)
        .mirror(hero.faces_left)
        .stretch(stretch)
        .turn(turn)
        .opacity(opacity);
}

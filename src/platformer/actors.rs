//! Enemies, shots and power-ups, as entities that follow the rules' actors. Each is marked with its actor's id.

use bevy::prelude::*;
use upbeat_platformer::{Actor, Form, Load, PIXEL, Role, Species};

use super::Play;
use crate::theme::{Depth, Painter, Picture, SpriteView, SpriteViews};

/// A sleeping enemy has an entity only within these many pixels of the view, since a level may hold thousands.
const MARGIN: i32 = 24;
/// Ticks that a frame lasts.
const FRAME: u32 = 9;
const WING_FRAME: u32 = 7;
/// What spins is animated this many times as fast.
const SPIN: u32 = 3;
/// Ticks by which an actor's animation is ahead of its neighbour's, and the most that it is ahead of any.
const LEAD: u32 = 5;
const LEADS: u32 = 32;
/// From the feet of an enemy that faces right to those of its wing, in pixels.
const WING: Vec2 = Vec2::new(-6.0, -8.0);
/// Pixels, when it is all the way out of its pipe.
const PLANT_HEIGHT: i32 = 24;

/// A foe, its shell, or a plant.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Enemy(pub u32);

/// A cannon's shot, or what the hero has thrown.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Shot(pub u32);

#[derive(Component, PartialEq, Eq, Hash)]
pub struct PowerUp(pub u32);

pub fn show_enemies(play: Res<Play>, painter: Res<Painter>, fixed: Res<Time<Fixed>>, mut enemies: SpriteViews<Enemy>) {
    let in_view = painter.origin.x - MARGIN..painter.origin.x + painter.size.x + MARGIN;
    let asleep = play.stage.asleep(&play.state).filter(|actor| in_view.contains(&(actor.body.x / PIXEL)));
    let is_enemy = |actor: &&Actor| matches!(actor.role, Role::Foe(_) | Role::Shell(_) | Role::Plant);
    let actors = asleep.chain(play.state.actors()).filter(is_enemy);
    enemies.show(actors.filter_map(|actor| Some((Enemy(actor.id), sprite_view(&play, actor, &fixed)?))));
}

pub fn show_shots(play: Res<Play>, fixed: Res<Time<Fixed>>, mut shots: SpriteViews<Shot>) {
    let actors =
        play.state.actors().iter().filter(|actor| matches!(actor.role, Role::Shot | Role::Fireball | Role::Thrown(_)));
    shots.show(actors.filter_map(|actor| Some((Shot(actor.id), sprite_view(&play, actor, &fixed)?))));
}

pub fn show_power_ups(play: Res<Play>, fixed: Res<Time<Fixed>>, mut power_ups: SpriteViews<PowerUp>) {
    let actors = play.state.actors().iter().filter(|actor| matches!(actor.role, Role::Power(_)));
    power_ups.show(actors.filter_map(|actor| Some((PowerUp(actor.id), sprite_view(&play, actor, &fixed)?))));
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
        Role::Shell(Species::Wary) | Role::Thrown(Load::Shell(Species::Wary)) => "wary.shell",
        Role::Shell(_) | Role::Thrown(Load::Shell(_)) => "shelled.shell",
        Role::Thrown(Load::Crate) => "crate",
        Role::Plant => "plant",
        Role::Shot => "shot",
        Role::Fireball => "fireball",
        Role::Power(Form::Fire) => "ember",
        Role::Power(_) => "berry",
        Role::Cannon => return None,
    })
}

fn sprite_view(play: &Play, actor: &Actor, fixed: &Time<Fixed>) -> Option<SpriteView> {
    let before = play.before.actors().iter().find(|before| before.id == actor.id).unwrap_or(actor);
    let feet = play.feet_of(before.body).lerp(play.feet_of(actor.body), fixed.overstep_fraction());
    let (role, clock, faces_right) = (actor.role, play.clock(), actor.body.vx > 0);
    match role {
        _ if play.veil.hides(actor.body.feet().cell()) => None,
        // It slides out from behind its pipe.
        Role::Plant => {
            let sunk = Vec2::Y * (PLANT_HEIGHT - actor.height() / PIXEL) as f32;
            Some(Picture::new(sprite(role)?, clock / FRAME, feet + sunk).at(Depth::BehindTiles))
        }
        Role::Shell(_) if actor.body.vx == 0 => role_sprite_view(role, feet, false, 0),
        Role::Shell(_) | Role::Thrown(_) | Role::Fireball => role_sprite_view(role, feet, faces_right, clock * SPIN),
        _ => role_sprite_view(role, feet, faces_right, clock + actor.id.wrapping_mul(LEAD) % LEADS),
    }
}

pub fn role_sprite_view(role: Role, feet: Vec2, faces_right: bool, clock: u32) -> Option<SpriteView> {
    let wing = matches!(role, Role::Foe(foe) if foe.winged).then(|| {
        let offset = if faces_right { WING } else { WING.with_x(-WING.x) };
        Picture::new("wing", clock / WING_FRAME, feet + offset).mirror(!faces_right)
    });
    let depth = if matches!(role, Role::Foe(_) | Role::Shell(_)) { Depth::Enemy } else { Depth::Item };
    Some(Picture::new(sprite(role)?, clock / FRAME, feet).mirror(!faces_right).at(depth).with_in_front(wing))
}

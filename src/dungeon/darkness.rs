//! A dark room: only the floor near the hero is lit, until the room is solved. Whatever warns or flies has a light of
//! its own, so that no blow comes unseen.

use bevy::prelude::*;
use upbeat_dungeon::{Act, Device, Room, State};
use upbeat_pixels::palette::{INK, faded};

use super::{Play, bounds};
use crate::theme::{Layer, Painter};

/// The side of a patch of darkness, in pixels.
const PATCH: i32 = 8;
/// The radii of the hero's light, of what each step of calm adds to it, and of the light of a danger.
const LANTERN: f32 = 58.0;
const CALM_LIGHT: f32 = 24.0;
const GLINT: f32 = 24.0;
/// Light fades out over so many pixels, in so many bands.
const FADE: f32 = 18.0;
const BANDS: f32 = 3.0;
const DARKEST: f32 = 0.9;

pub fn is_dark(room: &Room, state: &State) -> bool {
    !state.has_solved(state.room) && room.devices.iter().any(Device::darkens)
}

pub fn draw(play: Res<Play>, fixed: Res<Time<Fixed>>, mut painter: ResMut<Painter>) {
    let (room, state) = (play.room(), &play.state);
    if !is_dark(room, state) {
        return;
    }
    let monsters = state.monsters().iter().filter(|monster| monster.act != Act::Moving).map(|monster| monster.at);
    let pieces = [state.shells(), state.missile()].concat();
    let dangers = monsters.chain(state.bolts().iter().map(|bolt| bolt.at)).chain(pieces.iter().map(|piece| piece.at));
    let lantern = (play.drawn_hero(&fixed), LANTERN + CALM_LIGHT * f32::from(room.calm));
    let lights: Vec<_> = dangers.map(|at| (play.pixels(at), GLINT)).chain([lantern]).collect();
    let shade = |x: i32, y: i32| {
        let middle = IVec2::new(x, y).as_vec2() + PATCH as f32 / 2.0;
        let beyond = lights.iter().map(|(at, radius)| at.distance(middle) - radius + FADE).fold(FADE, f32::min);
        (beyond.max(0.0) / FADE * BANDS).ceil() as u8
    };
    let place = bounds(room).intersect(IRect::from_corners(painter.origin - PATCH, painter.origin + painter.size));
    let steps = |from: i32, to: i32| (from.div_euclid(PATCH) * PATCH..to).step_by(PATCH as usize);
    painter.on(Layer::World);
    for y in steps(place.min.y, place.max.y) {
        let patches: Vec<_> = steps(place.min.x, place.max.x).map(|x| (x, shade(x, y))).collect();
        for run in patches.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1 > 0) {
            painter.rect(
                run[0].0,
                y,
                run.len() as i32 * PATCH,
                PATCH,
                faded(INK, DARKEST * f32::from(run[0].1) / BANDS),
            );
        }
    }
}

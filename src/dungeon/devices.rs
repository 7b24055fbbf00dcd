//! Devices, the tool in flight and falling shells, as entities that show the pieces which the rules give them. No kind
//! of device is named here.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;
use upbeat_dungeon::{Room, RoomSprite, SpriteLayer};

use super::{CELL, FEET, Play, bounds};
use crate::theme::{Art, Depth, Painter, Picture, SpriteView, SpriteViews};

/// A piece that is further than this from where it was a tick ago is another, and is not drawn in between.
const FURTHEST_STEP: f32 = 10.0;

/// One piece of one of a room's devices.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Device {
    room: usize,
    index: usize,
    piece: usize,
    pub is_flat: bool,
}

/// One piece of the tool in flight, or of the shells.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Thrown {
    pub is_tool: bool,
    piece: usize,
}

pub fn show(play: Res<Play>, painter: Res<Painter>, fixed: Res<Time<Fixed>>, mut devices: SpriteViews<Device>) {
    let mut shown = Vec::new();
    for (room, state) in play.in_view() {
        let earlier = if play.before.room == state.room { &play.before } else { state };
        let [before, now] = [earlier, state].map(|moment| play.dungeon.sprites(moment, state.room));
        for (index, (before, now)) in before.iter().zip(&now).enumerate() {
            let key = |piece: usize| Device {
                room: state.room,
                index,
                piece,
                is_flat: now[piece].layer == SpriteLayer::Flat,
            };
            shown.extend((0..now.len()).map(key).zip(sprite_views(room, before, now, &painter.art, &fixed)));
        }
    }
    devices.show(shown);
}

pub fn show_thrown(play: Res<Play>, painter: Res<Painter>, fixed: Res<Time<Fixed>>, mut thrown: SpriteViews<Thrown>) {
    let lists =
        [(true, play.before.missile(), play.state.missile()), (false, play.before.shells(), play.state.shells())];
    thrown.show(lists.iter().flat_map(|&(is_tool, ref before, ref now)| {
        let sprite_views = sprite_views(play.room(), before, now, &painter.art, &fixed);
        sprite_views.enumerate().map(move |(piece, sprite_view)| (Thrown { is_tool, piece }, sprite_view))
    }));
}

fn sprite_views(
    room: &Room,
    before: &[RoomSprite],
    now: &[RoomSprite],
    art: &Art,
    fixed: &Time<Fixed>,
) -> impl Iterator<Item = SpriteView> {
    let place = |piece: &RoomSprite| bounds(room).min.as_vec2() + Vec2::from(piece.at.pixels());
    now.iter().enumerate().map(move |(index, piece)| {
        let was = before.get(index).map(place).filter(|was| was.distance(place(piece)) <= FURTHEST_STEP);
        let middle = was.map_or(place(piece), |was| was.lerp(place(piece), fixed.overstep_fraction()));
        let below = if piece.layer == SpriteLayer::Standing { CELL } else { art.height(piece.sprite) } / 2.0;
        let feet = middle + Vec2::Y * (below - piece.lift as f32);
        let picture = Picture::new(piece.sprite, piece.frame, feet).turn(f32::from(piece.turn) * FRAC_PI_2);
        match piece.layer {
            SpriteLayer::Flat => picture.at(Depth::Overlay),
            SpriteLayer::Standing => picture.at(Depth::Thing).in_row((middle + FEET).y),
            _ => picture.at(Depth::Airborne),
        }
    })
}

//! Devices, as entities that show the pieces which the rules give them. No kind of device is named here.

use bevy::prelude::*;
use upbeat_dungeon::Piece;

use super::{FEET, Play, bounds};
use crate::theme::{Depth, Figure, Figures, Picture};

/// From the middle of a piece to its bottom edge, in pixels.
const BOTTOM: Vec2 = Vec2::new(0.0, 8.0);

/// What stands up of one of a room's devices, or what lies flat of it.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Device {
    room: usize,
    index: usize,
    pub is_flat: bool,
}

pub fn show(play: Res<Play>, fixed: Res<Time<Fixed>>, mut devices: Figures<Device>) {
    let mut shown = Vec::new();
    for (room, state) in play.in_view() {
        let (corner, room) = (bounds(room).min.as_vec2(), state.room);
        let earlier = if play.before.room == room { &play.before } else { state };
        let picture = |(before, now): (&Piece, &Piece)| {
            let middle = Vec2::from(before.at.pixels()).lerp(now.at.pixels().into(), fixed.overstep_fraction());
            Picture::new(now.sprite, now.frame, corner + middle + BOTTOM)
        };
        let [before, now] = [earlier, state].map(|state| play.dungeon.pieces(state, room));
        for (index, (before, now)) in before.iter().zip(&now).enumerate() {
            for is_flat in [true, false] {
                let pieces = before.iter().zip(now).filter(|(_, piece)| piece.is_flat == is_flat);
                let figure = figure(pieces.map(picture).collect(), is_flat);
                shown.extend(figure.map(|figure| (Device { room, index, is_flat }, figure)));
            }
        }
    }
    devices.show(shown);
}

/// The foremost piece is the body.
fn figure(mut pictures: Vec<Picture>, is_flat: bool) -> Option<Figure> {
    let body = pictures.pop()?;
    let row = (body.feet - BOTTOM + FEET).y;
    Some(if is_flat { body.at(Depth::Fixture) } else { body.at(Depth::Enemy).in_row(row) }.with_behind(pictures))
}

//! Devices, as entities that show the pieces which the rules give them. No kind of device is named here.

use bevy::prelude::*;
use upbeat_platformer::{self as rules, Cell, PIXEL, Piece, Point};

use super::{Play, pixels};
use crate::theme::{Depth, Figure, Figures, Painter, Picture};

/// Pixels along the side of a tile.
const TILE: i32 = rules::TILE / PIXEL;

/// A device near the view, by the cell that the level has it in.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Device(pub Cell);

pub fn show(play: Res<Play>, painter: Res<Painter>, fixed: Res<Time<Fixed>>, mut devices: Figures<Device>) {
    let columns = painter.origin.x / TILE - 1..=(painter.origin.x + painter.size.x) / TILE + 1;
    let shown = |device: &rules::Device| {
        Some((Device(device.at()), figure(pictures(&play, device, fixed.overstep_fraction()))?))
    };
    devices.show(play.stage.level().devices_near(columns).filter_map(shown));
}

/// A device that nobody has touched, as a level begins.
pub fn device_figure(device: &rules::Device, level: &rules::Level) -> Option<Figure> {
    let pieces = device.pieces(level.tempo, 0);
    figure(pieces.iter().map(|piece| Picture::new(piece.sprite, piece.frame, pixels(piece.feet))).collect())
}

/// Where the device that the hero stands on is drawn, part of the way through a tick.
pub fn underfoot(play: &Play, share: f32) -> Option<Vec2> {
    let device = play.stage.level().device(play.state.hero.aboard()?)?;
    pictures(play, &device, share).pop().map(|picture| picture.feet)
}

/// The foremost piece is the body.
fn figure(mut pictures: Vec<Picture>) -> Option<Figure> {
    Some(pictures.pop()?.at(Depth::Fixture).with_behind(pictures))
}

fn pictures(play: &Play, device: &rules::Device, share: f32) -> Vec<Picture> {
    let picture = |(before, now): (Piece, Piece)| Picture::new(now.sprite, now.frame, between(before.feet, now.feet, share));
    let [before, now] = [&play.before, &play.state].map(|state| play.stage.pieces(state, device));
    before.into_iter().zip(now).map(picture).collect()
}

/// What goes from one whole pixel to another is shaking or jumping, and is not smoothed.
fn between(before: Point, now: Point, share: f32) -> Vec2 {
    let is_whole = [before.x, before.y, now.x, now.y].iter().all(|length| length % PIXEL == 0);
    if is_whole { pixels(now) } else { pixels(before).lerp(pixels(now), share) }
}

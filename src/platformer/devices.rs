//! Devices, as entities that show the pieces which the rules give them. No kind of device is named here.

use bevy::prelude::*;
use upbeat_platformer::{self as rules, Cell, DeviceSprite, Point};

use super::{Play, TILE, pixels};
use crate::theme::{Depth, Painter, Picture, SpriteView, SpriteViews};

/// No piece moves as many pixels as this in a tick.
const FASTEST: f32 = 15.0;

/// A device near the view, by the cell that the level has it in.
#[derive(Component, PartialEq, Eq, Hash)]
pub struct Device(pub Cell);

pub fn show(play: Res<Play>, painter: Res<Painter>, fixed: Res<Time<Fixed>>, mut devices: SpriteViews<Device>) {
    let columns = painter.origin.x / TILE - 1..=(painter.origin.x + painter.size.x) / TILE + 1;
    let shown = |device: &rules::Device| {
        Some((Device(device.at()), sprite_view(pictures(&play, device, fixed.overstep_fraction()))?))
    };
    let near = play.stage.level().devices_near(columns).filter(|device| !play.veil.hides(device.at())).copied();
    devices.show(near.chain(play.stage.devices_at_work(&play.state)).filter_map(|device| shown(&device)));
}

/// A device that nobody has touched, at a tick.
pub fn device_sprite_view(device: &rules::Device, tempo: upbeat_evolve::Tempo, tick: u32) -> Option<SpriteView> {
    let sprites = device.sprites(tempo, tick);
    sprite_view(
        sprites
            .iter()
            .map(|piece| Picture::new(piece.sprite, piece.frame, pixels(piece.feet)).mirror(piece.is_mirrored))
            .collect(),
    )
}

/// Where a hero on a device is drawn. It is rounded with its ride, or the two would jitter against each other.
pub fn rider_at(play: &Play, share: f32) -> Option<Vec2> {
    let device = play.stage.level().device(play.state.hero.aboard()?)?;
    let [before, now] = [&play.before, &play.state].map(|state| {
        let ride = play.stage.sprites(state, &device).last()?.feet;
        Some((ride, Point { x: state.hero.body.x - ride.x, y: state.hero.body.y - ride.y }))
    });
    let ((ride_before, offset_before), (ride, offset)) = (before?, now?);
    Some(between(ride_before, ride, share).round() + between(offset_before, offset, share).round())
}

impl Play {
    /// The top left corner of each tile's worth of the body of the device that the level has in a tile. The body is its
    /// largest piece, with those of that size that are level with it, as a platform's are.
    pub fn corners_of_device(&self, tile: IVec2, painter: &Painter) -> Vec<IVec2> {
        const SIDE: usize = 16;
        let device = self.stage.level().device(Cell::new(tile.x, tile.y));
        let sprites = device.map_or(Vec::new(), |device| self.stage.sprites(&self.state, &device));
        let size_of = |piece: &DeviceSprite| painter.art.size(piece.sprite).as_ivec2();
        let Some(largest) = sprites.iter().max_by_key(|piece| size_of(piece).element_product()) else {
            return Vec::new();
        };
        let (size, mut corners) = (size_of(largest), Vec::new());
        for piece in sprites.iter().filter(|piece| piece.feet.y == largest.feet.y && size_of(piece) == size) {
            let first = pixels(piece.feet).as_ivec2() - IVec2::new(size.x / 2, size.y);
            for y in (0..size.y).step_by(SIDE) {
                corners.extend((0..size.x).step_by(SIDE).map(|x| first + IVec2::new(x, y)));
            }
        }
        corners
    }
}

/// The foremost piece is the body.
fn sprite_view(mut pictures: Vec<Picture>) -> Option<SpriteView> {
    Some(pictures.pop()?.at(Depth::Fixture).with_behind(pictures))
}

fn pictures(play: &Play, device: &rules::Device, share: f32) -> Vec<Picture> {
    let [before, now] = [&play.before, &play.state].map(|state| play.stage.sprites(state, device));
    // Pieces come and go, so one is taken for the same as a tick ago only if it is alike and near.
    let mut earlier = before.iter().rev();
    let picture = |now: &DeviceSprite| {
        let is_same =
            |it: &&DeviceSprite| it.sprite == now.sprite && pixels(it.feet).distance(pixels(now.feet)) < FASTEST;
        let feet = between(earlier.next().filter(is_same).unwrap_or(now).feet, now.feet, share);
        Picture::new(now.sprite, now.frame, feet + Vec2::X * now.shake as f32).mirror(now.is_mirrored)
    };
    let mut pictures: Vec<_> = now.iter().rev().map(picture).collect();
    pictures.reverse();
    pictures
}

/// What stands still is not moved by a hair, which could round it to another pixel.
fn between(before: Point, now: Point, share: f32) -> Vec2 {
    pixels(before) + (pixels(now) - pixels(before)) * share
}

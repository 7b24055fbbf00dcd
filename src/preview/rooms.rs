//! The close-up of one of a dungeon's rooms.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Device, Dungeon, Kind, Lock, Outline, Room, Species, SpriteLayer, State, Theme, Tile};
use upbeat_pixels::Canvas;
use upbeat_pixels::palette::INK;

use super::{Mark, TILE, ticks};
use crate::dungeon::{tile_look, tile_pictures};
use crate::theme::{Art, Layer, Painter, scatter};

/// Ticks that a frame lasts.
const FRAME: u32 = 10;
/// The frame of the sprite `door` that has a lock.
const LOCKED: u32 = 2;

/// Every theme's tiles, as sprites.
pub fn tiles(art: &Art) -> impl Iterator<Item = (String, Vec<Canvas>)> {
    let of = |theme| tile_pictures(art, theme).into_iter().map(move |(look, frames)| (sprite(theme, look), frames));
    Theme::ALL.into_iter().flat_map(of)
}

fn sprite(theme: Theme, look: impl std::fmt::Debug) -> String {
    format!("{theme} {look:?}")
}

/// The rooms that no hidden door leads to, nearest first.
pub fn in_plain_sight(dungeon: &Dungeon, start: &State) -> Vec<usize> {
    let (mut found, mut is_found, mut next) = (vec![start.room], vec![false; dungeon.rooms().len()], 0);
    is_found[start.room] = true;
    while let Some(&room) = found.get(next) {
        let doors = dungeon.doorways(room).iter().filter(|doorway| !dungeon.is_hidden(start, doorway.0));
        let beyond = doors.map(|doorway| dungeon.doors()[doorway.0].beyond(room).0);
        found.extend(beyond.filter(|&other| !std::mem::replace(&mut is_found[other], true)));
        next += 1;
    }
    found
}

/// A room as the hero will find it.
pub fn draw_furnished(
    painter: &mut Painter,
    area: IRect,
    dungeon: &Dungeon,
    start: &State,
    index: usize,
    seconds: f32,
) {
    let (room, frame) = (&dungeon.rooms()[index], ticks(seconds) / FRAME);
    let (hidden, seen): (Vec<_>, Vec<_>) =
        dungeon.doorways(index).iter().copied().partition(|doorway| dungeon.is_hidden(start, doorway.0));
    let tile = |cell| if hidden.iter().any(|doorway| doorway.1 == cell) { Tile::Wall } else { room.tile(cell) };
    draw_room(painter, area, room, dungeon.theme(), tile, |painter| {
        for &(door, cell) in &seen {
            draw_door(painter, room, cell, if dungeon.doors()[door].lock == Lock::Key { LOCKED } else { 0 });
        }
        for piece in dungeon.sprites(start, index).into_iter().flatten() {
            let height = if piece.layer == SpriteLayer::Standing { TILE } else { painter.measure(piece.sprite).y };
            let feet = Vec2::from(piece.at.pixels()) + Vec2::Y * (height / 2 - piece.lift) as f32;
            painter.sprite(piece.sprite, piece.frame, feet).turn(f32::from(piece.turn) * FRAC_PI_2);
        }
        let things = room.things.iter().filter_map(|thing| Some((thing_sprite(thing.kind)?, thing.at)));
        let fighters = room.devices.iter().filter(|device| device.fights()).filter_map(|device| {
            Some((*device.facts().sprites.iter().find(|name| name.ends_with(".move"))?, device.at()))
        });
        let hero = (index == start.room).then(|| ("pip.down.idle", room.centre()));
        for (name, at) in things.chain(fighters).chain(hero) {
            painter.sprite(name, if name.ends_with(".move") { frame } else { 0 }, foot(at));
        }
    });
}

/// A room that has only its shape and its purpose, for which one figure stands.
pub fn draw_bare(painter: &mut Painter, area: IRect, outline: &Outline, theme: Theme, index: usize) {
    let (room, ends) = (&outline.rooms[index], outline.doors.iter().flat_map(|door| door.ends));
    let doorways: Vec<_> = ends.filter(|end| end.0 == index).map(|end| end.1).collect();
    let tile = |cell| if doorways.contains(&cell) { Tile::Floor } else { room.tile(cell) };
    draw_room(painter, area, room, theme, tile, |painter| {
        doorways.iter().for_each(|&cell| draw_door(painter, room, cell, 0));
        let name = match Mark::of_room(room.purpose) {
            Mark::Start => "pip.down.idle",
            Mark::Exit => "exit",
            Mark::Boss => "boss.move",
            Mark::Fight => "chaser.move",
            Mark::Puzzle => "chime",
            Mark::Reward => "chest",
            _ => return,
        };
        painter.sprite(name, 0, foot(room.centre()));
    });
}

/// The floor and the walls, and then the `contents`, in pixels from the room's corner. Of a large room, the middle.
fn draw_room(
    painter: &mut Painter,
    area: IRect,
    room: &Room,
    theme: Theme,
    tile: impl Fn(Cell) -> Tile + Copy,
    contents: impl FnOnce(&mut Painter),
) {
    painter.rect(area.min.x, area.min.y, area.width(), area.height(), INK);
    painter.inset(area, IVec2::new(room.size().x, room.size().y) * TILE / 2 - area.size(), |painter| {
        painter.on(Layer::World);
        for cell in room.cells() {
            painter.picture(&sprite(theme, tile_look(room, tile, cell)), 0, IVec2::new(cell.x, cell.y) * TILE);
        }
        let (plinths, pillar): (Vec<_>, _) =
            (room.devices.iter().flat_map(Device::plinths).collect(), format!("{theme}.pillar"));
        for cell in room.cells() {
            let (name, frame) = match tile(cell) {
                Tile::Pillar if !plinths.contains(&cell) => {
                    (pillar.as_str(), scatter((cell.x - room.centre().x).abs(), room.origin.x))
                }
                Tile::Spikes(_) => ("spikes", room.spikes(cell, 0).map_or(0, |spikes| spikes as u32)),
                Tile::SunBridge => ("bridge.sun", 0),
                Tile::MoonBridge => ("bridge.moon", 1),
                Tile::Toggle => ("toggle", 0),
                _ => continue,
            };
            painter.sprite(name, frame, foot(cell));
        }
        contents(painter);
    });
}

fn draw_door(painter: &mut Painter, room: &Room, cell: Cell, frame: u32) {
    let quarters = room.side_of(cell).map_or(0, |side| side as u8);
    painter.sprite("door", frame, foot(cell)).turn(f32::from(quarters) * FRAC_PI_2);
}

/// Loose prizes have none, since most appear only once their room is solved.
fn thing_sprite(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Monster { species, .. } => match species {
            Species::Chaser => "chaser.move",
            Species::Shooter => "shooter.move",
            Species::Charger => "charger.move",
            Species::Flier => "flier.move",
            Species::Guard => "guard.move",
        },
        Kind::Boss { .. } => "boss.move",
        Kind::Pot { .. } => "pot",
        Kind::Block => "block",
        Kind::Chime { .. } => "chime",
        Kind::Switch { .. } => "switch",
        Kind::Chest(_) => "chest",
        Kind::Ware { .. } => "pedestal",
        Kind::Exit => "exit",
        Kind::Key | Kind::Loot(_) => return None,
    })
}

fn foot(cell: Cell) -> Vec2 {
    IVec2::new(cell.x * TILE + TILE / 2, (cell.y + 1) * TILE).as_vec2()
}

//! A dungeon's rooms drawn for the editor, with the art that play uses, and with all that is hidden on show.

use std::f32::consts::FRAC_PI_2;

use bevy::math::{IVec2, Vec2};
use bevy_egui::egui::{self, Color32, Rect};
use upbeat_dungeon::{Cell, Device, DoorLock, Dungeon, Item, Kind, Lock, Point, Room, SpriteLayer, Theme, Tile, Tool};
use upbeat_evolve::Tempo;
use upbeat_pixels::palette::LEMON;

use super::palette::{Paint, name_of};
use crate::dungeon::{Look, loot_sprite, tile_look};
use crate::editor::pictures::{Pictures, TILE};
use crate::editor::view::Placing;
use crate::theme::{Depth, Layer, Picture};

/// The frames of the sprite `door`.
const LOCKED_DOOR: u32 = 2;
const GATE: u32 = 3;
const STAIRS: u32 = 4;
/// Pixels by which a ware floats over its pedestal.
const PEDESTAL: f32 = 9.0;

fn foot(cell: Cell) -> Vec2 {
    Vec2::from(Point::middle_of(cell).pixels()) + Vec2::Y * TILE / 2.0
}

/// The sprite of a device's prize.
fn prize_of(device: &Device) -> Option<&'static str> {
    device.portrait(Tempo::default(), 0).last().map(|piece| piece.sprite)
}

/// The sprites of what a room holds that opens a way, or ends the dungeon.
pub fn prizes(room: &Room) -> impl Iterator<Item = &'static str> {
    let things = room.things.iter().filter_map(|thing| match thing.kind {
        Kind::Key => Some("key"),
        Kind::Switch { .. } => Some("switch"),
        Kind::Exit => Some("exit"),
        _ => None,
    });
    things.chain(room.devices.iter().filter(|device| device.group() == Some("Keys and prizes")).filter_map(prize_of))
}

/// A sprite and a frame for a lock: what opens it, or else how it looks.
pub fn lock_icon(lock: DoorLock) -> (&'static str, u32) {
    let example = |name: &str| Device::examples(Cell::default()).find(|device| device.facts().name == name);
    let relic = |tool: Tool| example("relic")?.variants().into_iter().find(|it| it.0 == tool.name()).map(|it| it.1);
    let device = match lock {
        DoorLock::Key => return ("key", 0),
        DoorLock::Switch(_) => return ("switch", 0),
        DoorLock::OneWay => return ("door.onward", 0),
        DoorLock::Sun => return ("bridge.sun", 0),
        DoorLock::Moon => return ("bridge.moon", 0),
        DoorLock::Tool(tool) | DoorLock::HiddenTool(tool) => relic(tool),
        DoorLock::BossKey => example("boss_key"),
        DoorLock::Latch => example("latch"),
        DoorLock::Ivy => example("ivy"),
        _ => None,
    };
    (device.as_ref().and_then(prize_of).unwrap_or("door"), 0)
}

/// What lies on a tile, or stands on it.
fn fixture(tile: Tile, theme: Theme, spikes: u32, feet: Vec2) -> Option<Picture> {
    Some(match tile {
        Tile::Pillar => Picture::new(format!("{theme}.pillar"), 0, feet),
        Tile::Spikes(_) => Picture::new("spikes", spikes, feet),
        Tile::SunBridge => Picture::new("bridge.sun", 0, feet),
        Tile::MoonBridge => Picture::new("bridge.moon", 0, feet),
        Tile::Toggle => Picture::new("toggle", 0, feet),
        _ => return None,
    })
}

impl Pictures {
    fn put(&mut self, picture: Picture) {
        self.painter.origin = IVec2::ZERO;
        self.painter.on(Layer::World).sprite_view(&picture.at(Depth::Thing));
    }

    /// `placing` is of the room's cell (0, 0).
    pub fn room(&mut self, onto: &egui::Painter, placing: Placing, dungeon: &Dungeon, index: usize, tick: u32) {
        let (room, tiles) = (&dungeon.rooms()[index], &self.dungeon_tiles[dungeon.theme() as usize]);
        let mut mesh = tiles.mesh();
        for at in placing.visible(room.size().x, room.size().y, onto.clip_rect()) {
            let look = tile_look(room, |cell| room.tile(cell), Cell::new(at.x, at.y));
            tiles.lay(&mut mesh, look, placing.cell(at), Color32::WHITE);
        }
        onto.add(mesh);
        let plinths: Vec<_> = room.devices.iter().flat_map(Device::plinths).collect();
        for cell in room.cells().filter(|cell| !plinths.contains(cell)) {
            let spikes = room.spikes(cell, tick).map_or(0, |spikes| spikes as u32);
            fixture(room.tile(cell), dungeon.theme(), spikes, foot(cell)).into_iter().for_each(|it| self.put(it));
        }
        let wall = |cell: Cell| room.side_of(cell).map_or(0, |side| side as u8);
        for &(door, cell) in dungeon.doorways(index) {
            let frame = match dungeon.doors()[door].lock {
                Lock::Key => LOCKED_DOOR,
                Lock::Gate(_) => GATE,
                Lock::None => STAIRS * u32::from(dungeon.is_stairs(door)),
            };
            self.put(Picture::new("door", frame, foot(cell)).turn(f32::from(wall(cell)) * FRAC_PI_2));
        }
        room.devices.iter().for_each(|device| self.put_device(device, wall(device.at()), dungeon.tempo, tick));
        room.things.iter().for_each(|thing| self.put_thing(thing.at, thing.kind));
        if index == 0 {
            self.put(Picture::new("pip.down.idle", 0, foot(room.centre())));
        }
        self.flush(onto, placing);
    }

    fn put_thing(&mut self, at: Cell, kind: Kind) {
        let (name, feet) = (name_of(Item::Thing(kind)), foot(at));
        let sprite = match kind {
            Kind::Monster { .. } => format!("{name}.move"),
            Kind::Boss { .. } => "boss.move".to_owned(),
            Kind::Loot(loot) => loot_sprite(loot).to_owned(),
            Kind::Ware { .. } => "pedestal".to_owned(),
            _ => name,
        };
        let top = feet - Vec2::Y * self.painter.art.height(&sprite);
        self.put(Picture::new(sprite, 0, feet));
        match kind {
            Kind::Monster { elite: true, .. } => self.put(Picture::new("crest", 0, top + Vec2::Y * 3.0)),
            Kind::Ware { loot, .. } => self.put(Picture::new(loot_sprite(loot), 0, feet - Vec2::Y * PEDESTAL)),
            Kind::Chime { order: number } | Kind::Switch { gate: number } => {
                let number = u32::from(number) + u32::from(matches!(kind, Kind::Chime { .. }));
                Picture::lettering(&number.to_string(), (feet - Vec2::Y * 8.0).as_ivec2(), LEMON)
                    .for_each(|it| self.put(it));
            }
            _ => {}
        }
    }

    /// In a doorway, it is turned by so many quarters.
    fn put_device(&mut self, device: &Device, wall: u8, tempo: Tempo, tick: u32) {
        let pieces = device.portrait(tempo, tick);
        if pieces.is_empty() {
            // A fighter's first sprite is its walk. What has no look of its own is marked by an unlit torch.
            let sprite = device.facts().sprites.first().copied().filter(|_| device.fights());
            let picture = Picture::new(sprite.unwrap_or("torch"), 0, foot(device.at()));
            self.put(if sprite.is_some() { picture } else { picture.tint(upbeat_pixels::palette::SLATE) });
        }
        for piece in pieces {
            let below =
                if piece.layer == SpriteLayer::Standing { TILE } else { self.painter.art.height(piece.sprite) } / 2.0;
            let feet = Vec2::from(piece.at.pixels()) + Vec2::Y * (below - piece.lift as f32);
            let quarters = piece.turn + if piece.layer == SpriteLayer::Flat { wall } else { 0 };
            self.put(Picture::new(piece.sprite, piece.frame, feet).turn(f32::from(quarters) * FRAC_PI_2));
        }
    }

    fn put_item(&mut self, at: Cell, item: Item) {
        match item {
            Item::Thing(kind) => self.put_thing(at, kind),
            Item::Device(device) => self.put_device(&device.moved_to(at), 0, Tempo::default(), 0),
        }
    }

    /// One thing, in a cell of a room.
    pub fn item(&mut self, onto: &egui::Painter, placing: Placing, at: Cell, item: Item) {
        self.put_item(at, item);
        self.flush(onto, placing);
    }

    /// What a paint puts down, filling a square.
    pub fn dungeon_swatch(&mut self, onto: &egui::Painter, rect: Rect, paint: Paint, theme: Theme) {
        match paint {
            Paint::Tile(tile) => {
                let look = match tile {
                    Tile::Wall => Look::Face(0),
                    Tile::Pit | Tile::SunBridge | Tile::MoonBridge => Look::Pit([true; 4]),
                    Tile::Rink => Look::Rink,
                    Tile::Plate => Look::Plate,
                    _ => Look::Floor(0, false),
                };
                let (tiles, mut mesh) =
                    (&self.dungeon_tiles[theme as usize], self.dungeon_tiles[theme as usize].mesh());
                tiles.lay(&mut mesh, look, rect, Color32::WHITE);
                onto.add(mesh);
                fixture(tile, theme, upbeat_dungeon::Spikes::Up as u32, Vec2::ZERO)
                    .into_iter()
                    .for_each(|it| self.put(it));
            }
            Paint::Item(item) => self.put_item(Cell::default(), item),
            Paint::Lock(lock) => {
                let (sprite, frame) = lock_icon(lock);
                let is_hidden = matches!(lock, DoorLock::HiddenTool(_));
                self.put(Picture::new("door", 0, Vec2::ZERO).opacity(if is_hidden { 0.25 } else { 1.0 }));
                self.put(Picture::new(sprite, frame, Vec2::ZERO));
                if let DoorLock::Switch(number) = lock {
                    Picture::lettering(&number.to_string(), IVec2::new(0, -8), LEMON).for_each(|it| self.put(it));
                }
            }
        }
        self.flush_into(onto, rect);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lock_has_an_icon_of_its_own_kind() {
        for lock in DoorLock::all() {
            assert_eq!(lock_icon(lock).0 == "door", lock == DoorLock::Open, "{lock:?}");
        }
    }
}
